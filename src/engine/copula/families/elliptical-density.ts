/** What the Gaussian and t copulas share. The Gaussian is the case of infinite degrees of freedom. */
import gammaln from "@stdlib/math-base-special-gammaln";
import { addMultiple, pairsOf, tabulate } from "../../numeric/arrays";
import { cholesky, inverseFromFactor, logDeterminantFromFactor } from "../../numeric/cholesky";
import { at, type Dense, identity } from "../../numeric/dense";

/** Columns of quantiles of the points. */
export type Scores = readonly Float64Array[];

export function correlationMatrix(correlations: readonly number[], size: number): Dense {
  const matrix = identity(size);
  pairsOf(size).forEach(([first, second], position) => {
    matrix.values[first * size + second] = matrix.values[second * size + first] = correlations[position];
  });
  return matrix;
}

export function factorOf(correlations: readonly number[], size: number): Dense {
  const lower = cholesky(correlationMatrix(correlations, size));
  if (!lower) throw new Error("The correlations do not form a positive definite matrix.");
  return lower;
}

/** x' R^-1 x for each row. */
export function squaredDistances(scores: Scores, lower: Dense): Float64Array {
  const distances = new Float64Array(scores[0].length);
  const whitened: Float64Array[] = [];
  scores.forEach((column, index) => {
    const rest = column.slice();
    whitened.forEach((earlier, other) => addMultiple(rest, -at(lower, index, other), earlier));
    const pivot = at(lower, index, index);
    for (let row = 0; row < rest.length; row++) {
      rest[row] /= pivot;
      distances[row] += rest[row] * rest[row];
    }
    whitened.push(rest);
  });
  return distances;
}

/** The log-density of each row under the joint distribution, without the powers of pi that the margins cancel. */
export function jointLogDensities(distances: Float64Array, lower: Dense, df: number): Float64Array {
  const count = lower.rows;
  const volume = -logDeterminantFromFactor(lower) / 2;
  if (df === Infinity) return tabulate(distances.length, (row) => volume - distances[row] / 2);
  const constant = volume + gammaln((df + count) / 2) - gammaln(df / 2);
  return tabulate(distances.length, (row) => constant - ((df + count) / 2) * Math.log1p(distances[row] / df));
}

/** The margins' share of each row's log-density, which does not depend on the correlations. */
export function marginalLogDensities(scores: Scores, df: number): Float64Array {
  const totals = new Float64Array(scores[0].length);
  for (const column of scores) {
    const squares = tabulate(column.length, (row) => column[row] * column[row]);
    addMultiple(totals, 1, jointLogDensities(squares, identity(1), df));
  }
  return totals;
}

/** How much each row counts towards the correlations; the t copula plays down far-out rows. */
export function rowWeights(distances: Float64Array, count: number, df: number): Float64Array {
  return tabulate(distances.length, (row) => (df === Infinity ? 1 : (df + count) / (df + distances[row])));
}

/** The derivative of each row's log-density in each correlation: w z_i z_k - (R^-1)_ik, with z = R^-1 x. */
export function correlationScores(scores: Scores, lower: Dense, df: number): Float64Array[] {
  const rows = scores[0].length;
  const inverse = inverseFromFactor(lower);
  const weights = rowWeights(squaredDistances(scores, lower), scores.length, df);
  const solved = scores.map((_, index) => {
    const total = new Float64Array(rows);
    scores.forEach((column, other) => addMultiple(total, at(inverse, index, other), column));
    return total;
  });
  return pairsOf(scores.length).map(([first, second]) => {
    const [left, right, offset] = [solved[first], solved[second], at(inverse, first, second)];
    const score = new Float64Array(rows);
    for (let row = 0; row < rows; row++) score[row] = weights[row] * left[row] * right[row] - offset;
    return score;
  });
}
