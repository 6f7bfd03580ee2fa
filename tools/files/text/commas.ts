/** A comma may separate fields or belong to a number. These checks keep the two from being confused in silence. */
import { InputError } from "../../../src/engine/errors";
import { quoted } from "../../../src/functions/cells/cell";
import { readNumber } from "../../../src/functions/reading/numbers";

type Row = readonly string[];

export const isNumber = (field: string): boolean => /^-?\d+\.\d+$/.test(field) || readNumber(field) !== undefined;

/** The lines from the first number to the last and the header above them, if every such line reads as one number. */
function linesAsNumbers(text: string): { header?: string; numbers: string[] } | undefined {
  const lines = text.split("\n").filter((line) => line.trim() !== "");
  const withComma = lines.filter((line) => /\d,\d/.test(line));
  const joined = withComma.filter(isNumber);
  if (2 * joined.length <= withComma.length) return undefined;
  const [first, last] = [lines.findIndex(isNumber), lines.lastIndexOf(joined[joined.length - 1])];
  const body = lines.slice(first, last + 1);
  if (body.some((line) => line.includes(",") && !isNumber(line))) return undefined;
  const above = lines.slice(0, first).reverse();
  return { header: above.find((line) => /[\p{L},]/u.test(line)), numbers: body.filter(isNumber) };
}

/** Whether lines such as `12,5` are one column of numbers rather than two of whole numbers. */
export function isOneColumn(text: string): boolean {
  const { header, numbers } = linesAsNumbers(text) ?? {};
  if (!numbers) return false;
  const names = header?.replace(/"[^"]*"/g, "name");
  if (names !== undefined && !names.includes(",")) return true;
  if (names !== undefined && /,(\S|\s*$)/.test(names)) return false;

  // There is no header, or one like "Sales, in euros" that may be one name or two.
  const likeOneNumber = numbers.some((line) => /,0\d|^-0,|^[^,]*$/.test(line));
  if (likeOneNumber === (names === undefined)) return likeOneNumber;
  // Decimals are written to a fixed length or without trailing zeros, and thousands in groups of three.
  const endings = numbers.map((line) => line.trim().replace(/^.*,/, ""));
  const unlikeDecimals = endings.some((ending) => /^\d*0$/.test(ending) && ending.length !== endings[0].length);
  if (!likeOneNumber && (unlikeDecimals || endings.some((ending) => /^\d{1,2}\.|^\d{4,}\./.test(ending)))) return false;
  throw new InputError(
    `Lines such as ${quoted(numbers.find((line) => line.includes(",")) ?? "")} may be one number or two columns. ` +
      `Add the first line "sep=;" for one number, or "sep=," for two columns.`,
  );
}

const isYear = (field: string) => /^\s*(19|20)\d\d\s*$/.test(field);
const endsBlank = (row: Row) => row[row.length - 1].trim() === "";
const endsInNumber = (row: Row) => isNumber(row[row.length - 1]);
const hasSpacedCommas = (row: Row) => row.slice(1).some((field) => field.startsWith(" "));

/** Names, perhaps with years among them as in `country,2019,2020`. */
function isHeader(row: Row): boolean {
  const numbers = row.filter(isNumber);
  return numbers.length === 0 || (numbers.length > 1 && numbers.every(isYear));
}

/** The row that shows how many fields there should be: the header, or else the shortest row of numbers. */
function modelRow(rows: readonly Row[], typical: Row): Row | undefined {
  const headers = rows
    .slice(0, rows.indexOf(typical))
    .filter((row) => hasSpacedCommas(row) === hasSpacedCommas(typical) && isHeader(row));
  if (headers.length > 0) return headers.reduce((widest, row) => (row.length > widest.length ? row : widest));
  return rows.filter((row) => row.filter(isNumber).length > 1).sort((a, b) => a.length - b.length)[0];
}

/** Two neighbouring fields that would make one number. */
function cutNumber(row: Row, thousandsOnly: boolean): string | undefined {
  const shape = thousandsOnly ? /^\D*[1-9]\d{0,2},\d{3}(\D|$)/ : /\d,\d/;
  const pairs = row.slice(1).map((field, index) => `${row[index]},${field}`);
  return pairs.filter((pair) => shape.test(pair) && isNumber(pair)).pop();
}

/** Refuses a comma-separated file whose rows are too long because commas inside numbers were left unquoted. */
export function requireWholeNumbers(allRows: readonly Row[]): void {
  const rows = allRows.filter((row) => row.length > 1);
  if (rows.every((row) => row.length === rows[0].length)) return;
  const data = rows.filter((row) => row.some(isNumber));
  if (data.length === 0) return;
  const typical = data[data.length >> 1];
  const model = modelRow(rows, typical);
  if (!model) return;

  const closingComma = data.every(endsBlank) && !endsBlank(model);
  const expected = model.length + (closingComma ? 1 : 0);
  const decimalPoints = data.some((row) => row.some((field) => /^\s*-?\d*\.(\d{1,2}|\d{4,})\s*$/.test(field)));
  for (const row of rows.slice(isHeader(model) ? rows.indexOf(model) : 0)) {
    if (row.length <= expected) continue;
    const isRemark = row.length === expected + 1 && !endsBlank(row) && !endsInNumber(row) && endsInNumber(typical);
    if (isRemark) continue;
    const number = cutNumber(row, decimalPoints || (!closingComma && endsBlank(row)));
    if (number === undefined) continue;
    throw new InputError(
      `Row ${allRows.indexOf(row) + 1} has ${row.length} fields but row ${allRows.indexOf(model) + 1} has ` +
        `${model.length}: a decimal comma or thousands separator, as in ${quoted(number)}, seems to cut a number in ` +
        `two. Save the file with semicolons or as .xlsx, or put such numbers in quotes. If the rows are right as ` +
        `they are, add the first line "sep=,".`,
    );
  }
}
