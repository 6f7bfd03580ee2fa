import { indexOfLargest, indices } from "./arrays";

interface ScalarMaximum {
  readonly argument: number;
  readonly value: number;
  readonly bound?: "lower" | "upper";
}

interface Search {
  readonly lower: number;
  readonly upper: number;
  /** Points of the opening scan, ends included. */
  readonly scan: number;
  readonly tolerance: number;
  /** There is one peak only, so an end from which the objective falls away is the maximum. */
  readonly singlePeak?: boolean;
}

const GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;

/** A scan of the whole interval, so that no starting value is trusted, then Brent's (1973) parabolic search. */
export function maximiseScalar(objective: (argument: number) => number, search: Search): ScalarMaximum {
  const { lower, upper, scan, tolerance } = search;
  const evaluate = (argument: number) => {
    const value = objective(argument);
    return { argument, value: Number.isNaN(value) ? -Infinity : value };
  };
  const scanned = indices(scan).map((index) => evaluate(lower + ((upper - lower) * index) / (scan - 1)));
  const peak = indexOfLargest(scanned.map(({ value }) => value));
  let best = scanned[peak];
  let second = scanned[Math.max(peak - 1, 0)];
  let third = scanned[Math.min(peak + 1, scan - 1)];
  let [left, right] = [second.argument, third.argument];
  let step = right - left;
  let stepBefore = step;
  const nearness = Math.max(2 * tolerance, 1e-6 * (upper - lower));
  if (search.singlePeak && (peak === 0 || peak === scan - 1)) {
    const inside = evaluate(peak === 0 ? lower + nearness : upper - nearness);
    if (inside.value < best.value) left = right = best.argument;
  }

  while (Math.max(best.argument - left, right - best.argument) > 2 * tolerance) {
    const widerSide = best.argument < (left + right) / 2 ? right - best.argument : left - best.argument;
    const toSecond = best.argument - second.argument;
    const toThird = best.argument - third.argument;
    const secondWeight = toSecond * (best.value - third.value);
    const thirdWeight = toThird * (best.value - second.value);
    const toVertex = (toThird * thirdWeight - toSecond * secondWeight) / (2 * (secondWeight - thirdWeight));
    const vertex = best.argument + toVertex;
    if (vertex > left && vertex < right && Math.abs(toVertex) < Math.abs(stepBefore) / 2) {
      [stepBefore, step] = [step, toVertex];
    } else {
      [stepBefore, step] = [widerSide, GOLDEN_SECTION * widerSide];
    }
    if (Math.abs(step) < tolerance) step = Math.sign(widerSide) * tolerance;

    const trial = evaluate(best.argument + step);
    if (trial.value > best.value) {
      if (step > 0) left = best.argument;
      else right = best.argument;
      [best, second, third] = [trial, best, second];
    } else {
      if (step > 0) right = trial.argument;
      else left = trial.argument;
      if (trial.value >= second.value || second === best) [second, third] = [trial, second];
      else if (trial.value >= third.value || third === best) third = trial;
    }
  }

  if (best.argument - lower <= nearness) return { ...scanned[0], bound: "lower" };
  if (upper - best.argument <= nearness) return { ...scanned[scan - 1], bound: "upper" };
  return best;
}

interface NearbySearch extends Search {
  readonly start: number;
  /** Of the first two steps, one to each side. */
  readonly reach: number;
}

const MOST_PARABOLAS = 10;

/**
 * For a smooth objective with one peak, which is likely to be near `start`: parabolas through the three best points
 * so far, in half the evaluations of `maximiseScalar`. That takes over if they lead to an end or fail to settle.
 */
export function maximiseScalarNear(objective: (argument: number) => number, search: NearbySearch): ScalarMaximum {
  const { lower, upper, start, reach, tolerance } = search;
  const evaluate = (argument: number) => ({ argument, value: objective(argument) });
  const points = [start - reach, start + reach, start].map(evaluate);
  for (let round = 0; round < MOST_PARABOLAS; round++) {
    const [best, second, third] = points.sort((one, other) => other.value - one.value);
    const [toSecond, toThird] = [second.argument - best.argument, third.argument - best.argument];
    const [secondSlope, thirdSlope] = [(second.value - best.value) / toSecond, (third.value - best.value) / toThird];
    const bend = (thirdSlope - secondSlope) / (toThird - toSecond);
    const toVertex = bend < 0 ? (toSecond - secondSlope / bend) / 2 : Math.sign(secondSlope) * Infinity;
    // The vertex is off by about the products of its distances from the three points.
    const error = Math.abs((toSecond - toVertex) * (toThird - toVertex)) + Math.abs(toVertex * toThird);
    const isSettled = error < tolerance;
    // A point almost on top of the best would add nothing but rounding to the next parabola.
    const length = Math.min(Math.max(Math.abs(toVertex), isSettled ? 0 : 10 * tolerance), 2 * reach);
    const next = best.argument + (toVertex < 0 ? -length : length);
    if (!(next > lower && next < upper)) break;
    if (isSettled) return evaluate(next);
    points.push(evaluate(next));
  }
  return maximiseScalar(objective, search);
}
