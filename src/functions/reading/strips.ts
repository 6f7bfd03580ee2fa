/** Cuts ranges into strips: the cells of one series from top to bottom, whichever way it lies on the sheet. */
import { InputError } from "../../engine/errors";
import { indices } from "../../engine/numeric/arrays";
import { grouped } from "../../engine/words";
import { cellName, columnName } from "../cells/address";
import { type Block, type Cell, isBlank } from "../cells/cell";

export interface Strip {
  readonly cells: Cell[];
  /** Its position in the range, counting empty columns too. */
  readonly offset: number;
  /** For a series with no header. */
  readonly fallbackName: string;
  /** Names a cell for a message: "B7", or "row 7 of cause" where there is no address. */
  place(row: number): string;
}

/** One rectangle of one argument. */
export interface Source {
  readonly argument: string;
  readonly block: Block;
  readonly mostColumns: number;
}

export interface Piece {
  readonly argument: string;
  readonly strips: readonly Strip[];
  /** As given, though the strips stop soon after the last cell in use. */
  readonly height: number;
  readonly inRows: boolean;
  readonly zerosChecked: boolean;
  /** The sheet, and the position on it at which the strips start. */
  readonly origin?: { readonly sheet?: string; readonly start: number };
}

/** Room for titles, notes and holidays, and for the dates, labels and spacers beside the series. */
export const SPARE_ROWS = 1000;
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

type View = ReturnType<typeof viewOf>;

function stripOf({ argument, block: { address }, inRows, width, at }: View, column: number, rows: number): Strip {
  const cells = new Array<Cell>(rows);
  for (let row = 0; row < rows; row++) cells[row] = at(row, column);
  const [along, across] = inRows ? ["column", "row"] : ["row", "column"];
  if (!address) {
    return {
      cells,
      offset: column,
      fallbackName: width > 1 ? `${argument} ${column + 1}` : argument,
      place: (row) => `${along} ${row + 1}${width > 1 ? `, ${across} ${column + 1}` : ""} of ${argument}`,
    };
  }
  return {
    cells,
    offset: column,
    fallbackName: `${across} ${inRows ? address.row + column + 1 : columnName(address.column + column)}`,
    place: (row) => cellName(address.row + (inRows ? column : row), address.column + (inRows ? row : column)),
  };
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
export function cutPieces(sources: readonly Source[], orientation: "columns" | "rows", mostRows: number): Piece[] {
  const views = sources.map((source) => viewOf(source, orientation));
  const used = Math.max(...views.map((view) => view.used));
  if (used > 1.5 * mostRows + SPARE_ROWS) throw tooManyRows(used, mostRows);

  return views.map((view) => {
    const { argument, block, mostColumns, height, inRows, zerosChecked, at } = view;
    const rows = Math.min(height, used + SPARE_ROWS);
    const isFilled = (column: number) => {
      for (let row = 0; row < rows; row++) if (!isBlank(at(row, column))) return true;
      return false;
    };
    const filled = indices(view.width).filter(isFilled);
    if (filled.length > mostColumns + SPARE_COLUMNS)
      throw tooManyColumns(argument, filled.length, mostColumns, view.used);
    const { address } = block;
    const origin = address && { sheet: address.sheet, start: inRows ? address.column : address.row };
    return {
      argument,
      strips: filled.map((column) => stripOf(view, column, rows)),
      height,
      inRows,
      zerosChecked,
      origin,
    };
  });
}
