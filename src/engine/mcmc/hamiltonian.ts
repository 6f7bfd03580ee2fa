/** Hamiltonian Monte Carlo with a random step and a random length: Neal (2011); Kreuzer and Czado (2018), section 2. */
import { dot } from "../numeric/arrays";
import type { RandomStream } from "../numeric/random";

/** A log-density, with the arrays in which a particle moves over it. The momentum is scaled to be standard normal. */
export interface Target {
  readonly position: Float64Array;
  readonly momentum: Float64Array;
  /** Finds the gradient at the position. The log-density costs more, and is returned only `withValue`. */
  evaluate(withValue: boolean): number;
  /** The last gradient pushes the momentum for a time `kick`, which then moves the position for a time `drift`. */
  leap(kick: number, drift: number): void;
  drawMomentum(random: RandomStream): void;
}

const MOST_STEPS = 40;
/** The gradients in a typical transition. */
export const MEAN_EVALUATIONS = (MOST_STEPS + 1) / 2 + 1;
const WANTED_ACCEPTANCE = 0.8;

/** Follows the path from the present position and momentum. Returns the log of Metropolis's ratio. */
export function leapfrog(target: Target, step: number, steps: number): number {
  const { momentum } = target;
  const before = target.evaluate(true) - dot(momentum, momentum) / 2;
  let value = 0;
  for (let taken = 1; taken <= steps; taken++) {
    target.leap(taken === 1 ? step / 2 : step, step);
    value = target.evaluate(taken === steps);
  }
  target.leap(step / 2, 0);
  return value - dot(momentum, momentum) / 2 - before;
}

export interface Transition {
  readonly chance: number;
  readonly accepted: boolean;
}

/** One update of `current`, in place. */
export function transition(
  target: Target,
  current: Float64Array,
  longestStep: number,
  random: RandomStream,
): Transition {
  const { position } = target;
  position.set(current);
  target.drawMomentum(random);
  const logRatio = leapfrog(target, longestStep * random.uniform(), 1 + random.below(MOST_STEPS));
  const chance = Number.isFinite(logRatio) ? Math.min(1, Math.exp(logRatio)) : 0;
  const accepted = random.uniform() < chance;
  if (accepted) current.set(position);
  return { chance, accepted };
}

/** The longest step after one more transition of the burn-in. It changes less and less. */
export function tunedStep(longestStep: number, { chance }: Transition, tuningsSoFar: number): number {
  return longestStep * Math.exp((chance - WANTED_ACCEPTANCE) / Math.sqrt(tuningsSoFar + 10));
}
