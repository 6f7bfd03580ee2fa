import { indices } from "../../numeric/arrays";
import { defineTask } from "../../work/task";
import type { QuantileDesign } from "./design";

/** A weight of e^-40 times the largest cannot change a sum of doubles. */
const NEGLIGIBLE_EXPONENT = 40;

export function levelSeconds(rows: number, ownLags: number): number {
  return rows * rows * (11e-9 + 2e-9 * ownLags);
}

type LevelInput = Pick<QuantileDesign, "own" | "ranks" | "quantileBandwidth">;

/**
 * u_t: where each response falls in its distribution given its own past, by the leave-one-out kernel estimate (10).
 * The response is below its fitted θ-quantile exactly when u_t < θ, so no quantile is ever computed.
 */
export const levelTask = defineTask("quantile.levels", ({ own, ranks, quantileBandwidth }: LevelInput, first, end) => {
  const rows = ranks.length;
  const distances = new Float64Array(rows);
  const decay = 1 / (2 * quantileBandwidth ** 2);

  return indices(end - first, first).map((row) => {
    distances.fill(0);
    for (const column of own) {
      const centre = column[row];
      for (let other = 0; other < rows; other++)
        distances[other] += (column[other] - centre) * (column[other] - centre);
    }
    distances[row] = Infinity;
    // Measured from the nearest neighbour, so that an outlier's weights do not all underflow.
    let nearest = Infinity;
    for (let other = 0; other < rows; other++) if (distances[other] < nearest) nearest = distances[other];
    let below = 0;
    let total = 0;
    for (let other = 0; other < rows; other++) {
      const exponent = (distances[other] - nearest) * decay;
      if (exponent > NEGLIGIBLE_EXPONENT) continue;
      const weight = Math.exp(-exponent);
      total += weight;
      if (ranks[other] < ranks[row]) below += weight;
    }
    return below / total;
  });
});
