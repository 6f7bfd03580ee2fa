/** One rule for the lags of every linear test, so that they agree with each other. */
import { affordableLags, chooseLags, type LagChoice, type LagRequest } from "../../timeseries/lag-selection";
import { type CausalData, causalSystem, type Series } from "../../timeseries/series";
import { defineStep, type Runner } from "../../work/task";
import type { GrangerModel } from "./wald";

const MOST_AUTOMATIC_LAGS = 12;

type Extras = Omit<GrangerModel, "lags">;

export function defaultMaxLags(size: { rows: number; seriesCount: number }, extras: Extras): number {
  return affordableLags(MOST_AUTOMATIC_LAGS, { ...extras, ...size, rowsPerRegressor: 3 });
}

export function chooseSystemLags(series: readonly Series[], settings: LagRequest & Extras): LagChoice {
  const cap = defaultMaxLags({ rows: series[0].values.length, seriesCount: series.length }, settings);
  return chooseLags(series, settings, settings.deterministic, cap);
}

const lagStep = defineStep(
  "granger.lags",
  ({ data, settings }: { data: CausalData; settings: LagRequest & Extras }): LagChoice =>
    chooseSystemLags(causalSystem(data).series, settings),
);

export async function lagsFor(data: CausalData, settings: LagRequest & Extras, runner: Runner): Promise<LagChoice> {
  return typeof settings.lags === "number"
    ? { lags: settings.lags, warnings: [] }
    : lagStep(runner, { data, settings });
}
