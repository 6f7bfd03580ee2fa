/** What the draws of one quantity say about it. */
import { indexOfLargest, tabulate } from "../numeric/arrays";
import { mean, quantileOfSorted, standardDeviation, sum } from "../numeric/summary";
import { type Chains, effectiveSize, pooled, rankRhat, splitRhat } from "./diagnostics";

export type Interval = readonly [lower: number, upper: number];

export interface Density {
  readonly points: Float64Array;
  readonly heights: Float64Array;
}

export interface Summary {
  readonly mean: number;
  readonly median: number;
  /** The peak of `density`. It is noisier than the mean. */
  readonly mode: number;
  readonly deviation: number;
  /** With equal tails: at the level asked for, and at 90% and 95%. */
  readonly interval: Interval;
  readonly interval90: Interval;
  readonly interval95: Interval;
  /** Of all the chains together. */
  readonly effectiveSize: number;
  readonly rhat: number;
  readonly splitRhat: number;
  readonly density: Density;
}

export const HIGHEST_RHAT = 1.05;
export const FEWEST_EFFECTIVE_DRAWS = 100;
export const LOWEST_ACCEPTANCE = 0.5;
const DENSITY_POINTS = 128;

/** A normal kernel with Silverman's bandwidth, over the range of the draws, after binning them linearly. */
function densityOf(sorted: Float64Array, deviation: number): Density {
  const quartileSpread = (quantileOfSorted(sorted, 0.75) - quantileOfSorted(sorted, 0.25)) / 1.34;
  const spacing = (sorted[sorted.length - 1] - sorted[0]) / (DENSITY_POINTS - 1);
  const bandwidth = Math.max(spacing, 0.9 * Math.min(deviation, quartileSpread) * sorted.length ** -0.2);
  const shares = new Float64Array(DENSITY_POINTS + 1);
  for (const draw of sorted) {
    const place = (draw - sorted[0]) / spacing;
    const below = Math.floor(place);
    shares[below] += (below + 1 - place) / sorted.length;
    shares[below + 1] += (place - below) / sorted.length;
  }
  const weights = tabulate(shares.length, (gap) => Math.exp(-(((gap * spacing) / bandwidth) ** 2) / 2));
  const heights = tabulate(DENSITY_POINTS, (point) => {
    let total = 0;
    for (let bin = 0; bin < shares.length; bin++) total += shares[bin] * weights[Math.abs(bin - point)];
    return total / (bandwidth * Math.sqrt(2 * Math.PI));
  });
  return { points: tabulate(DENSITY_POINTS, (point) => sorted[0] + point * spacing), heights };
}

export function summaryOf(chains: Chains, level: number): Summary {
  const sorted = pooled(chains).sort();
  const deviation = standardDeviation(sorted);
  const density = densityOf(sorted, deviation);
  const intervalAt = (outside: number): Interval => [
    quantileOfSorted(sorted, outside / 2),
    quantileOfSorted(sorted, 1 - outside / 2),
  ];
  return {
    mean: mean(sorted),
    median: quantileOfSorted(sorted, 0.5),
    mode: density.points[indexOfLargest(density.heights)],
    deviation,
    interval: intervalAt(level),
    interval90: intervalAt(0.1),
    interval95: intervalAt(0.05),
    effectiveSize: sum(chains.map(effectiveSize)),
    rhat: rankRhat(chains),
    splitRhat: splitRhat(chains),
    density,
  };
}

export function hasConverged({ rhat, effectiveSize }: Summary): boolean {
  return rhat <= HIGHEST_RHAT && effectiveSize >= FEWEST_EFFECTIVE_DRAWS;
}
