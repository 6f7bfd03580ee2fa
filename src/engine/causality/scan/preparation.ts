/** The choices that come before any test: logs, differences and lags. */
import { InputError } from "../../errors";
import { indices, tabulate } from "../../numeric/arrays";
import { mean, standardDeviation, sum } from "../../numeric/summary";
import { affordableLags, chooseLags, type LagChoice, type LagRequest } from "../../timeseries/lag-selection";
import { causalSystem, type Series } from "../../timeseries/series";
import { integratedSeries } from "../../timeseries/unit-root";
import { defineStep } from "../../work/task";
import { sharedSeason } from "../granger/shared-patterns";
import type { WaldSettings } from "../granger/wald";

export interface Prepared {
  /** The series, or its logarithm. */
  readonly levels: Series;
  readonly logged: boolean;
  /** The differences that it takes to stop it drifting, and the result. */
  readonly order: number;
  readonly steady: Series;
}

export interface Preparation {
  readonly cause: Prepared;
  readonly effect: Prepared;
  /** The rows in a season that was taken out of both series. */
  readonly season?: number;
  readonly lagChoice: LagChoice;
  readonly model: WaldSettings;
}

const FEWEST_ROWS = 12;
const MOST_AUTOMATIC_LAGS = 12;
/** In shorter samples the robust test is less reliable than the classical one. */
const FEWEST_ROWS_FOR_ROBUST = 100;

const changesOf = (values: Float64Array) => tabulate(values.length - 1, (row) => values[row + 1] - values[row]);
const drifts = (series: Series) => integratedSeries([series], "constant").length > 0;

/** Whether changes in logs are more likely as a random walk than plain changes. Box and Cox (1964). */
function prefersLogs(values: Float64Array): boolean {
  if (!values.every((value) => value > 0)) return false;
  const logs = values.map(Math.log);
  const geometricMean = Math.exp(sum(logs) / logs.length);
  return geometricMean * standardDeviation(changesOf(logs)) < standardDeviation(changesOf(values));
}

/** Takes out the average change at each position in the season, which suits drifting and steady series alike. */
function withoutSeason({ name, values }: Series, length: number): Series {
  const changes = changesOf(values);
  const usual = indices(length).map((position) => mean(changes.filter((_, row) => row % length === position)));
  const drift = mean(usual);
  const pattern = indices(length).map((position) => sum(usual.slice(0, position)) - position * drift);
  return { name, values: values.map((value, row) => value - pattern[row % length]) };
}

function steadied(levels: Series): Pick<Prepared, "order" | "steady"> {
  let [order, steady] = [0, levels];
  for (; order < 2 && drifts(steady); order++) steady = { ...steady, values: changesOf(steady.values) };
  return { order, steady };
}

/** A season that both series have would make each seem to predict the other, so it goes first. */
function prepare(pair: readonly Series[]): { prepared: Prepared[]; season?: number } {
  const logged = pair.map((series) => drifts(series) && prefersLogs(series.values));
  const scaled = pair.map((series, index) =>
    logged[index] ? { ...series, values: series.values.map(Math.log) } : series,
  );
  const season = sharedSeason(causalSystem({ causes: [scaled[0]], effects: [scaled[1]], controls: [] }))?.length;
  const levels = season ? scaled.map((series) => withoutSeason(series, season)) : scaled;
  return {
    prepared: levels.map((series, index) => ({ levels: series, logged: logged[index], ...steadied(series) })),
    season,
  };
}

export const preparationStep = defineStep(
  "scan.preparation",
  (input: { cause: Series; effect: Series; request: LagRequest }): Preparation => {
    const { rows } = causalSystem({ causes: [input.cause], effects: [input.effect], controls: [] });
    if (rows < FEWEST_ROWS)
      throw new InputError(`Too few rows: the scan needs at least ${FEWEST_ROWS}, and there are ${rows}. Add rows.`);
    const {
      prepared: [cause, effect],
      season,
    } = prepare([input.cause, input.effect]);
    // Extra lags keep the test valid in levels (Toda and Yamamoto 1995), where a long-run tie still shows.
    const extraLags = Math.max(cause.order, effect.order);
    const deterministic = extraLags > 0 ? "trend" : "constant";
    const cap = affordableLags(MOST_AUTOMATIC_LAGS, {
      rows,
      seriesCount: 2,
      extraLags,
      deterministic,
      rowsPerRegressor: 5,
    });
    const lagChoice = chooseLags([cause.levels, effect.levels], input.request, deterministic, cap);
    const covariance = rows >= FEWEST_ROWS_FOR_ROBUST ? "hc3" : "classical";
    return { cause, effect, season, lagChoice, model: { lags: lagChoice.lags, extraLags, deterministic, covariance } };
  },
);
