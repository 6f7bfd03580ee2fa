/** What each cell of a strip is, before any convention has been settled. */
import { type Cell, isErrorCell } from "../cells/cell";
import { readDateText } from "./date-text";
import { plainText, readNumber } from "./numbers";
import type { Strip } from "./strips";

/** A fault is an error such as #DIV/0!: a gap, but never a holiday. */
export type Mark = "value" | "empty" | "fault" | "text";

export interface MarkedStrip extends Strip {
  readonly marks: Mark[];
  /** Most of it is dates written as text. */
  readonly hasDateText: boolean;
}

const NO_VALUE =
  /^(|\.{1,3}|-{1,3}|:|\?|#?n[./]?a\.?|#n\/a n\/a|#nv|<na>|nan|nd|n\.d\.|null|none|nil|missing|[$€£] ?-)$/i;
const ERROR_TEXT = /^(#[A-Z/0]+[!?]|[-+]?inf(inity)?)$/i;
const SAMPLED_CELLS = 40;

function markOf(cell: Cell, dates: boolean, switches: boolean): Mark {
  if (typeof cell === "number") return "value";
  if (cell === null) return "empty";
  if (typeof cell === "boolean") return switches ? "value" : "text";
  if (isErrorCell(cell)) return cell.code === "#N/A" ? "empty" : "fault";
  const text = plainText(cell);
  if (NO_VALUE.test(text)) return "empty";
  if (ERROR_TEXT.test(text)) return "fault";
  return (dates && readDateText(text)) || readNumber(text) ? "value" : "text";
}

function isMostlyDateText(cells: readonly Cell[]): boolean {
  const filled = cells.filter((cell) => cell !== null && cell !== "" && cell !== 0);
  const stride = Math.ceil(filled.length / SAMPLED_CELLS);
  const sample = filled.filter((_, index) => index % stride === 0);
  const dates = sample.filter((cell) => typeof cell === "string" && readDateText(cell) && !readNumber(cell));
  // Excel may have turned some of the dates into serial numbers; a header such as "2020-01" alone must not count.
  return dates.length >= Math.max(2, sample.length / 4);
}

export function markStrip(strip: Strip, isDates: boolean): MarkedStrip {
  const { cells } = strip;
  const marks = new Array<Mark>(cells.length).fill("value");
  const otherRows: number[] = [];
  let hasNonZero = false;
  for (let row = 0; row < cells.length; row++) {
    if (typeof cells[row] === "number") hasNonZero ||= cells[row] !== 0;
    else otherRows.push(row);
  }
  const texts = otherRows.filter((row) => typeof cells[row] === "string").length;
  const hasDateText = texts > 1 && isMostlyDateText(cells);
  // A column of TRUE and FALSE is a dummy variable; one among numbers is a slip.
  const switches = !hasNonZero && !isDates;
  for (const row of otherRows) marks[row] = markOf(cells[row], isDates || hasDateText, switches);
  return { ...strip, hasDateText, marks };
}
