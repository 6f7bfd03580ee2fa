/** The correlations that maximise a Gaussian or t copula's likelihood at fixed degrees of freedom. */
import { dot, indices, pairsOf } from "../../numeric/arrays";
import { cholesky, solveLower, solveLowerTransposed } from "../../numeric/cholesky";
import { at, type Dense, dense, sandwich } from "../../numeric/dense";
import { maximiseScalar } from "../../numeric/maximise-scalar";
import { correlation, sum } from "../../numeric/summary";
import {
  correlationMatrix,
  factorOf,
  jointLogDensities,
  rowWeights,
  type Scores,
  squaredDistances,
} from "./elliptical-density";

export interface CorrelationFit {
  readonly correlations: readonly number[];
  /** Without the margins' share. */
  readonly jointLogLikelihood: number;
  /** Some series is all but determined by the others. */
  readonly extreme: boolean;
}

const HIGHEST_CORRELATION = 0.9999;
/** The same limit for a matrix: the least variance that a series may keep given the earlier ones. */
const SMALLEST_PIVOT = 1 - HIGHEST_CORRELATION ** 2;
const MOST_PASSES = 2000;

function fitPair(scores: Scores, df: number): CorrelationFit {
  const logLikelihood = (argument: number) => {
    const lower = factorOf([Math.tanh(argument)], 2);
    return sum(jointLogDensities(squaredDistances(scores, lower), lower, df));
  };
  const limit = Math.atanh(HIGHEST_CORRELATION);
  const { argument, value, bound } = maximiseScalar(logLikelihood, {
    lower: -limit,
    upper: limit,
    scan: 7,
    tolerance: 1e-7,
  });
  return { correlations: [Math.tanh(argument)], jointLogLikelihood: value, extreme: bound !== undefined };
}

/**
 * One pass of the fixed point R = S + R diag(l) R, where S is the weighted covariance of the scores and the Lagrange
 * multipliers l keep the diagonal at 1. Merely rescaling S would not reach the maximum.
 */
function nextCorrelations(scores: Scores, weights: Float64Array, current: Dense): number[] {
  const size = scores.length;
  const weighted = scores.map((column) => column.map((value, row) => (value * weights[row]) / column.length));
  const squared = dense(size, size, (row, column) => at(current, row, column) ** 2);
  const shortfall = dense(size, 1, (row) => 1 - dot(weighted[row], scores[row]));
  const lower = cholesky(squared);
  const multipliers = (lower ? solveLowerTransposed(lower, solveLower(lower, shortfall)) : shortfall).values;
  const adjustment = sandwich(
    current,
    dense(size, size, (row, column) => (row === column ? multipliers[row] : 0)),
  );
  return pairsOf(size).map(([first, second]) => dot(weighted[first], scores[second]) + at(adjustment, first, second));
}

function fitMatrix(scores: Scores, df: number, start?: readonly number[]): CorrelationFit {
  const size = scores.length;
  const evaluate = (correlations: readonly number[]) => {
    const matrix = correlationMatrix(correlations, size);
    const lower = cholesky(matrix, SMALLEST_PIVOT);
    if (!lower) return undefined;
    const distances = squaredDistances(scores, lower);
    return { correlations, matrix, lower, distances, value: sum(jointLogDensities(distances, lower, df)) };
  };
  // Shrunk a little, so that even collinear scores give a valid start.
  const shrunk = start ?? pairsOf(size).map(([first, second]) => 0.999 * correlation(scores[first], scores[second]));
  const initial = evaluate(shrunk);
  if (!initial) throw new Error("The starting correlations are not positive definite.");

  let best = initial;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const before = best;
    const target = nextCorrelations(scores, rowWeights(before.distances, size, df), before.matrix);
    for (let share = 1; share > 1e-6 && best === before; share /= 2) {
      const trial = evaluate(before.correlations.map((value, index) => value + share * (target[index] - value)));
      if (trial && trial.value >= before.value) best = trial;
    }
    if (best.value - before.value < 1e-10) break;
  }
  const extreme = indices(size).some((index) => at(best.lower, index, index) ** 2 < 1.1 * SMALLEST_PIVOT);
  return { correlations: best.correlations, jointLogLikelihood: best.value, extreme };
}

export function fitCorrelations(scores: Scores, df: number, start?: readonly number[]): CorrelationFit {
  return scores.length === 2 ? fitPair(scores, df) : fitMatrix(scores, df, start);
}
