/** Excel may pass a blank cell as 0. Where the real cells could not be looked at, this limits the harm. */
import { counted } from "../../engine/words";
import type { MarkedPiece } from "./frame";
import type { MarkedStrip } from "./marks";

/** A run of zeros at the end is taken for blanks when chance would produce it less often than this. */
const UNLIKELY = 1e-4;

function lastSolidRow({ cells, marks }: MarkedStrip): number {
  let row = cells.length - 1;
  while (row >= 0 && (marks[row] !== "value" || cells[row] === 0)) row--;
  return row;
}

function clear({ cells, marks }: MarkedStrip, first: number, end: number): void {
  for (let row = first; row < Math.min(end, cells.length); row++) {
    if (cells[row] === 0) [cells[row], marks[row]] = [null, "empty"];
  }
}

/** Empties the zeros above a header, and a last stretch of rows that are zero throughout. Returns warnings. */
export function clearEdgeZeros(pieces: readonly MarkedPiece[]): string[] {
  const strips = pieces.filter(({ zerosChecked }) => !zerosChecked).flatMap((piece) => piece.strips);
  for (const strip of strips) {
    const firstSolid = strip.marks.findIndex((mark, row) => mark === "value" && strip.cells[row] !== 0);
    if (firstSolid > 0) clear(strip, 0, strip.marks.lastIndexOf("text", firstSolid));
  }
  const end = 1 + Math.max(...pieces.flatMap((piece) => piece.strips.map(lastSolidRow)));
  if (strips.length === 0 || end === 0) return [];
  const isZeroRow = (row: number) => strips.every(({ cells }) => cells[row] === 0 || row >= cells.length);
  const trailing = Math.max(...strips.map(({ cells }) => cells.slice(end).filter((cell) => cell === 0).length));
  if (trailing < 2) return [];
  const usualShare = strips[0].cells.filter((_, row) => row < end && isZeroRow(row)).length / end;
  if (usualShare ** trailing >= UNLIKELY) return [];
  for (const strip of strips) clear(strip, end, Infinity);
  return [
    "The ranges end in rows of zeros. These are taken for blank cells, which Excel may pass as 0, and are left out.",
  ];
}

export function zeroWarning(series: readonly { name: string; strip: MarkedStrip }[]): string[] {
  const withZeros = series.filter(({ strip }) => strip.cells.includes(0));
  if (withZeros.length === 0) return [];
  const [{ name, strip }] = withZeros;
  const zeros = withZeros.reduce((total, other) => total + other.strip.cells.filter((cell) => cell === 0).length, 0);
  return [
    `The data hold ${counted(zeros, "exact zero")} (the first in ${name}, at ${strip.place(strip.cells.indexOf(0))}) that could not be checked ` +
      'against the sheet. Excel may pass a blank cell as 0: if there are blanks, give the range as IF(range="","",range).',
  ];
}
