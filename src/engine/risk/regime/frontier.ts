/** The mean-variance frontier of fully invested portfolios with short sales (Taamouti 2007, eqs. 3.26 to 3.35). */
import { dot } from "../../numeric/arrays";
import { cholesky, solveLower, solveLowerTransposed } from "../../numeric/cholesky";
import { columnVector } from "../../numeric/dense";
import { sum } from "../../numeric/summary";
import type { Moments } from "./moments";

export interface FrontierPoint {
  readonly weights: Float64Array;
  readonly mean: number;
  readonly spread: number;
}

export interface Frontier {
  /** The portfolio of least variance. */
  readonly safest: FrontierPoint;
  /** The change in the weights, and the variance added, per unit (and squared unit) of mean beyond the safest's. */
  readonly tilt: Float64Array;
  readonly steepness: number;
}

/** Undefined if all the assets have the same mean, so that no other can be reached. */
export function frontierOf({ mean, covariance }: Moments): Frontier | undefined {
  const lower = cholesky(covariance);
  if (!lower) return undefined;
  const solve = (vector: Float64Array) => solveLowerTransposed(lower, solveLower(lower, columnVector(vector))).values;
  const precisions = solve(mean.map(() => 1));
  const total = sum(precisions);
  const weights = precisions.map((precision) => precision / total);
  const safest = { weights, mean: dot(weights, mean), spread: Math.sqrt(1 / total) };
  // The thesis's A4 / A2, from the means' gaps, so that nothing cancels.
  const gaps = mean.map((value) => value - safest.mean);
  const direction = solve(gaps);
  const reward = dot(gaps, direction);
  if (!(reward > 1e-20 + 1e-14 * total * safest.mean ** 2)) return undefined;
  return { safest, tilt: direction.map((value) => value / reward), steepness: 1 / reward };
}

export function pointAt({ safest, tilt, steepness }: Frontier, mean: number): FrontierPoint {
  const beyond = mean - safest.mean;
  return {
    weights: safest.weights.map((weight, asset) => weight + beyond * tilt[asset]),
    mean,
    spread: Math.sqrt(safest.spread ** 2 + steepness * beyond ** 2),
  };
}
