/**
 * Delta-method standard errors of the implied measure: Taamouti (2007), Proposition 7.
 *
 * The variance g' Cov g is the sum of squared derivatives along any set of directions whose outer products add up to
 * Cov. Those directions come from the Cholesky factors of Z'Z and of the error covariance, and have a natural length.
 */
import { indices, pairsOf } from "../../numeric/arrays";
import { solveLowerTransposed } from "../../numeric/cholesky";
import { at, type Dense, dense, plus, select, zeros } from "../../numeric/dense";
import { sum } from "../../numeric/summary";
import type { VarFit, VarModel } from "../../timeseries/var";
import { defineTask, type Runner } from "../../work/task";
import { type Direction, impliedMeasures } from "./measures";

/** In standard errors. */
const STEP = 1e-3;

export function deltaDirections({ slopes }: VarModel): number {
  return slopes.values.length + (slopes.rows * (slopes.rows + 1)) / 2;
}

function displacement(fit: VarFit, item: number): VarModel {
  const { rows: count, columns: width } = fit.slopes;
  const observations = fit.sampleRows - fit.lags;
  const responses = indices(count, width + 1);
  const residualFactor = select(fit.triangle, responses, responses);
  const shock = (series: number, which: number) => at(residualFactor, series, which) / Math.sqrt(observations);

  if (item < count * width) {
    // Row 0 of the triangle is the constant, on which the measures do not depend.
    const unit = dense(width + 1, 1, (row) => (row === 1 + (item % width) ? 1 : 0));
    const along = solveLowerTransposed(fit.triangle, unit).values;
    const slopes = dense(count, width, (row, column) => shock(row, Math.floor(item / width)) * along[1 + column]);
    return { slopes, covariance: zeros(count, count) };
  }
  const entries = [...indices(count).map((index) => [index, index]), ...pairsOf(count)];
  const [first, second] = entries[item - count * width];
  const size = Math.sqrt((first === second ? 0.5 : 1) / observations);
  const covariance: Dense = dense(
    count,
    count,
    (row, column) => size * (shock(row, first) * shock(column, second) + shock(row, second) * shock(column, first)),
  );
  return { slopes: zeros(count, width), covariance };
}

interface DeltaInput {
  readonly fit: VarFit;
  readonly direction: Direction;
  readonly horizons: number;
}

const derivativeTask = defineTask("measure.delta", ({ fit, direction, horizons }: DeltaInput, first, end) =>
  indices(end - first, first).map((item) => {
    const { slopes, covariance } = displacement(fit, item);
    const [above, below] = [STEP, -STEP].map((step) => {
      const moved = { slopes: plus(fit.slopes, slopes, step), covariance: plus(fit.covariance, covariance, step) };
      return impliedMeasures(moved, [direction], horizons)[0].measures;
    });
    return above.map((measure, step) => (measure - below[step]) / (2 * STEP));
  }),
);

export async function deltaStandardErrors(input: DeltaInput, runner: Runner, seconds: number): Promise<number[]> {
  const derivatives = await runner.run({ task: derivativeTask, input, count: deltaDirections(input.fit), seconds });
  return indices(input.horizons).map((step) => Math.sqrt(sum(derivatives.map((along) => along[step] ** 2))));
}
