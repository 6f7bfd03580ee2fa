/** Whether a fit can be trusted, and what it has left unexplained. */
import { dense } from "../../numeric/dense";
import { withScratch } from "../../numeric/scratch";
import { sum } from "../../numeric/summary";
import { ljungBox, priceLevelWarnings } from "../../timeseries/autocorrelation";
import type { Series } from "../../timeseries/series";
import { isStable } from "../../timeseries/var";
import { grouped, listOf, percent, significant } from "../../words";
import { HIGHEST_PERSISTENCE } from "./coordinates";
import type { GarchFit } from "./fit";
import { persistenceOf } from "./model";
import { reactsToNews } from "./standard-errors";

const COMFORTABLE_ROWS = 500;
const MANY_ZEROS = 0.1;

export interface Portmanteau {
  readonly statistic: number;
  readonly df: number;
  readonly pValue: number;
}

export interface ResidualChecks {
  readonly levels: Portmanteau;
  readonly squares: Portmanteau;
}

/** Ljung-Box tests of residuals and of their squares. */
export function residualChecks(residuals: Float64Array, lags: number, armaTerms = 0): ResidualChecks {
  return withScratch(1, residuals.length, ([squares]) => {
    for (let row = 0; row < squares.length; row++) squares[row] = residuals[row] * residuals[row];
    return {
      levels: { ...ljungBox(residuals, lags, armaTerms), df: lags - armaTerms },
      squares: { ...ljungBox(squares, lags), df: lags },
    };
  });
}

export function neverSettles(fit: GarchFit): boolean {
  return persistenceOf(fit) > HIGHEST_PERSISTENCE - 1e-12;
}

function diesOut(weights: readonly number[]): boolean {
  return weights.length === 0 || isStable(dense(1, weights.length, (_, lag) => weights[lag]));
}

function boundWarnings(fit: GarchFit): string[] {
  const { onBound, spec, parameters } = fit;
  if (onBound.length === 0) return [];
  const last = (stem: string, order: number) => order > 1 && onBound.includes(`${stem}${order}`);
  const advice = [
    [
      !reactsToNews(fit),
      "No shock reaches the variance, so beta is not identified and the model is no better than a constant variance.",
    ],
    [last("alpha", spec.arch), `Try arch=${spec.arch - 1}.`],
    [last("beta", spec.garch), `Try garch=${spec.garch - 1}.`],
    [onBound.includes("nu") && Math.max(...parameters.shape) > 15, "The tails are not heavy, so try errors=normal."],
    [onBound.includes("nu"), "The tails are extreme: check the data for errors and for repeated values."],
  ].find(([applies]) => applies)?.[1];
  const sits = onBound.length === 1 ? "sits on a bound and has" : "sit on a bound and have";
  return [`${listOf(onBound)} ${sits} no standard error. ${advice ?? "Read the other estimates with care."}`];
}

function meanWarnings({ parameters: { ar, ma } }: GarchFit): string[] {
  const cancelling = ar.length === 1 && ma.length === 1 && Math.abs(ar[0] + ma[0]) < 0.1;
  return [
    diesOut(ar) ? "" : "The AR part is not stationary, so forecasts of the mean drift or explode. Try transform=diff.",
    diesOut(ma.map((weight) => -weight)) ? "" : `The MA part is not invertible. Try ma=${ma.length - 1}.`,
    cancelling ? "ar1 and ma1 nearly cancel, so neither is well determined. Try ma=0." : "",
  ];
}

/** One huge shock would drown every pattern in the squares, so sizes are capped at this many times their mean. */
const LARGEST_SIZE = 5;

/** Whether large shocks follow each other. */
export function clusteringOf(shocks: Float64Array, lags: number): Portmanteau {
  return withScratch(1, shocks.length, ([sizes]) => {
    for (let row = 0; row < sizes.length; row++) sizes[row] = Math.abs(shocks[row]);
    const cap = (LARGEST_SIZE * sum(sizes)) / sizes.length;
    for (let row = 0; row < sizes.length; row++) sizes[row] = Math.min(sizes[row], cap) ** 2;
    return { ...ljungBox(sizes, lags), df: lags };
  });
}

/** Of all the squared residuals, the share with which one row can steer a fit. The t laws discount such a row. */
const STEERING_SHARES = { normal: 0.05, ged: 0.05, t: 0.3, "skew-t": 0.3, exponential: Infinity };
const FAR_OUT = 7;

/** The row of the data, and its standardised residual. */
export function steeringOutlier({ spec, standardised, firstRow }: GarchFit): { row: number; size: number } | undefined {
  let worst = 0;
  for (let row = 1; row < standardised.length; row++) {
    if (Math.abs(standardised[row]) > Math.abs(standardised[worst])) worst = row;
  }
  const size = Math.abs(standardised[worst]);
  const steers = size > FAR_OUT && size * size > STEERING_SHARES[spec.errors] * standardised.length;
  return steers ? { row: firstRow + worst, size } : undefined;
}

export function fitWarnings(series: Series, fit: GarchFit): string[] {
  const { name, values } = series;
  const durations = fit.spec.kind === "acd";
  let zeros = 0;
  for (let row = 0; row < values.length; row++) zeros += +(values[row] === 0);
  return [
    ...(durations ? [] : priceLevelWarnings([series])),
    values.length < COMFORTABLE_ROWS
      ? `${grouped(values.length)} rows are few for this model: below ${COMFORTABLE_ROWS} the estimates and their standard errors are unreliable.`
      : "",
    neverSettles(fit)
      ? `Persistence is ${significant(persistenceOf(fit), 4)}, not below 1: the model never settles, so it has no long-run level or half-life. A break in the series can do this.`
      : "",
    ...boundWarnings(fit),
    ...meanWarnings(fit),
    zeros > MANY_ZEROS * values.length
      ? `${percent(zeros / values.length, 2)} of the values of ${name} are exactly zero, which distorts the volatility and the tails. If they are holidays, use stale=drop.`
      : "",
  ].filter((warning) => warning !== "");
}
