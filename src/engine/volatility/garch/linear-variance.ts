/** ARCH, GARCH, GJR and ACD: the models in which h is linear in past news. */
import { addMultiple } from "../../numeric/arrays";
import { mean, sum } from "../../numeric/summary";
import type { VariancePass } from "./likelihood";
import { type GarchModel, powerOf } from "./model";
import { feedBackward, feedForward, laggedDot, type Workspace } from "./workspace";

export function linearVariance(space: Workspace, { spec, parameters }: GarchModel): VariancePass {
  const { news, badNews, levels, byLevel, firstVariance, firstRecursive } = space;
  const { omega, alpha, gamma, beta } = parameters;
  const power = powerOf(spec);
  fillNews(space, power, gamma.length > 0);

  const meanNews = mean(news.subarray(firstVariance));
  const benchmark = spec.start === "benchmark";
  const startWeight = benchmark ? sum(alpha) + sum(gamma) / 2 + sum(beta) : 1;
  levels.fill((benchmark ? omega : 0) + startWeight * meanNews, 0, firstRecursive);
  const recursive = levels.subarray(firstRecursive).fill(omega);
  alpha.forEach((weight, lag) => addMultiple(recursive, weight, news.subarray(firstRecursive - lag - 1)));
  gamma.forEach((weight, lag) => addMultiple(recursive, weight, badNews.subarray(firstRecursive - lag - 1)));
  feedForward(levels, beta, firstRecursive);

  return {
    logScales: standardise(space, power),
    gradient() {
      fillDirectDerivatives(space, power);
      feedBackward(byLevel, beta, firstRecursive);
      const byStart = sum(byLevel.subarray(firstVariance, firstRecursive));
      const byStartWeight = benchmark ? byStart * meanNews : 0;
      const byMeanNews = (byStart * startWeight) / (news.length - firstVariance);
      if (spec.constant || spec.ar + spec.ma + parameters.slopes.length > 0) {
        alpha.forEach((weight, lag) => addNewsEffect(space, lag + 1, weight, gamma[lag] ?? 0));
        addMultiple(space.byShock, 2 * byMeanNews, space.shocks);
      }
      return {
        omega: sum(byLevel.subarray(firstRecursive)) + (benchmark ? byStart : 0),
        alpha: alpha.map((_, lag) => laggedDot(byLevel, news, lag + 1, firstRecursive) + byStartWeight),
        gamma: gamma.map((_, lag) => laggedDot(byLevel, badNews, lag + 1, firstRecursive) + byStartWeight / 2),
        psi: [],
        beta: beta.map((_, lag) => laggedDot(byLevel, levels, lag + 1, firstRecursive) + byStartWeight),
        shape: parameters.shape.map(() => 0),
      };
    },
  };
}

function fillNews({ shocks, news, badNews }: Workspace, power: number, asymmetric: boolean): void {
  if (power === 1) news.set(shocks);
  else for (let row = 0; row < shocks.length; row++) news[row] = shocks[row] * shocks[row];
  if (asymmetric) for (let row = 0; row < shocks.length; row++) badNews[row] = +(shocks[row] < 0) * news[row];
}

/** Returns the sum of the log scales. One logarithm of a running product serves hundreds of rows. */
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
