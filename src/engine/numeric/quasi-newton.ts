/**
 * The BFGS method, for a log-likelihood with no bounds and up to some hundreds of arguments. It keeps the inverse of the
 * curvature, so unlike `maximise` it never differences or factorises a Hessian.
 */
import { dot, tabulate } from "./arrays";
import { type Dense, identity, rowOf } from "./dense";

export interface Slope {
  /** Anything that is not finite counts as a step too far. */
  readonly value: number;
  readonly gradient: Float64Array;
}

interface Summit {
  readonly argument: Float64Array;
  readonly value: number;
  /** Judged by the gradient at the end, not by the search having stopped. */
  readonly converged: boolean;
  readonly inverseCurvature: Dense;
}

interface Search {
  /** A guess at the inverse of minus the Hessian. Without one, a unit of each argument should be about a standard error. */
  readonly inverseCurvature?: Dense;
  /** The search ends when the next step promises less than this. */
  readonly settledGain?: number;
  /** The most that one step may change an argument. */
  readonly longestStep?: number;
  readonly mostIterations?: number;
}

type Objective = (argument: Float64Array) => Slope;
type Visit = Slope & { readonly argument: Float64Array };

const ACCEPTABLE_GAIN = 1e-5;

/** Shortens the step until it gains enough, or lengthens it for as long as the slope hardly flattens. */
function searchLine(objective: Objective, from: Visit, direction: Float64Array, longestStep: number) {
  const slope = dot(from.gradient, direction);
  const longest = longestStep / direction.reduce((most, change) => Math.max(most, Math.abs(change)), 0);
  let [length, shortened] = [Math.min(1, longest), false];
  let best: Visit | undefined;
  for (let attempt = 0; attempt < 25; attempt++) {
    const argument = from.argument.map((value, index) => value + length * direction[index]);
    const trial = { ...objective(argument), argument };
    const [gain, slopeThere] = [trial.value - from.value, dot(trial.gradient, direction)];
    if (Number.isFinite(gain + slopeThere) && gain > 1e-4 * length * slope && trial.value > (best ?? from).value) {
      best = trial;
      if (shortened || length >= longest || slopeThere < 0.8 * slope) break;
      length = Math.min(4 * length, longest);
    } else if (best) break;
    else {
      const towardsParabolaPeak = (length * slope) / (2 * (length * slope - gain));
      length *= towardsParabolaPeak > 0.1 ? Math.min(towardsParabolaPeak, 0.6) : 0.1;
      shortened = true;
    }
  }
  return best;
}

function update(inverse: Dense, from: Visit, to: Visit): void {
  const size = inverse.rows;
  const moved = to.argument.map((value, index) => value - from.argument[index]);
  const flattening = from.gradient.map((value, index) => value - to.gradient[index]);
  const bend = dot(moved, flattening);
  if (!(bend > 1e-8 * dot(moved, from.gradient))) return;
  const expected = tabulate(size, (row) => dot(rowOf(inverse, row), flattening));
  const weight = (1 + dot(expected, flattening) / bend) / bend;
  for (let row = 0; row < size; row++) {
    const [onMoved, onExpected] = [weight * moved[row] - expected[row] / bend, moved[row] / bend];
    for (let column = 0; column < size; column++) {
      inverse.values[row * size + column] += onMoved * moved[column] - onExpected * expected[column];
    }
  }
}

export function quasiNewton(objective: Objective, start: Float64Array, search: Search = {}): Summit {
  const {
    inverseCurvature: guess = identity(start.length),
    settledGain = 1e-10,
    longestStep = Infinity,
    mostIterations = 600,
  } = search;
  const inverse = { ...guess, values: guess.values.slice() };
  let here: Visit = { ...objective(start), argument: start };
  let [promisedGain, fresh] = [Infinity, true];
  for (let iteration = 0; iteration < mostIterations && Number.isFinite(here.value); iteration++) {
    const { gradient } = here;
    const direction = tabulate(start.length, (row) => dot(rowOf(inverse, row), gradient));
    promisedGain = Math.abs(dot(direction, gradient)) / 2;
    // Below the second limit a gain would be lost in the rounding of the value.
    if (promisedGain < Math.max(settledGain, 1e-14 * Math.abs(here.value))) break;
    const next = searchLine(objective, here, direction, longestStep);
    if (next) update(inverse, here, next);
    else if (fresh || promisedGain < ACCEPTABLE_GAIN) break;
    else inverse.values.set(guess.values);
    [here, fresh] = [next ?? here, !next];
  }
  const converged = promisedGain < Math.max(ACCEPTABLE_GAIN, settledGain);
  return { argument: here.argument, value: here.value, converged, inverseCurvature: inverse };
}
