/** Leverage (2.18), volatility feedback (2.19) and the dependence between returns and volatility. Taamouti (2007). */
import { type Band, bandStep } from "../../causality/measure/bands";
import { type Estimate, estimateStep, estimateSystem, modelWarnings } from "../../causality/measure/estimation";
import {
  type DirectionMeasures,
  type InferenceSettings,
  inferenceSeconds,
  inferMeasures,
  requireInferenceSettings,
} from "../../causality/measure/inference";
import { lagSearchWarnings } from "../../causality/measure/likelihood-ratio";
import { instantaneousOf, noiseFloor } from "../../causality/measure/measures";
import { unlessRefused } from "../../errors";
import { at } from "../../numeric/dense";
import type { LagChoice } from "../../timeseries/lag-selection";
import { defineStep, defineTask, type Runner } from "../../work/task";
import { aggregated, MOST_AUTOMATIC_LAGS, PERSISTENCE_REMEDY, type Prepared, type VolatilityData } from "./preparation";
import { type Coefficient, regressionSeconds, type RobustWald, sameRowTask, waldTask } from "./regressions";

export interface FeedbackSettings extends InferenceSettings {
  /** Also run the single equations and the aggregation. */
  readonly thorough: boolean;
}

export interface Aggregation {
  readonly size: number;
  /** Absent where the blocks are too few. The measures are at horizon 1. */
  readonly fit?: Readonly<Record<"blocks" | "lags" | "leverage" | "feedback" | "instantaneous" | "noise", number>>;
}

export interface FeedbackResult {
  /** Leverage and feedback; then, with implied volatility, the links from returns to it and from it to returns. */
  readonly links: readonly DirectionMeasures[];
  readonly instantaneous: readonly number[];
  readonly dependence: readonly number[];
  readonly instantaneousBand?: Band;
  readonly dependenceBand?: Band;
  /** Of the two forecast errors. It gives the instantaneous measure its sign. */
  readonly correlation: number;
  readonly walds: readonly RobustWald[];
  /** (2.10) and (2.11) */
  readonly regressions: readonly (readonly Coefficient[])[];
  readonly aggregations: readonly Aggregation[];
  readonly lagChoice: LagChoice;
  readonly observations: number;
  readonly largestRoot: number;
  readonly warnings: readonly string[];
}

/** Section 2.5.3. */
const BLOCK_SIZES = [1, 2, 3, 6, 14, 21];
const FEWEST_BLOCKS = 30;

function systemOf({ returns, variance, implied }: VolatilityData, settings: InferenceSettings) {
  const volatilities = implied ? [variance, implied] : [variance];
  const directions = volatilities.flatMap((_, index) => [
    { causes: [0], effects: [index + 1] },
    { causes: [index + 1], effects: [0] },
  ]);
  return { series: [returns, ...volatilities], directions, settings, lagCap: MOST_AUTOMATIC_LAGS };
}

const instantaneousStep = defineStep("feedback.instantaneous", ({ fit, directions: [direction] }: Estimate) =>
  instantaneousOf(fit, direction, direction.measures.length),
);

const aggregationTask = defineTask(
  "feedback.aggregation",
  ({ data, settings }: { data: VolatilityData; settings: InferenceSettings }, first, end) =>
    BLOCK_SIZES.slice(first, end).map((size): Aggregation => {
      const blocks = Math.floor(data.returns.values.length / size);
      const system = () => systemOf(aggregated(data, size), { ...settings, horizons: 1 });
      const estimate = blocks >= FEWEST_BLOCKS ? unlessRefused(() => estimateSystem(system())) : undefined;
      if (!estimate) return { size };
      const { fit, directions, series } = estimate;
      const [leverage, feedback] = directions.map(({ measures }) => measures[0]);
      const [instantaneous] = instantaneousOf(fit, directions[0], 1);
      // The instantaneous part has one degree of freedom, as one lag of a cause has.
      const noise = (2 + 1 / fit.lags) * noiseFloor(blocks - fit.lags, fit.lags, series.length, directions[0]);
      return { size, fit: { blocks, lags: fit.lags, leverage, feedback, instantaneous, noise } };
    }),
);

export async function feedbackAnalysis(
  data: Prepared,
  given: FeedbackSettings,
  runner: Runner,
): Promise<FeedbackResult> {
  const settings = { ...given, instantaneous: true };
  requireInferenceSettings(settings);
  const system = systemOf(data, settings);
  const estimate = await estimateStep(runner, system);
  const { fit, directions } = estimate;
  const [each, times] = [regressionSeconds(estimate), Number(settings.thorough)];
  runner.plan(inferenceSeconds(estimate, directions.length, settings) + times * (directions.length + 4) * each);

  const { links, warnings, rounds } = await inferMeasures(estimate, directions.length, settings, runner);
  const instantaneous = await instantaneousStep(runner, estimate);
  const bandOf = (parts: number[]) =>
    rounds && bandStep(runner, { parts: parts.map((part) => ({ ...rounds.drawsOf(part), sign: 1 })), settings });
  const regressionInput = { series: system.series, lags: fit.lags };
  return {
    links,
    instantaneous,
    dependence: instantaneous.map((part, step) => part + links[0].measures[step] + links[1].measures[step]),
    instantaneousBand: await bandOf([directions.length]),
    dependenceBand: await bandOf([0, 1, directions.length]),
    correlation: at(fit.covariance, 0, 1) / Math.sqrt(at(fit.covariance, 0, 0) * at(fit.covariance, 1, 1)),
    walds: await runner.run({
      task: waldTask,
      input: estimate,
      count: times * directions.length,
      seconds: times * directions.length * each,
    }),
    regressions: await runner.run({
      task: sameRowTask,
      input: regressionInput,
      count: times * 2,
      seconds: times * 2 * each,
    }),
    aggregations: await runner.run({
      task: aggregationTask,
      input: { data, settings },
      count: times * BLOCK_SIZES.length,
      seconds: times * 2 * each,
    }),
    lagChoice: estimate.lagChoice,
    observations: fit.sampleRows - fit.lags,
    largestRoot: estimate.largestRoot,
    warnings: [
      ...data.warnings,
      ...modelWarnings(estimate, PERSISTENCE_REMEDY),
      ...warnings,
      ...(await lagSearchWarnings(estimate, links, settings.level, runner)),
    ],
  };
}
