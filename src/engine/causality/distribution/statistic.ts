/** From Q(j) to the statistic V. Candelon and Tokpavi (2016), equations 26 to 30; with one region it is Hong's U. */
import { InputError } from "../../errors";
import { dot, largest } from "../../numeric/arrays";
import { LAG_KERNELS, type LagKernelName, lagWeights } from "../../timeseries/lag-kernels";
import { grouped } from "../../words";

/** The rules of section 3.1. The paper says "integer part", but its tables round. */
const BANDWIDTH_RULES = {
  short: (rows: number) => Math.log(rows),
  medium: (rows: number) => 1.5 * rows ** 0.3,
  long: (rows: number) => 2 * rows ** 0.3,
};

export type Bandwidth = number | keyof typeof BANDWIDTH_RULES;

/** Daniell's weights never reach zero, but stopping at this many bandwidths moves V by less than 0.01. */
const BANDWIDTHS_IN_A_DRAW = 10;

export interface Weighting {
  /** κ²(j/M) by lag, with 0 at lag 0. */
  readonly weights: Float64Array;
  /** C and D: the mean and variance of Σ κ²·Q per degree of freedom. */
  readonly centre: number;
  readonly variance: number;
}

export function bandwidthFor(bandwidth: Bandwidth, rows: number): number {
  const value = typeof bandwidth === "number" ? bandwidth : Math.round(BANDWIDTH_RULES[bandwidth](rows));
  if (value >= rows) {
    throw new InputError(`The bandwidth must be below the ${grouped(rows)} rows tested. Use bandwidth=medium.`);
  }
  return value;
}

function weightingOf(weights: Float64Array, rows: number): Weighting {
  let centre = 0;
  let variance = 0;
  weights.forEach((weight, lag) => {
    centre += (1 - lag / rows) * weight;
    variance += 2 * (1 - lag / rows) * (1 - (lag + 1) / rows) * weight * weight;
  });
  return { weights, centre, variance };
}

/** `whole` is the statistic's own; `cut` serves the permutation test, for the data and the draws alike. */
export function weightings(
  kernel: LagKernelName,
  bandwidth: number,
  rows: number,
): { whole: Weighting; cut: Weighting } {
  const weights = lagWeights(kernel, bandwidth, rows).map((weight, lag) => (lag === 0 ? 0 : weight * weight));
  if (!(largest(weights) > 1e-20)) {
    throw new InputError(
      `With bandwidth ${bandwidth} the ${LAG_KERNELS[kernel].title} kernel gives every lag zero weight. Use bandwidth=2 or more; for lag 1 alone use kernel=truncated with a bandwidth of 1.`,
    );
  }
  const cut = weights.slice(0, Math.ceil(BANDWIDTHS_IN_A_DRAW * bandwidth) + 1);
  return { whole: weightingOf(weights, rows), cut: weightingOf(cut, rows) };
}

export function statisticOf(profile: Float64Array, { weights, centre, variance }: Weighting, df: number): number {
  return (dot(weights, profile) - df * centre) / Math.sqrt(df * variance);
}

/** Both directions at once. Same-row dependence correlates the two statistics, which Q(0) allows for. */
export function twoWayStatistic(forward: number, backward: number, sameRow: number, df: number, rows: number): number {
  return (forward + backward) * Math.sqrt(df / (2 * (df + (sameRow / rows) ** 2)));
}
