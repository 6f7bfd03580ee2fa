import { instantAnalysis, type InstantResult } from "../../../../engine/causality/granger/instantaneous";
import { indexOfLargest } from "../../../../engine/numeric/arrays";
import { at } from "../../../../engine/numeric/dense";
import { type CausalData, namesOf } from "../../../../engine/timeseries/series";
import { counted, significant } from "../../../../engine/words";
import type { Analysis, Call } from "../../../declaration/analysis";
import { column, columnsOf, type ReportBody, type Table } from "../../../report/report";
import { finding, isSignificant, lagFact, pText } from "../../../report/wording";
import { deterministicFact, deterministicOf } from "./deterministic";
import type { grangerInstant } from "./granger-instant";

type Settings = Call<typeof grangerInstant>["settings"];

export const analyse: Analysis<typeof grangerInstant> = async ({ series, settings, runner }) => {
  const data = { causes: series.first, effects: series.second, controls: series.controls };
  const result = await instantAnalysis(
    data,
    { lags: settings.lags, maxLags: settings.max_lags, deterministic: deterministicOf(settings) },
    runner,
  );
  return {
    observations: result.observations,
    warnings: [...result.lagChoice.warnings, ...doubts(result, settings.level)],
    outputs: {
      p: () => result.wald.pValue,
      wald: () => result.wald.statistic,
      df: () => result.restrictions,
      lr: () => result.likelihoodRatio.statistic,
      lags: () => result.lagChoice.lags,
      correlations: () => correlationTable(data, result),
      tests: () => formsTable(result),
    },
    report: () => report(data, result, settings),
  };
};

function doubts({ wald, rao, robust }: InstantResult, level: number): string[] {
  const found = isSignificant(wald.pValue, level);
  if (found !== isSignificant(rao.pValue, level)) {
    return [
      `The small-sample form of the test, Rao's F, ${found ? "does not confirm the link" : "does find a link"} (${pText(rao.pValue, level)}). With few rows for this many coefficients, it is the one to trust.`,
    ];
  }
  if (!found || !robust || isSignificant(robust.pValue, level)) return [];
  return [
    `The robust form of the test does not confirm the link (${pText(robust.pValue, level)}). The finding may rest on a few large values, or on volatility that rises in both at once.`,
  ];
}

function correlationTable({ causes, effects }: CausalData, { correlations }: InstantResult): Table {
  return {
    title: "Correlation of the surprises",
    note: "A surprise is what the past of all the series failed to predict.",
    columns: [
      column(
        "First (row) with second (column)",
        causes.map(({ name }) => name),
      ),
      ...effects.map(({ name }, second) =>
        column(
          name,
          causes.map((_, first) => at(correlations, first, second)),
        ),
      ),
    ],
  };
}

function formsTable({ wald, likelihoodRatio, rao, robust, restrictions }: InstantResult): Table {
  const forms = [
    { name: "Wald", ...wald },
    { name: "Likelihood ratio", ...likelihoodRatio },
    { name: "Rao's F (small samples)", statistic: rao.f, pValue: rao.pValue },
    ...(robust ? [{ name: "Robust to changing volatility", ...robust }] : []),
  ];
  return {
    title: "Test of no same-period link",
    columns: columnsOf(forms, [
      ["Form", ({ name }) => name],
      ["p-value", ({ pValue }) => pValue, "p"],
      ["Statistic", ({ statistic }) => statistic],
      ["df", () => restrictions, "whole"],
    ]),
  };
}

function strengthRemark({ causes, effects }: CausalData, { correlations: { values } }: InstantResult): string {
  const strongest = indexOfLargest(values.map(Math.abs));
  const size = significant(values[strongest], 2);
  if (values.length === 1) return `The correlation of their surprises is ${size}.`;
  const pair = namesOf([causes[Math.floor(strongest / effects.length)], effects[strongest % effects.length]]);
  return `The strongest correlation of surprises is ${size}, between ${pair}.`;
}

function report(data: CausalData, result: InstantResult, settings: Settings): ReportBody {
  const { causes, effects, controls } = data;
  const { level } = settings;
  const correlations = correlationTable(data, result);
  const past = controls.length > 0 ? `their past and that of ${namesOf(controls)} predict` : "their past predicts";
  const claim = `${namesOf(causes)} ${causes.length === 1 ? "moves" : "move"} with ${namesOf(effects)} in the same period, beyond what ${past}`;
  return {
    verdict: finding(claim, result.wald.pValue, level),
    remarks: [
      strengthRemark(data, result),
      ...(isSignificant(result.wald.pValue, level) ? ["This test cannot tell which moves first, or why."] : []),
    ],
    tables: [formsTable(result), correlations],
    charts: [{ kind: "heat map", title: correlations.title, table: correlations, scale: "signed" }],
    settings: [lagFact(result.lagChoice), deterministicFact(settings), ["Level", level]],
    method:
      `Test of instantaneous causality (Lütkepohl 2005, section 3.6.3). A vector autoregression with ${counted(result.lagChoice.lags, "lag")} was fitted by least squares, ` +
      `and the covariances between the errors of ${namesOf(causes)} and those of ${namesOf(effects)} were tested jointly by a Wald test on the chi-square distribution.`,
  };
}
