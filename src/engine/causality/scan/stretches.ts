/**
 * Whether there is a link in some stretch of the sample, and whether its strength changes. The scores of the cause's
 * lags are summed over every window on a grid, and the largest sum is compared with those under random signs.
 */
import { indexOfLargest, indices, largest, pairsOf } from "../../numeric/arrays";
import { chiSquareUpperTail } from "../../numeric/distributions";
import type { RandomStream } from "../../numeric/random";
import { defineDraws, resamplingPValue } from "../../work/resampling";
import { defineStep, type Runner } from "../../work/task";
import type { Regression } from "./regression";

export interface Stretches {
  readonly pValue: number;
  /** Of a link that is equally strong throughout. */
  readonly steadyPValue: number;
  /** The stretch with the most evidence, in rows of the regression. */
  readonly first: number;
  readonly last: number;
  /** Of no link in the other rows. */
  readonly elsewherePValue: number;
}

type Scores = Pick<Regression, "directions" | "ownErrors" | "errors">;

export const FEWEST_ROWS_FOR_STRETCHES = 60;
const CELLS = 30;
const SHORTEST = { share: 0.1, rows: 20 };
const LONGEST_SHARE = 0.8;

function windowsOf(rows: number): [number, number][] {
  const shortest = CELLS * Math.max(SHORTEST.share, SHORTEST.rows / rows);
  return pairsOf(CELLS + 1).filter(([start, end]) => end - start >= shortest && end - start <= CELLS * LONGEST_SHARE);
}

const edgeOf = (cell: number, rows: number) => Math.floor((cell * rows) / CELLS);

/** The sum of first · second up to each edge of the grid. */
function runningSums(first: Float64Array, second: Float64Array): Float64Array {
  const sums = new Float64Array(CELLS + 1);
  for (let cell = 1, row = 0, total = 0; cell <= CELLS; sums[cell++] = total) {
    for (const end = edgeOf(cell, first.length); row < end; row++) total += first[row] * second[row];
  }
  return sums;
}

/**
 * Returns the function from signs to each window's chi-square statistic. With `steady`, a window's sum is taken less
 * its share of the whole sample's, as a steady link would spread it.
 */
function windowStatistics(
  directions: readonly Float64Array[],
  errors: Float64Array,
  steady: boolean,
  windows: readonly [number, number][],
) {
  const lags = directions.map((direction) => {
    const scores = direction.map((value, row) => value * errors[row]);
    const [squares, weights] = [runningSums(scores, scores), runningSums(direction, direction)];
    const shares = windows.map(([start, end]) => (steady ? weights[end] - weights[start] : 0));
    const precisions = windows.map(([start, end], window) => {
      const inside = squares[end] - squares[start];
      const variance = (1 - shares[window]) ** 2 * inside + shares[window] ** 2 * (squares[CELLS] - inside);
      return variance > 1e-12 * squares[CELLS] ? 1 / variance : 0;
    });
    return { scores, shares: Float64Array.from(shares), precisions: Float64Array.from(precisions) };
  });
  const [starts, ends] = [0, 1].map((edge) => Int32Array.from(windows, (window) => window[edge]));
  const statistics = new Float64Array(windows.length);
  // Each call overwrites the last one's result.
  return (signs: Float64Array): Float64Array => {
    statistics.fill(0);
    for (const { scores, shares, precisions } of lags) {
      const sums = runningSums(scores, signs);
      for (let window = 0; window < windows.length; window++) {
        const excess = sums[ends[window]] - sums[starts[window]] - shares[window] * sums[CELLS];
        statistics[window] += excess * excess * precisions[window];
      }
    }
    return statistics;
  };
}

function bothScans({ directions, ownErrors, errors }: Scores) {
  const windows = windowsOf(errors.length);
  const scans = [
    windowStatistics(directions, ownErrors, false, windows),
    windowStatistics(directions, errors, true, windows),
  ];
  return { windows, scan: (signs: Float64Array) => scans.map((statistics) => statistics(signs)) };
}

/** By least squares. The robust statistic would date the stretch too widely, as rows without a link add little variance. */
function bestFitting({ directions, ownErrors }: Scores, windows: readonly [number, number][]): [number, number] {
  const gains = new Float64Array(windows.length);
  for (const direction of directions) {
    const [sums, weights] = [runningSums(direction, ownErrors), runningSums(direction, direction)];
    windows.forEach(([start, end], window) => {
      gains[window] += (sums[end] - sums[start]) ** 2 / (weights[end] - weights[start]) || 0;
    });
  }
  return windows[indexOfLargest(gains)];
}

const SIGNS_PER_DRAW = 30;

function drawSigns(random: RandomStream, signs: Float64Array): Float64Array {
  for (let row = 0, bits = 0; row < signs.length; row++, bits >>= 1) {
    if (row % SIGNS_PER_DRAW === 0) bits = random.below(2 ** SIGNS_PER_DRAW);
    signs[row] = 1 - 2 * (bits & 1);
  }
  return signs;
}

const drawTask = defineDraws("scan.stretches.draws", (input: Scores & { seed: number }) => {
  const { scan } = bothScans(input);
  const signs = new Float64Array(input.errors.length);
  return (random) => scan(drawSigns(random, signs)).map(largest);
});

const testStep = defineStep("scan.stretches", (input: Scores & { draws: number[][] }): Stretches => {
  const { directions, ownErrors, draws } = input;
  const rows = ownErrors.length;
  const { windows, scan } = bothScans(input);
  const ones = new Float64Array(rows).fill(1);
  const observed = scan(ones);
  const [pValue, steadyPValue] = indices(2).map((kind) =>
    resamplingPValue(
      largest(observed[kind]),
      draws.map((draw) => draw[kind]),
    ),
  );
  const [first, end] = bestFitting(input, windows).map((cell) => edgeOf(cell, rows));
  const [elsewhere] = windowStatistics(directions, ownErrors.slice().fill(0, first, end), false, [[0, CELLS]])(ones);
  return {
    pValue,
    steadyPValue,
    first,
    last: end - 1,
    elsewherePValue: chiSquareUpperTail(elsewhere, directions.length),
  };
});

export function stretchSeconds(rows: number, lags: number, draws: number): number {
  return draws * (3e-9 * rows + lags * (4e-6 + 3e-9 * rows));
}

export async function scanStretches(
  { directions, ownErrors, errors }: Scores,
  count: number,
  seed: number,
  runner: Runner,
) {
  const input = { directions, ownErrors, errors, seed };
  const seconds = stretchSeconds(errors.length, directions.length, count);
  return testStep(runner, { ...input, draws: await runner.run({ task: drawTask, input, count, seconds }) });
}
