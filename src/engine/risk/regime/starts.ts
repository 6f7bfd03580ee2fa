/** First guesses: rows are labelled by how extreme they are, and a few EM steps follow. */
import { indices, tabulate } from "../../numeric/arrays";
import { at, type Dense, dense, plus, rowOf, zeros } from "../../numeric/dense";
import { RandomStream } from "../../numeric/random";
import { quantileOfSorted, sum } from "../../numeric/summary";
import type { RegimeFilter } from "./filter";
import { flooredCovariance } from "./likelihood";
import type { RegimeModel } from "./model";

interface Labelling {
  /** Ranks rows by their Mahalanobis distance, or by the first asset's return, which finds regimes that differ in mean. */
  readonly by: "distance" | "level";
  /** The measure is averaged over this many rows on each side. */
  readonly reach: number;
  /** The shares of rows below each cut. */
  readonly cuts: readonly number[];
}

const EM_STEPS = 5;
/** Added to the count of every move. A search that began at a chance of 0 would stay there. */
const PRIOR_MOVES = 0.02;

function labellingOf(start: number, regimes: number): Labelling {
  const even = indices(regimes - 1, 1).map((cut) => cut / regimes);
  const extreme = indices(regimes - 1, 1).map((cut) => 1 - 0.05 ** (cut / (regimes - 1)));
  const standard: Labelling[] = [
    { by: "distance", reach: 10, cuts: even },
    { by: "distance", reach: 10, cuts: extreme },
    { by: "distance", reach: 0, cuts: even },
    { by: "distance", reach: 0, cuts: extreme },
    { by: "level", reach: 1, cuts: even },
    { by: "level", reach: 0, cuts: extreme.map((cut) => 1 - cut) },
  ];
  if (start < standard.length) return standard[start];
  const random = new RandomStream(regimes, start);
  return {
    by: start % 3 === 2 ? "level" : "distance",
    reach: Math.floor(50 ** random.uniform()) - 1,
    cuts: even.map((_, cut) => (cut + 0.05 + 0.9 * random.uniform()) / (regimes - 1)),
  };
}

function labelsOf({ rows, columns }: RegimeFilter, { by, reach, cuts }: Labelling): Uint8Array {
  const totals = new Float64Array(rows + 1);
  for (let row = 0; row < rows; row++) {
    let measure = by === "level" ? columns[0][row] : 0;
    if (by === "distance") for (const values of columns) measure += values[row] * values[row];
    totals[row + 1] = totals[row] + measure;
  }
  const averages = tabulate(rows, (row) => {
    const [first, end] = [Math.max(row - reach, 0), Math.min(row + reach + 1, rows)];
    return (totals[end] - totals[first]) / (end - first);
  });
  const sorted = averages.slice().sort();
  const labels = new Uint8Array(rows);
  for (const cut of cuts) {
    const threshold = quantileOfSorted(sorted, cut);
    for (let row = 0; row < rows; row++) if (averages[row] > threshold) labels[row]++;
  }
  return labels;
}

function maximisationStep(filter: RegimeFilter, moves: Dense): RegimeModel {
  const size = moves.rows;
  const totals = indices(size).map((from) => sum(rowOf(moves, from)) + size * PRIOR_MOVES);
  return {
    transition: dense(size, size, (from, to) => (at(moves, from, to) + PRIOR_MOVES) / totals[from]),
    regimes: indices(size).map((regime) => {
      const { mean, covariance } = filter.weightedMoments(regime);
      return { mean, covariance: plus(covariance, flooredCovariance(mean.length), 2) };
    }),
  };
}

export function emStep(filter: RegimeFilter, model: RegimeModel): RegimeModel {
  if (!Number.isFinite(filter.filter(model))) return model;
  const moves = filter.smooth(model);
  moves.values.forEach((count, cell) => (moves.values[cell] = count * model.transition.values[cell]));
  return maximisationStep(filter, moves);
}

export function firstGuess(filter: RegimeFilter, start: number): RegimeModel {
  const { rows, columns: regimes, values: weights } = filter.smoothed;
  const labels = labelsOf(filter, labellingOf(start, regimes));
  const moves = zeros(regimes, regimes);
  // A little of every row keeps a regime with few rows of its own from collapsing at once.
  weights.fill(1 / rows);
  for (let row = 0; row < rows; row++) {
    weights[row * regimes + labels[row]] = 1;
    if (row > 0) moves.values[labels[row - 1] * regimes + labels[row]]++;
  }
  return indices(EM_STEPS).reduce((model) => emStep(filter, model), maximisationStep(filter, moves));
}
