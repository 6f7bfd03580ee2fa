/** Short- and long-run causality measures of a VAR. Dufour and Taamouti (2010); numbers are those of Taamouti (2007). */
import { indices } from "../../numeric/arrays";
import { logDeterminant, logDeterminantGain } from "../../numeric/cholesky";
import { addProduct, type Dense, dense, identity, plus, sandwich, select, zeros } from "../../numeric/dense";
import type { VarModel } from "../../timeseries/var";
import { hiddenPastCovariance } from "./hidden-past";

/** Positions in the VAR. */
export interface Direction {
  readonly causes: readonly number[];
  readonly effects: readonly number[];
}

export interface Forecast {
  /** Of the series forecast on the last p values of all the series: Π_{h,1..p}. */
  readonly coefficients: Dense;
  /** V_h */
  readonly errorCovariance: Dense;
}

/** The forecasts of the series `targets` at horizons 1 to `horizons`. */
export function forecasts({ slopes, covariance }: VarModel, targets: readonly number[], horizons: number): Forecast[] {
  const { rows: count, columns: width } = slopes;
  const all = indices(count);
  const result: Forecast[] = [];
  let response = select(identity(count), targets, all);
  let coefficients = zeros(targets.length, width);
  let errorCovariance = zeros(targets.length, targets.length);
  for (let horizon = 1; horizon <= horizons; horizon++) {
    errorCovariance = plus(errorCovariance, sandwich(response, covariance));
    // Π_{h+1,j} = Π_{h,j+1} + Π_{h,1} A_j
    const { values } = coefficients;
    const shifted = dense(targets.length, width, (row, column) =>
      column + count < width ? values[row * width + column + count] : 0,
    );
    coefficients = addProduct(shifted, response, slopes);
    response = select(coefficients, indices(targets.length), all);
    result.push({ coefficients, errorCovariance });
  }
  return result;
}

export interface ImpliedMeasures {
  readonly measures: number[];
  /** G_h: the forecast's coefficients on the causes' past. */
  readonly loadings: Dense[];
  readonly converged: boolean;
  /** The measures with the loadings taken relative to those of another model. */
  relativeTo(loadings: readonly Dense[]): number[];
}

/** Theorem 3, evaluated exactly: what the full VAR implies for a forecaster who cannot see the causes. */
export function impliedMeasures(
  model: VarModel,
  { causes, effects }: Direction,
  horizons: number,
  tolerance = 1e-13,
): ImpliedMeasures {
  const count = model.slopes.rows;
  const causeColumns = indices(model.slopes.columns / count).flatMap((lag) =>
    causes.map((cause) => lag * count + cause),
  );
  const { covariance: hidden, converged } = hiddenPastCovariance(model, causes, tolerance);
  const steps = forecasts(model, effects, horizons);
  const loadings = steps.map(({ coefficients }) => select(coefficients, indices(effects.length), causeColumns));
  const measureOf = (loading: Dense, step: number) =>
    Math.max(logDeterminantGain(steps[step].errorCovariance, sandwich(loading, hidden)), 0);
  return {
    measures: loadings.map(measureOf),
    loadings,
    converged,
    relativeTo: (others) => loadings.map((loading, step) => measureOf(plus(loading, others[step], -1), step)),
  };
}

/** Section 1.6: compares the full VAR with one fitted without the causes. It can be negative beyond horizon 1. */
export function refitMeasures(full: VarModel, withoutCauses: VarModel, direction: Direction, horizons: number) {
  const kept = indices(full.slopes.rows).filter((position) => !direction.causes.includes(position));
  const reducedEffects = direction.effects.map((effect) => kept.indexOf(effect));
  const reduced = forecasts(withoutCauses, reducedEffects, horizons);
  return forecasts(full, direction.effects, horizons).map(
    ({ errorCovariance }, step) => logDeterminant(reduced[step].errorCovariance) - logDeterminant(errorCovariance),
  );
}

/** Definition 4: how far the two groups' forecast errors move together. It has no direction. */
export function instantaneousMeasures(model: VarModel, { causes, effects }: Direction, horizons: number): number[] {
  const causeBlock = indices(causes.length);
  const effectBlock = indices(effects.length, causes.length);
  return forecasts(model, [...causes, ...effects], horizons).map(({ errorCovariance }) => {
    const separate = [causeBlock, effectBlock].map((block) => logDeterminant(select(errorCovariance, block, block)));
    return separate[0] + separate[1] - logDeterminant(errorCovariance);
  });
}

/** Remark 1: the share of forecast error variance that the causes remove. */
export function shareRemoved(measure: number): number {
  return -Math.expm1(-measure);
}

/** What the measure at horizon 1 averages when there is no causality at all. */
export function noiseFloor(observations: number, lags: number, seriesCount: number, direction: Direction): number {
  const residualDf = observations - 1 - lags * seriesCount;
  return direction.effects.length * Math.log1p((lags * direction.causes.length) / residualDf);
}
