import type { ComparisonResult, Duel } from "../../../engine/copula/comparison/analysis";
import { normalCdf, normalQuantile } from "../../../engine/numeric/distributions";
import { counted, percent, significant } from "../../../engine/words";
import type { ValuesOf } from "../../declaration/settings";
import { type Chart, column, type Fact, type ReportBody } from "../../report/report";
import { isSignificant, pText } from "../../report/wording";
import type { copulaCompare } from "./copula-compare";
import { comparisonTable, manyModelTable, testsTable, weightsTable } from "./copula-compare.tables";
import { filterFacts, type Filtering, filterMethod, filterTable, subjectOf } from "./filtering";

/** More would be hundreds of rows of eigenvalues. */
const MOST_WEIGHTS_SHOWN = 12;

const byStatistic = (duels: readonly Duel[]) =>
  [...duels].sort((first, second) => second.nonNested.statistic - first.nonNested.statistic);

function pairSentences(subject: string, benchmark: string, duel: Duel, level: number): string[] {
  const { fit, outcome, pValue, pretest, nonNested, nesting, isSame } = duel;
  const claim = `copula fits ${subject} significantly better than the ${benchmark} copula`;
  if (outcome === "alike") {
    const reason = isSame || !pretest ? "they are the same fit" : `pretest ${pText(pretest.pValue, level)}`;
    return [`The ${fit.family} and ${benchmark} copulas cannot be told apart for ${subject} (${reason}).`];
  }
  const verdict =
    outcome === "better"
      ? `The ${fit.family} ${claim} (${pText(pValue, level)}).`
      : `No evidence at ${percent(level)} that the ${fit.family} copula fits ${subject} better than the ${benchmark} copula (${pText(pValue, level)}).`;
  const reverse = `Tested the other way round, the ${benchmark} copula is significantly better (${pText(normalCdf(nonNested.statistic), level)}).`;
  const approximate = "One of the two is a limit of the other, so the p-value is approximate.";
  return [verdict, ...(outcome === "worse" ? [reverse] : []), ...(nesting === "limit" ? [approximate] : [])];
}

function manySentences(subject: string, result: ComparisonResult, level: number): string[] {
  const { benchmark, duels, plain, studentised, ranking } = result;
  const tried = counted(duels.length, "candidate");
  const evidence = `${pText(studentised.pValue, level)}, allowing for ${tried}`;
  const isBeaten = isSignificant(studentised.pValue, level);
  const verdict = isBeaten
    ? `The ${byStatistic(duels)[0].fit.family} copula fits ${subject} significantly better than the ${benchmark.family} copula (${evidence}).`
    : `No evidence at ${percent(level)} that any candidate fits ${subject} better than the ${benchmark.family} copula (${evidence}).`;
  const dissent = `Chen and Fan's own form of the test disagrees (${pText(plain.pValue, level)})${
    isBeaten ? ", because poor candidates with noisy likelihoods weaken it" : ", so the evidence is borderline"
  }.`;
  return [
    verdict,
    `The ${ranking[0].family} copula has the best fit for its number of parameters (the lowest AIC).`,
    ...(isSignificant(plain.pValue, level) === isBeaten ? [] : [dissent]),
  ];
}

function chartOf({ benchmark, duels, ranking }: ComparisonResult, level: number): Chart {
  const sorted = byStatistic(duels);
  const [families, statistics] = [
    sorted.map(({ fit }) => fit.family),
    sorted.map(({ nonNested }) => nonNested.statistic),
  ];
  if (duels.length < 2) {
    const likelihoods = ranking.map(({ logLikelihood }) => logLikelihood);
    return {
      kind: "bars",
      title: "Higher is a better fit",
      x: column(
        "Family",
        ranking.map(({ family }) => family),
      ),
      yTitle: "Log-likelihood",
      series: [{ column: column("Log-likelihood", likelihoods), role: "main" }],
    };
  }
  const threshold = significant(-normalQuantile(level));
  return {
    kind: "bars",
    title: `Against the ${benchmark.family}: above ${threshold} is significantly better on its own`,
    x: column("Family", families),
    yTitle: "Non-nested statistic",
    series: [{ column: column("Statistic", statistics), role: "main" }],
  };
}

export function report(
  filtering: Filtering,
  result: ComparisonResult,
  { level, draws, seed }: ValuesOf<typeof copulaCompare.settings>,
): ReportBody {
  const { benchmark, duels, isMany, margins, ranking } = result;
  const subject = subjectOf(filtering.series);
  const [verdict, ...remarks] = isMany
    ? manySentences(subject, result, level)
    : pairSentences(subject, benchmark.family, duels[0], level);
  const tested = ranking.filter((fit) => fit === benchmark || duels.some((duel) => duel.fit === fit));
  const hasFewWeights = duels.length === 1 && (duels[0].nested?.weights.length ?? Infinity) <= MOST_WEIGHTS_SHOWN;
  const facts: Fact[] = [...filterFacts(filtering, margins), ["Benchmark", benchmark.family]];
  if (tested.length < ranking.length) {
    facts.push([
      "Not tested",
      `${counted(ranking.length - tested.length, "family", "families")} whose best fit is independence`,
    ]);
  }
  if (duels.length > 1) facts.push(["Draws", draws > 0 ? draws : "none, so p is an upper bound"], ["Seed", seed]);
  return {
    verdict,
    remarks,
    tables: [
      isMany ? manyModelTable(result) : [],
      comparisonTable(result, tested),
      testsTable(result),
      hasFewWeights ? weightsTable(result) : [],
      filterTable(filtering, margins) ?? [],
    ].flat(),
    charts: [chartOf(result, level)],
    settings: facts,
    method:
      `Pseudo-likelihood-ratio tests of Chen and Fan (2006), which do not assume that any family is right. ${filterMethod(filtering, margins)} ` +
      "The copulas were fitted by maximum pseudo-likelihood, and every variance allows for the use of ranks. The pretest's chi-square weights include that allowance." +
      (isMany ? " The many-model test is also given in the studentised form of Hansen (2005)." : ""),
  };
}
