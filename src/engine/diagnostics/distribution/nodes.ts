/** The equally weighted points that stand for the weight W. The integrand jumps, so they are part of the test. */
import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import { normalQuantile } from "../../numeric/distributions";
import { mean, standardDeviation } from "../../numeric/summary";
import type { Columns, Forecasted, Node } from "./forecasts";

export interface NodeChoice {
  /** Normal quantiles moved and scaled to the data, the same as they are, or the points themselves, node by node. */
  readonly nodes: "standard" | "raw" | readonly number[];
  readonly grid: number;
}

const midpoints = (count: number) => indices(count).map((index) => (index + 0.5) / count);

/** One for each series that the test takes. Multiples of their roots fill a cube evenly (Richtmyer's sequence). */
const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29];

function normalNodes(seriesCount: number, grid: number): Node[] {
  if (seriesCount === 1) return midpoints(grid).map((share) => [normalQuantile(share)]);
  if (seriesCount === 2) {
    const axis = midpoints(Math.round(Math.sqrt(grid))).map(normalQuantile);
    return axis.flatMap((first) => axis.map((second) => [first, second]));
  }
  // Many series are hardly ever all below a central node, and Q is then far from normal. Lifting the nodes keeps that
  // event as common as it is for three series.
  const lift = 3 / seriesCount;
  return indices(Math.ceil(grid / 2), 1).flatMap((multiple) => {
    const shares = PRIMES.slice(0, seriesCount).map((prime) => (multiple * Math.sqrt(prime)) % 1);
    return [shares, shares.map((share) => 1 - share)].map((node) => node.map((share) => normalQuantile(share ** lift)));
  });
}

export function chosenNodes({ data, forecasts }: Forecasted, { nodes, grid }: NodeChoice): Node[] {
  const count = data.length;
  if (typeof nodes !== "string") {
    if (nodes.length % count !== 0) {
      throw new InputError(
        `Each node needs ${count} numbers, one for each series, and nodes has ${nodes.length} in all.`,
      );
    }
    return indices(nodes.length / count).map((node) => nodes.slice(node * count, (node + 1) * count));
  }
  if (forecasts.kind === "table") return forecasts.thresholds.map((threshold) => [threshold]);
  if (forecasts.kind === "margins" && forecasts.margins[0].family === "uniform")
    return midpoints(grid).map((share) => [share]);
  if (nodes === "raw") return normalNodes(count, grid);
  const centres = data.map(mean);
  const spreads = data.map((values) => standardDeviation(values) * Math.sqrt(1 - 1 / values.length));
  return normalNodes(count, grid).map((node) => node.map((value, series) => centres[series] + spreads[series] * value));
}

export const MOST_OBSERVED_NODES = 500;
export const THINNED_NODES = 128;

/** The rows themselves; of a long sample, quantiles of one series or evenly spaced rows of several. */
export function observedNodes(data: Columns): Node[] {
  const rows = data[0].length;
  if (rows <= MOST_OBSERVED_NODES) return indices(rows).map((row) => data.map((values) => values[row]));
  const ordered = data.length === 1 ? [data[0].slice().sort()] : data;
  return midpoints(THINNED_NODES).map((share) => ordered.map((values) => values[Math.floor(share * rows)]));
}
