/** The statistic of Brock, Dechert, Scheinkman and LeBaron (1996). */
import { indices, largest } from "../../numeric/arrays";
import { normalCdf } from "../../numeric/distributions";
import { standardDeviation, sum } from "../../numeric/summary";
import { closeHistories, type Neighbours, neighboursWithin, ranked, type Stripe } from "./histories";

/**
 * - kanzler (statsmodels): close is nearer than the distance, and each dimension uses every history it has.
 * - lebaron (R's tseries): close includes the distance, and all dimensions use the starting rows of the highest.
 */
export type BdsConvention = "kanzler" | "lebaron";
export type DistanceUnit = "sd" | "range" | "data";

export interface BdsDesign {
  readonly convention: BdsConvention;
  readonly distances: readonly number[];
  readonly unit: DistanceUnit;
  readonly maxDimension: number;
}

/** All that the statistics at one distance need. The lists start at dimension 2. */
export interface BdsCounts {
  /** c: the share of pairs that are close. */
  readonly pairShare: number;
  /** k: the share of triples in which the first is close to both others. */
  readonly tripleShare: number;
  /** c again, on the rows where each dimension's histories end. */
  readonly baselines: readonly number[];
  readonly histories: readonly number[];
}

export interface BdsTest {
  readonly dimension: number;
  readonly distance: number;
  readonly pairShare: number;
  /** The share of pairs of histories that are close, and what independence would give. */
  readonly historyShare: number;
  readonly expectedShare: number;
  /** NaN, like the p-value, if the variance is zero. */
  readonly statistic: number;
  readonly pValue: number;
  /** The normal distribution is a poor guide to this statistic. */
  readonly doubtful: boolean;
}

/** Rounded data put many pairs exactly at the distance, where the last binary digit must not decide. */
const ROUNDING = 1e-12;

const pairsAmong = (count: number) => (count * (count - 1)) / 2;

function lengthOfUnit(values: Float64Array, unit: DistanceUnit): number {
  if (unit === "range") return largest(values) + largest(values.map((value) => -value));
  return unit === "sd" ? standardDeviation(values) : 1;
}

function sharesOf({ first, end }: Neighbours) {
  const rows = first.length;
  let [pairs, triples] = [0, 0];
  for (let row = 0; row < rows; row++) {
    const neighbours = end[row] - first[row] - 1;
    pairs += neighbours;
    triples += neighbours * (neighbours - 1);
  }
  return { pairShare: pairs / (rows * (rows - 1)), tripleShare: triples / (rows * (rows - 1) * (rows - 2)) };
}

/** The share of close pairs once the first 1, 2, ... rows are left out. */
function laterPairShares(ranks: Int32Array, neighbours: Neighbours, count: number): number[] {
  const rows = ranks.length;
  let pairs = Math.round(sharesOf(neighbours).pairShare * pairsAmong(rows));
  return indices(count).map((dropped) => {
    const [first, end] = [neighbours.first[dropped], neighbours.end[dropped]];
    for (let row = dropped + 1; row < rows; row++) pairs -= +(ranks[row] >= first) & +(ranks[row] < end);
    return pairs / pairsAmong(rows - dropped - 1);
  });
}

export function bdsCounts(values: Float64Array, design: BdsDesign, stripe: Stripe = { index: 0, count: 1 }) {
  const { convention, distances, unit, maxDimension } = design;
  const lebaron = convention === "lebaron";
  const unitReach = lengthOfUnit(values, unit) * (lebaron ? 1 + ROUNDING : 1 - ROUNDING);
  // Reversed, histories that start in the first rows become histories that end in the last.
  const all = ranked(lebaron ? values.slice().reverse() : values);
  const starts = lebaron ? ranked(values.subarray(0, values.length - maxDimension + 1)) : undefined;
  const neighbourSets = distances.map((distance) => neighboursWithin(all, distance * unitReach));
  const histories = closeHistories(all.ranks, neighbourSets, maxDimension, lebaron ? maxDimension - 1 : 0, stripe);
  return neighbourSets.map((neighbours, set): BdsCounts => {
    const shares = sharesOf(starts ? neighboursWithin(starts, distances[set] * unitReach) : neighbours);
    const baselines = starts
      ? histories[set].map(() => shares.pairShare)
      : laterPairShares(all.ranks, neighbours, maxDimension - 1);
    return { ...shares, baselines, histories: histories[set] };
  });
}

export function joinStripes(stripes: readonly (readonly BdsCounts[])[]): BdsCounts[] {
  return stripes[0].map((counts, set) => ({
    ...counts,
    histories: counts.histories.map((_, length) => sum(stripes.map((stripe) => stripe[set].histories[length]))),
  }));
}

/**
 * 4[k^m + 2 Σ k^(m-j) c^(2j) + (m-1)² c^(2m) - m² k c^(2m-2)], with its factor (k - c²)² taken out so that nothing
 * cancels when k is near c².
 */
function varianceOf(dimension: number, pairShare: number, tripleShare: number): number {
  const square = pairShare ** 2;
  const terms = indices(dimension - 1).map(
    (power) => (power + 1) ** 2 * square ** power * tripleShare ** (dimension - 2 - power),
  );
  return 4 * (tripleShare - square) ** 2 * sum(terms);
}

const TRUSTED_ROWS = 500;
/** Of the limiting variance, the most that the term of order 1 / n may add. */
const TRUSTED_EXCESS = 0.1;

/** By distance, then by dimension from 2. */
export function bdsTests(rows: number, design: BdsDesign, counts: readonly BdsCounts[]): BdsTest[][] {
  return counts.map(({ pairShare, tripleShare, baselines, histories }, set) =>
    histories.map((closePairs, index) => {
      const dimension = index + 2;
      const starts = rows + 1 - (design.convention === "lebaron" ? design.maxDimension : dimension);
      const historyShare = closePairs / pairsAmong(starts);
      const expectedShare = baselines[index] ** dimension;
      const variance = varianceOf(dimension, pairShare, tripleShare);
      const statistic = variance > 0 ? (historyShare - expectedShare) / Math.sqrt(variance / starts) : NaN;
      // The degenerate part of the U-statistic has the same formula with c in place of k.
      const excess = varianceOf(dimension, pairShare, pairShare) / (2 * starts * variance);
      return {
        dimension,
        distance: design.distances[set],
        pairShare,
        historyShare,
        expectedShare,
        statistic,
        pValue: 2 * normalCdf(-Math.abs(statistic)),
        doubtful: rows < TRUSTED_ROWS || !(excess < TRUSTED_EXCESS),
      };
    }),
  );
}

export function bdsOf(values: Float64Array, design: BdsDesign): BdsTest[][] {
  return bdsTests(values.length, design, bdsCounts(values, design));
}
