import { indexOfLargest } from "../../../../engine/numeric/arrays";
import type { RealizedPeriod, RealizedResult } from "../../../../engine/volatility/realized/analysis";
import { dateValue } from "../../../reading/calendar";
import { column, columnsOf, type Table } from "../../../report/report";
import { isSignificant } from "../../../report/wording";

export function periodTable(periods: readonly RealizedPeriod[], unit: "day" | "time", level: number): Table {
  return {
    title: "Day by day",
    detail: true,
    columns: columnsOf(periods, [
      [unit === "day" ? "Date" : "Time", ({ time }) => dateValue(time, unit), "plain"],
      ["Return", ({ total }) => total],
      ["RV", ({ variance }) => variance],
      ["BV", ({ bipower }) => bipower],
      ["QP", ({ quarticity }) => quarticity],
      ["Jump part", ({ jumpPart }) => jumpPart],
      ["Relative jump", ({ relativeJump }) => relativeJump],
      ["Log jump", ({ logJump }) => logJump],
      ["z linear", ({ statistics }) => statistics.linear],
      ["z log", ({ statistics }) => statistics.log],
      ["z logmax", ({ statistics }) => statistics.logmax],
      ["z ratiomax", ({ statistics }) => statistics.ratiomax],
      ["Test statistic", ({ statistic }) => statistic],
      ["p-value", ({ pValue }) => pValue, "p"],
      ["Jump", ({ pValue }) => (Number.isNaN(pValue) ? "" : isSignificant(pValue, level) ? "yes" : "no")],
      ["Returns", ({ count }) => count, "whole"],
      ["Zero returns", ({ zeros, count }) => zeros / count, "percent"],
    ]),
  };
}

export function jumpTable({ days, sampled }: RealizedResult, level: number): Table {
  const jumps = days.flatMap((day, index) => {
    if (!isSignificant(day.pValue, level)) return [];
    const { returns, ends } = sampled[index];
    const largest = indexOfLargest(returns.map(Math.abs));
    return [{ ...day, move: returns[largest], end: ends[largest] }];
  });
  return {
    title: "Days with a jump",
    detail: jumps.length > 30,
    columns: columnsOf(jumps, [
      ["Date", ({ time }) => dateValue(time, "day"), "plain"],
      ["p-value", ({ pValue }) => pValue, "p"],
      ["Share of variance", ({ relativeJump }) => relativeJump, "percent"],
      ["Largest move", ({ move }) => move, "percent"],
      ["Ending at", ({ end }) => dateValue(end, "time"), "plain"],
    ]),
  };
}

export function intradayTable({ sampled }: RealizedResult): Table {
  const times = sampled.flatMap(({ ends }) => Array.from(ends, (end) => dateValue(end, "time")));
  const values = sampled.flatMap(({ returns }) => Array.from(returns));
  return { title: "Returns", columns: [column("Time", times, "plain"), column("Return", values)] };
}

export function summaryTable({ summaries }: RealizedResult): Table {
  return {
    title: "Summary",
    columns: columnsOf(summaries, [
      ["Of", ({ name }) => name],
      ["Count", ({ count }) => count, "whole"],
      ["Mean", ({ mean }) => mean],
      ["Standard deviation", ({ deviation }) => deviation],
      ["Median", ({ median }) => median],
      ["Skewness", ({ skewness }) => skewness],
      ["Kurtosis", ({ kurtosis }) => kurtosis],
    ]),
    note: "RV is the realized variance and BV the bipower variation, which leaves out jumps. A normal distribution has a kurtosis of 3.",
  };
}

export function quantileTable({ quantiles }: RealizedResult): Table {
  return {
    title: "Jump statistics against normal quantiles",
    detail: true,
    columns: [
      column("Normal quantile", quantiles.normal),
      column("z linear", quantiles.linear),
      column("z log", quantiles.log),
      column("z logmax", quantiles.logmax),
      column("z ratiomax", quantiles.ratiomax),
      column("Relative jump", quantiles.relativeJump),
    ],
  };
}
