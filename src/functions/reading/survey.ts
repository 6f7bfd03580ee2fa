/** A first look at a table, before its columns have roles. It refuses nothing; the reader does that later. */
import { indices } from "../../engine/numeric/arrays";
import { defineStep } from "../../engine/work/task";
import type { Cut } from "./cuts";
import { dateGroups } from "./date-columns";
import { plainNumber } from "./dates";
import { frame } from "./frame";
import { markStrip } from "./marks";
import { pieceOf } from "./strips";

export interface SurveyedColumn {
  /** Its position in the block. */
  readonly offset: number;
  readonly name: string;
  /** "dates" are those that should order the rows; "other" is text, or further dates. */
  readonly kind: "dates" | "numbers" | "other";
  /** Evenly spaced values for a sparkline, with NaN for gaps. */
  readonly outline: readonly number[];
}

const OUTLINE_POINTS = 80;

export const surveyStep = defineStep("reading.survey", (cut: Cut): SurveyedColumn[] => {
  const piece = pieceOf(cut);
  if (piece.strips.length === 0) return [];
  const framed = frame({ ...piece, strips: piece.strips.map((strip) => markStrip(strip, false)) }, undefined);
  const { start, end, headers } = framed;
  const [dates = [], ...furtherDates] = dateGroups(framed);
  const points = Math.min(OUTLINE_POINTS, end - start);
  return framed.strips.map(({ offset, fallbackName, cells, marks }, index) => {
    const outline = indices(points).map((point) =>
      plainNumber(cells[start + Math.floor((point * (end - start)) / points)]),
    );
    const isNumbers = marks.includes("value", start) && !furtherDates.flat().includes(index);
    const kind = dates.includes(index) ? "dates" : isNumbers ? "numbers" : "other";
    return { offset, name: headers[index] ?? fallbackName, kind, outline };
  });
});
