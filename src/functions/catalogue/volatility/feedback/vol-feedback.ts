import { output, worksheetFunction } from "../../../declaration/declaration";
import { DUFOUR_TAAMOUTI } from "../../causality/measure/settings";
import { DUFOUR_GARCIA_TAAMOUTI, VOLATILITY_RANGES, VOLATILITY_SETTINGS } from "./settings";

export const volFeedback = worksheetFunction({
  name: "VOL.FEEDBACK",
  title: "Leverage and volatility feedback",
  summary:
    "Measures whether returns lead volatility (leverage), volatility leads returns (feedback), or the two move together, and for how long.",
  questions: ["volatility"],
  arguments: ["returns", "variance", "horizons", "output", "implied", "dates"],
  ranges: VOLATILITY_RANGES,
  settings: VOLATILITY_SETTINGS,
  prominent: ["lags"],
  outputs: {
    leverage: output(
      "column",
      "Per horizon: the causality measure from returns to log variance, before bias correction.",
    ),
    feedback: output("column", "Per horizon: the measure from log variance to returns."),
    instantaneous: output("column", "Per horizon: how far the two forecast errors move together. It has no sign."),
    dependence: output("column", "Per horizon: leverage, feedback and the instantaneous part together."),
    leverage_p: output("column", "Per horizon: the p-value of no leverage.", "inference"),
    feedback_p: output("column", "Per horizon: the p-value of no feedback.", "inference"),
    tests: output(
      "table",
      "A row per link: its size, its p-value at any horizon, and the Wald test one period ahead.",
      "all",
    ),
    bands: output("table", "Per horizon: each measure with the ends of its interval.", "inference"),
    implied_leverage: output("column", "Per horizon: the measure from returns to implied volatility."),
    implied_feedback: output("column", "Per horizon: the measure from implied volatility to returns."),
    correlation: output(
      "value",
      "The correlation of the two forecast errors, which gives the instantaneous link its sign.",
    ),
    leverage_wald: output(
      "value",
      "The Wald statistic of no leverage one period ahead, with White's errors.",
      "equations",
    ),
    feedback_wald: output("value", "The same for feedback.", "equations"),
    regressions: output(
      "table",
      "Returns on the same row's log variance and on lags, and the mirror image.",
      "equations",
    ),
    aggregation: output("table", "The dependence at horizon 1 in blocks of 1, 2, 3, 6, 14 and 21 rows.", "equations"),
    noise_floor: output("value", "What leverage or feedback at horizon 1 averages when there is no link."),
    lags: output("value", "The number of lags in the model."),
  },
  mostRows: 100_000,
  expects: "returns",
  example: {
    story: "For a simulated share, do falls raise later volatility, or does volatility move later returns?",
    sample: "simulated-volatility",
    columns: { returns: ["return"], variance: ["realized_variance"], dates: ["date"] },
    settings: { horizons: 10, draws: 499 },
  },
  reading: [
    "Leverage is the share of the error in forecasting log variance that past returns remove. Feedback is the same for forecasting returns from past variance. The instantaneous part is what the two share within one period, which has no direction.",
    "A measure is never negative, so even unrelated series give a little above zero. Judge a link by its p-value, not by whether its interval touches zero.",
    "Give bipower variation in place of realized variance to leave out jumps. With implied volatility, each link is measured given its past too, and the report adds its own links with returns.",
  ],
  limits: [
    "The variance must be measured within each period, as from intraday prices. A fitted GARCH variance is built from past returns, so it shows leverage by construction.",
    "Returns and variance must cover the same hours. A close-to-close return beside an open-to-close variance mixes the night in.",
    "Volatility may stand in for variance, since only its logarithm is used, but not with aggregate or in the aggregation table, which add variances up.",
  ],
  citations: [DUFOUR_GARCIA_TAAMOUTI, DUFOUR_TAAMOUTI],
  load: () => import("./vol-feedback.analysis"),
});
