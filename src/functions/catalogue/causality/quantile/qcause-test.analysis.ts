import {
  quantileAnalysis,
  type QuantileCurve,
  type QuantileResult,
} from "../../../../engine/causality/quantile/analysis";
import { ascendingOrder } from "../../../../engine/numeric/ranks";
import { type CausalData, namesOf, reversed } from "../../../../engine/timeseries/series";
import { counted, grouped, percent, significant } from "../../../../engine/words";
import type { Analysis, Call } from "../../../declaration/analysis";
import { type Chart, columnsOf, type ReportBody } from "../../../report/report";
import {
  arrow,
  finding,
  helpsPredict,
  isSignificant,
  PREDICTION_ONLY,
  pText,
  stretchesOf,
} from "../../../report/wording";
import type { qcauseTest } from "./qcause-test";

type Settings = Call<typeof qcauseTest>["settings"];

/** Without shifts, Bonferroni's bound stands in for the joint test. */
function pValuesOf({ shiftPValues, normalPValues }: QuantileCurve) {
  const adjusted = normalPValues.map((pValue) => Math.min(1, pValue * normalPValues.length));
  return shiftPValues ?? { pointwise: normalPValues, adjusted, joint: Math.min(...adjusted) };
}

export const analyse: Analysis<typeof qcauseTest> = async ({ series, settings, runner, needs }) => {
  const { quantiles, moment, lags, bandwidth, level } = settings;
  const result = await quantileAnalysis(
    series.cause[0],
    series.effect[0],
    {
      ownLags: lags,
      causeLags: settings.cause_lags ?? lags,
      moment,
      quantiles,
      bandwidth,
      quantileBandwidth: settings.quantile_bandwidth,
      level,
      draws: needs("shifts") ? settings.draws : 0,
      thorough: needs("report"),
    },
    runner,
  );
  const unshifted =
    settings.draws === 0
      ? ["With draws=0 the p-values come from the normal distribution and are too large, so links can be missed."]
      : [];
  return {
    observations: result.observations,
    warnings: [...result.warnings, ...unshifted],
    outputs: {
      joint_p: () => pValuesOf(result).joint,
      p: () => pValuesOf(result).pointwise,
      statistic: () => result.statistics,
      quantiles: () => result.quantiles,
      adjusted_p: () => pValuesOf(result).adjusted,
      normal_p: () => result.normalPValues,
      critical: () => result.criticalValues,
    },
    report: () => report({ causes: series.cause, effects: series.effect, controls: [] }, result, settings),
  };
};

function verdictOf(
  data: CausalData,
  curve: QuantileCurve,
  quantiles: readonly number[],
  { level, moment }: Settings,
): string {
  const { joint, pointwise } = pValuesOf(curve);
  const order = ascendingOrder(quantiles);
  const clear = stretchesOf(
    order.map((position) => quantiles[position]),
    (rank) => isSignificant(pointwise[order[rank]], level),
  );
  const found = isSignificant(joint, level);
  const tested = quantiles.length === 1 ? `quantile ${quantiles[0]}` : "any of the quantiles tested";
  const where =
    found && clear && quantiles.length > 1 ? `${/ /.test(clear) ? "quantiles" : "quantile"} ${clear}` : tested;
  const object = `${moment === "variance" ? "the size of the moves in " : ""}${namesOf(data.effects)} at ${where}`;
  return finding(helpsPredict(data, object), joint, level);
}

function sideOf(data: CausalData, curve: QuantileCurve, quantiles: readonly number[], level: number) {
  const { pointwise, adjusted } = pValuesOf(curve);
  const columns = columnsOf(ascendingOrder(quantiles), [
    ["Quantile", (position) => quantiles[position], "plain"],
    ["Statistic", (position) => curve.statistics[position]],
    [`${percent(level)} line`, (position) => curve.criticalValues[position]],
    ["p-value", (position) => pointwise[position], "p"],
    ["Adjusted p", (position) => adjusted[position], "p"],
    ["Normal p", (position) => curve.normalPValues[position], "p"],
  ]);
  const chart: Chart = {
    kind: "curves",
    title: `${arrow(data)}: above the dashed line there is a link`,
    x: columns[0],
    xRange: [0, 1],
    yTitle: "Test statistic",
    series: [
      { column: columns[1], role: "main" },
      { column: columns[2], role: "threshold" },
    ],
  };
  const note =
    "The adjusted p-value allows for having looked at every quantile. The normal one is the paper's, and is too large.";
  return { table: { title: arrow(data), columns, note }, chart };
}

function levelRemarks({ inLevel, ...curve }: QuantileResult, level: number): string[] {
  if (!inLevel || !isSignificant(pValuesOf(curve).joint, level)) return [];
  const { joint } = pValuesOf(inLevel);
  return [
    isSignificant(joint, level)
      ? `There is a link in the level too (${pText(joint, level)}), which by itself can change the size of the moves.`
      : `The level shows no link (${pText(joint, level)}), so this looks like a link in volatility.`,
  ];
}

function report(data: CausalData, result: QuantileResult, settings: Settings): ReportBody {
  const { quantiles, reverse, shifts } = result;
  const { level, lags, moment } = settings;
  const causeLags = settings.cause_lags ?? lags;
  const sides = [
    sideOf(data, result, quantiles, level),
    ...(reverse ? [sideOf(reversed(data), reverse, quantiles, level)] : []),
  ];
  return {
    verdict: verdictOf(data, result, quantiles, settings),
    remarks: [
      ...(reverse ? [`The other way round: ${verdictOf(reversed(data), reverse, quantiles, settings)}`] : []),
      ...levelRemarks(result, level),
      moment === "variance"
        ? "Low quantiles are the quietest rows, high quantiles the largest moves."
        : "Low quantiles are the lowest values of the series predicted, high quantiles its highest.",
      ...(isSignificant(pValuesOf(result).joint, level) ? [PREDICTION_ONLY] : []),
    ],
    tables: sides.map(({ table }) => table),
    charts: sides.map(({ chart }) => chart),
    settings: [
      ["Moment", moment],
      ["Lags", `${lags} of the effect, ${causeLags} of the cause`],
      ["Bandwidth", Number(significant(result.bandwidth, 4))],
      ["Quantile bandwidth", Number(significant(result.quantileBandwidth, 4))],
      ["Shifts", shifts],
      ["Level", level],
    ],
    method:
      `Nonparametric test for causality in quantiles of Jeong, Härdle and Song (2012), applied to the ${moment === "variance" ? "square" : "level"} of ${namesOf(data.effects)} ` +
      `with ${counted(lags, "own lag")}, ${counted(causeLags, "lag")} of ${namesOf(data.causes)} and Gaussian kernels. ` +
      (shifts > 0
        ? `P-values come from ${grouped(shifts)} circular shifts of the part of the cause that the effect's past does not explain; the joint p-value uses the largest standardised statistic.`
        : "P-values are from the normal distribution, and the joint p-value is Bonferroni's bound."),
  };
}
