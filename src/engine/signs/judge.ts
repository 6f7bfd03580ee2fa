/** Each test as a function of the residuals under a null, so that one search can invert them all. */
import { dot, indexOfLargest, indices, tabulate } from "../numeric/arrays";
import { sum } from "../numeric/summary";
import { type Design, differences, spreadOf } from "./design";
import { leastAlong, quadraticPValue, quadraticStatistic } from "./quadratic";
import { type SumLaw, sumLaw } from "./sum-law";
import { directed, weightedSigns } from "./weighted-signs";
import { logOddsAbove, type SignLaw } from "./weights";

export interface PointOptimal {
  readonly kind: "point-optimal";
  readonly alternative: Float64Array;
  /** The residuals under the alternative. */
  readonly target: Float64Array;
  /** The rows that chose the alternative, and so may not be tested. */
  readonly firstRows: readonly number[];
  readonly errors: SignLaw;
  /** By default the spread of the first rows' residuals. */
  readonly scale?: number;
}

export type Procedure =
  { readonly kind: "single" } | { readonly kind: "quadratic"; readonly draws: Float64Array } | PointOptimal;

/** How badly a null fits. The p-value is left for the best of a search, because it can be costly. */
export interface Candidate {
  readonly misfit: number;
  pValue(): number;
}

export interface Judge {
  at(residuals: Float64Array): Candidate;
  /** The best of residuals - t·along over every t, if the test has an exact way to find it. */
  along?(residuals: Float64Array, along: Float64Array): Candidate;
  /** How far from the median regression, in the orthonormal basis, the test may keep a null for reasons of its own. */
  readonly reach: number;
}

/** `shifts` are the fitted values under the alternative less those under the null. Propositions 2 and 3. */
export function optimalWeights(
  { firstRows, errors, scale }: Pick<PointOptimal, "firstRows" | "errors" | "scale">,
  residuals: Float64Array,
  shifts: Float64Array,
): Float64Array {
  const unit = scale ?? (spreadOf(tabulate(firstRows.length, (index) => residuals[firstRows[index]])) || Infinity);
  const weights = tabulate(shifts.length, (row) => logOddsAbove(errors, shifts[row] / unit));
  for (const row of firstRows) weights[row] = 0;
  return weights;
}

/** With a level, the quick saddlepoint settles every p-value that is not near it. */
function pointOptimalJudge(design: Design, procedure: PointOptimal, level?: number): Judge {
  const apart = differences(design.residuals, procedure.target);
  return {
    reach: Math.sqrt(dot(apart, apart)),
    at(residuals) {
      const weights = optimalWeights(procedure, residuals, differences(residuals, procedure.target));
      let [agreement, squares] = [0, 0];
      for (let row = 0; row < weights.length; row++) {
        agreement += weights[row] * Math.sign(residuals[row]);
        squares += residuals[row] === 0 ? 0 : weights[row] * weights[row];
      }
      return {
        misfit: squares > 0 ? agreement / Math.sqrt(squares) : -Infinity,
        pValue() {
          const rough = level && weightedSigns(weights, residuals, { method: "saddlepoint" });
          const lumpy = rough && (rough.heaviest ?? 1) > 0.1;
          if (rough && !lumpy && (rough.pValue < level / 1.5 || rough.pValue > 1.5 * level)) return rough.pValue;
          return weightedSigns(weights, residuals).pValue;
        },
      };
    },
  };
}

/** One coefficient, with the regressor as the weights. One law then serves every null. */
export function singleLaw({ response, regressors: [{ values }] }: Design): { law: SumLaw; ratios: Float64Array } {
  const rows = indices(values.length).filter((row) => values[row] !== 0);
  return {
    law: sumLaw(tabulate(rows.length, (index) => Math.abs(values[rows[index]]))),
    ratios: tabulate(rows.length, (index) => response.values[rows[index]] / values[rows[index]]),
  };
}

function singleJudge(design: Design): Judge {
  const { law } = singleLaw(design);
  const [{ values }] = design.regressors;
  return {
    reach: 0,
    at(residuals) {
      const signs = residuals
        .map((value, row) => Math.sign(value) * Math.sign(values[row]))
        .filter((_, row) => values[row] !== 0);
      const tail = (side: number) => law.upperTail(sum(law.sizes.filter((_, index) => signs[index] === side)));
      const pValue = directed("both", tail(1), tail(-1));
      return { misfit: -pValue, pValue: () => pValue };
    },
  };
}

export function judgeOf(design: Design, procedure: Procedure, level?: number): Judge {
  if (procedure.kind === "point-optimal") return pointOptimalJudge(design, procedure, level);
  if (procedure.kind === "single") return singleJudge(design);
  const { basis, rounding } = design;
  const candidate = (misfit: number) => ({
    misfit,
    pValue: () => quadraticPValue(misfit, procedure.draws, basis.length),
  });
  return {
    reach: 0,
    at: (residuals) => candidate(quadraticStatistic(basis, residuals)),
    along: (residuals, along) => candidate(leastAlong(basis, residuals, along, rounding)),
  };
}

export function bestOf(candidates: readonly Candidate[]): number {
  return indexOfLargest(candidates.map(({ misfit }) => -misfit));
}
