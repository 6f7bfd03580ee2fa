/**
 * Turns fields into cells. Local number formats and dates stay text for the reader of series, which decides column by
 * column. Only what a column cannot tell about itself ("1.234" throughout) is settled here, from the rest of the file.
 */
import type { Cell } from "../../../src/functions/cells/cell";
import { type DecimalMark, readNumber } from "../../../src/functions/reading/numbers";
import { rectangle, requireFits } from "../sheet";
import type { Fields } from "./split";

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const PLAIN_COMMA = /^-?\d+,(?:\d{1,2}|\d{4,})$/;
const MAYBE_THOUSANDS = /^[-+]?[1-9]\d{0,2}\.\d{3}$/;
const MONTH_YEAR = /^(0?[1-9]|1[0-2])\.(19|20)\d\d$/;
const YEAR_MONTH = /^(19|20)\d\d\.(0?[1-9]|1[0-2])$/;
const ERROR = /^#(N\/A|(DIV\/0|VALUE|REF|NUM|NULL|SPILL|CALC)!|NAME\?)$/i;
/** As Excel writes #N/A in German, the Romance languages, Dutch, Russian and the Nordic languages. */
const NOT_AVAILABLE = /^#(NV|N\/D|N\/B|Н\/Д|I\/T|SAKNAS!|PUUTTUU!)$/i;

/** Which decimal mark a field shows: "12.5" the point, "1.234.567" the comma, "1,234" either, "12" none. */
type Kind = DecimalMark | "either" | "whole" | "text";

function kindOf(field: string): Kind {
  // Nearly every field is plain, and this is many times faster than the full reading.
  if (PLAIN.test(field)) return !field.includes(".") ? "whole" : MAYBE_THOUSANDS.test(field) ? "either" : "point";
  if (PLAIN_COMMA.test(field)) return "comma";
  const readings = readNumber(field);
  if (!readings) return "text";
  if (Number.isNaN(readings.comma)) return "point";
  if (Number.isNaN(readings.point)) return "comma";
  return readings.point === readings.comma ? "whole" : "either";
}

interface Survey {
  readonly counts: Readonly<Record<Kind, number>>;
  /** It holds something like "1,234", whose comma may be a decimal mark. */
  readonly doubtfulCommas: boolean;
  /** It is a column of amounts, so its decimal mark says something about the other columns. */
  readonly isWitness: boolean;
  /** "01.2024" must not become 1.2024, which would sort by month. */
  readonly monthsFirst: boolean;
}

function survey(fields: readonly string[]): Survey {
  const counts = { point: 0, comma: 0, either: 0, whole: 0, text: 0 };
  let [doubtfulCommas, monthsFirst, yearsFirst] = [false, true, true];
  for (const field of fields) {
    const kind = kindOf(field);
    counts[kind]++;
    if (kind === "text") continue;
    doubtfulCommas ||= kind === "either" && field.includes(",");
    monthsFirst &&= MONTH_YEAR.test(field);
    yearsFirst &&= YEAR_MONTH.test(field);
  }
  const isWitness = 2 * counts.text <= fields.length && !monthsFirst && !yearsFirst;
  return { counts, doubtfulCommas, isWitness, monthsFirst };
}

/** The decimal mark of the file as a whole, if it has one. */
function markOfFile(columns: readonly Survey[], separator: string | undefined): DecimalMark | undefined {
  const shows = (mark: DecimalMark) => columns.some(({ counts, isWitness }) => isWitness && counts[mark] > 0);
  if (shows("comma")) return shows("point") ? undefined : "comma";
  if (columns.some(({ counts }) => counts.comma > 0)) return undefined;
  if (shows("point")) return "point";
  // Semicolons are the separator of countries that write decimal commas.
  return separator === ";" || columns.some(({ doubtfulCommas }) => doubtfulCommas) ? undefined : "point";
}

/** The mark by which a column's numbers are converted. Undefined leaves the whole column as text. */
function markOfColumn({ counts, monthsFirst }: Survey, fileMark: DecimalMark | undefined): DecimalMark | undefined {
  if (counts.comma > 0 || monthsFirst) return undefined;
  if (counts.point > 0) return fileMark === "point" ? "point" : undefined;
  return counts.either > 0 ? fileMark : "point";
}

function toValue(field: string, mark: DecimalMark | undefined): Cell {
  if (field === "") return null;
  if (mark === "point" && PLAIN.test(field)) return Number.isFinite(Number(field)) ? Number(field) : field;
  if (mark && (PLAIN.test(field) || (/[.,]\d{3}/.test(field) && kindOf(field) === "either"))) {
    return readNumber(field)?.[mark] ?? field;
  }
  if (ERROR.test(field)) return { code: field.toUpperCase() };
  if (NOT_AVAILABLE.test(field)) return { code: "#N/A" };
  return /^(TRUE|FALSE)$/.test(field) ? field === "TRUE" : field;
}

export function toValues({ rows, separator }: Fields): Cell[][] {
  const filled: string[][] = [];
  let height = 0;
  rows.forEach((row, index) =>
    row.forEach((field, column) => {
      if (field.trim() === "") return;
      (filled[column] ??= []).push(field.trim());
      height = index + 1;
    }),
  );
  requireFits(height, filled.length);
  const columns = Array.from(filled, (fields = []) => survey(fields));
  const fileMark = markOfFile(columns, separator);
  const marks = columns.map((column) => markOfColumn(column, fileMark));
  const values = rows.map((row) => row.map((field, column) => toValue(field.trim(), marks[column])));
  return rectangle(values, height, filled.length);
}
