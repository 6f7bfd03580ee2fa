/** Removes a series' own dynamics in two steps: a regression by least squares, then GARCH. Chen and Fan (2006), 3.1. */
import { InputError } from "../errors";
import { addMultiple, indices } from "../numeric/arrays";
import { coefficientsOf, residualsOf } from "../numeric/least-squares";
import { mean, standardDeviation, sum } from "../numeric/summary";
import { factorTerms, lagTerms, rescaled } from "../timeseries/lag-design";
import type { Series } from "../timeseries/series";
import { grouped } from "../words";
import { HIGHEST_PERSISTENCE } from "./garch/coordinates";
import { fitGarch, requireConverged } from "./garch/fit";
import { type GarchModel, garchSpec, persistenceOf } from "./garch/model";
import { filterGarch, type GarchState } from "./garch/path";
import { GarchStepper } from "./garch/stepper";

export const FEWEST_ROWS_TO_FILTER = 100;
const ROWS_PER_PARAMETER = 10;

export interface FilterChoices {
  /** The orders of the variance equation; 1 unless given. */
  readonly arch?: number;
  readonly garch?: number;
  /** They enter the mean on the same row. */
  readonly regressors?: readonly Series[];
  readonly warmStart?: Filter;
  /** What to do instead, should the fit not converge. */
  readonly remedy?: string;
}

export interface Filter {
  readonly constant: number;
  readonly autoregression: readonly number[];
  readonly slopes: readonly number[];
  /** Of the regression's residuals. */
  readonly variance: GarchModel;
}

/** The row after the data is expected to be mean + volatility * shock. */
export interface NextRow {
  readonly mean: number;
  readonly volatility: number;
}

export interface FilteredSeries extends Filter {
  readonly logLikelihood: number;
  /** The shocks divided by their conditional standard deviations. */
  readonly standardised: Float64Array;
  /** arch + garch has reached 1. */
  readonly integrated: boolean;
  /** With any regressors at their averages. */
  readonly next: NextRow;
}

function regress(series: Series, lags: number, regressors: readonly Series[]) {
  const count = 1 + lags + regressors.length;
  const terms = [...lagTerms([0], 1, lags), ...lagTerms(indices(regressors.length, 1), 0, 0), ...lagTerms([0], 0, 0)];
  const factored = factorTerms(rescaled([series, ...regressors], "constant"), ["constant", ...terms], lags);
  const [intercept, ...coefficients] = coefficientsOf(factored.triangle, count, count);
  const spread = standardDeviation(series.values);
  const autoregression = coefficients.slice(0, lags);
  const slopes = regressors.map(
    ({ values }, index) => (coefficients[lags + index] * spread) / standardDeviation(values),
  );
  const regressorsShare = sum(regressors.map(({ values }, index) => slopes[index] * mean(values)));
  return {
    constant: intercept * spread + mean(series.values) * (1 - sum(autoregression)) - regressorsShare,
    autoregression,
    slopes,
    regressorsShare,
    shocks: residualsOf(factored, count, count).map((residual) => residual * spread),
  };
}

function nextRow(values: Float64Array, filter: Filter, state: GarchState, regressorsShare = 0): NextRow {
  const fromLags = sum(filter.autoregression.map((slope, lag) => slope * values[values.length - 1 - lag]));
  return {
    mean: filter.constant + fromLags + regressorsShare,
    volatility: new GarchStepper(filter.variance, state).scale,
  };
}

export function filterSeries(series: Series, lags: number, choices: FilterChoices = {}): FilteredSeries {
  const { name, values } = series;
  const { arch = 1, garch = 1, regressors = [], warmStart, remedy = "use filter=none" } = choices;
  const needed = Math.max(FEWEST_ROWS_TO_FILTER, ROWS_PER_PARAMETER * (2 + lags + regressors.length + arch + garch));
  if (values.length < needed) {
    throw new InputError(
      `Too few rows: this GARCH filter needs at least ${grouped(needed)}, and there are ${grouped(values.length)}. Add rows or ${needed > FEWEST_ROWS_TO_FILTER ? "use fewer lags" : remedy}.`,
    );
  }
  const { shocks, regressorsShare, ...regression } = regress(series, lags, regressors);
  const spec = garchSpec({ constant: false, start: "mean-square", stationary: true, arch, garch });
  const fit = requireConverged(fitGarch({ name, values: shocks }, spec, warmStart?.variance.parameters), name, remedy);
  const filter = { ...regression, variance: { spec, parameters: fit.parameters } };
  return {
    ...filter,
    logLikelihood: fit.logLikelihood,
    standardised: fit.standardised,
    integrated: persistenceOf(fit) > HIGHEST_PERSISTENCE - 1e-12,
    next: nextRow(values, filter, fit.state, regressorsShare),
  };
}

/** Runs a filter that has no regressors through other rows than those it was fitted to. */
export function nextRowUnder(filter: Filter, { name, values }: Series): NextRow {
  const lags = filter.autoregression.length;
  const shocks = values.subarray(lags).map((value) => value - filter.constant);
  filter.autoregression.forEach((slope, lag) => addMultiple(shocks, -slope, values.subarray(lags - 1 - lag)));
  return nextRow(values, filter, filterGarch({ name, values: shocks }, filter.variance).state);
}
