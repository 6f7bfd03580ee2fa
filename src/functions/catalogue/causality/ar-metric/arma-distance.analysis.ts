import { armaDistances, type DistanceResult } from "../../../../engine/causality/ar-metric/distances";
import { piWeights } from "../../../../engine/causality/ar-metric/weights";
import { indexOfLargest, indices, pairsOf } from "../../../../engine/numeric/arrays";
import { at, rowOf } from "../../../../engine/numeric/dense";
import { significant } from "../../../../engine/words";
import type { Analysis, Call } from "../../../declaration/analysis";
import { column, columnsOf, type ReportBody, type Table } from "../../../report/report";
import type { armaDistance } from "./arma-distance";

type Settings = Call<typeof armaDistance>["settings"];

const WEIGHTS_SHOWN = 15;

export const analyse: Analysis<typeof armaDistance> = async ({ series, settings, runner }) => {
  const { lags, max_lags: maxLags, ma: maLags, terms, input } = settings;
  const result = await armaDistances(series.data, { lags, maxLags, maLags, terms, input }, runner);
  return {
    observations: series.data[0].values.length - (input === "series" ? longestOrder(result) : 0),
    warnings: result.warnings,
    outputs: {
      matrix: () => matrixTable(result),
      weights: () => weightsTable(result, settings),
      models: () => modelsTable(result),
      nearest: () => nearestTable(result),
    },
    report: () => report(result, settings),
  };
};

function longestOrder({ models }: DistanceResult): number {
  return Math.max(...models.map(({ ar }) => ar.length));
}

function matrixTable({ models, distances }: DistanceResult): Table {
  const names = models.map(({ name }) => name);
  return {
    title: "Distances",
    note: "0 means that the same forecasting rule suits both.",
    columns: [
      column("Series (row) to series (column)", names),
      ...names.map((name, row) => column(name, rowOf(distances, row))),
    ],
  };
}

function weightsTable(result: DistanceResult, settings: Settings): Table {
  const terms = settings.terms ?? Math.max(WEIGHTS_SHOWN, longestOrder(result));
  return {
    title: "Weights on each series' own past",
    detail: true,
    columns: [
      column("Rows back", indices(terms, 1), "whole"),
      ...result.models.map((model) => column(model.name, piWeights(model, terms))),
    ],
  };
}

function modelsTable(result: DistanceResult): Table {
  const { models } = result;
  const part = (name: "ar" | "ma", order: number) =>
    indices(order).map((lag) =>
      column(
        `${name.toUpperCase()} ${lag + 1}`,
        models.map((model) => model[name][lag] ?? NaN),
      ),
    );
  return {
    title: "Models",
    detail: true,
    note: "Signs as in x(t) = AR 1 × x(t-1) + ... + e(t) + MA 1 × e(t-1) + ...",
    columns: [
      column(
        "Series",
        models.map(({ name }) => name),
      ),
      ...part("ar", longestOrder(result)),
      ...part("ma", models[0].ma.length),
    ],
  };
}

function nearestTable({ models, distances }: DistanceResult): Table {
  const nearest = models.map((_, row) =>
    indexOfLargest(rowOf(distances, row).map((distance, other) => (other === row ? -Infinity : -distance))),
  );
  return {
    title: "Nearest neighbours",
    detail: true,
    columns: columnsOf(nearest, [
      ["Series", (_, row) => models[row].name],
      ["Most like", (other) => models[other].name],
      ["Distance", (other, row) => at(distances, row, other)],
    ]),
  };
}

function verdictOf({ models, distances }: DistanceResult): string {
  const pairs = pairsOf(models.length)
    .map(([first, second]) => ({
      names: `${models[first].name} and ${models[second].name}`,
      distance: at(distances, first, second),
    }))
    .sort((first, second) => first.distance - second.distance);
  const [closest, farthest] = [pairs[0], pairs[pairs.length - 1]];
  if (pairs.length === 1)
    return `The dynamics of ${closest.names} are ${significant(closest.distance)} apart, where 0 means the same.`;
  return `${closest.names} have the most similar dynamics (distance ${significant(closest.distance)}); ${farthest.names} differ most (${significant(farthest.distance)}).`;
}

function report(result: DistanceResult, settings: Settings): ReportBody {
  const { lags, ma, terms, input } = settings;
  const matrix = matrixTable(result);
  const typed = input === "coefficients";
  const order = typed
    ? longestOrder(result)
    : typeof lags === "number"
      ? lags
      : `chosen for each series by ${lags.toUpperCase()}`;
  const fitting = `An ${ma > 0 ? "ARMA model" : "autoregression"} with a constant was fitted to each series by ${ma > 0 ? "conditional " : ""}least squares. `;
  return {
    verdict: verdictOf(result),
    remarks: ["This compares how each series depends on its own past. It does not show that they move together."],
    tables: [matrix, nearestTable(result), modelsTable(result), weightsTable(result, settings)],
    charts: [{ kind: "heat map", title: matrix.title, table: matrix, scale: "size" }],
    settings: [
      ["Lags", order],
      ["Moving-average order", ma],
      ["Weights compared", terms ?? "all"],
    ],
    method:
      (typed ? "" : fitting) +
      `Piccolo's (1990) distance is the Euclidean distance between ${terms ? `the first ${terms}` : "all the"} coefficients of two models' autoregressive forms (their pi weights).`,
  };
}
