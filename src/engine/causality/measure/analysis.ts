import { indices } from "../../numeric/arrays";
import type { LagChoice } from "../../timeseries/lag-selection";
import type { CausalData } from "../../timeseries/series";
import { forecasts, logVariances } from "../../timeseries/var-forecasts";
import { defineStep, type Runner } from "../../work/task";
import { type Estimate, estimateStep, modelWarnings, patternStep } from "./estimation";
import {
  type DirectionMeasures,
  type InferenceSettings,
  inferenceSeconds,
  inferMeasures,
  requireInferenceSettings,
} from "./inference";
import { lagSearchWarnings, likelihoodRatioOf } from "./likelihood-ratio";
import { instantaneousMeasures, predictability, withoutCauses } from "./measures";

export type { DirectionMeasures };

export interface MeasureSettings extends InferenceSettings {
  /** Give the reverse direction intervals and p-values too. */
  readonly bothDirections: boolean;
  /** The horizon against which predictability is measured. The last one if absent. */
  readonly farHorizon?: number;
  /** Also measure the causes and the controls together. */
  readonly split?: boolean;
}

export interface MeasureResult extends DirectionMeasures {
  readonly reverse: DirectionMeasures;
  readonly instantaneous: readonly number[];
  /** Eq. (1.11): both directions plus the instantaneous part. */
  readonly dependence: readonly number[];
  readonly predictability: readonly number[];
  /** Proposition 1: the measure given the controls is that of causes and controls together, less the controls' own. */
  readonly split?: { readonly together: readonly number[]; readonly controlsAlone: readonly number[] };
  /** Of no causality at horizon 1. */
  readonly likelihoodRatio: { readonly statistic: number; readonly pValue: number };
  readonly lagChoice: LagChoice;
  readonly observations: number;
  readonly largestRoot: number;
  readonly warnings: readonly string[];
}

const companionsStep = defineStep(
  "measure.companions",
  ({ estimate: { series, fit, directions }, farHorizon }: { estimate: Estimate; farHorizon: number }) => {
    const [direction] = directions;
    const horizons = direction.measures.length;
    const { errors } = forecasts(fit, indices(series.length), Math.max(horizons, farHorizon));
    return {
      instantaneous: instantaneousMeasures(errors, direction).slice(0, horizons),
      predictability: predictability(logVariances(errors, direction.effects), horizons, farHorizon),
      likelihoodRatio: likelihoodRatioOf(fit, direction),
    };
  },
);

/** How much do the causes improve the forecast of the effects, h periods ahead? Dufour and Taamouti (2010). */
export async function measureAnalysis(
  data: CausalData,
  settings: MeasureSettings,
  runner: Runner,
): Promise<MeasureResult> {
  requireInferenceSettings(settings);
  const series = [...data.causes, ...data.effects, ...data.controls];
  const causes = indices(data.causes.length);
  const effects = indices(data.effects.length, causes.length);
  const directions = [
    { causes, effects },
    { causes: effects, effects: causes },
    ...(settings.split ? [{ causes: withoutCauses(series.length, { causes: effects }), effects }] : []),
  ];
  const estimate = await estimateStep(runner, { series, directions, settings });
  const wanted = settings.bothDirections ? 2 : 1;
  runner.plan(inferenceSeconds(estimate, wanted, settings));
  const { links, warnings } = await inferMeasures(estimate, wanted, settings, runner);
  const [direction, reverse] = links;
  const together = links.at(2)?.measures;
  const companions = await companionsStep(runner, { estimate, farHorizon: settings.farHorizon ?? settings.horizons });
  const searched = await lagSearchWarnings(estimate, [direction], settings.level, runner);
  return {
    ...direction,
    ...companions,
    reverse,
    dependence: companions.instantaneous.map((part, step) => part + direction.measures[step] + reverse.measures[step]),
    split: together && { together, controlsAlone: together.map((both, step) => both - direction.measures[step]) },
    lagChoice: estimate.lagChoice,
    observations: estimate.fit.sampleRows - estimate.fit.lags,
    largestRoot: estimate.largestRoot,
    warnings: [
      ...modelWarnings(estimate),
      ...(await patternStep(runner, { ...estimate, directions: [estimate.directions[0]] })),
      ...warnings,
      ...searched,
    ],
  };
}
