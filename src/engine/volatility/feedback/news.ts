/**
 * The impact of bad and of good news. Taamouti (2007), section 2.3.2, gives one equation, and so one horizon. A VAR of
 * the target and the two signed parts equals it at horizon 1 and carries it further.
 */
import { type Band, bandStep } from "../../causality/measure/bands";
import { estimateStep, modelWarnings } from "../../causality/measure/estimation";
import {
  type DirectionMeasures,
  type InferenceSettings,
  inferenceSeconds,
  inferMeasures,
  requireInferenceSettings,
} from "../../causality/measure/inference";
import { lagSearchWarnings } from "../../causality/measure/likelihood-ratio";
import { InputError } from "../../errors";
import { indexOfLargest, tabulate } from "../../numeric/arrays";
import { mean } from "../../numeric/summary";
import type { LagChoice } from "../../timeseries/lag-selection";
import type { Series } from "../../timeseries/series";
import { grouped } from "../../words";
import { defineStep, type Runner } from "../../work/task";
import { MOST_AUTOMATIC_LAGS, PERSISTENCE_REMEDY, type Prepared } from "./preparation";
import { regressionSeconds, type RobustWald, waldTask } from "./regressions";

export interface NewsSettings extends InferenceSettings {
  /** Returns as news about volatility, or implied less realized variance as news about returns. */
  readonly news: "returns" | "premium";
  /** Rows in the rolling mean that is taken off the news. */
  readonly window: number;
  /** Also run the Wald tests. */
  readonly thorough: boolean;
}

export interface NewsResult {
  readonly bad: DirectionMeasures;
  readonly good: DirectionMeasures;
  /** Bad less good. */
  readonly difference: readonly number[];
  readonly band?: Band;
  readonly walds: readonly RobustWald[];
  /** For the premium: how the implied column was read. */
  readonly impliedUnits?: string;
  readonly lagChoice: LagChoice;
  readonly observations: number;
  readonly largestRoot: number;
  readonly warnings: readonly string[];
}

const FEWEST_OF_A_SIGN = 5;
const FEWEST_ROWS_LEFT = 20;
const TRADING_DAYS = 252;
/** The log of a variance is `power` times the log of the number given, plus the log of `factor`. */
const IMPLIED_UNITS = [
  { name: "a variance in the units of the realized one", power: 1, factor: 1 },
  { name: "a yearly volatility in the units of the returns", power: 2, factor: 1 / TRADING_DAYS },
  { name: "a yearly volatility in percent, with returns as decimals", power: 2, factor: 1e-4 / TRADING_DAYS },
];
/** The premium is seldom more than the variance itself, and the wrong units are off by far more. */
const WIDEST_RATIO = 5;

/** Implied less realized variance, in the reading of the implied column that brings the two closest. */
function premiumOf({ variance, implied }: Prepared) {
  if (!implied) throw new InputError("news=premium compares implied with realized variance. Give implied.");
  const [realizedLevel, impliedLevel] = [mean(variance.values), mean(implied.values)];
  const gaps = IMPLIED_UNITS.map(({ power, factor }) =>
    Math.abs(power * impliedLevel + Math.log(factor) - realizedLevel),
  );
  const best = indexOfLargest(gaps.map((gap) => -gap));
  if (gaps[best] > Math.log(WIDEST_RATIO)) {
    throw new InputError(
      `${implied.name} and ${variance.name} are not of the same size, so their difference means nothing. Give ${implied.name} as a variance per row, in the units of ${variance.name}.`,
    );
  }
  const { name: units, power, factor } = IMPLIED_UNITS[best];
  const values = implied.values.map(
    (log, row) => factor * Math.exp(power * log - realizedLevel) - Math.exp(variance.values[row] - realizedLevel),
  );
  return { series: { name: `${implied.name} less ${variance.name}`, values }, units };
}

/** Each value from row `window` on, less the mean of the `window` values before it. */
function centred(values: Float64Array, window: number): Float64Array {
  if (window === 0) return values;
  const totals = new Float64Array(values.length + 1);
  values.forEach((value, row) => (totals[row + 1] = totals[row] + value));
  return tabulate(
    values.length - window,
    (row) => values[row + window] - (totals[row + window] - totals[row]) / window,
  );
}

/** The target, bad news, good news and any control. */
const seriesStep = defineStep(
  "feedback.news",
  ({ data, settings: { news, window } }: { data: Prepared; settings: NewsSettings }) => {
    const rows = data.returns.values.length;
    if (window > 0 && rows - window < FEWEST_ROWS_LEFT) {
      throw new InputError(
        `Too few rows: a window of ${grouped(window)} leaves ${Math.max(rows - window, 0)} of ${grouped(rows)}. Shorten it, or use window=0.`,
      );
    }
    const premium = news === "premium" ? premiumOf(data) : undefined;
    const { name, values } = premium?.series ?? data.returns;
    const surprises = centred(values, window);
    const [falls, rises] = [-1, 1].map((sign): Series => {
      const [word, part] = [
        sign < 0 ? "negative" : "positive",
        surprises.map((value) => (sign * value > 0 ? value : 0)),
      ];
      const count = part.filter((value) => value !== 0).length;
      if (count < FEWEST_OF_A_SIGN) {
        const remedy = premium
          ? "Centre it, with window=30 for example."
          : "Give returns, which have both signs. For prices, use transform=logdiff.";
        throw new InputError(
          `${name} is ${word} in ${count === 0 ? "no row" : `only ${count} of the rows`}, so bad and good news cannot be compared. ${remedy}`,
        );
      }
      return { name: `the ${word} part of ${name}`, values: part };
    });
    const cut = (series: Series) => ({ ...series, values: series.values.subarray(window) });
    const series = premium
      ? [cut(data.returns), rises, falls]
      : [cut(data.variance), falls, rises, ...(data.implied ? [cut(data.implied)] : [])];
    return { series, impliedUnits: premium?.units };
  },
);

export async function newsAnalysis(data: Prepared, settings: NewsSettings, runner: Runner): Promise<NewsResult> {
  requireInferenceSettings(settings);
  const { series, impliedUnits } = await seriesStep(runner, { data, settings });
  const directions = [1, 2].map((cause) => ({ causes: [cause], effects: [0] }));
  const estimate = await estimateStep(runner, { series, directions, settings, lagCap: MOST_AUTOMATIC_LAGS });
  const waldCount = settings.thorough ? directions.length : 0;
  const waldSeconds = waldCount * regressionSeconds(estimate);
  runner.plan(inferenceSeconds(estimate, directions.length, settings) + waldSeconds);

  const { links, warnings, rounds } = await inferMeasures(estimate, directions.length, settings, runner);
  const [bad, good] = links;
  const parts = rounds && [1, -1].map((sign, index) => ({ ...rounds.drawsOf(index), sign }));
  return {
    bad,
    good,
    difference: bad.measures.map((measure, step) => measure - good.measures[step]),
    band: parts && (await bandStep(runner, { parts, settings })),
    walds: await runner.run({ task: waldTask, input: estimate, count: waldCount, seconds: waldSeconds }),
    impliedUnits,
    lagChoice: estimate.lagChoice,
    observations: estimate.fit.sampleRows - estimate.fit.lags,
    largestRoot: estimate.largestRoot,
    warnings: [
      ...data.warnings,
      ...modelWarnings(estimate, PERSISTENCE_REMEDY),
      ...warnings,
      ...(await lagSearchWarnings(estimate, links, settings.level, runner)),
    ],
  };
}
