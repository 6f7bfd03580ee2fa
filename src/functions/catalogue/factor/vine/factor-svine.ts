import { datesRange, output, seriesRange, worksheetFunction } from "../../../declaration/declaration";
import { decimal, list, whole, word, yesNo } from "../../../declaration/kinds";
import { automatic, drawsSetting, seedSetting, setting } from "../../../declaration/settings";
import { riskLevelSetting } from "../../risk/settings";
import { BAI_AND_NG, componentSettings, MOST_PANEL_SERIES } from "../pca/settings";
import {
  edgesOutput,
  familySetting,
  namesOutput,
  rankingOutput,
  structureSetting,
  VINE_CITATIONS,
  vineLags,
} from "./settings";

const MOST_FACTORS = 12;

export const factorSvine = worksheetFunction({
  name: "FACTOR.SVINE",
  title: "Factor model with a vine copula",
  summary:
    "Reduces many series to a few factors, models how these depend on each other and on their past, and forecasts the range and the value at risk of every series.",
  questions: ["variables", "risk"],
  arguments: ["data", "factors", "output", "dates"],
  ranges: {
    data: seriesRange("Many series side by side, such as returns.", { fewest: 2, most: MOST_PANEL_SERIES }),
    dates: datesRange,
  },
  settings: {
    ...componentSettings(MOST_FACTORS),
    volatility: setting(
      yesNo,
      false,
      "Whether to model the sizes of the moves, with a fall and a rise equally likely. Use it for the risk of daily returns.",
    ),
    lags: automatic(
      vineLags,
      "1, or 5 with volatility=yes",
      "How many past rows of the factors matter: the Markov order.",
    ),
    family: familySetting("gaussian"),
    structure: structureSetting,
    rotate: setting(
      yesNo,
      true,
      "Whether the factors are mixed to suit the vine. Without it the fit is far quicker, and forecasts are nearly as good.",
    ),
    starts: setting(whole(1, 500), 16, "The starting points of the search for the rotation."),
    angles: automatic(
      list(decimal({ least: -100, most: 100 }), MOST_FACTORS * (MOST_FACTORS - 1)),
      "found by the search",
      "Fixes the rotation: for each factor in turn, one angle fewer than there are factors, in radians.",
    ),
    own_point: setting(
      word(["left-out", "kept"]),
      "left-out",
      "Whether a row counts towards its own kernel density. kept gives outliers less say in the rotation.",
    ),
    target: automatic(
      list(whole(1, MOST_PANEL_SERIES), MOST_PANEL_SERIES),
      "every series",
      "The series to forecast, by their numbers from 1.",
    ),
    horizons: setting(
      whole(1, 250),
      1,
      "How many periods ahead to forecast. Each is that period's own value, not a total.",
    ),
    quantiles: setting(
      list(decimal({ least: 0.0001, most: 0.9999 }), 99),
      [0.05, 0.1, 0.5, 0.9, 0.95],
      "The quantiles to forecast.",
    ),
    level: riskLevelSetting,
    residuals: setting(
      word(["resample", "garch"]),
      "resample",
      "Whether what the factors leave is drawn from past rows as it is, or through an ARMA-GARCH model of each series.",
    ),
    ar: setting(whole(0, 10), 1, "Autoregressive lags for residuals=garch."),
    ma: setting(whole(0, 10), 0, "Moving-average lags for residuals=garch."),
    draws: drawsSetting(10_000, "Simulated paths behind the forecast. 0 skips it."),
    seed: seedSetting,
  },
  prominent: ["volatility", "lags", "family", "rotate"],
  outputs: {
    rotation: output("table", "The matrix H, whose columns turn the principal components into the rotated factors."),
    edges: edgesOutput,
    forecast: output(
      "table",
      "Per series and horizon: the mean, the quantiles, and value at risk and expected shortfall as positive losses.",
      "forecast",
    ),
    var: output("column", "Per series, the value at risk at the last horizon, as a positive loss.", "forecast"),
    es: output("column", "The expected shortfall that goes with it.", "forecast"),
    scenarios: output("table", "Joint draws of the series at the last horizon, one per row.", "scenarios"),
    count: output("value", "The number of factors."),
    factors: output("rows", "The rotated factors."),
    loadings: output("table", "Of each series on the rotated factors."),
    loglik: output(
      "value",
      "The objective times the number of rows: the log-likelihood of the factors, margins included.",
    ),
    parameters: output("column", "The first parameter of each edge; empty for independence."),
    names: namesOutput,
    ranking: rankingOutput,
    starts: output(
      "table",
      "The log-likelihood at which each start of the search ended, highest first, and the trials it took.",
    ),
    surface: output("table", "For two factors, the log-likelihood over both angles of the rotation."),
  },
  mostRows: 100_000,
  expects: "returns",
  example: {
    story: "What drives the turbulence of four European stock markets, and how much could each lose tomorrow?",
    sample: "eu-stock-markets",
    columns: { data: ["DAX", "SMI", "CAC", "FTSE"], dates: ["time"] },
    settings: { factors: 2, volatility: "yes", lags: 2, transform: "logdiff" },
  },
  reading: [
    "The forecast draws the factors' next values from the vine, turns them into each series by its loadings, and adds a past row of residuals. Value at risk (VaR) and expected shortfall are positive losses.",
    "The direction of daily returns is all but unpredictable, and their size is not. For their risk use volatility=yes. RISK.ROLLING with the model svine backtests that forecast against simpler ones.",
    "Principal components are only one of many mixtures of the true factors. The rotation looks for the mixture that the vine describes best. The search has several peaks: if its starts end far apart, raise starts, and do not read much into the factors.",
    "With two factors, the heat map shows the fit at every rotation. One clear peak means that the rotation is identified; a ridge or a plateau means that it is not.",
  ],
  limits: [
    "Do not expect it to beat GARCH for a single series. In the paper's own backtest the two do about equally well, and the rotation improves forecasts by 2% at most.",
    "The simulated factors never go beyond their past extremes, so very rare losses are understated.",
    "With volatility=yes the forecast is symmetric about the mean by construction.",
    "Resampled residuals have no memory. Use residuals=garch where a series has turbulent spells of its own.",
    "There are no standard errors, and the forecast takes the estimates as exact.",
  ],
  citations: [...VINE_CITATIONS, BAI_AND_NG],
  load: () => import("./factor-svine.analysis"),
});
