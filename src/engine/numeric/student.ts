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

const TERMS = 16;
/** The series converges as far as probability 0, and to thirteen digits over this share of the way. */
const REACH = 0.15;
/** Further out, the last coefficients would underflow. */
const FARTHEST_SERIES = 1e15;

/**
 * Returns the Taylor series of the quantile about a given one, in the change of probability over the density there.
 * Its slope is a power of df + x^2, and Euler's recurrence gives the coefficients of a power of a series.
 */
function quantileSeries(df: number): (quantile: number) => Float64Array {
  const [series, spread, slope] = [0, 1, 2].map(() => new Float64Array(TERMS));
  return (quantile) => {
    series[0] = quantile;
    series[1] = slope[0] = 1;
    for (let order = 1; order < TERMS - 1; order++) {
      let square = 0;
      for (let index = 0; index <= order; index++) square += series[index] * series[order - index];
      spread[order] = square / (df + quantile * quantile);
      let total = 0;
      for (let index = 1; index <= order; index++) {
        total += (((df + 3) / 2) * index - order) * spread[index] * slope[order - index];
      }
      slope[order] = total / order;
      series[order + 1] = slope[order] / (order + 1);
    }
    return series;
  };
}

/** The even and the odd terms are summed side by side, so that neither waits for the other. */
function polynomialAt(coefficients: Float64Array, argument: number): number {
  const square = argument * argument;
  let even = 0;
  let odd = 0;
  for (let order = TERMS - 2; order >= 0; order -= 2) {
    even = even * square + coefficients[order];
    odd = odd * square + coefficients[order + 1];
  }
  return even + argument * odd;
}

/**
 * Quantiles of ascending probabilities of at most one half. Walking outward from the median by Taylor series needs the
 * costly distribution function only where the probabilities are far apart, and whenever they have halved, since the
 * errors so far then count double.
 */
export function studentLowerQuantiles(tails: Float64Array, df: number): Float64Array {
  const [density, seriesAbout] = [densityOf(df), quantileSeries(df)];
  const shrink = 1 - REACH * Math.min(df, 1);
  const quantiles = new Float64Array(tails.length);
  let quantile = 0;
  let reached = 0.5;
  let exactAt = 0.5;
  for (let index = tails.length - 1; index >= 0;) {
    const centre = reached;
    const isNear = tails[index] >= shrink * centre && quantile > -FARTHEST_SERIES;
    if (isNear) {
      const [series, stretch] = [seriesAbout(quantile), 1 / density(quantile)];
      for (; index >= 0 && tails[index] >= shrink * centre; index--) {
        quantiles[index] = polynomialAt(series, (tails[index] - centre) * stretch);
      }
    } else {
      quantiles[index] = studentQuantile(tails[index], df);
      index--;
    }
    reached = tails[index + 1];
    quantile = quantiles[index + 1];
    if (isNear && reached > exactAt / 2) continue;
    if (isNear) quantile = refineLowerQuantile(quantile, reached, df, density);
    exactAt = reached;
  }
  return quantiles;
}
