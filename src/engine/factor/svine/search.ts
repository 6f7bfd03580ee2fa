/** The objective has several peaks, and a climb from H = I often ends on the wrong one. So the search is global. */
import { indices } from "../../numeric/arrays";
import { RandomStream } from "../../numeric/random";
import { defineTask, type Runner } from "../../work/task";
import { objectiveOf, objectiveSeconds, type RotationProblem } from "./objective";
import { ascend, type Ascent, ascentFrom, hasEnded, usualEvaluations, WIDEST_STEP } from "./pattern-search";
import { directionAt, noRotation, randomRotation } from "./rotation";

/** For two factors: the angles of the grid, in steps of 10 degrees. Half a turn further only changes a sign. */
export const GRID_ANGLES = indices(18).map((step) => (step * Math.PI) / 18);

/** The objective at each ordered pair of angles, by the angle of the first factor. */
export type Surface = readonly (readonly number[])[];

const SECONDS_PER_ITEM = 0.5;

const secondsOf = ({ factors, families }: RotationProblem) => objectiveSeconds(factors[0].length, families);
const gridDirections = () => GRID_ANGLES.map((angle) => directionAt([angle]));

const surfaceTask = defineTask("rotation surface", (problem: RotationProblem, first, end) => {
  const objective = objectiveOf(problem);
  const directions = gridDirections();
  return directions.slice(first, end).map((one) => directions.map((other) => objective([one, other])));
});

export function surfaceOf(problem: RotationProblem, runner: Runner): Promise<Surface> {
  const count = GRID_ANGLES.length;
  return runner.run({ task: surfaceTask, input: problem, count, seconds: count ** 2 * secondsOf(problem) });
}

/** The highest of the grid's points that no neighbour tops. The grid wraps round. */
export function peaksOf(surface: Surface, count: number): Ascent[] {
  const size = surface.length;
  const directions = gridDirections();
  const around = (index: number) => [size - 1, 0, 1].map((offset) => (index + offset) % size);
  return surface
    .flatMap((values, row) => values.map((value, column) => ({ value, row, column })))
    .filter(({ value, row, column }) =>
      around(row).every((near) => around(column).every((beside) => surface[near][beside] <= value)),
    )
    .sort((first, second) => second.value - first.value)
    .slice(0, count)
    .map(({ row, column }) => ascentFrom([directions[row], directions[column]], WIDEST_STEP / 2));
}

/** The unrotated factors, then random rotations of them. */
export function scatteredStarts(size: number, count: number, seed: number): Ascent[] {
  return indices(count).map((start) =>
    ascentFrom(start === 0 ? noRotation(size) : randomRotation(size, new RandomStream(seed, -start))),
  );
}

interface Leg {
  readonly problem: RotationProblem;
  readonly ascents: readonly Ascent[];
  readonly budget: number;
}

const ascentTask = defineTask("rotation ascent", ({ problem, ascents, budget }: Leg, first, end) => {
  const objective = objectiveOf(problem);
  return ascents.slice(first, end).map((ascent) => ascend(objective, ascent, budget));
});

/** Takes every start to its peak, in short legs so that progress shows. The highest comes first. */
export async function ascendAll(problem: RotationProblem, starts: readonly Ascent[], runner: Runner) {
  const budget = Math.ceil(SECONDS_PER_ITEM / secondsOf(problem));
  const perLeg = Math.min(budget, usualEvaluations(problem.factors.length)) * secondsOf(problem);
  const ended: Ascent[] = [];
  for (let ascents = starts; ascents.length > 0;) {
    const count = ascents.length;
    const input = { problem, ascents, budget };
    const reached = await runner.run({ task: ascentTask, input, count, seconds: count * perLeg });
    ended.push(...reached.filter(hasEnded));
    ascents = reached.filter((ascent) => !hasEnded(ascent));
  }
  return ended.sort((first, second) => second.value - first.value);
}
