/** Forecasts of a VAR at horizons 1 to H. A "stack" holds one block of rows per horizon. */
import { indices } from "../numeric/arrays";
import { logDeterminant } from "../numeric/cholesky";
import { type Dense, zeros } from "../numeric/dense";
import type { VarModel } from "./var";

export interface Forecasts {
  /** The stack of Π_{h,1..p}: the coefficients of the series forecast on the last p values of all the series. */
  readonly coefficients: Dense;
  /** The stack of V_h. */
  readonly errors: Dense;
}

export function blockOf({ columns, values }: Dense, rows: number, step: number): Dense {
  return { rows, columns, values: values.subarray(step * rows * columns, (step + 1) * rows * columns) };
}

/** The same rows and columns of every block of a stack whose blocks have `height` rows. */
export function fromEachBlock(stack: Dense, height: number, rows: readonly number[], columns: readonly number[]) {
  const result = zeros((stack.rows / height) * rows.length, columns.length);
  const [source, target] = [stack.values, result.values];
  for (let top = 0, index = 0; top < stack.rows; top += height) {
    for (let row = 0; row < rows.length; row++) {
      const start = (top + rows[row]) * stack.columns;
      for (let column = 0; column < columns.length; column++) target[index++] = source[start + columns[column]];
    }
  }
  return result;
}

/** ln det V_h of the series `members`, per horizon. */
export function logVariances(errors: Dense, members: readonly number[]): number[] {
  const stack = fromEachBlock(errors, errors.columns, members, members);
  return indices(stack.rows / members.length).map((step) => logDeterminant(blockOf(stack, members.length, step)));
}

/** V_h = V_{h-1} + Ψ Σ Ψ', from a stack whose leading columns are Ψ_0, Ψ_1, ... */
export function forecastErrors(responses: Dense, covariance: Dense, size: number, horizons: number): Dense {
  const { columns: stride, values: response } = responses;
  const count = covariance.rows;
  const errors = zeros(horizons * size, size);
  const { values } = errors;
  const weighted = new Float64Array(count);
  for (let row = 0; row < errors.rows; row++) {
    for (let series = 0; series < count; series++) {
      let total = 0;
      for (let k = 0; k < count; k++) total += response[row * stride + k] * covariance.values[series * count + k];
      weighted[series] = total;
    }
    const top = row - (row % size);
    for (let column = 0; column < size; column++) {
      let total = top > 0 ? values[(row - size) * size + column] : 0;
      for (let k = 0; k < count; k++) total += weighted[k] * response[(top + column) * stride + k];
      values[row * size + column] = total;
    }
  }
  return errors;
}

export function forecasts({ slopes, covariance }: VarModel, targets: readonly number[], horizons: number): Forecasts {
  const { rows: count, columns: width, values: slope } = slopes;
  const size = targets.length;
  // A first block for horizon 0, at which each series is its own forecast.
  const stack = zeros((horizons + 1) * size, width);
  const { values } = stack;
  targets.forEach((target, row) => (values[row * width + target] = 1));
  for (let row = size; row < stack.rows; row++) {
    // Π_{h+1,j} = Π_{h,j+1} + Π_{h,1} A_j
    const here = row * width;
    const before = here - size * width;
    for (let column = 0; column < width; column++) {
      let total = column + count < width ? values[before + column + count] : 0;
      for (let k = 0; k < count; k++) total += values[before + k] * slope[k * width + column];
      values[here + column] = total;
    }
  }
  return {
    coefficients: { rows: horizons * size, columns: width, values: values.subarray(size * width) },
    errors: forecastErrors(stack, covariance, size, horizons),
  };
}
