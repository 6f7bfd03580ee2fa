/** The pseudo-likelihood-ratio tests of fitted candidates against a benchmark. Chen and Fan (2006), sections 4 and 5. */
import { indices } from "../../numeric/arrays";
import { at, type Dense, select } from "../../numeric/dense";
import { normalCdf } from "../../numeric/distributions";
import type { Runner } from "../../work/task";
import { likelihoodInfluenceSeconds, type Size } from "../costs";
import type { FamilyFit } from "../fit";
import type { Ranks } from "../margins";
import { gapsOf } from "./gaps";
import { type Drawing, manyModelSeconds, type ManyModelTests, manyModelTests, type Test } from "./many-models";
import { type Nesting, nestingOf } from "./nesting";
import { type WeightedTests, weightedTests, weightedTestSeconds } from "./weights";

export interface Match extends Partial<WeightedTests> {
  readonly fit: FamilyFit;
  readonly nesting: Nesting;
  /** The two fits are the same density, so there is nothing to test. */
  readonly isSame: boolean;
  /** LR, sigma and sigma_a. */
  readonly gain: number;
  readonly sigma: number;
  readonly plainSigma: number;
  /** T^N, eq. (4.5). One-sided: small if the candidate is closer to the truth. */
  readonly nonNested: Test;
}

export interface Contest extends ManyModelTests {
  readonly benchmark: FamilyFit;
  readonly matches: readonly Match[];
  /** Omega, in the order of the matches. */
  readonly covariance: Dense;
}

interface ContestSettings extends Drawing {
  /** The candidates for which to run the nested test and the pretest, which cost far more than the rest. */
  readonly weighed: readonly string[];
}

/** Two searches for one maximum agree more closely than this. */
const NO_SPREAD = 1e-5;
const NO_EVIDENCE: Test = { statistic: 0, pValue: 1 };

export function contestSeconds(
  benchmark: string,
  candidates: readonly string[],
  size: Size,
  settings: ContestSettings,
) {
  return (
    likelihoodInfluenceSeconds([benchmark, ...candidates], size) +
    manyModelSeconds(candidates.length, settings.draws) +
    weightedTestSeconds(benchmark, settings.weighed, size)
  );
}

export async function contestOf(
  ranks: Ranks,
  [benchmark, ...candidates]: readonly FamilyFit[],
  { weighed, draws, seed }: ContestSettings,
  runner: Runner,
): Promise<Contest> {
  const rows = ranks[0].length;
  const { gains, plainVariances, covariance } = await gapsOf(ranks, [benchmark, ...candidates], runner);
  const matches = candidates.map((fit, index): Match => {
    const [gain, sigma] = [gains[index], Math.sqrt(at(covariance, index, index))];
    const statistic = (Math.sqrt(rows) * gain) / sigma;
    const isSame = sigma < NO_SPREAD;
    const nonNested = isSame ? NO_EVIDENCE : { statistic, pValue: normalCdf(-statistic) };
    const nesting = nestingOf(benchmark.family, fit.family);
    return { fit, nesting, isSame, gain, sigma, plainSigma: Math.sqrt(plainVariances[index]), nonNested };
  });

  const challengers = matches.filter(({ fit, isSame }) => !isSame && weighed.includes(fit.family));
  const withStatistics = challengers.map(({ fit, gain, plainSigma }) => ({
    fit,
    nestedStatistic: 2 * rows * gain,
    pretestStatistic: rows * plainSigma ** 2,
  }));
  const weighted = await weightedTests(ranks, benchmark, withStatistics, runner);

  const distinct = indices(matches.length).filter((index) => !matches[index].isSame);
  const scaledGains = distinct.map((index) => Math.sqrt(rows) * gains[index]);
  const many =
    distinct.length > 0
      ? await manyModelTests(scaledGains, select(covariance, distinct, distinct), { rows, draws, seed }, runner)
      : { plain: NO_EVIDENCE, studentised: NO_EVIDENCE };
  return {
    ...many,
    benchmark,
    covariance,
    matches: matches.map((match) => ({ ...match, ...weighted[challengers.indexOf(match)] })),
  };
}

/** A family that came with a group and cannot show this dependence would only add noise to the many-model test. */
export function contenders(fits: readonly FamilyFit[], named: readonly string[]): FamilyFit[] {
  return fits.filter(({ family, limit }) => limit !== "independence" || named.includes(family));
}
