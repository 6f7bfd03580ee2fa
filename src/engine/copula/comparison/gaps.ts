/** How far each candidate's log-likelihood lies above the benchmark's, and how uncertain that is. */
import { addMultiple, dot, tabulate } from "../../numeric/arrays";
import type { Dense } from "../../numeric/dense";
import { mean } from "../../numeric/summary";
import { defineStep, defineTask, type Runner } from "../../work/task";
import { likelihoodInfluenceSeconds } from "../costs";
import { familyNamed } from "../families";
import type { FamilyFit } from "../fit";
import { crossProducts, likelihoodInfluence } from "../influence";
import type { Ranks } from "../margins";
import { UnitColumn } from "../unit-column";

/** Per candidate. */
export interface Gaps {
  /** LR: the mean gain in log-density per row. */
  readonly gains: readonly number[];
  /** sigma_a squared: the variance of that gain over the rows, with no allowance for ranks. */
  readonly plainVariances: readonly number[];
  /** Omega: n times the covariance of the gains. Its diagonal is sigma squared. */
  readonly covariance: Dense;
}

interface RowTerms {
  readonly logDensities: Float64Array;
  readonly influence: Float64Array;
}

const termsTask = defineTask("copula.terms", (input: { ranks: Ranks; fits: readonly FamilyFit[] }, first, end) => {
  const points = UnitColumn.ofRanks(input.ranks);
  return input.fits.slice(first, end).map(({ family: name, parameters }): RowTerms => {
    const family = familyNamed(name, points.length);
    return {
      logDensities: family.logDensities(points, parameters),
      influence: likelihoodInfluence(family, points, parameters),
    };
  });
});

const gapsStep = defineStep("copula.gaps", ([benchmark, ...candidates]: readonly RowTerms[]): Gaps => {
  const rows = benchmark.influence.length;
  const excess = (term: keyof RowTerms) =>
    candidates.map((candidate) => {
      const difference = candidate[term].slice();
      addMultiple(difference, -1, benchmark[term]);
      return difference;
    });
  const differences = excess("logDensities");
  const gains = differences.map(mean);
  const products = crossProducts(excess("influence"));
  return {
    gains,
    plainVariances: differences.map((difference, index) => {
      const centred = tabulate(rows, (row) => difference[row] - gains[index]);
      return dot(centred, centred) / rows;
    }),
    covariance: { ...products, values: products.values.map((product) => product / rows) },
  };
});

/** Chen and Fan (2006), eq. (4.3) and section 5. The benchmark is the first of the fits. */
export async function gapsOf(ranks: Ranks, fits: readonly FamilyFit[], runner: Runner): Promise<Gaps> {
  const seconds = likelihoodInfluenceSeconds(
    fits.map(({ family }) => family),
    { rows: ranks[0].length, count: ranks.length },
  );
  return gapsStep(runner, await runner.run({ task: termsTask, input: { ranks, fits }, count: fits.length, seconds }));
}
