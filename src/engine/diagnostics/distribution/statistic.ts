/** The generalized Cramér-von Mises statistics of Chen and Hong (2014): Q̄ (3.8), Q̂ (3.7) and Q^m (5.1). */
import { InputError } from "../../errors";
import { dot } from "../../numeric/arrays";
import { columnProducts } from "../../numeric/column-products";
import { normalCdf } from "../../numeric/distributions";
import { mean, sum } from "../../numeric/summary";
import { bandwidthOf, type Smoothing, squaredWeights, weightedSums } from "../bandwidth";
import { LagProfile } from "../lag-profile";
import { chancesAt, type Columns, type Forecasted, indicatorsAt, type Node } from "./forecasts";
import { robustVariances } from "./robust-variance";

export interface QTest {
  readonly bandwidth: number;
  /** S, C and D: the statistic is (S - C) / √D. */
  readonly dependence: number;
  readonly centring: number;
  readonly variance: number;
  readonly statistic: number;
  readonly pValue: number;
  /** Of Q̄ alone: roughly how many times D falls short of the variance. */
  readonly shortfall?: number;
}

/** A column for each node. */
export interface Grid {
  readonly nodes: readonly Node[];
  readonly indicators: Columns;
  readonly chances: Columns;
  /** The generalized residuals Z = I - P. */
  readonly misses: Columns;
}

export function gridOf(forecasted: Forecasted, nodes: readonly Node[]): Grid {
  const indicators = indicatorsAt(forecasted.data, nodes);
  const chances = chancesAt(forecasted, nodes);
  const misses = indicators.map((column, node) => {
    const differences = column.slice();
    const subtracted = chances[node];
    for (let row = 0; row < differences.length; row++) differences[row] -= subtracted[row];
    return differences;
  });
  return { nodes, indicators, chances, misses };
}

/** Per row, the mean over the columns of (value - centre)². */
function meanSquares(columns: Columns, centreOf: (column: Float64Array) => number = () => 0): Float64Array {
  const squares = new Float64Array(columns[0].length);
  for (const column of columns) {
    const centre = centreOf(column);
    for (let row = 0; row < squares.length; row++) squares[row] += (column[row] - centre) * (column[row] - centre);
  }
  return squares.map((total) => total / columns.length);
}

/** Σ_j k_j² Σ_t later[t]·earlier[t - j] / (T - j) */
function centringOf(later: Float64Array, earlier: Float64Array, weights: Float64Array): number {
  const { traces } = new LagProfile({ later: [later], earlier: [earlier], centred: false }).reach(weights.length - 1);
  return dot(weights.subarray(1), traces.subarray(1));
}

function testOf(bandwidth: number, dependence: number, centring: number, variance: number): QTest {
  if (!(variance > 0 && variance < Infinity)) {
    throw new InputError(
      "The statistic has no variance: at every node the forecasts or the outcomes are certain. Check that the forecasts, the nodes and the data are in the same units.",
    );
  }
  const statistic = (dependence - centring) / Math.sqrt(variance);
  return { bandwidth, dependence, centring, variance, statistic, pValue: normalCdf(-statistic) };
}

/** For each pair of nodes, the position of the node that has the lower of each coordinate; -1 if there is none. */
function lowerNodes(nodes: readonly Node[]): number[] {
  if (nodes[0].length === 1)
    return nodes.flatMap(([one], first) => nodes.map(([other], second) => (one < other ? first : second)));
  const ranks = nodes.map((node) => node.map((value, series) => nodes.filter((other) => other[series] < value).length));
  const positions = new Map(ranks.map((node, position) => [node.join(), position]));
  return ranks.flatMap((one) =>
    ranks.map((other) => positions.get(one.map((rank, series) => Math.min(rank, other[series])).join()) ?? -1),
  );
}

/**
 * The variance of the misses by row, and their covariance matrix Σ, as the model has them. Where the nodes do not allow
 * that, both are as observed: with one of each kind, chance in the number of rare events would not cancel.
 */
function spreadOfMisses({ nodes, chances, misses }: Grid) {
  const rows = misses[0].length;
  const lower = lowerNodes(nodes);
  if (lower.includes(-1)) {
    return {
      variances: meanSquares(misses),
      covariances: columnProducts(misses, misses).values.map((product) => product / rows),
    };
  }
  const means = chances.map(mean);
  return {
    // P(1 - P) = 1/4 - (P - 1/2)²
    variances: meanSquares(chances, () => 0.5).map((square) => 0.25 - square),
    covariances: columnProducts(chances, chances).values.map((product, pair) => means[lower[pair]] - product / rows),
  };
}

const MOST_SAMPLED_NODES = 13;

/**
 * D̄ multiplies the variance of the misses by that of their lags, as if the two were unrelated. When the forecasts
 * wander, as those of a price do, both are large at the same nodes at the same time, and the product is too small.
 */
function varianceShortfall({ chances }: Grid): number {
  const step = Math.ceil(chances.length / MOST_SAMPLED_NODES);
  const variances = chances
    .filter((_, node) => node % step === step >> 1)
    .map((column) => column.map((chance) => chance * (1 - chance)));
  const { squares } = new LagProfile({ later: variances, earlier: variances, centred: false }).reach(1);
  return squares[1] / sum(variances.map((column) => mean(column) ** 2)) ** 2;
}

export const ownPastProfile = ({ misses }: Grid) => new LagProfile({ later: misses, earlier: misses, centred: false });

export function qBarTests(grid: Grid, smoothings: readonly Smoothing[]): QTest[] {
  const profile = ownPastProfile(grid);
  const { variances, covariances } = spreadOfMisses(grid);
  const observed = meanSquares(grid.misses);
  const covariance = dot(covariances, covariances) / covariances.length;
  const shortfall = varianceShortfall(grid);
  return smoothings.map((smoothing) => {
    const bandwidth = bandwidthOf(profile, smoothing);
    const weights = squaredWeights(smoothing.kernel, bandwidth, profile.rows);
    const { dependence, squaredWeight } = weightedSums(profile, weights);
    const centring = centringOf(variances, observed, weights);
    const variance = 2 * squaredWeight * covariance ** 2;
    return { ...testOf(bandwidth, dependence / grid.nodes.length ** 2, centring, variance), shortfall };
  });
}

export const dataPastProfile = (misses: Columns, { indicators }: Grid) =>
  new LagProfile({ later: misses, earlier: indicators, centred: true });

/** Tests each set of misses against the lagged indicators. The bandwidths come from `pilotProfile`. */
function indicatorTests(
  sets: readonly { misses: Columns; profile: LagProfile }[],
  { indicators }: Grid,
  pilotProfile: LagProfile,
  smoothings: readonly Smoothing[],
): QTest[][] {
  const bandwidths = smoothings.map((smoothing) => bandwidthOf(pilotProfile, smoothing));
  const weightings = smoothings.map(({ kernel }, index) =>
    squaredWeights(kernel, bandwidths[index], pilotProfile.rows),
  );
  const variances = robustVariances(
    sets.map(({ misses }) => misses),
    indicators,
    weightings,
  );
  const spreads = meanSquares(indicators, mean);
  return sets.map(({ misses, profile }, set) =>
    weightings.map((weights, index) => {
      const dependence = weightedSums(profile, weights).dependence / (misses.length * indicators.length);
      return testOf(
        bandwidths[index],
        dependence,
        centringOf(meanSquares(misses), spreads, weights),
        variances[set][index],
      );
    }),
  );
}

export function qHatTests(grid: Grid, smoothings: readonly Smoothing[]): QTest[] {
  const profile = dataPastProfile(grid.misses, grid);
  return indicatorTests([{ misses: grid.misses, profile }], grid, profile, smoothings)[0];
}

/** By moment, then by smoothing. The paper gives these no bandwidth of their own, so they take that of Q̄. */
export function momentTests(grid: Grid, moments: Columns, smoothings: readonly Smoothing[]): QTest[][] {
  const sets = moments.map((column) => ({ misses: [column], profile: dataPastProfile([column], grid) }));
  return indicatorTests(sets, grid, ownPastProfile(grid), smoothings);
}
