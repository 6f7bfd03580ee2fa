import { unlessRefused } from "../../errors";
import { indices } from "../../numeric/arrays";
import { RandomStream } from "../../numeric/random";
import { factorSeconds, requireEstimable, rescaled, scaleOf } from "../../timeseries/lag-design";
import { systemTriangle } from "../../timeseries/lag-products";
import type { LagChoice, LagRequest } from "../../timeseries/lag-selection";
import { type CausalData, type CausalSystem, causalSystem } from "../../timeseries/series";
import { defineStep, type Runner } from "../../work/task";
import { assumptionWarnings, STATIONARY_REMEDIES } from "../granger/checks";
import { lagsFor } from "../granger/lag-choice";
import { grangerRegression } from "../granger/wald";
import {
  horizonSeconds,
  type HorizonSettings,
  horizonTest,
  type HorizonTest,
  type JointTest,
  requireTestable,
} from "./statistic";

export interface HorizonRequest extends HorizonSettings, LagRequest {
  /** Given for the papers' randomised test. */
  readonly noiseSeed?: number;
  /** Also test the other direction and check the assumptions. */
  readonly thorough: boolean;
}

/** The weight of one lag of a cause in the forecast of an effect, in the data's own units. */
export interface ForecastWeight {
  readonly horizon: number;
  readonly lag: number;
  readonly cause: string;
  readonly effect: string;
  readonly weight: number;
  readonly standardError: number;
}

export interface HorizonResult {
  readonly lagChoice: LagChoice;
  readonly observations: number;
  readonly upTo: readonly JointTest[];
  readonly reverse?: readonly JointTest[];
  readonly weights: readonly ForecastWeight[];
  readonly warnings: readonly string[];
}

/** A constant and no extra lags: augmentation is not justified beyond horizon 1. */
export const STATIONARY_MODEL = { extraLags: 0, deterministic: "constant", covariance: "classical" } as const;

function weightsOf({ series, causes, effects }: CausalSystem, test: HorizonTest, lags: number): ForecastWeight[] {
  const scales = series.map((one) => scaleOf(one, "constant"));
  const pairs = causes.flatMap((cause) => effects.map((effect) => [cause, effect]));
  return indices(test.coefficients.length).map((index) => {
    const [cause, effect] = pairs[index % pairs.length];
    const group = Math.floor(index / pairs.length);
    const unit = scales[effect] / scales[cause];
    return {
      horizon: 1 + Math.floor(group / lags),
      lag: 1 + (group % lags),
      cause: series[cause].name,
      effect: series[effect].name,
      weight: unit * test.coefficients[index],
      standardError: unit * test.standardErrors[index],
    };
  });
}

interface StepInput {
  readonly data: CausalData;
  readonly request: HorizonRequest;
  readonly lagChoice: LagChoice;
}

const horizonStep = defineStep("horizon.test", ({ data, request, lagChoice }: StepInput): HorizonResult => {
  const system = causalSystem(data);
  const { series, rows, causes, effects } = system;
  const { lags } = lagChoice;
  const triangle = systemTriangle(rescaled(series, "constant"), lags, "constant");
  const fitted = { triangle, seriesCount: series.length, observations: rows - lags };
  const noise = (stream: number) =>
    request.noiseSeed === undefined ? undefined : new RandomStream(request.noiseSeed, stream);
  const test = horizonTest({ ...fitted, causes, effects }, request, noise(0));
  const result = { lagChoice, observations: rows - lags, upTo: test.upTo, weights: weightsOf(system, test, lags) };
  if (!request.thorough) return { ...result, warnings: [] };

  const model = { ...STATIONARY_MODEL, lags };
  return {
    ...result,
    reverse: unlessRefused(() => horizonTest({ ...fitted, causes: effects, effects: causes }, request, noise(1)).upTo),
    warnings: [
      ...lagChoice.warnings,
      ...assumptionWarnings(system, grangerRegression(system, model), model, STATIONARY_REMEDIES),
    ],
  };
});

export async function horizonAnalysis(
  data: CausalData,
  request: HorizonRequest,
  runner: Runner,
): Promise<HorizonResult> {
  const { causes, effects, controls } = data;
  const lagChoice = await lagsFor(data, { ...request, ...STATIONARY_MODEL }, runner);
  const { lags } = lagChoice;
  const rows = effects[0].values.length;
  const seriesCount = causes.length + effects.length + controls.length;
  requireEstimable({ ...STATIONARY_MODEL, rows, seriesCount, lags, spare: seriesCount });
  const perHorizon = lags * causes.length * effects.length;
  requireTestable(request, perHorizon);
  const terms = seriesCount * (lags + 1);
  const once = horizonSeconds(terms, perHorizon, request.horizon) + 2e-9 * rows * terms * seriesCount;
  const seconds = request.thorough
    ? 2 * once + factorSeconds(rows, terms) + seriesCount * factorSeconds(rows, 15)
    : once;
  runner.plan(seconds);
  return horizonStep(runner, { data, request, lagChoice }, seconds);
}
