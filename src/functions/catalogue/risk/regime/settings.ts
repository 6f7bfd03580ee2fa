/** What the three regime functions declare alike. */
import { seriesRange } from "../../../declaration/declaration";
import { decimal, either, type Kind, list, whole, word, yesNo } from "../../../declaration/kinds";
import { automatic, setting } from "../../../declaration/settings";

const MOST_REGIMES = 6;
const MOST_SERIES = 30;

export const MOST_REGIME_ROWS = 100_000;

export function returnsRange(description: string) {
  return seriesRange(description, { most: MOST_SERIES });
}

const chance = decimal({ least: 0, most: 1 });
export const amount = decimal({ least: -1e30, most: 1e30 });

export const MODEL_SETTINGS = {
  regimes: automatic(
    either(whole(1, MOST_REGIMES), word(["bic", "aic"])),
    "2",
    "How many regimes there are, or the criterion that chooses from 1 to 4.",
  ),
  starts: automatic(whole(1, 200), "6 per regime after the first", "How many first guesses the search tries."),
  transition: automatic(
    list(chance, MOST_REGIMES ** 2),
    "estimated",
    "For a model of your own: the chances of moving from regime 1 to each regime, then from regime 2, and so on.",
  ),
  means: automatic(
    list(amount, MOST_REGIMES * MOST_SERIES),
    "estimated",
    "For a model of your own: the mean of each series in regime 1, then in regime 2, and so on.",
  ),
  covariances: automatic(
    list(amount, 5000),
    "estimated",
    "For a model of your own: each regime's covariance matrix (or its lower triangle) row by row. For one series, the variances.",
  ),
};

/** The analysis looks it up among the rows. */
const rowOrDate: Kind<string> = {
  accepts: "a date such as 2020-03-16, or a row number if there are no dates",
  words: [],
  read: (tokens) =>
    /^\d{1,7}(\.\d+|q[1-4]|-\d\d?(-\d\d?( \d\d?:\d\d)?)?)?$/.test(tokens.join(" ")) ? tokens.join(" ") : undefined,
};

export const FORECAST_SETTINGS = {
  horizon: setting(whole(1, 1000), 1, "How many periods (rows) ahead to look."),
  cumulative: setting(
    yesNo,
    true,
    "Whether the return is the total over the horizon, or that of its last period alone.",
  ),
  conditional: setting(
    yesNo,
    true,
    "Whether to use what is known of the present regime, or only the regimes' long-run shares.",
  ),
  as_of: automatic(
    rowOrDate,
    "the last row",
    "The date from which to look ahead. The parameters still come from all the rows.",
  ),
  next_regime: automatic(
    list(chance, MOST_REGIMES),
    "from the returns",
    "For a stress test: the chance of each regime in the next period, such as 0 1.",
  ),
};

export const REGIME_LIMITS = [
  "It needs returns, not prices, and at least 5 rows per parameter: 30 rows for one series and two regimes, 60 for two series, 660 for ten.",
  "Within a regime returns are normal, so the model can understate the very worst days.",
];

export const REGIME_CITATIONS = [
  "Taamouti, A. (2007). Problèmes d'économétrie en macroéconomie et en finance: mesures de causalité, asymétrie de la volatilité et risque financier. PhD thesis, Université de Montréal, chapter 3.",
  "Hamilton, J. D. (1989). A new approach to the economic analysis of nonstationary time series and the business cycle. Econometrica 57, 357-384.",
];
