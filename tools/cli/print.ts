/** Spilled cells as text for a terminal. */
import type { SpilledCell } from "../../src/functions/cells/cell";

type Row = readonly SpilledCell[];

const GAP = "  ";
/** Controls, which start escape sequences, and the marks that reorder or break a line. */
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/gu;
const DOUBLE_WIDTH = /[\p{sc=Han}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u30ff\uff01-\uff60]/gu;

const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** One line that a terminal shows and does not obey. */
export function harmless(text: string): string {
  return text.replace(/[\t\n\r]+/g, " ").replace(UNSAFE, escaped);
}

/** Four significant digits, but from 100 on every digit of the integer part and two decimals. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (Number.isInteger(value)) return String(value);
  if (size >= 100) return value.toFixed(2);
  const rounded = Number(value.toPrecision(4));
  return Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

function textOf(cell: SpilledCell): string {
  if (typeof cell === "number") return formatNumber(cell);
  return typeof cell === "boolean" ? String(cell).toUpperCase() : harmless(cell);
}

function widthOf(text: string): number {
  return [...text.replace(ZERO_WIDTH, "").replace(DOUBLE_WIDTH, "xx")].length;
}

const isSentence = (row: Row) => typeof row[0] === "string" && row.every((cell, column) => column === 0 || cell === "");

/** Columns of numbers align right, under their headers. Sentences run on without widening the first column. */
function formatBlock(rows: readonly Row[]): string[] {
  const table = rows.filter((row) => !isSentence(row));
  const columns = (table[0] ?? []).map((_, column) => {
    const cells = table.map((row) => row[column]);
    const body = cells.slice(1).filter((cell) => cell !== "");
    return {
      width: cells.reduce<number>((widest, cell) => Math.max(widest, widthOf(textOf(cell))), 0),
      alignsRight: body.length > 0 && body.every((cell) => typeof cell === "number"),
    };
  });
  const aligned = (cell: SpilledCell, column: number) => {
    const text = textOf(cell);
    const padding = " ".repeat(columns[column].width - widthOf(text));
    return columns[column].alignsRight ? padding + text : text + padding;
  };
  return rows.map((row) =>
    (isSentence(row) || row.length === 1 ? textOf(row[0]) : row.map(aligned).join(GAP)).trimEnd(),
  );
}

/** Blank rows part the tables of a report, and each has its own column widths. */
export function formatTable(rows: readonly Row[]): string {
  const blocks: Row[][] = [[]];
  for (const row of rows) {
    if (row.every((cell) => cell === "")) blocks.push([]);
    blocks[blocks.length - 1].push(row);
  }
  return blocks.flatMap(formatBlock).join("\n");
}

export function formatJson(rows: readonly Row[]): string {
  return JSON.stringify(rows).replace(UNSAFE, escaped);
}
