import { datesRange, output, worksheetFunction } from "../../../declaration/declaration";
import { automatic, setting } from "../../../declaration/settings";
import {
  amount,
  FORECAST_SETTINGS,
  MODEL_SETTINGS,
  MOST_REGIME_ROWS,
  REGIME_CITATIONS,
  REGIME_LIMITS,
  returnsRange,
} from "./settings";

export const regimeFrontier = worksheetFunction({
  name: "REGIME.FRONTIER",
  title: "Efficient frontier under regime switching",
  summary:
    "The portfolios with the least risk for each expected return, given whether the market is calm or turbulent.",
  questions: ["risk"],
  arguments: ["returns", "horizon", "output", "dates"],
  ranges: { returns: returnsRange("Returns of two or more assets, side by side."), dates: datesRange },
  settings: {
    ...FORECAST_SETTINGS,
    target: automatic(
      amount,
      "the best asset's long-run mean",
      "The expected return wanted over the horizon, in the units of the returns.",
    ),
    risk_free: setting(amount, 0, "The risk-free return per period, which the Sharpe ratio subtracts."),
    ...MODEL_SETTINGS,
  },
  prominent: ["target"],
  outputs: {
    frontier: output(
      "table",
      "Efficient portfolios from the safest upward: mean, standard deviation, Sharpe ratio and weights.",
    ),
    weights: output("column", "The weights that reach the target with the least variance."),
    sd: output("value", "That portfolio's standard deviation over the horizon."),
    sharpe: output("value", "Its Sharpe ratio over the horizon."),
    target: output("value", "The target that was used."),
    safest: output("column", "The weights of the minimum-variance portfolio."),
    means: output("column", "Each asset's expected return over the horizon."),
    covariance: output("table", "The assets' covariance matrix over the horizon."),
    horizons: output("table", "The best portfolio for the same target per period, at several horizons."),
    sharpe_history: output("rows", "The Sharpe ratio at the target of the horizon that begins on each row.", "history"),
    share: output("value", "The share of rows on which that beat the long-run Sharpe ratio.", "history"),
  },
  mostRows: MOST_REGIME_ROWS,
  expects: "returns",
  example: {
    story: "How should four European markets be weighted for the next ten days?",
    sample: "eu-stock-markets",
    columns: { returns: ["DAX", "SMI", "CAC", "FTSE"], dates: ["time"] },
    settings: { transform: "logdiff", horizon: 10 },
  },
  reading: [
    "Each point of the frontier is the fully invested portfolio with the least variance for its expected return. A negative weight is a short sale.",
    "The frontier for now uses the chances of the next regime; the long-run frontier ignores them. The share of rows on which the first has the higher Sharpe ratio depends on the target, and is no evidence of better performance.",
  ],
  limits: [
    ...REGIME_LIMITS,
    "Expected returns are estimated poorly, and the weights are very sensitive to them. The minimum-variance portfolio does not depend on them much.",
    "With two assets the target alone fixes the weights, which explode when the two expected returns are close.",
  ],
  citations: REGIME_CITATIONS,
  load: () => import("./regime-frontier.analysis"),
});
