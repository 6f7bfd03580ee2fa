import { datesRange, output, worksheetFunction } from "../../declaration/declaration";
import { setting } from "../../declaration/settings";
import { CHEN_FAN, familiesKind, FILTER_SETTINGS, HANSEN, JOE, returnsRange, TEST_SETTINGS } from "./settings";

export const copulaFit = worksheetFunction({
  name: "COPULA.FIT",
  title: "Copula fit",
  summary: "Finds which copula best describes how series move together, and whether they crash or boom together.",
  questions: ["crash", "copula"],
  arguments: ["data", "family", "output", "dates"],
  ranges: { data: returnsRange, dates: datesRange },
  settings: {
    family: setting(
      familiesKind,
      ["all"],
      'The family to fit, such as "t", "survival-gumbel" or the mixture "clayton+gumbel", or several to rank. "all mixtures" adds six mixtures to every single family.',
    ),
    ...FILTER_SETTINGS,
    ...TEST_SETTINGS,
  },
  prominent: ["filter"],
  outputs: {
    family: output("value", "The family with the lowest AIC. The other outputs describe its fit."),
    parameters: output(
      "column",
      "theta (and delta), or the correlations of the pairs 12, 13, ..., 23, ... and then nu. For a mixture: each part's, then the weight of the first.",
    ),
    tau: output("column", "Kendall's tau under the fit, per pair."),
    model: output("table", "The fit as a table that COPULA.SIMULATE and COPULA.EVAL accept, edited or not.", "model"),
    loglik: output("value", "The log pseudo-likelihood."),
    aic: output("value", "Akaike's criterion. Lower is better."),
    bic: output("value", "The Bayesian criterion. Lower is better."),
    names: output("column", "The names of the parameters."),
    standard_errors: output(
      "column",
      "Of the parameters, allowing for the use of ranks and for a wrong family; empty for one on a bound.",
      "errors",
    ),
    lower_tail: output("column", "Per pair: the chance of an extreme fall in one series, given one in the other."),
    upper_tail: output("column", "The same for extreme rises."),
    gaussian_p: output(
      "value",
      "Small if a family fits better than the Gaussian, allowing for how many were tried. See COPULA.COMPARE.",
      "test",
    ),
    ranking: output("table", "Every family tried, best first."),
    estimates: output("table", "Every family's parameters, with standard errors and intervals.", "estimates"),
    pairs: output(
      "table",
      "Per pair: tau, tail dependence, and how often their worst and best rows coincide.",
      "picture",
    ),
    concentration: output("table", "The tail concentration curves of the chart.", "picture"),
    filters: output("table", "The estimates of each series' filter."),
    residuals: output("rows", "The filtered series, whose ranks the copula is fitted to."),
  },
  mostRows: 100_000,
  expects: "returns",
  example: {
    story: "Do German and French shares crash together?",
    sample: "eu-stock-markets",
    columns: { data: ["DAX", "CAC"], dates: ["time"] },
    settings: { transform: "logdiff" },
  },
  reading: [
    "A copula describes how series move together, apart from how each behaves alone. Kendall's tau runs from -1 to 1 and gives the overall strength.",
    "Tail dependence is the chance that one series has an extreme day given that the other has, in the limit of ever rarer days. The Gaussian, Frank and Plackett copulas have none; t has the same in both tails; Clayton has it in falls, Gumbel and Joe in rises; BB1 and BB7 have a different amount in each.",
    "A survival copula is the mirror image, with falls and rises exchanged. The rotations by 90 and 270 degrees turn the first or the second series upside down, for series that move in opposite directions. A mixture draws each row from its first part with the chance given by weight, and otherwise from its second.",
    "A difference in AIC below about 2 does not tell two families apart. The report also tests whether any family tried is significantly better than the Gaussian.",
    "The chart of tail concentration shows, for the worst 1%, 2%, ... of one series' rows, the share that are also the other's worst; right of the middle it shows the same for the best rows. Where the data lie above a copula's curve, that copula understates joint extremes.",
  ],
  limits: [
    "It needs returns, not prices: at least 20 rows, 100 for the filter, and more rows than parameters. The copula is taken to be the same throughout the sample.",
    "Tail dependence is an extrapolation by the family. Compare it with the observed shares in the table of pairs.",
    "With more than two series, Clayton, Gumbel, Frank and Joe give every pair the same positive dependence. Plackett, BB1, BB7 and the rotations by 90 and 270 degrees do not exist.",
    "Regressors are columns of data, so transform applies to them too. In the model table they are held at their averages.",
    "Standard errors and mixtures need rows times parameters to be at most 10 million. With more than five series, only the best family and those you name get standard errors.",
  ],
  citations: [CHEN_FAN, JOE, HANSEN],
  load: () => import("./copula-fit.analysis"),
});
