/** Is another copula significantly closer to the truth than the benchmark? */
import { InputError } from "../../errors";
import type { Series } from "../../timeseries/series";
import { listOf } from "../../words";
import { requireDraws } from "../../work/resampling";
import type { Runner } from "../../work/task";
import { fitSeconds, MOST_SCORES, parameterCount, type Size } from "../costs";
import { byAic, type FamilyFit, fitFamilies, identityOf, settleFamilies } from "../fit";
import { fitWarnings } from "../fit-warnings";
import { type Margins, marginSeconds, type MarginSettings, marginsOf, rankedRows, requireRankable } from "../margins";
import { type Contest, contenders, contestOf, contestSeconds, type Match } from "./contest";
import type { Drawing, Test } from "./many-models";
import { nestingOf } from "./nesting";

export type PairTest = "non-nested" | "nested" | "sequential";

interface ComparisonSettings extends MarginSettings, Drawing {
  readonly benchmark: string;
  readonly families: readonly string[];
  /** When absent, nested where the benchmark is a special case of the candidate, and otherwise non-nested. */
  readonly test?: PairTest;
  readonly level: number;
  /** Also run the pretests that the headline test does not need. */
  readonly thorough: boolean;
}

export interface Duel extends Match, Test {
  /** The test behind `statistic` and `pValue`. */
  readonly test: PairTest;
  /** "alike" is the end of the sequential procedure when its pretest does not reject. */
  readonly outcome: "better" | "worse" | "alike" | "unclear";
}

export interface ComparisonResult extends Omit<Contest, "matches"> {
  readonly margins: Margins;
  readonly observations: number;
  /** Every fit, the benchmark's included, best AIC first. */
  readonly ranking: readonly FamilyFit[];
  /** In the order of the candidates. */
  readonly duels: readonly Duel[];
  /** Several candidates were asked for, so the headline is the many-model test. */
  readonly isMany: boolean;
  readonly headline: Test;
  readonly warnings: readonly string[];
}

function testFor(candidate: string, { test, benchmark }: ComparisonSettings): PairTest {
  const nesting = nestingOf(benchmark, candidate);
  // In a limit of the candidate the weighted chi-squares do not apply, so like the paper we fall back on T^N.
  if (nesting === "limit") return "non-nested";
  return test ?? (nesting === "nested" ? "nested" : "non-nested");
}

function duelOf(match: Match, settings: ComparisonSettings): Duel {
  const { level } = settings;
  const { nonNested, nested, pretest, isSame } = match;
  const asked = testFor(match.fit.family, settings);
  if (isSame) return { ...match, ...nonNested, test: asked, outcome: "alike" };
  if (asked === "nested" && nested) {
    const { statistic, pValue } = nested;
    return { ...match, statistic, pValue, test: asked, outcome: pValue <= level ? "better" : "unclear" };
  }
  const isSequential = asked === "sequential" && pretest !== undefined;
  const pValue = isSequential ? Math.max(pretest.pValue, nonNested.pValue) : nonNested.pValue;
  const direction = nonNested.pValue <= level ? "better" : nonNested.pValue >= 1 - level ? "worse" : "unclear";
  return {
    ...match,
    statistic: nonNested.statistic,
    pValue,
    test: isSequential ? "sequential" : "non-nested",
    outcome: pretest && pretest.pValue > level ? "alike" : direction,
  };
}

function duelWarnings(duels: readonly Duel[], benchmark: FamilyFit, settings: ComparisonSettings): string[] {
  const about = (holds: (duel: Duel) => boolean, text: (families: string) => string) => {
    const families = duels.filter((duel) => !duel.isSame && holds(duel)).map(({ fit }) => fit.family);
    return families.length > 0 ? [text(listOf(families))] : [];
  };
  return [
    ...about(
      ({ nesting }) => nesting === "limit" && (settings.test ?? "non-nested") !== "non-nested",
      (families) =>
        `The ${settings.test} test does not apply to ${families}, which meets ${benchmark.family} only on a bound. The non-nested test is given instead, and is approximate.`,
    ),
    ...about(
      ({ nesting, test }) => nesting === "separate" && test === "nested",
      (families) =>
        `${benchmark.family} is not a special case of ${families}, so the nested test can mislead. Use test=sequential.`,
    ),
    ...about(
      ({ nesting, pretest }) => settings.thorough && nesting !== "limit" && !pretest,
      (families) =>
        `There is no pretest or nested test for ${families}: a likelihood is too flat at its maximum or on a bound, or the model is too large. The non-nested test stands alone.`,
    ),
    ...about(
      ({ outcome, pValue }) => outcome === "alike" && pValue <= settings.level,
      (families) =>
        `The small p-value of ${families} is not to be trusted, since the pretest cannot tell the fit from that of ${benchmark.family}. Use test=sequential.`,
    ),
    ...about(
      ({ outcome, fit }) => outcome === "better" && fit.aic > benchmark.aic,
      (families) =>
        `The tests charge nothing for extra parameters. By AIC, which does, ${benchmark.family} still beats ${families}.`,
    ),
  ];
}

function settleCandidates({ benchmark, families }: ComparisonSettings, size: Size): string[] {
  const candidates = settleFamilies([benchmark, ...families], size).filter(
    (family) => identityOf(family) !== identityOf(benchmark),
  );
  if (candidates.length > 0) return candidates;
  throw new InputError(
    `The ${benchmark} copula is the benchmark, and cannot be tested against itself. Name another family, or another benchmark such as benchmark=${benchmark === "t" ? "gaussian" : "t"}.`,
  );
}

export async function comparisonAnalysis(
  series: readonly Series[],
  settings: ComparisonSettings,
  runner: Runner,
): Promise<ComparisonResult> {
  requireRankable(series, settings);
  const { benchmark, draws, seed, level, thorough } = settings;
  const size = { rows: rankedRows(series[0].values.length, settings), count: series.length };
  const candidates = settleCandidates(settings, size);
  const isMany = candidates.length > 1;
  if (isMany && draws > 0) requireDraws(draws, level);
  const weighed = candidates.filter(
    (family) =>
      nestingOf(benchmark, family) !== "limit" &&
      (thorough || (!isMany && testFor(family, settings) !== "non-nested")) &&
      size.rows * (parameterCount(benchmark, size.count) + parameterCount(family, size.count)) <= MOST_SCORES,
  );
  const rules = { weighed, draws, seed };
  runner.plan(
    marginSeconds(series, settings) +
      fitSeconds([benchmark, ...candidates], size) +
      contestSeconds(benchmark, candidates, size, rules),
  );

  const margins = await marginsOf(series, settings, runner);
  const fits = await fitFamilies(series, margins.ranks, [benchmark, ...candidates], runner);
  const named = [benchmark, ...settings.families];
  const { matches, ...contest } = await contestOf(margins.ranks, contenders(fits, named), rules, runner);
  const duels = matches.map((match) => duelOf(match, settings));
  const { statistic, pValue } = isMany ? contest.plain : duels[0];
  const warnings = [
    ...margins.warnings,
    ...fitWarnings(fits, named, margins.ranks),
    ...duelWarnings(duels, contest.benchmark, settings),
  ];
  const headline = { statistic, pValue };
  return { ...contest, margins, observations: size.rows, ranking: byAic(fits), duels, isMany, headline, warnings };
}
