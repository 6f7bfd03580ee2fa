/** Settles what a column of text dates leaves open: the century, and whether the day or the month comes first. */
import { InputError } from "../../engine/errors";
import { tabulate } from "../../engine/numeric/arrays";
import { quoted } from "../cells/cell";
import { type Dates, isMonotonic, medianOf, serialOf, stepsOf, unitOfSerials } from "./calendar";
import type { DateText } from "./date-text";
import type { Strip } from "./strips";

export type DayOrder = "dmy" | "mdy";

/** Per row: a parsed text, a serial number, or nothing. */
export type DateEntries = readonly (DateText | number | undefined)[];

const LATEST_SHORT_YEAR = 2049;

/** Two-digit years are read as one unbroken stretch, which starts after the widest gap among them. */
function fullYears(texts: readonly DateText[]): (year: number) => number {
  const short = [...new Set(texts.map(({ year }) => year))]
    .filter((year) => year < 100)
    .sort((first, second) => first - second);
  const gapBefore = (index: number) => (short[index] - (short.at(index - 1) ?? 0) + 100) % 100;
  const start = short[short.reduce((widest, _, index) => (gapBefore(index) > gapBefore(widest) ? index : widest), 0)];
  const since = (year: number) => (year - start + 100) % 100;
  const first = 2000 + start + Math.max(...short.map(since)) > LATEST_SHORT_YEAR ? 1900 + start : 2000 + start;
  return (year) => (year < 100 ? first + since(year) : year);
}

/** How far the longest step is out of line with the usual one. */
function unevenness(keys: Float64Array): number {
  const steps = stepsOf(keys).map(Math.abs);
  return steps.reduce((longest, step) => Math.max(longest, step), 0) / medianOf(steps);
}

function chooseOrder(keys: Record<DayOrder, Float64Array>, dotted: boolean): DayOrder | undefined {
  if (dotted) return "dmy";
  const orderly = (["dmy", "mdy"] as const).filter((order) => isMonotonic(keys[order]));
  // With both in order the rows sort alike, so only the labels are at stake.
  return orderly.length === 2 ? (unevenness(keys.mdy) < unevenness(keys.dmy) ? "mdy" : "dmy") : orderly[0];
}

export function settleTextDates(strip: Strip, entries: DateEntries, asked: DayOrder | undefined): Dates {
  const texts = entries.filter((entry) => typeof entry === "object");
  const yearOf = fullYears(texts);
  const inQuarters = texts.every(({ unit, month }) => unit === "quarter" || (unit === "period" && month <= 4));
  const keysIf = (order: DayOrder) =>
    tabulate(entries.length, (row) => {
      const entry = entries[row];
      if (typeof entry !== "object") return entry ?? NaN;
      const [month, day] = entry.separator && order === "dmy" ? [entry.day, entry.month] : [entry.month, entry.day];
      return (
        serialOf(yearOf(entry.year), entry.unit === "period" && inQuarters ? 3 * month - 2 : month, day) + entry.time
      );
    });
  const firstBad = (keys: Float64Array) =>
    entries.findIndex((entry, row) => entry !== undefined && Number.isNaN(keys[row]));
  const describe = (row: number) => `${quoted(strip.cells[row])} in ${strip.place(row)}`;

  const open = entries.findIndex((entry) => typeof entry === "object" && entry.separator);
  const mdy = keysIf("mdy");
  const keys = { mdy, dmy: open < 0 ? mdy : keysIf("dmy") };
  const candidates: DayOrder[] = asked ? [asked] : open < 0 ? ["mdy"] : ["dmy", "mdy"];
  const valid = candidates.filter((order) => firstBad(keys[order]) < 0);
  if (valid.length === 0) {
    const bad = Math.max(...candidates.map((order) => firstBad(keys[order])));
    throw new InputError(`${describe(bad)} is not a real date, or is not written like the other dates. Correct it.`);
  }
  const order =
    valid.length === 1
      ? valid[0]
      : chooseOrder(
          keys,
          texts.every(({ separator }) => separator === "."),
        );
  if (!order) {
    throw new InputError(
      `The dates are ambiguous: ${describe(open)} can be read with the day or the month first. Add date_format=dmy or mdy.`,
    );
  }
  // Excel converts the dates that fit its own order and leaves the rest as text, swapping day and month as it goes.
  const converted = entries.findIndex((entry) => typeof entry === "number");
  if (open >= 0 && converted >= 0 && !isMonotonic(keys[order])) {
    throw new InputError(
      `The dates mix text (${describe(open)}) with real dates (${strip.place(converted)}) and are out of order, ` +
        "so Excel has probably swapped day and month in some. Import them again, or leave the dates out.",
    );
  }
  return { keys: keys[order], unit: inQuarters ? "quarter" : unitOfSerials(keys[order]) };
}
