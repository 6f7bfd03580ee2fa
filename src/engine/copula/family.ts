import type { UnitColumn } from "./unit-column";

export type Points = readonly UnitColumn[];
export type Parameters = readonly number[];

export interface ParameterEstimate {
  readonly parameters: Parameters;
  /** Positions of the parameters that sit on the edge of their range, where standard errors mean nothing. */
  readonly onEdge: readonly number[];
  /** The edge in words, if it says something about the data. */
  readonly limit?: "independence" | "gaussian" | "extreme";
}

/** The limits of P(V in a tail | U in a tail), by corner of the unit square. */
export interface TailDependence {
  readonly lower: number;
  readonly upper: number;
  /** U low with V high, and U high with V low. */
  readonly lowHigh: number;
  readonly highLow: number;
}

/** A point of (0, 1) as log u and log(1 - u), so that both ends keep their digits. */
export interface LogPoint {
  readonly log: number;
  readonly logComplement: number;
}

/** What is asked of two series at a time, with the parameters that `CopulaFamily.pair` gives. */
export interface PairCopula {
  readonly tau: number;
  readonly tails: TailDependence;
  /** h(v | u) = P(V <= v | U = u) */
  conditional(u: LogPoint, v: LogPoint): LogPoint;
  /** The v at which h(v | u) = w. */
  conditionalInverse(u: LogPoint, w: LogPoint): LogPoint;
}

export interface CopulaFamily {
  readonly name: string;
  /** Rotations by 90 and 270 degrees exist for two series only. */
  readonly mostSeries: number;
  parameterNames(seriesNames: readonly string[]): string[];
  logDensities(points: Points, parameters: Parameters): Float64Array;
  /** The maximum of the pseudo-likelihood. */
  estimate(points: Points): ParameterEstimate;
  /** Per parameter, the derivative of each row's log-density. */
  scores(points: Points, parameters: Parameters): Float64Array[];
  /** Per parameter, a small change that stays inside its range. */
  differenceSteps(parameters: Parameters, seriesCount: number): number[];
  /** The margin of the pair with this position in the order 12, 13, ..., 23, ... */
  pair(parameters: Parameters, position: number): PairCopula;
}

export function moved(parameters: Parameters, position: number, step: number): Parameters {
  return parameters.map((value, index) => (index === position ? value + step : value));
}

/** The derivative of each row's log-density in one parameter, by central differences. */
export function differencedScore(family: CopulaFamily, points: Points, parameters: Parameters, position: number) {
  const step = family.differenceSteps(parameters, points.length)[position];
  const below = family.logDensities(points, moved(parameters, position, -step));
  return family
    .logDensities(points, moved(parameters, position, step))
    .map((above, row) => (above - below[row]) / (2 * step));
}
