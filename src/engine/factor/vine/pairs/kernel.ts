/**
 * A pair copula as a vine uses it: on whole columns, thousands of times in a search. Every family here is
 * exchangeable, so one h-function serves both directions; rotations are the caller's.
 *
 * A vine clips its probabilities, so it can do without the log-space arithmetic of `copula/families`. The families that
 * steer a search have kernels of their own for that reason: they fit 4 (Gumbel) to 20 (Frank) times faster.
 */
import { familyNamed } from "../../../copula/families";
import type { Parameters } from "../../../copula/family";
import { pointAt } from "../../../copula/log-point";
import { UnitColumn } from "../../../copula/unit-column";
import { sum } from "../../../numeric/summary";

export type ColumnPair = readonly [Float64Array, Float64Array];

export interface PairEstimate {
  readonly parameters: Parameters;
  readonly logLikelihood: number;
  /** The dependence is stronger than the family's range allows. */
  readonly atLimit: boolean;
}

export interface PairKernel {
  /** A `rough` estimate stops once the likelihood is good enough to steer a search. */
  estimate(points: ColumnPair, rough: boolean): PairEstimate;
  /** Writes h(first | second) and h(second | first). */
  condition(parameters: Parameters, points: ColumnPair, into: ColumnPair): void;
  /** Writes the first argument at which h(first | second) has the given levels. */
  invert(parameters: Parameters, levelsAndSecond: ColumnPair, into: Float64Array): void;
}

export const SMALLEST_PROBABILITY = 1e-10;

export function clipped(probability: number): number {
  return Math.min(Math.max(probability, SMALLEST_PROBABILITY), 1 - SMALLEST_PROBABILITY);
}

export const independenceKernel: PairKernel = {
  estimate: () => ({ parameters: [], logLikelihood: 0, atLimit: false }),
  condition: (_, points, into) => points.forEach((column, side) => into[side].set(column)),
  invert: (_, [levels], into) => into.set(levels),
};

/** Any of the general copula families, point by point. */
export function generalKernel(name: string): PairKernel {
  return {
    estimate(columns) {
      const family = familyNamed(name);
      const points = UnitColumn.of(columns);
      const { parameters, limit } = family.estimate(points);
      return { parameters, logLikelihood: sum(family.logDensities(points, parameters)), atLimit: limit === "extreme" };
    },
    condition(parameters, [first, second], [forward, backward]) {
      const pair = familyNamed(name).pair(parameters, 0);
      for (let row = 0; row < first.length; row++) {
        const firstPoint = pointAt(first[row]);
        const secondPoint = pointAt(second[row]);
        forward[row] = clipped(Math.exp(pair.conditional(secondPoint, firstPoint).log));
        backward[row] = clipped(Math.exp(pair.conditional(firstPoint, secondPoint).log));
      }
    },
    invert(parameters, [levels, second], into) {
      const pair = familyNamed(name).pair(parameters, 0);
      for (let row = 0; row < levels.length; row++) {
        into[row] = clipped(Math.exp(pair.conditionalInverse(pointAt(second[row]), pointAt(levels[row])).log));
      }
    },
  };
}
