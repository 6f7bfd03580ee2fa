import { datesRange, output, worksheetFunction } from "../../declaration/declaration";
import { whole, word } from "../../declaration/kinds";
import { automatic } from "../../declaration/settings";
import {
  assetsRange,
  MODEL_NAMES,
  MODELS_EXPLAINED,
  modelSettings,
  MOST_RISK_ROWS,
  RISK_LIMITS,
} from "./model-settings";
import { riskLevelSetting } from "./settings";

export const riskForecast = worksheetFunction({
  name: "RISK.FORECAST",
  title: "Value at risk for the next period",
  summary: "Forecasts how much a portfolio may lose in the next period: its value at risk and expected shortfall.",
  questions: ["risk"],
  arguments: ["returns", "model", "output", "weights", "dates"],
  ranges: { returns: assetsRange, dates: datesRange },
  settings: {
    model: automatic(
      word(MODEL_NAMES),
      "garch; historical below 100 rows",
      "The risk model, from the simplest up. RISK.ROLLING shows which has done best on your data.",
    ),
    level: riskLevelSetting,
    window: automatic(whole(1, MOST_RISK_ROWS), "all the rows", "How many of the latest rows the model learns from."),
    ...modelSettings,
  },
  prominent: ["level"],
  outputs: {
    var: output("value", "The value at risk: the loss that is exceeded with the chance given by level. Positive."),
    es: output("value", "The expected shortfall: the average loss when the value at risk is exceeded. Positive."),
    levels: output("table", "Both figures at the usual levels."),
  },
  mostRows: MOST_RISK_ROWS,
  expects: "returns",
  example: {
    story: "How much could equal holdings of four European stock indices lose tomorrow, in percent?",
    sample: "eu-stock-markets",
    columns: { returns: ["DAX", "SMI", "CAC", "FTSE"] },
    settings: { transform: "percent" },
  },
  reading: [
    "A 95% value at risk (VaR) of 2 means a 5% chance of losing more than 2 in the next period, in the units of the returns. The expected shortfall is the average of those larger losses. Both are positive losses.",
    MODELS_EXPLAINED,
    "The historical figures stand beside the model's. A wide gap usually means that today is calmer or more turbulent than the past as a whole.",
  ],
  limits: [...RISK_LIMITS, "A forecast is no evidence for its model. Backtest it with RISK.ROLLING."],
  citations: [
    "McNeil, A. J., Frey, R. and Embrechts, P. (2015). Quantitative Risk Management, revised edition. Princeton University Press.",
  ],
  load: () => import("./risk-forecast.analysis"),
});
