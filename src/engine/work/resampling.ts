import { InputError } from "../errors";
import { indices } from "../numeric/arrays";
import { RandomStream } from "../numeric/random";
import { withScratch } from "../numeric/scratch";
import { mean, standardDeviation, sum } from "../numeric/summary";
import { percent } from "../words";
import { defineTask, type Task } from "./task";

/**
 * The bootstrap driver. `prepare` runs once per chunk and returns the function that makes one draw. Draw b has the
 * stream (seed, b), so results do not depend on the number of workers.
 */
export function defineDraws<Input extends { readonly seed: number }, Draw>(
  name: string,
  prepare: (input: Input) => (random: RandomStream) => Draw,
): Task<Input, Draw> {
  return defineTask(name, (input: Input, first, end) => {
    const draw = prepare(input);
    return indices(end - first).map((offset) => draw(new RandomStream(input.seed, first + offset)));
  });
}

// Keeps products such as 0.95 * 500 from landing a rounding error above a whole number.
const ROUNDING = 1e-9;

export function fewestDraws(tailProbability: number): number {
  return Math.ceil(1 / tailProbability - 1 - ROUNDING);
}

/** `tails` is the number of tails, or of tests, that share the level. */
export function requireDraws(draws: number, level: number, tails = 1): void {
  const fewest = fewestDraws(level / tails);
  if (draws < fewest) {
    throw new InputError(`${draws} draws are too few for a level of ${percent(level)}. Use draws=${fewest} or more.`);
  }
}

/** The ceil((1 - level)(B + 1))-th smallest draw: a statistic above it has a resampling p-value of at most `level`. */
export function criticalValue(draws: ArrayLike<number>, level: number): number {
  const rank = Math.ceil((1 - level) * (draws.length + 1) - ROUNDING);
  return Float64Array.from(draws).sort()[Math.min(rank, draws.length) - 1];
}

/** Hoare's selection, which reorders the values only as far as it must. */
function orderStatistic(values: Float64Array, rank: number): number {
  for (let first = 0, last = values.length - 1; first < last;) {
    const pivot = values[rank];
    let low = first;
    let high = last;
    while (low <= high) {
      while (values[low] < pivot) low++;
      while (values[high] > pivot) high--;
      if (low > high) break;
      const held = values[low];
      values[low++] = values[high];
      values[high--] = held;
    }
    if (high < rank) first = low;
    if (rank < low) last = high;
  }
  return values[rank];
}

/** The two order statistics that leave `level / 2` in each tail. */
export function percentileInterval(draws: ArrayLike<number>, level: number): [number, number] {
  const outside = Math.max(1, Math.floor((level / 2) * (draws.length + 1) + ROUNDING));
  return withScratch(1, draws.length, ([values]) => {
    values.set(draws);
    // Selection cannot order NaN, which a sort puts last.
    const sorted = Number.isNaN(sum(values)) ? values.sort() : undefined;
    const ranked = (rank: number) => (sorted ? sorted[rank] : orderStatistic(values, rank));
    return [ranked(outside - 1), ranked(values.length - outside)];
  });
}

export function resamplingPValue(observed: number, draws: readonly number[]): number {
  return (1 + draws.filter((draw) => draw >= observed).length) / (draws.length + 1);
}

export interface CurvePValues {
  readonly pointwise: number[];
  /** Allows for having looked along the whole curve. */
  readonly adjusted: number[];
  readonly joint: number;
}

/** A curve of statistics and its draws on one scale: each point standardised over the data and the draws together. */
export function standardisedCurve(observed: ArrayLike<number>, draws: readonly ArrayLike<number>[]) {
  const maxima = new Array<number>(draws.length).fill(-Infinity);
  const column = new Float64Array(draws.length + 1);
  const points = indices(observed.length).map((point) => {
    column[0] = observed[point];
    for (let draw = 0; draw < draws.length; draw++) column[draw + 1] = draws[draw][point];
    const [centre, spread] = [mean(column), standardDeviation(column)];
    let atLeast = 1;
    for (let draw = 0; draw < draws.length; draw++) {
      if (column[draw + 1] >= column[0]) atLeast++;
      if (spread > 0) maxima[draw] = Math.max(maxima[draw], (column[draw + 1] - centre) / spread);
    }
    const score = spread > 0 ? (column[0] - centre) / spread : -Infinity;
    return { centre, spread, score, pValue: atLeast / column.length };
  });
  return { points, maxima };
}

/** P-values for a curve of statistics. The joint test takes the maximum after standardising each point over the draws. */
export function curvePValues(observed: ArrayLike<number>, draws: readonly ArrayLike<number>[]): CurvePValues {
  return pValuesAlong(standardisedCurve(observed, draws));
}

export function pValuesAlong({ points, maxima }: ReturnType<typeof standardisedCurve>): CurvePValues {
  const adjusted = points.map(({ score }) => resamplingPValue(score, maxima));
  return { pointwise: points.map(({ pValue }) => pValue), adjusted, joint: Math.min(...adjusted) };
}
