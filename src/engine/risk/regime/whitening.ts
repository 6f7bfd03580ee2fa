/** Returns with mean 0 and the identity as covariance, so that a fit depends neither on units nor on how alike the assets are. */
import { InputError } from "../../errors";
import { addMultiple, dot, indices, tabulate } from "../../numeric/arrays";
import { cholesky, logDeterminantFromFactor, solveLower } from "../../numeric/cholesky";
import { at, columnVector, type Dense, dense, identity, rowOf, sandwich, select, times } from "../../numeric/dense";
import { mean } from "../../numeric/summary";
import { namesOf, type Series } from "../../timeseries/series";
import type { RegimeModel } from "./model";

export interface Whitened {
  readonly columns: readonly Float64Array[];
  readonly centre: Float64Array;
  /** The Cholesky factor of the sample covariance. */
  readonly scale: Dense;
  /** Added to the log-likelihood of `columns`, it gives that of the returns. */
  readonly logJacobian: number;
}

const COLLINEAR = 1e-10;

function refuseCollinear(assets: readonly Series[], covariance: Dense): never {
  const independent = (some: readonly number[]) => cholesky(select(covariance, some, some), COLLINEAR) !== undefined;
  const last = indices(assets.length).find((asset) => !independent(indices(asset + 1))) ?? 0;
  const others = indices(last).filter((other) => independent(indices(last + 1).filter((asset) => asset !== other)));
  throw new InputError(
    others.length === 0
      ? `The values of ${assets[last].name} are too large or too small to square. Check its cells and units.`
      : `${assets[last].name} is an exact combination of (collinear with) ${namesOf(others.map((other) => assets[other]))}. Leave one of them out.`,
  );
}

export function whiten(assets: readonly Series[]): Whitened {
  const [count, rows] = [assets.length, assets[0].values.length];
  const centre = tabulate(count, (asset) => mean(assets[asset].values));
  const columns = assets.map(({ values }, asset) => values.map((value) => value - centre[asset]));
  const covariance = dense(count, count, (row, column) => dot(columns[row], columns[column]) / rows);
  const scale = cholesky(covariance, COLLINEAR) ?? refuseCollinear(assets, covariance);
  columns.forEach((values, asset) => {
    for (let earlier = 0; earlier < asset; earlier++) addMultiple(values, -at(scale, asset, earlier), columns[earlier]);
    const spread = at(scale, asset, asset);
    for (let row = 0; row < rows; row++) values[row] /= spread;
  });
  return { columns, centre, scale, logJacobian: (-rows * logDeterminantFromFactor(scale)) / 2 };
}

export function inOriginalUnits({ transition, regimes }: RegimeModel, { centre, scale }: Whitened): RegimeModel {
  return {
    transition,
    regimes: regimes.map((regime) => ({
      mean: centre.map((middle, asset) => middle + dot(rowOf(scale, asset), regime.mean)),
      covariance: sandwich(scale, regime.covariance),
    })),
  };
}

export function inWhitenedUnits({ transition, regimes }: RegimeModel, { centre, scale }: Whitened): RegimeModel {
  const undo = solveLower(scale, identity(centre.length));
  return {
    transition,
    regimes: regimes.map((regime) => ({
      mean: times(undo, columnVector(regime.mean.map((value, asset) => value - centre[asset]))).values,
      covariance: sandwich(undo, regime.covariance),
    })),
  };
}
