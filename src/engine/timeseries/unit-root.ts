import { InputError, unlessRefused } from "../errors";
import { indexOfLargest, indices, tabulate } from "../numeric/arrays";
import { at } from "../numeric/dense";
import { normalCdf } from "../numeric/distributions";
import { residualProducts } from "../numeric/least-squares";
import { type Deterministic, deterministicTerms, factorTerms, lagTerms, rescaled, type Term } from "./lag-design";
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

export interface DickeyFullerResult {
  readonly statistic: number;
  /** Small values speak against a unit root. */
  readonly pValue: number;
  readonly lags: number;
  readonly observations: number;
}

interface DickeyFullerSettings {
  readonly deterministic: Deterministic;
  /** Chosen by AIC up to `maxLags` when absent. */
  readonly lags?: number;
  readonly maxLags?: number;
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
  if ((settings.lags ?? 0) > mostLags) throw new InputError(`${name} has too few rows for a unit-root test.`);

  const lagsByAic = () => {
    const maxLags = Math.min(settings.maxLags ?? Math.ceil(12 * (values.length / 100) ** 0.25), mostLags);
    const { triangle } = factorTerms(series, [...fixed, level, ...lagTerms([0], 1, maxLags), change], maxLags);
    const scores = indices(maxLags + 1).map((lags) => {
      const squares = residualProducts(triangle, [triangle.rows - 1], fixed.length + 1 + lags).values[0];
      return -(rows - maxLags) * Math.log(squares) - 2 * lags;
    });
    return indexOfLargest(scores);
  };
  const lags = settings.lags ?? lagsByAic();
  // With the level as the last regressor, its t-ratio can be read off the triangle.
  const { triangle } = factorTerms(series, [...fixed, ...lagTerms([0], 1, lags), level, change], lags);
  const last = triangle.rows - 1;
  const observations = rows - lags;
  const statistic = (at(triangle, last, last - 1) / at(triangle, last, last)) * Math.sqrt(observations - last);
  return { statistic, pValue: dickeyFullerPValue(statistic, settings.deterministic), lags, observations };
}

const FEWEST_ROWS_TO_JUDGE = 20;

/** A quick screen for warnings: the series in which the test cannot rule out a unit root at 5%. */
export function integratedSeries(series: readonly Series[], deterministic: Deterministic): Series[] {
  return series.filter((candidate) => {
    const rows = candidate.values.length;
    if (rows < FEWEST_ROWS_TO_JUDGE) return false;
    const maxLags = Math.floor(4 * (rows / 100) ** 0.25);
    const test = unlessRefused(() => dickeyFuller(candidate, { deterministic, maxLags }));
    return test !== undefined && test.pValue > 0.05;
  });
}
