import { InputError } from "../errors";
import { coefficientsOf, residualsOf } from "../numeric/least-squares";
import { mean, standardDeviation, sum } from "../numeric/summary";
import { factorTerms, lagTerms, rescaled } from "../timeseries/lag-design";
import type { Series } from "../timeseries/series";
import { HIGHEST_PERSISTENCE } from "./garch/coordinates";
import { fitGarch, requireConverged } from "./garch/fit";
import { garchSpec, persistenceOf } from "./garch/model";

export const FEWEST_ROWS_TO_FILTER = 100;

export interface FilteredSeries {
  readonly constant: number;
  readonly autoregression: readonly number[];
  readonly omega: number;
  readonly arch: number;
  readonly garch: number;
  readonly logLikelihood: number;
  /** The shocks divided by their conditional standard deviations. */
  readonly standardised: Float64Array;
  /** arch + garch has reached 1. */
  readonly integrated: boolean;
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
  const spec = garchSpec({ constant: false, start: "mean-square", stationary: true });
  const fit = requireConverged(fitGarch({ name, values: shocks }, spec), name, "use filter=none");
  return {
    constant: intercept * spread + mean(values) * (1 - sum(autoregression)),
    autoregression,
    omega: fit.parameters.omega,
    arch: fit.parameters.alpha[0],
    garch: fit.parameters.beta[0],
    logLikelihood: fit.logLikelihood,
    standardised: fit.standardised,
    integrated: persistenceOf(fit) > HIGHEST_PERSISTENCE - 1e-12,
  };
}
