import { datesRange, output, worksheetFunction } from "../../../declaration/declaration";
import { MODEL_SETTINGS, MOST_REGIME_ROWS, REGIME_CITATIONS, REGIME_LIMITS, returnsRange } from "./settings";

export const regimeFit = worksheetFunction({
  name: "REGIME.FIT",
  title: "Calm and turbulent regimes",
  summary: "Splits the history of returns into calm and turbulent regimes, and says which one the market is in now.",
  questions: ["volatility"],
  arguments: ["returns", "regimes", "output", "dates"],
  ranges: { returns: returnsRange("Returns of one series, or of several side by side."), dates: datesRange },
  settings: MODEL_SETTINGS,
  outputs: {
    probabilities: output(
      "rows",
      "The chance of each regime on each row, given all the rows (smoothed). Regime 1 is the calmest.",
    ),
    parameters: output(
      "column",
      "The transition matrix row by row, each regime's means, then each regime's lower triangle of covariances.",
    ),
    loglik: output("value", "The log-likelihood, with the first row's regime drawn from the long-run shares."),
    next_regime: output("column", "The chance of each regime in the period after the data."),
    filtered: output("rows", "The chance of each regime, given the rows up to and including this one."),
    predicted: output("rows", "The chance of each regime, given only the rows before."),
    names: output("column", "The names of the parameters."),
    standard_errors: output("column", "Of the parameters, from the inverse Hessian.", "errors"),
    estimates: output("table", "The parameters with their standard errors and t-ratios.", "errors"),
    transition: output("table", "The chance of moving from each regime (rows) to each regime (columns)."),
    shares: output("column", "The long-run share of time in each regime."),
    durations: output("column", "How many periods each regime lasts on average."),
    correlations: output("table", "The correlation of each pair of series in each regime."),
    regimes: output("value", "The number of regimes."),
    aic: output("value", "Akaike's criterion. Lower is better."),
    bic: output("value", "The Bayesian criterion. Lower is better."),
    ranking: output("table", "The criteria of one regime and of each number of regimes fitted."),
  },
  mostRows: MOST_REGIME_ROWS,
  expects: "returns",
  example: {
    story: "Were German and British shares calm or turbulent in August 1998?",
    sample: "eu-stock-markets",
    columns: { returns: ["DAX", "FTSE"], dates: ["time"] },
    settings: { transform: "logdiff" },
  },
  reading: [
    "A regime is a state of the market with its own means, volatilities and correlations. It is never seen directly, so each row has a chance of belonging to each regime. Regimes are numbered from the calmest.",
    "Smoothed chances use hindsight and are best for dating past episodes. Predicted chances use only earlier rows, and are the ones behind a forecast.",
  ],
  limits: [
    ...REGIME_LIMITS,
    "The likelihood can have several maxima, so the search uses several starts. A regime's variance is kept above 0.0001 of the sample's, and a fit on that floor is used only if there is no other.",
    "The usual likelihood-ratio test is not valid for the number of regimes. Compare them by BIC.",
  ],
  citations: REGIME_CITATIONS,
  load: () => import("./regime-fit.analysis"),
});
