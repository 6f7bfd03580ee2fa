import { type Address, SHEET_COLUMNS, SHEET_ROWS } from "../../src/functions/cells/address";
import { DEFAULT_SIZE, type Dimension, type Sheet, type StoredCell } from "./storage";

export type Area = Omit<Address, "sheet">;

export const WHOLE_SHEET: Area = { row: 0, column: 0, rows: SHEET_ROWS, columns: SHEET_COLUMNS };

export const cellAt = (row: number, column: number): Area => ({ row, column, rows: 1, columns: 1 });
export const isUnbounded = (area: Area) => area.rows === SHEET_ROWS || area.columns === SHEET_COLUMNS;
export const hasContents = ({ value, formula }: StoredCell) => value !== null || formula !== undefined;

export function contains(area: Area, row: number, column: number): boolean {
  return row >= area.row && row < area.row + area.rows && column >= area.column && column < area.column + area.columns;
}

export function intersection(first: Area, second: Area): Area | undefined {
  const [row, column] = [Math.max(first.row, second.row), Math.max(first.column, second.column)];
  const rows = Math.min(first.row + first.rows, second.row + second.rows) - row;
  const columns = Math.min(first.column + first.columns, second.column + second.columns) - column;
  return rows > 0 && columns > 0 ? { row, column, rows, columns } : undefined;
}

export function union(first: Area, second: Area): Area {
  const [row, column] = [Math.min(first.row, second.row), Math.min(first.column, second.column)];
  const rows = Math.max(first.row + first.rows, second.row + second.rows) - row;
  const columns = Math.max(first.column + first.columns, second.column + second.columns) - column;
  return { row, column, rows, columns };
}

export function mapArea<T>(area: Area, read: (row: number, column: number) => T): T[][] {
  return Array.from({ length: area.rows }, (_, row) => {
    const line: T[] = [];
    for (let column = 0; column < area.columns; column++) line.push(read(area.row + row, area.column + column));
    return line;
  });
}

export function usedArea(sheet: Sheet, within: Area, valuesOnly: boolean): Area | undefined {
  let used: Area | undefined;
  sheet.forEachCell((cell, row, column) => {
    if (!contains(within, row, column) || !(hasContents(cell) || (!valuesOnly && cell.format))) return;
    used = union(used ?? cellAt(row, column), cellAt(row, column));
  });
  return used;
}

/** The block around a cell that blank rows and columns enclose. Corners count as touching. */
export function surroundingRegion(sheet: Sheet, start: Area): Area {
  const isUsed = (area: Area) => {
    const inside = intersection(area, WHOLE_SHEET);
    return (
      inside !== undefined &&
      mapArea(inside, (row, column) => sheet.cell(row, column))
        .flat()
        .some(hasContents)
    );
  };
  let { row, column, rows, columns } = cellAt(start.row, start.column);
  const rowIsUsed = (at: number) => isUsed({ row: at, column: column - 1, rows: 1, columns: columns + 2 });
  const columnIsUsed = (at: number) => isUsed({ row: row - 1, column: at, rows: rows + 2, columns: 1 });
  for (let before = 0; before < rows + columns;) {
    before = rows + columns;
    while (columnIsUsed(column + columns)) columns++;
    for (; columnIsUsed(column - 1); column--) columns++;
    while (rowIsUsed(row + rows)) rows++;
    for (; rowIsUsed(row - 1); row--) rows++;
  }
  return { row, column, rows, columns };
}

/** The distance in points from the sheet's edge to a row or column. */
export function offsetOf(sheet: Sheet, dimension: Dimension, index: number): number {
  const usual = DEFAULT_SIZE[dimension];
  const sizes = { ...sheet.sizes(dimension) };
  if (dimension === "row") for (const row of sheet.hiddenRows()) sizes[row] = 0;
  const before = Object.entries(sizes).filter(([at]) => Number(at) < index);
  return before.reduce((offset, [, size]) => offset + size - usual, index * usual);
}
