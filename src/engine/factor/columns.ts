import { addMultiple } from "../numeric/arrays";

/** A matrix held column by column. */
export type Columns = readonly Float64Array[];

/** The sum of the columns, each times its weight. */
export function combine(columns: Columns, weights: ArrayLike<number>): Float64Array {
  const total = new Float64Array(columns[0].length);
  columns.forEach((column, position) => addMultiple(total, weights[position], column));
  return total;
}

export function rowAt(columns: Columns, row: number): Float64Array {
  return Float64Array.from(columns, (column) => column[row]);
}
