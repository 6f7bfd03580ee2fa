/** Standard errors that hold when the family is only an approximation and the margins are ranks. */
import { addMultiple, dot, indices, tabulate } from "../numeric/arrays";
import { cholesky, inverseFromFactor } from "../numeric/cholesky";
import { at, dense } from "../numeric/dense";
import { ascendingOrder } from "../numeric/ranks";
import { mean } from "../numeric/summary";
import { type CopulaFamily, moved, type ParameterEstimate, type Points } from "./family";
import type { UnitColumn } from "./unit-column";

const NUDGE = 1e-4;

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

/**
 * Chen and Fan (2006), Proposition 3.2. NaN for a parameter on its edge, which is held fixed; undefined if the
 * likelihood is not curved like a maximum.
 */
export function robustStandardErrors(family: CopulaFamily, points: Points, estimate: ParameterEstimate) {
  const { parameters, onEdge } = estimate;
  const free = indices(parameters.length).filter((position) => !onEdge.includes(position));
  const errors = parameters.map(() => NaN);
  if (free.length === 0) return errors;
  const rows = points[0].length;
  const freeScores = (where: Points, values = parameters) => {
    const scores = family.scores(where, values);
    return free.map((position) => scores[position]);
  };

  const influence = freeScores(points);
  points.forEach((column, margin) => {
    const [above, below] = [NUDGE, -NUDGE].map((share) =>
      freeScores(points.map((other, position) => (position === margin ? column.nudged(share) : other))),
    );
    const correct = rankCorrection(column);
    const widths = tabulate(rows, (row) => 2 * NUDGE * column.nudge(row));
    influence.forEach((total, index) => {
      const crossDerivative = tabulate(rows, (row) => (above[index][row] - below[index][row]) / widths[row]);
      addMultiple(total, 1, correct(crossDerivative));
    });
  });

  const steps = family.differenceSteps(parameters, points.length);
  const slopes = free.map((position) => {
    const step = steps[position];
    const [above, below] = [step, -step].map((change) =>
      freeScores(points, moved(parameters, position, change)).map(mean),
    );
    return above.map((value, index) => (value - below[index]) / (2 * step));
  });
  const lower = cholesky(
    dense(free.length, free.length, (row, column) => -(slopes[row][column] + slopes[column][row]) / 2),
  );
  if (!lower) return undefined;

  const inverse = inverseFromFactor(lower);
  free.forEach((position, index) => {
    const combined = new Float64Array(rows);
    influence.forEach((column, other) => addMultiple(combined, at(inverse, index, other), column));
    errors[position] = Math.sqrt(dot(combined, combined)) / rows;
  });
  return errors;
}
