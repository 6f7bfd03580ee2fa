/** Student's t, of which the skew-t is built. Infinite degrees of freedom give the normal distribution. */
import gammaln from "@stdlib/math-base-special-gammaln";
import { normalCdf, normalQuantile } from "../../numeric/distributions";
import { studentCdf, studentQuantile } from "../../numeric/student";

export function tCdf(value: number, df: number): number {
  return df === Infinity ? normalCdf(value) : studentCdf(value, df);
}

export function tQuantile(probability: number, df: number): number {
  return df === Infinity ? normalQuantile(probability) : studentQuantile(probability, df);
}

/** The log density at the centre of the standard t in `size` dimensions. */
export function logPeak(size: number, df: number): number {
  if (df < 1000) return gammaln((df + size) / 2) - gammaln(df / 2) - (size / 2) * Math.log(Math.PI * df);
  // Stirling's series, a dimension at a time, since the two log-gammas would cancel.
  let total = (-size / 2) * Math.log(2 * Math.PI);
  for (let before = 0; before < size; before++) {
    total += Math.log1p(before / df) / 2 - 1 / (4 * (df + before)) + 1 / (24 * (df + before) ** 3);
  }
  return total;
}

/** How far the log density lies below its peak at a squared distance, in `size` dimensions. */
export function logFall(distance: number, size: number, df: number): number {
  return df === Infinity ? distance / 2 : ((df + size) / 2) * Math.log1p(distance / df);
}

/** The factor on the variance of the other coordinates, given `size` of them at this squared distance. */
export function varianceGiven(distance: number, size: number, df: number): number {
  return (1 + distance / df) / (1 + size / df);
}

export function logTCdf(value: number, df: number): number {
  if (value > 0) return Math.log1p(-tCdf(-value, df));
  const chance = tCdf(value, df);
  if (chance > 1e-290) return Math.log(chance);
  // Mills's ratio, by the start of its series in 1 / value².
  const square = value * value;
  const series = 1 - (1 - 3 / ((1 + 4 / df) * square)) / ((1 + 2 / df) * square);
  return logPeak(1, df) - logFall(square, 1, df) + Math.log((series * (1 + square / df)) / -value);
}
