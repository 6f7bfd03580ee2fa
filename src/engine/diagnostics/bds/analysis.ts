/** Everything that RESID.BDS reports. */
import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import type { Series } from "../../timeseries/series";
import { grouped } from "../../words";
import { defineDraws, requireDraws, resamplingPValue } from "../../work/resampling";
import { defineTask, type Runner } from "../../work/task";
import { requireTestable, residualWarnings, shuffled } from "../residuals";
import { secondsToCount } from "./histories";
import { bdsCounts, type BdsDesign, bdsOf, type BdsTest, bdsTests, joinStripes } from "./statistic";

export interface BdsSettings extends BdsDesign {
  /** Of the headline test; among those of the design. */
  readonly dimension: number;
  readonly distance: number;
  readonly draws: number;
  readonly seed: number;
  readonly level: number;
}

export interface BdsFinding extends BdsTest {
  /** From shuffling the rows, if there were draws. */
  readonly shuffledPValue?: number;
}

export interface BdsResult {
  readonly test: BdsFinding;
  /** By distance, then by dimension from 2. */
  readonly tests: readonly (readonly BdsFinding[])[];
  readonly warnings: readonly string[];
}

interface Input {
  readonly values: Float64Array;
  readonly design: BdsDesign;
}

const countTask = defineTask("resid.bds", ({ values, design, stripes }: Input & { stripes: number }, first, end) =>
  indices(end - first, first).map((index) => bdsCounts(values, design, { index, count: stripes })),
);

const sizesOf = (tests: BdsTest[][]) => tests.map((row) => row.map(({ statistic }) => Math.abs(statistic)));

const shuffleTask = defineDraws(
  "resid.bds.shuffle",
  ({ values, design }: Input & { seed: number }) =>
    (random) =>
      sizesOf(bdsOf(shuffled(values, random), design)),
);

const SECONDS_PER_STRIPE = 0.25;

export function requireDimension(dimension: number, rows: number): void {
  if (dimension > rows / 4) {
    throw new InputError(
      `A dimension of ${dimension} is too high for ${grouped(rows)} rows. Use ${Math.floor(rows / 4)} or less, or add rows.`,
    );
  }
}

function requireStatistic(name: string, { statistic, pairShare }: BdsTest): void {
  if (!Number.isNaN(statistic)) return;
  if (pairShare === 0) throw new InputError(`No two values of ${name} lie within the distance. Use a larger distance.`);
  if (pairShare === 1) throw new InputError(`All values of ${name} lie within the distance. Use a smaller distance.`);
  throw new InputError(`The BDS statistic of ${name} has no variance at this distance. Use another distance.`);
}

export async function bdsAnalysis(series: Series, settings: BdsSettings, runner: Runner): Promise<BdsResult> {
  const { name, values } = series;
  const { dimension, distance, distances, maxDimension, draws, seed, level } = settings;
  const rows = values.length;
  requireTestable(series);
  requireDimension(maxDimension, rows);
  if (draws > 0) requireDraws(draws, level);

  const seconds = secondsToCount(rows, maxDimension, distances.length);
  runner.plan(seconds * (1 + draws));
  const stripes = Math.ceil(seconds / SECONDS_PER_STRIPE);
  const input = { values, design: settings, stripes, seed };
  const counts = joinStripes(await runner.run({ task: countTask, input, count: stripes, seconds }));
  const observed = bdsTests(rows, settings, counts);
  const headline = <Test>(tests: Test[][]) => tests[distances.indexOf(distance)][dimension - 2];
  requireStatistic(name, headline(observed));

  const shuffles =
    draws > 0 && (await runner.run({ task: shuffleTask, input, count: draws, seconds: seconds * draws }));
  const tests = observed.map((row, set) =>
    row.map((test, index): BdsFinding => {
      if (!shuffles || Number.isNaN(test.statistic)) return test;
      // A shuffle with no variance counts as extreme, which errs towards a larger p-value.
      const sizes = shuffles.map((sizes) => (Number.isNaN(sizes[set][index]) ? Infinity : sizes[set][index]));
      return { ...test, shuffledPValue: resamplingPValue(Math.abs(test.statistic), sizes) };
    }),
  );
  const test = headline(tests);
  const doubts =
    test.doubtful && !shuffles
      ? [
          `With ${grouped(rows)} values like these the usual BDS p-value gives too many false alarms. Use draws=999 for one that does not.`,
        ]
      : [];
  return { test, tests, warnings: [...residualWarnings(series), ...doubts] };
}
