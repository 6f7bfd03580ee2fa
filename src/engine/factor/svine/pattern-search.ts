/**
 * Ranks make the objective a step function at small scales, so there is no gradient to follow. A move turns one
 * column of H towards or away from another; when no move gains, the step is halved.
 */
import { addMultiple } from "../../numeric/arrays";
import { orthonormalise } from "../../numeric/leading-eigenpairs";
import type { Columns } from "../columns";
import type { Objective } from "./objective";

export const WIDEST_STEP = 0.4;
const FINEST_STEP = 0.02;
/** In sweeps through all the moves: what a search of many factors usually takes, and where it is cut off. */
const USUAL_SWEEPS = 16;
const MOST_SWEEPS = 100;

/** The whole state of a search, so that it can be carried on elsewhere. */
export interface Ascent {
  readonly rotation: Columns;
  readonly value: number;
  readonly step: number;
  readonly move: number;
  /** Moves tried since the last gain. */
  readonly failures: number;
  readonly evaluations: number;
}

const moveCount = (size: number) => 2 * size * (size - 1);

export const usualEvaluations = (size: number) => Math.min(USUAL_SWEEPS, 4 * size - 2) * moveCount(size);

export function ascentFrom(rotation: Columns, step = WIDEST_STEP): Ascent {
  return { rotation, value: -Infinity, step, move: 0, failures: 0, evaluations: 0 };
}

export const hasConverged = ({ step }: Ascent) => step < FINEST_STEP;

export function hasEnded(ascent: Ascent): boolean {
  return hasConverged(ascent) || ascent.evaluations >= MOST_SWEEPS * moveCount(ascent.rotation.length);
}

function moved({ rotation, step, move }: Ascent): Columns {
  const size = rotation.length;
  const pair = move >> 1;
  const changed = pair % size;
  const added = (changed + 1 + Math.floor(pair / size)) % size;
  // Adding the other column itself would hardly turn one that lies close to it, and the search would stall on ridges.
  const [direction, sideways] = [rotation[changed].slice(), rotation[added].slice()];
  orthonormalise(sideways, [direction]);
  addMultiple(direction, move % 2 ? -step : step, sideways);
  orthonormalise(direction, []);
  return rotation.map((column, position) => (position === changed ? direction : column));
}

/** Goes on until the search ends, or for `budget` evaluations. */
export function ascend(objective: Objective, start: Ascent, budget = Infinity): Ascent {
  const moves = moveCount(start.rotation.length);
  const ascent = { ...start, value: start.evaluations === 0 ? objective(start.rotation) : start.value };
  for (let spent = 0; spent < budget && !hasEnded(ascent); spent++) {
    const rotation = moved(ascent);
    const value = objective(rotation);
    ascent.evaluations++;
    if (value > ascent.value) {
      // A move that gains is tried again at once.
      Object.assign(ascent, { rotation, value, failures: 0 });
      continue;
    }
    ascent.move = (ascent.move + 1) % moves;
    if (++ascent.failures === moves) Object.assign(ascent, { step: ascent.step / 2, failures: 0 });
  }
  return ascent;
}
