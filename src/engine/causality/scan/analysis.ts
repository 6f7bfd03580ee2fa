/** Looks for a link of every kind, with one allowance for all the looking. */
import { isInputError, unlessRefused } from "../../errors";
import { indexOfLargest } from "../../numeric/arrays";
import { holm } from "../../numeric/multiple-testing";
import type { LagRequest } from "../../timeseries/lag-selection";
import type { Series } from "../../timeseries/series";
import { fewestDraws, requireDraws } from "../../work/resampling";
import { defineStep, type Runner, withoutPlan } from "../../work/task";
import { distributionAnalysis } from "../distribution/analysis";
import { estimateSystem } from "../measure/estimation";
import { quantileAnalysis } from "../quantile/analysis";
import { pValuesOf } from "../quantile/curve";
import { shiftsFor } from "../quantile/statistic";
import { extremesStep, TAIL } from "./extremes";
import { type Evidence, kindsOf } from "./kinds";
import { type Lens, LENSES } from "./lenses";
import { type Preparation, preparationStep } from "./preparation";
import { type Regression, regressionStep } from "./regression";
import { FEWEST_ROWS_FOR_STRETCHES, scanStretches, stretchSeconds } from "./stretches";

export interface ScanSettings extends LagRequest {
  readonly level: number;
  readonly draws: number;
  readonly seed: number;
  readonly bothDirections: boolean;
}

export interface DirectionScan extends Evidence, Pick<Regression, "firstRow" | "response" | "far" | "warnings"> {
  /** Of each lens alone. */
  readonly pValues: Partial<Record<Lens, number>>;
  /** The smallest adjusted p-value: the test of no link of any kind. */
  readonly pValue: number;
  readonly kinds: readonly Lens[];
  /** By horizon, the share of the effect's forecast error variance that a straight-line link removes. */
  readonly shares?: readonly number[];
}

export interface ScanResult extends Preparation {
  readonly forward: DirectionScan;
  readonly reverse?: DirectionScan;
}

/** The quantile test is the slow lens, and gains nothing from more shifts than these unless the level needs them. */
const USUAL_SHIFTS = 399;
/** Weighs lags 1 to 4. */
const NEAR_LAGS = { kernel: "bartlett", bandwidth: 5 } as const;
const HORIZONS = 12;

const shiftCount = ({ draws, level }: ScanSettings) =>
  Math.min(draws, Math.max(USUAL_SHIFTS, fewestDraws(level / LENSES.length)));

/** A lens that cannot take these data, as when ties leave a tail empty, is left out with a warning. */
async function unlessUnfit<Result>(lens: string, warnings: string[], test: () => Promise<Result>) {
  try {
    return await test();
  } catch (error) {
    if (!isInputError(error)) throw error;
    warnings.push(`The test ${lens} is left out. ${error.message}`);
  }
}

async function quantileLens(cause: Series, effect: Series, settings: ScanSettings, runner: Runner) {
  const { level } = settings;
  const draws = shiftCount(settings);
  if (shiftsFor(effect.values.length - 1, draws).length < fewestDraws(level / LENSES.length)) return undefined;
  const aligned = { ...cause, values: cause.values.slice(-effect.values.length) };
  const asked = { ownLags: 1, causeLags: 1, moment: "level", level, draws, thorough: false } as const;
  const result = await quantileAnalysis(aligned, effect, asked, runner);
  return { quantiles: result.quantiles, ...pValuesOf(result) };
}

async function extremeLenses({ directions, calmed }: Regression, { draws, seed }: ScanSettings, runner: Runner) {
  if (!calmed) return undefined;
  const lenses = ["variance" as const, [0, TAIL], [1 - TAIL, 1]];
  const settings = { ...NEAR_LAGS, lenses, draws, seed, filter: { kind: "none" } } as const;
  const { byLens } = await distributionAnalysis(
    [calmed.surprises, calmed.errors],
    [{ cause: 0, effect: 1 }],
    settings,
    runner,
  );
  const links = byLens.map(({ links: [link] }) => link);
  const { profile } = links[indexOfLargest(links.map(({ statistic }) => statistic))];
  const lag = 1 + indexOfLargest(profile.subarray(1, NEAR_LAGS.bandwidth));
  const [variance, left, right] = links.map(({ pValue }) => pValue);
  return { pValues: { variance, left, right }, extremes: await extremesStep(runner, { directions, calmed, lag }) };
}

const sharesStep = defineStep("scan.shares", ({ cause, effect, model }: Preparation) => {
  const rows = Math.min(cause.steady.values.length, effect.steady.values.length);
  const series = [cause, effect].map(({ steady }) => ({ ...steady, values: steady.values.slice(-rows) }));
  const settings = { lags: model.lags, horizons: HORIZONS + model.lags, estimator: "implied" } as const;
  const estimate = unlessRefused(() =>
    estimateSystem({ series, directions: [{ causes: [0], effects: [1] }], settings }),
  );
  return estimate?.directions[0].measures.map((measure) => -Math.expm1(-measure));
});

async function scanDirection(preparation: Preparation, settings: ScanSettings, runner: Runner): Promise<DirectionScan> {
  const { level, draws, seed } = settings;
  const regression = await regressionStep(runner, preparation);
  const { firstRow, response, far, calmed, errors } = regression;
  const refusals: [string[], string[]] = [[], []];
  const [stretches, quantiles, inExtremes] =
    draws === 0
      ? []
      : await Promise.all([
          errors.length < FEWEST_ROWS_FOR_STRETCHES ? undefined : scanStretches(regression, draws, seed, runner),
          calmed &&
            unlessUnfit("in quantiles", refusals[0], () =>
              quantileLens(preparation.cause.steady, calmed.ownErrors, settings, runner),
            ),
          unlessUnfit("in volatility and the tails", refusals[1], () => extremeLenses(regression, settings, runner)),
        ]);
  const pValues = {
    mean: regression.pValue,
    time: stretches?.pValue,
    horizon: far?.pValue,
    quantiles: quantiles?.joint,
    ...inExtremes?.pValues,
  };
  const used = LENSES.filter((lens) => pValues[lens] !== undefined);
  const allowed = holm(used.map((lens) => pValues[lens] ?? NaN));
  const adjusted = Object.fromEntries(used.map((lens, index) => [lens, allowed[index]]));
  const evidence = { adjusted, stretches, quantiles, extremes: inExtremes?.extremes };
  const kinds = kindsOf(evidence, level);
  return {
    ...evidence,
    firstRow,
    response,
    far,
    pValues,
    pValue: Math.min(...allowed),
    kinds,
    shares: kinds.includes("mean") ? await sharesStep(runner, preparation) : undefined,
    warnings: [...regression.warnings, ...refusals.flat()],
  };
}

function directionSeconds(rows: number, lags: number, settings: ScanSettings): number {
  const { draws } = settings;
  return (
    2e-5 * rows + stretchSeconds(rows, lags, draws) + 7e-8 * rows * draws + shiftCount(settings) * (6e-5 + 3e-7 * rows)
  );
}

export async function scanAnalysis(
  cause: Series,
  effect: Series,
  settings: ScanSettings,
  runner: Runner,
): Promise<ScanResult> {
  if (settings.draws > 0) requireDraws(settings.draws, settings.level, LENSES.length);
  const preparation = await preparationStep(runner, { cause, effect, request: settings });
  const opposite = { ...preparation, cause: preparation.effect, effect: preparation.cause };
  const directions = settings.bothDirections ? [preparation, opposite] : [preparation];
  runner.plan(directions.length * directionSeconds(cause.values.length, preparation.model.lags, settings));
  const [forward, reverse] = await Promise.all(
    directions.map((one) => scanDirection(one, settings, withoutPlan(runner))),
  );
  return { ...preparation, forward, reverse };
}
