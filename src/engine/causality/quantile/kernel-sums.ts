/** The double sums of the statistic (12), for every quantile at once and without an n-by-n matrix. */
import { indices } from "../../numeric/arrays";

/** Rows sorted by the first quantile that they fall below: rows before `bucketEnds[i]` are the hits of quantile i. */
export interface SortedRows {
  /** Columns of X and W, divided by the bandwidth. */
  readonly coordinates: readonly Float64Array[];
  /** Ascending. */
  readonly quantiles: readonly number[];
  readonly bucketEnds: readonly number[];
}

export interface KernelSums {
  /** Per quantile, the sum over s != t of K_ts e_t e_s. */
  readonly products: number[];
  /** The sum over s != t of K_ts^2. */
  readonly squares: number;
}

/** One pass over the pairs of rows, for any number of lags. */
export function directSums({ coordinates, quantiles, bucketEnds }: SortedRows): KernelSums {
  const rows = coordinates[0].length;
  const distances = new Float64Array(rows);
  // Of each row's kernel values with the rows before it, and with the rows after it.
  const withEarlier = new Float64Array(rows);
  const withLater = new Float64Array(rows);
  let squares = 0;
  for (let row = 1; row < rows; row++) {
    distances.fill(0, 0, row);
    for (const column of coordinates) {
      const centre = column[row];
      for (let other = 0; other < row; other++) distances[other] += (column[other] - centre) * (column[other] - centre);
    }
    let total = 0;
    for (let other = 0; other < row; other++) {
      if (distances[other] > 80) continue;
      const kernel = Math.exp(-0.5 * distances[other]);
      total += kernel;
      withLater[other] += kernel;
      squares += 2 * kernel * kernel;
    }
    withEarlier[row] = total;
  }

  // With e = hit - θ, the sum is (both hits) - 2θ (first a hit) + θ^2 (all pairs).
  const allPairs = 2 * withEarlier.reduce((total, value) => total + value, 0);
  let [bothHits, firstHit, row] = [0, 0, 0];
  const products = indices(quantiles.length).map((bucket) => {
    for (; row < bucketEnds[bucket]; row++) {
      bothHits += 2 * withEarlier[row];
      firstHit += withEarlier[row] + withLater[row];
    }
    return bothHits - 2 * quantiles[bucket] * firstHit + quantiles[bucket] ** 2 * allPairs;
  });
  return { products, squares };
}
