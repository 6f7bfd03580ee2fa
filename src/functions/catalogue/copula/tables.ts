/** Tables and charts that several copula functions show. */
import type { FamilyFit, PairDependence } from "../../../engine/copula/fit";
import { MOST_POINTS_SHOWN } from "../../../engine/copula/observed";
import { indices, pairsOf } from "../../../engine/numeric/arrays";
import { mean } from "../../../engine/numeric/summary";
import { type Column, column, columnsOf, type CurveChart, type Table } from "../../report/report";

export function averageOverPairs(
  { pairs }: Pick<FamilyFit, "pairs">,
  valueOf: (pair: PairDependence) => number,
): number {
  return mean(pairs.map(valueOf));
}

export function rankingTable(ranking: readonly FamilyFit[]): Table {
  return {
    title: "Families, best first",
    columns: columnsOf(ranking, [
      ["Family", ({ family }) => family],
      ["Log-likelihood", ({ logLikelihood }) => logLikelihood],
      ["AIC", ({ aic }) => aic],
      ["BIC", ({ bic }) => bic],
      ["Tau", (fit) => averageOverPairs(fit, ({ tau }) => tau)],
      ["Lower tail", (fit) => averageOverPairs(fit, ({ tails }) => tails.lower)],
      ["Upper tail", (fit) => averageOverPairs(fit, ({ tails }) => tails.upper)],
    ]),
  };
}

/** A symmetric matrix from its pairs, in the order 12, 13, ..., 23, ... */
export function pairMatrix(names: readonly string[], values: readonly number[], diagonal: number): Column[] {
  const columns = names.map(() => names.map(() => diagonal));
  pairsOf(names.length).forEach(([first, second], position) => {
    columns[first][second] = columns[second][first] = values[position];
  });
  return [column("Series", names), ...names.map((name, index) => column(name, columns[index]))];
}

/** Of long columns, evenly spaced rows only. */
export function scatter(title: string, first: Column, second: Column, inUnitSquare = true): CurveChart {
  const rows = first.values.length;
  const shown = indices(Math.min(rows, MOST_POINTS_SHOWN));
  const [x, y] = [first, second].map(({ header, values }) =>
    column(
      header,
      shown.map((point) => values[Math.floor((point * rows) / shown.length)]),
    ),
  );
  const range = inUnitSquare ? ([0, 1] as const) : undefined;
  return {
    kind: "curves",
    title,
    x,
    xRange: range,
    yRange: range,
    yTitle: y.header,
    series: [{ column: y, role: "points" }],
  };
}
