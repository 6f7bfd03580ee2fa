/** Student's t distribution with real degrees of freedom, accurate far into the tails. */
import betainc from "@stdlib/math-base-special-betainc";
import gammaln from "@stdlib/math-base-special-gammaln";
import { jStat } from "jstat";

export function studentCdf(value: number, df: number): number {
  const square = value * value;
  // Give betainc whichever of its two complementary arguments is the smaller, and so exact.
  const bothTails =
    square < df ? betainc(square / (df + square), 0.5, df / 2, true, true) : betainc(df / (df + square), df / 2, 0.5);
  return value < 0 ? bothTails / 2 : 1 - bothTails / 2;
}

function densityOf(df: number): (value: number) => number {
  const logConstant = gammaln((df + 1) / 2) - gammaln(df / 2) - Math.log(df * Math.PI) / 2;
  return (value) => Math.exp(logConstant - ((df + 1) / 2) * Math.log1p((value * value) / df));
}

/** Newton's method on log cdf against asinh(x), a nearly straight line both at the centre and in a power tail. */
function refineLowerQuantile(start: number, tail: number, df: number, density: (value: number) => number): number {
  let quantile = start;
  for (let iteration = 0; iteration < 100; iteration++) {
    const cdf = studentCdf(quantile, df);
    const step = (Math.log(tail / cdf) * cdf) / (density(quantile) * Math.hypot(1, quantile));
    quantile = Math.sinh(Math.asinh(quantile) + step);
    if (Math.abs(step) < 1e-8) break;
  }
  return quantile;
}

export function studentQuantile(probability: number, df: number): number {
  if (probability > 0.5) return -studentQuantile(1 - probability, df);
  // jstat's inverse is good to about eight digits and only away from the far tail, so it just supplies the start.
  return refineLowerQuantile(jStat.studentt.inv(Math.max(probability, 1e-6), df), probability, df, densityOf(df));
}

const LONGEST_TAYLOR_STEP = 0.01;

/**
 * Quantiles of ascending probabilities of at most one half. Walking outward from the median by Taylor steps of
 * dx/dp = 1 / density needs the costly distribution function only where the probabilities are far apart.
 */
export function studentLowerQuantiles(tails: Float64Array, df: number): Float64Array {
  const density = densityOf(df);
  const quantiles = new Float64Array(tails.length);
  let quantile = 0;
  let reached = 0.5;
  for (let index = tails.length - 1; index >= 0; index--) {
    const step = (tails[index] - reached) / density(quantile);
    const spread = df + quantile * quantile;
    // Minus the derivative of the log density, and its own first two derivatives.
    const decay = ((df + 1) * quantile) / spread;
    const slope = ((df + 1) * (df - quantile * quantile)) / spread ** 2;
    const bend = (-2 * (df + 1) * quantile * (3 * df - quantile * quantile)) / spread ** 3;
    const third = (slope + 2 * decay * decay) / 6;
    const fourth = (bend + 7 * decay * slope + 6 * decay ** 3) / 24;
    quantile += step * (1 + step * (decay / 2 + step * (third + step * fourth)));
    const reach = Math.abs(step) * (1 + Math.abs(decay));
    if (reach > 1) quantile = studentQuantile(tails[index], df);
    else if (reach > LONGEST_TAYLOR_STEP) quantile = refineLowerQuantile(quantile, tails[index], df, density);
    quantiles[index] = quantile;
    reached = tails[index];
  }
  return quantiles;
}
