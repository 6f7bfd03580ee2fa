import { datesRange, output, worksheetFunction } from "../../../declaration/declaration";
import { lagsSetting, levelSetting, maxLagsSetting } from "../../../declaration/settings";
import { augmentSetting, causeRange, controlsRange, effectRange, MOST_IN_GROUP, trendSetting } from "../shared";
import { constantSetting, covarianceSetting, GRANGER_1969, hacLagsSetting, TODA_YAMAMOTO } from "./settings";

export const grangerWald = worksheetFunction({
  name: "GRANGER.WALD",
  title: "Granger causality test",
  summary: "Tests whether the past of one series helps to predict another, beyond that series' own past.",
  questions: ["lead"],
  arguments: ["cause", "effect", "lags", "output", "controls", "dates"],
  ranges: {
    cause: causeRange(MOST_IN_GROUP),
    effect: effectRange(MOST_IN_GROUP),
    controls: controlsRange,
    dates: datesRange,
  },
  settings: {
    lags: lagsSetting("hq"),
    max_lags: maxLagsSetting,
    augment: augmentSetting(0),
    trend: trendSetting,
    constant: constantSetting,
    covariance: covarianceSetting,
    hac_lags: hacLagsSetting,
    level: levelSetting,
  },
  prominent: ["augment"],
  outputs: {
    p: output("value", "The p-value of the F statistic. A small value is evidence of a link."),
    f: output("value", "The F statistic."),
    wald: output("value", "The Wald statistic: F times the number of coefficients tested."),
    lags: output("value", "The number of lags tested."),
    df: output("column", "The two degrees of freedom of F."),
    chi2_p: output("value", "The p-value of the Wald statistic on the chi-square distribution."),
    lr: output("value", "The likelihood ratio statistic."),
    lr_p: output("value", "Its p-value."),
    coefficient_sum: output(
      "column",
      "Per cause, the sum of its tested coefficients in the first effect's equation: the sign of the link.",
    ),
    tests: output("table", "Every form of the test, for comparison with other programs."),
  },
  mostRows: 200_000,
  expects: "stationary",
  example: {
    story: "Which came first? US egg production helps to predict the number of chickens, and not the reverse.",
    sample: "chick-egg",
    columns: { cause: ["egg"], effect: ["chicken"], dates: ["year"] },
    settings: { lags: 3 },
  },
  reading: [
    "A p-value at or below the level (5% unless you change it) is evidence that the cause's past improves the forecast of the effect. A larger one means that these data do not show it, not that there is no link.",
    "3 lags means that the last three rows are tested together. It is not a delay of three rows.",
    "The table of other lags shows whether the finding depends on that choice. Do not pick its smallest p-value: only the headline test holds false alarms to the level.",
  ],
  limits: [
    "It finds straight-line links in the average only. QCAUSE.TEST looks at the tails, and GRANGER.ROLLING at links that come and go.",
    "Series that drift, such as prices, give too many false alarms. Use augment=1, or turn them into changes with transform.",
    "A third series that drives both can fake a link. Add it under controls. So can a season, or a shift in level, that both share; the report checks for these.",
  ],
  citations: [GRANGER_1969, TODA_YAMAMOTO],
  load: () => import("./granger-wald.analysis"),
});
