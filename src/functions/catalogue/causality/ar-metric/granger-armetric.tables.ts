import type { MetricResult, MetricTests } from "../../../../engine/causality/ar-metric/analysis";
import { indices } from "../../../../engine/numeric/arrays";
import type { CausalData } from "../../../../engine/timeseries/series";
import { column, columnsOf, type Table } from "../../../report/report";
import { arrow } from "../../../report/wording";

const TEST_NAMES = { distance: "Distance", wald: "Wald", augmented: "Wald with an extra lag" };

export function testsTable(directions: readonly { data: CausalData; tests: MetricTests }[]): Table {
  const rows = directions.flatMap(({ data, tests }) =>
    (["distance", "wald", "augmented"] as const)
      .filter((name) => Number.isFinite(tests[name].statistic))
      .map((name) => ({ ...tests[name], name, data })),
  );
  return {
    title: "Tests of no link",
    note: "For drifting series the p-values of the plain Wald test are too small, the chi-square one far too small.",
    columns: columnsOf(rows, [
      ["Direction", ({ data }) => arrow(data)],
      ["Test", ({ name }) => TEST_NAMES[name]],
      ["Bootstrap p-value", ({ bootstrap }) => bootstrap, "p"],
      ["Statistic", ({ statistic }) => statistic],
      ["Chi-square p-value", ({ asymptotic }) => asymptotic, "p"],
      ["df", ({ df }) => df, "whole"],
    ]),
  };
}

export function weightsTable({ weights: { implied, own } }: MetricResult): Table {
  return {
    title: "Weights on the effect's own past",
    detail: true,
    columns: [
      column("Rows back", indices(own.length, 1), "whole"),
      column("Implied by the joint model", implied),
      column("Effect's own model", own),
    ],
  };
}

export function impliedTable({ impliedModel: { ar, ma, variance } }: MetricResult): Table {
  const terms = [
    ...Array.from(ar, (value, index) => ({ name: `AR ${index + 1}`, value })),
    ...Array.from(ma, (value, index) => ({ name: `MA ${index + 1}`, value })),
    { name: "Error variance", value: variance },
  ];
  return {
    title: "ARMA model implied for the effect",
    detail: true,
    note: "Signs as in x(t) = AR 1 × x(t-1) + ... + e(t) + MA 1 × e(t-1) + ...",
    columns: columnsOf(terms, [
      ["Term", ({ name }) => name],
      ["Value", ({ value }) => value],
    ]),
  };
}

export function estimatesTable({ estimates }: MetricResult): Table {
  return {
    title: "Coefficients of the joint model",
    detail: true,
    note: "Each equation also has a constant.",
    columns: columnsOf(estimates, [
      ["Equation", ({ equation }) => equation],
      ["Term", ({ source, ofError }) => (ofError ? `error of ${source}` : source)],
      ["Lag", ({ lag }) => lag, "whole"],
      ["Estimate", ({ value }) => value],
      ["Standard error", ({ standardError }) => standardError],
    ]),
  };
}
