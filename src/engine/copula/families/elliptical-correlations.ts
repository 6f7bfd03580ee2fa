/** The correlations that maximise a Gaussian or t copula's likelihood at fixed degrees of freedom. */
import { dot, indices, pairsOf } from "../../numeric/arrays";
import { cholesky, solveLower, solveLowerTransposed } from "../../numeric/cholesky";
import { at, type Dense, dense, sandwich } from "../../numeric/dense";
import { solveIncreasing } from "../../numeric/solve-increasing";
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

export const HIGHEST_CORRELATION = 0.9999;
/** The same limit for a matrix: the least variance that a series may keep given the earlier ones. */
const SMALLEST_PIVOT = 1 - HIGHEST_CORRELATION ** 2;
const MOST_PASSES = 2000;

/** Newton's method on the slope of the likelihood, which needs no logarithms. */
function fitPair(scores: Scores, df: number, start?: number): CorrelationFit {
  const [first, second] = scores;
  const rows = first.length;
  // Minus the slope in rho, times (1 - rho^2)^2.
  const descent = (rho: number) => {
    const spread = (1 - rho) * (1 + rho);
    let [value, slope] = [-rows * rho * spread, rows * (3 * rho * rho - 1)];
    for (let row = 0; row < rows; row++) {
      const product = first[row] * second[row];
      const squares = first[row] * first[row] + second[row] * second[row];
      const pull = rho * squares - (1 + rho * rho) * product;
      const scaledDistance = squares - 2 * rho * product;
      const shrink = 1 / (spread + scaledDistance / df);
      const weight = (1 + 2 / df) * spread * shrink;
      value += weight * pull;
      slope += weight * (scaledDistance - (2 * pull * pull * shrink) / (df * spread));
    }
    return { value, slope };
  };
  const [lower, upper] = descent(0).value < 0 ? [0, HIGHEST_CORRELATION] : [-HIGHEST_CORRELATION, 0];
  const root = solveIncreasing(descent, { lower, upper, start: start ?? correlation(first, second), tolerance: 1e-10 });
  const extreme = Math.abs(root) > HIGHEST_CORRELATION - 1e-9;
  const correlations = [extreme ? Math.sign(root) * HIGHEST_CORRELATION : root];
  const factor = factorOf(correlations, 2);
  return {
    correlations,
    jointLogLikelihood: sum(jointLogDensities(squaredDistances(scores, factor), factor, df)),
    extreme,
  };
}

/**
 * One pass of the fixed point R = S + R diag(l) R, where S is the weighted covariance of the scores and the Lagrange
 * multipliers l keep the diagonal at 1. Merely rescaling S would not reach the maximum.
 */
function nextCorrelations(scores: Scores, weights: Float64Array, current: Dense): number[] {
  const size = scores.length;
  const weighted = scores.map((column) => {
    const products = new Float64Array(column.length);
    for (let row = 0; row < column.length; row++) products[row] = (column[row] * weights[row]) / column.length;
    return products;
  });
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
  return scores.length === 2 ? fitPair(scores, df, start?.[0]) : fitMatrix(scores, df, start);
}
