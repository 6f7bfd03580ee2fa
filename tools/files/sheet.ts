import { InputError } from "../../src/engine/errors";
import { grouped } from "../../src/engine/words";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../src/functions/cells/address";
import type { Cell, ErrorCell } from "../../src/functions/cells/cell";

export interface Sheet {
  readonly name: string;
  /** A rectangle from A1 to the last filled row and column; no rows if the sheet is empty. */
  readonly cells: Cell[][];
  /** Number formats, laid out like the cells; null is General. Absent when the sheet has none. */
  readonly formats?: (string | null)[][];
}

/** Stands for a formula that was saved without its result, as programs other than spreadsheets write them. */
export const UNCALCULATED: ErrorCell = { code: "#UNCALCULATED!" };

const MOST_CELLS = 30_000_000;

/** Refuses before the rectangle is allocated: one stray cell far from the data can make it enormous. */
export function requireFits(rows: number, columns: number): void {
  if (rows <= SHEET_ROWS && columns <= SHEET_COLUMNS && rows * columns <= MOST_CELLS) return;
  throw new InputError(
    `A sheet spans ${grouped(rows)} rows and ${grouped(columns)} columns; the limits are ${grouped(SHEET_ROWS)} rows, ` +
      `${grouped(SHEET_COLUMNS)} columns and ${grouped(MOST_CELLS)} cells. Delete what the analysis does not need.`,
  );
}

/** Fills the holes of sparse rows with null. */
export function rectangle<Value>(sparse: readonly Value[][], rows: number, columns: number): (Value | null)[][] {
  return Array.from({ length: rows }, (_, row) => {
    const filled = new Array<Value | null>(columns);
    for (let column = 0; column < columns; column++) filled[column] = sparse[row]?.[column] ?? null;
    return filled;
  });
}
