/** The gradient kernel and its memory, for series of one length under one link. */
import type { Target } from "../../mcmc/hamiltonian";
import { indices } from "../../numeric/arrays";
import type { RandomStream } from "../../numeric/random";
import { type KernelBuilds, startKernel } from "../../numeric/wasm";
import gradientBuilds from "./gradients.generated";
import { rowConstantOf, scaleTable } from "./link";
import type { Link } from "./link-names";
import { TABLE_LENGTH } from "./piecewise";

type Loop = (...addressesThenNumbers: number[]) => void;
type LoopName =
  | "drawNormals"
  | "configureLinks"
  | "recurse"
  | "leap"
  | "shocks"
  | "varianceSlopes"
  | "combine"
  | "addProducts"
  | "lookUp";

/** See gradients.as.ts for the arguments. */
interface Kernel extends Record<LoopName | Link["family"], Loop> {
  dot(first: number, second: number, rows: number): number;
}

/** The arrays with a number per row. */
const ROW_ARRAYS = [
  "ones",
  // On the link's scale: the side that is being moved, its derivative in the score, and the factor while a margin moves.
  "moving",
  "stretches",
  "factor",
  // What a link leaves behind.
  "slopes",
  "thetaSlopes",
  "values",
  // Of the margin being moved.
  "returns",
  "deviations",
  "shocks",
  "varianceSlopes",
  "adjoints",
] as const;
const BLOCK_ARRAYS = ["position", "momentum", "gradient", "scales"] as const;
type ArrayName = (typeof ROW_ARRAYS)[number] | (typeof BLOCK_ARRAYS)[number] | "table" | "series";

/** mu, atanh phi and ln sigma come before a margin's innovations. */
export const MARGIN_PARAMETERS = 3;

export class Workspace {
  readonly kernel: Kernel;
  readonly arrays: Record<ArrayName, Float64Array>;
  /** Where the kernel finds each array. */
  readonly at: Record<ArrayName, number>;
  /** The address of each series' shocks, on the link's scale. */
  readonly seriesAt: readonly number[];
  private readonly tabulated: boolean;

  constructor(
    readonly rows: number,
    seriesCount: number,
    readonly link?: Link,
    builds: KernelBuilds = gradientBuilds,
  ) {
    const padded = rows + (rows % 2);
    const lengths = Object.fromEntries([
      ...ROW_ARRAYS.map((name) => [name, padded]),
      ...BLOCK_ARRAYS.map((name) => [name, padded + Math.max(MARGIN_PARAMETERS, seriesCount) + 3]),
      ["table", TABLE_LENGTH],
      ["series", link ? padded * seriesCount : 0],
    ]) as Record<ArrayName, number>;
    const { kernel, blocks } = startKernel<Kernel, ArrayName>(builds, lengths);
    const addresses = Object.entries(blocks).map(([name, block]) => [name, block.byteOffset]);
    this.kernel = kernel;
    this.arrays = blocks;
    this.at = Object.fromEntries(addresses) as Record<ArrayName, number>;
    this.seriesAt = indices(seriesCount).map((series) => this.at.series + 8 * padded * series);
    const table = link && scaleTable(link);
    this.tabulated = table !== undefined;
    if (table) blocks.table.set(table);
    blocks.ones.fill(1);
    blocks.stretches.fill(1);
    kernel.configureLinks(this.at.slopes, this.at.thetaSlopes);
  }

  sum(address: number): number {
    return this.kernel.dot(address, this.at.ones, this.rows);
  }

  /** The address of these normal scores on the link's scale. Fills `stretches`. */
  onLinkScale(scores: number): number {
    if (!this.tabulated) return scores;
    this.kernel.lookUp(this.at.table, scores, this.at.moving, this.at.stretches, this.rows);
    return this.at.moving;
  }

  /** Keeps normal scores, on the link's scale, for the updates in which they stay fixed. */
  hold(scores: Float64Array, address: number): void {
    this.arrays.values.set(scores);
    const source = this.onLinkScale(this.at.values);
    this.kernel.combine(source, source, address, this.rows, 1, 0);
  }

  /** Fills `slopes` (in the first side) and `thetaSlopes`. If asked, it fills `values` and returns the log-density. */
  applyLink(first: number, second: number, theta: number, withValue: boolean): number {
    const { kernel, link, rows, at } = this;
    if (!link) return 0;
    kernel[link.family](first, second, withValue ? at.values : 0, rows, theta, link.df);
    return withValue ? this.sum(at.values) + rows * rowConstantOf(link, theta) : 0;
  }
}

/** Coordinates that move together. All blocks share the workspace's arrays, since they take turns. */
export abstract class Block implements Target {
  readonly position: Float64Array;
  readonly momentum: Float64Array;
  readonly gradient: Float64Array;
  /** The square roots of the inverse masses. */
  readonly scales: Float64Array;

  constructor(
    protected readonly workspace: Workspace,
    private readonly size: number,
  ) {
    const arrays = BLOCK_ARRAYS.map((name) => workspace.arrays[name].subarray(0, size));
    [this.position, this.momentum, this.gradient, this.scales] = arrays;
  }

  abstract evaluate(withValue: boolean): number;

  leap(kick: number, drift: number): void {
    const { kernel, at } = this.workspace;
    kernel.leap(at.position, at.momentum, at.gradient, at.scales, this.size, kick, drift);
  }

  drawMomentum(random: RandomStream): void {
    const { kernel, at } = this.workspace;
    kernel.drawNormals(at.momentum, this.size, random.uniform(), random.uniform());
  }
}
