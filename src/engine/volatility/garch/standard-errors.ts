import { dot, indices } from "../../numeric/arrays";
import { cholesky, inverseFromFactor } from "../../numeric/cholesky";
import { at, type Dense, dense, sandwich } from "../../numeric/dense";
import { coordinatesFor } from "./coordinates";
import type { GarchFit } from "./fit";
import { rowLogLikelihoods } from "./likelihood";
import { type GarchData, type GarchModel, toVector } from "./model";
import { rescale, type Rescaled } from "./units";
import { withWorkspace, type Workspace } from "./workspace";

/** With H the negative Hessian and B the outer product of the scores: H⁻¹BH⁻¹ (Bollerslev and Wooldridge 1992), H⁻¹, B⁻¹. */
export type GarchCovariance = "robust" | "hessian" | "opg";

function inverseOf(matrix: Dense): Dense {
  const lower = cholesky(matrix, 1e-10);
  return lower ? inverseFromFactor(lower) : dense(matrix.rows, matrix.rows, () => NaN);
}

function slopesBetween(from: ArrayLike<number>, to: ArrayLike<number>, distance: number): Float64Array {
  const slopes = Float64Array.from(to);
  for (let index = 0; index < slopes.length; index++) slopes[index] = (slopes[index] - from[index]) / distance;
  return slopes;
}

/** When no news reaches the variance, the terms that carry it forward are not identified. */
export function reactsToNews({ parameters: { alpha, gamma } }: GarchFit): boolean {
  return [...alpha, ...gamma].some((weight) => weight !== 0);
}

/**
 * In the order of `parameterNames` and the units of the data. NaN for a parameter that is on its bound or unidentified,
 * and for all where the likelihood is not curved like a maximum.
 */
export function garchStandardErrors(data: GarchData, fit: GarchFit): Record<GarchCovariance, number[]> {
  const rescaled = rescale(data, fit.spec);
  return withWorkspace(rescaled.data, fit.spec, (space) => standardErrorsIn(space, rescaled, fit));
}

function standardErrorsIn(space: Workspace, rescaled: Rescaled, fit: GarchFit): Record<GarchCovariance, number[]> {
  const { names, pointOf, modelAt, evaluate } = coordinatesFor(space, fit);
  const point = pointOf(rescaled.toInternal(fit));
  const held = (name: string) => fit.onBound.includes(name) || (name.startsWith("beta") && !reactsToNews(fit));
  const free = indices(names.length).filter((index) => !held(names[index]));

  const moved = (index: number, step: number) => point.map((value, other) => (other === index ? value + step : value));
  const fineStep = (index: number) => 1e-5 * Math.max(Math.abs(point[index]), names[index] === "omega" ? 1e-3 : 0.1);
  // Corners make the curvature in the mean erratic, so it is averaged over about a standard error.
  const cornered = fit.spec.kind === "egarch" || (fit.spec.errors === "ged" && fit.parameters.shape[0] < 2);
  const wide = (index: number) => cornered && index < names.indexOf("omega");
  const wideStep = (index: number) => {
    const spread = names[index].startsWith("ar") ? Math.sqrt(dot(space.data.values, space.data.values)) : 0;
    return 1 / Math.max(spread, Math.sqrt(fit.observations));
  };

  const bends = free.map((index) => {
    const step = wide(index) ? wideStep(index) : fineStep(index);
    return slopesBetween(evaluate(moved(index, -step)).gradient, evaluate(moved(index, step)).gradient, 2 * step);
  });
  /** Forward differences of a vector along each free coordinate. */
  const derivatives = (vectorOf: (model: GarchModel) => ArrayLike<number>) => {
    const here = vectorOf(modelAt(point));
    return free.map((index) => {
      const step = fineStep(index) / 100;
      return slopesBetween(here, vectorOf(modelAt(moved(index, step))), step);
    });
  };
  const scores = derivatives((model) => rowLogLikelihoods(space, model));
  const toUser = derivatives((model) => toVector(rescaled.toUser(model)));

  const size = free.length;
  const hessian = inverseOf(
    dense(size, size, (row, column) => -(bends[row][free[column]] + bends[column][free[row]]) / 2),
  );
  const products = dense(size, size, (row, column) => dot(scores[row], scores[column]));
  const jacobian = dense(names.length, size, (row, column) => toUser[column][row]);
  const errorsFrom = (covariance: Dense) => {
    const inUserUnits = sandwich(jacobian, covariance);
    return names.map((name, index) => (held(name) ? NaN : Math.sqrt(at(inUserUnits, index, index))));
  };
  return {
    robust: errorsFrom(sandwich(hessian, products)),
    hessian: errorsFrom(hessian),
    opg: errorsFrom(inverseOf(products)),
  };
}
