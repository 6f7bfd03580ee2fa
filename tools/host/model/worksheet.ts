import { SHEET_COLUMNS, SHEET_ROWS } from "../../../src/functions/cells/address";
import { WHOLE_SHEET } from "../areas";
import { type Checked, fields, flag, HostError, invalid, oneOf, text, textUpTo, wholeBetween } from "../checks";
import { HostObject, readOnly, recorded, writable } from "../host-object";
import type { Sheet, Visibility } from "../storage";
import type { Workbook } from "../workbook";
import { chartsObject } from "./chart";
import { requireOpenStructure, requireSheet } from "./guards";
import { keyedValues } from "./keyed-values";
import { rangeObject, usedRangeObject } from "./range";

const pages = wholeBetween(0, 32_767);
const PAGE_LAYOUT = {
  "pageLayout.orientation": oneOf("Portrait", "Landscape"),
  "pageLayout.zoom": fields({ scale: wholeBetween(10, 400), horizontalFitToPages: pages, verticalFitToPages: pages }),
};

export type PageLayout = Checked<typeof PAGE_LAYOUT>;

/** Microsoft documents a limit for the key, and none for the value of a sheet's property. */
const CUSTOM_PROPERTY = { key: textUpTo(255), value: text, ignoreCase: true };

export function worksheetObject(workbook: Workbook, sheet: Sheet): HostObject {
  const { storage } = workbook;
  const extras = workbook.extras(sheet);

  const gridlines = writable(
    flag,
    () => sheet.showGridlines,
    (shown) => (sheet.showGridlines = shown),
  );

  function requireAnotherVisible() {
    if (storage.sheets().some((other) => other !== sheet && other.visibility === "Visible")) return;
    throw new HostError("InvalidOperation", "A workbook must contain at least one visible worksheet.");
  }

  function rename(name: string) {
    requireOpenStructure(workbook);
    sheet.name = workbook.checkSheetName(name, sheet);
  }

  function setVisibility(visibility: Visibility) {
    requireOpenStructure(workbook);
    if (visibility !== "Visible") requireAnotherVisible();
    sheet.visibility = visibility;
  }

  return new HostObject({
    type: "Worksheet",
    id: sheet.id,
    guard: () => requireSheet(workbook, sheet),
    properties: {
      id: readOnly(() => sheet.id),
      name: writable(text, () => sheet.name, rename),
      visibility: writable(oneOf("Visible", "Hidden", "VeryHidden"), () => sheet.visibility, setVisibility),
      showGridlines: gridlines,
      // The name under which office.js sets it.
      gridlines,
      "protection.protected": readOnly(() => extras.isProtected),
      ...recorded(PAGE_LAYOUT, extras.pageLayout),
    },
    children: {
      charts: () => chartsObject(workbook, sheet),
      customProperties: () => keyedValues("WorksheetCustomProperty", extras.customProperties, CUSTOM_PROPERTY),
    },
    queries: {
      getRange(address) {
        const place = (address ?? null) === null ? { sheet, area: WHOLE_SHEET } : workbook.place(address, sheet);
        return place.sheet === sheet ? rangeObject(workbook, place) : invalid("an address on this sheet", address);
      },
      getRangeByIndexes(firstRow, firstColumn, rowCount, columnCount) {
        const row = wholeBetween(0, SHEET_ROWS - 1)(firstRow);
        const column = wholeBetween(0, SHEET_COLUMNS - 1)(firstColumn);
        const rows = wholeBetween(1, SHEET_ROWS - row)(rowCount);
        const columns = wholeBetween(1, SHEET_COLUMNS - column)(columnCount);
        return rangeObject(workbook, { sheet, area: { row, column, rows, columns } });
      },
      getUsedRangeOrNullObject: (valuesOnly) => usedRangeObject(workbook, { sheet, area: WHOLE_SHEET }, valuesOnly),
      activate() {
        if (sheet.visibility !== "Visible")
          throw new HostError("InvalidOperation", "A hidden sheet cannot be activated.");
        storage.select(sheet);
      },
    },
    commands: {
      delete() {
        requireOpenStructure(workbook);
        requireAnotherVisible();
        if (sheet.visibility === "VeryHidden")
          throw new HostError("InvalidOperation", "A very hidden sheet cannot be deleted.");
        storage.deleteSheet(sheet);
      },
    },
  });
}
