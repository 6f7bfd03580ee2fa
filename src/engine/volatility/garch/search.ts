import { indexOfLargest, indices } from "../../numeric/arrays";
import { type Box, maximise } from "../../numeric/maximise";
import { sum } from "../../numeric/summary";
import { type Coordinates, HIGHEST_PERSISTENCE } from "./coordinates";

export interface Peak {
  readonly point: readonly number[];
  readonly value: number;
  readonly converged: boolean;
  /** Positions of the coordinates that a constraint holds. */
  readonly held: readonly number[];
}

const clamped = (point: readonly number[], { lower, upper }: Box) =>
  point.map((value, index) => Math.min(Math.max(value, lower[index]), upper[index]));

const onFaces = (point: readonly number[], { lower, upper }: Box) =>
  indices(point.length).filter((index) => point[index] <= lower[index] || point[index] >= upper[index]);

const replaced = (values: readonly number[], position: number, value: number) =>
  values.map((other, index) => (index === position ? value : other));

/** The nearest peak of the likelihood. The cap on persistence seldom binds, so it is imposed only when broken. */
export function climb(coordinates: Coordinates, start: readonly number[]): Peak {
  const { box, capWeights, evaluate } = coordinates;
  const { argument, value, converged } = maximise(evaluate, clamped(start, box), box, { secant: true });
  const shares = argument.map((coordinate, index) => coordinate * capWeights[index]);
  const total = sum(shares);
  if (total > HIGHEST_PERSISTENCE) {
    const shrunk = argument.map((coordinate, index) => (capWeights[index] > 0 ? coordinate / total : coordinate));
    return climbUnderCap(coordinates, shrunk, indexOfLargest(shares));
  }
  return { point: argument, value, converged: converged && value > -Infinity, held: onFaces(argument, box) };
}

/** The capped sum takes the place of coordinate `pivot`, which turns the cap into a face of the box. */
function climbUnderCap({ box, capWeights, evaluate }: Coordinates, start: readonly number[], pivot: number): Peak {
  const capped = { lower: box.lower, upper: replaced(box.upper, pivot, HIGHEST_PERSISTENCE) };
  const pointOf = (argument: readonly number[]) => {
    const others = sum(argument.map((value, index) => (index === pivot ? 0 : value * capWeights[index])));
    return replaced(argument, pivot, (argument[pivot] - others) / capWeights[pivot]);
  };
  const objective = (argument: readonly number[]) => {
    const point = pointOf(argument);
    const { value, gradient } = evaluate(point);
    const bySum = gradient[pivot] / capWeights[pivot];
    return {
      value: point[pivot] < box.lower[pivot] ? -Infinity : value,
      gradient: gradient.map((slope, index) => (index === pivot ? bySum : slope - bySum * capWeights[index])),
    };
  };
  const { argument, value, converged } = maximise(objective, replaced(start, pivot, HIGHEST_PERSISTENCE), capped);
  return {
    point: pointOf(argument),
    value,
    converged: converged && value > -Infinity,
    held: onFaces(argument, capped),
  };
}
