import { InputError } from "../../engine/errors";
import { grouped } from "../../engine/words";
import { addressOf } from "../../functions/calling/recipe";
import { type Address, formatAddress } from "../../functions/cells/address";
import type { Block, Cell } from "../../functions/cells/cell";
import { readInBands, sheetOf, usedPart } from "../../functions/excel/ranges";

const MOST_CELLS = 5_000_000;

function cellsOf({ values, valueTypes }: Excel.Range): Cell[][] {
  return values.map((row, rowIndex) =>
    row.map((value: Cell, column) => {
      const type = valueTypes[rowIndex][column];
      return type === "Empty" ? null : type === "Error" ? { code: String(value) } : value;
    }),
  );
}

/** The cells of an area, as a formula would get them but for empty rows and columns after the last value. */
export function readBlock(address: Address): Promise<Block> {
  return Excel.run(async (context) => {
    const sheet = await sheetOf(context, address);
    const used = (await usedPart(context, sheet, address)) ?? { ...address, rows: 1, columns: 1 };
    const filled = {
      ...address,
      rows: used.row + used.rows - address.row,
      columns: used.column + used.columns - address.column,
    };
    // A formula gets the whole range, and its height decides how ranges are paired, so keep it where that is cheap.
    const area = address.rows * address.columns <= 2 * filled.rows * filled.columns + 10_000 ? address : filled;
    if (area.rows * area.columns > MOST_CELLS) {
      throw new InputError(
        `${formatAddress(area)} has more than ${grouped(MOST_CELLS)} cells. Select only the columns that you need.`,
      );
    }
    const cells = await readInBands(context, sheet, area, ["values", "valueTypes"], cellsOf);
    return { cells, address: area, zerosChecked: true };
  });
}

/** Splits "Sheet1!A:A,'a, b'!C:C" at the commas between areas. */
export function areasIn(text: string): Address[] {
  return (text.match(/(?:'[^']*'|[^,;'])+/g) ?? []).filter((area) => area.trim() !== "").map(addressOf);
}

/** What is selected. One cell stands for the table around it, unless `exactly`. */
export function selectedAreas(exactly = false): Promise<Address[]> {
  return Excel.run(async (context) => {
    const selection = context.workbook.getSelectedRanges().areas.load("items/address");
    await context.sync();
    const areas = selection.items.map(({ address }) => addressOf(address));
    if (exactly || areas.length > 1 || areas[0].rows * areas[0].columns > 1) return areas;
    const region = selection.items[0].getSurroundingRegion().load("address");
    await context.sync();
    return [addressOf(region.address)];
  });
}

/** An address typed without a sheet means the active one, now and after the user has moved on. */
export function onActiveSheet(areas: readonly Address[]): Promise<Address[]> {
  return Excel.run(async (context) => {
    const active = context.workbook.worksheets.getActiveWorksheet().load("name");
    await context.sync();
    return areas.map((area) => ({ ...area, sheet: area.sheet ?? active.name }));
  });
}

export function goTo(address: Address): Promise<void> {
  return Excel.run(async (context) => {
    const sheet = await sheetOf(context, address);
    sheet.activate();
    sheet.getRange(formatAddress({ ...address, sheet: undefined })).select();
  });
}
