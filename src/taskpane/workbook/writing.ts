/** Every write goes to a new sheet, so nothing of the user's is ever overwritten. */
import { InputError } from "../../engine/errors";
import { indices } from "../../engine/numeric/arrays";
import type { Address } from "../../functions/cells/address";

/** Well below Excel's 5 MB per request, and quick enough to leave the pane responsive. */
const CELLS_PER_WRITE = 10_000;
const LONGEST_SHEET_NAME = 31;

export function rangeAt(sheet: Excel.Worksheet, { row, column, rows, columns }: Address): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}

/** Excel parses written text as if it were typed. The apostrophe keeps "=1+1" and "1-2" as they are. */
export function asText<Other>(cell: string | Other): string | Other {
  return typeof cell === "string" && cell !== "" ? `'${cell}` : cell;
}

export function bandsOf(area: Address): Address[] {
  const height = Math.max(1, Math.floor(CELLS_PER_WRITE / area.columns));
  return indices(Math.ceil(area.rows / height)).map((band) => ({
    ...area,
    row: area.row + band * height,
    rows: Math.min(height, area.rows - band * height),
  }));
}

export function freeSheetName(wanted: string, taken: readonly string[]): string {
  for (let copy = 1; ; copy++) {
    const suffix = copy > 1 ? ` (${copy})` : "";
    const name = wanted.slice(0, LONGEST_SHEET_NAME - suffix.length) + suffix;
    if (!taken.some((other) => other.toLowerCase() === name.toLowerCase())) return name;
  }
}

/** Waits while the user is editing a cell, where a plain batch would fail. */
export function whenExcelIsFree<Result>(batch: (context: Excel.RequestContext) => Promise<Result>): Promise<Result> {
  return Excel.run({ delayForCellEdit: true }, batch);
}

/** Sheets that were begun and not finished. One that cannot be removed at once goes at the next write. */
const abandoned = new Set<string>();

export function removeSheet(name: string): Promise<void> {
  return whenExcelIsFree(async (context) => {
    const sheet = context.workbook.worksheets.getItemOrNullObject(name);
    await context.sync();
    if (!sheet.isNullObject) sheet.delete();
  });
}

async function removeAbandoned(): Promise<void> {
  for (const name of abandoned) {
    await removeSheet(name);
    abandoned.delete(name);
  }
}

/**
 * Fills a sheet under a working name that no user's sheet has, and names it only when it is whole. If anything fails
 * the sheet is removed. Resolves to the final name.
 */
export async function addSheet(wanted: string, fill: (sheet: Excel.Worksheet) => Promise<void>): Promise<string> {
  const workingName = `Lagwise unfinished ${Math.random().toString(36).slice(2, 10)}`;
  try {
    return await whenExcelIsFree(async (context) => {
      const { worksheets, protection } = context.workbook;
      protection.load("protected");
      await context.sync();
      if (protection.protected) {
        throw new InputError(
          "The workbook is protected, so no sheet can be added. Turn off Review > Protect Workbook, then try again.",
        );
      }
      const sheet = worksheets.add(workingName);
      await fill(sheet);
      worksheets.load("items/name");
      await context.sync();
      const name = freeSheetName(
        wanted,
        worksheets.items.map((other) => other.name),
      );
      sheet.name = name;
      await context.sync();
      return name;
    });
  } catch (error) {
    abandoned.add(workingName);
    throw error;
  } finally {
    await removeAbandoned().catch(() => undefined);
  }
}

export function showSheet(name: string): Promise<void> {
  return whenExcelIsFree(async (context) => context.workbook.worksheets.getItem(name).activate());
}
