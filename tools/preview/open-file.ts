import { type Cells, isErrorCell } from "../../src/functions/cells/cell";
import { readWorkbook } from "../files/read-workbook";
import { DEFAULT_SIZE, type Sheet } from "../host/storage";
import type { Workbook } from "../host/workbook";

const POINTS_PER_CHARACTER = 5.7;
const ROWS_TO_MEASURE = 50;
const WIDEST = 24;

export function fitColumns(sheet: Sheet, cells: Cells, hasFormats = false): void {
  cells[0]?.forEach((_, column) => {
    const texts = cells
      .slice(0, ROWS_TO_MEASURE)
      .map(({ [column]: cell }) => (isErrorCell(cell) ? cell.code : String(cell ?? "")));
    // A date's serial number is shorter than the date.
    const length = Math.min(Math.max(hasFormats ? 10 : 0, ...texts.map((text) => text.length)), WIDEST);
    sheet.resize("column", column, 1, Math.max((length + 1) * POINTS_PER_CHARACTER, DEFAULT_SIZE.column));
  });
}

function freeName(workbook: Workbook, wanted: string, copy = 1): string {
  const suffix = copy > 1 ? ` (${copy})` : "";
  const name = wanted.slice(0, 31 - suffix.length) + suffix;
  return workbook.findSheet(name) ? freeName(workbook, wanted, copy + 1) : name;
}

/** Adds a file's sheets after the others, and shows the first of them. */
export async function openFile(workbook: Workbook, file: File): Promise<void> {
  const sheets = await readWorkbook(new Uint8Array(await file.arrayBuffer()), file.name);
  const added = sheets.map(({ name, cells, formats }) => {
    const sheet = workbook.addSheet(freeName(workbook, name), cells, formats);
    fitColumns(sheet, cells, formats !== undefined);
    return sheet;
  });
  workbook.storage.select(added[0]);
}
