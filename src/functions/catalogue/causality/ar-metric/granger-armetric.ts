import { datesRange, output, worksheetFunction } from "../../../declaration/declaration";
import { decimal, word } from "../../../declaration/kinds";
import {
  automatic,
  drawsSetting,
  lagsSetting,
  levelSetting,
  maxLagsSetting,
  seedSetting,
  setting,
} from "../../../declaration/settings";
import { causeRange, effectRange } from "../shared";
import { maSetting, METRIC_CITATIONS, termsSetting } from "./settings";

export const grangerArmetric = worksheetFunction({
  name: "GRANGER.ARMETRIC",
  title: "Granger test by model distance",
  summary:
    "Tests whether one series helps to predict another without first deciding whether they drift, by comparing two models of the effect.",
  questions: ["lead"],
  arguments: ["cause", "effect", "lags", "output", "dates"],
  ranges: { cause: causeRange(10), effect: effectRange(), dates: datesRange },
  settings: {
    lags: lagsSetting("bic"),
    max_lags: maxLagsSetting,
    ma: maSetting,
    own: automatic(
      word(["refit", "block"]),
      "refit, or block when ma is above 0",
      "The effect's own model: refit fits it to the effect alone; block takes the effect's own coefficients from the joint model.",
    ),
    terms: termsSetting("15, or the order of the model if that is more"),
    bootstrap: setting(
      word(["residual", "stationary"], { iid: "residual" }),
      "residual",
      "residual reshuffles the errors row by row; stationary keeps runs of rows together, in case they still depend on each other.",
    ),
    block: automatic(
      decimal({ least: 1, most: 10_000 }),
      "1.75 times the cube root of the rows",
      "The mean length of those runs, for bootstrap=stationary.",
    ),
    level: levelSetting,
    draws: drawsSetting(
      999,
      "How many samples without the link are simulated. 0 gives only the distance and the Wald tests.",
    ),
    seed: seedSetting,
  },
  prominent: ["ma"],
  outputs: {
    distance: output(
      "value",
      "The distance between the two models of the effect. It is not a measure of the link's strength.",
    ),
    p: output("value", "The bootstrap p-value of the distance. A small value is evidence of a link.", "draws"),
    wald: output("value", "The Wald statistic of the cause's coefficients in the effect's equation."),
    wald_p: output("value", "Its bootstrap p-value, which is the better test when ma is above 0.", "draws"),
    lags: output("value", "The number of lags."),
    tests: output("table", "The distance and the Wald tests, with bootstrap and chi-square p-values.", "draws"),
    weights: output("table", "The two models' weights on the effect's past values."),
    implied: output("table", "The ARMA model that the joint model implies for the effect alone."),
    estimates: output("table", "The joint model's coefficients, with standard errors."),
  },
  mostRows: 100_000,
  expects: "anything",
  example: {
    story: "Does a leading indicator help to predict sales? Both drift, and neither needs differencing first.",
    sample: "box-jenkins-sales",
    columns: { cause: ["leading_indicator"], effect: ["sales"] },
    settings: { lags: 3, draws: 499 },
  },
  reading: [
    "If the cause adds nothing, a joint model of both series implies the same forecasting rule for the effect as a model of the effect alone. The distance measures how far the two rules differ, and its p-value comes from simulated samples without the link.",
    "It works on drifting levels without an extra lag, which gives it more power than GRANGER.WALD with augment=1 in short samples. The Wald tests beside it use the same simulated samples.",
    "With ma above 0 the verdict follows the bootstrap Wald test, which is then both more reliable and more powerful.",
  ],
  limits: [
    "The distance can be zero although the cause helps a great deal, for example when the cause is pure noise that reaches the effect a row later. So it is no measure of strength, and a large p-value is weak evidence. Read the Wald test too.",
    "There are no controls: every series other than the effect is a cause.",
    "With ma above 0, the hypothesis tested is stricter than no link, so a rejection is weaker evidence. Such fits are also fragile below a few hundred rows; the report counts the draws that ran into trouble.",
  ],
  citations: [
    ...METRIC_CITATIONS,
    "Politis, D. N. and Romano, J. P. (1994). The stationary bootstrap. Journal of the American Statistical Association 89, 1303-1313.",
  ],
  load: () => import("./granger-armetric.analysis"),
});
