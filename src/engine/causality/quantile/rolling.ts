/** The test for causality in quantiles on each of a run of windows: a map of the link over time and quantile. */
import { InputError, isInputError } from "../../errors";
import { indices, largest } from "../../numeric/arrays";
import type { Series } from "../../timeseries/series";
import { counted, grouped } from "../../words";
import { criticalValue, pValuesAlong, resamplingPValue, standardisedCurve } from "../../work/resampling";
import { defineStep, defineTask, type Runner } from "../../work/task";
import { levelSeconds, levelTask } from "./conditional-levels";
import { ascendingQuantiles, normalCurve, type PlanSettings, planTest, pValuesOf, type TestPlan } from "./curve";
import { defaultBandwidth, type DesignSettings, FEWEST_ROWS, quantileDesign } from "./design";
import { curveSeconds, curveTask } from "./statistic";

export interface RollingQuantileSettings extends DesignSettings, PlanSettings {
  /** Rows in a window, those that the lags take included. */
  readonly window?: number;
  readonly step?: number;
}

/** The lists run over the ascending quantiles. */
interface WindowTest {
  readonly statistics: readonly number[];
  readonly pValues: readonly number[];
  /** Of this window by itself. */
  readonly jointPValue: number;
  /** The statistics on the scale of the joint test, and that test's statistic under each shift. */
  readonly scores: readonly number[];
  readonly nullScores: readonly number[];
}

export interface QuantileWindow {
  readonly lastRow: number;
  /** Absent where the window's data do not allow the test. */
  readonly test?: Omit<WindowTest, "nullScores"> & {
    /** These allow for having looked at every window and every quantile. */
    readonly adjusted: readonly number[];
  };
}

export interface RollingQuantileResult {
  readonly quantiles: readonly number[];
  readonly windows: readonly QuantileWindow[];
  /** Of no link in any window at any quantile, and the score above which a link is found. */
  readonly pValue: number;
  readonly criticalScore: number;
  readonly window: number;
  readonly step: number;
  readonly shifts: number;
  readonly observations: number;
  readonly warnings: readonly string[];
}

interface WindowInput {
  readonly cause: Series;
  readonly effect: Series;
  readonly settings: RollingQuantileSettings;
  readonly plan: TestPlan;
  readonly window: number;
  readonly lastRows: readonly number[];
}

const USUAL_WINDOWS = 40;
const AUTOMATIC_WINDOW = { least: 100, most: 1000, share: 1 / 4 };
const MOST_WINDOWS = 2000;
/** Windows times shifts, each of which leaves a number to keep. */
const MOST_CURVES = 2_000_000;

function testWindow({ cause, effect, settings, plan, window }: WindowInput, lastRow: number): WindowTest {
  const cut = ({ name, values }: Series) => ({ name, values: values.subarray(lastRow + 1 - window, lastRow + 1) });
  const design = quantileDesign(cut(cause), cut(effect), settings);
  const levels = levelTask.compute(design, 0, design.ranks.length);
  const shifts = [0, ...plan.shifts];
  const [statistics, ...draws] = curveTask.compute(
    { design, levels, quantiles: plan.quantiles, shifts },
    0,
    shifts.length,
  );
  const scale = draws.length > 0 ? standardisedCurve(statistics, draws) : undefined;
  const { pointwise, joint } = scale ? pValuesAlong(scale) : pValuesOf(normalCurve(statistics, plan.level));
  const scores = scale?.points.map(({ score }) => score) ?? statistics;
  return { statistics, pValues: pointwise, jointPValue: joint, scores, nullScores: scale?.maxima ?? [] };
}

/** A window that cannot be tested gives the reason. */
const windowTask = defineTask("quantile.windows", (input: WindowInput, first, end) =>
  input.lastRows.slice(first, end).map((lastRow) => {
    try {
      return testWindow(input, lastRow);
    } catch (error) {
      if (isInputError(error)) return error.message;
      throw error;
    }
  }),
);

/**
 * Every window has the same shifts, so overlapping windows pair much the same rows under a shift as they do in the data,
 * and the largest score over all of them has nearly its distribution under no link. Without shifts, Bonferroni's bound.
 */
const adjustStep = defineStep("quantile.across-windows", ({ tests, plan }: { tests: WindowTest[]; plan: TestPlan }) => {
  const maxima = plan.shifts.map((_, shift) => largest(tests.map(({ nullScores }) => nullScores[shift])));
  const shifted = maxima.length > 0;
  const adjusted = tests.map(({ scores, pValues }) =>
    shifted
      ? scores.map((score) => resamplingPValue(score, maxima))
      : pValues.map((pValue) => Math.min(1, pValue * pValues.length * tests.length)),
  );
  const [bound] = normalCurve(tests[0].statistics, plan.level / tests.length).jointCriticalValues;
  return { adjusted, criticalScore: shifted ? criticalValue(maxima, plan.level) : bound };
});

const wholeSampleStep = defineStep(
  "quantile.whole-sample",
  ({ cause, effect, settings }: Pick<WindowInput, "cause" | "effect" | "settings">) =>
    quantileDesign(cause, effect, settings).warnings,
);

function settleWindows(rows: number, lags: number, settings: RollingQuantileSettings) {
  const { least, most, share } = AUTOMATIC_WINDOW;
  const window = settings.window ?? Math.min(rows, most, Math.max(least + lags, Math.round(share * rows)));
  if (window > rows)
    throw new InputError(
      `The window of ${grouped(window)} rows is longer than the ${grouped(rows)} rows of data. Shorten it.`,
    );
  if (window < FEWEST_ROWS + lags)
    throw new InputError(
      `A window of ${counted(window, "row")} is too short for this test. Use window=${FEWEST_ROWS + lags} or more.`,
    );
  // The automatic step never leaves rows between two windows unseen.
  const step = settings.step ?? Math.min(Math.max(1, Math.ceil((rows - window) / USUAL_WINDOWS)), window >> 1);
  const count = 1 + Math.floor((rows - window) / step);
  const mostWindows = Math.min(MOST_WINDOWS, Math.floor(MOST_CURVES / Math.min(settings.draws + 1, window)));
  if (count > mostWindows) {
    throw new InputError(
      `${grouped(count)} windows are too many. Use step=${Math.ceil((rows - window + 1) / mostWindows)} or more.`,
    );
  }
  // Counted back from the end, so that the newest rows are always in a window.
  return { window, step, lastRows: indices(count).map((index) => rows - 1 - (count - 1 - index) * step) };
}

export async function rollingQuantileAnalysis(
  cause: Series,
  effect: Series,
  settings: RollingQuantileSettings,
  runner: Runner,
): Promise<RollingQuantileResult> {
  const { ownLags, causeLags } = settings;
  const warnings = [...(await wholeSampleStep(runner, { cause, effect, settings }))];
  const lags = Math.max(ownLags, causeLags);
  const { window, step, lastRows } = settleWindows(effect.values.length, lags, settings);
  const rows = window - lags;
  const asked = planTest(settings, rows);
  const plan = { ...asked, quantiles: ascendingQuantiles(asked.quantiles) };
  const bandwidth = settings.bandwidth ?? defaultBandwidth(rows, ownLags + causeLags);
  const curves = (1 + plan.shifts.length) * curveSeconds(rows, ownLags + causeLags, bandwidth, plan.quantiles.length);
  const seconds = lastRows.length * (levelSeconds(rows, ownLags) + curves);
  runner.plan(seconds);

  const input = { cause, effect, settings, plan, window, lastRows };
  const outcomes = await runner.run({ task: windowTask, input, count: lastRows.length, seconds });
  const tests = outcomes.filter((outcome) => typeof outcome !== "string");
  const reasons = outcomes.filter((outcome) => typeof outcome === "string");
  if (tests.length === 0) throw new InputError(`No window can be tested. ${reasons[0]}`);
  if (reasons.length > 0)
    warnings.push(`Left blank: ${counted(reasons.length, "window")}. In the first, ${reasons[0]}`);
  if (rows < 200) warnings.push(`With only ${rows} rows in a window the test finds strong links only.`);

  const { adjusted, criticalScore } = await adjustStep(runner, { tests, plan });
  const windows = outcomes.map((outcome, index): QuantileWindow => {
    if (typeof outcome === "string") return { lastRow: lastRows[index] };
    const { statistics, pValues, jointPValue, scores } = outcome;
    return {
      lastRow: lastRows[index],
      test: { statistics, pValues, jointPValue, scores, adjusted: adjusted[tests.indexOf(outcome)] },
    };
  });
  return {
    quantiles: plan.quantiles,
    windows,
    pValue: Math.min(...adjusted.map((row) => Math.min(...row))),
    criticalScore,
    window,
    step,
    shifts: plan.shifts.length,
    observations: rows + (lastRows.length - 1) * Math.min(step, rows),
    warnings,
  };
}
