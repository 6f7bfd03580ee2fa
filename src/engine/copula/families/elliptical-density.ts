/** What the Gaussian and t copulas share. The Gaussian is the case of infinite degrees of freedom. */
import gammaln from "@stdlib/math-base-special-gammaln";
import { addMultiple, dot, pairsOf, tabulate } from "../../numeric/arrays";
import { cholesky, inverseFromFactor, logDeterminantFromFactor } from "../../numeric/cholesky";
import { at, type Dense, dense, identity } from "../../numeric/dense";
import { mean } from "../../numeric/summary";
import type { UnitColumn } from "../unit-column";

/** Columns of quantiles of the points. */
export type Scores = readonly Float64Array[];

/** A series with less of its variance left, given the earlier ones, is determined by them. */
export const SINGULAR_PIVOT = 1e-10;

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
  const logDensities = new Float64Array(distances.length);
  for (let row = 0; row < distances.length; row++) {
    logDensities[row] = constant - ((df + count) / 2) * Math.log1p(distances[row] / df);
  }
  return logDensities;
}

/** The margins' share of each row's log-density, which does not depend on the correlations. */
export function marginalLogDensities(points: readonly UnitColumn[], df: number): Float64Array {
  const constant = df === Infinity ? 0 : gammaln((df + 1) / 2) - gammaln(df / 2);
  const totals = new Float64Array(points[0].length).fill(points.length * constant);
  for (const column of points) column.addLogKernels(df, totals);
  return totals;
}

/** How much each row counts towards the correlations; the t copula plays down far-out rows. */
function rowWeights(distances: Float64Array, count: number, df: number): Float64Array {
  return tabulate(distances.length, (row) => (df === Infinity ? 1 : (df + count) / (df + distances[row])));
}

/** R^-1, the columns of z = R^-1 x, and the rows' weights w. */
function precisionTerms(scores: Scores, lower: Dense, df: number) {
  const inverse = inverseFromFactor(lower);
  const solved = scores.map((_, index) => {
    const total = new Float64Array(scores[0].length);
    scores.forEach((column, other) => addMultiple(total, at(inverse, index, other), column));
    return total;
  });
  return { inverse, solved, weights: rowWeights(squaredDistances(scores, lower), scores.length, df) };
}

function weightedProduct(weights: Float64Array, left: Float64Array, right: Float64Array, offset = 0): Float64Array {
  const products = new Float64Array(weights.length);
  for (let row = 0; row < products.length; row++) products[row] = weights[row] * left[row] * right[row] + offset;
  return products;
}

/** The derivative of each row's log-density in each correlation: w z_i z_k - (R^-1)_ik. */
export function correlationScores(scores: Scores, lower: Dense, df: number): Float64Array[] {
  const { inverse, solved, weights } = precisionTerms(scores, lower, df);
  return pairsOf(scores.length).map(([first, second]) =>
    weightedProduct(weights, solved[first], solved[second], -at(inverse, first, second)),
  );
}

/** The lower triangle of the mean derivative of those scores in the correlations. */
export function correlationHessian(scores: Scores, lower: Dense, df: number): number[][] {
  const [size, rows] = [scores.length, scores[0].length];
  const { inverse, solved, weights } = precisionTerms(scores, lower, df);
  const pairs = pairsOf(size);
  const products = pairs.map(([first, second]) => weightedProduct(weights, solved[first], solved[second]));
  const moments = dense(size, size, (row, column) => mean(weightedProduct(weights, solved[row], solved[column])));
  const throughInverse = (i: number, a: number, k: number, b: number) =>
    at(inverse, i, a) * (at(inverse, k, b) - at(moments, k, b)) - at(inverse, k, b) * at(moments, i, a);
  return pairs.map(([i, k], row) =>
    pairs.slice(0, row + 1).map(([a, b], column) => {
      const throughWeights = df === Infinity ? 0 : (2 * dot(products[row], products[column])) / (rows * (df + size));
      return throughWeights + throughInverse(i, a, k, b) + throughInverse(i, b, k, a);
    }),
  );
}
