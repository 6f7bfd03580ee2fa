import { output, tableRange, worksheetFunction } from "../../../declaration/declaration";
import { yesNo } from "../../../declaration/kinds";
import { setting } from "../../../declaration/settings";
import { AZZALINI_CAPITANIO } from "./citations";

const MOST_CELLS = 100_000;

const numbers = (description: string) => tableRange(description, { mostCells: MOST_CELLS });

const SHAPE = {
  skew: numbers(
    "The skewness delta, above -1 and below 1. Negative makes the left tail the longer; 0 gives Student's t.",
  ),
  df: numbers('The degrees of freedom: any number above 0, or "inf" for the skew-normal. Fewer give heavier tails.'),
};

const SHARED = {
  questions: ["copula"],
  outputs: { values: output("table", "A value per cell of the arguments, in the same layout.") },
  defaultOutput: "values",
  mostRows: MOST_CELLS,
  expects: "anything",
  reading: [
    "This is the skew-t of Azzalini and Capitanio with location 0 and scale 1, the one inside COPULA.MARKOV. Its mean is not 0 and its variance is not 1.",
    "Each argument may be one number or a range. Ranges are matched cell by cell, and a row against a column gives a grid.",
  ],
  limits: [
    "skew is delta. R's package sn takes alpha, and delta = alpha / SQRT(1 + alpha^2).",
    "Other distributions go by the same name: the skew-t errors of GARCH.FIT and the generalised hyperbolic skew-t are not this one.",
  ],
  citations: [AZZALINI_CAPITANIO],
} as const;

const exampleShape = { skew: [[-0.45]], df: [[4]] };

export const skewtDist = worksheetFunction({
  ...SHARED,
  name: "SKEWT.DIST",
  title: "Skew-t distribution",
  summary: "The distribution function or the density of the skew-t distribution, which has heavy and unequal tails.",
  arguments: ["x", "skew", "df", "cumulative"],
  ranges: { x: numbers("The value at which to evaluate the distribution."), ...SHAPE },
  settings: { cumulative: setting(yesNo, true, "TRUE gives the chance of x or less; FALSE gives the density.") },
  example: {
    story: "How likely are large falls and large rises when the skew is negative?",
    tables: { x: [-6, -4, -2, -1, 0, 1, 2, 4].map((value) => [value]), ...exampleShape },
  },
  load: () => import("./skewt-dist.analysis"),
});

export const skewtInv = worksheetFunction({
  ...SHARED,
  name: "SKEWT.INV",
  title: "Skew-t quantile",
  summary: "The quantile of the skew-t distribution: the value below which it falls with a given chance.",
  arguments: ["p", "skew", "df"],
  ranges: { p: numbers("The chance, above 0 and below 1."), ...SHAPE },
  settings: {},
  example: {
    story: "How much further out is the worst 1% than the best 1%?",
    tables: { p: [0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99].map((value) => [value]), ...exampleShape },
  },
  load: () => import("./skewt-inv.analysis"),
});
