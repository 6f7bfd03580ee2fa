/** The out-of-sample record of several models. */
import { InputError, isInputError } from "../errors";
import { sum } from "../numeric/summary";
import type { Series } from "../timeseries/series";
import { counted, grouped } from "../words";
import { defineStep, type Runner } from "../work/task";
import { assess, type Assessment, type Levels, shortRecordWarnings } from "./assessment";
import { type Backtest, backtest, quantileScores } from "./backtest";
import { compareModels, type Comparison } from "./comparison";
import type { RowForecast, Schedule } from "./forecaster";
import type { Risk } from "./measures";
import type { FitSummary, Past } from "./model";
import { idleOptionWarnings, shareFamily } from "./options";
import { portfolioReturns } from "./portfolio";
import { type LoadedModel, loadRiskModel, RISK_MODELS, type RiskModelName } from "./registry";
import { dataWarnings, requireWindow } from "./window";

/** Tested beside the user's own level. Those above a half are for gains, which are a short position's losses. */
export const CHECKED_LEVELS = [0.01, 0.05, 0.1, 0.9, 0.95, 0.99];

const USUAL_WINDOW = 500;

interface RollingSettings extends Levels, Pick<Schedule, "expanding" | "refitEvery"> {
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

/** A refusal by a model that was asked for by name ends the run. Any other model is left out, with a warning. */
async function runModels(data: Past, names: RollingSettings["names"], schedule: Schedule, runner: Runner) {
  const wanted = RISK_MODELS.map(({ name }) => name).filter((name) => names.includes(name) || names.includes("all"));
  const models = await Promise.all(wanted.map(loadRiskModel));
  const { pasts, warnings } = shareFamily(data, models);
  const refusals = new Map<LoadedModel, string>();
  function leaveOut(model: LoadedModel, error: unknown): [] {
    if (!isInputError(error) || names.includes(model.name)) throw error;
    refusals.set(model, `${model.label} is left out. ${error.message}`);
    return [];
  }

  const planned = models.flatMap((model, index) => {
    try {
      return [{ model, past: pasts[index], seconds: model.seconds(pasts[index], schedule) }];
    } catch (error) {
      return leaveOut(model, error);
    }
  });
  runner.plan(sum(planned.map(({ seconds }) => seconds)));
  const runs = await Promise.all(
    planned.map(({ model, past }) =>
      model.run(past, schedule, runner).then(
        (forecasts) => [{ model, forecasts }],
        (error) => leaveOut(model, error),
      ),
    ),
  );
  return {
    runs: runs.flat(),
    warnings: [
      ...idleOptionWarnings(data.options, wanted),
      ...warnings,
      ...models.flatMap((model) => refusals.get(model) ?? []),
    ],
  };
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
  const { runs, warnings } = await runModels(data, names, schedule, runner);
  const returns = values.slice(window);
  const forecasts = runs.map((run) => run.forecasts);
  const { tracks, comparison } = await judge(runner, { returns, forecasts, level, testLevel });
  return {
    ...comparison,
    returns: { name, values: returns },
    window,
    tracks: runs.map(({ model }, index) => {
      const { description } = forecasts[index][0].fit as FitSummary;
      return { ...tracks[index], model, description };
    }),
    warnings: [
      ...dataWarnings(data, window, level),
      ...warnings,
      ...shortRecordWarnings(returns.length, level),
      ...runs.flatMap(({ model }, index) => fitWarnings(model, forecasts[index])),
      ...tracks.flatMap(({ assessment }, index) =>
        assessment.warnings.map((warning) => `${runs[index].model.label}: ${warning}`),
      ),
    ],
  };
}
