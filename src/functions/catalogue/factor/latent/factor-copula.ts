import { datesRange, output, seriesRange, worksheetFunction } from "../../../declaration/declaration";
import { either, list, word } from "../../../declaration/kinds";
import { automatic, setting } from "../../../declaration/settings";
import {
  dfSetting,
  intervalSetting,
  KREUZER_CZADO,
  linkWord,
  ONE_FACTOR_ONLY,
  READING_CHAINS,
  READING_LINKS,
  samplingOutputs,
  samplingSettings,
} from "./settings";

export const factorCopula = worksheetFunction({
  name: "FACTOR.COPULA",
  title: "One-factor copula",
  summary: "Finds the hidden factor that moves several series together, and how strongly each is tied to it.",
  questions: ["copula", "variables"],
  arguments: ["data", "family", "output", "dates"],
  ranges: {
    data: seriesRange("Returns, or probabilities between 0 and 1, of three or more series side by side.", {
      fewest: 2,
      most: 500,
    }),
    dates: datesRange,
  },
  settings: {
    family: setting(
      either(word(["all"]), list(linkWord, 8)),
      ["gaussian"],
      "The copula that links each series to the factor. Name several, or all, to rank them.",
    ),
    df: dfSetting,
    margins: automatic(
      word(["ranks", "uniform"]),
      "uniform for evenly spread probabilities, otherwise ranks",
      "Whether to replace each column by its ranks, or take it as probabilities between 0 and 1.",
    ),
    level: intervalSetting,
    ...samplingSettings,
    // Twice the usual: an iteration is cheap here, and a high tau mixes slowly.
    iterations: setting(samplingSettings.iterations.kind, 4000, samplingSettings.iterations.description),
  },
  prominent: ["iterations"],
  outputs: {
    tau: output("column", "Per series: the posterior mean of Kendall's tau with the factor."),
    factor: output("rows", "The posterior mean of each row's factor, from 0 (all fall) to 1 (all rise)."),
    factor_interval: output("rows", "The two ends of the factor's credible interval."),
    lower: output("column", "Per series: the lower end of tau's credible interval."),
    upper: output("column", "Its upper end."),
    loglik: output("value", "The log-likelihood at the posterior means, with the factor integrated out."),
    family: output("value", "The family with the highest log-likelihood. The other outputs describe its fit."),
    ranking: output("table", "Every family tried, best first."),
    parameters: output("column", "The same as tau."),
    correlations: output("table", "With Gaussian links: the implied correlations of the normal scores."),
    simulation: output("table", "Rows of probabilities drawn from the copula, at the posterior means."),
    ...samplingOutputs,
  },
  mostRows: 100_000,
  expects: "returns",
  example: {
    story: "How closely does each European market follow a common factor?",
    sample: "eu-stock-markets-last-year",
    columns: { data: ["DAX", "SMI", "CAC", "FTSE"], dates: ["time"] },
    settings: { transform: "logdiff", stale: "drop", iterations: 1000 },
  },
  reading: [
    READING_LINKS,
    "The factor of a row is a rank between 0 and 1: 0.02 marks one of the worst 2% of periods for all the series together.",
    "Every family has one parameter per series, so log-likelihoods compare directly. A difference below about 2 does not tell two families apart.",
    READING_CHAINS,
  ],
  limits: [
    "It needs at least 30 rows, and takes at most 400,000 values. Two series do not determine their two links separately.",
    ONE_FACTOR_ONLY,
    "Rows count as independent, and ranks as exact. For returns with calm and turbulent spells use FACTOR.SV.",
    "A series that is nearly the factor itself, such as an index among its members, makes the chains mix slowly.",
  ],
  citations: [
    KREUZER_CZADO,
    "Krupskii, P. and Joe, H. (2013). Factor copula models for multivariate data. Journal of Multivariate Analysis 120, 85-101.",
  ],
  load: () => import("./factor-copula.analysis"),
});
