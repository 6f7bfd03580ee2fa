import { cellName } from "../../src/functions/cells/address";
import { cellAt, hasContents, union } from "./areas";
import type { Sheet, StoredCell } from "./storage";
import type { Workbook } from "./workbook";

/** Everything that saving the workbook would keep, as JSON data. The selection is left out. */
export type Snapshot = ReturnType<typeof describe>;

export function takeSnapshot(workbook: Workbook): Snapshot {
  return JSON.parse(JSON.stringify(describe(workbook)));
}

function describe(workbook: Workbook) {
  const sheets = workbook.storage.sheets().map((sheet) => ({
    id: sheet.id,
    name: sheet.name,
    visibility: sheet.visibility,
    showGridlines: sheet.showGridlines,
    cells: cellsOf(sheet),
    sizes: { row: sheet.sizes("row"), column: sheet.sizes("column") },
    hiddenRows: [...sheet.hiddenRows()].sort((first, second) => first - second),
    merges: sheet.merges(),
    ...workbook.extras(sheet),
  }));
  return { sheets, settings: workbook.settings, isStructureProtected: workbook.isStructureProtected };
}

function cellsOf(sheet: Sheet): Record<string, StoredCell> {
  const cells: Record<string, StoredCell> = {};
  sheet.forEachCell((cell, row, column) => {
    if (hasContents(cell) || cell.format) cells[cellName(row, column)] = cell;
  });
  return cells;
}

/** Fills a workbook that has no sheets yet, as opening the saved file would. */
export function restoreSnapshot(workbook: Workbook, snapshot: Snapshot): void {
  const { sheets, settings, isStructureProtected }: Snapshot = JSON.parse(JSON.stringify(snapshot));
  for (const { id, name, visibility, showGridlines, cells, sizes, hiddenRows, merges, ...extras } of sheets) {
    const sheet = Object.assign(workbook.storage.addSheet(id, name), { visibility, showGridlines });
    const used = Object.keys(cells).map((address) => workbook.place(address, sheet).area);
    sheet.update(used.reduce(union, cellAt(0, 0)), (row, column) => cells[cellName(row, column)]);
    for (const dimension of ["row", "column"] as const) {
      for (const [index, size] of Object.entries(sizes[dimension])) sheet.resize(dimension, Number(index), 1, size);
    }
    for (const row of hiddenRows) sheet.hideRows(row, 1, true);
    for (const area of merges) sheet.merge(area);
    Object.assign(workbook.extras(sheet), extras);
  }
  Object.assign(workbook.settings, settings);
  workbook.protect(isStructureProtected);
}
