import { datesRange, output, seriesRange, worksheetFunction } from "../../../declaration/declaration";
import { whole } from "../../../declaration/kinds";
import { maxLagsSetting, setting } from "../../../declaration/settings";
import { trendSetting } from "../shared";
import { constantSetting, LUTKEPOHL_2005 } from "./settings";

export const grangerLags = worksheetFunction({
  name: "GRANGER.LAGS",
  title: "Choice of lags",
  summary: "Suggests how many past rows a forecast of these series should use, by the AIC, HQ, BIC and FPE criteria.",
  questions: ["prepare"],
  arguments: ["data", "max_lags", "output", "dates"],
  ranges: {
    data: seriesRange("All the series that the test will use, side by side.", { most: 100 }),
    dates: datesRange,
  },
  settings: {
    max_lags: maxLagsSetting,
    min_lags: setting(whole(0, 1), 1, "The fewest lags that may be chosen. A causality test needs at least 1."),
    trend: trendSetting,
    constant: constantSetting,
  },
  outputs: {
    aic: output("value", "The lags that Akaike's criterion chooses. It keeps the most."),
    bic: output("value", "The lags that Schwarz's criterion chooses. It keeps the fewest."),
    hq: output("value", "The lags that Hannan and Quinn's criterion chooses, as GRANGER.WALD does by default."),
    fpe: output("value", "The lags with the smallest final prediction error."),
    criteria: output("table", "Every criterion at every number of lags, in the units of the data."),
  },
  mostRows: 200_000,
  expects: "anything",
  example: {
    story: "How many past months matter for the growth of US output, money and prices?",
    sample: "us-money-income-monthly",
    columns: { data: ["industrial_production", "m1", "cpi"], dates: ["month"] },
    settings: { max_lags: 18, transform: "logdiff" },
  },
  reading: [
    "Each criterion weighs a closer fit against the number of coefficients, and the smallest value wins. They often disagree: BIC keeps the fewest lags and AIC the most. HQ lies between them and is a sound default.",
    "Every candidate is fitted to the same n rows. With K series, k regressors per equation and D the log determinant of the errors' covariance (divisor n): AIC = D + 2Kk/n, HQ = D + 2Kk ln(ln n)/n, BIC = D + Kk ln(n)/n and FPE = exp(D) ((n + k)/(n - k))^K.",
  ],
  limits: [
    "The choice can change with max_lags, because that sets the rows on which all candidates are compared.",
    "Choose the lags before looking at a test's p-values. Trying lags until one is significant gives false alarms.",
    "Seasonal data need max_lags of at least a year.",
  ],
  citations: [LUTKEPOHL_2005],
  load: () => import("./granger-lags.analysis"),
});
