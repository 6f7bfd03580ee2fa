import { datesRange, output, worksheetFunction } from "../../../declaration/declaration";
import { drawsSetting, lagsSetting, levelSetting, maxLagsSetting, seedSetting } from "../../../declaration/settings";
import { causeRange, effectRange } from "../shared";

export const causalScan = worksheetFunction({
  name: "CAUSAL.SCAN",
  title: "Scan for a link of any kind",
  summary:
    "Looks for every kind of link from one series to another: on average, at times, with a long delay, in volatility and in the tails. Start here if unsure which test to use.",
  questions: ["scan"],
  arguments: ["cause", "effect", "output", "dates"],
  ranges: { cause: causeRange(), effect: effectRange(), dates: datesRange },
  settings: {
    level: levelSetting,
    lags: lagsSetting("hq"),
    max_lags: maxLagsSetting,
    draws: drawsSetting(
      999,
      "Random draws for the tests over time, in quantiles, in volatility and in the tails. 0 leaves those out.",
    ),
    seed: seedSetting,
  },
  prominent: ["level"],
  outputs: {
    p: output(
      "value",
      "The p-value for a link of any kind, allowing for all the tests made. Small is evidence of a link.",
    ),
    findings: output("table", "Each link found, in words, with the formula that looks deeper."),
    kinds: output(
      "column",
      "The links found, as words for formulas: mean, time, horizon, quantiles, variance, left, right, or none.",
    ),
    tests: output("table", "The p-value of each test, alone and allowing for the others."),
    lags: output("value", "The number of lags used."),
  },
  mostRows: 50_000,
  expects: "anything",
  example: {
    story: "Does a leading indicator tell us anything about sales, and how far ahead?",
    sample: "box-jenkins-sales",
    columns: { cause: ["leading_indicator"], effect: ["sales"] },
  },
  reading: [
    "The scan takes prices, levels or returns as they are. It checks whether each series drifts, takes logs and changes where they are needed, takes out a season that both share, and chooses the lags. The settings below the report say what it chose.",
    "It then makes up to seven tests, and raises the bar so that unrelated series give a false alarm in at most 5% of samples. A test that the sample is too short for is left out and named.",
    "One link often lights several tests: a link in crashes also moves the average. The verdict names the kinds that the others do not account for, and gives a formula that looks deeper into each. Put your own ranges in place of cause and effect.",
  ],
  limits: [
    "Looking everywhere costs power. If you know what kind of link to expect, its own test will find a weaker one.",
    "Whether there is a link is a test. Which kind it is, and its dates and size, are estimates, and may be off for a weak link.",
    "It takes two series only, so a third that drives both can fake a link. GRANGER.WALD takes controls.",
    "The formulas that look deeper have their own defaults, so their p-values differ from the scan's.",
  ],
  citations: [
    "Holm, S. (1979). A simple sequentially rejective multiple test procedure. Scandinavian Journal of Statistics 6, 65-70.",
    "Toda, H. Y. and Yamamoto, T. (1995). Statistical inference in vector autoregressions with possibly integrated processes. Journal of Econometrics 66, 225-250.",
    "Jeong, K., Härdle, W. K. and Song, S. (2012). A consistent nonparametric test for causality in quantile. Econometric Theory 28, 861-887.",
    "Candelon, B. and Tokpavi, S. (2016). A nonparametric test for Granger causality in distribution with application to financial contagion. Journal of Business and Economic Statistics 34, 240-253.",
  ],
  load: () => import("./causal-scan.analysis"),
});
