/** Links can only be positive. A hedge is therefore mirrored, or its tau would silently come out near 0. */
import { InputError } from "../../errors";
import { addMultiple, dot, indexOfLargest, pairsOf } from "../../numeric/arrays";
import { chiSquareUpperTail } from "../../numeric/distributions";
import { averageRanks, kendallTau } from "../../numeric/ranks";
import { standardise, sum } from "../../numeric/summary";
import { namesOf, type Series } from "../../timeseries/series";
import { significant } from "../../words";

export interface Orientation {
  /** -1 for a series that moves against the others. */
  readonly signs: readonly number[];
  /** Whether a series' ranks clearly move with, or against, those of the others. */
  readonly tied: readonly boolean[];
  readonly warnings: readonly string[];
}

const TWIN_TAU = 0.9;
/** Spearman's rho is at least (3 tau - 1) / 2, so no pair below this is a twin. */
const TWIN_RHO = 0.85;
const LEVEL = 0.05;
/** In standard errors of a rank correlation. Mirroring a series by mistake does more harm, so it takes more. */
const CLEARLY_WITH = 2;
const CLEARLY_AGAINST = 3;
const MOST_TWINS_NAMED = 5;

/** `rhos` are the rank correlations of the pairs 12, 13, ..., 23, ... */
function twinWarnings(series: readonly Series[], ranks: Float64Array[], rhos: Float64Array): string[] {
  const warnings: string[] = [];
  for (const [pair, [first, second]] of pairsOf(series.length).entries()) {
    const rho = Math.abs(rhos[pair]);
    if (rho < TWIN_RHO) continue;
    const names = namesOf([series[first], series[second]]);
    if (rho > 1 - 1e-11) {
      throw new InputError(
        `${names} have identical or exactly reversed ranks: one is a copy of (collinear with) the other. Leave one out.`,
      );
    }
    const tau = warnings.length < MOST_TWINS_NAMED ? kendallTau(ranks[first], ranks[second]) : 0;
    if (Math.abs(tau) <= TWIN_TAU) continue;
    warnings.push(
      `${names} are nearly the same series (Kendall's tau ${significant(tau)}). The factor will follow them and neglect the others, and the chains will mix slowly. Leave one out.`,
    );
  }
  return warnings;
}

/** Of each series with the sum of the others, all of them signed. */
function correlationsWithRest(scores: readonly Float64Array[], signs: readonly number[]): number[] {
  const total = new Float64Array(scores[0].length);
  scores.forEach((values, series) => addMultiple(total, signs[series], values));
  const [totalSquares, ownSquares] = [dot(total, total), total.length - 1];
  return scores.map((values, series) => {
    const product = signs[series] * dot(values, total);
    return (product - ownSquares) / Math.sqrt(ownSquares * (totalSquares - 2 * product + ownSquares)) || 0;
  });
}

export function orientationOf(series: readonly Series[]): Orientation {
  const ranks = series.map(({ values }) => averageRanks(values));
  const scores = ranks.map(standardise);
  const df = ranks[0].length - 1;
  const rhos = Float64Array.from(pairsOf(series.length), ([first, second]) => dot(scores[first], scores[second]) / df);
  const warnings = twinWarnings(series, ranks, rhos);
  let signs = series.map(() => 1);
  let correlations = correlationsWithRest(scores, signs);
  // Each turn adds to the variance of the sum, so this ends.
  while (Math.min(...correlations) < -1e-9) {
    signs[indexOfLargest(correlations.map((correlation) => -correlation))] *= -1;
    correlations = correlationsWithRest(scores, signs);
  }
  // The search finds some pattern even in noise, so all the pairs together must first show that there is one.
  const related = chiSquareUpperTail(df * dot(rhos, rhos), rhos.length) <= LEVEL;
  const evidence = correlations.map((correlation) => (related ? correlation * Math.sqrt(df) : 0));
  // The factor rises with the majority or, in a draw, with the first series.
  const votes = signs.filter((_, position) => evidence[position] > CLEARLY_WITH);
  const side = Math.sign(sum(votes)) || votes[0];
  const tied = signs.map((sign, position) => evidence[position] > (sign === side ? CLEARLY_WITH : CLEARLY_AGAINST));
  signs = signs.map((sign, position) => (tied[position] ? sign * side : 1));

  const hedges = series.filter((_, position) => signs[position] < 0);
  const loose = series.filter((_, position) => !tied[position]);
  if (series.length === 2) {
    warnings.push(
      "Two series show only how strongly they are tied to each other, not how that divides between their two links. Read the two taus together, add a third series, or use COPULA.FIT.",
    );
  }
  if (hedges.length > 0) {
    warnings.push(
      `${namesOf(hedges)} ${hedges.length === 1 ? "moves" : "move"} against the other series. The model was fitted to the mirror image, and tau and the forecasts were turned back, so tau is negative.`,
    );
  }
  if (loose.length > 0) {
    warnings.push(
      `No clear tie to the other series shows in ${loose.length === series.length ? "any column" : namesOf(loose)}. The model keeps tau above 0, so its interval is no evidence of a tie.`,
    );
  }
  return { signs, tied, warnings };
}
