import { InputError } from "../../errors";
import { indices, tabulate } from "../../numeric/arrays";
import { ascendingOrder } from "../../numeric/ranks";
import { defineTask } from "../../work/task";
import type { QuantileDesign } from "./design";
import { gridSums } from "./grid-sums";
import { directSums } from "./kernel-sums";

/** Below this the exact pass is as fast as the grid. */
const FEWEST_ROWS_FOR_GRID = 300;

function usesGrid({ own, cause, ranks }: QuantileDesign): boolean {
  return own.length + cause.length === 2 && ranks.length >= FEWEST_ROWS_FOR_GRID;
}

/** Rough time for one curve. */
export function curveSeconds(design: QuantileDesign, quantiles: number): number {
  const rows = design.ranks.length;
  const columns = design.own.length + design.cause.length;
  // A narrow bandwidth defeats the grid.
  if (usesGrid(design) && rows * design.bandwidth ** 2 > 20) return rows * (6e-7 + 1e-8 * quantiles) + 2e-4;
  return (rows * rows * (12e-9 + 1.5e-9 * columns)) / 2;
}

/** Evenly spread circular shifts, none so short that the shifted cause still lines up with the effect. */
export function shiftsFor(rows: number, draws: number): number[] {
  const margin = Math.ceil(rows / 20);
  const count = Math.min(draws, rows - 2 * margin + 1);
  return indices(count).map((draw) => margin + Math.floor((draw * (rows - 2 * margin)) / (count - 1)));
}

export interface CurveInput {
  readonly design: QuantileDesign;
  readonly levels: readonly number[];
  /** Ascending. */
  readonly quantiles: readonly number[];
  /** A shift of 0 gives the data's own curve. */
  readonly shifts: readonly number[];
}

/**
 * The statistic of Jeong, Härdle and Song (2012), Theorem 3.1(ii), at each quantile. The denominator has θ(1 - θ), as
 * in the theorem's proof, not the square root that it displays, and the terms s = t are left out.
 */
export const curveTask = defineTask(
  "quantile.curves",
  ({ design, levels, quantiles, shifts }: CurveInput, first, end) => {
    const { own, cause, causeResiduals, bandwidth } = design;
    const rows = levels.length;
    const order = ascendingOrder(levels);
    let hits = 0;
    const bucketEnds = quantiles.map((quantile) => {
      while (hits < rows && levels[order[hits]] < quantile - 1e-12) hits++;
      return hits;
    });
    const sorted = (valueAt: (row: number) => number) => tabulate(rows, (index) => valueAt(order[index]) / bandwidth);
    const ownCoordinates = own.map((column) => sorted((row) => column[row]));

    return shifts.slice(first, end).map((shift) => {
      // Only the part of the cause that the effect's past does not explain moves, so their same-day link is kept.
      const shifted = causeResiduals.map((residuals, lag) =>
        sorted((row) => cause[lag][row] + (residuals[(row + shift) % rows] - residuals[row])),
      );
      const sortedRows = { coordinates: [...ownCoordinates, ...shifted], quantiles, bucketEnds };
      const { products, squares } = (usesGrid(design) ? gridSums(sortedRows) : undefined) ?? directSums(sortedRows);
      if (!(squares > 0)) {
        throw new InputError(
          "The bandwidth is so small that no two rows are neighbours. Raise it, or check the data for an extreme value.",
        );
      }
      const scale = Math.sqrt(rows / (rows - 1) / (2 * squares));
      return products.map((product, index) => (scale * product) / (quantiles[index] * (1 - quantiles[index])));
    });
  },
);
