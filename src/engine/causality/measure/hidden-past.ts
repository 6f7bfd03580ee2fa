/** P: the covariance of the last p values of some series of a VAR, given the whole past of the others. */
import { indices } from "../../numeric/arrays";
import { cholesky } from "../../numeric/cholesky";
import {
  addProduct,
  at,
  type Dense,
  dense,
  inverse,
  plus,
  sandwich,
  select,
  times,
  transpose,
  zeros,
} from "../../numeric/dense";
import { type RiccatiTerms, solveRiccati, type SteadyState } from "../../timeseries/riccati";
import type { VarModel } from "../../timeseries/var";

/** The columns of a VAR's slopes that multiply the series `positions`, lag by lag. */
export function lagColumns({ rows: count, columns: width }: Dense, positions: readonly number[]): number[] {
  return indices((width / count) * positions.length).map(
    (index) => Math.floor(index / positions.length) * count + positions[index % positions.length],
  );
}

/** The part of the hidden series' errors that the seen series' errors reveal is moved into the transition. */
function riccatiTerms({ slopes, covariance }: VarModel, seen: number[], hidden: readonly number[]): RiccatiTerms {
  const hiddenLags = lagColumns(slopes, hidden);
  const seenSlopes = select(slopes, seen, hiddenLags);
  const precision = inverse(select(covariance, seen, seen));
  const cross = select(covariance, hidden, seen);
  const weighted = times(precision, seenSlopes);
  const ownSlopes = addProduct(select(slopes, hidden, hiddenLags), cross, weighted, -1);
  const ownErrors = plus(select(covariance, hidden, hidden), sandwich(cross, precision), -1);

  const square = (entry: (row: number, column: number) => number): Dense =>
    dense(hiddenLags.length, hiddenLags.length, entry);
  const block = hidden.length;
  return {
    transition: square((row, column) => (row < block ? at(ownSlopes, row, column) : +(row - block === column))),
    information: times(transpose(seenSlopes), weighted),
    shocks: square((row, column) => (row < block && column < block ? at(ownErrors, row, column) : 0)),
  };
}

/**
 * The Kalman filter in Chandrasekhar's square-root form (Morf, Sidhu and Kailath 1974). Started from P = 0, each period
 * adds L L' to P, and L has one column per hidden series, so a period costs time linear in the lags.
 */
class IncrementFilter {
  /** One row per series, the seen first: a column of [R^1/2; K R^-1/2] for a seen one, of [0; L] for a hidden one. */
  private readonly factors: Dense;
  /** Only the first block row is summed period by period. */
  private readonly covariance: Dense;
  private readonly forecast: Float64Array;

  constructor(
    private readonly slopes: Dense,
    errorFactor: Dense,
    private readonly seen: number,
  ) {
    const { rows: count, columns: size } = slopes;
    this.factors = dense(count, seen + size, (row, column) => (column < count ? at(errorFactor, column, row) : 0));
    this.covariance = zeros(size, size);
    this.forecast = new Float64Array(count);
  }

  /** Filters one more period and returns what it added to the trace of P. */
  advance(): number {
    let added = 0;
    for (let row = this.seen; row < this.factors.rows; row++) {
      added += this.propagate(row * this.factors.columns);
      for (let gain = 0; gain < this.seen; gain++) this.rotate(gain, row * this.factors.columns);
    }
    return added;
  }

  /** Adds a column of L to P, and turns [0; L] into [D L; F L]. */
  private propagate(start: number): number {
    const { seen, forecast } = this;
    const { rows: count, columns: size, values: slopes } = this.slopes;
    const { values: factors } = this.factors;
    const { values: covariance } = this.covariance;
    const state = start + seen;
    const block = count - seen;
    for (let row = 0; row < count; row++) {
      let total = 0;
      for (let k = 0; k < size; k++) total += slopes[row * size + k] * factors[state + k];
      forecast[row] = total;
    }
    for (let row = 0; row < block; row++) {
      const weight = factors[state + row];
      for (let k = 0; k < size; k++) covariance[row * size + k] += weight * factors[state + k];
    }
    let squares = 0;
    for (let k = size - 1; k >= 0; k--) {
      squares += factors[state + k] * factors[state + k];
      if (k >= block) factors[state + k] = factors[state + k - block];
    }
    for (let row = 0; row < count; row++) factors[start + row] = forecast[row];
    return squares;
  }

  /** A Givens rotation that moves what one seen series reveals out of the increment and into its gain. */
  private rotate(gain: number, start: number): void {
    const { columns, values: factors } = this.factors;
    const line = gain * columns;
    const pivot = factors[line + gain];
    const revealed = factors[start + gain];
    const scale = 1 / Math.sqrt(pivot * pivot + revealed * revealed);
    const cosine = pivot * scale;
    const sine = revealed * scale;
    for (let k = gain; k < columns; k++) {
      const held = factors[line + k];
      const moved = factors[start + k];
      factors[line + k] = cosine * held + sine * moved;
      factors[start + k] = cosine * moved - sine * held;
    }
  }

  /** In the steady state, one more lag on both sides takes K R^-1 K' off an entry, which gives the other block rows. */
  steadyState(): Dense {
    const { seen, factors } = this;
    const { rows: size, values } = this.covariance;
    const block = factors.rows - seen;
    for (let row = block; row < size; row++) {
      for (let column = row; column < size; column++) {
        let entry = values[(row - block) * size + column - block];
        for (let gain = 0; gain < seen; gain++)
          entry -= at(factors, gain, seen + row) * at(factors, gain, seen + column);
        values[row * size + column] = entry;
      }
    }
    for (let row = 1; row < size; row++) {
      for (let column = 0; column < row; column++) values[row * size + column] = values[column * size + row];
    }
    return this.covariance;
  }
}

/** Filters period by period while that is cheaper than doubling, which takes over when a root lies near 1. */
export function hiddenPastCovariance(model: VarModel, hidden: readonly number[], tolerance: number): SteadyState {
  const seen = indices(model.slopes.rows).filter((position) => !hidden.includes(position));
  const order = [...seen, ...hidden];
  const slopes = select(model.slopes, order, lagColumns(model.slopes, hidden));
  const errorFactor = cholesky(select(model.covariance, order, order));
  if (errorFactor) {
    const filter = new IncrementFilter(slopes, errorFactor, seen.length);
    const mostPeriods = 300 + (20 * slopes.columns ** 2) / (order.length * hidden.length);
    for (let period = 0, total = 0; period < mostPeriods; period++) {
      const added = filter.advance();
      total += added;
      if (added < tolerance * total) return { covariance: filter.steadyState(), converged: true };
    }
  }
  return solveRiccati(riccatiTerms(model, seen, hidden), tolerance);
}
