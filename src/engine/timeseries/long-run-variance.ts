/** Newey and West (1987): variances that allow for autocorrelation. Lag j has the weight 1 - j / (lags + 1). */
import { addMultiple, dot } from "../numeric/arrays";

/** The usual span of the weights. */
export function neweyWestLags(rows: number): number {
  return Math.floor(4 * (rows / 100) ** 0.25);
}

/** Each value plus its weighted neighbours. Its product with another series sums their weighted cross-products. */
export function neweyWestSmoothed(values: Float64Array, lags: number): Float64Array {
  const smoothed = values.slice();
  for (let lag = 1; lag < Math.min(lags + 1, values.length); lag++) {
    const weight = 1 - lag / (lags + 1);
    addMultiple(smoothed.subarray(lag), weight, values.subarray(0, -lag));
    addMultiple(smoothed.subarray(0, -lag), weight, values.subarray(lag));
  }
  return smoothed;
}

/** Of values that are already centred. `lags` need not be whole. */
export function longRunVariance(values: Float64Array, lags: number): number {
  return dot(values, neweyWestSmoothed(values, lags)) / values.length;
}
