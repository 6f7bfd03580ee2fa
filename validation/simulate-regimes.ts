/** Returns from a regime-switching model, for simulations and tests. */
import { tabulate } from "../src/engine/numeric/arrays";
import { cholesky } from "../src/engine/numeric/cholesky";
import { columnVector, type Dense, dense, identity, rowOf, times } from "../src/engine/numeric/dense";
import type { RandomStream } from "../src/engine/numeric/random";
import { longRunShares, type RegimeModel } from "../src/engine/risk/regime/model";
import type { Series } from "../src/engine/timeseries/series";

type Rows = readonly (readonly number[])[];

const matrixOf = (rows: Rows): Dense => dense(rows.length, rows.length, (row, column) => rows[row][column]);

export function regimeModel(transition: Rows, means: Rows, covariances: readonly Rows[]): RegimeModel {
  return {
    transition: matrixOf(transition),
    regimes: means.map((mean, regime) => ({
      mean: Float64Array.from(mean),
      covariance: matrixOf(covariances[regime]),
    })),
  };
}

/** Table 6 of Taamouti (2007): the S&P 500 and the TSE 300, in percent a day. */
export const THESIS_MODEL = regimeModel(
  [
    [0.95535, 0.04465],
    [0.17844, 0.82156],
  ],
  [
    [0.08903, 0.07381],
    [-0.03271, -0.11184],
  ],
  [
    [
      [0.40985, 0.16146],
      [0.16146, 0.20396],
    ],
    [
      [2.0895, 1.2653],
      [1.2653, 1.4354],
    ],
  ],
);

export function simulateRegimes(random: RandomStream, rows: number, { transition, regimes }: RegimeModel): Series[] {
  const assets = regimes[0].mean.length;
  const series = Array.from({ length: assets }, (_, asset) => ({
    name: `asset ${asset + 1}`,
    values: new Float64Array(rows),
  }));
  const factors = regimes.map(({ covariance }) => cholesky(covariance) ?? identity(assets));
  let chances = longRunShares(transition);
  for (let row = 0; row < rows; row++) {
    let [regime, rest] = [0, random.uniform()];
    while (regime < regimes.length - 1 && (rest -= chances[regime]) > 0) regime++;
    const shocks = times(factors[regime], columnVector(tabulate(assets, () => random.normal()))).values;
    series.forEach(({ values }, asset) => (values[row] = regimes[regime].mean[asset] + shocks[asset]));
    chances = rowOf(transition, regime);
  }
  return series;
}
