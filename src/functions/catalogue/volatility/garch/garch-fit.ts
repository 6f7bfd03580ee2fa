import { datesRange, output, seriesRange, worksheetFunction } from "../../../declaration/declaration";
import { either, whole, word, yesNo } from "../../../declaration/kinds";
import { automatic, levelSetting, setting } from "../../../declaration/settings";
import { riskLevelSetting } from "../../risk/settings";
import { ERROR_LAWS, ERROR_SYNONYMS, MODEL_SYNONYMS } from "./settings";

const order = either(whole(0, 20), word(["bic", "aic"], { auto: "bic" }));

export const garchFit = worksheetFunction({
  name: "GARCH.FIT",
  title: "GARCH volatility",
  summary:
    "Measures how turbulent a series of returns is in each period, how long turbulence lasts, and how much to expect next.",
  questions: ["volatility"],
  arguments: ["returns", "model", "output", "dates"],
  ranges: {
    returns: seriesRange("One column of returns in any units or, for acd, of the waiting times between events."),
    dates: datesRange,
  },
  settings: {
    model: setting(
      word(["garch", "gjr", "egarch", "arch", "acd"], MODEL_SYNONYMS),
      "garch",
      "garch treats rises and falls alike; gjr and egarch let them differ; arch has a short memory; acd is for waiting times.",
    ),
    errors: setting(
      word([...ERROR_LAWS, "bic", "aic"], { ...ERROR_SYNONYMS, auto: "bic" }),
      "normal",
      "The distribution of the shocks. t and ged allow heavy tails, skew-t also a lopsided one. bic or aic chooses.",
    ),
    ar: setting(order, 0, "Past returns in the mean, or bic or aic to choose how many."),
    ma: setting(order, 0, "Past shocks in the mean, or bic or aic to choose how many."),
    arch: setting(order, 1, "Past shocks in the variance, or bic or aic to choose how many."),
    garch: automatic(
      order,
      "1; none for model=arch",
      "Past variances in the variance, or bic or aic to choose how many.",
    ),
    max_lags: setting(whole(1, 8), 2, "The highest order that bic or aic tries."),
    constant: setting(yesNo, true, "Whether the mean has a constant."),
    horizons: setting(whole(1, 1000), 10, "How many periods ahead to forecast."),
    var_level: riskLevelSetting,
    covariance: automatic(
      word(["robust", "hessian", "opg"], { classical: "hessian", sandwich: "robust" }),
      "robust for normal errors and acd, otherwise hessian",
      "The kind of standard error. robust holds even if the distribution of the shocks is wrong.",
    ),
    start: automatic(
      word(["benchmark", "mean-square", "conditional"]),
      "benchmark; mean-square for acd",
      "The first variances: as in R's fGarch, the mean squared shock, or that with the first rows left out as in R's tseries.",
    ),
    stationary: setting(yesNo, false, "Whether to force the persistence below 1."),
    lags: setting(whole(1, 200), 10, "How many lags the Ljung-Box checks of the residuals cover."),
    level: levelSetting,
  },
  prominent: ["errors"],
  outputs: {
    volatility: output(
      "rows",
      "The standard deviation expected for each row the period before; for acd, the expected wait.",
    ),
    forecast: output("column", "The volatility expected 1, 2, ... periods after the last row."),
    parameters: output(
      "column",
      "Those in the model of mu, ar, ma, omega, alpha, gamma, psi, beta, xi and nu, in that order.",
    ),
    loglik: output("value", "The log-likelihood, constants included."),
    residuals: output("rows", "The standardised residuals: each shock divided by its volatility."),
    names: output("column", "The names of the parameters."),
    standard_errors: output("column", "Of the parameters; empty for one on a bound.", "errors"),
    estimates: output("table", "The parameters with their standard errors and meanings.", "errors"),
    aic: output("value", "Akaike's criterion. Lower is better."),
    bic: output("value", "The Bayesian criterion. Lower is better."),
    persistence: output("value", "The share of a shock to volatility that is left a period later."),
    half_life: output("value", "The periods until half of a shock to volatility has faded: ln 0.5 / ln persistence."),
    long_run_variance: output("value", "The variance at which forecasts settle; for acd, the mean wait."),
    mean: output("rows", "The value expected for each row the period before."),
    pit: output("rows", "The model's chance of a value below the one seen. Uniform if the model is right.", "pit"),
    var: output("rows", "The value at risk of each row, as a positive loss."),
    es: output("rows", "The expected shortfall of each row, as a positive loss."),
    outlook: output("table", "Per period ahead: the expected value, its volatility, and the volatility of the sum."),
    checks: output("table", "Ljung-Box tests of the residuals and of their squares."),
    ranking: output("table", "Every model that bic or aic tried, best first."),
  },
  mostRows: 100_000,
  expects: "returns",
  example: {
    story: "How long do turbulent spells in the mark-pound exchange rate last?",
    sample: "dem-gbp",
    columns: { returns: ["return_pct"] },
  },
  reading: [
    "Volatility is the standard deviation of a period's return as it could be foreseen the period before, in the units of your data. It is not annualised: for daily returns multiply by the square root of about 252.",
    "alpha is how strongly volatility reacts to a shock, and beta how much of it carries over. Together they give the persistence, and from it the half-life of a turbulent spell. gamma is the extra reaction to a fall in gjr; in egarch a negative gamma means the same.",
    "The checks ask whether the model has left a pattern behind. A small p-value for the residuals calls for ar or ma terms, and one for their squares for more arch lags or another model.",
    "egarch has Nelson's form: alpha1 and gamma1 turn a shock into news, and with arch=2 or more, psi weighs the older news against the latest. skew-t is that of Fernández and Steel, in which xi below 1 leans to the left.",
  ],
  limits: [
    "It needs returns, not prices, and at least 100 rows and 10 per parameter. Below 500 rows the estimates are unreliable.",
    "A lasting change in the level of volatility looks like a persistence near 1.",
    "The volatility and value at risk of past rows use parameters from the whole sample, so they are not an out-of-sample test.",
    "With t errors egarch has no finite expected variance, so its forecasts leave out shocks beyond 10 standard deviations.",
  ],
  citations: [
    "Bollerslev, T. (1986). Generalized autoregressive conditional heteroskedasticity. Journal of Econometrics 31, 307-327.",
    "Glosten, L. R., Jagannathan, R. and Runkle, D. E. (1993). On the relation between the expected value and the volatility of the nominal excess return on stocks. Journal of Finance 48, 1779-1801.",
    "Nelson, D. B. (1991). Conditional heteroskedasticity in asset returns: a new approach. Econometrica 59, 347-370.",
    "Engle, R. F. and Russell, J. R. (1998). Autoregressive conditional duration. Econometrica 66, 1127-1162.",
  ],
  load: () => import("./garch-fit.analysis"),
});
