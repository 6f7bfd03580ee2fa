/** The coefficients of the fitted system, in the data's own units. */
import { indices } from "../../numeric/arrays";
import { inverseFromFactor } from "../../numeric/cholesky";
import { at, type Dense, dense, rowOf, select } from "../../numeric/dense";
import { rescaled, scaleOf } from "../../timeseries/lag-design";
import type { Series } from "../../timeseries/series";
import { fitVar } from "../../timeseries/var";
import { fitVarma } from "../../timeseries/varma-fit";
import type { VarmaOrder } from "../../timeseries/varma-likelihood";

export interface Estimate {
  readonly equation: string;
  readonly source: string;
  readonly lag: number;
  /** Whether it multiplies the source's past error and not its past value. */
  readonly ofError: boolean;
  readonly value: number;
  readonly standardError: number;
}

/** A row per equation, without the constant. */
function slopesAndVariances(series: readonly Series[], order: VarmaOrder): [Dense, Dense] {
  const count = series.length;
  const width = count * (order.lags + order.maLags);
  if (order.maLags === 0) {
    const { slopes, covariance, triangle, sampleRows } = fitVar(series, order.lags, "constant");
    const inverse = inverseFromFactor(select(triangle, indices(width, 1), indices(width, 1)));
    const observations = sampleRows - order.lags;
    const correction = observations / (observations - width - 1);
    return [slopes, dense(count, width, (row, k) => correction * at(covariance, row, row) * at(inverse, k, k))];
  }
  const fit = fitVarma(series, order);
  const covariance = fit.coefficientCovariance();
  const equations = indices(count).map((row) => [...rowOf(fit.ar, row), ...rowOf(fit.ma, row)]);
  const variance = (index: number) => (covariance ? at(covariance, index, index) : NaN);
  return [
    dense(count, width, (row, k) => equations[row][k]),
    dense(count, width, (row, k) => variance(row * (width + 1) + k + 1)),
  ];
}

export function systemEstimates(series: readonly Series[], order: VarmaOrder): Estimate[] {
  const [slopes, variances] = slopesAndVariances(rescaled(series, "constant"), order);
  const scales = series.map((one) => scaleOf(one, "constant"));
  return series.flatMap(({ name }, row) =>
    indices(slopes.columns).map((column) => {
      const [block, source] = [Math.floor(column / series.length), column % series.length];
      const ofError = block >= order.lags;
      const unit = scales[row] / scales[source];
      return {
        equation: name,
        source: series[source].name,
        lag: 1 + block - (ofError ? order.lags : 0),
        ofError,
        value: unit * at(slopes, row, column),
        standardError: unit * Math.sqrt(at(variances, row, column)),
      };
    }),
  );
}
