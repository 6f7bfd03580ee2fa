/**
 * The kernel sums for one lag of each series, in time linear in the rows and to about six digits.
 *
 * A Gaussian kernel is a sum of products: exp(-(x - y)^2 / 2) = c * sum over nodes j of g_j(x) g_j(y), with
 * g_j(x) = exp(-(x - node_j)^2). So each row adds a small patch to a grid, and a double sum is the grid's squared norm.
 */
import { type KernelBuilds, startKernel } from "../../numeric/wasm";
import gridBuilds from "./grid.generated";
import type { KernelSums, SortedRows } from "./kernel-sums";

const SPACING = 0.6;
const PATCH = 12;
/** c squared, for two dimensions. */
const NORMALISER = (2 * SPACING * SPACING) / Math.PI;
const WIDEST_RANGE = 1_000_000;
const MOST_CELLS = 1_000_000;

interface GridKernel {
  fillAxis(positions: number, rows: number, spacing: number, range: number, ...addresses: number[]): number;
  addRows(cells: number, width: number, first: number, end: number, ...axes: number[]): void;
  squaredDistance(first: number, second: number, factor: number, cells: number): number;
}

interface Axis {
  readonly nodes: number;
  /** Of the first nodes and of the weights. */
  readonly addresses: readonly number[];
}

/** Memory for samples of up to `capacity` rows. The pages of it that are never touched cost nothing. */
export class GridWorkspace {
  private readonly kernel: GridKernel;
  private readonly blocks;
  /** The first column stays the same from shift to shift, so its axes are kept. */
  private down?: { readonly coordinates: Float64Array; readonly axes: readonly (Axis | undefined)[] };

  constructor(
    readonly capacity: number,
    builds: KernelBuilds = gridBuilds,
  ) {
    const lengths = {
      positions: capacity,
      renumbered: WIDEST_RANGE / 2,
      firstNodes: 3 * capacity,
      weights: 3 * capacity * PATCH,
      whole: MOST_CELLS,
      hits: MOST_CELLS,
    };
    ({ kernel: this.kernel, blocks: this.blocks } = startKernel<GridKernel, keyof typeof lengths>(builds, lengths));
  }

  private axisOf(coordinates: Float64Array, stretch: number, slot: number): Axis | undefined {
    const { positions, renumbered, firstNodes, weights } = this.blocks;
    const rows = coordinates.length;
    let [lowest, highest] = [Infinity, -Infinity];
    for (let row = 0; row < rows; row++) {
      if (coordinates[row] < lowest) lowest = coordinates[row];
      if (coordinates[row] > highest) highest = coordinates[row];
    }
    const scale = stretch / SPACING;
    const range = Math.floor((highest - lowest) * scale) + 2;
    if (!(range < WIDEST_RANGE)) return undefined;
    for (let row = 0; row < rows; row++) positions[row] = (coordinates[row] - lowest) * scale;
    const start = 8 * slot * this.capacity;
    const addresses = [firstNodes.byteOffset + start, weights.byteOffset + start * PATCH];
    const nodes = this.kernel.fillAxis(positions.byteOffset, rows, SPACING, range, renumbered.byteOffset, ...addresses);
    return { nodes, addresses };
  }

  /** Puts every row on the grid `whole`, and returns the means to add rows to another. */
  private spread(down: Axis | undefined, across: Axis | undefined, rows: number) {
    if (!down || !across || down.nodes * across.nodes > MOST_CELLS) return undefined;
    const cells = 4 * Math.ceil((down.nodes * across.nodes) / 4);
    const add = (grid: Float64Array, first: number, end: number) =>
      this.kernel.addRows(grid.byteOffset, across.nodes, first, end, ...down.addresses, ...across.addresses);
    add(this.blocks.whole.fill(0, 0, cells), 0, rows);
    return { cells, add };
  }

  /** Undefined where the grid would be too large, or the rows too isolated for its error to be negligible. */
  sums({ coordinates: [first, second], quantiles, bucketEnds }: SortedRows): KernelSums | undefined {
    const { whole, hits } = this.blocks;
    const rows = first.length;
    // K^2 is the same kernel on coordinates stretched by the square root of 2.
    if (this.down?.coordinates !== first) {
      this.down = { coordinates: first, axes: [this.axisOf(first, Math.SQRT2, 0), this.axisOf(first, 1, 1)] };
    }
    const stretched = this.spread(this.down.axes[0], this.axisOf(second, Math.SQRT2, 2), rows);
    if (!stretched) return undefined;
    const squares =
      NORMALISER * this.kernel.squaredDistance(whole.byteOffset, whole.byteOffset, 0, stretched.cells) - rows;
    const grid = squares >= rows ? this.spread(this.down.axes[1], this.axisOf(second, 1, 2), rows) : undefined;
    if (!grid) return undefined;

    hits.fill(0, 0, grid.cells);
    const products = quantiles.map((quantile, bucket) => {
      const hitCount = bucketEnds[bucket];
      grid.add(hits, bucket === 0 ? 0 : bucketEnds[bucket - 1], hitCount);
      const norm = this.kernel.squaredDistance(hits.byteOffset, whole.byteOffset, quantile, grid.cells);
      return NORMALISER * norm - hitCount * (1 - quantile) ** 2 - (rows - hitCount) * quantile ** 2;
    });
    return { products, squares };
  }
}

let workspace: GridWorkspace | undefined;

/** The first column of coordinates must not be changed in place between calls. */
export function gridSums(sortedRows: SortedRows): KernelSums | undefined {
  const rows = sortedRows.coordinates[0].length;
  if (!workspace || workspace.capacity < rows) workspace = new GridWorkspace(rows);
  return workspace.sums(sortedRows);
}
