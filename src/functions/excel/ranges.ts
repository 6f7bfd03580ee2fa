/** Reading cells from the workbook, in pieces that stay below Excel's limit of 5 MB per request. */
import { InputError } from "../../engine/errors";
import { type Address, formatAddress, parseAddress } from "../cells/address";

const CELLS_PER_REQUEST = 50_000;

export async function sheetOf(context: Excel.RequestContext, { sheet }: Address): Promise<Excel.Worksheet> {
  const { worksheets } = context.workbook;
  if (sheet === undefined) return worksheets.getActiveWorksheet();
  const found = worksheets.getItemOrNullObject(sheet);
  await context.sync();
  if (found.isNullObject)
    throw new InputError(
      `There is no sheet named "${sheet}". It may have been renamed or deleted; choose the data again.`,
    );
  return found;
}

/** The part of an area that holds values, which is what makes a whole column readable. Undefined if it is empty. */
export async function usedPart(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  area: Address,
): Promise<Address | undefined> {
  const used = sheet
    .getRange(formatAddress({ ...area, sheet: undefined }))
    .getUsedRangeOrNullObject(true)
    .load("address");
  await context.sync();
  return used.isNullObject ? undefined : parseAddress(used.address);
}

/** Loads some properties of an area a band of rows at a time, and joins the rows that `rowsOf` makes of each band. */
export async function readInBands<Row>(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  { row, column, rows, columns }: Address,
  properties: string[],
  rowsOf: (band: Excel.Range) => Row[],
): Promise<Row[]> {
  const height = Math.max(1, Math.floor(CELLS_PER_REQUEST / columns));
  const bands: Row[][] = [];
  for (let first = 0; first < rows; first += height) {
    const band = sheet.getRangeByIndexes(row + first, column, Math.min(height, rows - first), columns).load(properties);
    await context.sync();
    bands.push(rowsOf(band));
  }
  return bands.flat();
}
