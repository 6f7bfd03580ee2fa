import { InputError, unlessRefused } from "../errors";
import { indexOfLargest, indices, tabulate } from "../numeric/arrays";
import { at } from "../numeric/dense";
import { normalCdf } from "../numeric/distributions";
import { residualProducts } from "../numeric/least-squares";
import { type Criterion, criterionPenalty } from "./criteria";
import { type Deterministic, deterministicTerms, factorTerms, lagTerms, rescaled, type Term } from "./lag-design";
import { neweyWestLags } from "./long-run-variance";
import type { Series } from "./series";

/** MacKinnon (1994): the p-value is the normal cdf of a polynomial in the statistic, in two pieces. */
const P_VALUE_SURFACES = {
  none: {
    range: [-19.04, -1.04, Infinity],
    left: [0.6344, 1.2378, 0.032496],
    right: [0.4797, 0.93557, -0.06999, 0.033066],
  },
  constant: {
    range: [-18.83, -1.61, 2.74],
    left: [2.1659, 1.4412, 0.038269],
    right: [1.7339, 0.93202, -0.12745, -0.010368],
  },
  trend: {
    range: [-16.18, -2.89, 0.7],
    left: [3.2512, 1.6047, 0.049588],
    right: [2.5261, 0.61654, -0.37956, -0.060285],
  },
};

export function dickeyFullerPValue(statistic: number, deterministic: Deterministic): number {
  const { range, left, right } = P_VALUE_SURFACES[deterministic];
  const [lowest, joint, highest] = range;
  if (statistic < lowest) return 0;
  if (statistic > highest) return 1;
  return normalCdf((statistic <= joint ? left : right).reduceRight((total, next) => total * statistic + next));
}

/** MacKinnon (2010): polynomials in 1 / rows, for the levels 1%, 5% and 10%. */
const CRITICAL_SURFACES = {
  none: [
    [-2.56574, -2.2358, -3.627, 0],
    [-1.941, -0.2686, -3.365, 31.223],
    [-1.61682, 0.2656, -2.714, 25.364],
  ],
  constant: [
    [-3.43035, -6.5393, -16.786, -79.433],
    [-2.86154, -2.8903, -4.234, -40.04],
    [-2.56677, -1.5384, -2.809, 0],
  ],
  trend: [
    [-3.95877, -9.0531, -28.428, -134.155],
    [-3.41049, -4.3904, -9.036, -45.374],
    [-3.12705, -2.5856, -3.925, -22.38],
  ],
};

/** At 1%, 5% and 10%. */
export function dickeyFullerCriticalValues(observations: number, deterministic: Deterministic): number[] {
  return CRITICAL_SURFACES[deterministic].map((terms) =>
    terms.reduceRight((total, next) => total / observations + next),
  );
}

export interface DickeyFullerResult {
  readonly statistic: number;
  /** Small values speak against a unit root. */
  readonly pValue: number;
  readonly lags: number;
  readonly observations: number;
}

interface DickeyFullerSettings {
  readonly deterministic: Deterministic;
  /** Chosen by `criterion` (AIC unless given) up to `maxLags` when absent. */
  readonly lags?: number;
  readonly criterion?: Criterion;
  readonly maxLags?: number;
}

/** Schwert's (1989) cap on the lag search. */
export function schwertLags(rows: number): number {
  return Math.ceil(12 * (rows / 100) ** 0.25);
}

/** The augmented Dickey-Fuller test. */
export function dickeyFuller(input: Series, settings: DickeyFullerSettings): DickeyFullerResult {
  const [{ name, values }] = rescaled([input], settings.deterministic);
  const rows = values.length - 1;
  const fixed = deterministicTerms(settings.deterministic);
  const series = [
    { name, values: tabulate(rows, (row) => values[row + 1] - values[row]) },
    { name, values: values.subarray(0, rows) },
  ];
  const [change, level]: Term[] = lagTerms([0, 1], 0, 0);
  const mostLags = Math.floor((rows - fixed.length - 2) / 2);
  if ((settings.lags ?? 0) > mostLags) {
    const remedy = mostLags >= 0 ? ` or use lags=${mostLags}` : "";
    throw new InputError(`${name} has too few rows for a unit-root test. Add rows${remedy}.`);
  }

  const chosenLags = () => {
    const maxLags = Math.min(settings.maxLags ?? schwertLags(values.length), mostLags);
    const penalty = criterionPenalty(settings.criterion ?? "aic", rows - maxLags);
    const { triangle } = factorTerms(series, [...fixed, level, ...lagTerms([0], 1, maxLags), change], maxLags);
    const scores = indices(maxLags + 1).map((lags) => {
      const squares = residualProducts(triangle, [triangle.rows - 1], fixed.length + 1 + lags).values[0];
      return -(rows - maxLags) * Math.log(squares) - penalty * lags;
    });
    return indexOfLargest(scores);
  };
  const lags = settings.lags ?? chosenLags();
  // With the level as the last regressor, its t-ratio can be read off the triangle.
  const { triangle } = factorTerms(series, [...fixed, ...lagTerms([0], 1, lags), level, change], lags);
  const last = triangle.rows - 1;
  const observations = rows - lags;
  const statistic = (at(triangle, last, last - 1) / at(triangle, last, last)) * Math.sqrt(observations - last);
  return { statistic, pValue: dickeyFullerPValue(statistic, settings.deterministic), lags, observations };
}

export const FEWEST_ROWS_TO_JUDGE = 20;

/** A quick screen for warnings: the series in which the test cannot rule out a unit root at 5%. */
export function integratedSeries(series: readonly Series[], deterministic: Deterministic): Series[] {
  return series.filter((candidate) => {
    const rows = candidate.values.length;
    if (rows < FEWEST_ROWS_TO_JUDGE) return false;
    const maxLags = neweyWestLags(rows);
    const test = unlessRefused(() => dickeyFuller(candidate, { deterministic, maxLags }));
    return test !== undefined && test.pValue > 0.05;
  });
}
