/** What GRANGER.HORIZON and GRANGER.SELECT share. */
import { decimal, whole, yesNo } from "../../../declaration/kinds";
import { levelSetting, maxLagsSetting, seedSetting, setting } from "../../../declaration/settings";

export const HORIZON_SETTINGS = {
  horizon: setting(whole(1, 40), 2, "How many rows ahead to look. Every horizon up to this one is tested together."),
  max_lags: maxLagsSetting,
  ridge: setting(
    decimal({ least: 0, most: 1000 }),
    0.1,
    "The papers' lambda, which steadies the test beyond the first horizon. A large value hides indirect links.",
  ),
  noise: setting(
    yesNo,
    false,
    "Whether to add random noise to the coefficients, as the papers do. The result then depends on the seed.",
  ),
  seed: seedSetting,
  level: levelSetting,
};

export const HORIZON_CITATIONS = [
  "Lütkepohl, H. and Burda, M. M. (1997). Modified Wald tests under nonregular conditions. Journal of Econometrics 78, 315-332.",
  "Hung, Y.-C. and Tseng, N.-F. (2013). Extracting informative variables in the validation of two-group causal relationship. Computational Statistics 28.",
];
