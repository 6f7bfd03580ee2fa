/** The next period's risk by one model. */
import { InputError } from "../errors";
import { sum } from "../numeric/summary";
import { counted, grouped } from "../words";
import type { Runner } from "../work/task";
import type { Risk } from "./measures";
import type { FitSummary, Past } from "./model";
import { idleOptionWarnings } from "./options";
import { portfolioReturns } from "./portfolio";
import { type LoadedModel, loadRiskModel, type RiskModelName } from "./registry";
import { dataWarnings, requireWindow } from "./window";

/** Reported beside the user's own level. */
const LOSS_LEVELS = [0.1, 0.05, 0.025, 0.01];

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
  const warnings = [
    ...dataWarnings(data, window, level),
    ...idleOptionWarnings(data.options, [name]),
    ...outlooks[0].fit.warnings,
  ];
  return { returns, window, levels, outlooks, risk: outlooks[0].risks[levels.indexOf(level)], warnings };
}

export type RiskForecast = Awaited<ReturnType<typeof riskForecast>>;
