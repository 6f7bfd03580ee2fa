/** Pi weights: how a model's forecast of a series draws on that series' own past, x_t = Σ π_j x_{t-j} + e_t. */
import { dot, indices, tabulate } from "../../numeric/arrays";
import { at, columnVector, dense, rowOf, sandwich, times } from "../../numeric/dense";
import { characteristicPolynomial } from "../../timeseries/characteristic";
import { solveRiccati } from "../../timeseries/riccati";
import { stateSpaceOf, type VarmaModel } from "../../timeseries/varma";

/** x_t = Σ ar_j x_{t-j} + e_t + Σ ma_j e_{t-j} */
export interface Arma {
  readonly ar: ArrayLike<number>;
  readonly ma: ArrayLike<number>;
}

const FILTER_TOLERANCE = 1e-12;

export function piWeights({ ar, ma }: Arma, terms: number): Float64Array {
  const weights = new Float64Array(terms);
  for (let index = 0; index < terms; index++) {
    let weight = (ar[index] ?? 0) + (ma[index] ?? 0);
    for (let lag = 1; lag <= Math.min(index, ma.length); lag++) weight -= ma[lag - 1] * weights[index - lag];
    weights[index] = weight;
  }
  return weights;
}

/** Piccolo's (1990) distance. Weights that one list lacks count as zeros. */
export function weightDistance(first: Float64Array, second: Float64Array): number {
  let squares = 0;
  for (let index = 0; index < Math.max(first.length, second.length); index++) {
    squares += ((index < first.length ? first[index] : 0) - (index < second.length ? second[index] : 0)) ** 2;
  }
  return Math.sqrt(squares);
}

/** The first series' coefficients on itself within a system. Di Iorio and Triacca (2014), equation (6). */
export function ownBlock({ ar, ma }: VarmaModel): Arma {
  const [own, errors] = [ar, ma].map((matrix) => rowOf(matrix, 0).filter((_, column) => column % matrix.rows === 0));
  return { ar: own, ma: errors };
}

/**
 * The steady Kalman filter that sees the first series only, which needs no stationarity. Factoring the autocovariances
 * of equation (8) gives the same model, but loses every digit once four or more of the other series have roots near 1.
 */
function ownFilter(model: VarmaModel) {
  const { transition, input, covariance } = stateSpaceOf(model);
  const [size, count] = [transition.rows, covariance.rows];
  const ownVariance = at(covariance, 0, 0);
  const revealed = times(input, columnVector(rowOf(covariance, 0))).values;
  const unrevealed = dense(
    count,
    count,
    (i, j) => at(covariance, i, j) - (at(covariance, i, 0) * at(covariance, 0, j)) / ownVariance,
  );
  const terms = {
    transition: dense(
      size,
      size,
      (row, column) => at(transition, row, column) - (column === 0 ? revealed[row] / ownVariance : 0),
    ),
    information: dense(size, size, (row, column) => (row + column === 0 ? 1 / ownVariance : 0)),
    shocks: sandwich(input, unrevealed),
  };
  const { covariance: unknown, converged } = solveRiccati(terms, FILTER_TOLERANCE);
  const variance = converged ? at(unknown, 0, 0) + ownVariance : NaN;
  const gain = tabulate(size, (row) => (dot(rowOf(transition, row), rowOf(unknown, 0)) + revealed[row]) / variance);
  // With `feedback` 1 the input is a past value of the series; with 0 it is a past forecast error.
  const responses = (length: number, feedback: number) => {
    let [state, next] = [gain.slice(), gain.slice()];
    return tabulate(length, () => {
      const response = state[0];
      for (let row = 0; row < size; row++) {
        let total = (row + count < size ? state[row + count] : 0) - feedback * gain[row] * response;
        for (let k = 0; k < count; k++) total += transition.values[row * size + k] * state[k];
        next[row] = total;
      }
      [state, next] = [next, state];
      return response;
    });
  };
  return { variance, responses };
}

/** The pi weights that a system implies for its first series. NaN if the filter does not settle. */
export function impliedWeights(model: VarmaModel, terms: number): Float64Array {
  return ownFilter(model).responses(terms, 1);
}

/** The ARMA model det A(L) x_t = δ(L) u_t behind those weights, equations (7) and (8). Common factors are left in. */
export function impliedArma(model: VarmaModel): Arma & { readonly variance: number } {
  const { ar, ma } = model;
  const determinant = characteristicPolynomial(ar);
  const order = ar.columns + (ma.columns - ar.columns) / ar.rows;
  const { variance, responses } = ownFilter(model);
  const psi = [1, ...responses(order, 0)];
  return {
    ar: determinant.subarray(1).map((coefficient) => -coefficient),
    ma: indices(order, 1).map((power) =>
      determinant.reduce((total, term, k) => total + term * (psi[power - k] ?? 0), 0),
    ),
    variance,
  };
}
