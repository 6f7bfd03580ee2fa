/** The options of every function that estimates causality measures. */
import { whole, word, yesNo } from "../../../declaration/kinds";
import {
  automatic,
  drawsSetting,
  lagsSetting,
  levelSetting,
  maxLagsSetting,
  seedSetting,
  setting,
} from "../../../declaration/settings";

export function horizonsSetting(byDefault: number) {
  return setting(whole(1, 250), byDefault, "How many periods ahead to look.");
}

export const farHorizonSetting = automatic(
  whole(1, 1000),
  "the last horizon",
  "The horizon whose forecast error stands for knowing nothing, in the predictability.",
);

export const MEASURE_SETTINGS = {
  lags: lagsSetting("aic"),
  max_lags: maxLagsSetting,
  estimator: setting(
    word(["implied", "refit"]),
    "implied",
    "How the forecast without the cause is found: implied by the full model, or from a second model fitted without it, as in the paper.",
  ),
  interval: setting(
    word(["corrected", "published", "raw", "delta"], { thesis: "published", percentile: "raw" }),
    "corrected",
    "corrected removes the upward bias from the bootstrap interval; published is the paper's; raw leaves it in; delta needs no draws.",
  ),
  bootstrap: setting(
    word(["fixed", "wild", "residual"], { iid: "residual", "fixed-design": "fixed" }),
    "fixed",
    "fixed gives the errors random signs and keeps the lags, so it stays valid when volatility changes; wild does so too but rebuilds the series; residual is the paper's.",
  ),
  level: levelSetting,
  draws: drawsSetting(999, "Bootstrap samples behind the intervals and p-values. 0 gives the measures alone.", 19_999),
  seed: seedSetting,
  kilian: setting(
    yesNo,
    false,
    "Whether the intervals first remove the bias of the model's coefficients (Kilian 1998). It suits short, persistent series and takes several times as long.",
  ),
  small_sample: setting(
    yesNo,
    false,
    "Whether to add the paper's small-sample term, which lowers each measure by about what chance alone would give.",
  ),
};

export const DUFOUR_TAAMOUTI =
  "Dufour, J.-M. and Taamouti, A. (2010). Short and long run causality measures: theory and inference. Journal of Econometrics 154, 42-58.";
