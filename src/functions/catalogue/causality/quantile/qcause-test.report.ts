import type { QuantileResult } from "../../../../engine/causality/quantile/analysis";
import { pValuesOf, type QuantileCurve } from "../../../../engine/causality/quantile/curve";
import { ascendingOrder } from "../../../../engine/numeric/ranks";
import { type CausalData, reversed } from "../../../../engine/timeseries/series";
import { grouped, listOf, percent, significant } from "../../../../engine/words";
import { type Chart, columnsOf, type ReportBody, type Table } from "../../../report/report";
import { arrow, finding, helpsPredict, isSignificant, PREDICTION_ONLY, pText } from "../../../report/wording";
import {
  designFacts,
  predicted,
  quantileMeaning,
  type QuantileOptions,
  quantilesWhere,
  testDescription,
} from "./common";

const isFound = (curve: QuantileCurve, level: number) => isSignificant(pValuesOf(curve).joint, level);

/** The quantiles at which the curve is above the joint line, so that the words and the chart cannot disagree. */
function linkedQuantiles(curve: QuantileCurve, quantiles: readonly number[], level: number): string {
  const { adjusted } = pValuesOf(curve);
  return quantilesWhere(quantiles, (position) => isSignificant(adjusted[position], level));
}

function verdictOf(data: CausalData, curve: QuantileCurve, quantiles: readonly number[], options: QuantileOptions) {
  const tested = quantiles.length === 1 ? `quantile ${quantiles[0]}` : "any of the quantiles tested";
  const where = linkedQuantiles(curve, quantiles, options.level) || tested;
  return finding(helpsPredict(data, `${predicted(data, options)} at ${where}`), pValuesOf(curve).joint, options.level);
}

function sideOf(data: CausalData, curve: QuantileCurve, quantiles: readonly number[], level: number) {
  const { pointwise, adjusted } = pValuesOf(curve);
  const columns = columnsOf(ascendingOrder(quantiles), [
    ["Quantile", (position) => quantiles[position], "plain"],
    ["Statistic", (position) => curve.statistics[position]],
    [`${percent(level)} line`, (position) => curve.jointCriticalValues[position]],
    ["Adjusted p-value", (position) => adjusted[position], "p"],
    ["p-value", (position) => pointwise[position], "p"],
    ["Normal p-value", (position) => curve.normalPValues[position], "p"],
  ]);
  const reading = isFound(curve, level)
    ? "a link where the curve is above the dashed line"
    : "no link found, as the curve stays below the dashed line";
  const chart: Chart = {
    kind: "curves",
    title: `${arrow(data)}: ${reading}`,
    x: columns[0],
    xRange: [0, 1],
    yTitle: "Test statistic",
    series: [
      { column: columns[1], role: "main" },
      { column: columns[2], role: "threshold" },
    ],
  };
  const note =
    "The line and the adjusted p-value allow for having looked at every quantile. The plain p-value suits one quantile chosen in advance. The normal one is the paper's, and is too large.";
  return { table: { title: arrow(data), columns, note }, chart };
}

function chanceRemarks(result: QuantileResult, level: number): string[] {
  const { pointwise } = pValuesOf(result);
  const alone = quantilesWhere(result.quantiles, (position) => isSignificant(pointwise[position], level));
  if (!alone || isFound(result, level)) return [];
  return [`The plain p-value is small at ${alone}, but among ${pointwise.length} quantiles that can well be chance.`];
}

function levelRemarks({ inLevel, ...curve }: QuantileResult, level: number): string[] {
  if (!inLevel || !isFound(curve, level)) return [];
  const { joint } = pValuesOf(inLevel);
  return [
    isSignificant(joint, level)
      ? `There is a link in the level too (${pText(joint, level)}), which by itself can change the size of the moves.`
      : `The level shows no link (${pText(joint, level)}), so this looks like a link in volatility.`,
  ];
}

function bandwidthsOf(result: QuantileResult) {
  return [
    { name: "half", factor: 0.5, curve: result.halfBandwidth },
    { name: "as used", factor: 1, curve: result },
    { name: "double", factor: 2, curve: result.doubleBandwidth },
  ];
}

export function sensitivityTable(result: QuantileResult, level: number): Table {
  return {
    title: "With less and with more smoothing",
    columns: columnsOf(bandwidthsOf(result), [
      ["Smoothing", ({ name }) => name],
      ["Bandwidth", ({ factor }) => factor * result.bandwidth],
      ["Joint p-value", ({ curve }) => curve && pValuesOf(curve).joint, "p"],
      ["Link at", ({ curve }) => (curve ? linkedQuantiles(curve, result.quantiles, level) || "none" : "")],
    ]),
  };
}

function sensitivityRemarks(result: QuantileResult, level: number): string[] {
  const found = isFound(result, level);
  const differing = bandwidthsOf(result).flatMap(({ name, curve }) =>
    curve && isFound(curve, level) !== found ? [`${name} the bandwidth (${pText(pValuesOf(curve).joint, level)})`] : [],
  );
  if (differing.length === 0) return [];
  return [
    `The result depends on the smoothing: the test finds ${found ? "no" : "a"} link with ${listOf(differing, "or")}.`,
  ];
}

export function report(data: CausalData, result: QuantileResult, options: QuantileOptions): ReportBody {
  const { quantiles, reverse, shifts } = result;
  const { level } = options;
  const sides = [
    sideOf(data, result, quantiles, level),
    ...(reverse ? [sideOf(reversed(data), reverse, quantiles, level)] : []),
  ];
  return {
    verdict: verdictOf(data, result, quantiles, options),
    remarks: [
      ...chanceRemarks(result, level),
      ...sensitivityRemarks(result, level),
      ...levelRemarks(result, level),
      ...(reverse ? [`The other way round: ${verdictOf(reversed(data), reverse, quantiles, options)}`] : []),
      quantileMeaning(options),
      ...(isFound(result, level) ? [PREDICTION_ONLY] : []),
    ],
    tables: [...sides.map(({ table }, side) => ({ ...table, detail: side > 0 })), sensitivityTable(result, level)],
    charts: sides.map(({ chart }) => chart),
    settings: [
      ...designFacts(options),
      ["Bandwidth", Number(significant(result.bandwidth, 4))],
      ["Quantile bandwidth", Number(significant(result.quantileBandwidth, 4))],
      ["Shifts", shifts],
      ["Level", level],
    ],
    method:
      `${testDescription(data, options)}. ` +
      (shifts > 0
        ? `P-values come from ${grouped(shifts)} circular shifts of the part of the cause that the effect's past does not explain; the joint p-value uses the largest standardised statistic.`
        : "P-values are from the normal distribution, and the joint p-value is Bonferroni's bound."),
  };
}
