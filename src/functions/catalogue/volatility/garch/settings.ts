/** Words of the functions that fit a GARCH model. */

export const MODEL_SYNONYMS = { "gjr-garch": "gjr", "e-garch": "egarch" } as const;

export const ERROR_LAWS = ["normal", "t", "skew-t", "ged"] as const;

export const ERROR_SYNONYMS = {
  gaussian: "normal",
  student: "t",
  "student-t": "t",
  skewt: "skew-t",
  "skewed-t": "skew-t",
} as const;
