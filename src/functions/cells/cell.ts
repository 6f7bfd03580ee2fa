import type { Address } from "./address";

/** A cell that shows an error such as `#N/A`. */
export interface ErrorCell {
  readonly code: string;
}

export type Cell = number | string | boolean | null | ErrorCell;
export type Cells = readonly (readonly Cell[])[];

/** What a formula may return in a cell. */
export type SpilledCell = number | string | boolean;

/** One argument of a formula. */
export interface Block {
  readonly cells: Cells;
  /** Absent for a typed value or a computed array. */
  readonly address?: Address;
  /** The zeros are known to be zeros, and not blanks that Excel passed as 0. */
  readonly zerosChecked?: boolean;
}

export function isErrorCell(cell: Cell): cell is ErrorCell {
  return typeof cell === "object" && cell !== null;
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

const LONGEST_QUOTE = 40;

export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** A cell's contents as a message shows them. */
export function quoted(cell: Cell): string {
  if (isErrorCell(cell)) return cell.code;
  if (typeof cell === "string") return `"${shortened(cell.trim().replace(/\s+/g, " "), LONGEST_QUOTE)}"`;
  return typeof cell === "boolean" ? String(cell).toUpperCase() : String(cell ?? '""');
}

function isPlain(value: unknown): boolean {
  return Number.isFinite(value) || value === null || typeof value === "string" || typeof value === "boolean";
}

function toCell(value: unknown): Cell {
  if (isPlain(value) || value === undefined) return (value ?? null) as Cell;
  if (typeof value === "number") return { code: "#NUM!" };
  const { code, basicValue, basicType, toJSON } = value as Record<string, unknown>;
  if (typeof code === "string") return { code };
  // One of Excel's data types, such as a formatted number or a stock.
  if (basicType === "Error" && typeof basicValue === "string") return { code: basicValue };
  if (isPlain(basicValue)) return basicValue as Cell;
  // A program's Date.
  const text: unknown = typeof toJSON === "function" ? toJSON.call(value) : undefined;
  return typeof text === "string" ? text : { code: "#VALUE!" };
}

const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value);

/** An argument as Excel or a program passes it, as a rectangle. A flat list is a column. */
export function toCells(argument: unknown): Cells {
  if (!isList(argument)) return [[toCell(argument)]];
  let width = 0;
  let clean = Array.isArray(argument);
  for (let index = 0; index < argument.length; index++) {
    const row = argument[index];
    const length = isList(row) ? row.length : 1;
    clean &&= Array.isArray(row) && (index === 0 || length === width);
    for (let column = 0; clean && column < length; column++) clean = isPlain((row as unknown[])[column]);
    width = Math.max(width, length);
  }
  if (width === 0) return [[null]];
  if (clean) return argument as Cells;
  return Array.from(argument, (row) => {
    const cells = isList(row) ? Array.from(row, toCell) : [toCell(row)];
    while (cells.length < width) cells.push(null);
    return cells;
  });
}
