/** The Granger test for every ordered pair of several series. */
import { InputError } from "../../errors";
import { dot, indices, pairsOf } from "../../numeric/arrays";
import { rowOf } from "../../numeric/dense";
import { fUpperTail } from "../../numeric/distributions";
import { residualProducts } from "../../numeric/least-squares";
import { benjaminiHochberg, holm } from "../../numeric/multiple-testing";
import {
  factorSeconds,
  MOST_REGRESSORS,
  regressorCount,
  requireEstimable,
  rescaled,
  rowsNeeded,
} from "../../timeseries/lag-design";
import { triangleSource } from "../../timeseries/lag-products";
import type { LagChoice } from "../../timeseries/lag-selection";
import { neweyWestLags } from "../../timeseries/long-run-variance";
import { type CausalSystem, causalSystem, type Series } from "../../timeseries/series";
import { counted } from "../../words";
import { defineStep, defineTask, type Runner } from "../../work/task";
import type { GrangerSettings } from "./analysis";
import {
  assumptionWarnings,
  heteroskedasticEffects,
  heteroskedasticityWarning,
  patternWarnings,
  WALD_REMEDIES,
} from "./checks";
import { chooseSystemLags, defaultMaxLags, lagsFor } from "./lag-choice";
import { grangerRegression, grangerTerms, robustWald, type WaldSettings, waldTest } from "./wald";

export interface MatrixSettings extends GrangerSettings {
  /** Whether each pair is tested given the past of all the other series, or on its own. */
  readonly conditional: boolean;
  readonly level: number;
}

interface PairTest {
  readonly cause: number;
  readonly effect: number;
  readonly lags: number;
  readonly f: number;
  readonly pValue: number;
}

export interface Link extends PairTest {
  readonly holm: number;
  readonly falseDiscovery: number;
}

export interface MatrixResult {
  readonly links: readonly Link[];
  /** Absent when each pair chose its own lags. */
  readonly lagChoice?: LagChoice;
  /** The fewest that any pair used. */
  readonly observations: number;
  readonly warnings: readonly string[];
}

interface Input<Settings> {
  readonly series: readonly Series[];
  readonly settings: Settings;
}

function systemOf(series: readonly Series[], causes: readonly number[], effects: readonly number[]): CausalSystem {
  return { series, causes, effects, rows: series[0].values.length };
}

function wholeSystem(series: readonly Series[]): CausalSystem {
  return causalSystem({ causes: [], effects: series, controls: [] });
}

/** An item is one cause against every other series: they share their regressors, so one factorisation serves all. */
const conditionalTask = defineTask("granger.matrix", ({ series, settings }: Input<WaldSettings>, first, end) => {
  const { lags, extraLags, deterministic, covariance } = settings;
  const { rows } = wholeSystem(series);
  requireEstimable({ ...settings, rows, seriesCount: series.length, spare: series.length });
  const observations = rows - lags - extraLags;
  const regressors = regressorCount(series.length, lags + extraLags, deterministic);
  const residualDf = observations - regressors;
  const triangleOf = triangleSource(rescaled(series, deterministic), lags + extraLags, deterministic);

  return indices(end - first, first).map((cause) => {
    const effects = indices(series.length).filter((position) => position !== cause);
    const system = systemOf(series, [cause], effects);
    const regression = covariance === "classical" ? undefined : grangerRegression(system, settings);
    const triangle = regression?.triangle ?? triangleOf(grangerTerms(system, settings).terms);
    return effects.map((effect, index): PairTest => {
      const responses = [regressors + index];
      const coordinates = rowOf(triangle, responses[0]).subarray(regressors - lags, regressors);
      const hacLags = settings.hacLags ?? neweyWestLags(observations);
      const wald = regression
        ? robustWald({ ...regression, responses }, coordinates, covariance, hacLags)
        : (residualDf * dot(coordinates, coordinates)) / residualProducts(triangle, responses, regressors).values[0];
      return { cause, effect, lags, f: wald / lags, pValue: fUpperTail(wald / lags, lags, residualDf) };
    });
  });
});

const conditionalChecks = defineStep("granger.matrix-checks", ({ series, settings }: Input<WaldSettings>) => {
  const all = indices(series.length);
  const system = systemOf(series, all, all);
  return assumptionWarnings(system, grangerRegression(system, settings), settings);
});

const pairTask = defineTask("granger.pairs", ({ series, settings }: Input<MatrixSettings>, first, end) =>
  pairsOf(series.length)
    .slice(first, end)
    .map((pair) => {
      const both = wholeSystem(pair.map((position) => series[position])).series;
      const { lags, search } = chooseSystemLags(both, settings);
      const model = { ...settings, lags };
      return [0, 1].map((from) => {
        const system = systemOf(both, [from], [1 - from]);
        const regression = grangerRegression(system, model);
        const { f, pValue } = waldTest(system, regression, model);
        const checked = settings.thorough && settings.covariance === "classical" && pValue <= settings.level;
        return {
          test: { cause: pair[from], effect: pair[1 - from], lags, f, pValue },
          capped: lags === search?.maxLags,
          heteroskedastic: checked ? heteroskedasticEffects(system, regression) : [],
        };
      });
    }),
);

const pairChecks = defineStep("granger.pair-checks", ({ series, settings }: Input<MatrixSettings>) => {
  const all = indices(series.length);
  return patternWarnings(systemOf(series, all, all), settings, WALD_REMEDIES);
});

async function conditionalTests(series: readonly Series[], request: MatrixSettings, runner: Runner) {
  const smallest = { ...request, lags: 1, seriesCount: series.length, spare: series.length };
  if (series.length > 2 && series[0].values.length < rowsNeeded(smallest)) {
    throw new InputError(
      `Too few rows: one model of ${series.length} series needs at least ${rowsNeeded(smallest)}. Add rows, or use conditional=no to test each pair alone.`,
    );
  }
  const lagChoice = await lagsFor({ causes: [], effects: series, controls: [] }, request, runner);
  const settings = { ...request, lags: lagChoice.lags };
  const count = series.length;
  const rows = series[0].values.length;
  const fitted = settings.lags + settings.extraLags;
  const terms = Math.min(regressorCount(count, fitted, settings.deterministic), MOST_REGRESSORS) + count;
  const regression = factorSeconds(rows, terms);
  const perCause = settings.covariance === "classical" ? 3e-10 * terms ** 3 : 2 * regression;
  const seconds = count * (perCause + 1e-9 * rows * terms);
  const checkSeconds = settings.thorough ? regression + count * factorSeconds(rows, 15) : 0;
  runner.plan(seconds + checkSeconds);
  const input = { series, settings };
  const tests = (await runner.run({ task: conditionalTask, input, count, seconds })).flat();
  const warnings = settings.thorough ? await conditionalChecks(runner, input, checkSeconds) : [];
  return { tests, lagChoice, warnings: [...lagChoice.warnings, ...warnings] };
}

async function pairwiseTests(series: readonly Series[], settings: MatrixSettings, runner: Runner) {
  const rows = series[0].values.length;
  const count = pairsOf(series.length).length;
  const fixed = typeof settings.lags === "number" ? settings.lags : undefined;
  const typicalLags = fixed ?? (settings.maxLags ?? defaultMaxLags({ rows, seriesCount: 2 }, settings)) / 3;
  const terms = 2 * (typicalLags + settings.extraLags + 2);
  const seconds = count * (2e-4 + 3 * factorSeconds(rows, terms));
  runner.plan(seconds);
  const input = { series, settings };
  const found = (await runner.run({ task: pairTask, input, count, seconds })).flat();
  const heteroskedastic = [...new Set(found.flatMap((pair) => pair.heteroskedastic))];
  const capped = found.filter((pair) => pair.capped).length / 2;
  const warnings = settings.thorough ? await pairChecks(runner, input) : [];
  if (heteroskedastic.length > 0) warnings.push(heteroskedasticityWarning(heteroskedastic, WALD_REMEDIES.variance));
  if (capped > 0) {
    warnings.push(
      `For ${counted(capped, "pair")} the lag search stopped at its cap. If the rows allow, raise max_lags.`,
    );
  }
  if (fixed === undefined && found.some(({ test }) => test.lags > 1 && test.pValue <= settings.level / count)) {
    warnings.push(
      "Each pair chose its own lags, which flatters the smallest p-values a little. Check that a link also stands with one number of lags for all.",
    );
  }
  const lagChoice = fixed === undefined ? undefined : { lags: fixed, warnings: [] };
  return { tests: found.map(({ test }) => test), lagChoice, warnings };
}

export async function grangerMatrixAnalysis(
  series: readonly Series[],
  settings: MatrixSettings,
  runner: Runner,
): Promise<MatrixResult> {
  const testAll = settings.conditional ? conditionalTests : pairwiseTests;
  const { tests, lagChoice, warnings } = await testAll(series, settings, runner);
  const pValues = tests.map(({ pValue }) => pValue);
  const [strict, lenient] = [holm(pValues), benjaminiHochberg(pValues)];
  return {
    links: tests.map((test, index) => ({ ...test, holm: strict[index], falseDiscovery: lenient[index] })),
    lagChoice,
    observations: series[0].values.length - Math.max(...tests.map(({ lags }) => lags)) - settings.extraLags,
    warnings,
  };
}
