import { type KernelBuilds, startKernel } from "../../numeric/wasm";
import sweepBuilds from "./sweep.generated";

interface SweepKernel {
  configure(columns: number, tested: number, paddedRows: number, ...addresses: number[]): void;
  sweep(start: number, shortest: number, longest: number, robust: boolean): void;
}

export interface SweepShape {
  /** Of the regression, after the lags have taken theirs. */
  readonly rows: number;
  readonly columns: number;
  readonly tested: number;
  readonly robust: boolean;
}

export type Lane = 0 | 1;
export const LANES: readonly Lane[] = [0, 1];

/** The window kernel, holding two regressions of one shape side by side. */
export class Sweeper {
  private readonly kernel: SweepKernel;
  private readonly blocks;

  constructor(
    private readonly shape: SweepShape,
    builds: KernelBuilds = sweepBuilds,
  ) {
    const { rows, columns, tested, robust } = shape;
    const paddedRows = rows + 3;
    // In the order that `configure` takes their addresses.
    const lengths = {
      design: 2 * paddedRows * columns,
      triangle: 2 * columns * columns,
      workRow: 2 * columns,
      projections: robust ? 2 * paddedRows * (tested + 1) : 0,
      variance: 2 * tested * (tested + 1),
      statistics: 2 * rows,
    };
    const { kernel, blocks } = startKernel<SweepKernel, keyof typeof lengths>(builds, lengths);
    kernel.configure(columns, tested, paddedRows, ...Object.values(blocks).map((block) => block.byteOffset));
    this.kernel = kernel;
    this.blocks = blocks;
  }

  /** Takes the columns [untested | tested | effect]. */
  load(lane: Lane, columns: readonly Float64Array[]): void {
    const { design } = this.blocks;
    columns.forEach((values, column) => {
      for (let row = 0; row < values.length; row++) design[2 * (row * columns.length + column) + lane] = values[row];
    });
  }

  /** Entry 2i + lane is the statistic of the window of `shortest + i` rows from `start`. The next sweep overwrites it. */
  sweep(start: number, shortest: number, longest: number): Float64Array {
    this.kernel.sweep(start, shortest, longest, this.shape.robust);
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
