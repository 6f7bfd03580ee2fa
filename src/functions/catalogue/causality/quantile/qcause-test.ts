import { datesRange, output, worksheetFunction } from "../../../declaration/declaration";
import { decimal, list, whole, word } from "../../../declaration/kinds";
import { automatic, drawsSetting, levelSetting, seedSetting, setting } from "../../../declaration/settings";
import { causeRange, effectRange } from "../shared";

const bandwidth = decimal({ least: 0.001, most: 1000 });

export const qcauseTest = worksheetFunction({
  name: "QCAUSE.TEST",
  title: "Causality in quantiles",
  summary:
    "Tests whether one series helps to predict the low, middle or high values of another, without assuming a straight-line link.",
  questions: ["tails"],
  arguments: ["cause", "effect", "quantiles", "output", "dates"],
  ranges: { cause: causeRange(), effect: effectRange(), dates: datesRange },
  settings: {
    quantiles: automatic(
      list(decimal({ above: 0, below: 1 }), 199),
      "0.05 to 0.95 in steps of 0.05",
      "Where in the effect's distribution to look: 0.05 is its lowest twentieth.",
    ),
    moment: setting(
      word(["level", "variance"]),
      "level",
      "Whether to predict the effect itself or the size of its moves.",
    ),
    lags: setting(whole(1, 10), 1, "How many past rows of each series are used. More than two leaves little power."),
    cause_lags: automatic(whole(1, 10), "as lags", "How many past rows of the cause are used."),
    bandwidth: automatic(
      bandwidth,
      "from the number of rows",
      "The smoothing in the statistic, in standard deviations.",
    ),
    quantile_bandwidth: automatic(
      bandwidth,
      "from the number of rows",
      "The smoothing in the conditional quantile, in standard deviations.",
    ),
    level: levelSetting,
    draws: drawsSetting(
      499,
      "Shifts of the cause behind the p-values. 0 uses the normal approximation, which misses many links.",
    ),
    seed: { ...seedSetting, description: "Has no effect here: the shifts are evenly spread, not random." },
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
    critical: output("column", "Per quantile: the value that the statistic must exceed.", "shifts"),
  },
  mostRows: 100_000,
  expects: "returns",
  example: {
    story: "Does yesterday's move in the DAX help to predict the size of today's move in the FTSE?",
    sample: "eu-stock-markets",
    columns: { cause: ["DAX"], effect: ["FTSE"], dates: ["time"] },
    settings: { moment: "variance", transform: "logdiff" },
  },
  reading: [
    "The verdict rests on the joint p-value, which allows for having looked at every quantile. If it is small, the chart shows where the link lies: low quantiles are bad days for the effect, high quantiles good days.",
    "A link in the level also changes the size of the moves, so read moment=variance as a volatility link only if the level shows none. The report tests both.",
    "Many articles report far larger statistics than these. They come from published code that differs from the paper's formula and finds links in random noise.",
  ],
  limits: [
    "It needs returns or changes, not prices, and at least 50 rows. Below a few hundred it finds strong links only.",
    "Each quantile needs at least 5 rows beyond it.",
    "With more than one lag of either series, time grows with the square of the rows.",
  ],
  citations: [
    "Jeong, K., Härdle, W. K. and Song, S. (2012). A consistent nonparametric test for causality in quantile. Econometric Theory 28, 861-887.",
  ],
  load: () => import("./qcause-test.analysis"),
});
