import { listOf } from "../../src/engine/words";
import { type Address, cellName, formatAddress } from "../../src/functions/cells/address";
import { type Cell, quoted } from "../../src/functions/cells/cell";
import { rectangle, requireFits, type Sheet, UNCALCULATED } from "../files/sheet";
import { FormulaError } from "./formula-error";

export function sheetNamed(sheets: readonly Sheet[], name: string): Sheet {
  const folded = (text: string) => text.normalize().toLowerCase();
  const sheet = sheets.find((candidate) => folded(candidate.name) === folded(name));
  if (sheet) return sheet;
  const names = listOf(sheets.map((candidate) => quoted(candidate.name)));
  throw new FormulaError("#REF!", `There is no sheet ${quoted(name)}. The file has ${names}.`);
}

function requireCalculated(cells: readonly Cell[][], { row, column }: Address, sheet: Sheet): void {
  const offset = cells.findIndex((line) => line.includes(UNCALCULATED));
  if (offset < 0) return;
  throw new FormulaError(
    "#VALUE!",
    `${cellName(row + offset, column + cells[offset].indexOf(UNCALCULATED))} on sheet ${quoted(sheet.name)} holds a ` +
      "formula that was saved without its result. Open the workbook in Excel and save it again.",
  );
}

/** The cells of a range down to row `height` and across to the last filled column, however large the range is. */
export function readRange(sheet: Sheet, range: Address, height: number): { cells: Cell[][]; address: string } {
  const used = { row: 0, column: 0, rows: sheet.cells.length, columns: sheet.cells[0]?.length ?? 0 };
  const { row, column } = range;
  if (row >= used.rows || column >= used.columns) {
    // One blank cell stands for an omitted setting. A whole range off the data is a slip that must not pass as one.
    if (range.rows * range.columns === 1) return { cells: [[null]], address: formatAddress(range) };
    const extent = used.rows === 0 ? "has no data" : `has data in ${formatAddress(used)} only`;
    throw new FormulaError("#VALUE!", `${formatAddress(range)} is empty: sheet ${quoted(sheet.name)} ${extent}.`);
  }
  const [rows, columns] = [Math.min(range.rows, height - row), Math.min(range.columns, used.columns - column)];
  requireFits(rows, columns);
  const lines = sheet.cells.slice(row, row + rows).map((line) => line.slice(column, column + columns));
  const cells = rectangle(lines, rows, columns);
  requireCalculated(cells, range, sheet);
  return { cells, address: formatAddress({ ...range, rows, columns }) };
}
