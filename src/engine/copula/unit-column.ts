import { indices, tabulate } from "../numeric/arrays";
import { normalQuantile } from "../numeric/distributions";
import { studentLowerQuantiles } from "../numeric/student";
import type { LogPoint } from "./log-point";

const KEPT_TABLES = 8;

interface QuantileTable {
  readonly values: Float64Array;
  logKernels?: Float64Array;
}

/** The distinct values of min(u, 1 - u), ascending. Columns of ranks share them, and so share their quantiles. */
class Tails {
  private readonly tables = new Map<number, QuantileTable>();
  private readonly scalings = new Map<number, Tails>();

  constructor(readonly values: Float64Array) {}

  /** Lower quantiles of Student's t; of the normal when `df` is infinite. */
  quantiles(df: number): QuantileTable {
    let table = this.tables.get(df);
    if (!table) {
      if (this.tables.size >= KEPT_TABLES) this.tables.clear();
      table = { values: df === Infinity ? this.values.map(normalQuantile) : studentLowerQuantiles(this.values, df) };
      this.tables.set(df, table);
    }
    return table;
  }

  logKernels(df: number): Float64Array {
    const table = this.quantiles(df);
    const { values } = table;
    const logKernel = (square: number) => (df === Infinity ? -square / 2 : (-(df + 1) / 2) * Math.log1p(square / df));
    return (table.logKernels ??= tabulate(values.length, (index) => logKernel(values[index] * values[index])));
  }

  scaled(factor: number): Tails {
    const scaled = this.scalings.get(factor) ?? new Tails(this.values.map((tail) => tail * factor));
    this.scalings.set(factor, scaled);
    return scaled;
  }
}

/**
 * A column of points in (0, 1), each held as its nearer tail and a side. Reflecting it is then exact, and 1 - u is
 * never formed where it would lose digits.
 */
export class UnitColumn {
  private cachedLogs?: Float64Array;
  private cachedPoints?: LogPoint[];
  private mirror?: UnitColumn;

  private constructor(
    private readonly tails: Tails,
    private readonly tailIndex: Int32Array,
    /** +1 where u is the tail, -1 where 1 - u is. */
    private readonly side: Int8Array,
  ) {}

  /** Columns of `numerators / denominator`: ranks over n + 1, or probabilities over 1. */
  static of(numerators: readonly ArrayLike<number>[], denominator = 1): UnitColumn[] {
    const tailOf = (numerator: number) => Math.min(numerator, denominator - numerator);
    const columns = numerators.map((column) => Float64Array.from(column));
    const distinct = new Set<number>();
    for (const column of columns) column.forEach((numerator) => distinct.add(tailOf(numerator)));
    const sorted = Float64Array.from(distinct).sort();
    const positions = new Map<number, number>();
    sorted.forEach((tail, position) => positions.set(tail, position));
    const tails = new Tails(sorted.map((tail) => tail / denominator));
    return columns.map(
      (column) =>
        new UnitColumn(
          tails,
          new Int32Array(column.map((numerator) => positions.get(tailOf(numerator)) ?? 0)),
          new Int8Array(column.map((numerator) => (2 * numerator <= denominator ? 1 : -1))),
        ),
    );
  }

  /** One row. */
  static ofPoint(point: readonly LogPoint[]): UnitColumn[] {
    return UnitColumn.of(point.map(({ log, logComplement }) => [Math.exp(Math.min(log, logComplement))])).map(
      (column, index) => (point[index].log > point[index].logComplement ? column.reflected() : column),
    );
  }

  /** Columns of average ranks, over n + 1. */
  static ofRanks(ranks: readonly Float64Array[]): UnitColumn[] {
    // Twice an average rank is a whole number, so the distinct tails can be found without sorting.
    const doubledEnd = 2 * (ranks[0].length + 1);
    const keys = ranks.map((column) => {
      const doubled = new Int32Array(column.length);
      for (let row = 0; row < column.length; row++)
        doubled[row] = Math.min(2 * column[row], doubledEnd - 2 * column[row]);
      return doubled;
    });
    const positions = new Int32Array(doubledEnd / 2 + 1);
    for (const column of keys) for (let row = 0; row < column.length; row++) positions[column[row]] = 1;
    const distinct: number[] = [];
    for (let key = 0; key < positions.length; key++)
      if (positions[key]) positions[key] = distinct.push(key / doubledEnd) - 1;
    const tails = new Tails(Float64Array.from(distinct));
    return keys.map((tailIndex, position) => {
      const side = new Int8Array(tailIndex.length);
      for (let row = 0; row < side.length; row++) {
        side[row] = 4 * ranks[position][row] <= doubledEnd ? 1 : -1;
        tailIndex[row] = positions[tailIndex[row]];
      }
      return new UnitColumn(tails, tailIndex, side);
    });
  }

  get length(): number {
    return this.side.length;
  }

  private tail(row: number): number {
    return this.tails.values[this.tailIndex[row]];
  }

  value(row: number): number {
    return this.side[row] > 0 ? this.tail(row) : 1 - this.tail(row);
  }

  private log(row: number): number {
    return this.side[row] > 0 ? Math.log(this.tail(row)) : Math.log1p(-this.tail(row));
  }

  get logs(): Float64Array {
    return (this.cachedLogs ??= tabulate(this.length, (row) => this.log(row)));
  }

  get points(): readonly LogPoint[] {
    if (this.cachedPoints) return this.cachedPoints;
    const [logs, complements] = [this.logs, this.reflected().logs];
    return (this.cachedPoints = indices(this.length).map((row) => ({
      log: logs[row],
      logComplement: complements[row],
    })));
  }

  /** Student's t quantiles of the points; normal scores when `df` is infinite. */
  quantiles(df: number, quantiles: Float64Array = new Float64Array(this.length)): Float64Array {
    const { side, tailIndex } = this;
    const table = this.tails.quantiles(df).values;
    for (let row = 0; row < side.length; row++) quantiles[row] = side[row] * table[tailIndex[row]];
    return quantiles;
  }

  /** Adds to each row's total the log-density of that distribution at the quantile, without its constant. */
  addLogKernels(df: number, totals: Float64Array): void {
    const table = this.tails.logKernels(df);
    for (let row = 0; row < totals.length; row++) totals[row] += table[this.tailIndex[row]];
  }

  /** 1 - u */
  reflected(): UnitColumn {
    if (!this.mirror) {
      this.mirror = new UnitColumn(
        this.tails,
        this.tailIndex,
        this.side.map((side) => -side),
      );
      this.mirror.mirror = this;
    }
    return this.mirror;
  }

  /** Every point moved by `share` of its distance from the nearer edge, so that differences stay inside (0, 1). */
  nudged(share: number): UnitColumn {
    return new UnitColumn(this.tails.scaled(1 + share), this.tailIndex, this.side);
  }

  /** The change in u that `nudged(1)` makes. */
  nudge(row: number): number {
    return this.side[row] * this.tail(row);
  }
}
