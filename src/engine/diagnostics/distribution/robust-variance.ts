/**
 * D̂ of Chen and Hong (2014), equation 3.7. Its fourfold integral is a sum over pairs of rows (t, s) of a_ts² times a
 * weight built from b at (t - j, s - j), where a and b are inner products of the misses and of the centred indicators.
 * Those all lie on one diagonal, so going diagonal by diagonal keeps the memory linear. The lags are those of the
 * statistic, up to T - 1; the paper stops at T - 2, which with an unbounded kernel moves Q in its seventh digit.
 */
import { dot } from "../../numeric/arrays";
import { bitCount } from "../../numeric/bits";
import { mean } from "../../numeric/summary";
import type { Columns } from "./forecasts";

/** Fills `products[s]` with the mean product of rows s and s + gap, for every s that fits. */
type Diagonal = (products: Float64Array, gap: number) => void;

function indicatorDiagonals(indicators: Columns): Diagonal {
  const [rows, count] = [indicators[0].length, indicators.length];
  const words = Math.ceil(count / 32);
  const bits = new Int32Array(rows * words);
  // (I - m)·(J - m) = I·J - offset(I) - offset(J)
  const offsets = new Float64Array(rows);
  indicators.forEach((column, node) => {
    const centre = mean(column);
    for (let row = 0; row < rows; row++) {
      bits[row * words + (node >> 5)] |= column[row] << (node & 31);
      offsets[row] += centre * (column[row] - centre / 2);
    }
  });
  return (products, gap) => {
    for (let row = 0; row < products.length; row++) {
      let shared = 0;
      for (let word = row * words; word < (row + 1) * words; word++)
        shared += bitCount(bits[word] & bits[word + gap * words]);
      products[row] = (shared - offsets[row] - offsets[row + gap]) / count;
    }
  };
}

function missDiagonals(misses: Columns): Diagonal {
  const [rows, count] = [misses[0].length, misses.length];
  const byRow = new Float64Array(rows * count);
  misses.forEach((column, node) => column.forEach((value, row) => (byRow[row * count + node] = value)));
  return (products, gap) => {
    const ahead = gap * count;
    for (let row = 0; row < products.length; row++) {
      let total = 0;
      for (let at = row * count, end = at + count; at < end; at++) total += byRow[at] * byRow[at + ahead];
      products[row] = total / count;
    }
  };
}

/** Σ_j Σ_l k_j² k_l² b(s - j) b(s - l) / (T - max(j, l))², with a running sum in place of the inner one. */
function fillPairWeights(result: Float64Array, running: Float64Array, products: Float64Array, weights: Float64Array) {
  const rows = running.length;
  result.fill(0);
  running.fill(0, 0, result.length);
  for (let lag = 1; lag < weights.length; lag++) {
    const [weight, divisor] = [weights[lag], 1 / (rows - lag) ** 2];
    for (let row = lag; row < result.length; row++) {
      const term = weight * products[row - lag];
      result[row] += term * (term + 2 * running[row]) * divisor;
      running[row] += term;
    }
  }
}

/** For each set of misses, the variance under each list of squared kernel weights. */
export function robustVariances(missSets: readonly Columns[], indicators: Columns, weightings: Columns): number[][] {
  const rows = indicators[0].length;
  const indicatorDiagonal = indicatorDiagonals(indicators);
  const missDiagonal = missSets.map(missDiagonals);
  const [scratch, running] = [new Float64Array(rows), new Float64Array(rows)];
  const pairWeights = weightings.map(() => new Float64Array(rows));
  const variances = missSets.map(() => weightings.map(() => 0));
  for (let gap = 0; gap < rows - 1; gap++) {
    const products = scratch.subarray(gap);
    indicatorDiagonal(products, gap);
    weightings.forEach((weights, index) =>
      fillPairWeights(pairWeights[index].subarray(0, rows - gap), running, products, weights),
    );
    missDiagonal.forEach((fill, set) => {
      fill(products, gap);
      for (let row = 0; row < products.length; row++) products[row] *= products[row];
      // Twice the sum, in which each diagonal but the main one stands for two.
      pairWeights.forEach((weights, index) => (variances[set][index] += (gap === 0 ? 2 : 4) * dot(products, weights)));
    });
  }
  return variances;
}

/** `missColumns` and `lags` are totals over the sets and the weightings. */
export function secondsForVariances(rows: number, missColumns: number, lags: number): number {
  return ((rows * rows) / 2) * (2e-8 + missColumns * 1.5e-9 + Math.min(lags, rows / 3) * 2.5e-9);
}
