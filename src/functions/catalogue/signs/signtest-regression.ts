import { output, seriesRange, worksheetFunction } from "../../declaration/declaration";
import { decimal, either, list, word, yesNo } from "../../declaration/kinds";
import { automatic, drawsSetting, levelSetting, seedSetting, setting } from "../../declaration/settings";
import { CITATIONS, coefficientList, MOST_REGRESSORS, signLaw } from "./settings";

export const signtestRegression = worksheetFunction({
  name: "SIGNTEST.REGRESSION",
  title: "Exact sign test of a regression",
  summary:
    "Tests regression coefficients and gives their intervals from the signs of the residuals alone, so the result holds with few rows, outliers or changing volatility.",
  questions: ["adequate", "variables"],
  arguments: ["y", "x", "null", "output"],
  ranges: {
    y: seriesRange("The series to be explained."),
    x: seriesRange("One or more explanatory columns.", { most: MOST_REGRESSORS }),
  },
  settings: {
    null: automatic(
      list(either(decimal(), word(["free"])), MOST_REGRESSORS + 1),
      "every slope is 0",
      "The values to test: one per column of x, or the constant first and then those. The word free leaves a coefficient untested.",
    ),
    constant: setting(
      yesNo,
      true,
      "Whether the line has a constant (an intercept). A column of x that never changes serves as one.",
    ),
    direction: setting(
      word(["both", "above", "below"], { greater: "above", less: "below", "two-sided": "both" }),
      "both",
      "With a single coefficient: the side of the null on which you expect it. With one fitted column: the side on which you expect too many values of y.",
    ),
    alternative: automatic(
      coefficientList,
      "none",
      "Coefficients fixed before seeing y, the constant first. The test is then the most powerful sign test against them.",
    ),
    split: automatic(
      decimal({ above: 0, below: 1 }),
      "none",
      "The share of rows, such as 0.1, spent on estimating the alternative. Only the other rows are then tested.",
    ),
    split_rows: setting(word(["first", "random"]), "first", "Which rows a split spends."),
    estimator: setting(
      word(["lad", "ols"]),
      "lad",
      "How a split estimates the alternative: least absolute deviations or least squares.",
    ),
    errors: automatic(
      signLaw,
      "normal with a split or a scale, else logistic",
      "The error distribution that weights the signs against an alternative. A wrong choice costs power, never validity.",
    ),
    scale: automatic(decimal({ above: 0 }), "from the rows of the split", "The errors' scale, in the units of y."),
    combination: automatic(
      coefficientList,
      "none",
      "Adds an interval for a weighted sum of the coefficients, such as 1 -1 for the difference of two slopes.",
    ),
    model: setting(
      word(["linear", "fitted", "chances"]),
      "linear",
      "What x holds: regressors; the fitted values of any model under the null and, if given, an alternative; or the chances of y > 0 under each.",
    ),
    quantile: setting(
      decimal({ above: 0, below: 1 }),
      0.5,
      "With one fitted column: the chance under the null that y falls below it, such as 0.05 for a value at risk.",
    ),
    level: levelSetting,
    draws: drawsSetting(
      9999,
      "Random signs behind the test of several coefficients. 0 uses the chi-square approximation.",
    ),
    seed: seedSetting,
  },
  prominent: ["constant"],
  outputs: {
    p: output("value", "The p-value of the null."),
    intervals: output("table", "Each coefficient's estimate and confidence limits.", "intervals"),
    statistic: output(
      "value",
      "The weighted sum of signs S (standardised if a coefficient is free), or with several coefficients their quadratic form.",
    ),
    parameters: output("column", "The median regression's coefficients, the constant first."),
    names: output("column", "The names of the coefficients."),
    region: output(
      "table",
      "The points of a grid that lie in the joint confidence region, with their p-values.",
      "region",
    ),
    comparisons: output("table", "The t-test, White's t-test and Campbell and Dufour's count of signs."),
    alternative: output("column", "The coefficients against which a point-optimal test was built."),
  },
  mostRows: 100_000,
  expects: "stationary",
  example: {
    story: "Does the DAX move one for one with the FTSE, when crashes and calm spells cannot sway the answer?",
    sample: "eu-stock-markets",
    columns: { y: ["DAX"], x: ["FTSE"] },
    settings: { null: 1, transform: "logdiff", stale: "drop" },
  },
  reading: [
    "If the null is right, each residual is as likely to be positive as negative, whatever its size. The test asks whether the signs line up with x more than coin tosses would. It is about the median of y, so with skewed errors it tests a different line from LINEST.",
    "The intervals hold every value that the test keeps. With several coefficients they are shadows of one joint region, so they all hold together and each is wider than a usual interval. A test that leaves a coefficient free is cautious in the same way. For any other function of the coefficients, take its least and greatest value over the region output.",
    "By default every row is used and the weights are x itself. With alternative or split the test is the point-optimal one of Dufour and Taamouti. Choose one split beforehand: trying several and keeping the best destroys the guarantee. If you know on which side of the null a single coefficient lies, say so with direction.",
    "For a nonlinear model use model=fitted, with its fitted values under the null and under an alternative as the two columns of x. With one fitted column the test is the binomial sign test: to backtest a 5% value at risk, give it as a negative return, with quantile=0.05 and direction=below.",
  ],
  limits: [
    "The signs must be independent from row to row, given all of x. Changing volatility is harmless, but trending levels are not, and with past values of y in x the test is only approximate.",
    "Intervals and regions take at most three coefficients, the constant included. They come from a search on a grid, which can miss a very small island of kept values.",
    "The region of a point-optimal test always contains its alternative, however poor that is.",
    "Above about 500 rows a weighted sum of signs gets a saddlepoint approximation, and the report says so.",
  ],
  citations: [
    ...CITATIONS,
    "Coudin, E. and Dufour, J.-M. (2005). Finite sample distribution-free inference in linear median regressions under heteroskedasticity and nonlinear dependence of unknown form. Technical report, CREST and Université de Montréal.",
  ],
  load: () => import("./signtest-regression.analysis"),
});
