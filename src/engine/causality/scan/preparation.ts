/** The choices that come before any test: logs, differences and lags. */
import { InputError } from "../../errors";
import { tabulate } from "../../numeric/arrays";
import { standardDeviation, sum } from "../../numeric/summary";
import { affordableLags, chooseLags, type LagChoice, type LagRequest } from "../../timeseries/lag-selection";
import { causalSystem, type Series } from "../../timeseries/series";
import { integratedSeries } from "../../timeseries/unit-root";
import { defineStep } from "../../work/task";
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

function prepare(series: Series): Prepared {
  if (!drifts(series)) return { levels: series, logged: false, order: 0, steady: series };
  const logged = prefersLogs(series.values);
  const levels = logged ? { ...series, values: series.values.map(Math.log) } : series;
  const once = { ...series, values: changesOf(levels.values) };
  if (!drifts(once)) return { levels, logged, order: 1, steady: once };
  return { levels, logged, order: 2, steady: { ...series, values: changesOf(once.values) } };
}

export const preparationStep = defineStep(
  "scan.preparation",
  (input: { cause: Series; effect: Series; request: LagRequest }): Preparation => {
    const { rows } = causalSystem({ causes: [input.cause], effects: [input.effect], controls: [] });
    if (rows < FEWEST_ROWS)
      throw new InputError(`Too few rows: the scan needs at least ${FEWEST_ROWS}, and there are ${rows}. Add rows.`);
    const [cause, effect] = [prepare(input.cause), prepare(input.effect)];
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
    return { cause, effect, lagChoice, model: { lags: lagChoice.lags, extraLags, deterministic, covariance } };
  },
);
