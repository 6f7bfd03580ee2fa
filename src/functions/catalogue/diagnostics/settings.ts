/** Settings and sources that the checks of a model share. */
import type { LagKernelName } from "../../../engine/timeseries/lag-kernels";
import { seriesRange } from "../../declaration/declaration";
import { decimal, whole, word, yesNo } from "../../declaration/kinds";
import { automatic, setting } from "../../declaration/settings";
import { ERROR_LAWS, ERROR_SYNONYMS } from "../volatility/garch/settings";

export const residualsRange = seriesRange(
  "One column of residuals, in any units. After a volatility model, give the standardised residuals.",
);

export const orderKind = whole(0, 50);

export const portmanteauLagsSetting = automatic(
  whole(1, 1000),
  "10, or a fifth of the rows if that is fewer",
  "How many lags the autocorrelation tests cover together.",
);

const KERNEL_SYNONYMS = { "quadratic-spectral": "qs" } as const;

export function smoothingSettings(kernel: LagKernelName) {
  return {
    bandwidth: automatic(
      decimal({ above: 1, most: 10_000 }),
      "chosen from the data",
      "Roughly how many rows back the test looks. Recent rows count for more.",
    ),
    kernel: setting(
      word(["daniell", "bartlett", "parzen", "qs", "truncated"], KERNEL_SYNONYMS),
      kernel,
      "How the weight of a lag falls with its length. truncated weighs all alike, and needs a bandwidth.",
    ),
    pilot: setting(
      decimal({ least: 1, most: 10_000 }),
      10,
      "The first guess from which the bandwidth is chosen. Raise it to look further back.",
    ),
    pilot_kernel: setting(
      word(["bartlett", "daniell", "parzen", "qs"], KERNEL_SYNONYMS),
      "bartlett",
      "The kernel that goes with that first guess.",
    ),
  };
}

export const weightSetting = setting(
  word(["normal", "laplace", "t5"], { "double-exponential": "laplace", gaussian: "normal" }),
  "normal",
  "The weight function of the spectral test. laplace and t5 give more weight to fine detail, and take longer.",
);

export const bdsSettings = {
  dimension: setting(whole(2, 20), 2, "How many rows in a row make up the histories that BDS compares."),
  max_dimension: automatic(
    whole(2, 20),
    "5, or the dimension if higher; for lebaron, the dimension",
    "The highest dimension in the BDS table. With convention=lebaron it affects every statistic, as m does in R.",
  ),
  distance: automatic(
    decimal({ above: 0 }),
    "1.5; 0.25 for distance_in=range",
    "How near two values must be for BDS to call them close, in standard deviations unless distance_in says otherwise.",
  ),
  distance_in: setting(
    word(["sd", "range", "data"], { units: "data" }),
    "sd",
    "The unit of the distance: the standard deviation, the range, or the units of the data.",
  ),
  convention: setting(
    word(["kanzler", "lebaron"], { statsmodels: "kanzler", tseries: "lebaron" }),
    "kanzler",
    "Which rows and ties BDS counts: kanzler as in statsmodels, lebaron as in R's tseries.",
  ),
};

export const fittingSettings = {
  errors: setting(word(ERROR_LAWS, ERROR_SYNONYMS), "normal", "The distribution of the shocks of a fitted model."),
  ar: automatic(orderKind, "0; 1 for model=ar", "Past values in the model's mean."),
  ma: setting(orderKind, 0, "Past shocks in the model's mean."),
  arch: automatic(orderKind, "1 if the model has them", "Past shocks in the model's variance."),
  garch: automatic(orderKind, "1 if the model has them", "Past variances in the model's variance."),
  constant: setting(yesNo, true, "Whether the mean of a fitted model has a constant."),
  start: automatic(
    word(["benchmark", "mean-square", "conditional"]),
    "benchmark; conditional for arch, mean-square for acd",
    "How the first variances of a fitted model are set, as in GARCH.FIT.",
  ),
};

export const SOURCES = {
  hongLee:
    "Hong, Y. and Lee, T.-H. (2003). Diagnostic checking for the adequacy of nonlinear time series models. Econometric Theory 19, 1065-1121.",
  ljungBox:
    "Ljung, G. M. and Box, G. E. P. (1978). On a measure of lack of fit in time series models. Biometrika 65, 297-303.",
  mcLeodLi:
    "McLeod, A. I. and Li, W. K. (1983). Diagnostic checking ARMA time series models using squared-residual autocorrelations. Journal of Time Series Analysis 4, 269-273.",
  liMak:
    "Li, W. K. and Mak, T. K. (1994). On the squared residual autocorrelations in non-linear time series with conditional heteroskedasticity. Journal of Time Series Analysis 15, 627-636.",
  bds: "Brock, W. A., Dechert, W. D., Scheinkman, J. A. and LeBaron, B. (1996). A test for independence based on the correlation dimension. Econometric Reviews 15, 197-235.",
};
