/** GARCH(1,1) and GJR(1,1), which nearly every fit is: what `ANY_ORDER` does, in one loop each way. */
import type { LinearRecursion } from "./any-order";

export const FIRST_ORDER: LinearRecursion = {
  forward(space, { omega, alpha: [alpha], gamma: [gamma = 0], beta: [beta] }) {
    const { shocks, news, badNews, levels, inverseScales, standardised, firstRecursive, firstCounted } = space;
    let level = levels[firstRecursive - 1];
    let logs = 0;
    let product = 1;
    for (let row = firstCounted; row < shocks.length; row++) {
      if (row >= firstRecursive) {
        levels[row] = level = omega + alpha * news[row - 1] + gamma * badNews[row - 1] + beta * level;
      }
      const inverse = 1 / Math.sqrt(level);
      inverseScales[row] = inverse;
      standardised[row] = shocks[row] * inverse;
      product *= inverse;
      if (product > 1e100 || product < 1e-100) {
        logs += Math.log(product);
        product = 1;
      }
    }
    return -logs - Math.log(product);
  },

  backward(space, weights) {
    const { shocks, levels, inverseScales, standardised, byStandardised, byLevel, byShock, firstRecursive } = space;
    const [alpha, gamma, beta] = [weights.alpha[0], weights.gamma[0] ?? 0, weights.beta[0]];
    const { firstCounted } = space;
    byLevel.fill(0, 0, firstRecursive);
    byShock.fill(0, 0, firstRecursive);
    let byOmega = 0;
    let byAlpha = 0;
    let byGamma = 0;
    let byBeta = 0;
    // The derivative by the next row's level, which this row's shock and level feed.
    let byNext = 0;
    for (let row = shocks.length - 1; row >= firstRecursive - 1; row--) {
      const shock = shocks[row];
      const twiceDown = shock - Math.abs(shock);
      const inverse = row >= firstCounted ? inverseScales[row] : 0;
      const slope = byStandardised[row];
      byOmega += byNext;
      byAlpha += byNext * shock * shock;
      byGamma += byNext * shock * twiceDown;
      byBeta += byNext * levels[row];
      byShock[row] = slope * inverse + byNext * (2 * alpha * shock + gamma * twiceDown);
      byLevel[row] = byNext = beta * byNext - 0.5 * (1 + slope * standardised[row]) * inverse * inverse;
    }
    return { omega: byOmega, alpha: [byAlpha], gamma: weights.gamma.map(() => byGamma / 2), beta: [byBeta] };
  },
};
