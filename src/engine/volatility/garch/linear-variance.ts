/** ARCH, GARCH, GJR and ACD: the models in which h is linear in past news. */
import { addMultiple } from "../../numeric/arrays";
import { mean, sum } from "../../numeric/summary";
import { ANY_ORDER } from "./any-order";
import { FIRST_ORDER } from "./first-order";
import type { VariancePass } from "./likelihood";
import { type GarchModel, powerOf } from "./model";
import type { Workspace } from "./workspace";

export function linearVariance(space: Workspace, { spec, parameters }: GarchModel): VariancePass {
  const { news, levels, byLevel, firstVariance, firstRecursive } = space;
  const { omega, alpha, gamma, beta } = parameters;
  const power = powerOf(spec);
  fillNews(space, power, gamma.length > 0);

  const meanNews = mean(news.subarray(firstVariance));
  const benchmark = spec.start === "benchmark";
  const startWeight = benchmark ? sum(alpha) + sum(gamma) / 2 + sum(beta) : 1;
  levels.fill((benchmark ? omega : 0) + startWeight * meanNews, 0, firstRecursive);
  const hasMean = spec.constant || spec.ar + spec.ma + parameters.slopes.length > 0;
  const firstOrder = power === 2 && alpha.length === 1 && beta.length === 1;
  const { forward, backward } = firstOrder ? FIRST_ORDER : ANY_ORDER;

  return {
    logScales: forward(space, parameters, power),
    gradient() {
      const by = backward(space, parameters, power, hasMean);
      const byStart = sum(byLevel.subarray(firstVariance, firstRecursive));
      const byStartWeight = benchmark ? byStart * meanNews : 0;
      const byMeanNews = (byStart * startWeight) / (news.length - firstVariance);
      if (hasMean) addMultiple(space.byShock, 2 * byMeanNews, space.shocks);
      return {
        omega: by.omega + (benchmark ? byStart : 0),
        alpha: by.alpha.map((slope) => slope + byStartWeight),
        gamma: by.gamma.map((slope) => slope + byStartWeight / 2),
        psi: [],
        beta: by.beta.map((slope) => slope + byStartWeight),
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
