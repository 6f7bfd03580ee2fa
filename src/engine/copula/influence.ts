/** Each row's effect on a fit, when the family is only an approximation and the margins are ranks. */
import { addMultiple, dot, indices, tabulate } from "../numeric/arrays";
import { cholesky, inverseFromFactor } from "../numeric/cholesky";
import { at, type Dense, dense, zeros } from "../numeric/dense";
import { ascendingOrder } from "../numeric/ranks";
import { mean } from "../numeric/summary";
import { type CopulaFamily, moved, type ParameterEstimate, type Parameters, type Points } from "./family";
import type { UnitColumn } from "./unit-column";

const NUDGE = 1e-4;

/** The inner product of every two columns. */
export function crossProducts(columns: readonly Float64Array[]): Dense {
  const size = columns.length;
  const products = zeros(size, size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      products.values[row * size + column] = products.values[column * size + row] = dot(columns[row], columns[column]);
    }
  }
  return products;
}

/**
 * Returns Q: from a quantity g per row to (1/n) * sum over s != t of g_s (1{U_t <= U_s} - U_s), the effect on row t of
 * having estimated this margin by ranks. A sum from the top down makes it linear in n.
 */
export function rankCorrection(column: UnitColumn): (quantity: Float64Array) => Float64Array {
  const rows = column.length;
  const values = tabulate(rows, (row) => column.value(row));
  const descending = ascendingOrder(values).reverse();
  return (quantity) => {
    const correction = new Float64Array(rows);
    let total = -dot(quantity, values);
    for (let first = 0, end = 0; first < rows; first = end) {
      while (end < rows && values[descending[end]] === values[descending[first]]) total += quantity[descending[end++]];
      for (let position = first; position < end; position++) {
        const row = descending[position];
        correction[row] = (total - quantity[row] * (1 - values[row])) / rows;
      }
    }
    return correction;
  };
}

/** Quantities g per row, each with the sum over the series j of Q_j[dg/du_j] added. */
function rankCorrected(points: Points, quantitiesAt: (points: Points) => Float64Array[]): Float64Array[] {
  const corrected = quantitiesAt(points);
  points.forEach((column, margin) => {
    const [above, below] = [NUDGE, -NUDGE].map((share) =>
      quantitiesAt(points.map((other, position) => (position === margin ? column.nudged(share) : other))),
    );
    const correct = rankCorrection(column);
    const widths = tabulate(column.length, (row) => 2 * NUDGE * column.nudge(row));
    above.forEach((slopes, index) => {
      for (let row = 0; row < slopes.length; row++) slopes[row] = (slopes[row] - below[index][row]) / widths[row];
      addMultiple(corrected[index], 1, correct(slopes));
    });
  });
  return corrected;
}

/** psi of Chen and Fan (2006), eq. (4.3): each row's effect on the mean log-likelihood. */
export function likelihoodInfluence(family: CopulaFamily, points: Points, parameters: Parameters): Float64Array {
  const average = mean(family.logDensities(points, parameters));
  return rankCorrected(points, (where) => [family.logDensities(where, parameters).map((value) => value - average)])[0];
}

/** Over the parameters that are not on an edge, which are held fixed. */
export interface ParameterInfluence {
  readonly free: readonly number[];
  readonly scores: readonly Float64Array[];
  /** Z: the scores, corrected for the use of ranks. */
  readonly corrected: readonly Float64Array[];
  /** B^-1, where B is minus the mean Hessian. */
  readonly inverseCurvature: Dense;
}

/** Chen and Fan (2006), Proposition 3.2. Undefined if the likelihood is not curved like a maximum. */
export function parameterInfluence(
  family: CopulaFamily,
  points: Points,
  { parameters, onEdge }: ParameterEstimate,
): ParameterInfluence | undefined {
  const free = indices(parameters.length).filter((position) => !onEdge.includes(position));
  if (free.length === 0) return { free, scores: [], corrected: [], inverseCurvature: zeros(0, 0) };
  const freeScores = (where: Points, values = parameters) => {
    const scores = family.scores(where, values);
    return free.map((position) => scores[position]);
  };
  const steps = family.differenceSteps(parameters, points.length);
  const known = family.hessianRows?.(points, parameters) ?? [];
  const differenced = (position: number) => {
    const step = steps[position];
    const [above, below] = [step, -step].map((change) =>
      family.scores(points, moved(parameters, position, change)).map(mean),
    );
    return above.map((value, index) => (value - below[index]) / (2 * step));
  };
  const slopes = free.map((position) => known[position] ?? differenced(position));
  const lower = cholesky(dense(free.length, free.length, (row, column) => -slopes[row][free[column]]));
  if (!lower) return undefined;
  return {
    free,
    scores: freeScores(points),
    corrected: rankCorrected(points, freeScores),
    inverseCurvature: inverseFromFactor(lower),
  };
}

/** NaN for a parameter on its edge; undefined if the likelihood is not curved like a maximum. */
export function robustStandardErrors(family: CopulaFamily, points: Points, estimate: ParameterEstimate) {
  const influence = parameterInfluence(family, points, estimate);
  if (!influence) return undefined;
  const rows = points[0].length;
  const errors = estimate.parameters.map(() => NaN);
  influence.free.forEach((position, index) => {
    const combined = new Float64Array(rows);
    influence.corrected.forEach((column, other) =>
      addMultiple(combined, at(influence.inverseCurvature, index, other), column),
    );
    errors[position] = Math.sqrt(dot(combined, combined)) / rows;
  });
  return errors;
}
