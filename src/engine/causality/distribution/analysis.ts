/** Causality in distribution, risk, mean and variance, for any ordered pairs of series and any lenses. */
import { InputError } from "../../errors";
import { indices, largest, pairsOf } from "../../numeric/arrays";
import { normalCdf } from "../../numeric/distributions";
import { sum } from "../../numeric/summary";
import { priceLevelWarnings } from "../../timeseries/autocorrelation";
import type { LagKernelName } from "../../timeseries/lag-kernels";
import { requireSameLength, requireVariation } from "../../timeseries/series";
import { garchSpec } from "../../volatility/garch/model";
import { secondsToFit } from "../../volatility/garch/order-choice";
import { startUpOf } from "../../volatility/garch/workspace";
import { grouped } from "../../words";
import { defineTask, type Runner } from "../../work/task";
import { type Density, profileOf, secondsToCount, secondsToTransform } from "./long-profile";
import { type Margin, marginTask, type TestedSeries } from "./margins";
import { type Pair, permutationPValues, permutationTask } from "./permutation";
import { type Coding, degreesOf, innerLevels, type Lens, requireLevels } from "./regions";
import type { Filter } from "./sources";
import { type Bandwidth, bandwidthFor, statisticOf, weightings } from "./statistic";

export interface DistributionSettings {
  readonly lenses: readonly Lens[];
  /** 0 leaves only the normal p-values, which are too small in the tails. */
  readonly draws: number;
  readonly seed: number;
  /** By default as in the paper: AR(1)-GARCH(1,1), Daniell's kernel and the medium bandwidth. */
  readonly filter?: Filter;
  readonly kernel?: LagKernelName;
  readonly bandwidth?: Bandwidth;
  /** One set of draws stands for every pair. */
  readonly pooled?: boolean;
  /** Whether the margins carry their filters' standard errors, and their VaRs. */
  readonly withErrors?: boolean;
  readonly withLines?: boolean;
  /** False leaves out the backtests and the warnings that they give. */
  readonly withBacktests?: boolean;
}

export interface Link extends Pair {
  readonly statistic: number;
  readonly df: number;
  /** Q(0), Q(1), ... up to twice the bandwidth. */
  readonly profile: Float64Array;
  readonly normalPValue: number;
  /** From the permutations if there are any. */
  readonly pValue: number;
  /** Allows for every pair under this lens. It needs permutations that are not pooled, as does `jointPValue`. */
  readonly adjustedPValue?: number;
}

export interface DistributionResult {
  readonly firstRow: number;
  readonly rows: number;
  readonly bandwidth: number;
  readonly margins: readonly Margin[];
  /** In the order of the lenses, each with its links in the order of the pairs. */
  readonly byLens: readonly { readonly links: readonly Link[]; readonly jointPValue?: number }[];
  readonly warnings: readonly string[];
}

export const FEWEST_DISTRIBUTION_ROWS = 100;
const MOST_DRAWN_STATISTICS = 5_000_000;
const PAPER_FILTER: Filter = { kind: "garch", spec: garchSpec({ ar: 1 }), parametric: false };

interface LinkRequest {
  readonly codings: readonly (readonly Coding[])[];
  readonly pairs: readonly Pair[];
  readonly weighting: ReturnType<typeof weightings>;
  readonly shownLags: number;
}

/** Items go by pair, then by lens, so that chunks cost alike. */
const linkTask = defineTask("distribution.links", ({ codings, pairs, weighting, shownLags }: LinkRequest, first, end) =>
  indices(end - first, first).map((item) => {
    const pair = pairs[Math.floor(item / codings.length)];
    const [cause, effect] = [pair.cause, pair.effect].map((position) => codings[item % codings.length][position]);
    const profile = profileOf(cause, effect, Math.max(weighting.whole.weights.length - 1, shownLags));
    const df = degreesOf(cause) * degreesOf(effect);
    return {
      ...pair,
      df,
      statistic: statisticOf(profile, weighting.whole, df),
      cutStatistic: statisticOf(profile, weighting.cut, df),
      profile: profile.slice(0, shownLags + 1),
    };
  }),
);

function nominalDensity(lens: Lens): Density {
  if (typeof lens === "string") return { share: 1, degrees: 1, scored: true };
  const outside = lens[0] + 1 - lens[lens.length - 1];
  const shares = [outside, ...lens.slice(1).map((level, index) => level - lens[index])];
  return { share: 1 - largest(shares), degrees: innerLevels(lens).length, scored: false };
}

function secondsToFilter(filter: Filter, rows: number): number {
  if (filter.kind === "garch") return secondsToFit(rows, filter.spec);
  return rows * (filter.kind === "caviar" ? 1.5e-5 : 1e-6);
}

function twinWarnings(series: readonly TestedSeries[]): string[] {
  return pairsOf(series.length)
    .map((pair) => pair.map((position) => series[position]))
    .filter(([first, second]) => first.values.every((value, row) => value === second.values[row]))
    .map(
      ([first, second]) =>
        `${first.name} and ${second.name} are the same series, so any link found is only what the filter left of its own past.`,
    );
}

function requireTestable(
  series: readonly TestedSeries[],
  pairs: readonly Pair[],
  settings: DistributionSettings,
): void {
  const { lenses, draws, pooled } = settings;
  for (const lens of [...lenses, ...series.map(({ levels }) => levels)])
    if (typeof lens === "object") requireLevels(lens);
  requireSameLength(series.flatMap((one) => [one, ...(one.ownVar ?? [])]));
  requireVariation(series);
  const rows = series[0].values.length;
  if (rows < FEWEST_DISTRIBUTION_ROWS) {
    throw new InputError(
      `Too few rows: this test needs at least ${FEWEST_DISTRIBUTION_ROWS}, and there are ${rows}. Add rows.`,
    );
  }
  if (pooled && draws > 0 && lenses.includes("variance")) {
    throw new InputError(
      "The test in variance depends on each series' own tails, so one set of draws cannot stand for every pair. Use pooled=no.",
    );
  }
  const tests = lenses.length * pairs.length;
  if (!pooled && draws * tests > MOST_DRAWN_STATISTICS) {
    throw new InputError(
      `${grouped(draws)} draws for each of ${grouped(tests)} tests are too many. Use fewer draws, or pooled=yes.`,
    );
  }
}

export async function distributionAnalysis(
  series: readonly TestedSeries[],
  pairs: readonly Pair[],
  settings: DistributionSettings,
  runner: Runner,
): Promise<DistributionResult> {
  requireTestable(series, pairs, settings);
  const {
    lenses,
    draws,
    seed,
    filter = PAPER_FILTER,
    kernel = "daniell",
    pooled = false,
    withErrors,
    withLines,
    withBacktests = true,
  } = settings;
  const fitsGarch = filter.kind === "garch" && series.some(({ ownVar }) => !ownVar);
  const firstRow = fitsGarch ? startUpOf(filter.spec).firstShock : 0;
  const rows = series[0].values.length - firstRow;
  const bandwidth = bandwidthFor(settings.bandwidth ?? "medium", rows);
  const weighting = weightings(kernel, bandwidth, rows);

  const overLenses = (seconds: (density: Density) => number) => sum(lenses.map(nominalDensity).map(seconds));
  const toCount = (density: Density, { length }: Float64Array) => secondsToCount(density, density, rows, length - 1);
  const marginSeconds = series.length * secondsToFilter(filter, rows);
  const linkSeconds =
    pairs.length *
    overLenses((one) => Math.min(toCount(one, weighting.whole.weights), secondsToTransform(one, one, rows)));
  const drawSeconds =
    draws * (1.2e-8 * rows + (pooled ? 1 : pairs.length) * overLenses((one) => toCount(one, weighting.cut.weights)));
  runner.plan(marginSeconds + linkSeconds + drawSeconds);

  const margins = await runner.run({
    task: marginTask,
    input: { series, lenses, filter, firstRow, withErrors, withLines, withBacktests },
    count: series.length,
    seconds: marginSeconds,
  });
  const codings = lenses.map((_, lens) => margins.map(({ views }) => views[lens].coding));
  const measured = await runner.run({
    task: linkTask,
    input: { codings, pairs, weighting, shownLags: Math.min(Math.ceil(2 * bandwidth), rows - 1) },
    count: lenses.length * pairs.length,
    seconds: linkSeconds,
  });
  const input = { codings, pairs, rows, weighting: weighting.cut, pooled, seed };
  const drawn =
    draws > 0 ? await runner.run({ task: permutationTask, input, count: draws, seconds: drawSeconds }) : undefined;

  const byLens = lenses.map((_, lens) => {
    const own = measured.filter((_, item) => item % lenses.length === lens);
    const permuted =
      drawn &&
      permutationPValues(
        own.map(({ cutStatistic }) => cutStatistic),
        drawn.map((draw) => draw[lens]),
        pooled,
      );
    const links = own.map(({ cutStatistic, ...link }, pair): Link => {
      const normalPValue = normalCdf(-link.statistic);
      return {
        ...link,
        normalPValue,
        pValue: permuted?.each[pair] ?? normalPValue,
        adjustedPValue: permuted?.adjusted?.[pair],
      };
    });
    return { links, jointPValue: permuted?.joint };
  });
  const warnings = [
    ...priceLevelWarnings(series),
    ...twinWarnings(series),
    ...margins.flatMap((margin) => margin.warnings),
  ];
  return { firstRow, rows, bandwidth, margins, byLens, warnings: [...new Set(warnings)] };
}
