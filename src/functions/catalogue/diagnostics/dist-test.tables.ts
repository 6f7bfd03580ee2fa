import type { DistributionResult } from "../../../engine/diagnostics/distribution/analysis";
import type { BuiltInModel } from "../../../engine/diagnostics/distribution/built-in";
import type { Powers } from "../../../engine/diagnostics/distribution/jobs";
import { indices, pairsOf } from "../../../engine/numeric/arrays";
import { parameterNames, toVector } from "../../../engine/volatility/garch/model";
import { listOf } from "../../../engine/words";
import { column, columnsOf, type Table } from "../../report/report";
import { estimatesTable } from "./wording";

type Part<Name extends keyof DistributionResult> = NonNullable<DistributionResult[Name]>;

export const STATISTIC_TITLES = { qbar: "Q-bar", qhat: "Q-hat", q2: "Q2" };

/** "variance", or with several series "variance of DAX" and "correlation of DAX and CAC". */
export function momentName(powers: Powers, names: readonly string[]): string {
  const involved = indices(powers.length).filter((series) => powers[series] > 0);
  const of = names.length > 1 ? ` of ${listOf(involved.map((series) => names[series]))}` : "";
  if (involved.length === 1) return `${["mean", "variance", "skewness", "kurtosis"][powers[involved[0]] - 1]}${of}`;
  const joint: Record<string, string> = {
    "1,1": "correlation",
    "2,1": "co-skewness",
    "1,2": "co-skewness",
    "2,2": "co-kurtosis",
  };
  return `${joint[involved.map((series) => powers[series]).join()] ?? "joint moment"}${of}`;
}

export function momentsTable(moments: Part<"moments">, names: readonly string[]): Table {
  const lacking = moments.some(({ test }) => !test) ? " The forecasts do not supply the empty ones." : "";
  return {
    title: "Where the fault may lie",
    note: `Read from the top: a wrong mean or variance also trips the rows below it.${lacking}`,
    columns: columnsOf(moments, [
      ["Moment", ({ powers }) => momentName(powers, names)],
      ["Powers", ({ powers }) => (powers.length > 1 ? `(${powers.join(", ")})` : powers[0]), "whole"],
      ["Statistic", ({ test }) => test?.statistic],
      ["p-value", ({ test }) => test?.pValue, "p"],
    ]),
  };
}

export function statisticsTable(statistics: Part<"statistics">): Table {
  return {
    title: "Other forms of the test",
    detail: true,
    note: "The statistic is (S - C) / √D. Above 500 rows Q2 takes 128 of the observations as its nodes; for one series, its quantiles.",
    columns: columnsOf(statistics, [
      ["Form", ({ name }) => STATISTIC_TITLES[name]],
      ["Statistic", ({ test }) => test?.statistic],
      ["Normal p-value", ({ test }) => test?.pValue, "p"],
      ["Bandwidth", ({ test }) => test?.bandwidth],
      ["S", ({ test }) => test?.dependence],
      ["C", ({ test }) => test?.centring],
      ["D", ({ test }) => test?.variance],
    ]),
  };
}

export function histogramTable(calibrations: Part<"calibrations">, names: readonly string[]): Table {
  return {
    title: "Where the outcomes fell in their forecast distributions",
    note: "A right model puts a tenth of the outcomes in each row, apart from chance.",
    columns: [
      column("Tenth (1 = lowest)", indices(calibrations[0].shares.length, 1), "whole"),
      ...calibrations.map(({ shares }, index) => column(names[index], shares, "percent")),
    ],
  };
}

export function parametersTable({ models, correlations }: BuiltInModel, names: readonly string[]): Table {
  const pairs = pairsOf(names.length);
  const others = names.length > 1 ? names : [];
  const correlationOf = (series: number, other: number) =>
    correlations[pairs.findIndex((pair) => pair.includes(series) && pair.includes(other))];
  return estimatesTable(
    models.map((model, series) => ({
      name: names[series],
      names: [...parameterNames(model), ...others.map((name) => `correlation with ${name}`)],
      estimates: [
        ...toVector(model),
        ...others.map((_, other) => (other === series ? 1 : correlationOf(series, other))),
      ],
    })),
  );
}
