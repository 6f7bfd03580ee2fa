/** Finds the separator of a text file and cuts its lines into fields. */
import Papa from "papaparse";
import { InputError } from "../../../src/engine/errors";
import { sum } from "../../../src/engine/numeric/summary";
import { isNumber, isOneColumn, requireWholeNumbers } from "./commas";

export interface Fields {
  readonly rows: readonly (readonly string[])[];
  /** Absent when the file is a single column of numbers that hold commas. */
  readonly separator?: string;
}

/** In a tie the first wins, so a file without any separator counts as comma-separated. */
const SEPARATORS = [",", "\t", ";", "|"];
const SAMPLE_LENGTH = 65_536;

function parse(text: string, separator: string): Papa.ParseResult<string[]> {
  // In `1, "a, b"` the quotes are meant as quotes, but the parser sees them only right after the separator.
  const tightened = text.includes(`${separator} "`)
    ? text.replace(new RegExp(`(^|[\\n${separator}]) *("[^"]*(?:""[^"]*)*")`, "g"), "$1$2")
    : text;
  return Papa.parse<string[]>(tightened, { delimiter: separator, newline: "\n" });
}

/**
 * The right separator leaves the most characters in fields that are numbers: `1,5;2,5` has six when cut at the
 * semicolon and two when cut at the commas. Counting separators instead would be misled by decimal commas and titles.
 */
function findSeparator(text: string): string {
  const candidates = SEPARATORS.map((separator) => {
    const rows = parse(text.slice(0, SAMPLE_LENGTH), separator).data.filter((row) => row.length > 1);
    const numbers = rows.flat().filter(isNumber);
    return { separator, characters: sum(numbers.map((field) => field.trim().length)), rows: rows.length };
  });
  return candidates.sort((a, b) => b.characters - a.characters || b.rows - a.rows)[0].separator;
}

/** Two stray quotes in one column, such as ditto marks, make valid CSV in which whole rows hide inside a field. */
function hidesRows(field: string, separator: string, columns: number): boolean {
  if (columns < 2 || !field.includes("\n")) return false;
  const lines = field.split("\n").map((line) => line.split(separator));
  const separators = sum(lines.map((line) => line.length - 1));
  return separators === (lines.length - 1) * (columns - 1) && lines[1].some(isNumber);
}

function rowsOf(text: string, separator: string): string[][] {
  const { data, errors } = parse(text, separator);
  const broken =
    errors[0]?.row ?? data.findIndex((row) => row.some((field) => hidesRows(field, separator, row.length)));
  if (broken < 0) return data;
  throw new InputError(
    `Row ${broken + 1} opens a quotation mark (") that is not closed at the end of its field. Close it or remove it.`,
  );
}

export function splitFields(text: string): Fields {
  // Excel's way to declare the separator. As in Excel, the line takes up no row.
  const [declaration, declared] = /^"?sep=([,;|\t :])"?[,; \t]*(?:\n|$)/i.exec(text) ?? [];
  if (declaration) return { rows: rowsOf(text.slice(declaration.length), declared), separator: declared };

  const separator = findSeparator(text);
  if (separator === "," && isOneColumn(text)) return { rows: rowsOf(text, "\t") };
  const rows = rowsOf(text, separator);
  if (separator === ",") requireWholeNumbers(rows);
  return { rows, separator };
}
