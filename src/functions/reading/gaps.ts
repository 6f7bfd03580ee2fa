/** Cuts the series to the span that they share, and deals with the gaps inside it. */
import { InputError } from "../../engine/errors";
import { runsWhere } from "../../engine/numeric/arrays";
import { counted, listOf } from "../../engine/words";
import { isBlank, quoted } from "../cells/cell";
import { type DataColumn, numbersPerRow } from "./columns";
import type { ReadingSettings } from "./reading-settings";

export interface Complete {
  /** The shared rows that remain, oldest first, and each series' values in them. */
  readonly rows: readonly number[];
  readonly values: readonly Float64Array[];
}

type Missing = ReadingSettings["missing"];

const lacks = (column: DataColumn, row: number) => Number.isNaN(column.values[row]);

function commonSpan(series: readonly DataColumn[], rows: readonly number[], warnings: string[]): readonly number[] {
  const isComplete = (row: number) => series.every((column) => !lacks(column, row));
  const first = rows.findIndex(isComplete);
  if (first < 0)
    throw new InputError(
      "There is no row in which every series has a value. Check that the ranges cover the same period.",
    );
  let last = rows.length - 1;
  while (!isComplete(rows[last])) last--;
  const trimmed = (count: number, row: number, side: string) => {
    const names = listOf(series.filter((column) => lacks(column, row)).map(({ name }) => name));
    return count > 0 ? [`${counted(count, "row")} at the ${side} (no value for ${names})`] : [];
  };
  const cuts = [...trimmed(first, rows[first - 1], "start"), ...trimmed(rows.length - 1 - last, rows[last + 1], "end")];
  if (cuts.length > 0) warnings.push(`Only the span that all the series share is used. Left out: ${listOf(cuts)}.`);
  return cuts.length > 0 ? rows.slice(first, last + 1) : rows;
}

function refuseText(series: readonly DataColumn[], rows: readonly number[]): void {
  for (const row of rows) {
    const column = series.find((candidate) => candidate.markAt(row) === "text");
    if (!column) continue;
    throw new InputError(
      `${column.name} has the text ${quoted(column.cellAt(row))} in ${column.place(row)}, which is not a number. Correct the cell, or empty it if the value is missing.`,
    );
  }
}

function gapError(series: readonly DataColumn[], gapRows: readonly number[]): InputError {
  const [row] = gapRows;
  const [column] = series.filter((candidate) => lacks(candidate, row));
  const cell = column.cellAt(row);
  const others = gapRows.length > 1 ? `, the first of ${counted(gapRows.length, "row")} with a gap` : "";
  return new InputError(
    `${column.name} has a gap (a missing value) at ${column.place(row)}${isBlank(cell) ? "" : `, which shows ${quoted(cell)}`}${others}. ` +
      "Fill it in, or add the option missing=drop, previous or interpolate.",
  );
}

function fill(values: Float64Array, missing: Missing): Float64Array {
  for (const { first, last } of runsWhere(values.length, (index) => Number.isNaN(values[index]))) {
    const slope = missing === "interpolate" ? (values[last + 1] - values[first - 1]) / (last - first + 2) : 0;
    for (let index = first; index <= last; index++) values[index] = values[first - 1] + slope * (index - first + 1);
  }
  return values;
}

const REMEDY_NOTES = {
  drop: "dropped, so the rows on either side are treated as neighbours.",
  previous: "filled with the previous value. A stale value can make other series seem to lead this one.",
  interpolate: "filled by interpolation. That uses the next value, which can fake a lead.",
};

/** How many rows of the sheet lie within the span and are not among the ordered ones. */
function rowsSkipped(span: readonly number[], ordered: readonly number[]): number {
  let [top, bottom] = [span[0], span[0]];
  for (let index = 1; index < span.length; index++) {
    if (span[index] < top) top = span[index];
    if (span[index] > bottom) bottom = span[index];
  }
  let skipped = bottom - top + 1;
  for (let index = 0; index < ordered.length; index++) if (ordered[index] >= top && ordered[index] <= bottom) skipped--;
  return skipped;
}

export function completeRows(
  series: readonly DataColumn[],
  ordered: readonly number[],
  missing: Missing,
  warnings: string[],
): Complete {
  const span = commonSpan(series, ordered, warnings);
  const skipped = rowsSkipped(span, ordered);
  if (skipped > 0)
    warnings.push(
      `${counted(skipped, "row that is", "rows that are")} empty in every series ${skipped > 1 ? "were" : "was"} skipped.`,
    );

  const numbers = numbersPerRow(series);
  const hasGap = (row: number) => numbers[row] < series.length;
  const gapRows = span.filter(hasGap).sort((first, second) => first - second);
  refuseText(series, gapRows);
  if (gapRows.length > 0) {
    if (missing === "refuse") throw gapError(series, gapRows);
    const [first] = series.filter((column) => lacks(column, gapRows[0]));
    warnings.push(
      `${counted(gapRows.length, "row")} with a gap (first at ${first.place(gapRows[0])}) ${gapRows.length > 1 ? "were" : "was"} ${REMEDY_NOTES[missing]}`,
    );
  }
  const rows = missing === "drop" ? span.filter((row) => !hasGap(row)) : span;
  const valuesOf = (column: DataColumn) => {
    const values = new Float64Array(rows.length);
    for (let index = 0; index < rows.length; index++) values[index] = column.values[rows[index]];
    return gapRows.length > 0 ? fill(values, missing) : values;
  };
  return { rows, values: series.map(valuesOf) };
}
