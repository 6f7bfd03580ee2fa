/** Finds the dates among the columns of a range, so that they order the rows and are never analysed. */
import type { Cell } from "../cells/cell";
import { isMonotonic, medianOf, stepsOf } from "./calendar";
import { numericDates, periodNumber, plainNumber, timeOfDay, YEARS } from "./dates";
import type { Framed } from "./frame";
import type { MarkedStrip } from "./marks";

const DATE_HEADER = /(^|[^\p{L}])(dates?|datum|fecha|datetime|timestamp|日期|日付|التاريخ)($|[^\p{L}])/iu;
const YEAR_HEADER = /^(years?|yr|fy|jahr|année|annee|año|ano|anno|年)$/i;
const TIME_HEADER = /^(t|time|periods?|months?|quarters?|qtr|weeks?|days?|obs|observations?|index|row|id|no\.?|#)$/i;
const PERIOD_HEADER = /^(q|qtr|quarters?|quartal|trimestre|m|months?|monat|mois|mes|period|d|days?|tag|jour)$/i;
const FEWEST_TO_JUDGE = 8;
/** The shortest and longest usual step in days: daily, weekly, monthly, quarterly, yearly. */
const RHYTHMS = [
  [1, 1],
  [7, 7],
  [28, 33],
  [88, 94],
  [362, 368],
];

function bodyOf(strip: MarkedStrip, start: number, read: (cell: Cell) => number): Float64Array {
  const values = new Float64Array(strip.cells.length);
  let count = 0;
  for (let row = start; row < values.length; row++) {
    if (strip.marks[row] === "value" || strip.marks[row] === "text") values[count++] = read(strip.cells[row]);
  }
  return values.subarray(0, count);
}

const known = (values: Float64Array) => values.filter((value) => !Number.isNaN(value));

/** Whether numbers with no telling header are spaced as only years or calendar dates are. */
function hasCalendarRhythm(values: Float64Array): boolean {
  if (values.length < FEWEST_TO_JUDGE || !values.every((value) => value >= YEARS.least)) return false;
  const { keys, unit } = numericDates(values);
  const steps = stepsOf(keys.slice().sort());
  const share = (holds: (step: number) => boolean) => steps.filter(holds).length / steps.length;
  if (unit === "number") {
    const usual = medianOf(steps);
    const even = share((step) => Math.abs(step - usual) <= 0.02 * usual) > 0.9;
    return values.every((value) => value >= 1700 && value < 2110) && usual > 0 && usual <= 1 && even;
  }
  // Whole-number prices also lie a unit apart once sorted, but they repeat.
  const repeats = share((step) => step === 0) > (isMonotonic(keys) ? 0.05 : 0.005);
  const inRhythm = RHYTHMS.some(([least, most]) => share((step) => step >= least && step <= most) > 0.7);
  return values.every(Number.isInteger) && !repeats && inRhythm;
}

function isYears(values: Float64Array): boolean {
  return values.every((value) => Number.isInteger(value) && value >= YEARS.least && value < YEARS.most);
}

/** Settles most columns of data at their first cell. */
function isPlainlyData({ cells, hasDateText }: MarkedStrip, header: string, start: number): boolean {
  if (hasDateText || [DATE_HEADER, YEAR_HEADER, TIME_HEADER].some((telling) => telling.test(header))) return false;
  return cells.some((cell, row) => row >= start && typeof cell === "number" && cell !== 0 && cell < YEARS.least);
}

function isDateStrip(strip: MarkedStrip, header: string, start: number): boolean {
  if (strip.hasDateText) return true;
  const values = known(bodyOf(strip, start, plainNumber)).filter((value) => value !== 0);
  if (values.length < 2) return false;
  if (DATE_HEADER.test(header) && (numericDates(values).unit !== "number" || isMonotonic(values))) return true;
  if (YEAR_HEADER.test(header) && isYears(values)) return true;
  const steps = stepsOf(values);
  // "index" may head a price index, which rises too, but not in equal steps.
  const counts = steps.filter((step) => Math.abs(step / steps[0] - 1) < 0.02).length > 0.7 * steps.length;
  if ((TIME_HEADER.test(header) || YEAR_HEADER.test(header)) && isMonotonic(values) && counts) return true;
  return hasCalendarRhythm(values);
}

function isMostly(values: Float64Array, holds: (value: number) => boolean): boolean {
  return values.length > 0 && values.filter(holds).length > 0.9 * values.length;
}

/** How many strips from `first` on make up one date: a year and its period and day, or a date and its time. */
function widthOfDate({ strips, headers, start }: Framed, first: number): number {
  if (isPlainlyData(strips[first], headers[first] ?? "", start)) return 0;
  const isPeriod = (index: number, most: number) => {
    if (index >= strips.length) return false;
    const periods = bodyOf(strips[index], start, periodNumber);
    const cycles = isMostly(stepsOf(periods).map(Math.abs), (step) => step === 1 || step === 3 || step === 11);
    const inRange = isMostly(periods, (period) => Number.isInteger(period) && period >= 1 && period <= most);
    return inRange && (PERIOD_HEADER.test(headers[index] ?? "") || (cycles && most === 12));
  };
  if (
    isPeriod(first + 1, 12) &&
    !strips[first].hasDateText &&
    isYears(known(bodyOf(strips[first], start, plainNumber)))
  ) {
    return isPeriod(first + 2, 31) ? 3 : 2;
  }
  if (!isDateStrip(strips[first], headers[first] ?? "", start)) return 0;
  const next = strips[first + 1];
  const isClock = next && (/^time/i.test(headers[first + 1] ?? "") || next.marks.lastIndexOf("value") < start);
  return isClock && isMostly(bodyOf(next, start, timeOfDay), (time) => time >= 0) ? 2 : 1;
}

/** Each group is the positions of the strips that make up one date. */
export function dateGroups(piece: Framed): number[][] {
  const groups: number[][] = [];
  for (let first = 0; first < piece.strips.length; first++) {
    const width = widthOfDate(piece, first);
    if (width === 0) continue;
    groups.push([first, first + 1, first + 2].slice(0, width));
    first += width - 1;
  }
  return groups;
}
