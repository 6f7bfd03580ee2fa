/**
 * The permutation test. One random order of the rows is applied to every series, which keeps same-row dependence and
 * breaks every lead. It is exact when the filtered rows are independent over time.
 */
import { indices, largest } from "../../numeric/arrays";
import { fillPermutation } from "../../numeric/random-variates";
import { sum } from "../../numeric/summary";
import { defineDraws, resamplingPValue } from "../../work/resampling";
import { type Arranged, arranger, lagProfile } from "./lag-profile";
import { type Coding, degreesOf } from "./regions";
import { statisticOf, type Weighting } from "./statistic";

/** Positions in the list of series. */
export interface Pair {
  readonly cause: number;
  readonly effect: number;
}

interface Shuffling {
  /** By lens, then by series. */
  readonly codings: readonly (readonly Coding[])[];
  readonly pairs: readonly Pair[];
  readonly rows: number;
  readonly weighting: Weighting;
  /** Each draw tests one pair at random, and stands for them all. */
  readonly pooled: boolean;
  readonly seed: number;
}

/** A draw holds V by lens, then by pair. */
export const permutationTask = defineDraws("distribution.permutations", (input: Shuffling) => {
  const order = new Int32Array(input.rows);
  const arrangers = input.codings.map((codings) => codings.map(arranger));
  const lastLag = input.weighting.weights.length - 1;
  return (random) => {
    fillPermutation(order, random);
    const pairs = input.pooled ? [input.pairs[random.below(input.pairs.length)]] : input.pairs;
    return input.codings.map((codings, lens) => {
      const arranged: Arranged[] = [];
      const shuffled = (position: number) => (arranged[position] ??= arrangers[lens][position](order));
      return pairs.map(({ cause, effect }) => {
        const df = degreesOf(codings[cause]) * degreesOf(codings[effect]);
        return statisticOf(lagProfile(shuffled(cause), shuffled(effect), lastLag), input.weighting, df);
      });
    });
  };
});

/** Tail statistics take few distinct values, and a draw that ties with the data must count against it. */
const TIE = 1e-10;

export interface PermutationPValues {
  readonly each: number[];
  /** Against the largest of each draw, which allows for having looked at every pair (Westfall and Young 1993). */
  readonly adjusted?: number[];
  /** Of the sum over the pairs. */
  readonly joint?: number;
}

/** The function from a statistic to its p-value, by bisection, for draws that many statistics share. */
function pValuesAmong(draws: readonly number[]): (observed: number) => number {
  const sorted = Float64Array.from(draws).sort();
  return (observed) => {
    let [below, end] = [0, sorted.length];
    while (below < end) {
      const middle = (below + end) >> 1;
      if (sorted[middle] < observed - TIE) below = middle + 1;
      else end = middle;
    }
    return (1 + sorted.length - below) / (sorted.length + 1);
  };
}

/** For one lens. */
export function permutationPValues(
  observed: number[],
  draws: readonly number[][],
  pooled: boolean,
): PermutationPValues {
  const againstLargest = observed.map(pValuesAmong(draws.map(largest)));
  if (pooled) return { each: againstLargest };
  return {
    each: indices(observed.length).map((pair) =>
      resamplingPValue(
        observed[pair] - TIE,
        draws.map((draw) => draw[pair]),
      ),
    ),
    adjusted: againstLargest,
    joint: resamplingPValue(sum(observed) - TIE, draws.map(sum)),
  };
}
