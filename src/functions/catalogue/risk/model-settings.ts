/** What RISK.FORECAST and RISK.ROLLING both take: the returns, the names of the models and the models' own settings. */
import type { Past } from "../../../engine/risk/model";
import { portfolioOf } from "../../../engine/risk/portfolio";
import { RISK_MODELS, type RiskModelName } from "../../../engine/risk/registry";
import type { Series } from "../../../engine/timeseries/series";
import { seriesRange } from "../../declaration/declaration";
import { type Kind, whole, word, yesNo } from "../../declaration/kinds";
import { automatic, seedSetting, type ValuesOf } from "../../declaration/settings";
import { ERROR_LAWS, ERROR_SYNONYMS } from "../volatility/garch/settings";
import { MOST_ASSETS, weightsSetting } from "./settings";

export const MOST_RISK_ROWS = 50_000;

export const assetsRange = seriesRange("Returns, a column per asset, all in the same units.", { most: MOST_ASSETS });

export const MODEL_NAMES: readonly RiskModelName[] = RISK_MODELS.map(({ name }) => name);

/** Each model knows its own families, and refuses the others. */
const familyName: Kind<string> = {
  accepts: "the name of a copula family, such as gaussian or t",
  words: ["gaussian", "t", "frank", "clayton", "gumbel", "survival-gumbel"],
  read: (tokens) => (tokens.every((token) => typeof token === "string") ? tokens.join("-") : undefined),
};

const OWN = "the model's own";

export const modelSettings = {
  weights: weightsSetting,
  errors: automatic(word(ERROR_LAWS, ERROR_SYNONYMS), "t", "The distribution of the shocks in the garch model."),
  family: automatic(
    familyName,
    OWN,
    "The copula family of the garch-copula, markov, svine and factor-sv models. When several are compared, one that lacks it keeps its own.",
  ),
  regimes: automatic(whole(2, 6), "2", "The number of regimes in the regime model."),
  factors: automatic(whole(1, 10), "from the data", "The number of factors in the svine model."),
  lags: automatic(whole(0, 10), OWN, "How many past rows the svine model remembers."),
  rotate: automatic(yesNo, OWN, "Whether the svine model rotates its factors, which is slower."),
  iterations: automatic(
    whole(20, 20_000),
    "100",
    "Sampler iterations in each refit of the factor-sv model. Use 200 or more for final figures.",
  ),
  estimator: automatic(
    word(["joint", "two-step"]),
    "joint",
    "Whether the factor-sv model samples volatilities and ties together or in turn.",
  ),
  draws: automatic(whole(1, 1_000_000), OWN, "Simulated returns per forecast, in the models that simulate."),
  seed: seedSetting,
};

export function pastOf(assets: readonly Series[], settings: ValuesOf<typeof modelSettings>): Past {
  const { errors, family, regimes, factors, lags, rotate, iterations, estimator, draws, seed } = settings;
  const options = { errors, family, regimes, factors, lags, rotate, iterations, estimator, draws, seed };
  return { ...portfolioOf(assets, settings.weights), options };
}

export const MODELS_EXPLAINED =
  "historical reads the risk off past returns, and garch scales it to today's turbulence; both look at the portfolio as one series. garch-copula gives each asset its own volatility and joins them by a copula. markov lets yesterday's returns shape today's. regime switches between calm and turbulent spells. svine and factor-sv drive many assets by a few common factors.";

export const RISK_LIMITS = [
  "The portfolio's return is the weighted sum of each row, as if it were rebalanced every period. For log returns that is an approximation, good for daily data.",
  "The forecast is for one row ahead. REGIME.RISK gives longer horizons.",
  "No model foresees a kind of loss that its window has never seen.",
];
