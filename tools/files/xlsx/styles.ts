import { walk } from "./xml";

export interface Style {
  readonly format: string | null;
  /** It shows a day of the calendar. Times of day and durations do not depend on the date system. */
  readonly isDate: boolean;
}

export const ISO_DATE = "yyyy-mm-dd";

/** Formats that a file names by number only (ECMA-376, part 1, 18.8.30). Number 14 is the reader's local date. */
const BUILT_IN: Record<number, string> = {
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  9: "0%",
  10: "0.00%",
  11: "0.00E+00",
  12: "# ?/?",
  13: "# ??/??",
  14: ISO_DATE,
  15: "d-mmm-yy",
  16: "d-mmm",
  17: "mmm-yy",
  18: "h:mm AM/PM",
  19: "h:mm:ss AM/PM",
  20: "h:mm",
  21: "h:mm:ss",
  22: `${ISO_DATE} h:mm`,
  32: "h:mm",
  33: "h:mm:ss",
  37: "#,##0 ;(#,##0)",
  38: "#,##0 ;[Red](#,##0)",
  39: "#,##0.00;(#,##0.00)",
  40: "#,##0.00;[Red](#,##0.00)",
  45: "mm:ss",
  46: "[h]:mm:ss",
  47: "mm:ss.0",
  48: "##0.0E+0",
  49: "@",
};
const EAST_ASIAN_AND_THAI_DATES = [27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74];

function showsDate(format: string): boolean {
  const codes = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "");
  // An "m" is the month unless it stands with hours or seconds.
  return /[yd]/i.test(codes) || (/m/i.test(codes) && !/[hs[]/i.test(codes));
}

/** In the order by which cells refer to them. */
export function readStyles(xml: string): Style[] {
  const custom = new Map<number, string | undefined>();
  const ids: number[] = [];
  walk(xml, {
    open(element, attribute, parent) {
      if (parent === "numFmts") custom.set(Number(attribute("numFmtId")), attribute("formatCode"));
      if (element === "xf" && parent === "cellXfs") ids.push(Number(attribute("numFmtId")));
    },
  });
  return ids.map((id) => {
    const format = custom.get(id) ?? BUILT_IN[id] ?? (EAST_ASIAN_AND_THAI_DATES.includes(id) ? ISO_DATE : "General");
    return { format: /^General$/i.test(format) ? null : format, isDate: showsDate(format) };
  });
}
