/**
 * GARCH(1,1) and GJR(1,1) with normal or t errors, which most fits are. These laws need only the squared residual, so
 * the search gets what `runModel` would give it from one loop each way, with no square root.
 */
import { addMultiple, dot } from "../../numeric/arrays";
import type { ModelRun } from "./likelihood";
import { fillShocks, meanGradient } from "./mean-recursion";
import { type GarchModel, type GarchSpec, lawOf, toVector } from "./model";
import type { Workspace } from "./workspace";

export function isFirstOrder({ kind, errors, arch, garch }: GarchSpec): boolean {
  return (kind === "garch" || kind === "gjr") && (errors === "normal" || errors === "t") && arch === 1 && garch === 1;
}

/**
 * Fills the levels, and each row's effect on its own term of the likelihood. The t's log density falls with the log of
 * the kernel 1 + lightness·z², where the lightness is 1 / (df - 2); the normal is its limit at 0.
 */
function forward(
  space: Workspace,
  start: number,
  omega: number,
  alpha: number,
  gamma: number,
  beta: number,
  lightness: number,
) {
  const { shocks, levels, byLevel, byShock, firstRecursive, firstCounted } = space;
  const first = firstRecursive - 1;
  let level = start;
  let logLevels = 0;
  let logKernels = 0;
  let weightedSquares = 0;
  let levelProduct = 1;
  let kernelProduct = 1;
  byLevel[first] = byShock[first] = 0;
  for (let row = first; row < shocks.length; row++) {
    const shock = shocks[row];
    levels[row] = level;
    if (row >= firstCounted) {
      const widened = level + lightness * shock * shock;
      const reciprocal = 1 / (level * widened);
      const pull = (1 + 3 * lightness) * shock * level * reciprocal;
      byShock[row] = -pull;
      byLevel[row] = 0.5 * (pull * shock - 1) * widened * reciprocal;
      weightedSquares += pull * shock;
      levelProduct *= level;
      kernelProduct *= widened * widened * reciprocal;
    }
    // One logarithm serves hundreds of rows.
    if (levelProduct > 1e100 || levelProduct < 1e-100 || kernelProduct > 1e100) {
      logLevels += Math.log(levelProduct);
      logKernels += Math.log(kernelProduct);
      levelProduct = kernelProduct = 1;
    }
    level = omega + shock * (alpha * shock + 0.5 * gamma * (shock - Math.abs(shock))) + beta * level;
  }
  logLevels += Math.log(levelProduct);
  logKernels += Math.log(kernelProduct);
  return { logLevels, logKernels, weightedSquares };
}

/** Adds each shock's effect on later levels to `byShock`, and returns the other derivatives of the log-likelihood. */
function backward(
  { shocks, levels, byLevel, byShock, firstRecursive }: Workspace,
  alpha: number,
  gamma: number,
  beta: number,
) {
  let byOmega = 0;
  let byAlpha = 0;
  let byGamma = 0;
  let byBeta = 0;
  // By the next row's level, which this row's shock and level feed.
  let byNext = 0;
  for (let row = shocks.length - 1; row >= firstRecursive - 1; row--) {
    const shock = shocks[row];
    const fall = 0.5 * (shock - Math.abs(shock));
    const moved = byNext * shock;
    byOmega += byNext;
    byAlpha += moved * shock;
    byGamma += moved * fall;
    byBeta += byNext * levels[row];
    byShock[row] += 2 * (alpha * moved + gamma * fall * byNext);
    byNext = byLevel[row] + beta * byNext;
  }
  return { byOmega, byAlpha, byGamma, byBeta, byStart: byNext };
}

const AT_ZERO = Float64Array.of(0);

/** It leaves no standardised shocks in the workspace, and its gradient may be read only once. */
export function runFirstOrder(space: Workspace, model: GarchModel): ModelRun {
  const { spec, parameters } = model;
  const { shocks, firstVariance, firstCounted } = space;
  const { omega } = parameters;
  const [alpha, gamma, beta] = [parameters.alpha[0], parameters.gamma.at(0) ?? 0, parameters.beta[0]];
  const df = parameters.shape.at(0) ?? Infinity;
  const lightness = 1 / (df - 2);
  fillShocks(space, parameters);
  const meanNews = dot(shocks, shocks) / (shocks.length - firstVariance);
  const benchmark = spec.start === "benchmark";
  const startWeight = benchmark ? alpha + gamma / 2 + beta : 1;
  const start = (benchmark ? omega : 0) + startWeight * meanNews;
  const { logLevels, logKernels, weightedSquares } = forward(space, start, omega, alpha, gamma, beta, lightness);
  const rows = shocks.length - firstCounted;
  const peak = lawOf(model).likelihood(AT_ZERO, new Float64Array(1), 0);
  return {
    logLikelihood: rows * peak.value - (logLevels + (df === Infinity ? weightedSquares : (df + 1) * logKernels)) / 2,
    gradient() {
      const { byOmega, byAlpha, byGamma, byBeta, byStart } = backward(space, alpha, gamma, beta);
      const byStartWeight = benchmark ? byStart * meanNews : 0;
      addMultiple(space.byShock, (2 * byStart * startWeight) / (shocks.length - firstVariance), shocks);
      const { constant, ar, ma, slopes } = meanGradient(space, parameters);
      return toVector({
        spec,
        parameters: {
          constant,
          ar,
          ma,
          slopes,
          omega: byOmega + (benchmark ? byStart : 0),
          alpha: [byAlpha + byStartWeight],
          gamma: parameters.gamma.map(() => byGamma + byStartWeight / 2),
          psi: [],
          beta: [byBeta + byStartWeight],
          shape: peak.byShape.map((slope) => rows * slope + (lightness * weightedSquares - logKernels) / 2),
        },
      });
    },
  };
}
