import { datesRange, output, seriesRange, worksheetFunction } from "../../declaration/declaration";
import { whole, word } from "../../declaration/kinds";
import { drawsSetting, levelSetting, seedSetting, setting } from "../../declaration/settings";
import { MODEL_SYNONYMS } from "../volatility/garch/settings";
import {
  bdsSettings,
  fittingSettings,
  portmanteauLagsSetting,
  smoothingSettings,
  SOURCES,
  weightSetting,
} from "./settings";

export const residCheck = worksheetFunction({
  name: "RESID.CHECK",
  title: "Check of a model's residuals",
  summary:
    "Fits a model, or takes your residuals, runs every test for a leftover pattern, and says in words what was missed.",
  questions: ["adequate"],
  arguments: ["series", "model", "output", "dates"],
  ranges: {
    series: seriesRange("One column: the residuals of your own model or, if you name a model, the data to fit it to."),
    dates: datesRange,
  },
  settings: {
    model: setting(
      word(["none", "ar", "garch", "gjr", "egarch", "arch", "acd"], { ...MODEL_SYNONYMS, residuals: "none" }),
      "none",
      "none takes the series as residuals, of a model that ar, ma, arch and garch may describe. ar fits an autoregression; the rest are as in GARCH.FIT.",
    ),
    ...fittingSettings,
    lags: portmanteauLagsSetting,
    max_lags: setting(whole(2, 200), 20, "How far the charts of p-values against lags and bandwidths go."),
    ...smoothingSettings("daniell"),
    weight: weightSetting,
    ...bdsSettings,
    draws: drawsSetting(
      0,
      "Bootstrap draws behind the p-values, such as 499. 0 uses the large-sample distributions.",
      9999,
    ),
    bootstrap: setting(
      word(["refit", "shuffle"]),
      "refit",
      "refit rebuilds the series and fits the model again in each draw. shuffle needs no model, but ignores estimation.",
    ),
    seed: seedSetting,
    level: levelSetting,
  },
  prominent: ["draws"],
  outputs: {
    tests: output("table", "All the tests side by side."),
    p: output(
      "value",
      "The p-value of the tests together, by Holm's method. A small value means something was missed.",
    ),
    residuals: output("rows", "The residuals that were tested; standardised, after a volatility model."),
    estimates: output("table", "The estimates of the fitted model."),
    by_lag: output("table", "Every test's p-values against its lags, bandwidth or dimension."),
  },
  mostRows: 100_000,
  expects: "stationary",
  example: {
    story: "Does a GARCH model capture all that can be predicted in mark-pound returns?",
    sample: "dem-gbp",
    columns: { series: ["return_pct"] },
    settings: { model: "garch" },
  },
  reading: [
    "If a model is adequate its residuals are independent, so nothing in their past predicts them. Ljung-Box looks for autocorrelation, McLeod-Li or Li-Mak for volatility clustering, and the spectral and BDS tests for patterns of any kind.",
    "The verdict rests on the adjusted p-values, which allow for having run several tests and for what outliers and skewness do to the smallest p-values. One fault often trips more than one test: mend the first that the report names, then check again.",
    "draws=499 replaces the large-sample p-values by a bootstrap that fits the model again each time. It matters most in short series and after a volatility model, where BDS counts towards the verdict only with it.",
    "If you bring residuals, describe their model with ar, ma, arch and garch, so that the tests can allow for it.",
  ],
  limits: [
    "A pass means that these tests found nothing, not that the model is right. They do not look at the distribution of the residuals; DIST.TEST does.",
    "In a long series a pattern can be clear and yet too small to matter.",
    "Volatility models need at least 100 rows.",
  ],
  citations: [SOURCES.hongLee, SOURCES.ljungBox, SOURCES.mcLeodLi, SOURCES.liMak, SOURCES.bds],
  load: () => import("./resid-check.analysis"),
});
