import { datesRange, output, seriesRange, worksheetFunction } from "../../../declaration/declaration";
import { lagsSetting, levelSetting, maxLagsSetting } from "../../../declaration/settings";
import { controlsRange, MOST_IN_GROUP, trendSetting } from "../shared";
import { constantSetting, GRANGER_1969, LUTKEPOHL_2005 } from "./settings";

export const grangerInstant = worksheetFunction({
  name: "GRANGER.INSTANT",
  title: "Same-period link",
  summary:
    "Tests whether two series move together within the same row, beyond what their past predicts (instantaneous causality).",
  questions: ["lead"],
  arguments: ["first", "second", "lags", "output", "controls", "dates"],
  ranges: {
    first: seriesRange("One series. Several columns are tested as a group.", { most: MOST_IN_GROUP }),
    second: seriesRange("The other series or group. The order does not matter.", { most: MOST_IN_GROUP }),
    controls: controlsRange,
    dates: datesRange,
  },
  settings: {
    lags: lagsSetting("hq"),
    max_lags: maxLagsSetting,
    trend: trendSetting,
    constant: constantSetting,
    level: levelSetting,
  },
  outputs: {
    p: output("value", "The p-value of the Wald statistic. A small value is evidence of a same-period link."),
    wald: output("value", "The Wald statistic."),
    df: output("value", "Its degrees of freedom: the number of pairs."),
    lr: output("value", "The likelihood ratio statistic."),
    lags: output("value", "The number of lags in the forecasts."),
    correlations: output("table", "The correlation of the forecast errors for each pair."),
    tests: output("table", "The Wald test beside its small-sample and robust forms."),
  },
  mostRows: 200_000,
  expects: "anything",
  example: {
    story: "Do surprises in US consumption and investment come in the same quarter as surprises in output?",
    sample: "us-macro-quarterly",
    columns: { first: ["realcons", "realinv"], second: ["realgdp"] },
    settings: { transform: "logdiff" },
  },
  reading: [
    "Each series is forecast from the past of all of them. A small p-value is evidence that what is left, the surprises, are correlated: knowing this row of one series would improve the estimate of this row of the other.",
    "The test has no direction. A lead shorter than one row, or news that reaches both series, looks the same.",
  ],
  limits: [
    "Only the past of the controls is allowed for, not their values in the same row.",
    "With large groups and few rows, or with volatility that rises in both series at once, the p-value is too small. The report warns when the small-sample or the robust form does not confirm a finding.",
  ],
  citations: [GRANGER_1969, LUTKEPOHL_2005],
  load: () => import("./granger-instant.analysis"),
});
