import { borrowKernel, type KernelBuilds } from "../../numeric/wasm";
import sweepBuilds from "./sweep.generated";

interface SweepKernel {
  configureShape(columns: number, tested: number): void;
  configure(...addresses: number[]): void;
  configureTiers(...addresses: number[]): void;
  configureRobust(...addresses: number[]): void;
  growCore(first: number, end: number, afresh: boolean): void;
  rankRows(rows: number): void;
  sweep(start: number, coreRows: number, shortest: number, longest: number, robust: boolean): void;
}

export interface SweepShape {
  /** Of the regression, after the lags have taken theirs. */
  readonly rows: number;
  /** The rows of the shortest window, counted likewise. */
  readonly shortest: number;
  readonly columns: number;
  readonly tested: number;
  readonly robust: boolean;
}

export type Lane = 0 | 1;
export const LANES: readonly Lane[] = [0, 1];

/** The kernel pads each of its 16 tiers to four rows. */
const TIER_PADDING = 64;
/** With fewer window ends, ranking the rows costs more than it saves. */
const FEWEST_ENDS_TO_RANK = 16;

/** The window kernel, holding two regressions of one shape side by side. A later sweeper of that shape takes it over. */
export class Sweeper {
  private readonly kernel: SweepKernel;
  private readonly blocks;
  /** The rows that the kernel has factored for windows to share. */
  private core = { first: 0, end: -1 };

  constructor(
    private readonly shape: SweepShape,
    builds: KernelBuilds = sweepBuilds,
  ) {
    const { rows, columns, tested, robust } = shape;
    // Each group is in the order in which the kernel takes its addresses.
    const sweep = {
      design: 2 * (rows + 3) * columns,
      core: 2 * columns * columns,
      triangle: 2 * columns * columns,
      workRow: 2 * columns,
      bars: 2 * rows,
      statistics: 2 * rows,
    };
    const tiers = { tierOfRow: 2 * rows, tieredRows: robust ? 2 * (2 * rows + TIER_PADDING) * columns : 0 };
    const sandwich = {
      weights: 2 * (tested + 3) * columns,
      projections: 8 * (tested + 1),
      variance: 2 * tested * (tested + 1),
      elimination: 2 * tested * (tested + 1),
    };
    const lengths = { ...sweep, ...tiers, ...sandwich };
    const { kernel, blocks } = borrowKernel<SweepKernel, keyof typeof lengths>(builds, lengths);
    const addresses = (group: object) =>
      Object.keys(group).map((name) => blocks[name as keyof typeof lengths].byteOffset);
    kernel.configureShape(columns, tested);
    kernel.configure(...addresses(sweep));
    kernel.configureTiers(...addresses(tiers));
    kernel.configureRobust(...addresses(sandwich));
    this.kernel = kernel;
    this.blocks = blocks;
  }

  /** Takes the columns [untested | tested | effect] of each lane. */
  load(lanes: readonly (readonly Float64Array[])[]): void {
    const { design } = this.blocks;
    const { rows, shortest, columns, robust } = this.shape;
    for (const lane of LANES) {
      // An idle lane gets a copy, as it would otherwise hold up the other's early stops.
      (lanes[lane] ?? lanes[0]).forEach((values, column) => {
        for (let row = 0; row < values.length; row++) design[2 * (row * columns + column) + lane] = values[row];
      });
    }
    if (robust && rows - shortest + 1 >= FEWEST_ENDS_TO_RANK) this.kernel.rankRows(rows);
    this.core = { first: 0, end: -1 };
  }

  /** Laid out as the statistics are. A robust statistic below its bar is of no use, and may be given as NaN. */
  get bars(): Float64Array {
    return this.blocks.bars;
  }

  /**
   * Entry 2i + lane is the statistic of the i-th window from `start`. The next sweep overwrites it. The starts that
   * name the same `firstOfGroup` share the work on their common rows, if they come latest first.
   */
  sweep(start: number, windows: number, firstOfGroup = start): Float64Array {
    const { shortest, robust } = this.shape;
    const end = firstOfGroup + shortest - 1;
    const afresh = end !== this.core.end || start > this.core.first;
    this.kernel.growCore(start, afresh ? end : this.core.first, afresh);
    this.core = { first: start, end };
    this.kernel.sweep(start, end - start, shortest, shortest + windows - 1, robust);
    return this.blocks.statistics;
  }

  /** Of the last window swept. The tested columns come last, so their coefficients need only their own block. */
  testedCoefficients(lane: Lane): number[] {
    const { columns, tested } = this.shape;
    const first = columns - 1 - tested;
    const entry = (row: number, column: number) =>
      this.blocks.triangle[2 * ((first + row) * columns + first + column) + lane];
    const coefficients = new Array<number>(tested);
    for (let row = tested - 1; row >= 0; row--) {
      coefficients[row] = entry(row, tested);
      for (let later = row + 1; later < tested; later++) coefficients[row] -= entry(row, later) * coefficients[later];
    }
    return coefficients;
  }
}
