/** Words and settings of the functions that fit a GARCH model. */
import { decimal } from "../../../declaration/kinds";
import { setting } from "../../../declaration/settings";

export const MODEL_SYNONYMS = { "gjr-garch": "gjr", "e-garch": "egarch" } as const;

export const ERROR_LAWS = ["normal", "t", "skew-t", "ged"] as const;

export const ERROR_SYNONYMS = {
  gaussian: "normal",
  student: "t",
  "student-t": "t",
  skewt: "skew-t",
  "skewed-t": "skew-t",
} as const;

export const varLevelSetting = setting(
  decimal({ least: 0.0001, most: 0.9999 }),
  0.05,
  "The chance of a loss beyond the value at risk (VaR). 0.05 and 0.95 mean the same.",
);

export function tailOf(varLevel: number): number {
  // Rounded, because 1 - 0.95 is not quite 0.05.
  return varLevel > 0.5 ? Number((1 - varLevel).toFixed(12)) : varLevel;
}
