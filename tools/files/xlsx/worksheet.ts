import { cellName } from "../../../src/functions/cells/address";
import type { Cell } from "../../../src/functions/cells/cell";
import { rectangle, requireFits, type Sheet, UNCALCULATED } from "../sheet";
import { ISO_DATE, type Style } from "./styles";
import { damaged, isStringPiece, isTrue, unescaped, walk } from "./xml";

/** What the sheets of a workbook share. */
export interface Shared {
  readonly strings: readonly string[];
  readonly styles: readonly Style[];
  readonly datesFrom1904: boolean;
  /** The writer asks Excel to calculate on opening, so the results it stored may be placeholders. */
  readonly calculatesOnLoad: boolean;
}

interface StoredCell {
  readonly row: number;
  readonly column: number;
  readonly type: string;
  readonly style: Style | undefined;
  value?: string;
  hasFormula?: boolean;
}

const DAYS_1900_TO_1904 = 1462;
const SERIAL_OF_1970 = 25_569;
const MILLISECONDS_A_DAY = 86_400_000;

/** Strict workbooks store dates as ISO text, in no time zone. */
function serialOf(iso: string): number {
  const [, day = "1899-12-30", time] = /^(\d{4}-\d\d-\d\d)?T?([\d:.]*)/.exec(iso) ?? [];
  const serial = Date.parse(`${day}T${time || "00:00"}Z`) / MILLISECONDS_A_DAY + SERIAL_OF_1970;
  // Excel counts a 29 February 1900 that never was.
  return /^1900-0[12]/.test(day) ? serial - 1 : serial;
}

/** Undefined when what is stored does not fit the cell's type. */
function valueOf({ type, style, value, hasFormula }: StoredCell, shared: Shared): Cell | undefined {
  const isText = type === "str" || type === "inlineStr";
  if (value === undefined || (!isText && value.trim() === "")) return hasFormula ? UNCALCULATED : null;
  if (isText) return unescaped(value) || null;
  if (type === "s") return shared.strings[Number(value)] === "" ? null : shared.strings[Number(value)];
  if (type === "b") return isTrue(value.trim());
  if (type === "e") return { code: value.trim() };
  if (type === "d") return /\d/.test(value) && Number.isFinite(serialOf(value)) ? serialOf(value) : undefined;
  if (!Number.isFinite(Number(value))) return { code: "#NUM!" };
  return Number(value) + (shared.datesFrom1904 && style?.isDate ? DAYS_1900_TO_1904 : 0);
}

function positionOf(reference: string): { row: number; column: number } {
  const [, letters, digits] = /^([A-Z]{1,3})([1-9]\d{0,6})$/.exec(reference) ?? [];
  if (!letters) throw damaged("a cell has no valid address");
  let column = 0;
  for (const letter of letters) column = 26 * column + letter.charCodeAt(0) - 64;
  return { row: Number(digits) - 1, column: column - 1 };
}

function forEachCell(xml: string, styles: readonly Style[], visit: (cell: StoredCell) => void): void {
  let [row, column] = [-1, -1];
  let cell: StoredCell | undefined;
  walk(xml, {
    open(element, attribute, parent) {
      // Addresses are optional: without one, a row or cell follows the one before.
      if (element === "row" && parent === "sheetData") {
        [row, column] = [positionOf(`A${attribute("r") ?? row + 2}`).row, -1];
      } else if (element === "c" && parent === "row") {
        const reference = attribute("r");
        ({ row, column } = reference === undefined ? { row, column: column + 1 } : positionOf(reference));
        cell = { row, column, type: attribute("t") ?? "n", style: styles[Number(attribute("s") ?? 0)] };
      }
    },
    close(element, text, parent) {
      if (!cell) return;
      if (element === "v") cell.value ??= text;
      else if (element === "f") cell.hasFormula = true;
      else if (isStringPiece(element, parent)) cell.value = (cell.value ?? "") + text;
      else if (element === "c") {
        visit(cell);
        cell = undefined;
      }
    },
  });
}

export function readWorksheet(name: string, xml: string, shared: Shared): Sheet {
  const cells: Cell[][] = [];
  const formats: string[][] = [];
  const formulas: StoredCell[] = [];
  let [rows, columns] = [0, 0];
  forEachCell(xml, shared.styles, (cell) => {
    const { row, column } = cell;
    const value = valueOf(cell, shared);
    if (value === undefined) throw damaged(`cell ${cellName(row, column)} of sheet "${name}" cannot be read`);
    if (cell.hasFormula && shared.calculatesOnLoad) formulas.push(cell);
    if (value === null) return;
    [rows, columns] = [Math.max(rows, row + 1), Math.max(columns, column + 1)];
    requireFits(rows, columns);
    (cells[row] ??= [])[column] = value;
    const format = cell.style?.format ?? (cell.type === "d" ? ISO_DATE : null);
    if (format !== null) (formats[row] ??= [])[column] = format;
  });
  // Some libraries store 0 as the result of every formula.
  const zeros = formulas.filter(({ value }) => value === "0");
  if (formulas.every(({ value }) => !value || value === "0")) {
    for (const { row, column } of zeros) cells[row][column] = UNCALCULATED;
  }
  return {
    name,
    cells: rectangle(cells, rows, columns),
    ...(formats.length > 0 && { formats: rectangle(formats, rows, columns) }),
  };
}
