import { datesRange, output, worksheetFunction } from "../../declaration/declaration";
import { word } from "../../declaration/kinds";
import { automatic, setting } from "../../declaration/settings";
import { CHEN_FAN, familiesKind, familyKind, FILTER_SETTINGS, HANSEN, returnsRange, TEST_SETTINGS } from "./settings";

export const copulaCompare = worksheetFunction({
  name: "COPULA.COMPARE",
  title: "Copula comparison",
  summary:
    "Tests whether another copula fits significantly better than the Gaussian or a benchmark of your choice, allowing for how many were tried.",
  questions: ["copula"],
  arguments: ["data", "families", "output", "dates"],
  ranges: { data: returnsRange, dates: datesRange },
  settings: {
    families: setting(
      familiesKind,
      ["all"],
      'The candidates, separated by spaces, such as "t gumbel clayton+gumbel". "all" is every single family, and "mixtures" six common mixtures.',
    ),
    benchmark: setting(familyKind, "gaussian", "The family that a candidate has to beat."),
    test: automatic(
      word(["non-nested", "nested", "sequential"], { nonnested: "non-nested" }),
      "nested for a special case of bb1 or bb7, otherwise non-nested",
      "The test of each candidate on its own. sequential first asks whether the two fits differ at all.",
    ),
    ...FILTER_SETTINGS,
    ...TEST_SETTINGS,
  },
  prominent: ["benchmark", "filter"],
  outputs: {
    p: output(
      "value",
      "Small if the benchmark is beaten. For one candidate, that of its own test; for several, that of Chen and Fan's many-model test.",
    ),
    statistic: output("value", "Of that test."),
    ranking: output("table", "The benchmark and the candidates by AIC, each with its own test.", "pretests"),
    studentised_p: output("value", "Of the many-model test in the form that poor candidates do not weaken."),
    studentised_statistic: output("value", "Of that test: the largest non-nested statistic, or 0."),
    statistics: output("column", "The non-nested statistic of each candidate, in the order of the table of tests."),
    tests: output(
      "table",
      "Per candidate, in the order given: the non-nested test, nested test and pretest.",
      "pretests",
    ),
    weights: output("table", "The chi-square weights of each nested test and pretest.", "pretests"),
    covariance: output("table", "Omega, the covariance of the candidates' scaled gains in log-likelihood."),
    family: output("value", "The family with the lowest AIC, the benchmark included."),
  },
  mostRows: 100_000,
  expects: "returns",
  example: {
    story: "Is the Gaussian copula good enough for German and French shares?",
    sample: "eu-stock-markets",
    columns: { data: ["DAX", "CAC"], dates: ["time"] },
    settings: { families: "t clayton gumbel survival-gumbel bb1", transform: "logdiff" },
  },
  reading: [
    "No family has to be right. The tests ask whether a candidate is closer to the truth than the benchmark, and a small p-value says that it is. They are one-sided: a p-value near 1 favours the benchmark.",
    "Try enough families and one wins by luck. The many-model tests allow for that. In Chen and Fan's form a very poor candidate can hide a good one, so the verdict rests on the studentised form, and the report shows both.",
    "The non-nested test needs the two fits to differ. The pretest checks this; where it finds no difference the table says that they cannot be told apart. The nested test is for a benchmark that is a special case of the candidate: clayton or gumbel in bb1, clayton or joe in bb7.",
  ],
  limits: [
    "It needs returns, not prices, and a copula that is the same throughout the sample.",
    "The Gaussian is a limit of the t, as a family is of its own mixtures. No test is exact there. The non-nested test is used, and raises fewer false alarms than its level.",
    "The tests charge nothing for extra parameters, which matters with many series and few rows. Check the AIC too.",
    'Of "all" and "mixtures", a family whose best fit is independence is ranked but not tested.',
  ],
  citations: [CHEN_FAN, HANSEN],
  load: () => import("./copula-compare.analysis"),
});
