import { tabulate } from "../numeric/arrays";
import { normalQuantile } from "../numeric/distributions";
import { studentLowerQuantiles } from "../numeric/student";

const KEPT_TABLES = 8;

/** The distinct values of min(u, 1 - u), ascending. Columns of ranks share them, and so share their quantiles. */
class Tails {
  private readonly tables = new Map<number, Float64Array>();
  private readonly scalings = new Map<number, Tails>();

  constructor(readonly values: Float64Array) {}

  /** Lower quantiles of Student's t; of the normal when `df` is infinite. */
  quantiles(df: number): Float64Array {
    let table = this.tables.get(df);
    if (!table) {
      if (this.tables.size >= KEPT_TABLES) this.tables.clear();
      table = df === Infinity ? this.values.map(normalQuantile) : studentLowerQuantiles(this.values, df);
      this.tables.set(df, table);
    }
    return table;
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

  get length(): number {
    return this.side.length;
  }

  private tail(row: number): number {
    return this.tails.values[this.tailIndex[row]];
  }

  value(row: number): number {
    return this.side[row] > 0 ? this.tail(row) : 1 - this.tail(row);
  }

  complement(row: number): number {
    return this.side[row] > 0 ? 1 - this.tail(row) : this.tail(row);
  }

  log(row: number): number {
    return this.side[row] > 0 ? Math.log(this.tail(row)) : Math.log1p(-this.tail(row));
  }

  get logs(): Float64Array {
    return (this.cachedLogs ??= tabulate(this.length, (row) => this.log(row)));
  }

  /** Student's t quantiles of the points; normal scores when `df` is infinite. */
  quantiles(df: number): Float64Array {
    const table = this.tails.quantiles(df);
    return tabulate(this.length, (row) => this.side[row] * table[this.tailIndex[row]]);
  }

  /** 1 - u */
  reflected(): UnitColumn {
    return new UnitColumn(
      this.tails,
      this.tailIndex,
      this.side.map((side) => -side),
    );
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
