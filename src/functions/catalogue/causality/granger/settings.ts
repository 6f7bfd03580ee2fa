/** Settings and sources that the linear causality functions share. */
import { whole, word, yesNo } from "../../../declaration/kinds";
import { automatic, setting } from "../../../declaration/settings";

export const constantSetting = setting(
  yesNo,
  true,
  "Whether the regression has a constant. Leave it in unless you must match another program.",
);

export const covarianceSetting = setting(
  word(["classical", "hc0", "hc1", "hc2", "hc3", "hac"]),
  "classical",
  "Use hc3 when the size of the errors changes, as with daily returns; hac also allows for autocorrelated errors.",
);

export const hacLagsSetting = automatic(
  whole(0, 1000),
  "from the number of rows",
  "The span of the Newey-West weights for covariance=hac.",
);

export const GRANGER_1969 =
  "Granger, C. W. J. (1969). Investigating causal relations by econometric models and cross-spectral methods. Econometrica 37, 424-438.";
export const TODA_YAMAMOTO =
  "Toda, H. Y. and Yamamoto, T. (1995). Statistical inference in vector autoregressions with possibly integrated processes. Journal of Econometrics 66, 225-250.";
export const LUTKEPOHL_2005 = "Lütkepohl, H. (2005). New Introduction to Multiple Time Series Analysis. Springer.";
