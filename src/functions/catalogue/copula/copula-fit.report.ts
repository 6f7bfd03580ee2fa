import type { CopulaResult } from "../../../engine/copula/analysis";
import type { FamilyFit } from "../../../engine/copula/fit";
import { TAIL_SHARE } from "../../../engine/copula/observed";
import { largest, pairsOf } from "../../../engine/numeric/arrays";
import type { Series } from "../../../engine/timeseries/series";
import { counted, percent, significant } from "../../../engine/words";
import type { ValuesOf } from "../../declaration/settings";
import type { ReportBody } from "../../report/report";
import { isSignificant, pText } from "../../report/wording";
import type { copulaFit } from "./copula-fit";
import { tablesAndCharts } from "./copula-fit.tables";
import { filterFacts, type Filtering, filterMethod, filterTable, subjectOf } from "./filtering";
import { averageOverPairs } from "./tables";

/** Tail dependence below this is not worth a sentence. */
const SLIGHT = 0.05;
/** A smaller gap in AIC or BIC does not tell two models apart. */
const CLOSE_CRITERION = 2;

const chance = (share: number) => `about ${percent(share, 2)}`;

/** `isProven` if the data favour some family over the Gaussian, under which extremes do not coincide. */
function tailSentence(best: FamilyFit, isProven: boolean): string {
  const [lower, upper] = (["lower", "upper"] as const).map((corner) =>
    averageOverPairs(best, ({ tails }) => tails[corner]),
  );
  const other = best.pairs.length > 1 ? "another" : "the other";
  if (lower >= SLIGHT) {
    const falls = `given an extreme fall in one, the chance of one in ${other} is ${chance(lower)}`;
    if (!isProven) {
      return `Under it they tend to crash together (${falls}), but that is unproven: it fits no clearly better than the Gaussian, under which they do not.`;
    }
    const rises = upper >= SLIGHT ? `For extreme rises it is ${chance(upper)}.` : "Extreme rises seldom coincide.";
    return `Under it they tend to crash together: ${falls}. ${rises}`;
  }
  if (upper >= SLIGHT)
    return `Under it extreme rises coincide (${chance(upper)} of the time), but extreme falls seldom do.`;
  const opposite = averageOverPairs(best, ({ tails }) => Math.max(tails.lowHigh, tails.highLow));
  if (opposite >= SLIGHT) {
    return `Under it extreme moves tend to come in opposite directions (${chance(opposite)} of the time), not as joint crashes.`;
  }
  if (isProven && lower >= SLIGHT / 10) {
    const most = largest(best.pairs.map(({ tails }) => tails.lower));
    const range = best.pairs.length > 1 ? ` on average, and up to ${percent(most, 2)} for one pair` : "";
    return `Under it the tendency to crash together is slight: given an extreme fall in one, the chance of one in ${other} is ${chance(lower)}${range}.`;
  }
  return "Under it they have no special tendency to crash together: the rarer a fall, the less often it is shared.";
}

function verdictOf(series: readonly Series[], { ranking, againstGaussian }: CopulaResult, level: number): string {
  const [best] = ranking;
  const names = subjectOf(series);
  const averageTau = averageOverPairs(best, (pair) => pair.tau);
  const tau = `${best.pairs.length > 1 ? "average " : ""}Kendall rank correlation ${significant(averageTau, 2)}`;
  // Independence has no parameters and a log-likelihood of 0, so its BIC is 0. The best of several must clear it.
  if (ranking.every(({ bic }) => bic > (ranking.length > 1 ? -CLOSE_CRITERION : 0))) {
    if (ranking.length === 1) return `The ${best.family} copula fits ${names} no better than independence (${tau}).`;
    const finding = `the best family, ${best.family}, does no clearly better than independence (${tau})`;
    const isMissed = againstGaussian && againstGaussian.benchmark.bic < -CLOSE_CRITERION;
    return isMissed
      ? `For ${names} ${finding}, though the Gaussian does.`
      : `No clear dependence between ${names}: ${finding}.`;
  }
  const fit =
    ranking.length > 1
      ? `The ${best.family} copula fits ${names} best of ${ranking.length} families`
      : `The ${best.family} copula was fitted to ${names}`;
  const isProven = !againstGaussian || isSignificant(againstGaussian.studentised.pValue, level);
  return `${fit} (${tau}). ${tailSentence(best, isProven)}`;
}

function gaussianRemarks({ againstGaussian }: CopulaResult, level: number): string[] {
  if (!againstGaussian || againstGaussian.matches.length === 0) return [];
  const { matches, studentised } = againstGaussian;
  const allowance = matches.length > 1 ? `, allowing for the ${matches.length} families tried` : "";
  const evidence = `(${pText(studentised.pValue, level)}${allowance})`;
  if (!isSignificant(studentised.pValue, level)) {
    const subject = matches.length > 1 ? "any family" : `the ${matches[0].fit.family} copula`;
    return [`No evidence at ${percent(level)} that ${subject} fits better than the Gaussian ${evidence}.`];
  }
  const clearest = matches.reduce((one, other) => (other.nonNested.statistic > one.nonNested.statistic ? other : one));
  const subject =
    matches.length > 1
      ? `The Gaussian is beaten, most clearly by the ${clearest.fit.family} copula`
      : `It fits significantly better than the Gaussian`;
  return [`${subject} ${evidence}.`];
}

function dataRemarks(series: readonly Series[], { picture }: CopulaResult): string[] {
  if (!picture) return [];
  const [first, other] = pairsOf(series.length)[picture.position].map((position) => series[position].name);
  const tail = percent(TAIL_SHARE);
  return [
    `In the data, ${percent(picture.pairs[picture.position].jointFalls, 2)} of the worst ${tail} of rows for ${first} were also among the worst for ${other}` +
      `${picture.pairs.length > 1 ? ", the most of any pair" : ""}. Unrelated series would give ${tail}.`,
  ];
}

function runnerUpRemarks({ ranking: [best, ...others] }: CopulaResult): string[] {
  // A family that has shrunk to the winner is the same fit, not a rival.
  const second = others.find(({ reducesTo }) => reducesTo !== best.family);
  if (!second || second.aic - best.aic >= CLOSE_CRITERION) return [];
  return [`The ${second.family} copula fits about as well, so the data do not settle the family or its tails.`];
}

export function report(
  filtering: Filtering,
  result: CopulaResult,
  { family, level, draws, seed }: ValuesOf<typeof copulaFit.settings>,
): ReportBody {
  const { series } = filtering;
  const { ranking, margins, againstGaussian } = result;
  const { tables, charts } = tablesAndCharts(series, result, family, level);
  const filters = filterTable(filtering, margins);
  const isDrawn = againstGaussian && againstGaussian.matches.length > 1 && draws > 0;
  return {
    verdict: verdictOf(series, result, level),
    remarks: [...gaussianRemarks(result, level), ...dataRemarks(series, result), ...runnerUpRemarks(result)],
    tables: filters ? [...tables, filters] : tables,
    charts,
    settings: [
      ...filterFacts(filtering, margins),
      ["Families", ranking.length > 1 ? `${ranking.length}, ranked by AIC` : ranking[0].family],
      ...(isDrawn
        ? ([
            ["Draws", draws],
            ["Seed", seed],
          ] as const)
        : []),
    ],
    method:
      `Semiparametric copula model of Chen and Fan (2006). ${filterMethod(filtering, margins)} ` +
      `${counted(ranking.length, "copula family was", "copula families were")} fitted by maximum pseudo-likelihood. ` +
      "Standard errors allow for the use of ranks and for a family that is only an approximation." +
      (againstGaussian
        ? " The comparison with the Gaussian is their pseudo-likelihood-ratio test, studentised as by Hansen (2005)."
        : ""),
  };
}
