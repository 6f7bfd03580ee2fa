/** Opens a text or xlsx file, for the command line and the preview workbook alike: nothing here needs Node. */
import { InputError } from "../../src/engine/errors";
import type { Sheet } from "./sheet";
import { decodeText } from "./text/decode";
import { splitFields } from "./text/split";
import { toValues } from "./text/values";

const LONGEST_SHEET_NAME = 31;

const ZIP = "PK\x03\x04";
const OTHER_FORMATS = {
  "\xd0\xcf\x11\xe0": "an old Excel workbook (.xls) or one locked with a password",
  "\x1f\x8b": "compressed with gzip",
  "%PDF-": "a PDF document",
};

/** As Excel names the sheet of a text file. */
function sheetNameFor(fileName: string): string {
  const stem = fileName.replace(/^.*[\\/]/s, "").replace(/\.[^.]*$/, "");
  return stem.replace(/[:?*[\]]|^'|'$/g, "_").slice(0, LONGEST_SHEET_NAME) || "Sheet1";
}

/** The contents decide how a file is read, since extensions often lie. Rejects with an InputError. */
export async function readWorkbook(bytes: Uint8Array, fileName: string): Promise<Sheet[]> {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  for (const [signature, format] of Object.entries(OTHER_FORMATS)) {
    if (start.startsWith(signature))
      throw new InputError(`The file is ${format}. Save it as a plain .xlsx or CSV file.`);
  }
  const sheets = start.startsWith(ZIP)
    ? (await import("./xlsx/workbook")).readXlsx(bytes)
    : [{ name: sheetNameFor(fileName), cells: toValues(splitFields(decodeText(bytes))) }];
  if (sheets.every(({ cells }) => cells.length === 0)) {
    throw new InputError("The file is empty. Check that it was saved or exported in full.");
  }
  return sheets;
}
