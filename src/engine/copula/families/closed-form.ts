/** Builds a family from its formulas for a pair and, if it has them, those for more series. */
import { maximiseScalar } from "../../numeric/maximise-scalar";
import type { RandomStream } from "../../numeric/random";
import { sum } from "../../numeric/summary";
import {
  type CopulaFamily,
  differencedScore,
  type ParameterEstimate,
  type ParameterRange,
  type Parameters,
  type Points,
  type Sampler,
} from "../family";
import { type LogPoint, pointAt, pointFromLog, probabilityOf } from "../log-point";
import { INDEPENDENT_PAIR, type PairCopula } from "../pair";
import { UnitColumn } from "../unit-column";

interface Formulas {
  readonly name: string;
  readonly parameterNames: readonly string[];
  ranges(seriesCount: number): ParameterRange[];
  pair(parameters: Parameters): PairCopula;
  estimate(family: CopulaFamily, points: Points): ParameterEstimate;
}

export function pairFamily(formulas: Formulas): CopulaFamily {
  const { name, ranges, pair } = formulas;
  const family: CopulaFamily = {
    name,
    mostSeries: 2,
    parameterNames: () => [...formulas.parameterNames],
    ranges,
    logDensities([{ points: first }, { points: second }], parameters) {
      const { logDensity } = pair(parameters);
      const values = new Float64Array(first.length);
      for (let row = 0; row < values.length; row++) values[row] = logDensity(first[row], second[row]);
      return values;
    },
    estimate: (points) => formulas.estimate(family, points),
    scores: (points, parameters) =>
      parameters.map((_, position) => differencedScore(family, points, parameters, position)),
    differenceSteps: (parameters, seriesCount) =>
      ranges(seriesCount).map(({ valid, open }, position) => {
        const value = parameters[position];
        const room = value - valid[0];
        return open ? 1e-4 * room : Math.max(Math.min(1e-4 * Math.max(1, Math.abs(value)), room / 20), 1e-8);
      }),
    pair,
    sampler(parameters) {
      const { conditionalInverse } = pair(parameters);
      return (random, row) => {
        row[0] = random.uniform();
        row[1] = probabilityOf(conditionalInverse(pointAt(row[0]), pointAt(random.uniform())));
      };
    },
  };
  return family;
}

/** For one parameter. Evenly spaced values of asinh, or of the log, cover weak and strong dependence evenly enough. */
export function searchTheta(family: CopulaFamily, points: Points): ParameterEstimate {
  const [{ search, neutral = 0, open }] = family.ranges(points.length);
  const [lower, upper] = search.map((theta) => (open ? Math.log(theta) : Math.asinh(theta - neutral)));
  const thetaAt = (argument: number) => (open ? Math.exp(argument) : neutral + Math.sinh(argument));
  const logLikelihood = (argument: number) => sum(family.logDensities(points, [thetaAt(argument)]));
  const { argument, bound } = maximiseScalar(logLikelihood, {
    lower,
    upper,
    scan: 7,
    tolerance: 1e-7,
    singlePeak: true,
  });
  if (!bound) return { parameters: [thetaAt(argument)], onEdge: [] };
  const theta = search[bound === "lower" ? 0 : 1];
  return { parameters: [theta], onEdge: [0], limit: theta === neutral ? "independence" : "extreme" };
}

/** None of the formulas is asked at independence. */
interface Archimedean {
  readonly name: string;
  range(seriesCount: number): ParameterRange;
  pair(theta: number): PairCopula;
  /** For three series or more. */
  logDensities(points: Points, theta: number): Float64Array;
  cdf(point: readonly LogPoint[], theta: number): number;
  /** The log of a draw from the distribution whose Laplace transform is the inverse generator. */
  logFrailty(random: RandomStream, theta: number): number;
  /** The inverse generator, from the log of its argument. */
  inverseGenerator(logArgument: number, theta: number): number;
}

/** A family with one parameter, theta, that every pair of series shares. */
export function archimedeanFamily(definition: Archimedean): CopulaFamily {
  const { neutral } = definition.range(2);
  const ofTwo = pairFamily({
    name: definition.name,
    parameterNames: ["theta"],
    ranges: (seriesCount) => [definition.range(seriesCount)],
    pair: ([theta]) => (theta === neutral ? INDEPENDENT_PAIR : definition.pair(theta)),
    estimate: searchTheta,
  });
  // Marshall and Olkin (1988): the series are independent given a shared frailty.
  const frailtySampler =
    (theta: number): Sampler =>
    (random, row) => {
      const logFrailty = theta === neutral ? 0 : definition.logFrailty(random, theta);
      for (let index = 0; index < row.length; index++) {
        const uniform = random.uniform();
        row[index] =
          theta === neutral ? uniform : definition.inverseGenerator(Math.log(-Math.log(uniform)) - logFrailty, theta);
      }
    };
  const family: CopulaFamily = {
    ...ofTwo,
    mostSeries: Infinity,
    logDensities(points, [theta]) {
      if (theta === neutral) return new Float64Array(points[0].length);
      return points.length === 2 ? ofTwo.logDensities(points, [theta]) : definition.logDensities(points, theta);
    },
    jointCdf: (point, [theta]) =>
      theta === neutral ? Math.exp(sum(point.map(({ log }) => log))) : definition.cdf(point, theta),
    // The copula is associative: C(..., u, v) = C(..., C(u, v)). The chain rule does the rest.
    lastGivenOthers(others, parameters) {
      const pair = ofTwo.pair(parameters, 0);
      const [earlier, u] = [others.slice(0, -1), others[others.length - 1]];
      const logDensityWith = (last: LogPoint) =>
        family.logDensities(UnitColumn.ofPoint([...earlier, last]), parameters)[0];
      const logDensity = logDensityWith(u);
      const conditional = (v: LogPoint) => {
        const merged = pointFromLog(Math.min(Math.log(Math.max(pair.cdf(u, v), 1e-300)), u.log));
        return pointFromLog(Math.min(logDensityWith(merged) - logDensity + pair.conditional(u, v).log, 0));
      };
      return { logDensity, conditional };
    },
    estimate: (points) => searchTheta(family, points),
    scores: (points, parameters) => [differencedScore(family, points, parameters, 0)],
    sampler: ([theta], seriesCount) => (seriesCount === 2 ? ofTwo.sampler([theta], 2) : frailtySampler(theta)),
  };
  return family;
}

/**
 * The logs of the coefficients of x, x^2, ... in a polynomial of the given degree, built up from `first` x. `next` has
 * no negative terms, whereas the usual alternating sums of Stirling numbers would cancel.
 */
export function logCoefficients(
  degree: number,
  first: number,
  next: (degree: number, power: number, same: number, lower: number) => number,
): number[] {
  let coefficients = [first];
  for (let done = 1; done < degree; done++) {
    const before = coefficients;
    coefficients = [...before, 0].map((same, index) => next(done, index + 1, same, before[index - 1] ?? 0));
  }
  return coefficients.map(Math.log);
}
