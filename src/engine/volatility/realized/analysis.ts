import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import { normalCdf, normalQuantile } from "../../numeric/distributions";
import { mean, median, quantileOfSorted, standardDeviation, standardMoment } from "../../numeric/summary";
import type { Series } from "../../timeseries/series";
import { counted, grouped, listOf, percent } from "../../words";
import { defineStep, type Runner } from "../../work/task";
import {
  FEWEST_RETURNS,
  JUMP_TESTS,
  type JumpMeasures,
  jumpMeasures,
  type JumpTest,
  type RealizedSums,
  realizedSums,
  withSmallSampleFactors,
} from "./measures";
import { sampleDays, type Sampling, type SamplingSettings, type TradingDay } from "./sampling";

export interface RealizedSettings extends SamplingSettings {
  /** "full" leaves out shortened days, and "active" also those with many returns of 0. */
  readonly days: "full" | "active" | "all";
  readonly smallSample: boolean;
  readonly test: JumpTest;
  /** Returns in each block within the day. An hour's worth if absent. */
  readonly block?: number;
  /** Also give the blocks, the summaries and the quantiles. */
  readonly thorough: boolean;
}

export interface RealizedPeriod extends RealizedSums, JumpMeasures {
  /** A day's date, or the time at which a block ends. */
  readonly time: number;
  /** Of the test chosen, always with the small-sample factors. */
  readonly statistic: number;
  readonly pValue: number;
}

export interface Summary {
  readonly name: string;
  readonly count: number;
  readonly mean: number;
  readonly deviation: number;
  readonly median: number;
  readonly skewness: number;
  readonly kurtosis: number;
}

export interface RealizedResult extends Omit<Sampling, "days"> {
  readonly sampled: readonly TradingDay[];
  readonly days: readonly RealizedPeriod[];
  readonly usualCount: number;
  readonly block: number;
  readonly blocks: readonly RealizedPeriod[];
  readonly summaries: readonly Summary[];
  /** For normal quantile plots. */
  readonly quantiles: Readonly<Record<JumpTest | "normal" | "relativeJump", readonly number[]>>;
  readonly warnings: readonly string[];
}

/** Of the usual day's returns. A half-day before a holiday has little more than half. */
const FULL_DAY = 0.8;
const MOST_ZEROS = 0.2;
const FEWEST_FOR_TESTS = 30;
const MOST_DAYS_NAMED = 12;
const MOST_QUANTILES = 500;

function periodOf(time: number, returns: Float64Array, { smallSample, test }: RealizedSettings): RealizedPeriod {
  const plain = realizedSums(returns);
  const adjusted = withSmallSampleFactors(plain);
  const shown = smallSample ? adjusted : plain;
  const statistic = jumpMeasures(adjusted).statistics[test];
  return { time, ...shown, ...jumpMeasures(shown), statistic, pValue: normalCdf(-statistic) };
}

function summaryOf(name: string, all: ArrayLike<number>): Summary {
  const values = Float64Array.from(all).filter(Number.isFinite).sort();
  return {
    name,
    count: values.length,
    mean: mean(values),
    deviation: standardDeviation(values),
    median: values.length > 0 ? quantileOfSorted(values, 0.5) : NaN,
    skewness: standardMoment(values, 3),
    kurtosis: standardMoment(values, 4),
  };
}

/** Tables 2 and 3. */
function summariesOf(
  sampled: readonly TradingDay[],
  blocks: readonly RealizedPeriod[],
  days: readonly RealizedPeriod[],
) {
  const byDay = (name: string, valueOf: (day: RealizedPeriod) => number) => summaryOf(name, days.map(valueOf));
  return [
    summaryOf(
      "Intraday return",
      sampled.flatMap(({ returns }) => Array.from(returns)),
    ),
    summaryOf(
      "Hourly return",
      blocks.map(({ total }) => total),
    ),
    byDay("Daily return", ({ total }) => total),
    byDay("RV", ({ variance }) => variance),
    byDay("BV", ({ bipower }) => bipower),
    byDay("ln RV", ({ variance }) => Math.log(variance)),
    byDay("ln BV", ({ bipower }) => Math.log(bipower)),
    byDay("Log jump", ({ logJump }) => logJump),
  ];
}

function quantilesOf(days: readonly RealizedPeriod[]): RealizedResult["quantiles"] {
  const complete = days.filter(({ statistics }) => JUMP_TESTS.every((test) => Number.isFinite(statistics[test])));
  const count = Math.min(complete.length, MOST_QUANTILES);
  const ranks = indices(count).map((point) => Math.round((point * (complete.length - 1)) / Math.max(count - 1, 1)));
  const ranked = (valueOf: (day: RealizedPeriod) => number) => {
    const sorted = Float64Array.from(complete, valueOf).sort();
    return ranks.map((rank) => sorted[rank]);
  };
  const [ratiomax, logmax, log, linear] = JUMP_TESTS.map((test) => ranked(({ statistics }) => statistics[test]));
  const normal = ranks.map((rank) => normalQuantile((rank + 0.5) / complete.length));
  return { normal, ratiomax, logmax, log, linear, relativeJump: ranked(({ relativeJump }) => relativeJump) };
}

interface RealizedInput {
  readonly prices: Float64Array;
  /** In days, ascending. */
  readonly times: Float64Array;
  readonly settings: RealizedSettings;
}

const realizedStep = defineStep("realized.measures", ({ prices, times, settings }: RealizedInput) => {
  const { days: every, minutes, breaks } = sampleDays(prices, times, settings);
  const usualCount = Math.round(median(every.map(({ returns }) => returns.length)));
  if (usualCount < FEWEST_RETURNS) {
    throw new InputError(
      `Too few prices: a usual day has ${counted(usualCount, "return")} of ${counted(minutes, "minute")}, and the measures need at least ${FEWEST_RETURNS}. Use finer prices, or lower minutes.`,
    );
  }
  const isShort = ({ returns }: TradingDay) => returns.length < Math.max(FULL_DAY * usualCount, FEWEST_RETURNS);
  const isStale = ({ returns }: TradingDay) => realizedSums(returns).zeros > MOST_ZEROS * returns.length;
  const long = settings.days === "all" ? every : every.filter((day) => !isShort(day));
  const sampled = settings.days === "active" ? long.filter((day) => !isStale(day)) : long;
  const days = sampled.map(({ date, returns }) => periodOf(date, returns, settings));

  const block = settings.block ?? Math.max(1, Math.round(60 / minutes));
  const blocks = (settings.thorough ? sampled : []).flatMap(({ returns, ends }) =>
    indices(Math.floor(returns.length / block), 1).map((end) =>
      periodOf(ends[end * block - 1], returns.subarray((end - 1) * block, end * block), settings),
    ),
  );
  return {
    result: {
      sampled,
      days,
      minutes,
      breaks,
      usualCount,
      block,
      blocks,
      summaries: settings.thorough ? summariesOf(sampled, blocks, days) : [],
      quantiles: quantilesOf(settings.thorough ? days : []),
    },
    short: every.filter(isShort).map(({ date }) => date),
    stale: long.filter(isStale).map(({ date }) => date),
  };
});

export interface Labels {
  date(time: number): string;
  time(time: number): string;
}

function dayWarnings(short: readonly number[], stale: readonly number[], settings: RealizedSettings, labels: Labels) {
  const named = (dates: readonly number[]) => {
    const others = dates.length > MOST_DAYS_NAMED ? [`${grouped(dates.length - MOST_DAYS_NAMED)} more`] : [];
    return `${counted(dates.length, "day")} (${listOf([...dates.slice(0, MOST_DAYS_NAMED).map(labels.date), ...others])})`;
  };
  const zeros = `More than ${percent(MOST_ZEROS)} of the returns are exactly 0 on ${named(stale)}`;
  const shortWarning =
    settings.days === "all"
      ? `Trading was short on ${named(short)}, whose variance is therefore low.`
      : `Left out as short: ${named(short)}. To keep them, use days=all.`;
  const staleWarning =
    settings.days === "active"
      ? `${zeros}, left out.`
      : `${zeros}. Stale prices fake jumps. Raise minutes, or use days=active.`;
  return [...(short.length > 0 ? [shortWarning] : []), ...(stale.length > 0 ? [staleWarning] : [])];
}

/** Each day's realized variance, bipower variation and test for a jump. `times` are in days, ascending. */
export async function realizedAnalysis(
  { name, values: prices }: Series,
  times: Float64Array,
  settings: RealizedSettings,
  labels: Labels,
  runner: Runner,
): Promise<RealizedResult> {
  const bad = prices.findIndex((price) => price <= 0);
  if (bad >= 0) {
    throw new InputError(
      `${name} is ${prices[bad]} at ${labels.time(times[bad])}, but a price must be above 0. Give prices, not returns, or correct that row.`,
    );
  }
  const seconds = prices.length * (settings.thorough ? 2.2e-6 : 8e-7);
  runner.plan(seconds);
  const { result, short, stale } = await realizedStep(runner, { prices, times, settings }, seconds);
  const { days, usualCount } = result;
  if (days.length === 0) throw new InputError("Every day has many returns of 0. Raise minutes, or use days=full.");
  const brief = days.find(({ count }) => count < FEWEST_RETURNS);
  if (brief) {
    throw new InputError(
      `${labels.date(brief.time)} has ${counted(brief.count, "return")}, and the measures need at least ${FEWEST_RETURNS}. Use days=full.`,
    );
  }
  const flat = days.find(({ bipower }) => bipower === 0);
  if (flat) {
    throw new InputError(
      `On ${labels.date(flat.time)}, ${name} never moves twice in a row, so its bipower variation is 0 and has no logarithm. Use days=active to leave such days out.`,
    );
  }
  const warnings = dayWarnings(short, stale, settings, labels);
  if (usualCount < FEWEST_FOR_TESTS) {
    warnings.push(
      `With only ${usualCount} returns a day, the tests find too many jumps. They need about ${FEWEST_FOR_TESTS} or more.`,
    );
  }
  return { ...result, warnings };
}
