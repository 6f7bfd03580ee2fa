/** From ranges to named columns of numbers on shared rows, still with their gaps and in the sheet's order. */
import { InputError } from "../../engine/errors";
import { counted } from "../../engine/words";
import { type Cell, quoted } from "../cells/cell";
import type { Ranges } from "../declaration/declaration";
import { align, type Aligned } from "./alignment";
import type { Dates } from "./calendar";
import { type Cut, tooManyColumns } from "./cuts";
import { dateGroups } from "./date-columns";
import { readDates } from "./dates";
import { frame } from "./frame";
import { type Mark, type MarkedStrip, markStrip } from "./marks";
import type { ReadingSettings } from "./reading-settings";
import { pieceOf } from "./strips";
import { clearEdgeZeros, zeroWarning } from "./unchecked-zeros";
import { readValues } from "./values";

interface Located {
  cellAt(row: number): Cell;
  markAt(row: number): Mark;
  place(row: number): string;
}

export interface DataColumn extends Located {
  readonly argument: string;
  readonly name: string;
  /** NaN where there is no number. */
  readonly values: Float64Array;
}

export type DateColumn = Dates & Located;

export interface Columns {
  readonly series: readonly DataColumn[];
  readonly dates?: DateColumn;
  /** The first range of series, with which outputs per row line up. */
  readonly lead: Aligned;
}

const MOST_DATE_COLUMNS = 3;

function locate({ shift }: Aligned, strip: MarkedStrip): Located {
  return {
    cellAt: (row) => strip.cells[row - shift] ?? null,
    markAt: (row) => strip.marks[row - shift] ?? "empty",
    place: (row) => strip.place(row - shift),
  };
}

function onSharedRows(values: Float64Array, { shift }: Aligned, rows: number): Float64Array {
  if (values.length === rows) return values;
  const shared = new Float64Array(rows).fill(NaN);
  shared.set(values, shift);
  return shared;
}

/** Several ranges may each bring their own dates. They must then tell the same story. */
function agreedDates([first, ...others]: readonly DateColumn[], series: readonly DataColumn[]): DateColumn | undefined {
  for (const other of others.filter(({ unit }) => (unit === "number") === (first.unit === "number"))) {
    const differs = (key: number, row: number) =>
      Math.abs(key - other.keys[row]) > 1e-6 && series.some(({ values }) => !Number.isNaN(values[row]));
    const row = first.keys.findIndex(differs);
    if (row >= 0) {
      throw new InputError(
        `The dates differ: ${first.place(row)} has ${quoted(first.cellAt(row))} but ${other.place(row)} has ${quoted(other.cellAt(row))}. ` +
          "Line the series up on one column of dates, with XLOOKUP for example.",
      );
    }
  }
  return first;
}

function requireNumbers(strip: MarkedStrip, name: string, start: number): void {
  if (strip.marks.includes("value", start)) return;
  const row = strip.marks.lastIndexOf("text");
  const holds =
    row >= start && row > 0 ? `text, such as ${quoted(strip.cells[row])} in ${strip.place(row)}` : "no numbers";
  throw new InputError(
    `${name} holds ${holds}. Select only columns of numbers; if each series runs along a row, add orientation=rows.`,
  );
}

function uniqueName(name: string, taken: readonly { name: string }[]): string {
  let candidate = name;
  for (let copy = 2; taken.some((other) => other.name === candidate); copy++) candidate = `${name} (${copy})`;
  return candidate;
}

function requireCounts(ranges: Ranges, series: readonly DataColumn[]): void {
  for (const [argument, range] of Object.entries(ranges)) {
    if (range.type !== "series") continue;
    const count = series.filter((column) => column.argument === argument).length;
    if (count > range.most) throw tooManyColumns(argument, count, range.most, series[0].values.length);
    if (count === 0 && range.fewest > 0)
      throw new InputError(`${argument} holds no numbers to analyse: it is empty, or only dates.`);
    if (count < range.fewest) {
      throw new InputError(
        `${argument} needs at least ${counted(range.fewest, "column")} of numbers, and has ${count}. Select the series side by side.`,
      );
    }
  }
}

export function readColumns(
  ranges: Ranges,
  cuts: readonly Cut[],
  settings: ReadingSettings,
  warnings: string[],
): Columns {
  const isDates = ({ argument }: { argument: string }) => ranges[argument].type === "dates";
  const marked = cuts.map(pieceOf).map((piece) => {
    if (piece.strips.length === 0) throw new InputError(`${piece.argument} is empty. Check the range.`);
    return { ...piece, strips: piece.strips.map((strip) => markStrip(strip, isDates(piece))) };
  });
  warnings.push(...clearEdgeZeros(marked));
  const framed = marked.map((piece) => frame(piece, settings.header));
  for (const piece of framed.filter(({ start, end }) => start === end)) {
    const [strip] = piece.strips;
    if (!isDates(piece)) requireNumbers(strip, piece.argument, 0);
    const row = Math.max(strip.marks.lastIndexOf("text"), 0);
    throw new InputError(
      `${piece.argument} holds no dates that can be read (${quoted(strip.cells[row])} in ${strip.place(row)}). Use real dates, or text such as 2020-01-31 or 2020Q1.`,
    );
  }
  const pieces = align(framed, warnings);
  const rows = Math.max(...pieces.map(({ strips, shift }) => strips[0].cells.length + shift));

  const series: DataColumn[] = [];
  const dates: DateColumn[] = [];
  const unchecked: { name: string; strip: MarkedStrip }[] = [];
  for (const piece of pieces) {
    const { argument, strips, headers, start } = piece;
    const groups =
      isDates(piece) && strips.length === 1
        ? [[0]]
        : strips.length > 1 || strips[0].hasDateText
          ? dateGroups(piece)
          : [];
    if (isDates(piece) && (groups[0]?.length !== strips.length || strips.length > MOST_DATE_COLUMNS)) {
      throw new InputError(
        `${argument} must be one column, or a year beside its quarter or month, or a date beside its time.`,
      );
    }
    // Of a year, a month and a date in one range, the one with the finest steps orders the rows.
    const found = groups.map((group) => ({
      strip: strips[group[0]],
      ...readDates(
        group.map((index) => strips[index]),
        start,
        settings.date_format,
      ),
    }));
    const [finest] = found.sort((first, second) => new Set(second.keys).size - new Set(first.keys).size);
    if (finest) {
      dates[isDates(piece) ? "unshift" : "push"]({
        unit: finest.unit,
        keys: onSharedRows(finest.keys, piece, rows),
        ...locate(piece, finest.strip),
      });
    }
    strips.forEach((strip, index) => {
      if (groups.flat().includes(index)) return;
      const name = uniqueName(headers[index] ?? strip.fallbackName, series);
      requireNumbers(strip, name, start);
      const values = onSharedRows(readValues(strip, name, start, settings.decimal, warnings), piece, rows);
      series.push({ argument, name, values, ...locate(piece, strip) });
      if (!piece.zerosChecked) unchecked.push({ name, strip });
    });
  }
  requireCounts(ranges, series);
  warnings.push(...zeroWarning(unchecked));
  return { series, dates: agreedDates(dates, series), lead: pieces.filter((piece) => !isDates(piece))[0] };
}

/** How many of the series have a number in each row. */
export function numbersPerRow(series: readonly DataColumn[]): Uint16Array {
  const counts = new Uint16Array(series[0].values.length);
  for (const { values } of series) {
    for (let row = 0; row < counts.length; row++) if (!Number.isNaN(values[row])) counts[row]++;
  }
  return counts;
}
