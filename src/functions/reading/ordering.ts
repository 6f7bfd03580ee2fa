/** Picks the rows that hold data and puts them oldest first. */
import { InputError } from "../../engine/errors";
import { indexOfLargest } from "../../engine/numeric/arrays";
import { counted } from "../../engine/words";
import { quoted } from "../cells/cell";
import { dateLabel, medianOf, stepsOf } from "./calendar";
import { type Columns, type DataColumn, type DateColumn, numbersPerRow } from "./columns";

function isEmptyThroughout(series: readonly DataColumn[], row: number): boolean {
  return series.every((column) => column.markAt(row) === "empty");
}

/** Rows in which some series has a number, or something else that must not be passed over. */
function filledRows(series: readonly DataColumn[]): number[] {
  const numbers = numbersPerRow(series);
  const rows = new Array<number>(numbers.length);
  let [count, throughLastNumber] = [0, 0];
  for (let row = 0; row < numbers.length; row++) {
    if (numbers[row] === 0 && (count === 0 || isEmptyThroughout(series, row))) continue;
    rows[count++] = row;
    if (numbers[row] > 0) throughLastNumber = count;
  }
  rows.length = throughLastNumber;
  return rows;
}

/** Whether the last row is the sum or the mean of the others, in every series. */
function endsInTotal(series: readonly DataColumn[], rows: readonly number[]): boolean {
  const isTotal = ({ values }: DataColumn) => {
    const last = values[rows[rows.length - 1]];
    let [total, count, least, most] = [0, 0, Infinity, -Infinity];
    for (let index = 0; index < rows.length - 1; index++) {
      const value = values[rows[index]];
      if (Number.isNaN(value)) continue;
      total += value;
      count++;
      if (value < least) least = value;
      if (value > most) most = value;
    }
    const equals = (value: number) => Math.abs(last - value) < 1e-9 * Math.abs(last);
    return most > least && (equals(total) || (!Number.isInteger(last) && equals(total / count)));
  };
  return rows.length > 10 && series.every(isTotal);
}

function datedRows(dates: DateColumn, filled: readonly number[], warnings: string[]): number[] {
  const isDated = (row: number) => !Number.isNaN(dates.keys[row]);
  const dated = filled.filter(isDated);
  const undated = filled.filter((row) => !isDated(row));
  const inner = undated.find((row) => dated.length === 0 || (row > dated[0] && row < dated[dated.length - 1]));
  if (inner !== undefined) {
    const fault =
      dates.cellAt(inner) === null ? "is empty" : `holds ${quoted(dates.cellAt(inner))}, which is not a date`;
    throw new InputError(`${dates.place(inner)} ${fault}, but its row has data. Give that row a date.`);
  }
  if (undated.length > 0) {
    warnings.push(
      `${counted(undated.length, "row")} with no date at the top or bottom (first at ${dates.place(undated[0])}) ${undated.length > 1 ? "are" : "is"} left out.`,
    );
  }
  return dated;
}

function sortByDate(
  dates: DateColumn,
  rows: readonly number[],
  mayRepeat: boolean,
  warnings: string[],
): readonly number[] {
  const { keys, unit } = dates;
  if (rows.every((row, index) => index === 0 || keys[row] > keys[rows[index - 1]])) return rows;
  // Rows that share a time keep their order, which runs backwards if the times do.
  const direction = keys[rows[0]] > keys[rows[rows.length - 1]] ? -1 : 1;
  const sorted = [...rows].sort((first, second) => keys[first] - keys[second] || direction * (first - second));
  const repeat = sorted.findIndex((row, index) => index > 0 && keys[row] === keys[sorted[index - 1]]);
  if (repeat >= 0 && !mayRepeat) {
    const [first, second] = [sorted[repeat - 1], sorted[repeat]];
    throw new InputError(
      `Duplicate date: ${dateLabel(keys[first], unit)} is in both ${dates.place(first)} and ${dates.place(second)}. Keep one row per date.`,
    );
  }
  if (sorted.every((row, index) => row === rows[index])) return rows;
  const reversed = sorted.every((row, index) => row === rows[rows.length - 1 - index]);
  const moved = rows.filter((row, index) => index > 0 && keys[row] < keys[rows[index - 1]])[0];
  warnings.push(
    reversed
      ? "The rows run newest first, so they were sorted by date, oldest first."
      : `The rows are out of order (first at ${dates.place(moved)}), so they were sorted by date. Check that no date is mistyped.`,
  );
  return sorted;
}

export function orderedRows(
  { series, dates }: Columns,
  order: "oldest" | "newest",
  mayRepeat: boolean,
  warnings: string[],
): readonly number[] {
  const rows = filledRows(series);
  if (dates) return sortByDate(dates, datedRows(dates, rows, warnings), mayRepeat, warnings);
  if (endsInTotal(series, rows)) {
    warnings.push(
      `The last row (${series[0].place(rows[rows.length - 1])}) is the total or average of the others, so it is left out.`,
    );
    rows.pop();
  }
  return order === "newest" ? rows.reverse() : rows;
}

/** Lags go by row, so weekends and holidays are no gaps. A stretch that is missing altogether is worth a word. */
export function longGapWarnings({ keys, unit }: DateColumn, rows: readonly number[]): string[] {
  if (unit === "time" || rows.length < 4) return [];
  const steps = stepsOf(rows.map((row) => keys[row]));
  const usual = medianOf(steps);
  const longest = indexOfLargest(steps);
  const isDaily = unit === "day" ? usual < 7 : unit === "number" && !Number.isInteger(usual) && usual < 0.015;
  if (steps[longest] <= usual * (isDaily ? 12 : 1.6)) return [];
  const [from, to] = [longest, longest + 1].map((index) => dateLabel(keys[rows[index]], unit));
  return [`The dates jump from ${from} to ${to}. Lags go by row, so these two are treated as neighbours.`];
}
