import { InputError } from "../errors";
import { coefficientsOf, residualsOf } from "../numeric/least-squares";
import { mean, standardDeviation, sum } from "../numeric/summary";
import { factorTerms, lagTerms, rescaled } from "../timeseries/lag-design";
import type { Series } from "../timeseries/series";
import { fitGarch, type GarchFit } from "./garch";

export const FEWEST_ROWS_TO_FILTER = 100;

export interface FilteredSeries extends GarchFit {
  readonly constant: number;
  readonly autoregression: readonly number[];
}

/** Removes a series' own dynamics in two steps: AR by least squares, then GARCH. Chen and Fan (2006), section 3.1. */
export function filterSeries(series: Series, lags: number): FilteredSeries {
  const { name, values } = series;
  if (values.length < FEWEST_ROWS_TO_FILTER) {
    throw new InputError(
      `Too few rows: a GARCH filter needs at least ${FEWEST_ROWS_TO_FILTER}, and there are ${values.length}. Add rows or use filter=none.`,
    );
  }
  const terms = ["constant" as const, ...lagTerms([0], 1, lags), ...lagTerms([0], 0, 0)];
  const factored = factorTerms(rescaled([series], "constant"), terms, lags);
  const [intercept, ...autoregression] = coefficientsOf(factored.triangle, lags + 1, lags + 1);
  const spread = standardDeviation(values);
  const shocks = residualsOf(factored, lags + 1, lags + 1).map((residual) => residual * spread);
  return {
    constant: intercept * spread + mean(values) * (1 - sum(autoregression)),
    autoregression,
    ...fitGarch({ name, values: shocks }),
  };
}
