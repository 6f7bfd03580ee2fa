import { datesRange, output, worksheetFunction } from "../../../declaration/declaration";
import { word } from "../../../declaration/kinds";
import { setting } from "../../../declaration/settings";
import { causeRange, effectRange } from "../shared";
import { JEONG_HAERDLE_SONG, quantileSettings } from "./settings";

export const qcauseTest = worksheetFunction({
  name: "QCAUSE.TEST",
  title: "Causality in quantiles",
  summary:
    "Tests whether one series helps to predict the low, middle or high values of another, without assuming a straight-line link.",
  questions: ["tails"],
  arguments: ["cause", "effect", "quantiles", "output", "dates"],
  ranges: { cause: causeRange(), effect: effectRange(), dates: datesRange },
  settings: {
    ...quantileSettings(499),
    variant: setting(
      word(["corrected", "published"], { "published-code": "published" }),
      "corrected",
      "published reproduces the faulty code behind many articles, for comparison only. Its bandwidth is the base bandwidth, in the effect's units.",
    ),
  },
  prominent: ["moment"],
  outputs: {
    joint_p: output("value", "The p-value of no link at any of the quantiles.", "shifts"),
    p: output("column", "Per quantile: the p-value of no link there.", "shifts"),
    statistic: output("column", "Per quantile: the test statistic."),
    quantiles: output("column", "The quantiles tested."),
    adjusted_p: output(
      "column",
      "Per quantile: the p-value after allowing for having looked at all of them.",
      "shifts",
    ),
    normal_p: output(
      "column",
      "Per quantile: the paper's p-value from the normal distribution, which is too large in practice.",
    ),
    critical: output(
      "column",
      "Per quantile: the value that the statistic must exceed, if that quantile was chosen in advance.",
      "shifts",
    ),
    joint_critical: output(
      "column",
      "Per quantile: the chart's line, which allows for having looked at all of them.",
      "shifts",
    ),
    sensitivity: output("table", "The joint p-value with half and with double the bandwidth.", "sensitivity"),
  },
  mostRows: 100_000,
  expects: "returns",
  example: {
    story: "Does growth in US consumption help to predict a weak, a typical or a strong quarter for investment?",
    sample: "us-macro-quarterly",
    columns: { cause: ["realcons"], effect: ["realinv"], dates: ["year", "quarter"] },
    settings: { transform: "logdiff" },
  },
  reading: [
    "The verdict rests on the joint p-value, which allows for having looked at every quantile. It is small exactly when the curve in the chart crosses the dashed line, and the crossing shows where the link lies: low quantiles are bad days for the effect, high quantiles good days.",
    "A link in the level also changes the size of the moves, so read moment=variance as a volatility link only if the level shows none. The report tests both.",
    "Many articles report far larger statistics than these. They come from published code that differs from the paper's formula and finds links in random noise. variant=published reproduces it.",
  ],
  limits: [
    "It needs returns or changes, not prices, and at least 50 rows. Below a few hundred it finds strong links only.",
    "Each quantile needs at least 5 rows beyond it.",
    "With more than one lag of either series, time grows with the square of the rows.",
  ],
  citations: [
    JEONG_HAERDLE_SONG,
    "Balcilar, M., Gupta, R. and Pierdzioch, C. (2016). Does uncertainty move the gold price? Resources Policy 49, 74-80.",
  ],
  load: () => import("./qcause-test.analysis"),
});
