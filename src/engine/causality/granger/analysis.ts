import { isInputError, unlessRefused } from "../../errors";
import { indices } from "../../numeric/arrays";
import { sum } from "../../numeric/summary";
import { factorSeconds, MOST_REGRESSORS, regressorCount } from "../../timeseries/lag-design";
import type { LagChoice, LagRequest } from "../../timeseries/lag-selection";
import { type CausalData, type CausalSystem, causalSystem, reversed } from "../../timeseries/series";
import { defineStep, type Runner } from "../../work/task";
import { assumptionWarnings } from "./checks";
import { defaultMaxLags, lagsFor } from "./lag-choice";
import { coefficientSums, grangerRegression, type WaldSettings, type WaldTest, waldTest } from "./wald";

export interface GrangerSettings extends Omit<WaldSettings, "lags">, LagRequest {
  /** Also test the other direction, try other lags and check the assumptions. */
  readonly thorough: boolean;
}

export interface GrangerResult {
  readonly lagChoice: LagChoice;
  readonly test: WaldTest;
  /** One per cause, for the first effect. */
  readonly coefficientSums: readonly number[];
  readonly reverse?: WaldTest;
  /** If a classical test passes every check: with the HC3 covariance, which a few extreme rows cannot sway. */
  readonly robustPValue?: number;
  readonly byLag: readonly { readonly lags: number; readonly test: WaldTest; readonly reverse?: WaldTest }[];
  readonly warnings: readonly string[];
}

const LAGS_COMPARED = 8;
/** With more coefficients the robust test is slow, and too weak to be a check. */
const MOST_RECHECKED = 12;

function sizeOf({ causes, effects, controls }: CausalData) {
  return { rows: effects[0].values.length, seriesCount: causes.length + effects.length + controls.length };
}

/** The chosen number of lags and its neighbours, as far as the sample supports them. */
function lagsToCompare(lags: number, affordable: number): number[] {
  const first = Math.max(1, lags - LAGS_COMPARED / 2);
  return indices(LAGS_COMPARED, first).filter((candidate) => candidate <= Math.max(lags, affordable));
}

interface TestInput {
  readonly data: CausalData;
  readonly settings: GrangerSettings;
  readonly lagChoice: LagChoice;
}

function testAll({ data, settings, lagChoice }: TestInput): GrangerResult {
  const system = causalSystem(data);
  const chosen = { ...settings, lags: lagChoice.lags };
  const regression = grangerRegression(system, chosen);
  const test = waldTest(system, regression, chosen);
  const headline = { lagChoice, test, coefficientSums: coefficientSums(system, regression, chosen) };
  if (!settings.thorough) return { ...headline, byLag: [], warnings: [] };

  const opposite = causalSystem(reversed(data));
  const testAt = (direction: CausalSystem, lags: number) =>
    waldTest(direction, grangerRegression(direction, { ...settings, lags }), { ...settings, lags });
  const faults = assumptionWarnings(system, regression, chosen);
  const warnings = [...lagChoice.warnings, ...faults];
  let reverse: WaldTest | undefined;
  try {
    reverse = testAt(opposite, chosen.lags);
  } catch (error) {
    if (!isInputError(error)) throw error;
    warnings.push(`The other direction could not be tested. ${error.message}`);
  }
  const byLag = lagsToCompare(chosen.lags, defaultMaxLags(sizeOf(data), settings)).flatMap((lags) => {
    if (lags === chosen.lags) return [{ lags, test, reverse }];
    const other = unlessRefused(() => testAt(system, lags));
    return other ? [{ lags, test: other, reverse: unlessRefused(() => testAt(opposite, lags)) }] : [];
  });
  const robust =
    faults.length === 0 && settings.covariance === "classical" && test.restrictions <= MOST_RECHECKED
      ? unlessRefused(() => waldTest(system, regression, { ...chosen, covariance: "hc3" }))
      : undefined;
  return { ...headline, reverse, robustPValue: robust?.pValue, byLag, warnings };
}

const testStep = defineStep("granger.test", testAll, { predictable: true });

/** The checks of the assumptions cost about as much as one regression of this many terms for each series. */
const CHECK_TERMS = 20;

function testSeconds(data: CausalData, settings: GrangerSettings, chosenLags: number): number {
  const { rows, seriesCount } = sizeOf(data);
  const secondsAt = (lags: number) => {
    const regressors = regressorCount(seriesCount, lags + settings.extraLags, settings.deterministic);
    const robustScores = settings.covariance === "classical" ? 0 : lags * data.causes.length * data.effects.length;
    return sum([regressors, robustScores].map((terms) => factorSeconds(rows, Math.min(terms, MOST_REGRESSORS))));
  };
  if (!settings.thorough) return secondsAt(chosenLags);
  const oneDirection = sum(lagsToCompare(chosenLags, defaultMaxLags(sizeOf(data), settings)).map(secondsAt));
  return 2 * oneDirection + seriesCount * factorSeconds(rows, CHECK_TERMS);
}

/** The Granger (1969) test of whether the causes' past improves a linear forecast of the effects. */
export async function grangerAnalysis(
  data: CausalData,
  settings: GrangerSettings,
  runner: Runner,
): Promise<GrangerResult> {
  const lagChoice = await lagsFor(data, settings, runner);
  const seconds = testSeconds(data, settings, lagChoice.lags);
  runner.plan(seconds);
  return testStep(runner, { data, settings, lagChoice }, seconds);
}
