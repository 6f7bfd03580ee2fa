import { type DirectionScan, scanAnalysis, type ScanResult } from "../../../../engine/causality/scan/analysis";
import { type Lens, LENSES } from "../../../../engine/causality/scan/lenses";
import type { Prepared } from "../../../../engine/causality/scan/preparation";
import { listOf, percent } from "../../../../engine/words";
import type { Analysis, Call } from "../../../declaration/analysis";
import type { ReadingSettings } from "../../../reading/reading-settings";
import { type Chart, columnsOf, type Fact, flooredForLogAxis, type Table } from "../../../report/report";
import { lagFact, PREDICTION_ONLY } from "../../../report/wording";
import type { causalScan } from "./causal-scan";
import { deeperFormula } from "./deeper";
import { type Direction, headline, LENS_WORDS, sentenceFor } from "./sentences";

type Settings = Call<typeof causalScan>["settings"];

const SHORT_NAMES: Record<Lens, string> = {
  mean: "Average",
  time: "At times",
  horizon: "Delayed",
  quantiles: "Quantiles",
  variance: "Volatility",
  left: "Falls",
  right: "Rises",
};

function readingOf(lens: Lens, { kinds, adjusted }: DirectionScan, level: number): string {
  if (kinds.includes(lens)) return (adjusted[lens] ?? 1) <= level ? "found" : "best describes the link found";
  if (adjusted[lens] === undefined) return "left out";
  return adjusted[lens] <= level ? "may follow from the link found" : "no evidence";
}

function testTable({ cause, effect, scan, level }: Direction, detail = false): Table {
  return {
    title: `Tests of ${cause.levels.name} → ${effect.levels.name}`,
    detail,
    note: "The adjusted p-value allows for having made all these tests, and is the one to read.",
    columns: columnsOf(LENSES, [
      ["Link", (lens) => LENS_WORDS[lens]],
      ["Result", (lens) => readingOf(lens, scan, level)],
      ["Adjusted p", (lens) => scan.adjusted[lens], "p"],
      ["p alone", (lens) => scan.pValues[lens], "p"],
    ]),
  };
}

function evidenceChart({ scan, level }: Direction): Chart {
  const [x, pValues, threshold] = columnsOf(
    LENSES.filter((lens) => scan.adjusted[lens] !== undefined),
    [
      ["Kind of link", (lens) => SHORT_NAMES[lens]],
      ["Adjusted p", (lens) => scan.adjusted[lens], "p"],
      [`${percent(level)} level`, () => level, "p"],
    ],
  );
  return {
    kind: "curves",
    title: "Below the dashed line there is evidence of a link",
    x,
    yTitle: "Adjusted p-value",
    logarithmic: true,
    series: [
      { column: flooredForLogAxis(pValues), role: "flags" },
      { column: threshold, role: "threshold" },
    ],
  };
}

function shareCharts({ scan: { shares }, cause }: Direction): Chart[] {
  if (!shares) return [];
  const [x, share] = columnsOf(shares, [
    ["Periods ahead", (_, step) => step + 1, "whole"],
    ["Share", (value) => value, "percent"],
  ]);
  const title = `How much ${cause.levels.name} improves the forecast`;
  return [{ kind: "curves", title, x, yTitle: "Error variance removed", series: [{ column: share, role: "main" }] }];
}

function leftOutRemarks({ adjusted }: DirectionScan, { draws }: Settings): string[] {
  const missing = LENSES.filter((lens) => adjusted[lens] === undefined).map((lens) => LENS_WORDS[lens]);
  const reason = draws === 0 ? "With draws=0" : "These data are too few";
  return missing.length > 0
    ? [`${reason}${draws === 0 ? " there is no" : " for a"} test of a link ${listOf(missing, "or")}.`]
    : [];
}

function seriesFact({ levels, logged, order }: Prepared): Fact {
  const changes = order === 1 ? "changes" : "changes of changes";
  return [
    levels.name,
    order === 0
      ? "does not drift, so it is used as it is"
      : `drifts, so its ${changes} ${logged ? "in logs " : ""}are what is predicted`,
  ];
}

function seasonWarnings({ season }: ScanResult): string[] {
  if (!season) return [];
  return [
    `Both series follow a season of ${season} rows, which would fake a link, so the scan took it out. Other functions need seasonally adjusted data.`,
  ];
}

function methodOf({ model }: ScanResult): string {
  const levels = model.extraLags > 0 ? ", in levels with a trend and extra lags (Toda and Yamamoto 1995)" : "";
  return (
    "Each series was checked for a unit root (augmented Dickey-Fuller) and, if it had one, logged where a Box-Cox comparison favoured that. " +
    `The link on average is a Granger F test with a ${model.covariance === "hc3" ? "robust (HC3)" : "classical"} covariance${levels}. ` +
    "The link in part of the sample is the largest score statistic over windows of 10% to 80% of the rows, against a wild bootstrap. " +
    "The delayed link is the largest robust t-ratio among up to 24 lags, with Šidák's correction. " +
    "The quantile test is that of Jeong, Härdle and Song (2012), with circular shifts. " +
    "The tests in variance and in the 10% tails are those of Candelon and Tokpavi (2016) on GARCH-filtered forecast errors, with permutations. " +
    "The p-values were adjusted by Holm's (1979) method."
  );
}

export const analyse: Analysis<typeof causalScan> = async ({ series, settings, timeline, runner, needs }) => {
  const { level, lags, max_lags: maxLags, draws, seed } = settings;
  const asked = { level, lags, maxLags, draws, seed, bothDirections: needs("report") };
  const result = await scanAnalysis(series.cause[0], series.effect[0], asked, runner);
  const { cause, effect, forward: scan, reverse, lagChoice } = result;
  const direction = { cause, effect, scan, timeline, level };
  const opposite = reverse && { cause: effect, effect: cause, scan: reverse, timeline, level };
  const { transform } = settings as Settings & ReadingSettings;
  const findings = scan.kinds.map((kind) => [
    LENS_WORDS[kind],
    sentenceFor(kind, direction),
    deeperFormula(kind, result, transform),
  ]);
  return {
    observations: timeline.keys.length - scan.firstRow,
    warnings: [...seasonWarnings(result), ...scan.warnings],
    outputs: {
      p: () => scan.pValue,
      findings: () => ({
        title: "Findings",
        columns: columnsOf(findings.length > 0 ? findings : [["none", headline(direction), ""]], [
          ["Link", (row) => row[0]],
          ["Finding", (row) => row[1]],
          ["To look deeper", (row) => row[2]],
        ]),
      }),
      kinds: () => (scan.kinds.length > 0 ? scan.kinds : ["none"]),
      tests: () => testTable(direction),
      lags: () => lagChoice.lags,
    },
    report: () => ({
      verdict: [headline(direction), ...findings.map(([, sentence]) => sentence)].join(" "),
      remarks: [
        ...(opposite ? [`The other way round: ${headline(opposite)}`] : []),
        ...leftOutRemarks(scan, settings),
        ...findings.map(([words, , formula]) => `To look deeper into the link ${words}: ${formula}`),
        findings.length > 0 ? PREDICTION_ONLY : "A weak link may still exist: these data do not show one.",
      ],
      tables: [testTable(direction), ...(opposite ? [testTable(opposite, true)] : [])],
      charts: [evidenceChart(direction), ...shareCharts(direction)],
      settings: [
        seriesFact(cause),
        seriesFact(effect),
        lagFact(lagChoice),
        ["Level", level],
        ["Draws", draws],
        ["Seed", seed],
      ],
      method: methodOf(result),
    }),
  };
};
