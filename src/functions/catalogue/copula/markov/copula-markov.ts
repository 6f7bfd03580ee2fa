import { MARKOV_FAMILIES, MARKOV_SYNONYMS, MOST_MARKOV_SERIES } from "../../../../engine/copula/markov/families";
import { datesRange, output, seriesRange, worksheetFunction } from "../../../declaration/declaration";
import { decimal, list, whole, word, yesNo } from "../../../declaration/kinds";
import { automatic, levelSetting, seedSetting, setting } from "../../../declaration/settings";
import { AZZALINI_CAPITANIO, QU } from "./citations";

export const USUAL_DRAWS = 199;

export const copulaMarkov = worksheetFunction({
  name: "COPULA.MARKOV",
  title: "Copula with memory",
  summary:
    "Fits how returns depend on each other and on the day before, with heavy and unequal tails, and forecasts the range of the next day.",
  questions: ["copula", "crash"],
  arguments: ["data", "family", "output", "dates"],
  ranges: {
    data: seriesRange("Returns of one series, or of several side by side.", { most: MOST_MARKOV_SERIES }),
    dates: datesRange,
  },
  settings: {
    family: automatic(word(MARKOV_FAMILIES, MARKOV_SYNONYMS), "all, ranked", "The family to fit."),
    memory: automatic(yesNo, "yes, and no is compared", "Whether each row depends on the row before."),
    common_skew: automatic(yesNo, "no, and yes is compared", "Whether all the series share one skewness."),
    shift: automatic(
      list(whole(-5, 5), MOST_MARKOV_SERIES),
      "none",
      "For time zones, a number per column: 1 pairs its next row with the others' present one, as for Tokyo against New York.",
    ),
    quantiles: setting(
      list(decimal({ least: 0.0001, most: 0.9999 }), 99),
      [0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99],
      "The quantiles of the forecast.",
    ),
    last: automatic(
      list(decimal(), MOST_MARKOV_SERIES),
      "the last row",
      "For a what-if: a return per column, from which the forecast and the scenarios start.",
    ),
    scenarios: setting(whole(1, 100_000), 1000, "How many scenarios the output of that name holds."),
    draws: automatic(
      whole(0, 9999),
      `${USUAL_DRAWS}, but 0 in a formula's report`,
      "Bootstrap refits behind the standard errors and intervals.",
    ),
    level: levelSetting,
    seed: seedSetting,
  },
  prominent: ["shift"],
  outputs: {
    forecast: output(
      "table",
      "Quantiles of each series in the next row, given the last, in the units of the data.",
      "forecast",
    ),
    model: output("table", "The fitted model, for COPULA.SIMULATE and COPULA.EVAL.", "model"),
    loglik: output(
      "value",
      "The log pseudo-likelihood of the model with the lowest AIC, which the other outputs describe.",
    ),
    nu: output("value", "The degrees of freedom. Fewer mean heavier joint tails and more clustering of large moves."),
    family: output("value", "That model's family."),
    delta: output("column", "The skewness of each series. Negative ties falls together more closely than rises."),
    parameters: output("column", "rho of the pairs 12, 13, ..., 23, ...; the lag matrix row by row; delta; nu."),
    names: output("column", "The names of the parameters."),
    standard_errors: output("column", "Of the parameters, from a parametric bootstrap of the ranks.", "errors"),
    estimates: output("table", "The parameters with their standard errors and intervals.", "errors"),
    aic: output("value", "Akaike's criterion. Lower is better."),
    bic: output("value", "The Bayesian criterion. Lower is better."),
    ranking: output("table", "Every model tried, best first."),
    links: output("table", "Each link's parameter beside its rank correlation in the model and in the data.", "links"),
    scenarios: output("table", "Alternatives for the next row, given the last, in the units of the data.", "scenarios"),
  },
  mostRows: 100_000,
  expects: "returns",
  example: {
    story: "Does a wild day in Frankfurt and London carry over to the next?",
    sample: "eu-stock-markets",
    columns: { data: ["DAX", "FTSE"], dates: ["time"] },
    settings: { transform: "logdiff" },
  },
  reading: [
    "One model covers how the series move together on a day, how one day spills over into the next, and how large moves cluster. It works on ranks, with no GARCH filter.",
    "The parameters rho and lag are not correlations of the data, and they move with delta. Read the rank correlations in the table of links instead. lag (A → B) links A in one row to B in the next.",
    "A difference in AIC below about 2 does not tell two models apart. The model without memory is not a special case of the others, so no chi-square test applies.",
    'Given the output "model", COPULA.SIMULATE draws a path that carries on from the row "last". Change the row "rows" from path to next for alternatives for the next period, or remove "last" to start afresh. COPULA.EVAL takes a column per series for the copula of one row, or twice as many, the earlier row first, for the density of a row given the one before.',
  ],
  limits: [
    "It needs returns, not prices, with no gaps, and at least 100 rows and 5 per parameter. Three series take 16 parameters, and six take 58.",
    "The memory is one row long, so a turbulent spell fades much faster than under GARCH. RISK.ROLLING compares the two.",
    "Forecasts and scenarios never go beyond the most extreme value in the data.",
    "With shift, a forecast is for the next shifted row, whose unshifted values may already be known.",
    "The standard errors assume that the model is right. The skew is weakly determined below about 1,000 rows.",
  ],
  citations: [QU, AZZALINI_CAPITANIO],
  load: () => import("./copula-markov.analysis"),
});
