import { datesRange, output, seriesRange, worksheetFunction } from "../../declaration/declaration";
import { list, whole, word } from "../../declaration/kinds";
import { automatic, setting } from "../../declaration/settings";

const rotations = (family: string) => [`survival-${family}`, `${family}-90`, `${family}-270`];

const family = word(["gaussian", "t", "clayton", "gumbel", "frank", ...rotations("clayton"), ...rotations("gumbel")], {
  normal: "gaussian",
  student: "t",
  "student-t": "t",
  "clayton-180": "survival-clayton",
  "gumbel-180": "survival-gumbel",
});

export const copulaFit = worksheetFunction({
  name: "COPULA.FIT",
  title: "Copula fit",
  summary: "Finds which copula best describes how series move together, and whether they crash or boom together.",
  questions: ["crash", "copula"],
  arguments: ["data", "family", "output", "dates"],
  ranges: {
    data: seriesRange("Returns of two or more series, side by side.", { fewest: 2, most: 50 }),
    dates: datesRange,
  },
  settings: {
    family: automatic(list(family, 30), "all, ranked", "The copula family to fit, or several to rank."),
    filter: automatic(
      word(["garch", "none"]),
      "garch from 100 rows",
      "Whether each series' own calm and turbulent spells are removed first.",
    ),
    ar: setting(whole(0, 20), 1, "Autoregressive lags in the filter."),
  },
  prominent: ["filter"],
  outputs: {
    family: output("value", "The family with the lowest AIC. The other outputs describe its fit."),
    parameters: output(
      "column",
      "Its parameters: theta, or the correlations of the pairs 12, 13, ..., 23, ... and then nu.",
    ),
    tau: output("column", "Kendall's tau under the fit, per pair."),
    loglik: output("value", "The log pseudo-likelihood."),
    aic: output("value", "Akaike's criterion. Lower is better."),
    bic: output("value", "The Bayesian criterion. Lower is better."),
    standard_errors: output(
      "column",
      "Of the parameters, allowing for the use of ranks and for a wrong family.",
      "errors",
    ),
    lower_tail: output("column", "Per pair: the chance of an extreme fall in one series, given one in the other."),
    upper_tail: output("column", "The same for extreme rises."),
    ranking: output("table", "Every family tried, best first."),
    model: output("table", "The fitted model as a table of names and values."),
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
    "Tail dependence is the chance that one series has an extreme day given that the other has, in the limit of ever rarer days. The Gaussian and Frank copulas have none; t has it in both tails, Clayton in falls, Gumbel in rises. A survival copula is the mirror image.",
    "A difference in AIC below about 2 does not tell two families apart.",
  ],
  limits: [
    "It needs returns, not prices.",
    "Tail dependence is an extrapolation by the family. Compare it with the observed shares in the table of pairs.",
    "With more than two series, Clayton, Gumbel and Frank give every pair the same dependence, and rotations by 90 and 270 degrees do not exist.",
  ],
  citations: [
    "Chen, X. and Fan, Y. (2006). Estimation and model selection of semiparametric copula-based multivariate dynamic models under copula misspecification. Journal of Econometrics 135, 125-154.",
  ],
  load: () => import("./copula-fit.analysis"),
});
