/**
 * A move of the joint model along its slowest ridge. If the factor shrinks while every tau and every volatility grows
 * to match, the returns are explained as well as before, but no block can go that way alone. This is the deep
 * interweaving of Kastner, Frühwirth-Schnatter and Lopes (2017) as a Metropolis step, which is valid for any link.
 */
import type { ChainState } from "./chain";
import { logitOfTau, tauAt } from "./copula-block";

/** Best for one coordinate: 2.4 times the posterior deviation of the factor's log scale, which is 1 / sqrt(2 rows). */
export function rescalingStep(rows: number): number {
  return 2.4 / Math.sqrt(2 * rows);
}

/**
 * The state with the factor divided by exp(logRatio), and the log of the change's Jacobian in tau and the factor. Under
 * Gaussian links each series' common and own parts stay as they are. The opposite `logRatio` undoes it.
 */
export function rescaled({ margins, copula }: ChainState, logRatio: number) {
  const ratio = Math.exp(logRatio);
  const moved = copula.slice();
  for (let index = margins.length; index < moved.length; index++) moved[index] /= ratio;
  let logJacobian = -(copula.length - margins.length) * logRatio;
  const levels = margins.map((position, series) => {
    const angle = (Math.PI * tauAt(copula[series])) / 2;
    const [common, own] = [ratio * Math.sin(angle), Math.cos(angle)];
    const logGrowth = Math.log(common * common + own * own);
    moved[series] = logitOfTau((2 * Math.atan2(common, own)) / Math.PI);
    logJacobian += logRatio - logGrowth;
    return position[0] + logGrowth;
  });
  return { copula: moved, levels, logJacobian };
}
