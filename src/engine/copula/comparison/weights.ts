/** If two fits are the same density, the nested statistic and the pretest are weighted sums of chi-squares. */
import { at, type Dense, dense, sandwich } from "../../numeric/dense";
import { symmetricEigenvalues, symmetricRoot } from "../../numeric/symmetric";
import { weightedChiSquareUpperTail } from "../../numeric/weighted-chi-square";
import { sum } from "../../numeric/summary";
import { defineStep, defineTask, type Runner } from "../../work/task";
import { parameterCount, parameterInfluenceSeconds, type Size } from "../costs";
import { familyNamed } from "../families";
import type { FamilyFit } from "../fit";
import { crossProducts, type ParameterInfluence, parameterInfluence } from "../influence";
import type { Ranks } from "../margins";
import { UnitColumn } from "../unit-column";

interface WeightedTest {
  readonly statistic: number;
  readonly weights: readonly number[];
  readonly pValue: number;
}

export interface WeightedTests {
  /** T^Q, eq. (4.6). */
  readonly nested: WeightedTest;
  /** n sigma_a^2, eq. (4.7). */
  readonly pretest: WeightedTest;
}

interface Challenger {
  readonly fit: FamilyFit;
  readonly nestedStatistic: number;
  readonly pretestStatistic: number;
}

function meanProducts(columns: readonly Float64Array[]): Dense {
  const products = crossProducts(columns);
  return { ...products, values: products.values.map((product) => product / columns[0].length) };
}

/**
 * The pretest's weights are the eigenvalues of J D S D, which the proof of Theorem 4.5 leads to. The theorem itself
 * gives the squares of the nested weights, and those are right only without the rank correction.
 */
function weightsOf(candidate: ParameterInfluence, benchmark: ParameterInfluence) {
  const boundary = candidate.free.length;
  const size = boundary + benchmark.free.length;
  const sign = (index: number) => (index < boundary ? 1 : -1);
  const inverseCurvatures = dense(size, size, (row, column) => {
    if (sign(row) !== sign(column)) return 0;
    if (row < boundary) return at(candidate.inverseCurvature, row, column);
    return at(benchmark.inverseCurvature, row - boundary, column - boundary);
  });
  const root = symmetricRoot(meanProducts([...candidate.corrected, ...benchmark.corrected]));
  const opposed = dense(size, size, (row, column) => sign(row) * at(inverseCurvatures, row, column));
  const plain = meanProducts([...candidate.scores, ...benchmark.scores]);
  return {
    nested: symmetricEigenvalues(sandwich(root, opposed)),
    pretest: symmetricEigenvalues(sandwich(root, sandwich(opposed, plain))),
  };
}

function influenceOf(ranks: Ranks, fit: FamilyFit): ParameterInfluence | undefined {
  return parameterInfluence(familyNamed(fit.family, ranks.length), UnitColumn.ofRanks(ranks), fit);
}

const benchmarkStep = defineStep("copula.benchmark", (input: { ranks: Ranks; fit: FamilyFit }) =>
  influenceOf(input.ranks, input.fit),
);

interface WeightsInput {
  readonly ranks: Ranks;
  readonly benchmark: ParameterInfluence;
  readonly challengers: readonly Challenger[];
}

const weightsTask = defineTask("copula.weights", ({ ranks, benchmark, challengers }: WeightsInput, first, end) =>
  challengers.slice(first, end).map(({ fit, nestedStatistic, pretestStatistic }): WeightedTests | undefined => {
    const candidate = influenceOf(ranks, fit);
    if (!candidate || candidate.free.length + benchmark.free.length === 0) return undefined;
    const { nested, pretest } = weightsOf(candidate, benchmark);
    const test = (statistic: number, weights: number[]) => ({
      statistic,
      weights,
      pValue: weightedChiSquareUpperTail(statistic, weights),
    });
    return { nested: test(nestedStatistic, nested), pretest: test(pretestStatistic, pretest) };
  }),
);

function challengerSeconds(benchmark: string, families: readonly string[], size: Size): number {
  const algebra = families.map((family) => {
    const parameters = parameterCount(benchmark, size.count) + parameterCount(family, size.count);
    return 1e-3 + parameters ** 2 * (1.2e-9 * size.rows + 3e-8 * parameters);
  });
  return parameterInfluenceSeconds(families, size) + sum(algebra);
}

export function weightedTestSeconds(benchmark: string, families: readonly string[], size: Size): number {
  if (families.length === 0) return 0;
  return parameterInfluenceSeconds([benchmark], size) + challengerSeconds(benchmark, families, size);
}

/** Undefined for a pair of which a likelihood is not curved like a maximum. */
export async function weightedTests(ranks: Ranks, fit: FamilyFit, challengers: readonly Challenger[], runner: Runner) {
  if (challengers.length === 0) return [];
  const size = { rows: ranks[0].length, count: ranks.length };
  const benchmark = await benchmarkStep(runner, { ranks, fit }, parameterInfluenceSeconds([fit.family], size));
  if (!benchmark) return challengers.map(() => undefined);
  const families = challengers.map((challenger) => challenger.fit.family);
  const seconds = challengerSeconds(fit.family, families, size);
  return runner.run({ task: weightsTask, input: { ranks, benchmark, challengers }, count: families.length, seconds });
}
