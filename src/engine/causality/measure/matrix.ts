/** Every ordered pair of a set of series, each given all the others: the workflow of Taamouti (2007), section 1.9. */
import { unlessRefused } from "../../errors";
import { indices, largest } from "../../numeric/arrays";
import type { LagChoice } from "../../timeseries/lag-selection";
import type { Series } from "../../timeseries/series";
import { dickeyFuller, type DickeyFullerResult } from "../../timeseries/unit-root";
import { resamplingPValue } from "../../work/resampling";
import { defineStep, type Runner } from "../../work/task";
import { estimateStep, modelWarnings, patternStep } from "./estimation";
import {
  type DirectionMeasures,
  type InferenceSettings,
  inferenceSeconds,
  inferMeasures,
  requireInferenceSettings,
} from "./inference";
import type { BootstrapSummary } from "./summaries";

export interface PairMeasures extends DirectionMeasures {
  readonly cause: number;
  readonly effect: number;
  /** For a link at any horizon, allowing for having looked at every pair. */
  readonly adjustedPValue?: number;
}

export interface MatrixResult {
  /** By cause, and within a cause by effect. */
  readonly pairs: readonly PairMeasures[];
  /** Per series, when asked for; undefined where there are too few rows. */
  readonly unitRoots: readonly (DickeyFullerResult | undefined)[];
  readonly lagChoice: LagChoice;
  readonly observations: number;
  readonly largestRoot: number;
  readonly warnings: readonly string[];
}

const unitRootStep = defineStep("measure.unit-roots", (series: readonly Series[]) =>
  series.map((column) => unlessRefused(() => dickeyFuller(column, { deterministic: "constant" }))),
);

/**
 * The step-down maximum test of Westfall and Young (1993). Holm's method would not do: with 999 draws no p-value is
 * below 0.001, so among more than 50 pairs it could never find anything.
 */
const acrossPairsStep = defineStep("measure.across-pairs", (summaries: readonly BootstrapSummary[]) => {
  const weakestFirst = indices(summaries.length).sort((a, b) => summaries[a].score - summaries[b].score || 0);
  let maxima = summaries[0].nullScores.map(() => -Infinity);
  const steps = weakestFirst.map((pair) => {
    const { score, nullScores, jointPValue } = summaries[pair];
    maxima = maxima.map((maximum, draw) => Math.max(maximum, nullScores[draw]));
    return Math.max(resamplingPValue(score, maxima), jointPValue);
  });
  return summaries.map((_, pair) => largest(steps.slice(weakestFirst.indexOf(pair))));
});

export async function matrixAnalysis(
  series: readonly Series[],
  settings: InferenceSettings & { readonly thorough: boolean },
  runner: Runner,
): Promise<MatrixResult> {
  requireInferenceSettings(settings);
  const all = indices(series.length);
  const directions = all.flatMap((cause) =>
    all.filter((effect) => effect !== cause).map((effect) => ({ causes: [cause], effects: [effect] })),
  );
  const estimate = await estimateStep(runner, { series, directions, settings });
  runner.plan(inferenceSeconds(estimate, directions.length, settings));
  const [{ links, warnings }, patterns, unitRoots] = await Promise.all([
    inferMeasures(estimate, directions.length, settings, runner),
    patternStep(runner, estimate),
    settings.thorough ? unitRootStep(runner, series) : [],
  ]);
  const summaries = links.flatMap(({ bootstrap }) => bootstrap ?? []);
  const adjusted = summaries.length > 0 ? await acrossPairsStep(runner, summaries) : [];
  return {
    pairs: links.map((link, index) => ({
      ...link,
      cause: directions[index].causes[0],
      effect: directions[index].effects[0],
      adjustedPValue: adjusted.at(index),
    })),
    unitRoots,
    lagChoice: estimate.lagChoice,
    observations: estimate.fit.sampleRows - estimate.fit.lags,
    largestRoot: estimate.largestRoot,
    warnings: [...modelWarnings(estimate), ...patterns, ...warnings],
  };
}
