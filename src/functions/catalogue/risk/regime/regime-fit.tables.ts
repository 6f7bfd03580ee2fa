import { indices, pairsOf } from "../../../../engine/numeric/arrays";
import { at, rowOf } from "../../../../engine/numeric/dense";
import type { RegimeResult } from "../../../../engine/risk/regime/analysis";
import {
  longRunShares,
  type Parameter,
  parametersOf,
  type RegimeModel,
  valueOf,
} from "../../../../engine/risk/regime/model";
import { namesOf, type Series } from "../../../../engine/timeseries/series";
import { column, columnsOf, type Table } from "../../../report/report";

export function durationsOf({ transition, regimes }: RegimeModel): number[] {
  return regimes.map((_, regime) => 1 / (1 - at(transition, regime, regime)));
}

export function parameterName({ kind, regime, first, second }: Parameter, returns: readonly Series[]): string {
  if (kind === "transition") {
    return first === regime ? `Stay in regime ${regime + 1}` : `Move from regime ${regime + 1} to ${first + 1}`;
  }
  if (kind === "mean") return `Mean of ${returns[first].name}, regime ${regime + 1}`;
  const what =
    first === second
      ? `Variance of ${returns[first].name}`
      : `Covariance of ${namesOf([returns[second], returns[first]])}`;
  return `${what}, regime ${regime + 1}`;
}

export function regimesTable({ model, path }: RegimeResult): Table {
  const rows = path.filtered.rows;
  return {
    title: "Regimes",
    columns: [
      column("Regime", indices(model.regimes.length, 1), "whole"),
      column("Long-run share", longRunShares(model.transition), "percent"),
      column("Average length", durationsOf(model)),
      column("Chance on the last row", rowOf(path.filtered, rows - 1), "percent"),
      column("Chance next period", rowOf(path.predicted, rows), "percent"),
    ],
  };
}

export function seriesTable(returns: readonly Series[], { regimes }: RegimeModel): Table {
  return {
    title: "Returns in each regime",
    note: "Volatility is the standard deviation of one period's return.",
    columns: [
      column(
        "Series",
        returns.map(({ name }) => name),
      ),
      ...regimes.flatMap(({ mean, covariance }, regime) => [
        column(`Mean, regime ${regime + 1}`, mean),
        column(
          `Volatility, regime ${regime + 1}`,
          mean.map((_, asset) => Math.sqrt(at(covariance, asset, asset))),
        ),
      ]),
    ],
  };
}

export function correlationsTable(returns: readonly Series[], { regimes }: RegimeModel): Table {
  const pairs = pairsOf(returns.length);
  return {
    title: "Correlations",
    detail: pairs.length > 10,
    columns: [
      column(
        "Pair",
        pairs.map((pair) => namesOf(pair.map((asset) => returns[asset]))),
      ),
      ...regimes.map(({ covariance }, regime) => {
        const spread = (asset: number) => Math.sqrt(at(covariance, asset, asset));
        return column(
          `Regime ${regime + 1}`,
          pairs.map(([first, second]) => at(covariance, first, second) / spread(first) / spread(second)),
        );
      }),
    ],
  };
}

export function transitionTable({ transition, regimes }: RegimeModel): Table {
  return {
    title: "Chances of moving between regimes",
    detail: true,
    columns: [
      column(
        "From (row) → to (column)",
        regimes.map((_, from) => `From regime ${from + 1}`),
      ),
      ...regimes.map((_, to) =>
        column(
          `To regime ${to + 1}`,
          regimes.map((_, from) => at(transition, from, to)),
          "percent",
        ),
      ),
    ],
  };
}

export function estimatesTable(returns: readonly Series[], model: RegimeModel, errors?: Float64Array): Table {
  return {
    title: "Estimates",
    detail: true,
    columns: columnsOf(parametersOf(model.regimes.length, returns.length), [
      ["Parameter", (parameter) => parameterName(parameter, returns)],
      ["Estimate", (parameter) => valueOf(model, parameter)],
      ["Standard error", (_, index) => errors?.[index]],
      ["t-ratio", (parameter, index) => errors && valueOf(model, parameter) / errors[index]],
    ]),
  };
}

export function rankingTable({ candidates, score }: RegimeResult): Table {
  return {
    title: "Number of regimes",
    note: "A lower AIC or BIC is better. A chi-square test of the difference would not be valid.",
    columns: columnsOf(candidates.length > 0 ? candidates : [score], [
      ["Regimes", ({ regimes }) => regimes, "whole"],
      ["Parameters", ({ parameters }) => parameters, "whole"],
      ["Log-likelihood", ({ logLikelihood }) => logLikelihood],
      ["AIC", ({ aic }) => aic],
      ["BIC", ({ bic }) => bic],
    ]),
  };
}
