import { datesRange, output, worksheetFunction } from "../../declaration/declaration";
import { decimal, list, whole, yesNo } from "../../declaration/kinds";
import { automatic, drawsSetting, levelSetting, seedSetting, setting } from "../../declaration/settings";
import { residualsRange, smoothingSettings, SOURCES, weightSetting } from "./settings";

const argument = decimal({ least: -100, most: 100 });

export const residSpectral = worksheetFunction({
  name: "RESID.SPECTRAL",
  title: "Generalized spectral test",
  summary:
    "Tests whether residuals depend on their own past in any way, straight-line or not, and shows at which lags.",
  questions: ["adequate"],
  arguments: ["series", "bandwidth", "output", "dates"],
  ranges: { series: residualsRange, dates: datesRange },
  settings: {
    ...smoothingSettings("daniell"),
    weight: weightSetting,
    standardise: setting(
      yesNo,
      true,
      "Whether to scale the residuals to variance 1. Without it the result depends on their units.",
    ),
    max_lags: setting(whole(2, 1000), 50, "How far the dependence by lag and the sweep of bandwidths go."),
    frequencies: automatic(
      list(decimal({ least: 0, most: 3.1416 }), 200),
      "33 from 0 to pi",
      "Where the spectrum is computed, in radians per row.",
    ),
    u: setting(argument, 1, "The first argument at which the spectrum's real and imaginary parts are given."),
    v: setting(argument, -1, "The second argument, which goes with the earlier row."),
    draws: drawsSetting(0, "Shuffles of the rows behind the p-value. 0 uses the normal distribution."),
    seed: seedSetting,
    level: levelSetting,
  },
  outputs: {
    p: output("value", "The p-value; from the shuffles, if there are draws. A small value is evidence of a pattern."),
    statistic: output("value", "Hong and Lee's M, which is near standard normal for an independent series."),
    normal_p: output("value", "The p-value from the normal distribution, whatever the draws."),
    corrected_p: output("value", "A p-value that allows for the skewness of M, and so is more exact in the tail."),
    bandwidth: output("value", "The bandwidth used."),
    dependence: output("column", "At lags 1, 2, ...: the dependence, on a scale where chance gives about 1.", "lags"),
    sweep: output("table", "The test at each pilot bandwidth or, if you gave a bandwidth, at each bandwidth.", "lags"),
    spectrum: output("table", "The generalized spectrum by frequency.", "spectrum"),
  },
  mostRows: 100_000,
  expects: "stationary",
  example: {
    story: "Mark-pound returns are uncorrelated. Are they independent too?",
    sample: "dem-gbp",
    columns: { series: ["return_pct"] },
  },
  reading: [
    "A p-value at or below the level is evidence that a row is tied in some way to an earlier one, so the model that left these residuals has missed something. The test finds patterns that correlation cannot.",
    "The dependence by lag shows where the pattern sits. The spectrum shows the same by cycle: it is flat for an independent series, high on the left for a slow pattern, and has a peak at a season.",
    "The chosen bandwidth follows the pilot closely, at about three quarters of it, so look at the sweep too. Do not pick its smallest p-value.",
  ],
  limits: [
    "It says nothing about whether the residuals have the right distribution. DIST.TEST does.",
    "In short series a fitted model makes the test too cautious, and shuffling does not mend that. The bootstrap of RESID.CHECK, which fits the model again, does.",
    "The normal p-value is too small far in the tail: at a level of 1% it can raise 3% false alarms. Use corrected_p or draws there.",
    "It looks at one earlier row at a time, so it can miss a pattern that needs two of them together.",
  ],
  citations: [SOURCES.hongLee],
  load: () => import("./resid-spectral.analysis"),
});
