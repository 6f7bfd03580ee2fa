import { matrixAnalysis, type MatrixResult, type PairMeasures } from "../../../../engine/causality/measure/matrix";
import { shareRemoved } from "../../../../engine/causality/measure/measures";
import { indexOfLargest, indices, largest } from "../../../../engine/numeric/arrays";
import { namesOf, type Series } from "../../../../engine/timeseries/series";
import { counted, grouped, percent } from "../../../../engine/words";
import type { Analysis } from "../../../declaration/analysis";
import { type Chart, column, columnsOf, type Format, type ReportBody, type Table } from "../../../report/report";
import {
  arrow,
  CAUSE_TO_EFFECT,
  isSignificant,
  PREDICTION_ONLY,
  pText,
  ROW_PREDICTS_COLUMN,
} from "../../../report/wording";
import type { causalMatrix } from "./causal-matrix";
import {
  clearHorizons,
  inferenceOf,
  inferenceSettings,
  largestShare,
  linkViews,
  measureFacts,
  measureMethod,
  type MeasureOptions,
  noiseRemark,
  withinHorizons,
} from "./common";

const MOST_LINKS_NAMED = 4;
const MOST_LINKS_DRAWN = 6;

function tablesOf(series: readonly Series[], result: MatrixResult, { horizons, level }: MeasureOptions) {
  const { pairs } = result;
  const nameOf = ({ cause, effect }: PairMeasures) => arrow({ causes: [series[cause]], effects: [series[effect]] });
  const byHorizon = (title: string, valueOf: (pair: PairMeasures, step: number) => number, format?: Format): Table => ({
    title,
    detail: true,
    columns: [
      column("Link", pairs.map(nameOf)),
      ...indices(horizons).map((step) =>
        column(
          String(step + 1),
          pairs.map((pair) => valueOf(pair, step)),
          format,
        ),
      ),
    ],
  });
  const inferred = inferenceOf(result);
  const links = (): Table => ({
    title: "Links",
    columns: columnsOf(pairs, [
      ["Cause", ({ cause }) => series[cause].name],
      ["Effect", ({ effect }) => series[effect].name],
      ["Largest share", ({ measures }) => shareRemoved(largest(measures)), "percent"],
      ["At horizon", ({ measures }) => indexOfLargest(measures) + 1, "whole"],
      ["p-value", ({ bootstrap }) => bootstrap?.jointPValue, "p"],
      ["Adjusted p-value", ({ adjustedPValue }) => adjustedPValue, "p"],
      ["Horizons", (pair) => (isSignificant(pair.adjustedPValue ?? 1, level) ? clearHorizons(pair, level) : "")],
    ]),
    note: "The p-value is for a link at any horizon. The adjusted one also allows for having looked at every pair.",
  });
  const matrixOf = (title: string, valueOf: (pair: PairMeasures) => number | undefined): Table => {
    const byEffect = series.map(() => series.map(() => NaN));
    for (const pair of pairs) byEffect[pair.effect][pair.cause] = inferred(valueOf(pair));
    const names = series.map(({ name }) => name);
    const columns = [
      column(CAUSE_TO_EFFECT, names),
      ...names.map((name, effect) => column(name, byEffect[effect], "p")),
    ];
    return { title, detail: true, columns, note: ROW_PREDICTS_COLUMN };
  };
  return {
    nameOf,
    outputs: {
      grid: () => byHorizon("p-values by horizon", (pair, step) => inferred(pair.bootstrap).pValues[step], "p"),
      measures: () => byHorizon("Measures by horizon", (pair, step) => pair.measures[step]),
      shares: () =>
        byHorizon("Shares removed by horizon", (pair, step) => shareRemoved(pair.measures[step]), "percent"),
      links,
      matrix: () => matrixOf("p-values, each link taken alone", ({ bootstrap }) => bootstrap?.jointPValue),
      adjusted: () => matrixOf("Adjusted p-values", ({ adjustedPValue }) => adjustedPValue),
      lower: () => byHorizon("Lower ends of the intervals", (pair, step) => inferred(pair.intervals)[step][0]),
      upper: () => byHorizon("Upper ends of the intervals", (pair, step) => inferred(pair.intervals)[step][1]),
      corrected: () => byHorizon("Bias-corrected measures", (pair, step) => inferred(pair.bootstrap).corrected[step]),
    },
  };
}

export const analyse: Analysis<typeof causalMatrix> = async ({ series: { data }, settings, runner, needs }) => {
  const request = { ...inferenceSettings(settings, needs("inference")), thorough: needs("report") };
  const result = await matrixAnalysis(data, request, runner);
  return {
    observations: result.observations,
    warnings: result.warnings,
    outputs: {
      ...tablesOf(data, result, settings).outputs,
      noise_floor: () => result.pairs[0].noiseFloor,
      lags: () => result.lagChoice.lags,
    },
    report: () => report(data, result, settings),
  };
};

function verdictOf(
  series: readonly Series[],
  ranked: readonly PairMeasures[],
  found: readonly PairMeasures[],
  options: MeasureOptions,
) {
  const { level, horizons } = options;
  const [{ cause, effect, measures, bootstrap }] = ranked;
  if (!bootstrap) {
    return `In this sample the largest gain is from ${series[cause].name} to ${series[effect].name}: ${largestShare(measures)}. This was not tested and may be noise.`;
  }
  if (found.length === 0) {
    const smallest = Math.min(...ranked.map(({ adjustedPValue = 1 }) => adjustedPValue));
    const subject = series.length > 5 ? `the ${series.length} series` : namesOf(series);
    return `No evidence at ${percent(level)} that any of ${subject} helps predict another ${withinHorizons(horizons)} (${pText(smallest, level)}).`;
  }
  const claims = found
    .slice(0, MOST_LINKS_NAMED)
    .map(
      (pair) =>
        `${series[pair.cause].name} helps predict ${series[pair.effect].name} (${pText(pair.adjustedPValue ?? 1, level)})`,
    );
  const strongest = found.length > claims.length ? ". The strongest" : "";
  return `After allowing for all ${grouped(ranked.length)} tests, ${counted(found.length, "link stands", "links stand")} ${withinHorizons(horizons)}${strongest}: ${claims.join("; ")}.`;
}

function unitRootTable(series: readonly Series[], { unitRoots }: MatrixResult): Table {
  return {
    title: "Unit-root tests (augmented Dickey-Fuller)",
    detail: true,
    columns: columnsOf(unitRoots, [
      ["Series", (_, position) => series[position].name],
      ["Statistic", (test) => test?.statistic],
      ["p-value", (test) => test?.pValue, "p"],
      ["Lags", (test) => test?.lags, "whole"],
    ]),
    note: "A small p-value means that the series is stationary, as the measures need it to be.",
  };
}

function report(series: readonly Series[], result: MatrixResult, options: MeasureOptions): ReportBody {
  const { nameOf, outputs } = tablesOf(series, result, options);
  const ranked = [...result.pairs].sort((first, second) => largest(second.measures) - largest(first.measures));
  const found = ranked.filter(({ adjustedPValue = 1 }) => isSignificant(adjustedPValue, options.level));
  const [first] = ranked;
  const shares = outputs.shares();
  const [matrix, grid] = first.bootstrap ? [outputs.adjusted(), outputs.grid()] : [];
  const tested: Chart[] =
    matrix && grid
      ? [
          { kind: "heat map", title: "Which series (row) helps predict which (column)", table: matrix, scale: "p" },
          {
            kind: "heat map",
            title: "p-values by horizon; about one in twenty is small by chance",
            table: grid,
            scale: "p",
          },
        ]
      : [];
  const strongest = found
    .slice(0, 1)
    .map((pair) => `The strongest, ${nameOf(pair)}, removes ${largestShare(pair.measures)}.`);
  return {
    verdict: verdictOf(series, ranked, found, options),
    remarks: [
      ...strongest,
      ...(series.length > 2
        ? ["Each link is what the cause adds once the past of all the other series is known."]
        : []),
      ...noiseRemark(first, options),
      ...(found.length > 0 ? [PREDICTION_ONLY] : []),
    ],
    tables: [
      outputs.links(),
      ...(matrix && grid ? [matrix, grid] : []),
      shares,
      outputs.measures(),
      ...(first.intervals ? [outputs.lower(), outputs.upper()] : []),
      unitRootTable(series, result),
    ],
    charts: [
      ...tested,
      { kind: "heat map", title: "Error variance removed, by horizon", table: shares, scale: "size" },
      ...found.slice(0, MOST_LINKS_DRAWN).map((pair) => linkViews(nameOf(pair), pair, options.level).chart),
    ],
    settings: measureFacts(result, first, options),
    method:
      measureMethod(result, first, options) +
      (first.bootstrap
        ? " They are adjusted across pairs by the step-down maximum test of Westfall and Young (1993)."
        : ""),
  };
}
