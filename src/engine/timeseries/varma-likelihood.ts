/** The conditional likelihood of w_t = c + Σ A_j w_{t-j} + e_t + Σ M_j e_{t-j}, with the errors before row p + 1 zero. */
import { dot, indices } from "../numeric/arrays";
import { cholesky, logDeterminantFromFactor, solveLower } from "../numeric/cholesky";
import { type Dense, dense, identity, select, times, timesTransposed, zeros } from "../numeric/dense";
import type { Series } from "./series";

export interface VarmaOrder {
  readonly lags: number;
  readonly maLags: number;
}

export interface VarmaPoint {
  /** A row per equation: [c, A_1 ... A_p, M_1 ... M_q]. */
  readonly coefficients: Dense;
  /** Newest row first, so that a row's lags lie side by side in the order of the coefficients; then q rows of zeros. */
  readonly errors: Float64Array;
  readonly covariance: Dense;
  /** Rows times ln det of the covariance. Infinite if that is singular. */
  readonly deviance: number;
}

export class VarmaLikelihood {
  readonly count: number;
  readonly observations: number;
  readonly width: number;
  /** The first column of the coefficients that belongs to M. */
  readonly maStart: number;
  /** Newest row first. */
  private readonly data: Float64Array;
  private readonly buffers: Float64Array[] = [];

  constructor(
    series: readonly Series[],
    private readonly order: VarmaOrder,
  ) {
    const count = (this.count = series.length);
    const rows = series[0].values.length;
    this.observations = rows - order.lags;
    this.maStart = 1 + count * order.lags;
    this.width = this.maStart + count * order.maLags;
    this.data = new Float64Array(rows * count);
    series.forEach(({ values }, position) => {
      for (let row = 0; row < rows; row++) this.data[(rows - 1 - row) * count + position] = values[row];
    });
  }

  at(coefficients: Dense): VarmaPoint {
    const { count, observations, width, maStart, data } = this;
    const { values } = coefficients;
    const errors = new Float64Array((observations + this.order.maLags) * count);
    const covariance = zeros(count, count);
    for (let here = (observations - 1) * count; here >= 0; here -= count) {
      const past = here + count;
      for (let i = 0; i < count; i++) {
        let error = data[here + i] - values[i * width];
        for (let k = 1; k < maStart; k++) error -= values[i * width + k] * data[past + k - 1];
        for (let k = maStart; k < width; k++) error -= values[i * width + k] * errors[past + k - maStart];
        errors[here + i] = error;
        for (let j = 0; j <= i; j++) covariance.values[i * count + j] += error * errors[here + j];
      }
    }
    for (let i = 0; i < count; i++) {
      for (let j = 0; j <= i; j++) covariance.values[j * count + i] = covariance.values[i * count + j] /= observations;
    }
    const lower = cholesky(covariance, 1e-13);
    const deviance = lower ? observations * logDeterminantFromFactor(lower) : Infinity;
    return { coefficients, errors, covariance, deviance };
  }

  /** One column per series, oldest first. */
  residuals({ errors }: VarmaPoint): Float64Array[] {
    const { count, observations } = this;
    return indices(count).map((position) =>
      new Float64Array(observations).map((_, row) => errors[(observations - 1 - row) * count + position]),
    );
  }

  /**
   * The Gauss-Newton matrix (lower triangle) and the slope for the coefficients `free`, weighted by the inverse
   * covariance. The derivatives of the errors are the regressors passed through the same filter M(L)^-1.
   */
  normalEquations(point: VarmaPoint, free: readonly number[]): { information: Dense; slope: Float64Array } {
    const { count, observations, width, maStart, data } = this;
    const size = free.length;
    // Whitening the system turns the weighted sums into plain ones: M becomes W M W^-1, with W S W' = I.
    const lower = cholesky(point.covariance) ?? identity(count);
    const whitener = solveLower(lower, identity(count));
    const filter = indices(this.order.maLags).map((lag) => {
      const block = select(point.coefficients, indices(count), indices(count, maStart + lag * count));
      return times(times(whitener, block), lower).values;
    });
    const feedback = dense(
      count,
      width - maStart,
      (row, k) => filter[Math.floor(k / count)][row * count + (k % count)],
    );
    const errors = timesTransposed({ rows: observations, columns: count, values: point.errors }, whitener).values;

    const information = zeros(size, size);
    const slope = new Float64Array(size);
    const derivatives = free.map((index, position) => {
      const [equation, column] = [Math.floor(index / width), index % width];
      const derivative = this.derivativeBuffer(position);
      const regressor =
        column < maStart ? data.subarray(count + column - 1) : point.errors.subarray(count + column - maStart);
      filterRegressor(
        derivative,
        column === 0 ? undefined : regressor,
        select(whitener, indices(count), [equation]).values,
        feedback,
      );
      return derivative;
    });
    derivatives.forEach((derivative, row) => {
      slope[row] = dot(errors, derivative);
      for (let column = 0; column <= row; column++)
        information.values[row * size + column] = dot(derivative, derivatives[column]);
    });
    return { information, slope };
  }

  /** Laid out as the errors are, and reused from step to step. */
  private derivativeBuffer(position: number): Float64Array {
    return (this.buffers[position] ??= new Float64Array((this.observations + this.order.maLags) * this.count));
  }
}

/** d_t = direction * x_t - Σ M_j d_{t-j}, newest row first. Without a regressor, x is the constant. */
function filterRegressor(
  target: Float64Array,
  regressor: Float64Array | undefined,
  direction: Float64Array,
  feedback: Dense,
) {
  const { rows: count, columns: width, values } = feedback;
  for (let here = target.length - width - count; here >= 0; here -= count) {
    const input = regressor ? regressor[here] : 1;
    for (let i = 0; i < count; i++) {
      let total = direction[i] * input;
      for (let k = 0; k < width; k++) total -= values[i * width + k] * target[here + count + k];
      target[here + i] = total;
    }
  }
}
