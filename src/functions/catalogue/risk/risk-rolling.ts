import { datesRange, output, worksheetFunction } from "../../declaration/declaration";
import { list, whole, word, yesNo } from "../../declaration/kinds";
import { automatic, setting } from "../../declaration/settings";
import {
  assetsRange,
  MODEL_NAMES,
  MODELS_EXPLAINED,
  modelSettings,
  MOST_RISK_ROWS,
  RISK_LIMITS,
} from "./model-settings";
import { BACKTEST_CITATIONS, riskLevelSetting, testLevelSetting } from "./settings";

export const riskRolling = worksheetFunction({
  name: "RISK.ROLLING",
  title: "Risk models, backtested",
  summary:
    "Replays history: each risk model forecasts every row from the rows before it, and the models' records are tested and compared.",
  questions: ["risk"],
  arguments: ["returns", "models", "output", "weights", "dates"],
  ranges: { returns: assetsRange, dates: datesRange },
  settings: {
    models: setting(
      list(word([...MODEL_NAMES, "all"]), 10),
      ["historical", "garch"],
      "The models to compare, separated by spaces, or all, which leaves out any that the data do not suit. The later ones take longer.",
    ),
    level: riskLevelSetting,
    window: automatic(
      whole(1, MOST_RISK_ROWS),
      "500, or half the rows if that is fewer",
      "How many past rows each forecast learns from. The first forecast is for the row after them.",
    ),
    expanding: setting(yesNo, false, "Whether the window keeps its old rows as it takes in new ones."),
    refit: automatic(
      whole(0, MOST_RISK_ROWS),
      "the model's own",
      "The rows from one estimation of a model to the next; 0 keeps the first estimates. Every new row is used either way.",
    ),
    test_level: testLevelSetting,
    ...modelSettings,
  },
  prominent: ["level", "window"],
  outputs: {
    var: output("rows", "Each row's value at risk, as a positive loss. A column per model, simplest first."),
    es: output("rows", "Each row's expected shortfall, as a positive loss."),
    backtests: output("table", "The breaches, tests and score of each model."),
    best: output("value", "The name of the model with the lowest score among those that pass the backtest."),
    breaches: output("column", "Per model, the rows whose loss exceeded the VaR."),
    coverage_p: output("column", "Per model, Kupiec's p-value for the number of breaches."),
    independence_p: output("column", "Per model, Christoffersen's p-value for their independence."),
    joint_p: output("column", "Per model, Christoffersen's p-value for both together."),
    score: output("column", "Per model, the mean quantile score. Lower is better."),
    forecasts: output("table", "The dates, the returns and every model's forecasts."),
    levels: output("table", "Breaches and scores at other levels, for gains as well as losses."),
  },
  mostRows: MOST_RISK_ROWS,
  expects: "returns",
  example: {
    story: "Would a value at risk from past returns, or one from GARCH, have served a European stock portfolio better?",
    sample: "eu-stock-markets",
    columns: { returns: ["DAX", "SMI", "CAC", "FTSE"] },
    settings: { transform: "percent" },
  },
  reading: [
    "A breach is a loss beyond the value at risk (VaR). A sound 95% VaR is breached on about 5% of the rows, and one breach says nothing about the next. A model passes if exact tests find neither a wrong number of breaches nor clusters.",
    "The score rewards a VaR that is tight and yet seldom breached; lower is better. The verdict names the best score among the models that pass, and says so when a simpler model is not significantly worse.",
    MODELS_EXPLAINED,
  ],
  limits: [
    ...RISK_LIMITS,
    "A year of daily data can expose only a poor model. Passing is lack of evidence against a model, and no more.",
    "Each model faces two tests, so among several sound models one will often fail by chance.",
  ],
  citations: [
    ...BACKTEST_CITATIONS,
    "Diebold, F. X. and Mariano, R. S. (1995). Comparing predictive accuracy. Journal of Business and Economic Statistics 13, 253-263.",
  ],
  load: () => import("./risk-rolling.analysis"),
});
