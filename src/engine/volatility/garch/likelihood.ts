/**
 * One pass forward gives the likelihood and one pass backward its whole gradient (reverse-mode differentiation), so
 * the cost hardly grows with the number of parameters.
 */
import { linearVariance } from "./linear-variance";
import { logVariance } from "./log-variance";
import { fillShocks, meanGradient } from "./mean-recursion";
import { type GarchModel, type GarchParameters, lawOf, toVector } from "./model";
import type { Workspace } from "./workspace";

/** A variance recursion that has been run forward. */
export interface VariancePass {
  /** Summed over the rows that count. */
  readonly logScales: number;
  /** Reads `byStandardised` and fills `byShock`. */
  gradient(): Pick<GarchParameters, "omega" | "alpha" | "gamma" | "psi" | "beta" | "shape">;
}

export interface ModelRun {
  readonly logLikelihood: number;
  /** In the order of `toVector`. Call it before the workspace is used again. */
  gradient(): number[];
}

/** Leaves the shocks and variances in the workspace. With `rounding`, |z| is read as sqrt(z² + rounding). */
export function runModel(space: Workspace, model: GarchModel, rounding = 0): ModelRun {
  const { standardised, byStandardised, firstCounted } = space;
  fillShocks(space, model.parameters);
  const pass = model.spec.kind === "egarch" ? logVariance(space, model, rounding) : linearVariance(space, model);
  const { value, byShape } = lawOf(model).likelihood(
    standardised.subarray(firstCounted),
    byStandardised.subarray(firstCounted),
    rounding,
  );
  return {
    logLikelihood: value - pass.logScales,
    gradient() {
      const { omega, alpha, gamma, psi, beta, shape: throughVariance } = pass.gradient();
      const { constant, ar, ma, slopes } = meanGradient(space, model.parameters);
      const shape = byShape.map((direct, index) => direct + throughVariance[index]);
      return toVector({
        spec: model.spec,
        parameters: { constant, ar, ma, slopes, omega, alpha, gamma, psi, beta, shape },
      });
    },
  };
}

/** The term of each row that counts. */
export function rowLogLikelihoods(space: Workspace, model: GarchModel): Float64Array {
  const { standardised, inverseScales, firstCounted } = space;
  runModel(space, model);
  const { logDensity } = lawOf(model);
  const terms = standardised.slice(firstCounted);
  for (let row = 0; row < terms.length; row++) {
    terms[row] = logDensity(terms[row]) + Math.log(inverseScales[firstCounted + row]);
  }
  return terms;
}
