/** The linear recursion for h with any lags, as a series of passes over whole columns. */
import { addMultiple } from "../../numeric/arrays";
import { sum } from "../../numeric/summary";
import type { GarchParameters } from "./model";
import { feedBackward, feedForward, laggedDot, type Workspace } from "./workspace";

type Weights = Pick<GarchParameters, "omega" | "alpha" | "gamma" | "beta">;

export interface LinearRecursion {
  /** From the news and the starting levels, fills the levels and the standardised shocks. Returns the sum of the log scales. */
  forward(space: Workspace, weights: Weights, power: number): number;
  /** Fills `byLevel`, and `byShock` if there is a mean. Returns the derivatives with the starting levels held fixed. */
  backward(space: Workspace, weights: Weights, power: number, hasMean: boolean): Weights;
}

export const ANY_ORDER: LinearRecursion = {
  forward(space, { omega, alpha, gamma, beta }, power) {
    const { news, badNews, levels, firstRecursive } = space;
    const recursive = levels.subarray(firstRecursive).fill(omega);
    alpha.forEach((weight, lag) => addMultiple(recursive, weight, news.subarray(firstRecursive - lag - 1)));
    gamma.forEach((weight, lag) => addMultiple(recursive, weight, badNews.subarray(firstRecursive - lag - 1)));
    feedForward(levels, beta, firstRecursive);
    return standardise(space, power);
  },

  backward(space, { alpha, gamma, beta }, power, hasMean) {
    const { news, badNews, levels, byLevel, firstRecursive } = space;
    fillDirectDerivatives(space, power);
    feedBackward(byLevel, beta, firstRecursive);
    if (hasMean) alpha.forEach((weight, lag) => addNewsEffect(space, lag + 1, weight, gamma[lag] ?? 0));
    return {
      omega: sum(byLevel.subarray(firstRecursive)),
      alpha: alpha.map((_, lag) => laggedDot(byLevel, news, lag + 1, firstRecursive)),
      gamma: gamma.map((_, lag) => laggedDot(byLevel, badNews, lag + 1, firstRecursive)),
      beta: beta.map((_, lag) => laggedDot(byLevel, levels, lag + 1, firstRecursive)),
    };
  },
};

/** One logarithm of a running product serves hundreds of rows. */
function standardise({ shocks, levels, inverseScales, standardised, firstCounted }: Workspace, power: number): number {
  let logs = 0;
  let product = 1;
  for (let row = firstCounted; row < shocks.length; row++) {
    const inverse = 1 / (power === 2 ? Math.sqrt(levels[row]) : levels[row]);
    inverseScales[row] = inverse;
    standardised[row] = shocks[row] * inverse;
    product *= inverse;
    if (product > 1e100 || product < 1e-100) {
      logs += Math.log(product);
      product = 1;
    }
  }
  return -logs - Math.log(product);
}

/** The effect of each row's shock and variance on its own term of the likelihood. */
function fillDirectDerivatives(space: Workspace, power: number): void {
  const { inverseScales, standardised, byStandardised, byLevel, byShock, firstCounted } = space;
  byLevel.fill(0, 0, firstCounted);
  byShock.fill(0, 0, firstCounted);
  for (let row = firstCounted; row < byLevel.length; row++) {
    const inverse = inverseScales[row];
    const byScale = -(1 + byStandardised[row] * standardised[row]) * inverse;
    byLevel[row] = power === 2 ? 0.5 * byScale * inverse : byScale;
    byShock[row] = byStandardised[row] * inverse;
  }
}

function addNewsEffect(
  { shocks, byLevel, byShock, firstRecursive }: Workspace,
  lag: number,
  alpha: number,
  gamma: number,
) {
  for (let row = firstRecursive; row < shocks.length; row++) {
    const shock = shocks[row - lag];
    byShock[row - lag] += byLevel[row] * (2 * alpha * shock + gamma * (shock - Math.abs(shock)));
  }
}
