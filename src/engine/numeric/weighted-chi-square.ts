import { solveIncreasing } from "./solve-increasing";

/** The path leaves the real axis at this angle, leaning the way in which exp(-s x) dies out. */
const ANGLE = (5 * Math.PI) / 12;
const STEP = 0.04;
const LOG_DISTANCES = { least: -32, most: 80 };
const NEGLIGIBLE = 1e-17;

/** Where M(s) exp(-s x) / s is least along the positive axis, and the width of its peak across the axis. */
function saddlePoint(threshold: number, weights: readonly number[]): { centre: number; width: number } {
  const derivatives = (point: number) => {
    let [value, slope] = [-threshold - 1 / point, 1 / point ** 2];
    for (const weight of weights) {
      const term = weight / (1 - 2 * weight * point);
      value += term;
      slope += 2 * term * term;
    }
    return { value, slope };
  };
  const largest = Math.max(...weights);
  const upper = Math.log(largest > 0 ? 0.5 / largest : (weights.length + 1) / -threshold);
  const onLogScale = (logPoint: number) => {
    const { value, slope } = derivatives(Math.exp(logPoint));
    return { value, slope: slope * Math.exp(logPoint) };
  };
  const centre = Math.exp(solveIncreasing(onLogScale, { lower: -60, upper, start: upper - 1, tolerance: 1e-12 }));
  return { centre, width: 1 / Math.sqrt(derivatives(centre).slope) };
}

/**
 * P(sum of weight_i * chi-square(1) > statistic), for weights of either sign. It inverts the moment generating function
 * M as Imhof (1961) does, but along a path through the saddle point, so that a tiny tail keeps its digits.
 */
export function weightedChiSquareUpperTail(statistic: number, weights: readonly number[]): number {
  const size = Math.max(0, ...weights.map(Math.abs));
  const scaled = weights.map((weight) => weight / size).filter((weight) => Math.abs(weight) > 1e-13);
  if (statistic >= 0 && scaled.every((weight) => weight < 0)) return 0;
  if (statistic <= 0 && scaled.every((weight) => weight > 0)) return 1;
  const threshold = statistic / size;
  const { centre, width } = saddlePoint(threshold, scaled);
  const angle = threshold >= 0 ? ANGLE : Math.PI - ANGLE;

  // The trapezoid rule in the log of the distance from the saddle point.
  let total = 0;
  for (let logDistance = LOG_DISTANCES.least; logDistance < LOG_DISTANCES.most; logDistance += STEP) {
    const distance = width * Math.exp(logDistance);
    const [real, imaginary] = [centre + distance * Math.cos(angle), distance * Math.sin(angle)];
    let logModulus = Math.log(distance / Math.hypot(real, imaginary)) - threshold * real;
    let phase = angle - Math.atan2(imaginary, real) - threshold * imaginary;
    for (const weight of scaled) {
      const [along, across] = [1 - 2 * weight * real, -2 * weight * imaginary];
      logModulus -= Math.log(along * along + across * across) / 4;
      phase -= Math.atan2(across, along) / 2;
    }
    const modulus = Math.exp(logModulus);
    total += modulus * Math.sin(phase);
    if (logDistance > 0 && modulus <= NEGLIGIBLE * Math.abs(total)) break;
  }
  return Math.min(Math.max((total * STEP) / Math.PI, 0), 1);
}
