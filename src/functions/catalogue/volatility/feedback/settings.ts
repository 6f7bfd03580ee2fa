/** What the declarations of leverage, feedback and news impact share. */
import { datesRange, seriesRange } from "../../../declaration/declaration";
import { whole, word, yesNo } from "../../../declaration/kinds";
import { setting } from "../../../declaration/settings";
import { horizonsSetting, MEASURE_SETTINGS } from "../../causality/measure/settings";

export const VOLATILITY_RANGES = {
  returns: seriesRange("The return over each period, measured over the same hours as its variance."),
  variance: seriesRange("Each period's realized variance or bipower variation, such as VOL.REALIZED gives.", {
    transformed: false,
  }),
  implied: seriesRange("Implied volatility or variance at the end of each period, such as the VIX.", {
    fewest: 0,
    transformed: false,
  }),
  dates: datesRange,
};

export const VOLATILITY_SETTINGS = {
  horizons: horizonsSetting(20),
  ...MEASURE_SETTINGS,
  max_lags: { ...MEASURE_SETTINGS.max_lags, defaultText: "20, as the rows allow" },
  logged: setting(yesNo, false, "Whether variance and implied are natural logarithms already."),
  aggregate: setting(whole(1, 1000), 1, "How many rows to add up into one period: 5 turns days into weeks."),
  time_of_day: setting(
    word(["keep", "remove"]),
    "keep",
    "For rows within the day: whether to take each time of day's average off the log variance. It needs dates with times.",
  ),
};

export const DUFOUR_GARCIA_TAAMOUTI =
  "Dufour, J.-M., Garcia, R. and Taamouti, A. (2012). Measuring high-frequency causality between returns, realized volatility, and implied volatility. Journal of Financial Econometrics 10, 124-163.";
