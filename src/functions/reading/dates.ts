/** From one to three strips (a date; a date and a time; a year, a month or quarter, and a day) to sortable keys. */
import { InputError } from "../../engine/errors";
import { tabulate } from "../../engine/numeric/arrays";
import { type Cell, quoted } from "../cells/cell";
import { type Dates, serialOf, unitOfSerials } from "./calendar";
import { monthNamed, readDateText, splitTime } from "./date-text";
import { type DayOrder, settleTextDates } from "./local-dates";
import type { MarkedStrip } from "./marks";
import { plainText, readNumber } from "./numbers";

export const YEARS = { least: 1000, most: 2300 };
const LAST_SERIAL = 150_000;

export function plainNumber(cell: Cell): number {
  if (typeof cell !== "string") return typeof cell === "number" ? cell : NaN;
  const { point = NaN, comma = NaN } = readNumber(cell) ?? {};
  return Number.isNaN(point) ? comma : point;
}

/** 19590131, 195901 and 19591, which are spelled with digits but are no quantities. */
const PACKED = [
  {
    unit: "day",
    size: 10_000,
    serial: (year: number, rest: number) => serialOf(year, Math.floor(rest / 100), rest % 100),
  },
  { unit: "month", size: 100, serial: (year: number, rest: number) => serialOf(year, rest, 1) },
  { unit: "quarter", size: 10, serial: (year: number, rest: number) => serialOf(year, 3 * rest - 2, 1) },
] as const;

export function numericDates(numbers: Float64Array): Dates {
  const known = numbers.filter((value) => !Number.isNaN(value));
  const within = (least: number, most: number) => known.every((value) => value >= least && value < most);
  for (const { unit, size, serial } of PACKED) {
    const unpack = (value: number) => serial(Math.floor(value / size), value % size);
    if (known.length > 4 && within(1700 * size, YEARS.most * size) && !known.map(unpack).some(Number.isNaN)) {
      const keys = numbers.map(unpack);
      return { keys, unit: unit === "day" ? unitOfSerials(keys) : unit };
    }
  }
  const serials = within(YEARS.most, LAST_SERIAL) || (within(60, LAST_SERIAL) && unitOfSerials(known) === "month");
  return { keys: numbers, unit: serials ? unitOfSerials(numbers) : "number" };
}

function readOneStrip(strip: MarkedStrip, start: number, order: DayOrder | undefined): Dates {
  const entries = strip.cells.map((cell, row) => {
    if (row < start || strip.marks[row] !== "value") return undefined;
    return (typeof cell === "string" ? readDateText(cell) : undefined) ?? plainNumber(cell);
  });
  const hasText = entries.some((entry) => typeof entry === "object");
  // Beside real dates or years, 0 is a blank; in a counter it is the first period.
  const zeroIsBlank = !entries.some((entry) => typeof entry === "number" && entry !== 0 && entry < YEARS.least);
  const dated = entries.map((entry) => (entry === 0 && zeroIsBlank ? undefined : entry));
  if (!hasText) return numericDates(tabulate(dated.length, (row) => Number(dated[row])));
  const stray = dated.findIndex((entry) => typeof entry === "number" && !(entry > YEARS.most && entry < LAST_SERIAL));
  if (stray >= 0) {
    throw new InputError(
      `${quoted(strip.cells[stray])} in ${strip.place(stray)} is not written like the other dates. Correct it.`,
    );
  }
  return settleTextDates(strip, dated, order);
}

/** A quarter, month or day as 3, "Q3", "M03" or "March". */
export function periodNumber(cell: Cell): number {
  if (typeof cell !== "string") return plainNumber(cell);
  const text = plainText(cell);
  return /^[qm]?\d{1,2}$/i.test(text) ? Number(text.replace(/\D/, "")) : (monthNamed(text) ?? NaN);
}

export function timeOfDay(cell: Cell): number {
  if (typeof cell !== "string") return typeof cell === "number" && cell >= 0 && cell < 1 ? cell : NaN;
  const { rest, time = NaN } = splitTime(plainText(cell).toLowerCase());
  return rest === "" ? time : NaN;
}

export function readDates([first, second, third]: readonly MarkedStrip[], start: number, order?: DayOrder): Dates {
  const dates = readOneStrip(first, start, order);
  if (!second) return dates;
  if (dates.unit !== "number") {
    const keys = dates.keys.map((key, row) => Math.floor(key) + timeOfDay(second.cells[row]));
    return { keys, unit: unitOfSerials(keys) };
  }
  const periods = dates.keys.map((_, row) => (row < start ? NaN : periodNumber(second.cells[row])));
  const inQuarters = !third && !periods.some((period) => period > 4);
  // A year is often written only beside its first period.
  let year = NaN;
  const keys = periods.map((period, row) => {
    if (first.marks[row] !== "empty") year = dates.keys[row];
    return serialOf(year, inQuarters ? 3 * period - 2 : period, third ? periodNumber(third.cells[row]) : 1);
  });
  return { keys, unit: inQuarters ? "quarter" : unitOfSerials(keys) };
}
