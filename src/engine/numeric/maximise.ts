import { dot, indices, tabulate } from "./arrays";
import { cholesky, solveLower, solveLowerTransposed } from "./cholesky";
import { at, columnVector, type Dense, dense, rowOf } from "./dense";

export interface Evaluation {
  readonly value: number;
  /** Read only at the points that the search moves to, so it may be a getter. */
  readonly gradient: readonly number[];
  /** A stand-in for minus the Hessian, such as the outer product of the scores. It saves differencing the gradient. */
  readonly curvature?: () => Dense;
}

export interface Box {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

export interface Maximum {
  readonly argument: readonly number[];
  readonly value: number;
  /** Judged by the gradient at the end, not by the search having stopped. */
  readonly converged: boolean;
}

type Objective = (argument: readonly number[]) => Evaluation;

const MOST_ITERATIONS = 200;
const SETTLED_GAIN = 1e-11;
const ACCEPTABLE_GAIN = 1e-5;

/**
 * Maximises a log-likelihood inside a box, by damped Newton steps on a Hessian from differenced gradients.
 * Arguments should be scaled to be of order one. With `secant`, the Hessian is updated rather than differenced afresh
 * for as long as its steps succeed, which about halves the evaluations. No step changes an argument by more than
 * `longestStep`.
 */
export function maximise(
  objective: Objective,
  start: readonly number[],
  box: Box,
  { secant = false, longestStep = Infinity } = {},
): Maximum {
  let argument = start;
  let current = objective(argument);
  let damping = 0;
  let promisedGain = Infinity;
  let carried: { free: number[]; curvature: Dense | undefined } | undefined;

  for (let iteration = 0; iteration < MOST_ITERATIONS * (secant ? 3 : 1); iteration++) {
    const { gradient } = current;
    const origin = argument;
    const free = indices(argument.length).filter((index) =>
      gradient[index] > 0 ? argument[index] < box.upper[index] : argument[index] > box.lower[index],
    );
    const slope = Float64Array.from(free, (index) => gradient[index]);
    const updated = carried && String(carried.free) === String(free) ? carried.curvature : undefined;
    const curvature = updated ?? curvatureAt(objective, argument, current, free, box);
    const undampedStep = newtonStep(curvature, slope, 1e-10);
    const fullStep = undampedStep ?? newtonStep(curvature, slope, 1);
    promisedGain = fullStep ? dot(fullStep, slope) / 2 : Infinity;
    if (promisedGain < SETTLED_GAIN) break;

    let improved = false;
    while (!improved && damping < 1e12) {
      const step = newtonStep(curvature, slope, damping);
      if (step) {
        const trial = [...argument];
        const share = Math.min(1, longestStep / Math.max(...step.map(Math.abs)));
        free.forEach((index, position) => {
          trial[index] = Math.min(
            Math.max(argument[index] + share * step[position], box.lower[index]),
            box.upper[index],
          );
        });
        const evaluation = objective(trial);
        improved = evaluation.value > current.value;
        if (improved) [argument, current] = [trial, evaluation];
      }
      if (updated && !improved) break;
      damping = improved ? damping / 10 : Math.max(10 * damping, 1e-6);
    }
    if (!improved && !updated) break;

    carried = undefined;
    if (secant && improved && undampedStep) {
      const moved = tabulate(free.length, (position) => argument[free[position]] - origin[free[position]]);
      const flattening = slope.map((before, position) => before - current.gradient[free[position]]);
      carried = { free, curvature: secantUpdate(curvature, moved, flattening) };
    }
  }
  return { argument, value: current.value, converged: promisedGain < ACCEPTABLE_GAIN };
}

/** The BFGS formula. Undefined if the slope did not flatten along the step, as it does near a peak. */
function secantUpdate(curvature: Dense, step: Float64Array, flattening: Float64Array): Dense | undefined {
  const expected = tabulate(step.length, (row) => dot(rowOf(curvature, row), step));
  const [seenBend, expectedBend] = [dot(flattening, step), dot(expected, step)];
  if (!(seenBend > 0.1 * expectedBend && expectedBend > 0)) return undefined;
  return dense(
    step.length,
    step.length,
    (row, column) =>
      at(curvature, row, column) +
      (flattening[row] * flattening[column]) / seenBend -
      (expected[row] * expected[column]) / expectedBend,
  );
}

/** Minus the Hessian among the free arguments. */
function curvatureAt(
  objective: Objective,
  argument: readonly number[],
  { gradient, curvature }: Evaluation,
  free: readonly number[],
  box: Box,
): Dense {
  const whole = curvature?.();
  if (whole) return dense(free.length, free.length, (row, column) => at(whole, free[row], free[column]));
  const changes = free.map((index) => {
    const size = 1e-6 * Math.max(Math.abs(argument[index]), 1e-2);
    const step = argument[index] + size > box.upper[index] ? -size : size;
    const moved = objective(argument.map((value, other) => (other === index ? value + step : value))).gradient;
    return free.map((other) => (gradient[other] - moved[other]) / step);
  });
  return dense(free.length, free.length, (row, column) => (changes[row][column] + changes[column][row]) / 2);
}

/** Marquardt's damping. Undefined where the damped curvature is not positive definite. */
function newtonStep(curvature: Dense, slope: Float64Array, damping: number): Float64Array | undefined {
  const damped = dense(curvature.rows, curvature.rows, (row, column) => {
    const entry = at(curvature, row, column);
    return row === column ? entry + damping * (Math.abs(entry) + 1) : entry;
  });
  const lower = cholesky(damped);
  return lower && solveLowerTransposed(lower, solveLower(lower, columnVector(slope))).values;
}
