import { datesRange, output, seriesRange, worksheetFunction } from "../../../declaration/declaration";
import { word, yesNo } from "../../../declaration/kinds";
import { lagsSetting, levelSetting, maxLagsSetting, setting } from "../../../declaration/settings";
import { augmentSetting, trendSetting } from "../shared";
import { constantSetting, covarianceSetting, GRANGER_1969, hacLagsSetting, TODA_YAMAMOTO } from "./settings";

export const grangerMatrix = worksheetFunction({
  name: "GRANGER.MATRIX",
  title: "Granger tests for every pair",
  summary: "Tests which of several series help to predict which others, allowing for the number of tests made.",
  questions: ["lead", "variables"],
  arguments: ["data", "lags", "output", "dates"],
  ranges: {
    data: seriesRange("Two or more series, side by side.", { fewest: 2, most: 100 }),
    dates: datesRange,
  },
  settings: {
    lags: lagsSetting("hq"),
    max_lags: maxLagsSetting,
    conditional: setting(
      yesNo,
      true,
      "Whether each pair is tested given the past of all the other series. no tests each pair alone, which needs fewer rows.",
    ),
    adjust: setting(
      word(["holm", "fdr", "none"], { bh: "fdr" }),
      "holm",
      "How the verdict allows for many tests: holm limits the chance of any false alarm, fdr their share among the links found.",
    ),
    augment: augmentSetting(0),
    trend: trendSetting,
    constant: constantSetting,
    covariance: covarianceSetting,
    hac_lags: hacLagsSetting,
    level: levelSetting,
  },
  prominent: ["conditional", "augment"],
  outputs: {
    matrix: output("table", "The p-value of each test taken alone. The row is the cause and the column the effect."),
    holm: output("table", "The same p-values after Holm's adjustment for the number of tests."),
    fdr: output("table", "The same p-values after Benjamini and Hochberg's false-discovery adjustment."),
    f: output("table", "The F statistics, laid out in the same way."),
    links: output("table", "One row per ordered pair, strongest evidence first."),
    lags: output("value", "The number of lags tested; the largest, if each pair chose its own."),
  },
  mostRows: 200_000,
  expects: "stationary",
  example: {
    story: "Which of US output, consumption, investment and money help to predict the others' growth?",
    sample: "us-macro-quarterly",
    columns: { data: ["realgdp", "realcons", "realinv", "m1"] },
    settings: { transform: "logdiff" },
  },
  reading: [
    "Read along a row: a small p-value is evidence that the row's series helps to predict the column's. Each cell equals GRANGER.WALD for that pair, with the other series as controls.",
    "Among many tests some p-values are small by chance, about one in twenty at 5%. The verdict names only the links that survive an adjustment for that.",
  ],
  limits: [
    "A series that moves almost in step with another can hide its link, because each is tested given the other. conditional=no shows each pair alone, but then a common driver can fake a link.",
    "Series that drift, such as prices, give too many false alarms. Use augment=1, or turn them into changes with transform.",
    "It finds straight-line links in the average only. DCAUSE.MATRIX looks at the tails.",
  ],
  citations: [
    GRANGER_1969,
    TODA_YAMAMOTO,
    "Holm, S. (1979). A simple sequentially rejective multiple test procedure. Scandinavian Journal of Statistics 6, 65-70.",
    "Benjamini, Y. and Hochberg, Y. (1995). Controlling the false discovery rate. Journal of the Royal Statistical Society B 57, 289-300.",
  ],
  load: () => import("./granger-matrix.analysis"),
});
