import { maximiseScalar } from "../../numeric/maximise-scalar";
import { sum } from "../../numeric/summary";
import { type CopulaFamily, differencedScore, type PairCopula, type ParameterEstimate, type Points } from "../family";

interface Archimedean {
  readonly name: string;
  /** The value of theta that gives independence, and the range searched for a number of series. */
  readonly independence: number;
  range(seriesCount: number): readonly [number, number];
  /** Never asked at `independence`. */
  logDensities(points: Points, theta: number): Float64Array;
  pair(theta: number): PairCopula;
}

export const NO_TAILS = { lower: 0, upper: 0, lowHigh: 0, highLow: 0 };

const INDEPENDENT_PAIR: PairCopula = {
  tau: 0,
  tails: NO_TAILS,
  conditional: (_, v) => v,
  conditionalInverse: (_, w) => w,
};

/** A family with one parameter, theta, that every pair of series shares. */
export function archimedeanFamily(definition: Archimedean): CopulaFamily {
  const { name, independence } = definition;
  const logDensities = (points: Points, theta: number) =>
    theta === independence ? new Float64Array(points[0].length) : definition.logDensities(points, theta);

  const estimate = (points: Points): ParameterEstimate => {
    // Evenly spaced values of asinh(theta) are spread evenly enough over weak and strong dependence.
    const range = definition.range(points.length);
    const [lower, upper] = range.map((theta) => Math.asinh(theta - independence));
    const thetaAt = (argument: number) => independence + Math.sinh(argument);
    const search = { lower, upper, scan: 7, tolerance: 1e-7 };
    const { argument, bound } = maximiseScalar((trial) => sum(logDensities(points, thetaAt(trial))), search);
    if (!bound) return { parameters: [thetaAt(argument)], onEdge: [] };
    const theta = range[bound === "lower" ? 0 : 1];
    return { parameters: [theta], onEdge: [0], limit: theta === independence ? "independence" : "extreme" };
  };

  const family: CopulaFamily = {
    name,
    mostSeries: Infinity,
    parameterNames: () => ["theta"],
    logDensities: (points, [theta]) => logDensities(points, theta),
    estimate,
    scores: (points, parameters) => [differencedScore(family, points, parameters, 0)],
    differenceSteps: ([theta], seriesCount) => {
      const room = theta - definition.range(seriesCount)[0];
      return [Math.min(1e-4 * Math.max(1, Math.abs(theta)), room / 4)];
    },
    pair: ([theta]) => (theta === independence ? INDEPENDENT_PAIR : definition.pair(theta)),
  };
  return family;
}
