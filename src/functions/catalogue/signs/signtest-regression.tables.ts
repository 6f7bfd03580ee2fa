import type { SignResult } from "../../../engine/signs/analysis";
import type { Design } from "../../../engine/signs/design";
import type { Region } from "../../../engine/signs/region";
import type { SignTest } from "../../../engine/signs/weighted-signs";
import { percent } from "../../../engine/words";
import { column, columnsOf, type Fact, type Table } from "../../report/report";

const METHODS: Record<SignTest["method"], string> = {
  count: "exact, by counting every pattern of signs",
  lattice: "exact, for weights rounded to a thousandth of the largest",
  binomial: "exact, from the binomial distribution",
  simulation: "exact, from random signs",
  saddlepoint: "approximate, by the saddlepoint",
  "chi-square": "approximate, from the chi-square distribution",
};

export function testFacts({ statistic, method, zeros }: SignTest): Fact[] {
  return [
    ["Statistic", statistic],
    ["The p-value is", METHODS[method]],
    ["Zero residuals left out", zeros],
  ];
}

export function pValueMethod({ method }: SignTest): string {
  return `The p-value is ${METHODS[method]}.`;
}

const limit = (value: number) => (Number.isFinite(value) ? value : Number.isNaN(value) ? "empty" : "unbounded");

export function intervalsTable({ intervals, design }: SignResult, level: number): Table {
  const confidence = percent(1 - level, 6);
  return {
    title: "Coefficients",
    columns: columnsOf(intervals, [
      ["Coefficient", ({ name }) => name],
      ["Estimate", ({ estimate }) => estimate],
      [`Lower ${confidence}`, ({ lower }) => limit(lower)],
      [`Upper ${confidence}`, ({ upper }) => limit(upper)],
    ]),
    note: `Estimates are of the median regression. ${design.basis.length > 1 ? "The intervals all hold together, so each is cautious." : "The interval is two-sided."}`,
  };
}

export function estimatesTable({ regressors, estimates }: Design): Table {
  return {
    title: "Coefficients",
    columns: [
      column(
        "Coefficient",
        regressors.map(({ name }) => name),
      ),
      column("Estimate", estimates),
    ],
    note: "Estimates are of the median regression. There are intervals only for up to three coefficients.",
  };
}

export function regionTable({ regressors }: Design, { points }: Region): Table {
  const at = (index: number) => points.map((point) => point[index]);
  return {
    title: "Confidence region",
    detail: true,
    columns: [
      ...regressors.map(({ name }, index) => column(name, at(index))),
      column("p-value", at(regressors.length), "p"),
    ],
  };
}

export function comparisonsTable({ comparisons }: SignResult): Table {
  return {
    title: "Other tests, one coefficient at a time",
    columns: columnsOf(comparisons, [
      ["Test", ({ test }) => test],
      ["Coefficient", ({ coefficient }) => coefficient],
      ["Least squares", ({ estimate }) => estimate],
      ["Statistic", ({ statistic }) => statistic],
      ["p-value", ({ pValue }) => pValue, "p"],
    ]),
    note: "The t-tests are about the mean, and can mislead with few rows, outliers or changing volatility.",
  };
}
