import { datesRange, output, worksheetFunction } from "../../../declaration/declaration";
import { whole, word } from "../../../declaration/kinds";
import {
  drawsSetting,
  lagsSetting,
  levelSetting,
  maxLagsSetting,
  seedSetting,
  setting,
} from "../../../declaration/settings";
import { causeRange, controlsRange, effectRange, MOST_IN_GROUP } from "../shared";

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
  settings: {
    horizons: setting(whole(1, 250), 12, "How many periods ahead to look."),
    lags: lagsSetting("aic"),
    max_lags: maxLagsSetting,
    estimator: setting(
      word(["implied", "refit"]),
      "implied",
      "How the forecast without the cause is found: implied by the full model, or from a second model fitted without it, as in the paper.",
    ),
    interval: setting(
      word(["corrected", "published", "raw", "delta"]),
      "corrected",
      "corrected removes the upward bias from the bootstrap interval; published is the paper's; raw leaves it in; delta needs no draws.",
    ),
    bootstrap: setting(
      word(["wild", "residual"]),
      "wild",
      "wild stays valid when the size of the errors changes over time, as with daily returns; residual is the paper's.",
    ),
    level: levelSetting,
    draws: drawsSetting(
      999,
      "Bootstrap samples behind the intervals and p-values. 0 gives the measures alone.",
      19_999,
    ),
    seed: seedSetting,
  },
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
    "It measures straight-line links in the average only.",
    "With controls, a link can appear at longer horizons though there is none at horizon 1: the cause then acts through a control.",
  ],
  citations: [
    "Dufour, J.-M. and Taamouti, A. (2010). Short and long run causality measures: theory and inference. Journal of Econometrics 154, 42-58.",
  ],
  load: () => import("./causal-measure.analysis"),
});
