import { InputError } from "../../errors";
import { chiSquareUpperTail, normalQuantile } from "../../numeric/distributions";
import { sum } from "../../numeric/summary";
import type { LagChoice } from "../../timeseries/lag-selection";
import type { CausalData } from "../../timeseries/series";
import { counted, listOf, significant } from "../../words";
import { fewestDraws, requireDraws } from "../../work/resampling";
import { defineStep, type Runner } from "../../work/task";
import { heteroskedasticityWarning } from "../granger/checks";
import {
  type BootstrapInterval,
  bootstrapIntervals,
  type BootstrapSummary,
  type DirectionDraw,
  drawTask,
  type MeasureDraw,
  type Scheme,
  summariseDraws,
} from "./bootstrap";
import { deltaDirections, deltaStandardErrors } from "./delta";
import { type DirectionEstimate, type Estimate, estimateStep, type EstimationSettings, refitOn } from "./estimation";
import { noiseFloor } from "./measures";

export interface MeasureSettings extends EstimationSettings {
  /** Absent when only the measures are wanted. */
  readonly interval?: BootstrapInterval | "delta";
  readonly scheme: Scheme;
  readonly level: number;
  readonly draws: number;
  readonly seed: number;
  /** Give the reverse direction intervals and p-values too. */
  readonly bothDirections: boolean;
}

export interface DirectionMeasures {
  readonly measures: readonly number[];
  readonly noiseFloor: number;
  readonly bootstrap?: BootstrapSummary;
  readonly intervals?: readonly (readonly [number, number])[];
  readonly standardErrors?: readonly number[];
}

export interface MeasureResult extends DirectionMeasures {
  readonly reverse: DirectionMeasures;
  readonly instantaneous: readonly number[];
  /** Eq. (1.11): both directions plus the instantaneous part. */
  readonly dependence: readonly number[];
  /** Of no causality at horizon 1. */
  readonly likelihoodRatio: { readonly statistic: number; readonly pValue: number };
  readonly lagChoice: LagChoice;
  readonly observations: number;
  readonly largestRoot: number;
  readonly warnings: readonly string[];
}

const likelihoodRatioStep = defineStep("measure.ratio", ({ series, fit, directions: [direction] }: Estimate) => {
  const statistic = (fit.sampleRows - fit.lags) * refitOn(series, fit, direction, 1)[0];
  const restrictions = fit.lags * direction.causes.length * direction.effects.length;
  return { statistic, pValue: chiSquareUpperTail(statistic, restrictions) };
});

interface SummaryInput {
  readonly estimate: DirectionEstimate;
  readonly draws: readonly DirectionDraw[];
  readonly settings: MeasureSettings;
}

const summaryStep = defineStep(
  "measure.summary",
  ({ estimate, draws, settings: { interval, level } }: SummaryInput) => {
    if (draws.length < fewestDraws(level / 2)) {
      throw new InputError("Too many bootstrap samples failed. Use more draws, fewer lags, or transform=diff.");
    }
    return {
      bootstrap: summariseDraws(estimate, draws),
      intervals: interval && interval !== "delta" ? bootstrapIntervals(estimate, draws, interval, level) : undefined,
    };
  },
);

/** Rough time for one evaluation of a direction's measures. */
function evaluationSeconds({ fit }: Estimate, { causes, effects }: DirectionEstimate, horizons: number): number {
  const { rows: count, columns: width } = fit.slopes;
  const hidden = causes.length * fit.lags;
  const perHorizon = 3e-6 + 3e-9 * effects.length * (count * width + 2 * hidden ** 2);
  return 1e-5 * hidden + 1e-7 * hidden ** 3 + horizons * perHorizon;
}

function refitSeconds({ fit }: Estimate): number {
  const { rows: count, columns: width } = fit.slopes;
  return 5e-5 + fit.sampleRows * (1e-7 + 4e-9 * count * width) + 1e-9 * width ** 3 + 2e-8 * count * width ** 2;
}

function modelWarnings({ fit, largestRoot, directions, integrated, lagChoice }: Estimate): string[] {
  const warnings = [...lagChoice.warnings];
  const remedy = "Use transform=diff or logdiff.";
  if (largestRoot >= 1) {
    warnings.push(
      `The fitted model is not stable (largest root ${significant(largestRoot, 4)}), so there are no intervals or p-values. ${remedy}`,
    );
  } else if (largestRoot > 0.99) {
    warnings.push(
      `The fitted model is close to a unit root (${significant(largestRoot, 4)}), so intervals and p-values are unreliable. ${remedy}`,
    );
  } else if (integrated.length > 0) {
    warnings.push(
      `${listOf(integrated)} may have a unit root (a drifting level), which makes the p-values too small. ${remedy}`,
    );
  }
  if (fit.sampleRows - fit.lags < 3 * (fit.slopes.columns + 1)) {
    warnings.push("There are fewer than three rows per coefficient, so the measures are mostly noise. Use fewer lags.");
  }
  if (directions.some(({ converged }) => !converged)) {
    warnings.push(`The recursion behind the implied measure did not converge, so it is approximate. ${remedy}`);
  }
  return warnings;
}

function drawWarnings(draws: readonly MeasureDraw[], { heteroskedastic }: Estimate, scheme: Scheme): string[] {
  const misled = scheme === "residual" && draws.length > 0 && heteroskedastic.length > 0;
  const failed = draws.filter(({ directions }) => !directions[0]).length;
  const explosive = draws.filter(({ stable }) => !stable).length;
  return [
    ...(misled ? [heteroskedasticityWarning(heteroskedastic, "bootstrap=wild")] : []),
    ...(failed > 0 ? [`${counted(failed, "bootstrap sample")} of ${draws.length} failed and were left out.`] : []),
    ...(explosive > 0 ? [`${counted(explosive, "bootstrap sample")} of ${draws.length} gave an explosive model.`] : []),
  ];
}

/** How much do the causes improve the forecast of the effects, h periods ahead? Dufour and Taamouti (2010). */
export async function measureAnalysis(
  data: CausalData,
  settings: MeasureSettings,
  runner: Runner,
): Promise<MeasureResult> {
  const { horizons, estimator, interval, scheme, level, seed } = settings;
  if (interval === "delta" && estimator === "refit") {
    throw new InputError("interval=delta exists for estimator=implied only. Leave one of the two out.");
  }
  if (interval && settings.draws > 0) requireDraws(settings.draws, level, 2);
  const estimate = await estimateStep(runner, { data, settings });
  const { series, fit } = estimate;
  const observations = fit.sampleRows - fit.lags;

  const inferred =
    interval && estimate.largestRoot < 1 ? estimate.directions.slice(0, settings.bothDirections ? 2 : 1) : [];
  const count = inferred.length > 0 ? settings.draws : 0;
  const evaluations = inferred.map((direction) => evaluationSeconds(estimate, direction, horizons));
  const drawSeconds = count * (refitSeconds(estimate) * (estimator === "refit" ? 1.5 : 1) + sum(evaluations));
  const deltaSeconds = evaluations.map((seconds) => (interval === "delta" ? 2 * deltaDirections(fit) * seconds : 0));
  runner.plan(drawSeconds + sum(deltaSeconds));
  const input = { series, fit, directions: inferred, estimator, scheme, seed };
  const draws = count > 0 ? await runner.run({ task: drawTask, input, count, seconds: drawSeconds }) : [];

  const measuresOf = async (index: number): Promise<DirectionMeasures> => {
    const direction = estimate.directions[index];
    const { measures } = direction;
    const point = { measures, noiseFloor: noiseFloor(observations, fit.lags, series.length, direction) };
    if (index >= inferred.length) return point;
    const usable = draws.flatMap((draw) => draw.directions[index] ?? []);
    const summary = count > 0 ? await summaryStep(runner, { estimate: direction, draws: usable, settings }) : {};
    if (interval !== "delta") return { ...point, ...summary };

    const standardErrors = await deltaStandardErrors({ fit, direction, horizons }, runner, deltaSeconds[index]);
    const reach = standardErrors.map((error) => -normalQuantile(level / 2) * error);
    const intervals = measures.map(
      (measure, step) => [Math.max(measure - reach[step], 0), measure + reach[step]] as const,
    );
    return { ...point, ...summary, standardErrors, intervals };
  };
  const [direction, reverse] = [await measuresOf(0), await measuresOf(1)];
  const { instantaneous, lagChoice, largestRoot } = estimate;
  return {
    ...direction,
    reverse,
    instantaneous,
    dependence: instantaneous.map((part, step) => part + direction.measures[step] + reverse.measures[step]),
    likelihoodRatio: await likelihoodRatioStep(runner, estimate),
    lagChoice,
    observations,
    largestRoot,
    warnings: [...modelWarnings(estimate), ...drawWarnings(draws, estimate, scheme)],
  };
}
