/** Excel's serial numbers (the 1900 system, carried on backwards), and how dates are shown. */
import type { Value } from "../report/report";

/** With "number" the keys are years or counters and stand for themselves. With the others they are serial numbers. */
export type DateUnit = "number" | "quarter" | "month" | "day" | "time";

/** A key per row that sorts by time; NaN where the row has no date. */
export interface Dates {
  readonly keys: Float64Array;
  readonly unit: DateUnit;
}

const DAY_MS = 86_400_000;
const UNIX_EPOCH = 25_569;
/** Excel takes 1900 for a leap year, so its earlier serial numbers are a day off, and it has none before 1900. */
const FIRST_TRUE_SERIAL = 61;

/** NaN if there is no such day. */
export function serialOf(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() / DAY_MS + UNIX_EPOCH : NaN;
}

export function dateOf(serial: number): Date {
  return new Date(1000 * Math.round(((serial - UNIX_EPOCH) * DAY_MS) / 1000));
}

const twoDigits = (number: number) => (number < 10 ? `0${number}` : number);

export function dateLabel(key: number, unit: DateUnit): string {
  if (unit === "number") return String(Number(key.toFixed(Number.isInteger(key) ? 0 : 3)));
  const date = dateOf(key);
  const month = `${date.getUTCFullYear()}-${twoDigits(date.getUTCMonth() + 1)}`;
  if (unit === "quarter") return `${date.getUTCFullYear()}Q${Math.floor(date.getUTCMonth() / 3) + 1}`;
  if (unit === "time") return date.toISOString().slice(0, 19).replace("T", " ").replace(/:00$/, "");
  return unit === "month" ? month : `${month}-${twoDigits(date.getUTCDate())}`;
}

const NUMBER_FORMATS = { quarter: "yyyy-mm", month: "yyyy-mm", day: "yyyy-mm-dd", time: "yyyy-mm-dd hh:mm" };

export function dateValue(key: number, unit: DateUnit): Value {
  if (unit === "number") return key;
  const label = dateLabel(key, unit);
  return key < FIRST_TRUE_SERIAL ? label : { label, serial: key, numberFormat: NUMBER_FORMATS[unit] };
}

/** The differences between neighbours, passing over NaN. */
export function stepsOf(keys: ArrayLike<number>): Float64Array {
  const steps = new Float64Array(keys.length);
  let [count, before] = [0, NaN];
  for (let row = 0; row < keys.length; row++) {
    if (Number.isNaN(keys[row])) continue;
    if (!Number.isNaN(before)) steps[count++] = keys[row] - before;
    before = keys[row];
  }
  return steps.subarray(0, count);
}

export function isMonotonic(keys: ArrayLike<number>): boolean {
  const steps = stepsOf(keys);
  return steps.every((step) => step >= 0) || steps.every((step) => step <= 0);
}

export function medianOf(values: Float64Array): number {
  return values.slice().sort()[values.length >> 1];
}

/** The coarsest unit that tells some serial numbers apart. */
export function unitOfSerials(keys: Float64Array): DateUnit {
  const steps = stepsOf(keys.slice().sort());
  if (steps.some((step) => step > 0 && step < 0.9)) return "time";
  return steps.length > 0 && steps.every((step) => step === 0 || step >= 26) ? "month" : "day";
}
