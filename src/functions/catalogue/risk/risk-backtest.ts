import { datesRange, output, seriesRange, worksheetFunction } from "../../declaration/declaration";
import { BACKTEST_CITATIONS, riskLevelSetting, testLevelSetting } from "./settings";

export const riskBacktest = worksheetFunction({
  name: "RISK.BACKTEST",
  title: "Backtest of a value at risk",
  summary: "Checks a value at risk from any source: whether it was breached as often as promised, and not in clusters.",
  questions: ["risk", "adequate"],
  arguments: ["returns", "var", "level", "output", "dates"],
  ranges: {
    returns: seriesRange("The returns, or the profits and losses, that came about. A loss is negative."),
    var: seriesRange(
      "The value at risk as a positive loss, on the row of the return that it was made for; or one number.",
      {
        transformed: false,
        mayBeNumber: true,
      },
    ),
    dates: datesRange,
  },
  settings: { level: riskLevelSetting, test_level: testLevelSetting },
  outputs: {
    breaches: output("value", "The number of rows whose loss exceeded the VaR."),
    coverage_p: output("value", "Kupiec's p-value. A small one means too many or too few breaches."),
    independence_p: output("value", "Christoffersen's p-value. A small one means that one breach foretells the next."),
    score: output("value", "The mean quantile score, for comparing VaRs of the same returns. Lower is better."),
    expected: output("value", "The number of breaches that the level promises."),
    joint_p: output("value", "Christoffersen's p-value for number and independence together."),
    binomial_p: output("value", "The exact chance of this many breaches or more."),
    exact_coverage_p: output("value", "The exact p-value of Kupiec's statistic, which the verdict follows."),
    clustering_p: output("value", "The exact p-value for breaches that follow one another, which the verdict follows."),
    tests: output("table", "Every test with its statistic."),
    hits: output("rows", "1 for a breach, and otherwise 0."),
  },
  mostRows: 200_000,
  expects: "returns",
  example: {
    story:
      "Was a 95% value at risk for the mark-pound rate, made from recent volatility, breached as often as it should be?",
    sample: "dem-gbp-var",
    columns: { returns: ["return_pct"], var: ["var_95"] },
  },
  reading: [
    "A breach is a loss beyond the value at risk (VaR). A sound 95% VaR is breached on about 5% of the rows. More means that it understates the risk, and fewer that it is too cautious. Breaches that follow one another mean that it reacts too slowly.",
    "The verdict follows exact tests. The chi-square p-values of Kupiec and Christoffersen, which other programs print, are in the table too; with few breaches they raise too many false alarms.",
  ],
  limits: [
    "Each VaR must have been made before its row's return was known. One fitted to the same rows passes too easily.",
    "The tests count breaches and ignore their size. The test for clusters looks at neighbouring rows only.",
    "With fewer than about ten expected breaches, even a poor VaR will often pass.",
  ],
  citations: BACKTEST_CITATIONS,
  load: () => import("./risk-backtest.analysis"),
});
