/** The unit-root tests with level shifts, judged against simulated random walks. */
import { InputError } from "../../errors";
import { tabulate } from "../../numeric/arrays";
import { standardise, sum } from "../../numeric/summary";
import type { Series } from "../../timeseries/series";
import { dickeyFuller } from "../../timeseries/unit-root";
import { grouped } from "../../words";
import { criticalValue, defineDraws, fewestDraws, requireDraws, resamplingPValue } from "../../work/resampling";
import { defineTask, type Runner } from "../../work/task";
import { bestStepRows, type BreakFit, type BreakModel, searchBreaks, searchSeconds } from "./break-search";
import type { UnitRootSettings } from "./standard-tests";

export interface BreakSettings extends UnitRootSettings {
  readonly models: readonly BreakModel[];
  readonly trim: number;
  readonly draws: number;
  readonly seed: number;
}

export interface BreakTest extends BreakModel, BreakFit {
  readonly lags: number;
  /** The last row before each shift, dated by least squares. */
  readonly stepRows: readonly number[];
  /** NaN without draws. */
  readonly pValue: number;
  /** At 1%, 5% and 10%. */
  readonly criticalValues: readonly number[];
}

const FEWEST_ROWS = 30;
const MOST_ROWS = 20_000;
const MOST_LAGS = 24;
/** As in Shi, Hurn and Phillips (2020), Table 5. */
export const DEFAULT_BREAK_LAGS = 5;

/** The search costs the square of the rows, while its critical values move by under 0.1 beyond this many. */
export function simulatedRows(rows: number, { lags = 0 }: Pick<BreakSettings, "lags">): number {
  return Math.min(rows, Math.max(200, 25 * lags));
}

function fitBreaks(series: Series, settings: BreakSettings) {
  const { criterion = "bic", maxLags = DEFAULT_BREAK_LAGS } = settings;
  const { lags } = dickeyFuller(series, { deterministic: "constant", lags: settings.lags, criterion, maxLags });
  const values = standardise(series.values);
  return settings.models.map((model) => ({ ...model, ...searchBreaks(values, model, lags, settings.trim), lags }));
}

const fitTask = defineTask(
  "unit-root.breaks",
  ({ series, settings }: { series: readonly Series[]; settings: BreakSettings }, first, end) =>
    series.slice(first, end).map((one) =>
      fitBreaks(one, settings).map((fit) => ({
        ...fit,
        stepRows: bestStepRows(standardise(one.values), fit.breaks, settings.trim),
      })),
    ),
);

/** The walks go through the same choice of lags as the data, and so serve every column. */
const walkTask = defineDraws("unit-root.walks", (settings: BreakSettings & { rows: number }) => (random) => {
  let level = 0;
  const walk = { name: "A random walk", values: tabulate(settings.rows, () => (level += random.normal())) };
  return fitBreaks(walk, settings).map(({ statistic }) => statistic);
});

function requireSearchable(rows: number, settings: BreakSettings): void {
  if (settings.deterministic !== "constant") {
    throw new InputError(
      "The break tests allow for shifts in a flat mean, not for a trend or a zero mean. Use trend=no with the constant, or another test.",
    );
  }
  if (rows < FEWEST_ROWS) {
    throw new InputError(
      `Too few rows: the break tests need at least ${FEWEST_ROWS}, and there are ${rows}. Add rows.`,
    );
  }
  if (rows > MOST_ROWS) {
    throw new InputError(
      `Too many rows: the break tests try every pair of dates, and their limit is ${grouped(MOST_ROWS)} rows. Use a shorter period or a lower frequency.`,
    );
  }
  const mostLags = Math.min(MOST_LAGS, Math.floor(rows / 6));
  if ((settings.lags ?? settings.maxLags ?? 0) > mostLags) {
    const option = settings.lags === undefined ? "max_lags" : "lags";
    throw new InputError(
      `The break tests take at most ${mostLags} lags with ${grouped(rows)} rows. Use ${option}=${mostLags}.`,
    );
  }
  if (settings.draws > 0) requireDraws(settings.draws, settings.level);
}

/** Checks the request, and gives the time for the data and for the simulation. */
export function breakSeconds(series: readonly Series[], settings: BreakSettings): [number, number] {
  const rows = series[0].values.length;
  requireSearchable(rows, settings);
  const secondsAt = (length: number, lags: number) =>
    1e-4 + sum(settings.models.map((model) => searchSeconds(length, model, lags)));
  return [
    series.length * secondsAt(rows, settings.lags ?? 1),
    settings.draws * secondsAt(simulatedRows(rows, settings), settings.lags ?? 0),
  ];
}

/** For each series, a test per model. */
export async function breakTests(series: readonly Series[], settings: BreakSettings, runner: Runner) {
  const [fitSeconds, walkSeconds] = breakSeconds(series, settings);
  const input = { series, settings };
  const fits = await runner.run({ task: fitTask, input, count: series.length, seconds: fitSeconds });
  const unfit = fits.findIndex((models) => models.some(({ statistic }) => !Number.isFinite(statistic)));
  if (unfit >= 0) {
    throw new InputError(
      `${series[unfit].name} hardly varies apart from its steps, so there is nothing to test. Leave it out.`,
    );
  }
  const rows = simulatedRows(series[0].values.length, settings);
  const walks = await runner.run({
    task: walkTask,
    input: { ...settings, rows },
    count: settings.draws,
    seconds: walkSeconds,
  });
  // The tests reject in the lower tail.
  const mirrored = settings.models.map((_, model) => walks.map((statistics) => -statistics[model]));
  return fits.map((models) =>
    models.map((fit, model): BreakTest => ({
      ...fit,
      pValue: walks.length > 0 ? resamplingPValue(-fit.statistic, mirrored[model]) : NaN,
      criticalValues: [0.01, 0.05, 0.1].map((level) =>
        walks.length >= fewestDraws(level) ? -criticalValue(mirrored[model], level) : NaN,
      ),
    })),
  );
}
