import type { RandomStream } from "../numeric/random";
import type { LogPoint } from "./log-point";
import type { PairCopula } from "./pair";
import type { UnitColumn } from "./unit-column";

export type Points = readonly UnitColumn[];
export type Parameters = readonly number[];

export interface ParameterRange {
  /** The values that a model may have, ends included unless `open`. */
  readonly valid: readonly [number, number];
  readonly open?: boolean;
  /** The values that a fit tries. */
  readonly search: readonly [number, number];
  /** The value at independence, for a parameter that measures the strength of dependence. */
  readonly neutral?: number;
  /** The scale on which its estimate is nearest to normal. */
  readonly scale: "plain" | "log" | "fisher" | "reciprocal";
}

export interface ParameterEstimate {
  readonly parameters: Parameters;
  /** Positions of the parameters that sit on the edge of their range, where standard errors mean nothing. */
  readonly onEdge: readonly number[];
  /** The edge in words, if it says something about the data. */
  readonly limit?: "independence" | "gaussian" | "extreme";
  /** The simpler family to which the fit has shrunk. */
  readonly reducesTo?: string;
  /** The likelihood was still rising when the search ended. */
  readonly unsettled?: boolean;
}

/** Fills `row` with one draw: a value from 0 to 1 per series. */
export type Sampler = (random: RandomStream, row: Float64Array) => void;

export interface LastGivenOthers {
  /** Of the others' own copula, at their values. */
  readonly logDensity: number;
  /** P(the last series <= v | the others) */
  conditional(v: LogPoint): LogPoint;
}

export interface CopulaFamily {
  readonly name: string;
  /** Rotations by 90 and 270 degrees, Plackett, BB1 and BB7 exist for two series only. */
  readonly mostSeries: number;
  parameterNames(seriesNames: readonly string[]): string[];
  ranges(seriesCount: number): ParameterRange[];
  /** Present where parameters that are each in range may not fit together, as correlations may not. */
  coheres?(parameters: Parameters, seriesCount: number): boolean;
  logDensities(points: Points, parameters: Parameters): Float64Array;
  /** The distribution function of three series or more; that of two is `pair(...).cdf`. */
  jointCdf?(point: readonly LogPoint[], parameters: Parameters): number;
  /** For three series or more; for two there is `pair(...).conditional`. */
  lastGivenOthers?(others: readonly LogPoint[], parameters: Parameters): LastGivenOthers;
  /** The maximum of the pseudo-likelihood. */
  estimate(points: Points): ParameterEstimate;
  /** Per parameter, the derivative of each row's log-density. */
  scores(points: Points, parameters: Parameters): Float64Array[];
  /** The leading rows of the lower triangle of the mean Hessian, where a formula saves differencing the scores. */
  hessianRows?(points: Points, parameters: Parameters): number[][];
  /** Per parameter, a small change that stays inside its range. */
  differenceSteps(parameters: Parameters, seriesCount: number): number[];
  /** The margin of the pair with this position in the order 12, 13, ..., 23, ... */
  pair(parameters: Parameters, position: number): PairCopula;
  sampler(parameters: Parameters, seriesCount: number): Sampler;
}

export function isInRange(value: number, { valid: [least, most], open }: ParameterRange): boolean {
  return open ? value > least && value < most : value >= least && value <= most;
}

export function moved(parameters: Parameters, position: number, step: number): Parameters {
  return parameters.map((value, index) => (index === position ? value + step : value));
}

/** The derivative of each row's log-density in one parameter, by central differences; one-sided on a lower edge. */
export function differencedScore(family: CopulaFamily, points: Points, parameters: Parameters, position: number) {
  const up = family.differenceSteps(parameters, points.length)[position];
  const down = Math.min(up, parameters[position] - family.ranges(points.length)[position].valid[0]);
  const below = family.logDensities(points, moved(parameters, position, -down));
  const slopes = family.logDensities(points, moved(parameters, position, up));
  for (let row = 0; row < slopes.length; row++) slopes[row] = (slopes[row] - below[row]) / (up + down);
  return slopes;
}
