import { dot } from "../../../numeric/arrays";
import { normalCdf, normalQuantile } from "../../../numeric/distributions";
import type { RandomStream } from "../../../numeric/random";
import { sum } from "../../../numeric/summary";
import { generalisedError } from "./generalised-error";
import { skewStudent, student } from "./student";

export type ErrorLawName = "normal" | "t" | "skew-t" | "ged" | "exponential";

/** Mean 0 and variance 1, apart from the exponential law of durations, whose mean is 1. */
export interface ErrorLaw {
  logDensity(value: number): number;
  cdf(value: number): number;
  quantile(probability: number): number;
  draw(random: RandomStream): number;
  /** E[z; z <= value] */
  partialMean(value: number): number;
  /** E[z²; z < 0] */
  downsideVariance(): number;
  /**
   * The summed log density and its gradient in the shape parameters. Each value's own derivative goes into `slopes`.
   * A corner at zero is rounded off by reading |z| as sqrt(z² + rounding).
   */
  likelihood(values: Float64Array, slopes: Float64Array, rounding: number): { value: number; byShape: number[] };
}

const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

const NORMAL: ErrorLaw = {
  logDensity: (value) => -LOG_ROOT_TWO_PI - (value * value) / 2,
  cdf: normalCdf,
  quantile: normalQuantile,
  draw: (random) => random.normal(),
  partialMean: (value) => -Math.exp(NORMAL.logDensity(value)),
  downsideVariance: () => 0.5,
  likelihood(values, slopes) {
    for (let row = 0; row < values.length; row++) slopes[row] = -values[row];
    return { value: -values.length * LOG_ROOT_TWO_PI - dot(values, values) / 2, byShape: [] };
  },
};

const EXPONENTIAL: ErrorLaw = {
  logDensity: (value) => (value < 0 ? -Infinity : -value),
  cdf: (value) => (value < 0 ? 0 : -Math.expm1(-value)),
  quantile: (probability) => -Math.log1p(-probability),
  draw: (random) => -Math.log(random.uniform()),
  partialMean: (value) => (value < 0 ? 0 : -Math.expm1(-value) - value * Math.exp(-value)),
  downsideVariance: () => 0,
  likelihood(values, slopes) {
    slopes.fill(-1);
    return { value: -sum(values), byShape: [] };
  },
};

/** `shape` is [nu] for t and GED, and [xi, nu] for skew-t. */
export function errorLaw(name: ErrorLawName, shape: readonly number[] = []): ErrorLaw {
  switch (name) {
    case "normal":
      return NORMAL;
    case "t":
      return student(shape[0]);
    case "skew-t":
      return skewStudent(shape[0], shape[1]);
    case "ged":
      return generalisedError(shape[0]);
    case "exponential":
      return EXPONENTIAL;
  }
}

/** The mean of the worst `probability` of outcomes, as a positive loss. */
export function expectedShortfall(law: ErrorLaw, probability: number): number {
  return -law.partialMean(law.quantile(probability)) / probability;
}

/** E|z|, for a law with mean zero. */
export function meanAbsolute(law: ErrorLaw): number {
  return -2 * law.partialMean(0);
}
