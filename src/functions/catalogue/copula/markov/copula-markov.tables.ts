import type { MarkovResult } from "../../../../engine/copula/markov/analysis";
import type { NextQuantiles } from "../../../../engine/copula/markov/forecast";
import type { Links } from "../../../../engine/copula/markov/links";
import { parameterNames, parameterValues, specName } from "../../../../engine/copula/markov/model";
import { indices, pairsOf } from "../../../../engine/numeric/arrays";
import { at } from "../../../../engine/numeric/dense";
import { percent } from "../../../../engine/words";
import { column, columnsOf, type Table } from "../../../report/report";

export function rankingTable({ ranking }: MarkovResult): Table {
  return {
    title: ranking.length > 1 ? "Models, best first" : "Model",
    note: "A lower AIC is better. The fewer the degrees of freedom (nu), the more often extremes coincide.",
    columns: columnsOf(ranking, [
      ["Model", ({ spec }) => specName(spec).replace(" copula", "")],
      ["Log-likelihood", ({ logLikelihood }) => logLikelihood],
      ["Parameters", ({ place }) => place.length, "whole"],
      ["AIC", ({ aic }) => aic],
      ["BIC", ({ bic }) => bic],
      ["Degrees of freedom", ({ model }) => (model.df < Infinity ? model.df : undefined)],
    ]),
  };
}

export function forecastTable(
  names: readonly string[],
  probabilities: readonly number[],
  quantiles: readonly NextQuantiles[],
): Table {
  return {
    title: "The next period",
    note: "Each value is the return that the series falls below with that chance, given the last row.",
    columns: [
      column("Quantile", probabilities, "percent"),
      ...names.map((name, series) => column(name, quantiles[series].next)),
    ],
  };
}

export function estimatesTable(
  { series, ranking: [{ spec, model }], uncertainty }: MarkovResult,
  level: number,
): Table {
  const estimates = parameterValues(spec, model);
  const names = parameterNames(
    spec,
    series.map(({ name }) => name),
  );
  const confidence = percent(1 - level);
  const errors = uncertainty
    ? [
        column("Standard error", uncertainty.standardErrors),
        ...["Lower", "Upper"].map((end, side) =>
          column(
            `${end} ${confidence}`,
            uncertainty.intervals.map((interval) => interval[side]),
          ),
        ),
      ]
    : [];
  return {
    title: "Estimates",
    detail: !uncertainty || names.length > 16,
    note: "rho links two series in the same row, and lag (A → B) links A to B in the next row. Neither is a correlation of the data. delta is the skewness, and nu the degrees of freedom.",
    columns: [column("Parameter", names), column("Estimate", estimates), ...errors],
  };
}

export function linksTable({ series, ranking: [{ model }], observed }: MarkovResult, implied: Links): Table {
  const all = indices(series.length);
  const links = [
    ...pairsOf(series.length).map(([from, to]) => ({ from, to, when: "sameRow" as const })),
    ...all.flatMap((from) => all.map((to) => ({ from, to, when: "nextRow" as const }))),
  ];
  return {
    title: "Links",
    detail: series.length > 3,
    note: "Spearman's rank correlations. Those of the model are simulated, and good to about 0.01.",
    columns: columnsOf(links, [
      [
        "Link",
        ({ from, to, when }) =>
          when === "sameRow"
            ? `${series[from].name} and ${series[to].name}, same row`
            : `${series[from].name} → ${series[to].name}, next row`,
      ],
      ["In the model", ({ from, to, when }) => at(implied[when], from, to)],
      ["In the data", ({ from, to, when }) => at(observed[when], from, to)],
      ["Parameter", ({ from, to, when }) => model[when] && at(model[when], from, to)],
    ]),
  };
}

export function spilloverTable({ series }: MarkovResult, { nextRow }: Links): Table {
  return {
    title: "Rank correlation with the next row, in the model",
    detail: true,
    columns: [
      column(
        "Earlier (row) → later (column)",
        series.map(({ name }) => `${name} →`),
      ),
      ...series.map(({ name }, later) =>
        column(
          `→ ${name}`,
          series.map((_, earlier) => at(nextRow, earlier, later)),
        ),
      ),
    ],
  };
}
