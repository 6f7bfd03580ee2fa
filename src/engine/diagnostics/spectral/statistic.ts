/** M(p) of Hong and Lee (2003), equations 2.9 to 2.11. */
import { dot } from "../../numeric/arrays";
import { chiSquareUpperTail, normalCdf } from "../../numeric/distributions";
import { mean, standardDeviation, sum } from "../../numeric/summary";
import { bandwidthOf, likelyLags, type Smoothing, squaredWeights, weightedSums } from "../bandwidth";
import { LagProfile, secondsToProfile } from "../lag-profile";
import { kernelFeatures, likelyFeatures, type WeightName } from "./features";

export interface SpectralDesign extends Smoothing {
  readonly weight: WeightName;
  /** Without it M depends on the units of the residuals. */
  readonly standardise: boolean;
}

export interface SpectralTest {
  readonly bandwidth: number;
  readonly statistic: number;
  readonly pValue: number;
}

export const USUAL_TOLERANCE = 1e-6;

/** The values that the test sees. The divisor of the standard deviation is n. */
export function scaledForTest(values: Float64Array, { standardise }: Pick<SpectralDesign, "standardise">) {
  if (!standardise) return values;
  const centre = mean(values);
  const spread = standardDeviation(values) * Math.sqrt(1 - 1 / values.length);
  const scaled = new Float64Array(values.length);
  for (let row = 0; row < scaled.length; row++) scaled[row] = (values[row] - centre) / spread;
  return scaled;
}

export function featuresOf(values: Float64Array, design: SpectralDesign, tolerance = USUAL_TOLERANCE): Float64Array[] {
  return kernelFeatures(scaledForTest(values, design), design.weight, tolerance);
}

const variancesOf = (features: readonly Float64Array[]) =>
  Float64Array.from(features, (feature) => dot(feature, feature) / feature.length);

/** It serves every kernel and bandwidth. The pairs that it skips hold less than a feature that `tolerance` drops. */
export function spectralProfile(features: readonly Float64Array[], tolerance = USUAL_TOLERANCE): LagProfile {
  const negligible = 5 * tolerance * sum(variancesOf(features)) ** 2;
  return new LagProfile({ later: features, earlier: features, centred: true, negligible });
}

export function spectralTest(profile: LagProfile, smoothing: Smoothing): SpectralTest {
  const bandwidth = bandwidthOf(profile, smoothing);
  const weights = squaredWeights(smoothing.kernel, bandwidth, profile.rows);
  const { dependence, weight, squaredWeight } = weightedSums(profile, weights);
  const statistic =
    (dependence - weight * profile.traces[0] ** 2) / (profile.squares[0] * Math.sqrt(2 * squaredWeight));
  return { bandwidth, statistic, pValue: normalCdf(-statistic) };
}

/**
 * Under independence M is a sum of chi-squares weighted by k_j² λ_a λ_b, with λ the variances of the features. That
 * leans to the right, so the normal tail is too thin. This is the tail of the chi-square with the same skewness.
 */
export function skewCorrectedPValue(features: readonly Float64Array[], { kernel }: Smoothing, test: SpectralTest) {
  const rows = features[0].length;
  const evenness = (weights: Float64Array) =>
    dot(weights, weights) ** 3 / sum(weights.map((weight) => weight * weight * weight)) ** 2;
  const df = evenness(squaredWeights(kernel, test.bandwidth, rows).subarray(1)) * evenness(variancesOf(features)) ** 2;
  return chiSquareUpperTail(df + test.statistic * Math.sqrt(2 * df), df);
}

/** The test at each of these pilot bandwidths or, if the bandwidth is fixed, at each of these bandwidths. */
export function spectralSweep(profile: LagProfile, smoothing: Smoothing, points: readonly number[]): SpectralTest[] {
  const varied = smoothing.bandwidth === undefined ? "pilot" : "bandwidth";
  return points.map((point) => spectralTest(profile, { ...smoothing, [varied]: point }));
}

export function secondsToTest(rows: number, design: SpectralDesign, tolerance = USUAL_TOLERANCE): number {
  const count = likelyFeatures(rows, design.weight, tolerance);
  const factoring = rows * count * (count * 1e-9 + 2e-8) + count ** 3 * 3e-8;
  return factoring + secondsToProfile(rows, count, count, likelyLags(design, rows));
}
