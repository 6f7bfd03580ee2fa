/**
 * The statistic as the public code of Jeong, Härdle and Song (2012) and of Balcilar, Gupta and Pierdzioch (2016)
 * computes it. It keeps the terms s = t and has the square root of θ(1 - θ) in its denominator, so it is no valid test.
 */
import { InputError } from "../../errors";
import { indices, tabulate } from "../../numeric/arrays";
import { normalQuantile } from "../../numeric/distributions";
import { RandomStream } from "../../numeric/random";
import { ascendingOrder } from "../../numeric/ranks";
import { standardDeviation } from "../../numeric/summary";
import type { Series } from "../../timeseries/series";
import { defineStep, defineTask, type Runner } from "../../work/task";
import { settleQuantiles } from "./curve";
import { type DesignSettings, quantileDesign, robustSpread } from "./design";
import { localQuantiles, type Points } from "./local-quantile";
import { curveSeconds, kernelSums } from "./statistic";

export interface PublishedSettings extends DesignSettings {
  readonly quantiles?: readonly number[];
}

export interface PublishedResult {
  readonly quantiles: readonly number[];
  readonly statistics: readonly number[];
  /** b0, in the units of the effect. */
  readonly bandwidth: number;
  readonly observations: number;
  readonly warnings: readonly string[];
}

/** In standard deviations of the response. A point on the fitted line counts as below it, whatever the rounding. */
const ON_THE_LINE = 1e-9;
/** Keeps tied points off one line, and is too small to move any across `ON_THE_LINE`. */
const JITTER = 1e-12;
const ROWS_PER_ITEM = 256;

interface Sample {
  readonly points: Points;
  /** The cause's lag, on the scale of the effect's. */
  readonly cause: Float64Array;
  readonly bandwidth: number;
  /** Of the effect's lag. */
  readonly spread: number;
  readonly warnings: readonly string[];
}

interface SampleInput {
  readonly cause: Series;
  readonly effect: Series;
  readonly settings: PublishedSettings;
}

const sampleStep = defineStep("quantile.published-sample", ({ cause, effect, settings }: SampleInput): Sample => {
  const { warnings } = quantileDesign(cause, effect, settings);
  const [own, other] = [effect, cause].map(({ values }) => values.subarray(0, -1));
  const rows = own.length;
  const spread = standardDeviation(own);
  // The code raises the regressor to the power too, but not the distances in the kernel.
  const power = settings.moment === "variance" ? 2 : 1;
  const powered = effect.values.map((value) => (value / spread) ** power);
  const responseSpread = standardDeviation(powered.subarray(1));
  const order = ascendingOrder(own);
  const sorted = (valueAt: (row: number) => number) => tabulate(rows, (index) => valueAt(order[index]));
  const random = new RandomStream(0);
  const causeScale = spread / standardDeviation(other);
  return {
    points: {
      location: sorted((row) => own[row]),
      regressor: sorted((row) => powered[row]),
      response: sorted((row) => powered[row + 1] / responseSpread + JITTER * random.uniform()),
    },
    cause: sorted((row) => other[row] * causeScale),
    bandwidth: settings.bandwidth ?? 1.06 * robustSpread(powered.subarray(1), 1.34) * spread ** power * rows ** -0.2,
    spread,
    warnings,
  };
});

/** Yu and Jones's (1998) rule, which widens the bandwidth in the tails. */
function bandwidthAt(base: number, quantile: number): number {
  const squaredDensity = Math.exp(-(normalQuantile(quantile) ** 2)) / (2 * Math.PI);
  return base * ((quantile * (1 - quantile)) / squaredDensity) ** 0.2;
}

interface QuantileInput {
  readonly sample: Sample;
  readonly quantile: number;
}

const hitTask = defineTask(
  "quantile.published-hits",
  ({ sample: { points, bandwidth }, quantile }: QuantileInput, first, end) =>
    indices(end - first, first).map((item) => {
      const [top, bottom] = [item * ROWS_PER_ITEM, Math.min((item + 1) * ROWS_PER_ITEM, points.response.length)];
      const fits = localQuantiles(points, quantile, bandwidthAt(bandwidth, quantile), top, bottom);
      return Array.from(fits, (fit, offset) => points.response[top + offset] <= fit + ON_THE_LINE);
    }),
);

const statisticStep = defineStep(
  "quantile.published-statistic",
  ({ sample, quantile, hits }: QuantileInput & { readonly hits: readonly boolean[] }) => {
    const rows = hits.length;
    const below = indices(rows).filter((row) => hits[row]);
    const order = [...below, ...indices(rows).filter((row) => !hits[row])];
    const bandwidth = bandwidthAt(sample.bandwidth, quantile);
    const coordinates = [sample.points.location, sample.cause].map((column) =>
      tabulate(rows, (index) => column[order[index]] / bandwidth),
    );
    const { products, squares } = kernelSums({ coordinates, quantiles: [quantile], bucketEnds: [below.length] });
    const diagonal = below.length * (1 - quantile) ** 2 + (rows - below.length) * quantile ** 2;
    return (products[0] + diagonal) * Math.sqrt(rows / (2 * quantile * (1 - quantile) * (rows - 1) * (squares + rows)));
  },
);

export async function publishedAnalysis(input: SampleInput, runner: Runner): Promise<PublishedResult> {
  const { settings } = input;
  if (settings.ownLags !== 1 || settings.causeLags !== 1) {
    throw new InputError("The published code has one lag of each series. Use lags=1, or variant=corrected.");
  }
  const sample = await sampleStep(runner, input);
  const { bandwidth, spread, warnings } = sample;
  const rows = sample.cause.length;
  const quantiles = settleQuantiles(settings.quantiles, rows);
  const fitSeconds = 5e-8 * rows ** 2 * Math.min(1, (6 * bandwidth) / spread);
  const sumSeconds = curveSeconds(rows, 2, bandwidth / spread, 1);
  runner.plan(quantiles.length * (fitSeconds + sumSeconds));

  const count = Math.ceil(rows / ROWS_PER_ITEM);
  const statistics = await Promise.all(
    quantiles.map(async (quantile) => {
      const hits = await runner.run({ task: hitTask, input: { sample, quantile }, count, seconds: fitSeconds });
      return statisticStep(runner, { sample, quantile, hits: hits.flat() }, sumSeconds);
    }),
  );
  if (!statistics.every(Number.isFinite)) {
    throw new InputError("The bandwidth is out of all proportion to the effect. Give it in the effect's own units.");
  }
  return { quantiles, statistics, bandwidth, observations: rows, warnings };
}
