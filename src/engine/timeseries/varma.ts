/** The state-space form and the moments of W_t = Σ A_j W_{t-j} + u_t + Σ M_j u_{t-j}. */
import { indices } from "../numeric/arrays";
import { addProduct, at, type Dense, dense, identity, plus, sandwich, select, times, zeros } from "../numeric/dense";
import { EXACT_TOLERANCE, solveRiccati } from "./riccati";
import { blockOf, forecastErrors } from "./var-forecasts";

export interface VarmaModel {
  /** [A_1 ... A_p] and [M_1 ... M_q]. Either may have no columns. */
  readonly ar: Dense;
  readonly ma: Dense;
  readonly covariance: Dense;
}

/** The innovations form s_{t+1} = F s_t + J u_t, W_t = O s_t + u_t, in which O takes the state's first entries. */
export interface StateSpace {
  readonly transition: Dense;
  readonly input: Dense;
  readonly covariance: Dense;
}

export function stateSpaceOf({ ar, ma, covariance }: VarmaModel): StateSpace {
  const count = covariance.rows;
  const size = Math.max(ar.columns, ma.columns, count);
  const stacked = (blocks: Dense, row: number, column: number) =>
    row < blocks.columns ? at(blocks, row % count, row - (row % count) + column) : 0;
  return {
    transition: dense(size, size, (row, column) =>
      column < count ? stacked(ar, row, column) : +(column === row + count),
    ),
    input: dense(size, count, (row, column) => stacked(ar, row, column) + stacked(ma, row, column)),
    covariance,
  };
}

/** The stack of O F^(h-1), for h = 1 to `horizons`. */
export function stateLoadings({ transition, covariance }: StateSpace, horizons: number): Dense {
  const count = covariance.rows;
  const stack = zeros(horizons * count, transition.rows);
  for (let row = 0; row < count; row++) stack.values[row * stack.columns + row] = 1;
  for (let step = 1; step < horizons; step++) {
    addProduct(blockOf(stack, count, step), blockOf(stack, count, step - 1), transition);
  }
  return stack;
}

/** The stack of V_h of all the series, with Ψ_0 = I and Ψ_i = O F^(i-1) J. */
export function varmaErrors(model: StateSpace, horizons: number): Dense {
  const count = model.covariance.rows;
  const responses = zeros((horizons + 1) * count, count);
  responses.values.set(identity(count).values);
  responses.values.set(times(stateLoadings(model, horizons), model.input).values, count * count);
  return forecastErrors(responses, model.covariance, count, horizons);
}

/** Γ_k = E W_t W_{t-k}', for k = 0 to `lags`. */
export function autocovariances(model: StateSpace, lags: number): Dense[] {
  const { transition, input, covariance } = model;
  const [series, states] = [covariance.rows, transition.rows].map((count) => indices(count));
  const unseen = { transition, information: zeros(states.length, states.length), shocks: sandwich(input, covariance) };
  const { covariance: state } = solveRiccati(unseen, EXACT_TOLERANCE);
  const nextWithSeries = plus(times(transition, select(state, states, series)), times(input, covariance));
  const later = times(stateLoadings(model, lags), nextWithSeries);
  return [
    plus(select(state, series, series), covariance),
    ...indices(lags).map((step) => blockOf(later, series.length, step)),
  ];
}
