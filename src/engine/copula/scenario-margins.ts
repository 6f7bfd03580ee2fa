/** What turns a copula's draws into scenarios in the units of the data: mean + volatility * shock. */
import { indices } from "../numeric/arrays";
import { normalCdf, normalQuantile } from "../numeric/distributions";
import { mean, standardDeviation, standardise } from "../numeric/summary";
import type { Series } from "../timeseries/series";
import type { FilteredSeries } from "../volatility/filter";
import { defineStep } from "../work/task";

/** Quantiles of each series' shocks, with straight lines between them. */
export interface ShockTable {
  /** Ascending, from 0 to 1. */
  readonly probabilities: readonly number[];
  /** A column per series. */
  readonly quantiles: readonly (readonly number[])[];
}

export interface ScenarioMargins {
  readonly means: readonly number[];
  readonly volatilities: readonly number[];
  /** Standard normal when absent. */
  readonly shocks?: ShockTable;
}

const MOST_KNOTS = 121;

/** Positions among sorted rows, evenly spaced in normal scores: every row in the tails, and fewer in the centre. */
function knotsFor(rows: number): number[] {
  if (rows <= MOST_KNOTS) return indices(rows);
  const lowest = normalQuantile(1 / (rows + 1));
  const scores = indices(MOST_KNOTS).map((knot) => lowest * (1 - (2 * knot) / (MOST_KNOTS - 1)));
  return [...new Set(scores.map((score) => Math.round(normalCdf(score) * (rows + 1)) - 1))];
}

/** The inverse of rank / (n + 1). Nothing lies beyond the most extreme shock seen. */
export function tabulateShocks(columns: readonly Float64Array[]): ShockTable {
  const rows = columns[0].length;
  const knots = knotsFor(rows);
  return {
    probabilities: [0, ...knots.map((knot) => (knot + 1) / (rows + 1)), 1],
    quantiles: columns.map((column) => {
      const sorted = column.slice().sort();
      return [0, ...knots, rows - 1].map((knot) => sorted[knot]);
    }),
  };
}

/** For the row after the data if the series were filtered, and otherwise for any row. */
export const scenarioMarginsStep = defineStep(
  "copula.scenario-margins",
  ({ series, filtered }: { series: readonly Series[]; filtered?: readonly FilteredSeries[] }): ScenarioMargins => ({
    means: filtered?.map(({ next }) => next.mean) ?? series.map(({ values }) => mean(values)),
    volatilities: filtered?.map(({ next }) => next.volatility) ?? series.map(({ values }) => standardDeviation(values)),
    shocks: tabulateShocks(
      filtered?.map(({ standardised }) => standardised) ?? series.map(({ values }) => standardise(values)),
    ),
  }),
);

export function shockAt({ probabilities, quantiles }: ShockTable, series: number, probability: number): number {
  let [low, high] = [0, probabilities.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (probabilities[middle] <= probability) low = middle;
    else high = middle;
  }
  const share = (probability - probabilities[low]) / (probabilities[high] - probabilities[low]);
  return quantiles[series][low] + share * (quantiles[series][high] - quantiles[series][low]);
}

export const scenariosStep = defineStep(
  "copula.scenarios",
  ({ uniforms, margins }: { uniforms: readonly Float64Array[]; margins: ScenarioMargins }) => {
    const { means, volatilities, shocks } = margins;
    return uniforms.map((column, series) =>
      column.map(
        (u) => means[series] + volatilities[series] * (shocks ? shockAt(shocks, series, u) : normalQuantile(u)),
      ),
    );
  },
);
