import { InputError } from "../../errors";
import { indices, tabulate } from "../../numeric/arrays";
import { ascendingOrder } from "../../numeric/ranks";
import { defineTask } from "../../work/task";
import type { QuantileDesign } from "./design";
import { gridSums } from "./grid-sums";
import { directSums, type KernelSums, type SortedRows } from "./kernel-sums";

/** Shorter samples take the exact pass, which is quick enough for them. */
const FEWEST_ROWS_FOR_GRID = 200;

function usesGrid(columns: number, rows: number): boolean {
  return columns === 2 && rows >= FEWEST_ROWS_FOR_GRID;
}

/** Rough time for one curve. */
export function curveSeconds(rows: number, columns: number, bandwidth: number, quantiles: number): number {
  // A narrow bandwidth defeats the grid.
  if (usesGrid(columns, rows) && rows * bandwidth ** 2 > 12) {
    return rows * 2.5e-7 + 2e-5 + quantiles * 6e-10 * (12 + 20 / bandwidth) ** 2;
  }
  return (rows * rows * (12e-9 + 1.5e-9 * columns)) / 2;
}

export function kernelSums(sortedRows: SortedRows): KernelSums {
  const { coordinates } = sortedRows;
  const fromGrid = usesGrid(coordinates.length, coordinates[0].length) ? gridSums(sortedRows) : undefined;
  return fromGrid ?? directSums(sortedRows);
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
    const ownCoordinates = own.map((column) => tabulate(rows, (index) => column[order[index]] / bandwidth));
    const shifted = cause.map(() => new Float64Array(rows));

    return shifts.slice(first, end).map((shift) => {
      // Only the part of the cause that the effect's past does not explain moves, so their same-day link is kept.
      causeResiduals.forEach((residuals, lag) => {
        const [source, target] = [cause[lag], shifted[lag]];
        for (let index = 0; index < rows; index++) {
          const row = order[index];
          const partner = row + shift < rows ? row + shift : row + shift - rows;
          target[index] = (source[row] + (residuals[partner] - residuals[row])) / bandwidth;
        }
      });
      const sortedRows = { coordinates: [...ownCoordinates, ...shifted], quantiles, bucketEnds };
      const { products, squares } = kernelSums(sortedRows);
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
