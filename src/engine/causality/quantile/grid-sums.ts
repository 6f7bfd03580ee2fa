/**
 * The kernel sums for one lag of each series, in time linear in the rows and to about six digits.
 *
 * A Gaussian kernel is a sum of products: exp(-(x - y)^2 / 2) = c * sum over nodes j of g_j(x) g_j(y), with
 * g_j(x) = exp(-(x - node_j)^2). So each row adds a small patch to a grid, and a double sum is the grid's squared norm.
 */
import { dot } from "../../numeric/arrays";
import type { KernelSums, SortedRows } from "./kernel-sums";

const SPACING = 0.6;
const PATCH = 12;
/** c squared, for two dimensions. */
const NORMALISER = (2 * SPACING * SPACING) / Math.PI;
const WIDEST_RANGE = 1_000_000;
const MOST_CELLS = 1_000_000;

interface Axis {
  readonly nodes: number;
  readonly firstNode: Int32Array;
  /** PATCH values of g for each row. */
  readonly weights: Float64Array;
}

/** Nodes that no row touches are left out, so an outlier costs one patch rather than a long empty stretch. */
function axisOf(coordinates: Float64Array, stretch: number): Axis | undefined {
  const rows = coordinates.length;
  let [lowest, highest] = [Infinity, -Infinity];
  for (let row = 0; row < rows; row++) {
    if (coordinates[row] < lowest) lowest = coordinates[row];
    if (coordinates[row] > highest) highest = coordinates[row];
  }
  const range = Math.floor(((highest - lowest) * stretch) / SPACING) + 2;
  if (!(range < WIDEST_RANGE)) return undefined;

  const firstNode = new Int32Array(rows);
  const weights = new Float64Array(rows * PATCH);
  const renumbered = new Int32Array(range);
  const ratioChange = Math.exp(-2 * SPACING * SPACING);
  for (let row = 0; row < rows; row++) {
    const position = ((coordinates[row] - lowest) * stretch) / SPACING;
    firstNode[row] = position;
    renumbered[firstNode[row]] = 1;
    const distance = (position - firstNode[row] + PATCH / 2 - 1) * SPACING;
    let weight = Math.exp(-distance * distance);
    let ratio = Math.exp(SPACING * (2 * distance - SPACING));
    for (let node = 0; node < PATCH; node++) {
      weights[row * PATCH + node] = weight;
      weight *= ratio;
      ratio *= ratioChange;
    }
  }
  let [previous, last] = [0, 0];
  for (let node = 0; node < range; node++) {
    if (!renumbered[node]) continue;
    last += Math.min(node - previous, PATCH);
    renumbered[node] = last;
    previous = node;
  }
  for (let row = 0; row < rows; row++) firstNode[row] = renumbered[firstNode[row]];
  return { nodes: last + PATCH, firstNode, weights };
}

class Grid {
  readonly cells: Float64Array;

  constructor(
    private readonly down: Axis,
    private readonly across: Axis,
  ) {
    this.cells = new Float64Array(down.nodes * across.nodes);
  }

  static over([first, second]: readonly Float64Array[], stretch: number): Grid | undefined {
    const [down, across] = [axisOf(first, stretch), axisOf(second, stretch)];
    return down && across && down.nodes * across.nodes <= MOST_CELLS ? new Grid(down, across) : undefined;
  }

  addRows(first: number, end: number): void {
    const { cells } = this;
    const { firstNode: downNodes, weights: downWeights } = this.down;
    const { firstNode: acrossNodes, weights: acrossWeights, nodes: width } = this.across;
    for (let row = first; row < end; row++) {
      const base = row * PATCH;
      const corner = downNodes[row] * width + acrossNodes[row];
      // Four columns at a time, so that their weights stay in registers.
      for (let column = 0; column < PATCH; column += 4) {
        const firstWeight = acrossWeights[base + column];
        const secondWeight = acrossWeights[base + column + 1];
        const thirdWeight = acrossWeights[base + column + 2];
        const fourthWeight = acrossWeights[base + column + 3];
        for (let line = 0, cell = corner + column; line < PATCH; line++, cell += width) {
          const weight = downWeights[base + line];
          cells[cell] += weight * firstWeight;
          cells[cell + 1] += weight * secondWeight;
          cells[cell + 2] += weight * thirdWeight;
          cells[cell + 3] += weight * fourthWeight;
        }
      }
    }
  }
}

/** Undefined where the grid would be too large, or the rows too isolated for its error to be negligible. */
export function gridSums({ coordinates, quantiles, bucketEnds }: SortedRows): KernelSums | undefined {
  const rows = coordinates[0].length;
  // K^2 is the same kernel on coordinates stretched by the square root of 2.
  const squaresGrid = Grid.over(coordinates, Math.SQRT2);
  const grid = Grid.over(coordinates, 1);
  if (!squaresGrid || !grid) return undefined;
  squaresGrid.addRows(0, rows);
  const squares = NORMALISER * dot(squaresGrid.cells, squaresGrid.cells) - rows;
  if (squares < rows) return undefined;

  grid.addRows(0, rows);
  const whole = grid.cells.slice();
  const hits = grid.cells.fill(0);
  const products = quantiles.map((quantile, bucket) => {
    const hitCount = bucketEnds[bucket];
    grid.addRows(bucket === 0 ? 0 : bucketEnds[bucket - 1], hitCount);
    let norm = 0;
    for (let cell = 0; cell < hits.length; cell++) {
      const difference = hits[cell] - quantile * whole[cell];
      norm += difference * difference;
    }
    return NORMALISER * norm - hitCount * (1 - quantile) ** 2 - (rows - hitCount) * quantile ** 2;
  });
  return { products, squares };
}
