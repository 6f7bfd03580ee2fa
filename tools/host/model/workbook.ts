import { formatAddress } from "../../../src/functions/cells/address";
import { HostError, notFound, text, wholeBetween } from "../checks";
import { HostObject, readOnly } from "../host-object";
import type { Workbook } from "../workbook";
import { requireOpenStructure } from "./guards";
import { keyedValues } from "./keyed-values";
import { rangeObject } from "./range";
import { worksheetObject } from "./worksheet";

export function workbookObject(workbook: Workbook): HostObject {
  const selection = () => workbook.storage.selection();
  return new HostObject({
    type: "Workbook",
    properties: { "protection.protected": readOnly(() => workbook.isStructureProtected) },
    children: {
      worksheets: () => worksheetsObject(workbook),
      settings: () => keyedValues("Setting", workbook.settings, { key: text, value: (value) => value }),
    },
    queries: {
      getActiveCell: () => rangeObject(workbook, { sheet: selection().sheet, area: selection().activeCell }),
      getSelectedRanges: () => selectedAreas(workbook),
      getSelectedRange() {
        const { sheet, areas } = selection();
        if (areas.length > 1)
          throw new HostError("InvalidSelection", "The current selection is invalid for this operation.");
        return rangeObject(workbook, { sheet, area: areas[0] });
      },
    },
  });
}

function selectedAreas(workbook: Workbook): HostObject {
  const { sheet, areas } = workbook.storage.selection();
  const items = () => areas.map((area) => rangeObject(workbook, { sheet, area }));
  const getItemAt = (index: unknown) => items()[wholeBetween(0, areas.length - 1)(index)];
  return new HostObject({
    type: "RangeAreas",
    properties: {
      address: readOnly(() => areas.map((area) => formatAddress({ ...area, sheet: sheet.name })).join(",")),
      areaCount: readOnly(() => areas.length),
    },
    children: {
      areas: () => new HostObject({ type: "RangeCollection", items, queries: { getItemAt } }),
      worksheet: () => worksheetObject(workbook, sheet),
    },
  });
}

function worksheetsObject(workbook: Workbook): HostObject {
  const find = (key: unknown) => {
    const sheet = workbook.findSheet(text(key));
    return sheet && worksheetObject(workbook, sheet);
  };
  const freeName = (number: number): string =>
    workbook.findSheet(`Sheet${number}`) ? freeName(number + 1) : `Sheet${number}`;
  return new HostObject({
    type: "WorksheetCollection",
    items: () => workbook.storage.sheets().map((sheet) => worksheetObject(workbook, sheet)),
    queries: {
      getItem: (key) => find(key) ?? notFound(`the sheet ${key}`),
      getItemOrNullObject: find,
      getActiveWorksheet: () => worksheetObject(workbook, workbook.sheet()),
    },
    commands: {
      add(name) {
        requireOpenStructure(workbook);
        return worksheetObject(workbook, workbook.addSheet(text(name ?? freeName(1))));
      },
    },
  });
}
