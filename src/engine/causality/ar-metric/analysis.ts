/** The Granger test by the autoregressive metric of Di Iorio and Triacca (2014). */
import { InputError, isInputError, unlessRefused } from "../../errors";
import { chiSquareUpperTail } from "../../numeric/distributions";
import { ljungBox } from "../../timeseries/autocorrelation";
import { requireEstimable, rescaled, scaleOf } from "../../timeseries/lag-design";
import type { LagChoice, LagRequest } from "../../timeseries/lag-selection";
import { type CausalData, causalSystem, reversed, type Series } from "../../timeseries/series";
import { largestRoot } from "../../timeseries/var";
import { chooseVarmaLags, requireVarma, varmaMaxLags, varmaSeconds } from "../../timeseries/varma-fit";
import { grouped, significant } from "../../words";
import { fewestDraws, requireDraws, resamplingPValue } from "../../work/resampling";
import { defineStep, type Runner } from "../../work/task";
import {
  heteroskedasticEffects,
  heteroskedasticityWarning,
  STATIONARY_REMEDIES,
  unitRootWarnings,
} from "../granger/checks";
import { lagsFor } from "../granger/lag-choice";
import { sharedPatternWarnings } from "../granger/shared-patterns";
import { grangerRegression } from "../granger/wald";
import { drawTask, type NullSystem, nullSystem } from "./bootstrap";
import { type Estimate, systemEstimates } from "./estimates";
import { compareModels, type MetricModel, type Statistics } from "./statistics";
import { impliedArma } from "./weights";

export interface MetricSettings extends LagRequest, Partial<Pick<MetricModel, "terms" | "own">> {
  readonly maLags: number;
  readonly bootstrap: "residual" | "stationary";
  readonly blockLength?: number;
  readonly level: number;
  readonly draws: number;
  readonly seed: number;
  /** Also test the other direction and check the assumptions. */
  readonly thorough: boolean;
}

/** A p-value that does not exist, or was not drawn, is NaN. */
export interface MetricTest {
  readonly statistic: number;
  readonly df?: number;
  readonly asymptotic: number;
  readonly bootstrap: number;
}

export interface MetricTests extends Readonly<Record<"distance" | "wald" | "augmented", MetricTest>> {
  /** How many draws could not be fitted, and how many of the rest ended at the bound or did not converge. */
  readonly trouble: { readonly failed: number; readonly atBound: number; readonly unsettled: number };
}

export interface MetricResult {
  readonly lagChoice: LagChoice;
  readonly model: MetricModel;
  readonly blockLength: number;
  readonly observations: number;
  readonly tests: MetricTests;
  readonly reverse?: MetricTests;
  readonly weights: { readonly implied: Float64Array; readonly own: Float64Array };
  readonly impliedModel: ReturnType<typeof impliedArma>;
  readonly estimates: readonly Estimate[];
  readonly warnings: readonly string[];
}

const USUAL_TERMS = 15;
const MOST_STATES = 120;
const EXPLOSIVE_ROOT = 1.02;
const CHECK_LEVEL = 0.01;
const WITHOUT_MA = { ...STATIONARY_REMEDIES, unitRoot: "ma=0 with more lags, or transform=diff or logdiff" };
const MODEL = { extraLags: 0, deterministic: "constant" } as const;

function effectFirst(data: CausalData): Series[] {
  causalSystem(data);
  return [...data.effects, ...data.causes];
}

const orderStep = defineStep("ar-metric.order", ({ data, settings }: { data: CausalData; settings: MetricSettings }) =>
  chooseVarmaLags(rescaled(effectFirst(data), "constant"), settings.maLags, settings),
);

function fitWarnings(data: CausalData, model: MetricModel, { status }: Statistics, system: NullSystem): string[] {
  const warnings: string[] = [];
  const root = largestRoot(system.recursion.slopes);
  if (root > EXPLOSIVE_ROOT) {
    warnings.push(
      `Without the link the fitted system explodes (largest root ${significant(root)}), so the bootstrap is unreliable. Try transform=log or logdiff.`,
    );
  }
  if (status === "at bound" || system.status === "at bound") {
    warnings.push(
      "The moving-average part sits at its bound, which suggests over-differenced data or more terms than the rows support. Try ma=0 with more lags.",
    );
  }
  if (system.status === "unsettled")
    warnings.push("The fit without the link did not converge. Try ma=0 with more lags.");
  const [errors] = system.residuals;
  const fitted = model.lags + model.maLags;
  if (errors.length > 3 * (fitted + 8) && ljungBox(errors, fitted + 8, fitted).pValue < CHECK_LEVEL) {
    warnings.push(
      `The forecast errors of ${data.effects[0].name} are still autocorrelated, which can fake a link. Try more lags.`,
    );
  }
  const roles = causalSystem(data);
  // The distance copes with unit roots, but the Wald test, which leads when there are moving-average terms, does not.
  if (model.maLags > 0) warnings.push(...unitRootWarnings(roles.series, "constant", WITHOUT_MA));
  warnings.push(...sharedPatternWarnings(roles));
  const uneven = unlessRefused(() =>
    heteroskedasticEffects(roles, grangerRegression(roles, { ...MODEL, lags: model.lags })),
  );
  if (uneven?.length) warnings.push(heteroskedasticityWarning(uneven, STATIONARY_REMEDIES.variance));
  return warnings;
}

const fitStep = defineStep("ar-metric.fit", ({ data, model }: { data: CausalData; model: MetricModel }) => {
  const given = effectFirst(data);
  const series = rescaled(given, "constant");
  const { system: fitted, implied, own, ...observed } = compareModels(series, model);
  if (observed.status === "unsettled") {
    throw new InputError("The fit with moving-average terms did not converge. Use ma=0 with more lags.");
  }
  const system = nullSystem(series, model);
  const arma = impliedArma(fitted);
  return {
    series,
    system,
    observed,
    weights: { implied, own },
    impliedModel: { ...arma, variance: arma.variance * scaleOf(given[0], "constant") ** 2 },
    estimates: systemEstimates(given, model),
    warnings: fitWarnings(data, model, observed, system),
  };
});

function summarise(
  observed: Statistics,
  draws: readonly (Statistics | undefined)[],
  df: number,
  level: number,
): MetricTests {
  const fitted = draws.filter((draw) => draw !== undefined);
  if (draws.length > 0 && fitted.length < Math.max(fewestDraws(level), draws.length / 2)) {
    throw new InputError(
      `Only ${grouped(fitted.length)} of the ${grouped(draws.length)} simulated samples could be fitted. Use more draws or a smaller model, or transform=logdiff if the series explode.`,
    );
  }
  const bootstrapped = (name: "distance" | "wald" | "augmented") => {
    const values = fitted.map((draw) => draw[name]).filter(Number.isFinite);
    const statistic = observed[name];
    return { statistic, bootstrap: values.length > 0 && statistic >= 0 ? resamplingPValue(statistic, values) : NaN };
  };
  const waldTest = (name: "wald" | "augmented") => ({
    ...bootstrapped(name),
    df,
    asymptotic: observed[name] >= 0 ? chiSquareUpperTail(observed[name], df) : NaN,
  });
  const ending = (status: Statistics["status"]) => fitted.filter((draw) => draw.status === status).length;
  return {
    distance: { ...bootstrapped("distance"), asymptotic: NaN },
    wald: waldTest("wald"),
    augmented: waldTest("augmented"),
    trouble: { failed: draws.length - fitted.length, atBound: ending("at bound"), unsettled: ending("unsettled") },
  };
}

function modelFor(rows: number, count: number, lags: number, settings: MetricSettings): MetricModel {
  const { maLags, terms = Math.max(USUAL_TERMS, lags + maLags), own = maLags > 0 ? "block" : "refit" } = settings;
  requireEstimable({ ...MODEL, rows, seriesCount: count, lags, spare: count });
  if (maLags > 0) requireVarma(rows, count, { lags, maLags });
  if (count * lags > MOST_STATES) {
    throw new InputError(
      `${count} series with ${lags} lags are too many: series times lags may be at most ${MOST_STATES}. Use fewer.`,
    );
  }
  if (terms < lags + maLags) {
    throw new InputError(
      `${terms} weights cannot describe a model of order ${lags + maLags}. Use terms=${lags + maLags} or more.`,
    );
  }
  return { lags, maLags, terms, own };
}

function drawSeconds(rows: number, count: number, model: MetricModel): number {
  const states = count * Math.max(model.lags, model.maLags);
  const filter = 4e-5 + 1e-7 * states ** 3 + 3e-9 * model.terms * states * count;
  if (model.maLags === 0) return filter + 3e-5 + rows * (1e-7 + 6e-9 * count * (states + 2 * count));
  return filter + varmaSeconds(rows, count, model) + (model.own === "refit" ? varmaSeconds(rows, 1, model) : 0);
}

async function chooseOrder(data: CausalData, settings: MetricSettings, runner: Runner): Promise<LagChoice> {
  const { maLags } = settings;
  if (maLags === 0 || typeof settings.lags === "number") return lagsFor(data, { ...settings, ...MODEL }, runner);
  const [rows, count] = [data.effects[0].values.length, 1 + data.causes.length];
  const lags = varmaMaxLags(rows, count, maLags, settings);
  requireVarma(rows, count, { lags, maLags });
  return orderStep(runner, { data, settings }, lags * varmaSeconds(rows, count, { lags, maLags }));
}

/** `data` has one effect and no controls. */
export async function metricAnalysis(
  data: CausalData,
  settings: MetricSettings,
  runner: Runner,
): Promise<MetricResult> {
  const { draws, level, seed } = settings;
  if (draws > 0) requireDraws(draws, Math.min(level, 0.05));
  const [rows, count] = [data.effects[0].values.length, 1 + data.causes.length];
  const lagChoice = await chooseOrder(data, settings, runner);
  const model = modelFor(rows, count, lagChoice.lags, settings);
  const blockLength = settings.bootstrap === "residual" ? 1 : (settings.blockLength ?? 1.75 * Math.cbrt(rows));
  if (blockLength > rows / 2) {
    throw new InputError(
      `Blocks of ${significant(blockLength)} rows leave too little to reshuffle. Use block=${Math.ceil(Math.cbrt(rows))}.`,
    );
  }
  const once = drawSeconds(rows, count, model);
  const [fitSeconds, seconds] = [4 * once, draws * once];
  const bothWays = settings.thorough && count === 2;
  runner.plan((bothWays ? 2 : 1) * (fitSeconds + seconds));

  const testOf = async (direction: CausalData) => {
    const { series, system, observed, ...fit } = await fitStep(runner, { data: direction, model }, fitSeconds);
    const input = { series, system, model, blockLength, seed };
    const drawn = await runner.run({ task: drawTask, input, count: draws, seconds });
    return { ...fit, tests: summarise(observed, drawn, (count - 1) * (model.lags + model.maLags), level) };
  };
  const forward = await testOf(data);
  const warnings = [...lagChoice.warnings, ...forward.warnings];
  let reverse: MetricTests | undefined;
  try {
    if (bothWays) reverse = (await testOf(reversed(data))).tests;
  } catch (error) {
    if (!isInputError(error)) throw error;
    warnings.push(`The other direction could not be tested. ${error.message}`);
  }
  return { ...forward, lagChoice, model, blockLength, observations: rows - model.lags, reverse, warnings };
}
