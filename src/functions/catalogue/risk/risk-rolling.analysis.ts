import { type RollingRisk, rollingRisk } from "../../../engine/risk/rolling";
import type { Assessment } from "../../../engine/risk/assessment";
import type { Analysis } from "../../declaration/analysis";
import { pastOf } from "./model-settings";
import type { riskRolling } from "./risk-rolling";
import { report } from "./risk-rolling.report";
import { backtestTable, forecastColumns, forecastTable, levelTable } from "./risk-rolling.tables";

const perModel =
  ({ tracks }: RollingRisk, valueOf: (assessment: Assessment) => number) =>
  () =>
    tracks.map(({ assessment }) => valueOf(assessment));

export const analyse: Analysis<typeof riskRolling> = async ({ series, settings, timeline, runner }) => {
  const data = pastOf(series.returns, settings);
  const { models: names, level, test_level: testLevel, window, expanding, refit: refitEvery } = settings;
  const result = await rollingRisk(data, { names, level, testLevel, window, expanding, refitEvery }, runner);
  const columns = forecastColumns(result, timeline);
  return {
    observations: result.returns.values.length,
    warnings: result.warnings,
    outputs: {
      var: () => ({ perRow: columns.valuesAtRisk, firstRow: result.window }),
      es: () => ({ perRow: columns.shortfalls, firstRow: result.window }),
      backtests: () => backtestTable(result),
      best: () => result.tracks[result.best].model.name,
      breaches: perModel(result, ({ breaches }) => breaches),
      coverage_p: perModel(result, ({ coverage }) => coverage.pValue),
      independence_p: perModel(result, ({ independence }) => independence.pValue),
      joint_p: perModel(result, ({ joint }) => joint.pValue),
      score: perModel(result, ({ score }) => score),
      forecasts: () => forecastTable(columns),
      levels: () => levelTable(result),
    },
    report: () => report(data, result, columns, settings),
  };
};
