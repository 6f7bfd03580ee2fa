import { CRITERIA } from "../../../../engine/timeseries/criteria";
import { datesRange, output, seriesRange, worksheetFunction } from "../../../declaration/declaration";
import { decimal, either, whole, word } from "../../../declaration/kinds";
import { automatic, drawsSetting, levelSetting, MOST_LAGS, seedSetting, setting } from "../../../declaration/settings";
import { constantSetting } from "../granger/settings";
import { trendSetting } from "../shared";

export const unitrootTest = worksheetFunction({
  name: "UNITROOT.TEST",
  title: "Unit-root tests",
  summary:
    "Tests whether each series drifts, as prices do, or keeps returning to a level, and says how many times to difference it.",
  questions: ["prepare"],
  arguments: ["data", "test", "output", "dates"],
  ranges: {
    data: seriesRange("One or more series, side by side. Each is tested on its own.", { most: 500 }),
    dates: datesRange,
  },
  settings: {
    test: setting(
      word(["all", "adf", "kpss", "pp", "breaks"], {
        "phillips-perron": "pp",
        "dickey-fuller": "adf",
        break: "breaks",
      }),
      "all",
      "all runs adf, kpss and pp and follows the majority. breaks runs the slower tests that allow the level to shift once or twice.",
    ),
    trend: trendSetting,
    constant: constantSetting,
    lags: automatic(
      either(whole(0, MOST_LAGS), word(CRITERIA)),
      "aic for adf, bic for breaks, and from the number of rows for kpss and pp",
      "The lags that each test allows for, or the criterion that chooses them for adf and breaks.",
    ),
    max_lags: automatic(
      whole(0, MOST_LAGS),
      "from the number of rows; 5 for breaks",
      "The most lags that the criterion tries.",
    ),
    breaks: setting(
      whole(1, 2),
      1,
      "With test=breaks, the number of shifts in the test that the verdict and outputs use.",
    ),
    shift: setting(
      word(["sudden", "gradual"], { io: "gradual", innovational: "gradual", ao: "sudden", additive: "sudden" }),
      "sudden",
      "With test=breaks, whether that test's shifts come at once (additive outlier) or work through gradually (innovational outlier).",
    ),
    trim: setting(
      decimal({ least: 0.01, most: 0.3 }),
      0.05,
      "With test=breaks, the share of the rows at each end in which no shift is sought.",
    ),
    level: levelSetting,
    draws: drawsSetting(999, "With test=breaks, how many random walks are simulated for the p-values."),
    seed: seedSetting,
  },
  prominent: ["trend"],
  outputs: {
    statistic: output("column", "The test statistic of each series; with test=all, that of ADF."),
    p: output(
      "column",
      "Its p-value. Small means stationary, except for KPSS, where small means drifting and the table stops at 0.01 and 0.1.",
    ),
    order: output("column", "How many times to difference each series: 0, 1 or 2."),
    augment: output("value", "The highest order, which is the augment that a Granger test on these levels needs."),
    lags: output("column", "The lags that the test used for each series."),
    tests: output("table", "Every test that was run, with its critical values.", "report"),
  },
  mostRows: 200_000,
  expects: "anything",
  example: {
    story: "Which of US output, the Treasury bill rate, unemployment and the real interest rate drift?",
    sample: "us-macro-quarterly",
    columns: { data: ["realgdp", "tbilrate", "unemp", "realint"] },
  },
  reading: [
    "A stationary series keeps returning to a fixed level (or, with trend=yes, to a straight line). One with a unit root drifts, and most tests then give false alarms. Order 1 means that its changes are stationary: use transform=diff or logdiff, or augment=1.",
    "ADF and Phillips-Perron assume drift, so a small p-value speaks for stationarity. KPSS assumes stationarity, so a small p-value speaks for drift. The order is the number of differences after which at least two of the three speak for stationarity.",
    "A stationary series whose level jumps looks like a drifting one. test=breaks tries every date for one shift (Perron and Vogelsang) and every pair of dates for two (Clemente, Montañés and Reyes). The lags are chosen once, without shifts. The p-values come from simulated random walks as long as the data, or of 200 rows if the data are longer.",
  ],
  limits: [
    "A series that returns slowly cannot be told from a drifting one without a long span of data. Failing to find stationarity does not establish a unit root.",
    "KPSS finds drift too often in persistent series, and Phillips-Perron finds stationarity too often when changes tend to reverse. The report warns when the tests disagree.",
    "The break tests are for series without a trend. A drifting series with one very large jump can pass them as stationary, and the dates are those of the steps that fit best by least squares, not evidence that a shift took place. Other programs report the dates of the smallest t-ratio, which are in the last column.",
  ],
  citations: [
    "Dickey, D. A. and Fuller, W. A. (1979). Distribution of the estimators for autoregressive time series with a unit root. Journal of the American Statistical Association 74, 427-431.",
    "Phillips, P. C. B. and Perron, P. (1988). Testing for a unit root in time series regression. Biometrika 75, 335-346.",
    "Kwiatkowski, D., Phillips, P. C. B., Schmidt, P. and Shin, Y. (1992). Testing the null hypothesis of stationarity against the alternative of a unit root. Journal of Econometrics 54, 159-178.",
    "MacKinnon, J. G. (1994). Approximate asymptotic distribution functions for unit-root and cointegration tests. Journal of Business and Economic Statistics 12, 167-176.",
    "Perron, P. and Vogelsang, T. J. (1992). Nonstationarity and level shifts with an application to purchasing power parity. Journal of Business and Economic Statistics 10, 301-320.",
    "Clemente, J., Montañés, A. and Reyes, M. (1998). Testing for a unit root in variables with a double change in the mean. Economics Letters 59, 175-182.",
  ],
  load: () => import("./unitroot-test.analysis"),
});
