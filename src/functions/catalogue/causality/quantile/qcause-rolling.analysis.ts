import {
  type QuantileWindow,
  rollingQuantileAnalysis,
  type RollingQuantileResult,
} from "../../../../engine/causality/quantile/rolling";
import { largest, runsWhere } from "../../../../engine/numeric/arrays";
import type { CausalData } from "../../../../engine/timeseries/series";
import { counted, grouped, listOf, percent } from "../../../../engine/words";
import type { Analysis } from "../../../declaration/analysis";
import type { Timeline } from "../../../reading/timeline";
import { column, columnsOf, type Format, type ReportBody, type Table } from "../../../report/report";
import { arrow, finding, helpsPredict, isSignificant, PREDICTION_ONLY } from "../../../report/wording";
import {
  designFacts,
  engineSettings,
  predicted,
  quantileMeaning,
  type QuantileOptions,
  quantilesWhere,
  testDescription,
  unshiftedWarnings,
} from "./common";
import type { qcauseRolling } from "./qcause-rolling";

const MOST_EPISODES_NAMED = 3;

function mapsOf({ windows, quantiles }: RollingQuantileResult, timeline: Timeline) {
  const [ends] = columnsOf(windows, [["Window ends", ({ lastRow }) => timeline.at(lastRow), "plain"]]);
  const mapOf = (title: string, part: "pValues" | "adjusted" | "statistics", format?: Format): Table => {
    const valuesAt = (point: number) => windows.map(({ test }) => test?.[part][point] ?? NaN);
    const columns = quantiles.map((quantile, point) => column(String(quantile), valuesAt(point), format));
    return { title, columns: [ends, ...columns], detail: true };
  };
  return {
    ends,
    plain: mapOf("p-values by window and quantile", "pValues", "p"),
    adjusted: mapOf("Adjusted p-values by window and quantile", "adjusted", "p"),
    statistics: mapOf("Statistics by window and quantile", "statistics"),
  };
}

export const analyse: Analysis<typeof qcauseRolling> = async ({ series, settings, timeline, runner }) => {
  const request = { ...engineSettings(settings), window: settings.window, step: settings.step };
  const result = await rollingQuantileAnalysis(series.cause[0], series.effect[0], request, runner);
  const maps = mapsOf(result, timeline);
  return {
    observations: result.observations,
    warnings: [...result.warnings, ...unshiftedWarnings(settings)],
    outputs: {
      map: () => maps.plain,
      adjusted_map: () => maps.adjusted,
      statistic_map: () => maps.statistics,
      joint_p: () => result.pValue,
      window_p: () => result.windows.map(({ test }) => test?.jointPValue ?? NaN),
      ends: () => maps.ends.values,
      quantiles: () => result.quantiles,
    },
    report: () => report({ causes: series.cause, effects: series.effect, controls: [] }, result, settings, timeline),
  };
};

/** Runs of neighbouring windows with a link. */
function episodesOf({ windows, quantiles }: RollingQuantileResult, level: number) {
  const linkedAt = ({ test }: QuantileWindow, point: number) => isSignificant(test?.adjusted[point] ?? 1, level);
  const runs = runsWhere(windows.length, (index) => quantiles.some((_, point) => linkedAt(windows[index], point)));
  return runs.map(({ first, last }) => {
    const members = windows.slice(first, last + 1);
    return {
      firstEnd: windows[first].lastRow,
      lastEnd: windows[last].lastRow,
      count: members.length,
      where: quantilesWhere(quantiles, (point) => members.some((window) => linkedAt(window, point))),
      pValue: Math.min(...members.map(({ test }) => Math.min(...(test?.adjusted ?? [])))),
    };
  });
}

function verdictOf(
  data: CausalData,
  result: RollingQuantileResult,
  options: QuantileOptions,
  timeline: Timeline,
): string {
  const episodes = episodesOf(result, options.level);
  const when = episodes.length > 0 ? "in at least part of the sample" : "in any window, at any of the quantiles tested";
  const headline = finding(helpsPredict(data, `${predicted(data, options)} ${when}`), result.pValue, options.level);
  if (episodes.length === 0) return headline;
  const named = episodes
    .slice(0, MOST_EPISODES_NAMED)
    .map(({ firstEnd, lastEnd, where }) => `${timeline.period(firstEnd, lastEnd)} (${where})`);
  const others =
    episodes.length > named.length ? [counted(episodes.length - named.length, "later stretch", "later stretches")] : [];
  return `${headline} The link shows in the windows of ${grouped(result.window)} rows that end in ${listOf([...named, ...others])}.`;
}

function report(
  data: CausalData,
  result: RollingQuantileResult,
  options: QuantileOptions,
  timeline: Timeline,
): ReportBody {
  const { level } = options;
  const { windows, window, step, shifts } = result;
  const { ends, plain, adjusted, statistics } = mapsOf(result, timeline);
  const found = isSignificant(result.pValue, level);
  const [strongest, line, ...pValues] = columnsOf(windows, [
    ["Strongest signal", ({ test }) => test && largest(test.scores)],
    [`${percent(level)} line`, () => result.criticalScore],
    ["Adjusted p-value", ({ test }) => test && Math.min(...test.adjusted), "p"],
    ["p-value of this window alone", ({ test }) => test?.jointPValue, "p"],
  ]);
  const episodes = columnsOf(episodesOf(result, level), [
    ["First window ends", ({ firstEnd }) => timeline.at(firstEnd), "plain"],
    ["Last window ends", ({ lastEnd }) => timeline.at(lastEnd), "plain"],
    ["Windows", ({ count }) => count, "whole"],
    ["Link at", ({ where }) => where],
    ["Adjusted p-value", ({ pValue }) => pValue, "p"],
  ]);
  return {
    verdict: verdictOf(data, result, options, timeline),
    remarks: [quantileMeaning(options), ...(found ? [PREDICTION_ONLY] : [])],
    tables: [
      { title: "Stretches with a link", columns: episodes },
      {
        title: "Window by window",
        columns: [ends, strongest, line, ...pValues],
        note: "The line and the adjusted p-value allow for having looked at every window and quantile.",
        detail: found || windows.length > 60,
      },
      adjusted,
      plain,
      statistics,
    ],
    charts: [
      {
        kind: "heat map",
        title: `${arrow(data)} by window and quantile: ${found ? "red shows a link" : "no link found"}`,
        table: adjusted,
        scale: "p",
      },
      { kind: "heat map", title: "Each cell by itself; one in twenty is red by chance", table: plain, scale: "p" },
      {
        kind: "curves",
        title: found
          ? "A link where the curve is above the dashed line"
          : "No link found, as the curve stays below the dashed line",
        x: ends,
        yTitle: "Largest standardised statistic",
        series: [
          { column: strongest, role: "main" },
          { column: line, role: "threshold" },
        ],
      },
    ],
    settings: [
      ["Windows", `${grouped(windows.length)} of ${grouped(window)} rows, ${counted(step, "row")} apart`],
      ...designFacts(options),
      ["Shifts", shifts],
      ["Level", level],
    ],
    method:
      `${testDescription(data, options)}, on ${counted(windows.length, "rolling window")} of ${grouped(window)} rows. ` +
      (shifts > 0
        ? `P-values come from ${grouped(shifts)} circular shifts of the cause within each window, and are adjusted by the largest standardised statistic over all windows and quantiles.`
        : "P-values are from the normal distribution, and are adjusted by Bonferroni's bound."),
  };
}
