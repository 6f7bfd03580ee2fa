import { getFormatFromId, parseValue } from "numfmt";
import { invalid, textUpTo } from "./checks";
import type { CellChange } from "./storage";

export const ERROR_CODES = ["#N/A", "#VALUE!", "#DIV/0!", "#NUM!", "#NAME?", "#REF!", "#NULL!", "#SPILL!", "#CALC!"];

const cellText = textUpTo(32_767);
const formulaText = textUpTo(8192);
const textInFormula = textUpTo(255);

/** What Excel (en-US) makes of a value written to a cell with the given number format: it parses text as if typed. */
export function parseWritten(written: unknown, numberFormat: string): CellChange | undefined {
  if (written === null) return undefined;
  if (typeof written === "number" || typeof written === "boolean") return { value: written };
  if (typeof written !== "string") return invalid("a number, text or boolean", written);
  if (written === "") return { value: null };
  if (written.startsWith("'")) return { value: cellText(written.slice(1)) };
  if (numberFormat === "@") return { value: cellText(written) };
  if (ERROR_CODES.includes(written.toUpperCase())) return { value: { code: written.toUpperCase() } };

  // Excel reads 1959-01 as the first of that month, which numfmt does not.
  const isMonth = /^\d{4}[-/]\d{1,2}$/.test(written);
  const parsed = parseValue(isMonth ? `${written.replace("/", "-")}-01` : written);
  if (parsed) {
    const implied = "formatId" in parsed && parsed.formatId && (isMonth ? "mmm-yy" : getFormatFromId(parsed.formatId));
    return {
      value: parsed.value,
      format: implied && numberFormat === "General" ? { numberFormat: implied } : undefined,
    };
  }
  if (!/^[=+\-@]./s.test(written)) return { value: cellText(written) };

  for (const [, inner] of written.matchAll(/"((?:[^"]|"")*)"/g)) textInFormula(inner.replaceAll('""', '"'));
  return { value: null, formula: formulaText(written.startsWith("=") ? written : `=${written}`) };
}
