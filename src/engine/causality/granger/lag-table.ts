import { indexOfLargest } from "../../numeric/arrays";
import { sum } from "../../numeric/summary";
import { type Deterministic, regressorCount, scaleOf } from "../../timeseries/lag-design";
import { lagCriteria } from "../../timeseries/lag-selection";
import { causalSystem, type Series } from "../../timeseries/series";
import { counted, listOf } from "../../words";
import { defineStep, type Runner } from "../../work/task";
import { defaultMaxLags } from "./lag-choice";

export const TABLE_CRITERIA = ["aic", "hq", "bic", "fpe"] as const;
export type TableCriterion = (typeof TABLE_CRITERIA)[number];

export interface LagTableSettings {
  readonly fewestLags: number;
  readonly maxLags?: number;
  readonly deterministic: Deterministic;
}

export interface LagTable {
  readonly maxLags: number;
  readonly observations: number;
  /** At 0, 1, ... lags, in the data's own units. FPE is kept as its log, since it can overflow. */
  readonly scores: Readonly<Record<TableCriterion, readonly number[]>>;
  readonly chosen: Readonly<Record<TableCriterion, number>>;
  readonly warnings: readonly string[];
}

function bestLags(scores: readonly number[], fewest: number): number {
  return fewest + indexOfLargest(scores.slice(fewest).map((score) => -score));
}

function warningsOf({ scores, chosen, maxLags }: Omit<LagTable, "warnings">): string[] {
  const those = (holds: (criterion: TableCriterion) => boolean) =>
    listOf(TABLE_CRITERIA.filter(holds).map((criterion) => criterion.toUpperCase()));
  const preferNone = those((criterion) => scores[criterion][0] < scores[criterion][chosen[criterion]]);
  const capped = those(
    (criterion) => chosen[criterion] === maxLags && scores[criterion][maxLags] < scores[criterion][0],
  );
  return [
    preferNone &&
      `No lags at all would score best on ${preferNone}, so the past says little here. A test needs at least one, so the choice starts from 1; min_lags=0 allows none.`,
    capped &&
      `The choice of ${capped} lies on the cap of ${counted(maxLags, "lag")}, so more might fit better. If the rows allow, raise max_lags.`,
  ].filter(Boolean);
}

const tableStep = defineStep(
  "granger.lag-table",
  ({ series, settings }: { series: readonly Series[]; settings: LagTableSettings }): LagTable => {
    const { deterministic, fewestLags } = settings;
    const { rows } = causalSystem({ causes: series, effects: [], controls: [] });
    const count = series.length;
    const maxLags = settings.maxLags ?? defaultMaxLags({ rows, seriesCount: count }, { deterministic, extraLags: 0 });
    const observations = rows - maxLags;
    const criteria = lagCriteria(series, maxLags, deterministic);
    const units = 2 * sum(series.map((one) => Math.log(scaleOf(one, deterministic))));
    const [aic, hq, bic] = [criteria.aic, criteria.hq, criteria.bic].map((scores) =>
      scores.map((score) => score + units),
    );
    const fpe = aic.map((score, lags) => {
      const share = regressorCount(count, lags, deterministic) / observations;
      return score + count * (Math.log((1 + share) / (1 - share)) - 2 * share);
    });
    const best = (scores: readonly number[]) => bestLags(scores, fewestLags);
    const chosen = { aic: best(aic), hq: best(hq), bic: best(bic), fpe: best(fpe) };
    const table = { maxLags, observations, scores: { aic, hq, bic, fpe }, chosen };
    return { ...table, warnings: warningsOf(table) };
  },
);

/** The four criteria of Lütkepohl (2005), section 4.3, for a VAR in all the series. */
export function lagTable(series: readonly Series[], settings: LagTableSettings, runner: Runner): Promise<LagTable> {
  const rows = series[0].values.length;
  const lags = settings.maxLags ?? defaultMaxLags({ rows, seriesCount: series.length }, { ...settings, extraLags: 0 });
  const seconds = 1.5e-9 * rows * series.length ** 2 * (Math.min(lags, rows / series.length) + 1);
  runner.plan(seconds);
  return tableStep(runner, { series, settings }, seconds);
}
