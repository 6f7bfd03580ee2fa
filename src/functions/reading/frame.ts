/** Finds where the data of a range start and end, and their headers, among titles, units and notes. */
import { indexOfLargest, indices } from "../../engine/numeric/arrays";
import { type Cell, isBlank, isErrorCell, shortened } from "../cells/cell";
import type { Mark, MarkedStrip } from "./marks";
import type { Piece } from "./strips";

export interface MarkedPiece extends Piece {
  readonly strips: readonly MarkedStrip[];
}

export interface Framed extends MarkedPiece {
  /** The first row below the title and headers, and the row after the last value. */
  readonly start: number;
  readonly end: number;
  readonly headerRow?: number;
  readonly headers: readonly (string | undefined)[];
}

const LONGEST_PREAMBLE = 30;
const MOST_NUMBERS_IN_TITLE = 3;
const LONGEST_NAME = 80;
const UNITS =
  /^([([].*[)\]]|%.*|(in )?(percent|units?|thousands|millions|billions|usd|eur)\b.*|[\d.,]+ ?[a-z*†]{1,2})$/i;
/** A first value that was typed as "about 120" or "<0.5" is no name. */
const ESTIMATE = /^(about|approx\.?|around|ca?\.|circa|est\.?|[~≈<>≤≥]) ?-?[\d.,]+%?$/i;

export function headerText(cell: Cell | undefined): string | undefined {
  if (cell === undefined || isBlank(cell) || isErrorCell(cell)) return undefined;
  return shortened(String(cell).trim().replace(/\s+/g, " "), LONGEST_NAME);
}

/** The first row of data, which is the first with a number unless that is a title's or a header's. */
function startOf({ strips }: MarkedPiece, header: boolean | undefined): number {
  const count = (row: number, mark: Mark) => strips.filter(({ marks }) => marks[row] === mark).length;
  const rows = strips[0].marks.length;
  const firstValueFrom = (from: number) => {
    let row = from;
    while (row < rows && count(row, "value") === 0) row++;
    return row;
  };
  let first = firstValueFrom(0);
  // A title may hold a number or a date. A blank row sets it off from the header.
  for (
    let row = first, numbered = 0;
    row < Math.min(rows, LONGEST_PREAMBLE) && numbered <= MOST_NUMBERS_IN_TITLE;
    row++
  ) {
    const afterBlank = row > 0 && count(row - 1, "empty") === strips.length;
    if (count(row, "value") > 0) numbered++;
    else if (afterBlank && count(row, "text") > 0 && firstValueFrom(row) < Math.min(rows, row + 4))
      first = firstValueFrom(row);
  }
  const nothingAbove = indices(first).every((row) => count(row, "text") === 0);
  const someHeaders = strips.some(
    ({ marks }) => marks[first] === "text" && marks[first - 1] !== "text" && marks[first + 1] === "value",
  );
  return header !== false && (someHeaders || (header && nothingAbove)) ? first + 1 : first;
}

/** The row above the data with the most different names; of equals, the nearest. */
function headerRowOf({ strips }: MarkedPiece, start: number): number | undefined {
  const rows = indices(start).reverse();
  const scores = rows.map((row) => {
    const names = strips.flatMap(({ cells, marks }) =>
      marks[row] === "text" || marks[row] === "value" ? (headerText(cells[row]) ?? []) : [],
    );
    return new Set(names).size - names.filter((name) => UNITS.test(name) || ESTIMATE.test(name)).length / 2;
  });
  const best = indexOfLargest(scores);
  return scores[best] > 0 ? rows[best] : undefined;
}

export function frame(piece: MarkedPiece, header: boolean | undefined): Framed {
  const firstValue = startOf(piece, header);
  const headerRow = header === false ? undefined : headerRowOf(piece, firstValue);
  // Gaps just below the header are rows of the series, which matters when ranges of different heights are paired.
  let start = firstValue;
  const isGap = (row: number) =>
    piece.strips.every(({ marks }) => marks[row] !== "text") && piece.strips.some(({ cells }) => !isBlank(cells[row]));
  while (start > (headerRow ?? -1) + 1 && isGap(start - 1)) start--;
  return {
    ...piece,
    start,
    end: Math.max(start, ...piece.strips.map(({ marks }) => marks.lastIndexOf("value") + 1)),
    headerRow,
    headers: piece.strips.map(({ cells }) => headerText(cells[headerRow ?? -1])),
  };
}
