/** How far back a kernel-weighted test looks, and the sums over lags that such tests share. */
import { InputError } from "../errors";
import { LAG_KERNELS, type LagKernelName, lagWeights, lastWeightedLag } from "../timeseries/lag-kernels";
import { grouped } from "../words";
import type { LagProfile } from "./lag-profile";

export interface Smoothing {
  readonly kernel: LagKernelName;
  /** Chosen from the data when left out. */
  readonly bandwidth?: number;
  readonly pilotKernel: LagKernelName;
  readonly pilot: number;
}

/** At 1 every lag would have a weight of zero. */
const LEAST_BANDWIDTH = 2;

export function requireSmoothing({ kernel, bandwidth, pilot }: Smoothing, rows: number): void {
  if (bandwidth === undefined && !LAG_KERNELS[kernel].smoothness) {
    throw new InputError("No rule chooses a bandwidth for the truncated kernel. Give one, such as bandwidth=5.");
  }
  const [name, value] = bandwidth === undefined ? ["pilot", pilot] : ["bandwidth", bandwidth];
  if (value >= rows) {
    throw new InputError(
      `${name} must be below the number of rows, ${grouped(rows)}, and is ${value}. Use a smaller one.`,
    );
  }
}

/** The one given, or the plug-in rule of Hong and Lee (2003), equations 6.4 and 6.5. It is not rounded. */
export function bandwidthOf(profile: LagProfile, { kernel, bandwidth, pilotKernel, pilot }: Smoothing): number {
  const { smoothness } = LAG_KERNELS[kernel];
  if (bandwidth !== undefined || !smoothness) return bandwidth ?? pilot;
  const { order, curvature, squareIntegral } = smoothness;
  const weights = squaredWeights(pilotKernel, pilot, profile.rows);
  // An unbounded kernel will need every lag, and those of the pilot come with them for nothing.
  const { rows, squares, traces } = profile.reach(LAG_KERNELS[kernel].bounded ? weights.length - 1 : profile.rows - 1);
  let bias = 0;
  let variance = rows * traces[0] ** 2;
  for (let lag = 1; lag < weights.length; lag++) {
    const weight = 2 * (rows - lag) * weights[lag];
    bias += weight * lag ** (2 * order) * squares[lag];
    variance += weight * traces[lag] ** 2;
  }
  const best = (((2 * order * curvature ** 2) / squareIntegral) * rows * (bias / variance)) ** (1 / (2 * order + 1));
  return best > LEAST_BANDWIDTH ? Math.min(best, rows - 1) : LEAST_BANDWIDTH;
}

/** Entry j is k(j / bandwidth)², up to the last lag that has any weight. */
export function squaredWeights(kernel: LagKernelName, bandwidth: number, rows: number): Float64Array {
  const weights = lagWeights(kernel, bandwidth, rows);
  for (let lag = 0; lag < weights.length; lag++) weights[lag] *= weights[lag];
  return weights.length > 1 && weights[weights.length - 1] === 0 ? weights.subarray(0, -1) : weights;
}

/** Σ k_j² (n - j) H_j, Σ k_j² and Σ k_j⁴, the last of which stops at lag n - 2. */
export function weightedSums(profile: LagProfile, weights: Float64Array) {
  const { rows, squares } = profile.reach(weights.length - 1);
  let [dependence, weight, squaredWeight] = [0, 0, 0];
  for (let lag = 1; lag < weights.length; lag++) {
    dependence += weights[lag] * (rows - lag) * squares[lag];
    weight += weights[lag];
    if (lag < rows - 1) squaredWeight += weights[lag] * weights[lag];
  }
  return { dependence, weight, squaredWeight };
}

/** For estimates of time: the lags that a test will probably need. */
export function likelyLags({ kernel, bandwidth, pilotKernel, pilot }: Smoothing, rows: number): number {
  if (bandwidth !== undefined) return lastWeightedLag(kernel, bandwidth, rows);
  return Math.max(lastWeightedLag(pilotKernel, pilot, rows), lastWeightedLag(kernel, pilot, rows));
}
