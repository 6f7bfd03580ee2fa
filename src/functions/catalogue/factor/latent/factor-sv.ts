import { datesRange, output, seriesRange, worksheetFunction } from "../../../declaration/declaration";
import { whole, word } from "../../../declaration/kinds";
import { setting } from "../../../declaration/settings";
import { MOST_ASSETS, riskLevelSetting, weightsSetting } from "../../risk/settings";
import {
  dfSetting,
  intervalSetting,
  KREUZER_CZADO,
  linkWord,
  ONE_FACTOR_ONLY,
  READING_CHAINS,
  READING_LINKS,
  samplingOutputs,
  samplingSettings,
  volatilitySettings,
} from "./settings";

export const factorSv = worksheetFunction({
  name: "FACTOR.SV",
  title: "Factor copula with stochastic volatility",
  summary:
    "Estimates each asset's volatility and its tie to one common factor, and from both the portfolio's value at risk for the next period.",
  questions: ["risk", "volatility"],
  arguments: ["returns", "family", "output", "weights", "dates"],
  ranges: {
    returns: seriesRange("Returns of three or more assets side by side, all in the same units.", {
      fewest: 2,
      most: MOST_ASSETS,
    }),
    dates: datesRange,
  },
  settings: {
    family: setting(linkWord, "gaussian", "The copula that links each asset to the factor."),
    weights: weightsSetting,
    level: riskLevelSetting,
    df: dfSetting,
    estimator: setting(
      word(["joint", "two-step"], { twostep: "two-step" }),
      "joint",
      "joint samples everything together. two-step fits the volatilities first, and forecasts as if the estimates were certain.",
    ),
    compounding: setting(
      word(["none", "log", "log-percent"]),
      "none",
      "none takes the weighted sum of the returns. log and log-percent take log returns, and give the log of the portfolio's value.",
    ),
    ...volatilitySettings,
    test_level: intervalSetting,
    draws: setting(whole(1000, 5_000_000), 200_000, "Simulated returns behind the value at risk."),
    ...samplingSettings,
  },
  prominent: ["level", "iterations"],
  outputs: {
    var: output("value", "The portfolio's value at risk in the next period, as a positive loss."),
    es: output("value", "Its expected shortfall, as a positive loss."),
    tau: output("column", "Per asset: the posterior mean of Kendall's tau with the factor."),
    volatility: output("rows", "Per asset: the standard deviation of each row's return, judged from all the rows."),
    lower: output("rows", "The lower end of each volatility's credible interval."),
    upper: output("rows", "Its upper end."),
    factor: output("rows", "The posterior mean of each row's factor, from 0 (all fall) to 1 (all rise)."),
    factor_interval: output("rows", "The two ends of the factor's credible interval."),
    forecast: output("column", "Per asset: the volatility expected in the next period."),
    parameters: output("column", "The posterior means of every tau, then of every mu, phi and sigma."),
    correlations: output("table", "With Gaussian links: the implied correlations of the shocks."),
    covariances: output("table", "With Gaussian links: the covariances of next period's returns."),
    scenarios: output("table", "Possible returns of the assets in the next period, one scenario per row."),
    simulation: output("table", "One possible run of returns after the last row, at the posterior means."),
    ...samplingOutputs,
  },
  mostRows: 100_000,
  expects: "returns",
  example: {
    story: "How much could an equal holding of four European markets lose tomorrow?",
    sample: "eu-stock-markets-last-year",
    columns: { returns: ["DAX", "SMI", "CAC", "FTSE"], dates: ["time"] },
    settings: { transform: "logdiff", stale: "drop", iterations: 1500, draws: 20_000 },
  },
  reading: [
    "Value at risk (VaR) is the loss that the next period exceeds with the chance given by level, and expected shortfall the average loss when it does. Both are positive, in the units of the returns. The joint estimator counts the uncertainty of every parameter in them.",
    READING_LINKS,
    "Volatility is the standard deviation of one period's return. mu is an asset's usual log-variance, phi the share of a departure from it that is left a period later, and sigma the size of each period's change.",
    READING_CHAINS,
  ],
  limits: [
    "It needs returns, not prices: at least 30 rows, at most 400,000 values, and at most 10% exact zeros in a column.",
    ONE_FACTOR_ONLY,
    "The assets' volatilities move independently, so the model understates a crisis that lifts them all at once. Test it on your data with RISK.ROLLING and the model factor-sv.",
    "The two-step estimator leaves out the surprise in next period's volatility, so its far tail is too thin.",
    "A few hundred rows say little about phi, so the prior matters. prior_a=20 expects more persistence.",
  ],
  citations: [KREUZER_CZADO],
  load: () => import("./factor-sv.analysis"),
});
