/** The correlations that maximise a Gaussian or t copula's likelihood at fixed degrees of freedom. */
import { indices, pairsOf } from "../../numeric/arrays";
import { cholesky, solveLower, solveLowerTransposed } from "../../numeric/cholesky";
import { at, type Dense, dense, sandwich } from "../../numeric/dense";
import { solveIncreasing } from "../../numeric/solve-increasing";
import { correlation } from "../../numeric/summary";
import type { Points } from "../family";
import { correlationMatrix, factorOf } from "./elliptical-density";
import { EllipticalRows } from "./elliptical-moments";

export interface CorrelationFit {
  readonly df: number;
  readonly correlations: readonly number[];
  readonly logLikelihood: number;
  /** Some series is all but determined by the others. */
  readonly extreme: boolean;
}

export const HIGHEST_CORRELATION = 0.9999;
/** The same limit for a matrix: the least variance that a series may keep given the earlier ones. */
const SMALLEST_PIVOT = 1 - HIGHEST_CORRELATION ** 2;
const MOST_PASSES = 2000;
/** Newton's method leaves an error of about the square of this. */
const LAST_STEP = 1e-6;
const SETTLED_GAIN = 1e-8;

/** Minus the slope of the likelihood in rho, times (1 - rho^2)^2, and the slope of that. It needs no logarithms. */
function descent({ scores, df }: EllipticalRows, rho: number) {
  const [first, second] = scores;
  const spread = (1 - rho) * (1 + rho);
  const lightness = 1 / df;
  let pulls = 0;
  let distances = 0;
  let squaredPulls = 0;
  for (let row = 0; row < first.length; row++) {
    const product = first[row] * second[row];
    const squares = first[row] * first[row] + second[row] * second[row];
    const scaledDistance = squares - 2 * rho * product;
    const shrink = 1 / (spread + scaledDistance * lightness);
    const pull = shrink * (rho * squares - (1 + rho * rho) * product);
    pulls += pull;
    distances += shrink * scaledDistance;
    squaredPulls += pull * pull;
  }
  const weight = 1 + 2 * lightness;
  return {
    value: spread * (weight * pulls - first.length * rho),
    slope: first.length * (3 * rho * rho - 1) + weight * (spread * distances - 2 * lightness * squaredPulls),
  };
}

function fitPair(rows: EllipticalRows, start = correlation(rows.scores[0], rows.scores[1])): CorrelationFit {
  const [lower, upper] = descent(rows, 0).value < 0 ? [0, HIGHEST_CORRELATION] : [-HIGHEST_CORRELATION, 0];
  const root = solveIncreasing((rho) => descent(rows, rho), { lower, upper, start, tolerance: LAST_STEP });
  const extreme = Math.abs(root) > HIGHEST_CORRELATION - 2 * LAST_STEP;
  const correlations = [extreme ? Math.sign(root) * HIGHEST_CORRELATION : root];
  return { df: rows.df, correlations, logLikelihood: rows.logLikelihood(factorOf(correlations, 2)), extreme };
}

/**
 * One pass of the fixed point R = S + R diag(l) R, where S is the weighted covariance of the scores and the Lagrange
 * multipliers l keep the diagonal at 1. Merely rescaling S would not reach the maximum.
 */
function nextCorrelations(covariance: Dense, current: Dense): number[] {
  const size = current.rows;
  const squared = dense(size, size, (row, column) => at(current, row, column) * at(current, row, column));
  const shortfall = dense(size, 1, (row) => 1 - at(covariance, row, row));
  const lower = cholesky(squared);
  const multipliers = (lower ? solveLowerTransposed(lower, solveLower(lower, shortfall)) : shortfall).values;
  const adjustment = sandwich(
    current,
    dense(size, size, (row, column) => (row === column ? multipliers[row] : 0)),
  );
  return pairsOf(size).map(([first, second]) => at(covariance, first, second) + at(adjustment, first, second));
}

function fitMatrix(rows: EllipticalRows, start?: readonly number[]): CorrelationFit {
  const { scores, df } = rows;
  const size = scores.length;
  const evaluate = (correlations: readonly number[]) => {
    const matrix = correlationMatrix(correlations, size);
    const lower = cholesky(matrix, SMALLEST_PIVOT);
    return lower && { correlations, matrix, lower, value: rows.logLikelihood(lower) };
  };
  // Shrunk a little, so that even collinear scores give a valid start.
  const shrunk = start ?? pairsOf(size).map(([first, second]) => 0.999 * correlation(scores[first], scores[second]));
  const initial = evaluate(shrunk);
  if (!initial) throw new Error("The starting correlations are not positive definite.");

  let best = initial;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const before = best;
    const target = nextCorrelations(rows.weightedCovariance(), before.matrix);
    for (let share = 1; share > 1e-6 && best === before; share /= 2) {
      const trial = evaluate(before.correlations.map((value, index) => value + share * (target[index] - value)));
      if (trial && trial.value > before.value - SETTLED_GAIN) best = trial;
    }
    if (best.value - before.value < SETTLED_GAIN) break;
  }
  const extreme = indices(size).some((index) => at(best.lower, index, index) ** 2 < 1.1 * SMALLEST_PIVOT);
  return { df, correlations: best.correlations, logLikelihood: best.value, extreme };
}

/** Fits at one value of the degrees of freedom after another, each from the correlations given, if any. */
export function correlationFitter(points: Points): (df: number, start?: readonly number[]) => CorrelationFit {
  const rows = new EllipticalRows(points);
  return (df, start) => {
    rows.setDf(df);
    return points.length === 2 ? fitPair(rows, start?.[0]) : fitMatrix(rows, start);
  };
}
