/** What the ranks show before any copula is fitted, and the same for a fitted pair, to set beside it. */
import { dot, indices, pairsOf, tabulate } from "../numeric/arrays";
import { RandomStream } from "../numeric/random";
import { kendallTau } from "../numeric/ranks";
import { sum } from "../numeric/summary";
import { defineStep, defineTask } from "../work/task";
import { familyNamed } from "./families";
import type { FamilyFit } from "./fit";
import { pointAt, probabilityOf } from "./log-point";
import type { Ranks } from "./margins";
import type { PairCopula } from "./pair";
import { rotatedPair } from "./rotation";

export const TAIL_SHARE = 0.05;
export const MOST_POINTS_SHOWN = 1000;
const CONCENTRATION_SHARES = [0.01, 0.02, 0.03, 0.05, 0.075, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5];
/** A tail of fewer rows is too noisy to draw. */
const FEWEST_TAIL_ROWS = 5;

export interface ObservedPair {
  readonly tau: number;
  /** Of the first series' lowest (highest) `TAIL_SHARE` of rows, the share that are also the second's. */
  readonly jointFalls: number;
  readonly jointRises: number;
}

/** Per share, 1 for a row in that tail and 0 outside. Tied rows that straddle the cut share the places left. */
function tailMembership(ranks: Float64Array, isUpper: boolean): (share: number) => Float64Array {
  const fromEdge = isUpper ? ranks.map((rank) => ranks.length + 1 - rank) : ranks;
  const sorted = fromEdge.slice().sort();
  return (share) => {
    const places = Math.max(1, Math.floor(share * (ranks.length + 1)));
    const cut = sorted[places - 1];
    const below = sorted.indexOf(cut);
    const atCut = (places - below) / (sorted.lastIndexOf(cut) + 1 - below);
    return tabulate(ranks.length, (row) => (fromEdge[row] === cut ? atCut : +(fromEdge[row] < cut)));
  };
}

const jointShare = (first: Float64Array, second: Float64Array) => dot(first, second) / sum(first);

/** An item per pair, in the order 12, 13, ..., 23, ... */
export const observeTask = defineTask("copula.observe", (ranks: Ranks, first, end) => {
  const kept: Float64Array[][] = [];
  const tailsOf = (series: number) =>
    (kept[series] ??= [false, true].map((isUpper) => tailMembership(ranks[series], isUpper)(TAIL_SHARE)));
  return pairsOf(ranks.length)
    .slice(first, end)
    .map(([one, other]): ObservedPair => {
      const [jointFalls, jointRises] = [0, 1].map((side) => jointShare(tailsOf(one)[side], tailsOf(other)[side]));
      return { tau: kendallTau(ranks[one], ranks[other]), jointFalls, jointRises };
    });
});

export function observeSeconds(rows: number, count: number): number {
  return rows * count * (5e-7 + 3e-7 * (count - 1));
}

/** Venter (2002). Up to a level of one half, P(V <= level | U <= level); above it, P(V > level | U > level). */
interface Concentration {
  readonly levels: readonly number[];
  readonly observed: readonly number[];
  /** A curve per fit. */
  readonly fitted: readonly (readonly number[])[];
}

export interface PairPicture {
  /** Two columns of draws from the first fit. */
  readonly sample: readonly (readonly number[])[];
  readonly concentration: Concentration;
}

function concentrationOf(ranks: Ranks, pairs: readonly PairCopula[]): Concentration {
  const lower = CONCENTRATION_SHARES.filter((share) => share * ranks[0].length >= FEWEST_TAIL_ROWS);
  const upper = lower.slice(0, -1).reverse();
  const curve = (valuesIn: (isUpper: boolean) => (share: number) => number) => [
    ...lower.map(valuesIn(false)),
    ...upper.map(valuesIn(true)),
  ];
  return {
    levels: curve((isUpper) => (share) => (isUpper ? 1 - share : share)),
    observed: curve((isUpper) => {
      const [first, second] = ranks.map((column) => tailMembership(column, isUpper));
      return (share) => jointShare(first(share), second(share));
    }),
    fitted: pairs.map((pair) =>
      curve(
        (isUpper) => (share) => (isUpper ? rotatedPair(pair, 180) : pair).cdf(pointAt(share), pointAt(share)) / share,
      ),
    ),
  };
}

interface PictureInput {
  /** Of the two series only. */
  readonly ranks: Ranks;
  readonly fits: readonly FamilyFit[];
  readonly seriesCount: number;
  readonly position: number;
  readonly seed: number;
}

export const pictureStep = defineStep("copula.picture", (input: PictureInput): PairPicture => {
  const { ranks, fits, seriesCount, position, seed } = input;
  const pairs = fits.map(({ family, parameters }) => familyNamed(family, seriesCount).pair(parameters, position));
  const random = new RandomStream(seed);
  const first = indices(Math.min(MOST_POINTS_SHOWN, ranks[0].length)).map(() => random.uniform());
  const second = first.map((u) => probabilityOf(pairs[0].conditionalInverse(pointAt(u), pointAt(random.uniform()))));
  return { sample: [first, second], concentration: concentrationOf(ranks, pairs) };
});
