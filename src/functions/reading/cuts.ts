/** Cuts the cells in use out of ranges, as flat lists that are cheap to send to a worker. */
import { InputError } from "../../engine/errors";
import { indices } from "../../engine/numeric/arrays";
import { grouped } from "../../engine/words";
import type { Address } from "../cells/address";
import { type Block, type Cell, isBlank } from "../cells/cell";

/** One rectangle of one argument. */
export interface Source {
  readonly argument: string;
  readonly block: Block;
  readonly mostColumns: number;
}

export interface Cut {
  readonly argument: string;
  readonly address?: Address;
  readonly zerosChecked: boolean;
  readonly inRows: boolean;
  /** As given, along and across the series. The lines stop soon after the last cell in use. */
  readonly height: number;
  readonly width: number;
  /** The columns (or rows) that are not empty. */
  readonly lines: readonly { readonly offset: number; readonly cells: Cell[] }[];
}

/** Room for titles, notes and holidays, and for the dates, labels and spacers beside the series. */
const SPARE_ROWS = 1000;
const SPARE_COLUMNS = 5;

/** A source seen with its series running downwards. */
function viewOf(source: Source, orientation: "columns" | "rows") {
  const { cells, zerosChecked = false } = source.block;
  const inRows = cells[0].length > 1 && (orientation === "rows" || cells.length === 1);
  const [height, width] = inRows ? [cells[0].length, cells.length] : [cells.length, cells[0].length];
  const at = (row: number, column: number) => (inRows ? cells[column][row] : cells[row][column]);
  const isUsed = (row: number) => {
    for (let column = 0; column < width; column++) {
      if (at(row, column) === 0 ? zerosChecked : !isBlank(at(row, column))) return true;
    }
    return false;
  };
  let used = height;
  while (used > 0 && !isUsed(used - 1)) used--;
  return { ...source, inRows, height, width, at, used, zerosChecked };
}

export function tooManyRows(rows: number, mostRows: number): InputError {
  return new InputError(
    `Too many rows: there are ${grouped(rows)}, and this function's limit is ${grouped(mostRows)}. Select a shorter period.`,
  );
}

export function tooManyColumns(argument: string, columns: number, most: number, rows: number): InputError {
  const remedy = columns > rows ? "If each series runs along a row, add orientation=rows." : "Select fewer columns.";
  return new InputError(
    `Too many columns: ${argument} has ${grouped(columns)}, and the limit is ${grouped(most)}. ${remedy}`,
  );
}

/** Refuses what is plainly too large before anything is copied. */
export function cutSources(sources: readonly Source[], orientation: "columns" | "rows", mostRows: number): Cut[] {
  const views = sources.map((source) => viewOf(source, orientation));
  const used = Math.max(...views.map((view) => view.used));
  if (used > 1.5 * mostRows + SPARE_ROWS) throw tooManyRows(used, mostRows);

  return views.map((view) => {
    const { argument, block, mostColumns, height, width, inRows, zerosChecked, at } = view;
    const rows = Math.min(height, used + SPARE_ROWS);
    const isFilled = (column: number) => {
      for (let row = 0; row < rows; row++) if (!isBlank(at(row, column))) return true;
      return false;
    };
    const filled = indices(width).filter(isFilled);
    if (filled.length > mostColumns + SPARE_COLUMNS)
      throw tooManyColumns(argument, filled.length, mostColumns, view.used);
    const lines = filled.map((offset) => {
      const cells = new Array<Cell>(rows);
      if (inRows) for (let row = 0; row < rows; row++) cells[row] = block.cells[offset][row];
      else for (let row = 0; row < rows; row++) cells[row] = block.cells[row][offset];
      return { offset, cells };
    });
    return { argument, address: block.address, zerosChecked, inRows, height, width, lines };
  });
}

/** A number is read in about the time that it takes to send it to a worker. Text takes this many times longer. */
const COST_OF_TEXT = 12;

/** Whether reading costs no more than that of so many numbers. */
export function readsWithin(cuts: readonly Cut[], numbers: number): boolean {
  const lines = cuts.flatMap((cut) => cut.lines);
  let cost = lines.reduce((total, { cells }) => total + cells.length, 0);
  for (const { cells } of cost * COST_OF_TEXT > numbers ? lines : []) {
    for (let row = 0; row < cells.length && cost <= numbers; row++) {
      if (typeof cells[row] === "string") cost += COST_OF_TEXT - 1;
    }
  }
  return cost <= numbers;
}
