/** Intervals and p-values for any number of directions of one VAR, all from the same draws. */
import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import { normalQuantile } from "../../numeric/distributions";
import { sum } from "../../numeric/summary";
import { counted, grouped } from "../../words";
import { requireDraws } from "../../work/resampling";
import { defineStep, type Runner } from "../../work/task";
import { heteroskedasticEffects, heteroskedasticityWarning } from "../granger/checks";
import { grangerRegression } from "../granger/wald";
import type { DrawInput, Scheme } from "./bootstrap";
import { deltaDirections, deltaStandardErrors } from "./delta";
import type { DirectionEstimate, Estimate, EstimationSettings } from "./estimation";
import { finiteSampleTerm, noiseFloor } from "./measures";
import { evaluationSeconds, type Rounds, roundSeconds, runRounds } from "./rounds";
import { type BootstrapInterval, type BootstrapSummary, type Interval, summaryStep } from "./summaries";

export interface InferenceSettings extends EstimationSettings {
  /** Absent when only the measures are wanted. */
  readonly interval?: BootstrapInterval | "delta";
  readonly scheme: Scheme;
  readonly level: number;
  readonly draws: number;
  readonly seed: number;
  readonly kilian?: boolean;
  readonly finiteSample?: boolean;
  /** Draw the first direction's instantaneous measure too. In the rounds it follows the directions. */
  readonly instantaneous?: boolean;
}

export interface DirectionMeasures {
  readonly measures: readonly number[];
  readonly noiseFloor: number;
  readonly bootstrap?: BootstrapSummary;
  readonly intervals?: readonly Interval[];
  readonly standardErrors?: readonly number[];
  /** The bootstrap samples whose fitted model was not stable. */
  readonly explosiveDraws?: number;
}

export interface Inference {
  /** One per direction of the estimate. */
  readonly links: readonly DirectionMeasures[];
  readonly warnings: readonly string[];
  readonly rounds?: Rounds;
}

/** Directions times horizons times draws. Each costs 16 bytes. */
const MOST_DRAWN_MEASURES = 12_000_000;
/** Enough to keep the workers busy, without copying all the draws at once. */
const LINKS_AT_ONCE = 4;
/** Of the draws. A few explosive ones are usual with many lags, and leave the intervals as they are. */
const MANY_EXPLOSIVE = 0.025;

export function requireInferenceSettings({ interval, estimator, kilian, draws, level }: InferenceSettings): void {
  if (estimator === "refit" && (interval === "delta" || kilian)) {
    throw new InputError(
      `${kilian ? "kilian=yes" : "interval=delta"} exists for estimator=implied only. Leave one of the two out.`,
    );
  }
  if (interval && draws > 0) requireDraws(draws, level, 2);
}

const heteroskedasticStep = defineStep("measure.heteroskedastic", ({ series, fit, directions }: DrawInput) => {
  const model = { lags: fit.lags, extraLags: 0, deterministic: "constant" } as const;
  const causeSets = new Map(directions.map(({ causes }) => [causes.join(), causes]));
  const names = [...causeSets].flatMap(([key, causes]) => {
    const effects = directions.flatMap((direction) => (direction.causes.join() === key ? direction.effects : []));
    const system = { series, causes, effects, rows: fit.sampleRows };
    return heteroskedasticEffects(system, grangerRegression(system, model));
  });
  return [...new Set(names)];
});

/** The work for the first `wanted` directions. An unstable model gets none. */
function workOf(estimate: Estimate, wanted: number, settings: InferenceSettings) {
  const { series, fit, largestRoot } = estimate;
  const { interval, estimator, scheme, seed, horizons, instantaneous } = settings;
  const directions = interval && largestRoot < 1 ? estimate.directions.slice(0, wanted) : [];
  const count = directions.length > 0 ? settings.draws : 0;
  if (count * directions.length * horizons > MOST_DRAWN_MEASURES) {
    throw new InputError(
      `${counted(directions.length, "link")} at ${horizons} horizons leave memory for ${grouped(Math.floor(MOST_DRAWN_MEASURES / (directions.length * horizons)))} draws. Use fewer draws, horizons or series.`,
    );
  }
  const input: DrawInput = {
    series,
    fit,
    directions,
    estimator,
    scheme,
    seed,
    instantaneous,
    keepSlopes: settings.kilian,
  };
  const deltaSeconds = directions.map((direction) =>
    interval === "delta" ? 3 * deltaDirections(fit) * evaluationSeconds(fit, [direction], horizons) : 0,
  );
  return { input, count, deltaSeconds };
}

export function inferenceSeconds(estimate: Estimate, wanted: number, settings: InferenceSettings): number {
  const { input, count, deltaSeconds } = workOf(estimate, wanted, settings);
  return sum(deltaSeconds) + (count > 0 ? roundSeconds(input, count).total : 0);
}

/** Every direction gets its measures, and the first `wanted` their intervals and p-values. */
export async function inferMeasures(
  estimate: Estimate,
  wanted: number,
  settings: InferenceSettings,
  runner: Runner,
): Promise<Inference> {
  const { series, fit } = estimate;
  const { interval, level, horizons } = settings;
  const { input, count, deltaSeconds } = workOf(estimate, wanted, settings);
  const rounds = count > 0 ? await runRounds(input, count, runner) : undefined;
  let failed = 0;

  const linkOf = async (direction: DirectionEstimate, index: number): Promise<DirectionMeasures> => {
    const term = settings.finiteSample ? finiteSampleTerm(fit.sampleRows, fit.lags, series.length, direction) : 0;
    const measures = direction.measures.map((measure) => measure + term);
    const point = {
      measures,
      explosiveDraws: rounds?.explosive,
      noiseFloor: noiseFloor(fit.sampleRows - fit.lags, fit.lags, series.length, direction) + term,
    };
    if (!interval || index >= input.directions.length) return point;

    const kind = interval === "delta" ? "corrected" : interval;
    const drawn = rounds && { underNull: rounds.underNull(index), draws: rounds.drawsOf(index) };
    const summary = drawn && (await summaryStep(runner, { ...drawn, implied: direction.implied, kind, level }));
    failed = Math.max(failed, summary?.failed ?? 0);
    if (interval !== "delta") {
      // A shifted interval has had its bias taken off already.
      const shift = kind === "raw" ? term : 0;
      const intervals = summary?.intervals.map(([lower, upper]): Interval => [lower + shift, upper + shift]);
      return { ...point, bootstrap: summary?.bootstrap, intervals };
    }
    const standardErrors = await deltaStandardErrors({ fit, direction, horizons }, runner, deltaSeconds[index]);
    const intervals = measures.map((measure, step): Interval => {
      const reach = -normalQuantile(level / 2) * standardErrors[step];
      return [Math.max(measure - reach, 0), Math.max(measure + reach, 0)];
    });
    return { ...point, bootstrap: summary?.bootstrap, standardErrors, intervals };
  };
  const links = new Array<DirectionMeasures>(estimate.directions.length);
  let next = 0;
  const workThrough = async () => {
    for (let index = next++; index < links.length; index = next++)
      links[index] = await linkOf(estimate.directions[index], index);
  };
  await Promise.all(indices(LINKS_AT_ONCE).map(workThrough));

  const heteroskedastic = rounds && input.scheme === "residual" ? await heteroskedasticStep(runner, input) : [];
  const samples = (number: number) => `${counted(number, "bootstrap sample")} of ${count}`;
  const warnings = [
    ...(heteroskedastic.length > 0 ? [heteroskedasticityWarning(heteroskedastic, "bootstrap=fixed")] : []),
    ...(failed > 0 ? [`${samples(failed)} failed and were left out.`] : []),
    ...(rounds && rounds.explosive > MANY_EXPLOSIVE * count
      ? [`${samples(rounds.explosive)} gave an explosive model, so the intervals are rough. Try fewer lags.`]
      : []),
  ];
  return { links, warnings, rounds };
}
