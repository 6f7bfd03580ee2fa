import { indexOfLargest } from "../../../../engine/numeric/arrays";
import { mean, sum } from "../../../../engine/numeric/summary";
import type { RealizedResult } from "../../../../engine/volatility/realized/analysis";
import { counted, grouped, percent, significant } from "../../../../engine/words";
import type { Call } from "../../../declaration/analysis";
import { dateLabel } from "../../../reading/calendar";
import { type Chart, column, columnsOf, type ReportBody, type Table } from "../../../report/report";
import { isSignificant } from "../../../report/wording";
import type { volRealized } from "./vol-realized";
import { jumpTable, periodTable, quantileTable, summaryTable } from "./vol-realized.tables";

type Settings = Call<typeof volRealized>["settings"];

const TEST_NAMES = {
  ratiomax: "the ratio statistic of Huang and Tauchen (2005)",
  logmax: "the logarithmic statistic with the maximum adjustment",
  log: "the logarithmic statistic",
  linear: "the linear statistic",
};

function quantileCharts({ columns: [normal, linear, log, logmax, ratiomax, relative] }: Table): Chart[] {
  if (normal.values.length < 3) return [];
  const line = { column: column("With no jumps", normal.values), role: "threshold" } as const;
  const chart = { kind: "curves", x: normal, yTitle: "Statistic" } as const;
  return [
    { ...chart, title: "Jumps lift the points above the line", series: [{ column: ratiomax, role: "points" }, line] },
    {
      ...chart,
      title: "The same for the paper's three statistics",
      series: [
        { column: linear, role: "main" },
        { column: log, role: "second" },
        { column: logmax, role: "third" },
        line,
      ],
    },
    {
      ...chart,
      title: "Relative jump against normal quantiles",
      yTitle: "1 - BV / RV",
      series: [{ column: relative, role: "points" }],
    },
  ];
}

export function report(name: string, result: RealizedResult, settings: Settings): ReportBody {
  const { days, minutes, usualCount } = result;
  const { level, test } = settings;
  const variances = days.map(({ variance }) => variance);
  const wildest = days[indexOfLargest(variances)];
  const jumps = days.filter(({ pValue }) => isSignificant(pValue, level));
  const jumpShare = sum(jumps.map(({ jumpPart }) => jumpPart)) / sum(variances);
  const found =
    jumps.length > 0
      ? `It jumped on ${grouped(jumps.length)} of ${counted(days.length, "day")}, and those jumps make up ${percent(jumpShare, 2)} of its variance.`
      : `No evidence at ${percent(level)} of a jump in ${counted(days.length, "day")}.`;
  const [daily, quantiles] = [periodTable(days, "day", level), quantileTable(result)];
  const [all, smooth, flagged] = columnsOf(days, [
    ["Volatility", ({ variance }) => Math.sqrt(variance), "percent"],
    ["Without jumps", ({ bipower }) => Math.sqrt(bipower), "percent"],
    ["Jump", ({ variance, pValue }) => (isSignificant(pValue, level) ? Math.sqrt(variance) : NaN), "percent"],
  ]);
  return {
    verdict: `From open to close, the volatility of ${name} was ${percent(Math.sqrt(mean(variances)), 2)} a day. ${found}`,
    remarks: [
      `The most volatile day was ${dateLabel(wildest.time, "day")}, at ${percent(Math.sqrt(wildest.variance), 2)}.`,
      ...(jumps.length > 0
        ? [
            `With no jumps at all, the test would flag about one day in ${grouped(Number(significant(1 / level, 2)))}, or somewhat more.`,
          ]
        : []),
      'The output "daily" has the figures for each day.',
    ],
    tables: [jumpTable(result, level), summaryTable(result), daily, quantiles],
    charts: [
      {
        kind: "curves",
        title: `Daily volatility of ${name}`,
        x: daily.columns[0],
        yTitle: "Volatility, open to close",
        series: [
          { column: all, role: "main" },
          { column: smooth, role: "second" },
          { column: flagged, role: "flags" },
        ],
      },
      ...quantileCharts(quantiles),
    ],
    settings: [
      ["Minutes", minutes],
      ["Returns in a usual day", usualCount],
      ["Returns in an hourly block", result.block],
      ["Hours", `${settings.open ?? "first price"} to ${settings.close ?? "last price"}`],
      ["Jump test", test],
      ["Level", level],
    ],
    method:
      `Realized variance, bipower variation and quad-power quarticity of ${significant(minutes)}-minute log returns within each day, from the last price at or before each mark${settings.small_sample ? ", with small-sample factors" : ""}. ` +
      `Jumps are flagged by ${TEST_NAMES[test]}, with small-sample factors, one-sided at ${percent(level)}.`,
  };
}
