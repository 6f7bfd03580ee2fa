import { datesRange, output, seriesRange, worksheetFunction } from "../../declaration/declaration";
import { decimal, either, list, whole, word } from "../../declaration/kinds";
import { automatic, drawsSetting, levelSetting, seedSetting, setting } from "../../declaration/settings";
import { ERROR_LAWS, ERROR_SYNONYMS, MODEL_SYNONYMS } from "../volatility/garch/settings";
import { fittingSettings, smoothingSettings } from "./settings";

const MOST_SERIES = 10;
const MOST_NODES = 512;

export const BUILT_IN_MODELS = ["garch", "gjr", "egarch", "arch", "acd"] as const;

const ROTATED = ["clayton", "gumbel", "joe", "bb1", "bb7"];
const COPULAS = [
  ...["gaussian", "t", "frank", "plackett", ...ROTATED],
  ...ROTATED.flatMap((family) => [`survival-${family}`, `${family}-90`, `${family}-270`]),
];

export const distTest = worksheetFunction({
  name: "DIST.TEST",
  title: "Test of a forecast distribution",
  summary:
    "Tests whether a model's forecast distributions fit the data, and whether a fault lies in the mean, variance, skewness, tails or correlation.",
  questions: ["adequate"],
  arguments: ["data", "model", "output", "forecasts", "dates"],
  ranges: {
    data: seriesRange("What happened: one column for each series, in any units.", { most: MOST_SERIES }),
    forecasts: seriesRange(
      "Your own forecasts, each level with the row that it forecasts: means, then standard deviations; or a table of probabilities; or scenarios.",
      { fewest: 0, most: 5000, transformed: false },
    ),
    dates: datesRange,
  },
  settings: {
    model: automatic(
      list(
        word([...BUILT_IN_MODELS, ...ERROR_LAWS, "exponential", "poisson", "table", "scenarios", "pit"], {
          ...MODEL_SYNONYMS,
          ...ERROR_SYNONYMS,
          cdf: "table",
          uniform: "pit",
        }),
        MOST_SERIES,
      ),
      "garch; normal if you give forecasts",
      "A model to fit (garch, gjr, egarch, arch, acd), or what your forecasts are: normal, t, skew-t, ged, exponential, poisson, table, scenarios or pit.",
    ),
    ...fittingSettings,
    nu: automatic(
      list(decimal({ above: 0 }), MOST_SERIES),
      "a column of forecasts",
      "The degrees of freedom of your t or skew-t, or the power of your ged: one for all series, or one for each.",
    ),
    skew: automatic(
      list(decimal({ above: -1, below: 1 }), MOST_SERIES),
      "a column of forecasts",
      "Hansen's lambda for your skew-t; below 0 leans to the left. One for all series, or one for each.",
    ),
    copula: setting(
      word(COPULAS, { normal: "gaussian", student: "t" }),
      "gaussian",
      "What joins your forecasts of several series.",
    ),
    correlation: automatic(
      list(decimal({ above: -1, below: 1 }), (MOST_SERIES * (MOST_SERIES - 1)) / 2),
      "a column of forecasts",
      "Of the gaussian or t copula, for each pair of series in the order 12, 13, ..., 23, ...",
    ),
    copula_parameters: automatic(
      list(decimal(), 2),
      "a column of forecasts",
      "The copula's other parameters, as COPULA.FIT gives them; for the t copula, its degrees of freedom.",
    ),
    thresholds: automatic(
      list(decimal(), MOST_NODES),
      "the headers of the table",
      "The values to which the columns of a table belong.",
    ),
    test: setting(
      word(["qbar", "qhat", "q2"], { "q-bar": "qbar", "q-hat": "qhat" }),
      "qbar",
      "qbar asks whether earlier misses predict a miss; qhat whether earlier values do; q2 is qhat with the data as nodes.",
    ),
    moment: automatic(
      list(whole(0, 4), MOST_SERIES),
      "the whole distribution",
      "Tests one moment only: 1 the mean, 2 the variance, and so on. With several series, a power for each, such as 1 1.",
    ),
    nodes: setting(
      either(word(["standard", "raw"]), list(decimal(), MOST_NODES)),
      "standard",
      "Where forecasts and outcomes are compared: normal quantiles fitted to the data, unscaled ones (raw), or your own points.",
    ),
    grid: setting(whole(4, MOST_NODES), 64, "How many nodes there are."),
    ...smoothingSettings("bartlett"),
    draws: drawsSetting(
      0,
      "Bootstrap draws behind the p-value of a fitted model, such as 499. 0 uses the normal distribution.",
      9999,
    ),
    seed: seedSetting,
    level: levelSetting,
  },
  prominent: ["errors", "draws"],
  outputs: {
    p: output("value", "The p-value; from the bootstrap, if there are draws. A small value rejects the model."),
    statistic: output("value", "Chen and Hong's Q, which is near standard normal if the model is right."),
    moments: output("table", "The same test for each moment, to show where a fault lies.", "moments"),
    shape_p: output(
      "value",
      "The p-value of the test that each tenth of the forecast distribution gets a tenth of the outcomes.",
    ),
    normal_p: output("value", "The p-value from the normal distribution, whatever the draws."),
    bandwidth: output("value", "The bandwidth used."),
    tests: output("table", "qbar, qhat and q2 side by side.", "statistics"),
    sweep: output("table", "The test at pilot bandwidths, or bandwidths, of 10, 20, 30 and 40.", "sweep"),
    histogram: output("table", "The share of the outcomes in each tenth of the forecast distribution."),
    pit: output("rows", "The forecast chance of a value below the one seen. Uniform if the model is right."),
    estimates: output("table", "The estimates of the fitted model."),
  },
  mostRows: 50_000,
  expects: "anything",
  example: {
    story: "Does a GARCH model with normal shocks forecast the whole distribution of mark-pound returns?",
    sample: "dem-gbp",
    columns: { data: ["return_pct"] },
  },
  reading: [
    "A right model leaves misses that nothing in the past predicts. A p-value at or below the level is evidence against the model. The moments then hint at where the fault lies: read the lowest one that fails, because a wrong mean or variance also trips those above it.",
    "The main test barely sees a shape that is wrong in the same way every period, so look at the histogram too. It is flat for a right model, and high at both ends if the forecasts are too narrow.",
    'To test your own model, put each forecast level with the row that it forecasts, made from earlier rows only. For normal, t, skew-t and ged give the means and then the standard deviations; for exponential (waiting times) and poisson (counts), the means alone. Then come a column of nu, of skew and of each copula parameter, unless you give them as options. With several series, each kind has a column for every series that needs it, and the model may name a family for each, as in "exponential poisson".',
    "Any other model fits one of three layouts. table: a column for each threshold, with the threshold as its header (give the data a header too) and the chance of a value no greater below it. scenarios: 1,000 or more simulated values in each row; with several series, all those of the first and then all those of the next, in the same order. pit: the data are already the forecast chances of a value no greater than the one seen, and there are no forecasts.",
    "skew is Hansen's lambda. From the xi of GARCH.FIT it is (xi² - 1) / (xi² + 1).",
    "A fitted model of several series has one GARCH for each, joined by a constant correlation.",
  ],
  limits: [
    "A pass does not show that the distribution is right.",
    "Fitting a model makes the normal p-value too cautious. draws=499 mends that for the built-in models; there is no such bootstrap for your own forecasts.",
    "When the forecasts move far and slowly, as those of a price or a trend do, qbar raises too many false alarms. The report then says so; test=qhat allows for it.",
    "The moments are taken about zero or, for a series whose mean is more than two standard deviations from zero, about that mean. The third and fourth are weak and need light tails. They are hints, not verdicts.",
    "pit takes one continuous series only, and is weaker against a wrong shape than the other layouts.",
    "With three series or more the copula must be constant; otherwise give scenarios.",
    "The time for qhat, q2 and the moments grows as the square of the rows, so the report of a long series leaves them out.",
  ],
  citations: [
    "Chen, B. and Hong, Y. (2014). A unified approach to validating univariate and multivariate conditional distribution models in time series. Journal of Econometrics 178.",
    "Hansen, B. E. (1994). Autoregressive conditional density estimation. International Economic Review 35, 705-730.",
  ],
  load: () => import("./dist-test.analysis"),
});
