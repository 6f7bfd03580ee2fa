/** Everything that RESID.SPECTRAL reports. */
import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import { drawPermutation } from "../../numeric/random-variates";
import { kurtosis, standardDeviation } from "../../numeric/summary";
import type { Series } from "../../timeseries/series";
import { significant } from "../../words";
import { defineDraws, requireDraws, resamplingPValue } from "../../work/resampling";
import { defineStep, type Runner } from "../../work/task";
import { likelyLags, requireSmoothing } from "../bandwidth";
import { inOrder, requireTestable, residualWarnings } from "../residuals";
import { generalizedSpectrum, type Spectrum, type SpectrumRequest } from "./spectrum";
import {
  featuresOf,
  scaledForTest,
  secondsToTest,
  skewCorrectedPValue,
  type SpectralDesign,
  spectralProfile,
  spectralSweep,
  type SpectralTest,
  spectralTest,
  USUAL_TOLERANCE,
} from "./statistic";

export interface SpectralSettings extends SpectralDesign {
  /** How far the sweep and the dependence by lag go. Zero leaves them out. */
  readonly maxLags: number;
  readonly spectrum?: SpectrumRequest;
  readonly draws: number;
  readonly seed: number;
  readonly level: number;
}

export interface SpectralResult {
  readonly test: SpectralTest;
  readonly correctedPValue: number;
  readonly shuffledPValue?: number;
  /** `point` is the pilot bandwidth, or the bandwidth itself if that was given. */
  readonly sweep: readonly (SpectralTest & { readonly point: number })[];
  /** (n - j) H_j / C0 from lag 1: near 1 where there is no dependence. */
  readonly dependence: readonly number[];
  readonly spectrum?: Spectrum;
  readonly warnings: readonly string[];
}

/** Short series can afford a result that is exact to about eight digits. */
const toleranceFor = (rows: number) => (rows <= 300 ? 1e-10 : USUAL_TOLERANCE);

function describe({ series, settings }: { series: Series; settings: SpectralSettings }): SpectralResult {
  const { values } = series;
  const rows = values.length;
  const features = featuresOf(values, settings, toleranceFor(rows));
  const profile = spectralProfile(features, toleranceFor(rows));
  const test = spectralTest(profile, settings);
  const lags = indices(Math.min(settings.maxLags, rows - 2), 1);
  const { squares, traces } = profile.reach(lags.length);
  const points = settings.bandwidth === undefined ? lags : lags.slice(1);
  return {
    test,
    correctedPValue: skewCorrectedPValue(features, settings, test),
    sweep: spectralSweep(profile, settings, points).map((swept, index) => ({ ...swept, point: points[index] })),
    dependence: lags.map((lag) => ((rows - lag) * squares[lag]) / traces[0] ** 2),
    spectrum:
      settings.spectrum &&
      generalizedSpectrum(scaledForTest(values, settings), settings.kernel, test.bandwidth, settings.spectrum),
    warnings: residualWarnings(series),
  };
}

const describeStep = defineStep("resid.spectral", describe);

const shuffleTask = defineDraws(
  "resid.spectral.shuffle",
  ({ values, design }: { values: Float64Array; design: SpectralDesign; seed: number }) => {
    // The features of a row depend on its value alone, so they move with it.
    const features = featuresOf(values, design);
    return (random) => {
      const order = drawPermutation(random, values.length);
      const moved = features.map((feature) => inOrder(feature, order));
      return spectralTest(spectralProfile(moved), design).statistic;
    };
  },
);

/** The spread of raw residuals for which the kernel is neither all ones nor all zeros off its diagonal. */
const USABLE_SPREAD = [1e-4, 20];

function unitWarnings({ name, values }: Series): string[] {
  const spread = standardDeviation(values);
  const fact = `${name} has a standard deviation of ${significant(spread)}`;
  if (spread < USABLE_SPREAD[0] || spread > USABLE_SPREAD[1]) {
    throw new InputError(`${fact}, too far from 1 to test as it is. Use standardise=yes.`);
  }
  if (spread > 0.5 && spread < 2) return [];
  return [`${fact}. So far from 1 the test misses much, unless you use standardise=yes.`];
}

/** The variance rests on about rows / kurtosis values. With fewer than this, two near each other can make a finding. */
const FEWEST_CARRYING = 20;
const HEAVY_KURTOSIS = 20;

/** Reasons to doubt a finding from the normal distribution. */
function findingWarnings({ name, values }: Series, { test, correctedPValue }: SpectralResult, level: number): string[] {
  if (test.pValue > level) return [];
  if (correctedPValue > level) {
    return [
      `This finding is borderline: allowing for the skewness of the statistic, the p-value is ${significant(correctedPValue, 2)}. Check it with draws=999.`,
    ];
  }
  if (kurtosis(values) < Math.max(HEAVY_KURTOSIS, values.length / FEWEST_CARRYING)) return [];
  return [`A few extreme values of ${name} may be behind this finding. Check it with draws=999.`];
}

export async function spectralAnalysis(
  series: Series,
  settings: SpectralSettings,
  runner: Runner,
): Promise<SpectralResult> {
  const { values } = series;
  const { draws, seed, level, spectrum } = settings;
  const rows = values.length;
  requireTestable(series);
  requireSmoothing(settings, rows);
  if (draws > 0) requireDraws(draws, level);
  const doubts = settings.standardise ? [] : unitWarnings(series);

  const lags = likelyLags(settings, rows);
  const spectrumSeconds = spectrum ? (rows + lags) * 4e-6 + lags * spectrum.frequencies.length * 4e-7 : 0;
  const seconds = secondsToTest(rows, settings, toleranceFor(rows)) + spectrumSeconds + settings.maxLags * lags * 5e-8;
  // A shuffle needs no new features.
  const drawSeconds = 0.6 * draws * secondsToTest(rows, settings);
  runner.plan(seconds + drawSeconds);
  const result = await describeStep(runner, { series, settings }, seconds);
  if (draws === 0) doubts.push(...findingWarnings(series, result, level));
  const input = { values, design: settings, seed };
  const shuffles = draws > 0 && (await runner.run({ task: shuffleTask, input, count: draws, seconds: drawSeconds }));
  return {
    ...result,
    shuffledPValue: shuffles ? resamplingPValue(result.test.statistic, shuffles) : undefined,
    warnings: [...result.warnings, ...doubts],
  };
}
