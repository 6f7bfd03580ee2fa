import { datesRange, output, worksheetFunction } from "../../../declaration/declaration";
import { list } from "../../../declaration/kinds";
import { automatic } from "../../../declaration/settings";
import { riskLevelSetting, testLevelSetting, weightsSetting } from "../settings";
import {
  amount,
  FORECAST_SETTINGS,
  MODEL_SETTINGS,
  MOST_REGIME_ROWS,
  REGIME_CITATIONS,
  REGIME_LIMITS,
  returnsRange,
} from "./settings";

export const regimeRisk = worksheetFunction({
  name: "REGIME.RISK",
  title: "Risk under regime switching",
  summary:
    "Value at risk and expected shortfall of a portfolio over one period or many, given whether the market is calm or turbulent.",
  questions: ["risk"],
  arguments: ["returns", "horizon", "output", "weights", "dates"],
  ranges: { returns: returnsRange("Returns of one asset, or of several side by side."), dates: datesRange },
  settings: {
    ...FORECAST_SETTINGS,
    weights: weightsSetting,
    level: riskLevelSetting,
    test_level: testLevelSetting,
    loss: automatic(
      list(amount, 200),
      "none",
      "Losses, as positive numbers, whose chance of being exceeded is wanted.",
    ),
    ...MODEL_SETTINGS,
  },
  prominent: ["level"],
  outputs: {
    var: output("value", "The value at risk over the horizon, as a positive loss."),
    es: output("value", "The expected shortfall: the average loss beyond the value at risk."),
    mean: output("value", "The portfolio's expected return over the horizon."),
    sd: output("value", "Its standard deviation."),
    risks: output("table", "The next period, the last period alone and the total, each now and in the long run."),
    horizons: output("table", "Value at risk and expected shortfall against the horizon.", "curve"),
    probability: output("column", "The chance of losing more than each amount in the option loss."),
    distribution: output("table", "The distribution function and density of the return over the horizon."),
    var_history: output(
      "rows",
      "The value at risk of the horizon that begins on each row, as seen the row before.",
      "history",
    ),
    es_history: output("rows", "The same for the expected shortfall.", "history"),
    breaches: output(
      "value",
      "The rows on which the loss exceeded the one-period value at risk, in sample.",
      "backtest",
    ),
    tests: output("table", "Tests of those breaches.", "backtest"),
  },
  mostRows: MOST_REGIME_ROWS,
  expects: "returns",
  example: {
    story: "What could a portfolio of German and British shares lose over the next ten days?",
    sample: "eu-stock-markets",
    columns: { returns: ["DAX", "FTSE"], dates: ["time"] },
    settings: { transform: "logdiff", horizon: 10 },
  },
  reading: [
    "Value at risk is the loss that is exceeded with the chosen chance, and expected shortfall the average loss when it is. Both are positive losses in the units of the returns.",
    "The total over ten periods is not the same as the tenth period alone, which is much smaller: cumulative=no gives that. As the horizon grows, the present regime matters less.",
  ],
  limits: [
    ...REGIME_LIMITS,
    "The history and its backtest use parameters from all the rows, which flatters the model. RISK.ROLLING tests it on unseen rows.",
    "Returns are added across assets and periods. That is exact across periods for log returns, and across assets for percentage changes; otherwise it is an approximation.",
    "With three regimes or more and a long horizon, chances below about 1e-13 are lost in rounding.",
  ],
  citations: REGIME_CITATIONS,
  load: () => import("./regime-risk.analysis"),
});
