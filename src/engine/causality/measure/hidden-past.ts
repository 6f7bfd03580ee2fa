import { dot, indices } from "../../numeric/arrays";
import { cholesky, solveLower, solveLowerTransposed } from "../../numeric/cholesky";
import {
  addProduct,
  addProductTransposed,
  type Dense,
  dense,
  select,
  times,
  timesTransposed,
  transpose,
  zeros,
} from "../../numeric/dense";
import type { VarModel } from "../../timeseries/var";

const MOST_STEPS = 20_000;

function solveSymmetric(matrix: Dense, right: Dense): Dense {
  const lower = cholesky(matrix);
  return lower ? solveLowerTransposed(lower, solveLower(lower, right)) : dense(right.rows, right.columns, () => NaN);
}

/**
 * P: the covariance of the last p values of the series `hidden`, given the whole past of the others. It solves a
 * Kalman filter's Riccati equation by the Chandrasekhar recursion, which adds one low-rank term L M L' at each step.
 */
export function hiddenPastCovariance({ slopes, covariance }: VarModel, hidden: readonly number[], tolerance: number) {
  const count = slopes.rows;
  const seen = indices(count).filter((position) => !hidden.includes(position));
  const hiddenLags = indices(slopes.columns / count).flatMap((lag) => hidden.map((position) => lag * count + position));
  const size = hiddenLags.length;
  const ownSlopes = select(slopes, hidden, hiddenLags);
  const seenSlopes = select(slopes, seen, hiddenLags);
  const cross = select(covariance, hidden, seen);

  const total = zeros(size, size);
  let direction = dense(size, hidden.length, (row, column) => (row === column ? 1 : 0));
  const gain = zeros(size, seen.length);
  gain.values.set(cross.values);
  const innovation = select(covariance, seen, seen);
  const weight = addProduct(
    select(covariance, hidden, hidden),
    cross,
    solveSymmetric(innovation, transpose(cross)),
    -1,
  );

  let trace = 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    const weighted = times(direction, weight);
    addProductTransposed(total, weighted, direction);
    const increment = dot(weighted.values, direction.values);
    trace += increment;
    if (!(increment > tolerance * trace)) return { covariance: total, converged: Number.isFinite(trace) };

    const observed = times(seenSlopes, direction);
    // The companion matrix times the direction: a new first block, and the others moved down.
    const advanced = zeros(size, hidden.length);
    advanced.values.set(times(ownSlopes, direction).values);
    advanced.values.set(direction.values.subarray(0, -(hidden.length ** 2)), hidden.length ** 2);
    const correction = times(gain, solveSymmetric(innovation, observed));
    const observedWeighted = timesTransposed(observed, weight);
    addProductTransposed(gain, advanced, observedWeighted);
    addProductTransposed(innovation, observed, observedWeighted);
    addProduct(weight, transpose(observedWeighted), solveSymmetric(innovation, observedWeighted), -1);
    for (let index = 0; index < advanced.values.length; index++) advanced.values[index] -= correction.values[index];
    direction = advanced;
  }
  return { covariance: total, converged: false };
}
