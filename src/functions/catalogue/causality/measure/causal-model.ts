import { output, tableRange, worksheetFunction } from "../../../declaration/declaration";
import { whole, word } from "../../../declaration/kinds";
import { seedSetting, setting } from "../../../declaration/settings";
import { DUFOUR_TAAMOUTI, farHorizonSetting, horizonsSetting } from "./settings";

const membersRange = (role: string) =>
  tableRange(`${role}: its position in the model, counted from 1, or its name. Several make a group.`, {
    mostCells: 200,
  });

export const causalModel = worksheetFunction({
  name: "CAUSAL.MODEL",
  title: "Causality measures of a given model",
  summary: "Gives the exact causality measures of a VAR, VMA or VARMA model whose coefficients you type in.",
  questions: ["horizon"],
  arguments: ["ar", "covariance", "cause", "effect", "horizons", "output", "ma"],
  ranges: {
    ar: {
      ...tableRange(
        "The autoregressive matrices, lag 1 first, side by side or one below another. Row i, column j is the effect of series j on series i. Leave it empty for a pure moving average.",
        { mostCells: 50_000 },
      ),
      mayBeEmpty: true,
    },
    covariance: tableRange("The covariance matrix of the errors. Names may stand above it or to its left."),
    cause: membersRange("The series that may lead"),
    effect: membersRange("The series to be predicted"),
    ma: tableRange("The moving-average matrices, laid out like ar. They enter with a plus sign.", {
      optional: true,
      mostCells: 50_000,
    }),
  },
  settings: {
    horizons: horizonsSetting(12),
    method: setting(
      word(["exact", "simulation", "limit"], { simulate: "simulation", "yule-walker": "limit", implied: "exact" }),
      "exact",
      "exact solves for the best forecast without the cause. simulation fits it to a long simulated sample, as the paper does; limit is where that ends with infinitely many rows.",
    ),
    lags: setting(whole(1, 100), 10, "For simulation and limit: the lags of the model fitted without the cause."),
    rows: setting(whole(1000, 5_000_000), 600_000, "For simulation: the length of the sample."),
    seed: seedSetting,
    far_horizon: farHorizonSetting,
  },
  outputs: {
    measure: output("column", "Per horizon: the log of forecast error variance without the cause over that with it."),
    share: output("column", "The same as the share of forecast error variance that the cause removes."),
    reverse: output("column", "Per horizon: the exact measure from the effect to the cause."),
    instantaneous: output("column", "How far the two forecast errors move together. It has no direction."),
    dependence: output("column", "Both exact directions and the instantaneous part together."),
    predictability: output(
      "column",
      "Per horizon: one less the effect's forecast error variance over that at far_horizon (Diebold and Kilian).",
    ),
  },
  mostRows: 0,
  expects: "anything",
  example: {
    story: "Money moves rates, and rates move output a period later. How much does money help to predict output?",
    tables: {
      ar: [
        [0.6, 0, 0.8],
        [0, 0.4, 0],
        [0, 0.6, 0.1],
      ],
      covariance: [
        ["output", "money", "rates"],
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
      cause: [["money"]],
      effect: [["output"]],
    },
    settings: { horizons: 8 },
  },
  reading: [
    "The model is W(t) = A1 W(t-1) + ... + u(t) + M1 u(t-1) + ..., with errors u. The series that are neither cause nor effect are known to both forecasts.",
    "Read the share: 12% at horizon 2 means that knowing the cause's past removes that much of the error variance of a forecast two periods ahead.",
    "The coefficients are taken as true, so there are no intervals or p-values. To estimate a model from data, use CAUSAL.MEASURE.",
  ],
  limits: [
    "The autoregressive part must be stable, the moving-average part invertible, and the covariance positive definite.",
    "Series times lags may be at most 200. Leave out constants: they do not change the measures.",
    "With few lags, simulation and limit overstate the measure, because the model without the cause is not a short autoregression.",
  ],
  citations: [DUFOUR_TAAMOUTI],
  load: () => import("./causal-model.analysis"),
});
