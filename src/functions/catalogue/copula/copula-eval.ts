import { output, tableRange, worksheetFunction } from "../../declaration/declaration";
import { word } from "../../declaration/kinds";
import { setting } from "../../declaration/settings";
import { MODEL_READING, modelRange } from "./model/range";
import { JOE } from "./settings";

const quantity = word(["density", "log-density", "cdf", "conditional", "inverse"], {
  pdf: "density",
  log: "log-density",
  logdensity: "log-density",
  logpdf: "log-density",
  "log-pdf": "log-density",
  distribution: "cdf",
  "distribution-function": "cdf",
  cumulative: "cdf",
  h: "conditional",
  hinv: "inverse",
  "h-inverse": "inverse",
  quantile: "inverse",
  "conditional-inverse": "inverse",
  "inverse-conditional": "inverse",
});

export const copulaEval = worksheetFunction({
  name: "COPULA.EVAL",
  title: "Copula values",
  summary:
    "Gives a copula's density, distribution function, conditional distribution or its inverse, at points between 0 and 1.",
  questions: ["copula"],
  arguments: ["model", "points", "what"],
  ranges: {
    model: modelRange,
    points: tableRange("A row per point and a column per series, each value strictly between 0 and 1.", {
      mostCells: 2_200_000,
    }),
  },
  settings: {
    what: setting(
      quantity,
      "density",
      "density, log-density, cdf (all series at or below the point), conditional (the last at or below its value, given the others) or inverse (of that).",
    ),
    given: setting(
      word(["first", "second"], { 1: "first", 2: "second" }),
      "first",
      "For the conditional distribution of two series and its inverse: the one whose value is known.",
    ),
  },
  outputs: { values: output("column", "A value per point, level with the rows of points.") },
  defaultOutput: "values",
  mostRows: 100_000,
  expects: "anything",
  example: {
    story: "How likely is it that two shares both have one of their worst days?",
    tables: {
      model: [
        ["family", "t"],
        ["rho", 0.6],
        ["nu", 4],
      ],
      points: [0.01, 0.025, 0.05, 0.1, 0.25].map((share) => [share, share]),
    },
    settings: { what: "cdf" },
  },
  reading: [
    "A point gives each series as a percentile: 0.05 is the edge of its worst 5%. COPULA.RANKS turns data into such points.",
    "cdf at (0.05, 0.05) is the chance that both series are in their worst 5%; for unrelated series it is 0.0025. The density says how much likelier a point is than for unrelated series.",
    "conditional at (u, v) is the chance that the second series is at or below v when the first is exactly at u. inverse at (u, p) is the v at which that chance is p. With given=second the two columns exchange roles. With more series, the last is conditioned on all the others.",
    "A model from COPULA.MARKOV also takes twice as many columns, the earlier row first. The density is then that of the later row given the earlier one, and the cdf that of both rows together.",
    ...MODEL_READING,
  ],
  limits: [
    "For three or more series, the cdf of the Gaussian and t copulas is a numerical integral that is good to about four decimals, and that of a survival copula takes at most 16 series.",
    "For three or more series, the cdf and the conditional distribution of a survival copula are good to about ten decimals, so smaller chances than that are not resolved.",
  ],
  citations: [JOE],
  load: () => import("./copula-eval.analysis"),
});
