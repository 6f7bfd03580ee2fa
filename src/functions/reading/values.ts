/** Turns the cells of one series into numbers, settling the decimal mark for the column as a whole. */
import { InputError } from "../../engine/errors";
import { quoted } from "../cells/cell";
import { medianOf } from "./calendar";
import type { MarkedStrip } from "./marks";
import { DECIMAL_MARKS, type DecimalMark, readNumber, type Readings } from "./numbers";

interface TextNumber extends Readings {
  readonly row: number;
}

/** Squares of anything beyond these leave the range of a double. */
const SIZES = { least: 1e-100, most: 1e100 };

/** The two readings of "1,234" are a thousand apart, so a majority of plain values shows which is meant. */
function markBySize(open: readonly TextNumber[], plain: Float64Array): DecimalMark | undefined {
  if (plain.length <= open.length) return undefined;
  const usual = medianOf(plain.map(Math.abs));
  const sizeUnder = (mark: DecimalMark) => medianOf(Float64Array.from(open, (text) => Math.abs(text[mark])));
  return DECIMAL_MARKS.find((mark) => Math.abs(Math.log10(sizeUnder(mark) / usual)) < 1);
}

function decimalMarkOf(
  strip: MarkedStrip,
  name: string,
  texts: readonly TextNumber[],
  values: Float64Array,
  asked: DecimalMark | undefined,
  warnings: string[],
) {
  const describe = ({ row }: TextNumber) => `${quoted(strip.cells[row])} in ${strip.place(row)}`;
  const [againstPoint, againstComma] = DECIMAL_MARKS.map((mark) => texts.find((text) => Number.isNaN(text[mark])));
  if (againstPoint && againstComma) {
    throw new InputError(
      `${name} mixes decimal commas (${describe(againstPoint)}) with decimal points (${describe(againstComma)}). Write them all one way.`,
    );
  }
  if (againstPoint ?? againstComma) return againstPoint ? "comma" : "point";
  const open = texts.filter(({ point, comma }) => point !== comma);
  if (open.length === 0) return "point";
  if (asked) return asked;
  const mark = markBySize(
    open,
    values.filter((value) => !Number.isNaN(value)),
  );
  if (mark) {
    const other = mark === "point" ? "comma" : "point";
    warnings.push(
      `${describe(open[0])} is read as ${open[0][mark]}, which fits the rest of ${name}. If that is wrong, add decimal=${other}.`,
    );
    return mark;
  }
  throw new InputError(
    `${name} is ambiguous: ${describe(open[0])} can be read both ways, as ${open[0].point} or as ${open[0].comma}. Add decimal=point or comma.`,
  );
}

function textWarnings(strip: MarkedStrip, name: string, texts: readonly TextNumber[], values: Float64Array): string[] {
  const firstRow = values.findIndex((value) => !Number.isNaN(value));
  if (texts.length === 1 && texts[0].row === firstRow && !strip.marks.slice(0, firstRow).includes("text")) {
    return [
      `${quoted(strip.cells[firstRow])} in ${strip.place(firstRow)} is read as a number. If it is a header, add header=yes.`,
    ];
  }
  const [inPercent, bare] = [true, false].map((percent) =>
    texts.find(({ row }) => values[row] !== 0 && /[%％٪]/.test(String(strip.cells[row])) === percent),
  );
  if (!inPercent || !bare) return [];
  return [
    `${name} has a percent sign in ${strip.place(inPercent.row)} but none in ${strip.place(bare.row)}. Check that both are on one scale.`,
  ];
}

/** NaN where a row has no number. */
export function readValues(
  strip: MarkedStrip,
  name: string,
  start: number,
  asked: DecimalMark | undefined,
  warnings: string[],
) {
  const values = new Float64Array(strip.cells.length).fill(NaN);
  const texts: TextNumber[] = [];
  for (let row = start; row < values.length; row++) {
    if (strip.marks[row] !== "value") continue;
    const cell = strip.cells[row];
    const readings = typeof cell === "string" ? readNumber(cell) : undefined;
    if (readings) texts.push({ point: readings.point, comma: readings.comma, row });
    if (!readings || readings.point === readings.comma) values[row] = readings?.point ?? Number(cell);
  }
  if (texts.length > 0) {
    const mark = decimalMarkOf(strip, name, texts, values, asked, warnings);
    for (const text of texts) values[text.row] = text[mark];
    warnings.push(...textWarnings(strip, name, texts, values));
  }
  let largestRow = -1;
  for (let row = start, size = 0; row < values.length; row++) {
    if (!(Math.abs(values[row]) > size)) continue;
    size = Math.abs(values[row]);
    largestRow = row;
  }
  const size = Math.abs(values[largestRow]);
  if (size > SIZES.most || size < SIZES.least) {
    throw new InputError(
      `${name} is too ${size > 1 ? "large" : "small"} to compute with (${values[largestRow]} in ${strip.place(largestRow)}). Change its units.`,
    );
  }
  return values;
}
