import { CellValueType, type ICellData, type Nullable } from "@univerjs/presets";
import { type Cell, isErrorCell } from "../../../src/functions/cells/cell";
import { ERROR_CODES } from "../../host/typed-text";

/** Text that would become something else if the cell were edited and entered again. */
const AMBIGUOUS = /^[=+\-@'#\d.($]|^(true|false)$/i;

/** Univer keeps booleans as numbers and errors as text. */
export function valueOf(data: Nullable<ICellData>): Cell {
  const value = data?.p?.body?.dataStream.replace(/\r\n$/, "").replaceAll("\r", "\n") ?? data?.v ?? null;
  if (value !== null && data?.t === CellValueType.BOOLEAN) return Boolean(value);
  const isError = typeof value === "string" && data?.t !== CellValueType.FORCE_STRING && ERROR_CODES.includes(value);
  return isError ? { code: value } : value;
}

export function contentsOf(value: Cell, formula?: string): ICellData {
  const blank = { v: null, t: null, f: null, si: null, p: null };
  if (formula !== undefined) return { ...blank, f: formula };
  if (value === null) return blank;
  if (isErrorCell(value)) return { ...blank, v: value.code, t: CellValueType.STRING };
  if (typeof value === "boolean") return { ...blank, v: Number(value), t: CellValueType.BOOLEAN };
  if (typeof value === "number") return { ...blank, v: value, t: CellValueType.NUMBER };
  return { ...blank, v: value, t: AMBIGUOUS.test(value) ? CellValueType.FORCE_STRING : CellValueType.STRING };
}
