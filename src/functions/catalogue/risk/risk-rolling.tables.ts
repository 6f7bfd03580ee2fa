import { mean } from "../../../engine/numeric/summary";
import { CHECKED_LEVELS, type RollingRisk } from "../../../engine/risk/rolling";
import { percent } from "../../../engine/words";
import type { Timeline } from "../../reading/timeline";
import { column, columnsOf, type Table } from "../../report/report";
import { lossesOf } from "./breaches";

export function forecastColumns({ returns, tracks, window }: RollingRisk, timeline: Timeline) {
  return {
    dates: timeline.column(window),
    losses: lossesOf(returns.values),
    valuesAtRisk: tracks.map(({ model, valueAtRisk }) => column(`${model.label} VaR`, valueAtRisk)),
    shortfalls: tracks.map(({ model, shortfall }) => column(`${model.label} shortfall`, shortfall)),
  };
}

export type ForecastColumns = ReturnType<typeof forecastColumns>;

export function forecastTable({ dates, losses, valuesAtRisk, shortfalls }: ForecastColumns): Table {
  return { title: "Forecasts", detail: true, columns: [dates, losses, ...valuesAtRisk, ...shortfalls] };
}

export function backtestTable({ tracks, worseP }: RollingRisk): Table {
  return {
    title: "Backtests",
    note: "A lower score is better. Small p-values speak against a model: a wrong number of breaches, clusters of them, or a worse score than the best's.",
    columns: columnsOf(tracks, [
      ["Model", ({ model }) => model.label],
      ["Result", ({ assessment }) => assessment.faults.join("; ") || "passes"],
      ["Breaches", ({ assessment }) => assessment.breaches, "whole"],
      ["Expected", ({ assessment }) => assessment.expected],
      ["p-value, number", ({ assessment }) => assessment.exactCoverageP, "p"],
      ["p-value, clusters", ({ assessment }) => assessment.exactClusteringP, "p"],
      ["Score", ({ assessment }) => assessment.score],
      ["p-value, worse score", (_, index) => worseP[index], "p"],
    ]),
  };
}

export function classicalTable({ tracks }: RollingRisk): Table {
  return {
    title: "The usual tests, and the size of the breaches",
    detail: true,
    note: "The p-values here are the chi-square approximations that other programs print. The last two columns should be alike.",
    columns: columnsOf(tracks, [
      ["Model", ({ model }) => model.label],
      ["Kupiec p", ({ assessment }) => assessment.coverage.pValue, "p"],
      ["Independence p", ({ assessment }) => assessment.independence.pValue, "p"],
      ["Joint p", ({ assessment }) => assessment.joint.pValue, "p"],
      ["Binomial p", ({ assessment }) => assessment.binomialP, "p"],
      ["Mean VaR", ({ valueAtRisk }) => mean(valueAtRisk)],
      ["Mean loss in a breach", ({ assessment }) => assessment.meanLoss],
      ["Its forecast", ({ shortfall, assessment }) => mean(shortfall.filter((_, row) => assessment.hits[row] === 1))],
    ]),
  };
}

export function levelTable({ tracks }: RollingRisk): Table {
  const rows = tracks.flatMap(({ model, byLevel }) =>
    byLevel.map((tests, index) => ({ model, tests, level: CHECKED_LEVELS[index] })),
  );
  return {
    title: "Breaches at other levels",
    detail: true,
    columns: columnsOf(rows, [
      ["Model", ({ model }) => model.label],
      ["Tail", ({ level }) => (level < 0.5 ? `worst ${percent(level)}` : `best ${percent(1 - level)}`)],
      ["Breaches", ({ tests }) => tests.breaches, "whole"],
      ["Expected", ({ tests }) => tests.expected],
      ["Kupiec p", ({ tests }) => tests.coverage.pValue, "p"],
      ["Score", ({ tests }) => tests.score],
    ]),
  };
}
