import { solveIncreasing } from "../numeric/solve-increasing";
import type { CopulaFamily, Parameters } from "./family";

/**
 * The first parameter at which a single family has this Kendall's tau, given its `others` (nu or delta). Undefined if
 * the family cannot reach it.
 */
export function parameterForTau(family: CopulaFamily, tau: number, others: Parameters = []): number | undefined {
  const tauAt = (parameter: number) => family.pair([parameter, ...others], 0).tau();
  const [{ search, neutral = search[0] }] = family.ranges(2);
  if (tauAt(neutral) === tau) return neutral;
  const [atLower, atUpper] = search.map(tauAt);
  if (!((tau - atLower) * (tau - atUpper) <= 0)) return undefined;
  // A quarter turn makes tau fall as the parameter rises.
  const direction = Math.sign(atUpper - atLower);
  const [lower, upper] = search.map(Math.asinh);
  const gap = (argument: number) => ({ value: direction * (tauAt(Math.sinh(argument)) - tau) });
  return Math.sinh(solveIncreasing(gap, { lower, upper, start: (lower + upper) / 2, tolerance: 1e-13 }));
}
