/** The three usual tests of whether a series returns to a fixed level (or trend), in one form. */
import { InputError } from "../../errors";
import { dot, tabulate } from "../../numeric/arrays";
import { at } from "../../numeric/dense";
import { residualsOf } from "../../numeric/least-squares";
import type { Criterion } from "../../timeseries/criteria";
import { type Deterministic, deterministicTerms, factorTerms, lagTerms, rescaled } from "../../timeseries/lag-design";
import { longRunVariance, neweyWestLags } from "../../timeseries/long-run-variance";
import type { Series } from "../../timeseries/series";
import { dickeyFuller, dickeyFullerCriticalValues, dickeyFullerPValue } from "../../timeseries/unit-root";

export const STANDARD_TESTS = ["adf", "pp", "kpss"] as const;
export type StandardTest = (typeof STANDARD_TESTS)[number];

export interface UnitRootSettings {
  readonly deterministic: Deterministic;
  /** The lagged changes of a Dickey-Fuller regression, and the span of a long-run variance. */
  readonly lags?: number;
  readonly criterion?: Criterion;
  readonly maxLags?: number;
  readonly level: number;
}

export interface UnitRootTest {
  readonly statistic: number;
  readonly pValue: number;
  /** Set where a table ends, and the true p-value lies beyond `pValue`. */
  readonly beyond?: "<" | ">";
  /** At 1%, 5% and 10%. */
  readonly criticalValues: readonly number[];
  readonly lags: number;
  readonly observations: number;
  /** Whether the test, at the level asked for, speaks for a stationary series. */
  readonly stationary: boolean;
  /** Phillips and Perron's coefficient form. */
  readonly zAlpha?: number;
}

export function differenced({ name, values }: Series): Series {
  return { name, values: tabulate(values.length - 1, (row) => values[row + 1] - values[row]) };
}

function longRunVarianceOf(name: string, errors: Float64Array, lags: number): number {
  if (lags >= errors.length) throw new InputError(`${name} has too few rows for ${lags} lags. Use fewer lags.`);
  return longRunVariance(errors, lags);
}

function augmentedDickeyFuller(series: Series, settings: UnitRootSettings): UnitRootTest {
  const test = dickeyFuller(series, settings);
  const criticalValues = dickeyFullerCriticalValues(test.observations, settings.deterministic);
  return { ...test, criticalValues, stationary: test.pValue <= settings.level };
}

/** Phillips and Perron (1988), with the correction of Hamilton (1994), equations 17.6.8 and 17.6.12. */
function phillipsPerron(input: Series, settings: UnitRootSettings): UnitRootTest {
  const { deterministic } = settings;
  const [{ name, values }] = rescaled([input], deterministic);
  const observations = values.length - 1;
  const pair = [{ name, values: values.subarray(0, observations) }, differenced({ name, values })];
  const factored = factorTerms(pair, [...deterministicTerms(deterministic), ...lagTerms([0, 1], 0, 0)], 0);
  const { triangle } = factored;
  const last = triangle.rows - 1;
  const spread = at(triangle, last - 1, last - 1);
  const errorLength = at(triangle, last, last);
  const slope = at(triangle, last, last - 1) / spread;
  const ratio = (slope * spread * Math.sqrt(observations - last)) / errorLength;

  const lags = settings.lags ?? neweyWestLags(observations);
  const variance = errorLength ** 2 / observations;
  const longRun = longRunVarianceOf(name, residualsOf(factored, last, last), lags);
  const weight = observations / spread;
  const statistic = Math.sqrt(variance / longRun) * ratio - ((longRun - variance) * weight) / (2 * Math.sqrt(longRun));
  const pValue = dickeyFullerPValue(statistic, deterministic);
  return {
    statistic,
    pValue,
    criticalValues: dickeyFullerCriticalValues(observations, deterministic),
    lags,
    observations,
    stationary: pValue <= settings.level,
    zAlpha: observations * slope - (weight ** 2 * (longRun - variance)) / 2,
  };
}

/** Kwiatkowski, Phillips, Schmidt and Shin (1992), Table 1. */
const KPSS_LEVELS = [0.1, 0.05, 0.025, 0.01];
const KPSS_POINTS = { constant: [0.347, 0.463, 0.574, 0.739], trend: [0.119, 0.146, 0.176, 0.216] };

function kpssPValue(statistic: number, points: readonly number[]): Pick<UnitRootTest, "pValue" | "beyond"> {
  const above = points.findIndex((point) => point > statistic);
  if (above === 0) return { pValue: KPSS_LEVELS[0], beyond: ">" };
  if (above < 0) return { pValue: KPSS_LEVELS[3], beyond: "<" };
  const share = (statistic - points[above - 1]) / (points[above] - points[above - 1]);
  return { pValue: KPSS_LEVELS[above - 1] + share * (KPSS_LEVELS[above] - KPSS_LEVELS[above - 1]) };
}

/** Its null hypothesis is the opposite of the others': that the series is stationary. It always has a constant. */
function kpss(input: Series, settings: UnitRootSettings): UnitRootTest {
  const deterministic = settings.deterministic === "trend" ? "trend" : "constant";
  const fixed = deterministicTerms(deterministic);
  const factored = factorTerms(rescaled([input], deterministic), [...fixed, { series: 0, lag: 0 }], 0);
  const errors = residualsOf(factored, fixed.length, fixed.length);
  const observations = errors.length;
  const lags = settings.lags ?? neweyWestLags(observations);
  let total = 0;
  const partialSums = errors.map((error) => (total += error));
  const statistic = dot(partialSums, partialSums) / (observations ** 2 * longRunVarianceOf(input.name, errors, lags));
  const points = KPSS_POINTS[deterministic];
  const { pValue, beyond } = kpssPValue(statistic, points);
  return {
    statistic,
    pValue,
    beyond,
    criticalValues: [points[3], points[1], points[0]],
    lags,
    observations,
    stationary: beyond ? beyond === ">" : pValue > settings.level,
  };
}

export const standardTests = { adf: augmentedDickeyFuller, pp: phillipsPerron, kpss };
