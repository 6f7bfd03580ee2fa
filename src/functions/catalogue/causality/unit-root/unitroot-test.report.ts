import { type ColumnResult, testName } from "../../../../engine/causality/unit-root/analysis";
import { DEFAULT_BREAK_LAGS, simulatedRows } from "../../../../engine/causality/unit-root/break-tests";
import { mean } from "../../../../engine/numeric/summary";
import type { Series } from "../../../../engine/timeseries/series";
import { schwertLags } from "../../../../engine/timeseries/unit-root";
import { counted, grouped, listOf, percent } from "../../../../engine/words";
import type { Call } from "../../../declaration/analysis";
import type { Timeline } from "../../../reading/timeline";
import { type Chart, column, type Fact, type ReportBody } from "../../../report/report";
import { finding } from "../../../report/wording";
import { deterministicFact } from "../granger/deterministic";
import type { unitrootTest } from "./unitroot-test";
import { breaksTable, summaryTable, testsTable } from "./unitroot-test.tables";

type Settings = Call<typeof unitrootTest>["settings"];

const MOST_NAMED = 6;
const MOST_CHARTS = 4;

function orderSentences(columns: readonly ColumnResult[], { trend, test }: Settings): string[] {
  const around = test === "breaks" ? " around a level that shifts" : trend ? " around a straight-line trend" : "";
  return [1, 2, 0].flatMap((order) => {
    const names = columns.filter((one) => one.order === order).map(({ name }) => name);
    if (names.length === 0) return [];
    const who = names.length > MOST_NAMED ? `${names.length} series` : listOf(names);
    const [ending, their] = names.length === 1 ? ["s", "its"] : ["", "their"];
    return [
      `${who} look${ending} stationary${around} (order 0).`,
      `${who} seem${ending} to drift, as with a unit root (order 1).`,
      `${who} seem${ending} to drift, and so do ${their} changes (order 2).`,
    ][order];
  });
}

function advice(columns: readonly ColumnResult[], { trend, test }: Settings): string {
  const highest = Math.max(...columns.map(({ order }) => order));
  if (highest > 0) {
    const changes =
      highest === 1 ? "use changes (transform=diff or logdiff)" : "try logs and then changes (transform=logdiff)";
    return `Before testing for links, ${changes}, or keep the levels and set augment=${highest} in GRANGER.WALD.`;
  }
  if (test === "breaks") return "Other tests assume a fixed level, so run them on the periods between the shifts.";
  return `No differencing is needed${trend ? ", but keep trend=yes in later tests" : ""}.`;
}

function breakVerdict(columns: readonly ColumnResult[], settings: Settings, timeline: Timeline): string {
  if (settings.draws === 0) return "Without draws the break tests give statistics and dates, but no verdict.";
  if (columns.length > 1) return orderSentences(columns, settings).join(" ");
  const [{ name, breaks, order }] = columns;
  const dates = order === 0 ? `, after ${listOf(breaks[0].stepRows.map((row) => timeline.phrase(row)))}` : "";
  const claim = `${name} is stationary around a level that shifts ${settings.breaks === 1 ? "once" : "twice"}${dates}`;
  return finding(claim, breaks[0].pValue, settings.level);
}

function seriesChart({ name, values }: Series, { breaks }: ColumnResult, timeline: Timeline): Chart {
  const cuts = [0, ...(breaks[0]?.stepRows ?? []).map((row) => row + 1), values.length];
  const means = new Float64Array(values.length);
  cuts.slice(1).forEach((end, index) => means.fill(mean(values.subarray(cuts[index], end)), cuts[index], end));
  return {
    kind: "curves",
    title: `${name} and its mean${breaks.length > 0 ? " between the best-fitting shifts" : ""}`,
    x: timeline.column(),
    yTitle: name,
    series: [
      { column: column(name, values), role: "main" },
      { column: column("Mean", means), role: "threshold" },
    ],
  };
}

function lagRule({ lags, max_lags, test }: Settings, rows: number): string {
  if (typeof lags === "number") return String(lags);
  const [criterion, most] = test === "breaks" ? ["bic", DEFAULT_BREAK_LAGS] : ["aic", schwertLags(rows)];
  const searched = `chosen by ${(lags ?? criterion).toUpperCase()} from 0 to at most ${max_lags ?? most}`;
  if (test === "all") return `for ADF, ${searched}; for the others, from the number of rows`;
  return test === "kpss" || test === "pp" ? "from the number of rows" : searched;
}

function methodOf(settings: Settings, rows: number, walkRows: number): string {
  const { test, level, draws, trim } = settings;
  if (test === "breaks") {
    return (
      "Unit-root tests with one shift in the mean (Perron and Vogelsang 1992) and with two (Clemente, Montañés and Reyes 1998), " +
      `in their innovational-outlier (gradual) and additive-outlier (sudden) forms. Each statistic is the smallest t-ratio over all dates outside the first and last ${percent(trim)} of the rows. ` +
      `Lags: ${lagRule(settings, rows)}.` +
      (draws > 0
        ? ` Critical values and p-values come from ${grouped(draws)} Gaussian random walks of ${walkRows} rows.`
        : "")
    );
  }
  const tests =
    test === "all" ? "the augmented Dickey-Fuller (ADF), Phillips-Perron and KPSS tests" : `the ${testName(test)} test`;
  return (
    `Each series was examined by ${tests} (deterministic terms: ${deterministicFact(settings)[1]}; lags: ${lagRule(settings, rows)}). ` +
    `The order of integration is the number of differences after which ${test === "all" ? "at least two of them" : "it"} indicated stationarity at ${percent(level)}.`
  );
}

export function report(
  series: readonly Series[],
  columns: readonly ColumnResult[],
  settings: Settings,
  timeline: Timeline,
): ReportBody {
  const { test, lags, draws, breaks, shift } = settings;
  const rows = series[0].values.length;
  const withBreaks = test === "breaks";
  const walkRows = simulatedRows(rows, typeof lags === "number" ? { lags } : {});
  const breakFacts: Fact[] = [
    ["Test behind the verdict", counted(breaks, `${shift} shift`)],
    ["Draws", draws],
    ["Seed", settings.seed],
  ];
  return {
    verdict: withBreaks ? breakVerdict(columns, settings, timeline) : orderSentences(columns, settings).join(" "),
    remarks: withBreaks && draws === 0 ? [] : [advice(columns, settings)],
    tables: [withBreaks ? breaksTable(columns, timeline) : summaryTable(columns), testsTable(columns)],
    charts: series.slice(0, MOST_CHARTS).map((one, index) => seriesChart(one, columns[index], timeline)),
    settings: [
      ["Lags", lagRule(settings, rows)],
      deterministicFact(settings),
      ...(withBreaks ? breakFacts : []),
      ["Level", settings.level],
    ],
    method: methodOf(settings, rows, walkRows),
  };
}
