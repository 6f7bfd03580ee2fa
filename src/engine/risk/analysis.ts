/** Tomorrow's risk by one model, and the out-of-sample record of several. */
import { InputError, isInputError } from "../errors";
import { sum } from "../numeric/summary";
import { priceLevelWarnings } from "../timeseries/autocorrelation";
import { requireVariation, type Series } from "../timeseries/series";
import { counted, grouped, percent } from "../words";
import { defineStep, type Runner } from "../work/task";
import { assess, type Assessment, type Levels, shortRecordWarnings } from "./assessment";
import { type Backtest, backtest, quantileScores } from "./backtest";
import { compareModels, type Comparison } from "./comparison";
import type { RowForecast, Schedule } from "./forecaster";
import type { Risk } from "./measures";
import type { FitSummary, Past } from "./model";
import { portfolioReturns, weightWarnings } from "./portfolio";
import { type LoadedModel, loadRiskModel, RISK_MODELS, type RiskModelName } from "./registry";

/** Reported beside the user's own level. Those above a half are for gains, which are a short position's losses. */
export const LOSS_LEVELS = [0.1, 0.05, 0.025, 0.01];
export const CHECKED_LEVELS = [0.01, 0.05, 0.1, 0.9, 0.95, 0.99];

const FEWEST_ROWS = 30;
const USUAL_WINDOW = 500;

function requireWindow(returns: Series, window: number): void {
  if (window < FEWEST_ROWS)
    throw new InputError(`Too few rows: a risk model needs at least ${FEWEST_ROWS} to learn from, and has ${window}.`);
  requireVariation([returns]);
}

function dataWarnings(data: Past, window: number, level: number): string[] {
  const thin = `A window of ${grouped(window)} rows holds few losses beyond the ${percent(1 - level, 6)} VaR, so the figures rest on the model's assumptions or on a handful of rows.`;
  return [
    ...priceLevelWarnings(data.assets).slice(0, 3),
    ...weightWarnings(data),
    ...(window * level < 5 ? [thin] : []),
  ];
}

export interface Outlook {
  readonly model: LoadedModel;
  readonly fit: FitSummary;
  /** At each of `levels`. */
  readonly risks: readonly Risk[];
}

/** The first of the outlooks is that of `name`. With `compared`, the historical one follows as a yardstick. */
export async function riskForecast(
  data: Past,
  settings: { name: RiskModelName; level: number; window?: number; compared: boolean },
  runner: Runner,
) {
  const returns = portfolioReturns(data);
  const rows = returns.values.length;
  const { name, level, window = rows } = settings;
  if (window > rows) throw new InputError(`window is ${grouped(window)}, but there are only ${counted(rows, "row")}.`);
  requireWindow(returns, window);
  const assets = data.assets.map((asset) => ({ ...asset, values: asset.values.slice(-window) }));
  const recent = { ...data, assets };
  const levels = [...new Set([level, ...LOSS_LEVELS])].sort((first, second) => second - first);
  const schedule = { window, expanding: false, end: window + 1, levels };
  const models = await Promise.all(
    [...new Set([name, settings.compared ? "historical" : name] as const)].map(loadRiskModel),
  );
  runner.plan(sum(models.map((model) => model.seconds(recent, schedule))));
  const outlooks = await Promise.all(
    models.map(async (model): Promise<Outlook> => {
      const [{ risks, fit }] = await model.run(recent, schedule, runner);
      return { model, risks, fit: fit as FitSummary };
    }),
  );
  const warnings = [...dataWarnings(data, window, level), ...outlooks[0].fit.warnings];
  return { returns, window, levels, outlooks, risk: outlooks[0].risks[levels.indexOf(level)], warnings };
}

export type RiskForecast = Awaited<ReturnType<typeof riskForecast>>;

export interface RollingSettings extends Levels, Pick<Schedule, "expanding" | "refitEvery"> {
  /** With "all", a model that cannot take these data is left out. */
  readonly names: readonly (RiskModelName | "all")[];
  readonly window?: number;
}

interface Track {
  readonly valueAtRisk: Float64Array;
  readonly shortfall: Float64Array;
  readonly scores: Float64Array;
  readonly assessment: Assessment;
  /** At each of CHECKED_LEVELS. Above a half, a breach is a gain beyond the quantile. */
  readonly byLevel: readonly Backtest[];
}

export interface RollingRisk extends Comparison {
  /** Of the rows that were forecast. */
  readonly returns: Series;
  readonly window: number;
  readonly tracks: readonly (Track & { readonly model: LoadedModel; readonly description: string })[];
  readonly warnings: readonly string[];
}

function trackOf(returns: Float64Array, forecasts: readonly RowForecast[], levels: Levels): Track {
  const field = (index: number, name: keyof Risk) => Float64Array.from(forecasts, ({ risks }) => risks[index][name]);
  const negated = (values: Float64Array) => values.map((value) => -value);
  const valueAtRisk = field(0, "valueAtRisk");
  return {
    valueAtRisk,
    shortfall: field(0, "shortfall"),
    scores: quantileScores(returns, valueAtRisk, levels.level),
    assessment: assess(returns, valueAtRisk, levels),
    byLevel: CHECKED_LEVELS.map((level, index) =>
      level < 0.5
        ? backtest(returns, field(index + 1, "valueAtRisk"), level)
        : backtest(negated(returns), negated(field(index + 1, "valueAtRisk")), 1 - level),
    ),
  };
}

const judge = defineStep("risk.judge", (input: Levels & { returns: Float64Array; forecasts: RowForecast[][] }) => {
  const tracks = input.forecasts.map((forecasts) => trackOf(input.returns, forecasts, input));
  return { tracks, comparison: compareModels(tracks, input.testLevel) };
});

function fitWarnings({ label }: LoadedModel, forecasts: readonly RowForecast[]): string[] {
  const fits = forecasts.flatMap(({ fit }) => fit ?? []);
  const failed = fits.filter((fit) => fit === "failed").length;
  const doubts = fits.flatMap((fit) => (fit === "failed" ? [] : fit.warnings.slice(0, 1)));
  const of = `of ${counted(fits.length, "fit")}`;
  return [
    ...(failed > 0 ? [`${label}: ${grouped(failed)} ${of} failed, and the estimates before them were kept.`] : []),
    ...(doubts.length > 0 ? [`${label}: ${grouped(doubts.length)} ${of} had a warning. The first: ${doubts[0]}`] : []),
  ];
}

export async function rollingRisk(data: Past, settings: RollingSettings, runner: Runner): Promise<RollingRisk> {
  const { names, level, testLevel, expanding, refitEvery } = settings;
  const { name, values } = portfolioReturns(data);
  const { window = Math.min(USUAL_WINDOW, Math.floor(values.length / 2)) } = settings;
  if (window > values.length - 2) {
    throw new InputError(
      `window is ${grouped(window)} and there are ${counted(values.length, "row")}, which leaves too few to forecast. Use a shorter window or more rows.`,
    );
  }
  requireWindow({ name, values }, window);
  const schedule = { window, expanding, refitEvery, end: values.length, levels: [level, ...CHECKED_LEVELS] };
  const warnings = dataWarnings(data, window, level);
  const wanted = RISK_MODELS.filter((entry) => names.includes(entry.name) || names.includes("all"));
  const planned = (await Promise.all(wanted.map((entry) => loadRiskModel(entry.name)))).flatMap((model) => {
    try {
      return [{ model, seconds: model.seconds(data, schedule) }];
    } catch (error) {
      if (!isInputError(error) || names.includes(model.name)) throw error;
      warnings.push(`${model.label} is left out: ${error.message}`);
      return [];
    }
  });
  runner.plan(sum(planned.map(({ seconds }) => seconds)));
  const forecasts = await Promise.all(planned.map(({ model }) => model.run(data, schedule, runner)));
  const returns = values.slice(window);
  const { tracks, comparison } = await judge(runner, { returns, forecasts, level, testLevel });
  return {
    ...comparison,
    returns: { name, values: returns },
    window,
    tracks: planned.map(({ model }, index) => {
      const { description } = forecasts[index][0].fit as FitSummary;
      return { ...tracks[index], model, description };
    }),
    warnings: [
      ...warnings,
      ...shortRecordWarnings(returns.length, level),
      ...planned.flatMap(({ model }, index) => fitWarnings(model, forecasts[index])),
      ...tracks.flatMap(({ assessment }, index) =>
        assessment.warnings.map((warning) => `${planned[index].model.label}: ${warning}`),
      ),
    ],
  };
}
