import { datesRange, output, worksheetFunction } from "../../../declaration/declaration";
import { causeRange, controlsRange, effectRange, MOST_IN_GROUP } from "../shared";
import { DUFOUR_TAAMOUTI, farHorizonSetting, horizonsSetting, MEASURE_SETTINGS } from "./settings";

export const causalMeasure = worksheetFunction({
  name: "CAUSAL.MEASURE",
  title: "Causality measures by horizon",
  summary:
    "Measures how much one series improves the forecast of another, one period ahead and further, with intervals.",
  questions: ["horizon"],
  arguments: ["cause", "effect", "horizons", "output", "controls", "dates"],
  ranges: {
    cause: causeRange(MOST_IN_GROUP),
    effect: effectRange(MOST_IN_GROUP),
    controls: controlsRange,
    dates: datesRange,
  },
  settings: { horizons: horizonsSetting(12), ...MEASURE_SETTINGS, far_horizon: farHorizonSetting },
  prominent: ["lags"],
  outputs: {
    measure: output(
      "column",
      "Per horizon: the log of forecast error variance without the cause over that with it, before bias correction.",
    ),
    share: output("column", "The same as the share of forecast error variance that the cause removes."),
    p: output("column", "Per horizon: the p-value of no link.", "inference"),
    lower: output("column", "The lower end of the interval for the measure.", "inference"),
    upper: output("column", "The upper end.", "inference"),
    joint_p: output("value", "The p-value of no link at any of the horizons.", "inference"),
    corrected: output("column", "The measure less its bootstrap bias.", "inference"),
    noise_floor: output("value", "What the measure at horizon 1 averages when there is no link."),
    instantaneous: output("column", "How far the two forecast errors move together. It has no direction."),
    dependence: output("column", "Both directions and the instantaneous part together."),
    lags: output("value", "The number of lags in the model."),
    reverse: output("column", "Per horizon: the measure from the effect to the cause."),
    predictability: output(
      "column",
      "Per horizon: one less the effect's forecast error variance over that at far_horizon (Diebold and Kilian).",
    ),
    split: output(
      "table",
      "The measure as that of the cause and the controls together, less the controls' own.",
      "split",
    ),
    lr: output("value", "The likelihood ratio statistic of no link one period ahead."),
    lr_p: output("value", "Its chi-square p-value, which is too small when there are many lags."),
  },
  mostRows: 100_000,
  expects: "stationary",
  example: {
    story: "How much does a leading indicator improve the forecast of changes in sales, and for how long?",
    sample: "box-jenkins-sales",
    columns: { cause: ["leading_indicator"], effect: ["sales"], dates: ["t"] },
    settings: { horizons: 8, transform: "diff" },
  },
  reading: [
    "Read the share: 20% at horizon 3 means that knowing the cause's past removes a fifth of the error variance of a forecast three periods ahead.",
    "A measure is never negative, so even unrelated series give a little above zero. The noise floor says how much. Judge whether there is a link by the p-values, not by whether the interval touches zero.",
    "The verdict rests on the joint p-value, which allows for having looked at every horizon.",
  ],
  limits: [
    "The series must be stationary: use changes or returns, not prices.",
    "When AIC chooses the lags in a short sample, the p-value of a single horizon is small a little too often. A warning says when a finding rests on that choice.",
    "With many lags and one turbulent spell, a few rows decide the fit. Trust the joint p-value then, not that of one horizon.",
    "It measures straight-line links in the average only.",
    "With controls, a link can appear at longer horizons though there is none at horizon 1: the cause then acts through a control.",
  ],
  citations: [DUFOUR_TAAMOUTI],
  load: () => import("./causal-measure.analysis"),
});
