/** The skew-t distribution of Azzalini and Capitanio (2003), with location 0 and scale 1. */
import { integrate } from "../../numeric/integrate";
import { solveIncreasing } from "../../numeric/solve-increasing";
import { logFall, logPeak, logTCdf, tCdf, varianceGiven } from "./symmetric";

export interface SkewT {
  /** Between -1 and 1. The "slant" alpha of other texts is delta / sqrt(1 - delta²). */
  readonly delta: number;
  /** Infinite for the skew-normal. */
  readonly df: number;
}

/** Squares of larger values would overflow. */
export const FARTHEST = 1e140;

export function mirrored({ delta, df }: SkewT): SkewT {
  return { delta: -delta, df };
}

/** sqrt(1 - delta²), which is the scale of the thin tail. */
export function thinScale(delta: number): number {
  return Math.sqrt((1 - delta) * (1 + delta));
}

export function skewTLogDensity(value: number, { delta, df }: SkewT): number {
  const tilt = (delta * value) / thinScale(delta) / Math.sqrt(varianceGiven(value * value, 1, df));
  return Math.LN2 + logPeak(1, df) - logFall(value * value, 1, df) + logTCdf(tilt, df + 1);
}

/** Owen's function averaged over the t's scale. Every term is positive, so the thin tail keeps its digits. */
function lowerTail(value: number, { delta, df }: SkewT): number {
  if (delta === 0) return tCdf(value, df);
  const kernel = (angle: number) => Math.exp(-logFall((value / Math.sin(angle)) ** 2, 0, df));
  const thin = integrate(kernel, 0, Math.acos(Math.abs(delta))) / Math.PI;
  return delta > 0 ? thin : 2 * tCdf(value, df) - thin;
}

export function skewTCdf(value: number, law: SkewT): number {
  if (value <= 0) return lowerTail(value, law);
  const upper = lowerTail(-value, mirrored(law));
  if (upper < 0.99) return 1 - upper;
  // So little lies below that it is better summed: it equals the thin tail beyond -value, and the t's centre.
  const centre = integrate((inner) => Math.exp(logPeak(1, law.df) - logFall(inner * inner, 1, law.df)), 0, value);
  return lowerTail(-value, law) + 2 * centre;
}

/** Not finite if it lies beyond `FARTHEST`. */
export function skewTQuantile(probability: number, law: SkewT): number {
  if (probability > 0.5) return -skewTQuantile(1 - probability, mirrored(law));
  // The log of the distribution function is nearly straight in asinh, both at the centre and in a power tail.
  const unit = law.delta > 0 ? thinScale(law.delta) : 1;
  const miss = (place: number) => {
    const value = unit * Math.sinh(place);
    const chance = skewTCdf(value, law);
    const slope = (Math.exp(skewTLogDensity(value, law)) * unit * Math.cosh(place)) / chance;
    return { value: Math.log(chance) - Math.log(probability), slope };
  };
  const reach = Math.asinh(FARTHEST);
  const start = -Math.asinh(Math.sqrt(-2 * Math.log(2 * probability)));
  const place = solveIncreasing(miss, { lower: -reach, upper: reach, start, tolerance: 1e-10 });
  return Math.abs(place) < reach - 1e-6 ? unit * Math.sinh(place) : place * Infinity;
}
