import { quantileAnalysis } from "../../../../engine/causality/quantile/analysis";
import { pValuesOf, type QuantileCurve } from "../../../../engine/causality/quantile/curve";
import type { Analysis } from "../../../declaration/analysis";
import { engineSettings, unshiftedWarnings } from "./common";
import type { qcauseTest } from "./qcause-test";
import { publishedFindings } from "./qcause-test.published";
import { report, sensitivityTable } from "./qcause-test.report";

function curveOutputs(curve: QuantileCurve, quantiles: readonly number[]) {
  return {
    joint_p: () => pValuesOf(curve).joint,
    p: () => pValuesOf(curve).pointwise,
    statistic: () => curve.statistics,
    quantiles: () => quantiles,
    adjusted_p: () => pValuesOf(curve).adjusted,
    normal_p: () => curve.normalPValues,
    critical: () => curve.criticalValues,
    joint_critical: () => curve.jointCriticalValues,
  };
}

export const analyse: Analysis<typeof qcauseTest> = async (call) => {
  const { series, settings, runner, needs } = call;
  const data = { causes: series.cause, effects: series.effect, controls: [] };
  if (settings.variant === "published") {
    const { curve, quantiles, sensitivity, ...findings } = await publishedFindings(data, call);
    return { ...findings, outputs: { ...curveOutputs(curve, quantiles), sensitivity } };
  }
  const sensitivity = needs("sensitivity");
  const draws = needs("shifts") || sensitivity ? settings.draws : 0;
  const request = { ...engineSettings(settings), draws, thorough: needs("report"), sensitivity };
  const result = await quantileAnalysis(series.cause[0], series.effect[0], request, runner);
  return {
    observations: result.observations,
    warnings: [...result.warnings, ...unshiftedWarnings(settings)],
    outputs: { ...curveOutputs(result, result.quantiles), sensitivity: () => sensitivityTable(result, settings.level) },
    report: () => report(data, result, settings),
  };
};
