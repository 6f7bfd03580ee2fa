import { formatAddress } from "../../../src/functions/cells/address";
import { type Area, intersection, surroundingRegion, union, usedArea } from "../areas";
import { flag, HostError, invalid, wholeBetween } from "../checks";
import { HostObject, type Place, rangeArgument, readOnly, writable } from "../host-object";
import type { Workbook } from "../workbook";
import { conditionalFormatsObject } from "./colour-scale";
import { contentsGuard } from "./guards";
import { contentProperties } from "./range-contents";
import { formatObject } from "./range-format";
import { worksheetObject } from "./worksheet";

/** Many methods take either a range or an address. */
export function placeArgument(workbook: Workbook, home: Place["sheet"], value: unknown): Place {
  return typeof value === "string" ? workbook.place(value, home) : rangeArgument(value);
}

export function usedRangeObject(workbook: Workbook, { sheet, area }: Place, valuesOnly: unknown) {
  const used = usedArea(sheet, area, flag(valuesOnly ?? false));
  return used && rangeObject(workbook, { sheet, area: used });
}

export function rangeObject(workbook: Workbook, place: Place): HostObject {
  const { sheet, area } = place;
  const guard = contentsGuard(workbook, sheet);

  /** True or false when all rows agree, and otherwise null. */
  function rowHidden() {
    const count = [...sheet.hiddenRows()].filter((row) => row >= area.row && row < area.row + area.rows).length;
    return count === 0 ? false : count === area.rows ? true : null;
  }

  function merge(block: Area) {
    if (sheet.merges().some((other) => intersection(other, block))) {
      throw new HostError("InvalidOperation", "The range overlaps cells that are already merged.");
    }
    if (block.rows * block.columns === 1) return;
    sheet.update(block, (row, column) => (row === block.row && column === block.column ? undefined : { value: null }));
    sheet.merge(block);
  }

  return new HostObject({
    type: "Range",
    place,
    guard,
    properties: {
      address: readOnly(() => formatAddress({ ...area, sheet: sheet.name })),
      rowIndex: readOnly(() => area.row),
      columnIndex: readOnly(() => area.column),
      rowCount: readOnly(() => area.rows),
      columnCount: readOnly(() => area.columns),
      rowHidden: writable(flag, rowHidden, (hidden) => sheet.hideRows(area.row, area.rows, hidden)),
      ...contentProperties(place),
    },
    children: {
      worksheet: () => worksheetObject(workbook, sheet),
      format: () => formatObject(place, guard),
      conditionalFormats: () => conditionalFormatsObject(workbook, place),
    },
    queries: {
      select: () => workbook.storage.select(sheet, [area]),
      getSurroundingRegion: () => rangeObject(workbook, { sheet, area: surroundingRegion(sheet, area) }),
      getUsedRangeOrNullObject: (valuesOnly) => usedRangeObject(workbook, place, valuesOnly),
      // With these three, office.js cuts a write of more than 1,500 cells into pieces.
      _ValidateArraySize(rows, columns) {
        if (rows !== area.rows || columns !== area.columns)
          invalid(`${area.rows} by ${area.columns} values`, [rows, columns]);
      },
      getRow: (index) =>
        rangeObject(workbook, {
          sheet,
          area: { ...area, row: area.row + wholeBetween(0, area.rows - 1)(index), rows: 1 },
        }),
      getBoundingRect: (another) =>
        rangeObject(workbook, { sheet, area: union(area, placeArgument(workbook, sheet, another).area) }),
      getIntersectionOrNullObject(another) {
        const other = placeArgument(workbook, sheet, another);
        const shared = other.sheet === sheet ? intersection(area, other.area) : undefined;
        return shared && rangeObject(workbook, { sheet, area: shared });
      },
    },
    commands: {
      merge(across) {
        if (!flag(across ?? false)) return merge(area);
        for (let row = area.row; row < area.row + area.rows; row++) merge({ ...area, row, rows: 1 });
      },
    },
  });
}
