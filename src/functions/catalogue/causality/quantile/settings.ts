/** The options of the tests for causality in quantiles. */
import { decimal, list, whole, word } from "../../../declaration/kinds";
import { automatic, drawsSetting, levelSetting, seedSetting, setting } from "../../../declaration/settings";

export function quantileSettings(draws: number) {
  return {
    quantiles: automatic(
      list(decimal({ above: 0, below: 1 }), 199),
      "0.05 to 0.95 in steps of 0.05",
      "Where in the effect's distribution to look: 0.05 is its lowest twentieth.",
    ),
    moment: setting(
      word(["level", "variance"], { 1: "level", mean: "level", 2: "variance", volatility: "variance" }),
      "level",
      "Whether to predict the effect itself or the size of its moves.",
    ),
    lags: setting(whole(1, 10), 1, "How many past rows of each series are used. More than two leaves little power."),
    cause_lags: automatic(whole(1, 10), "as lags", "How many past rows of the cause are used."),
    bandwidth: automatic(
      decimal({ least: 1e-12, most: 1e15 }),
      "from the number of rows",
      "The smoothing in the statistic, in standard deviations.",
    ),
    quantile_bandwidth: automatic(
      decimal({ least: 0.001, most: 1000 }),
      "from the number of rows",
      "The smoothing in the conditional quantile, in standard deviations.",
    ),
    level: levelSetting,
    draws: drawsSetting(
      draws,
      "Shifts of the cause behind the p-values. 0 uses the normal approximation, which misses many links.",
    ),
    seed: { ...seedSetting, description: "Has no effect here: the shifts are evenly spread, not random." },
  };
}

export const JEONG_HAERDLE_SONG =
  "Jeong, K., Härdle, W. K. and Song, S. (2012). A consistent nonparametric test for causality in quantile. Econometric Theory 28, 861-887.";
