/** Exact measures of W_t = Σ A_j W_{t-j} + u_t + Σ M_j u_{t-j}. Taamouti (2007), Theorems 3 to 5. */
import { indices } from "../../numeric/arrays";
import {
  addProduct,
  at,
  type Dense,
  dense,
  identity,
  inverse,
  plus,
  sandwich,
  select,
  times,
  transpose,
  zeros,
} from "../../numeric/dense";
import { blockOf, forecastErrors, fromEachBlock } from "./forecasts";
import { type Direction, EXACT_TOLERANCE, forecastGains, withoutCauses } from "./measures";
import { solveRiccati } from "./riccati";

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
function stateLoadings({ transition, covariance }: StateSpace, horizons: number): Dense {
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

export function varmaMeasures(model: StateSpace, direction: Direction, horizons: number) {
  const { transition, input, covariance } = model;
  const count = covariance.rows;
  const states = indices(transition.rows);
  const seen = withoutCauses(count, direction);
  const observation = select(identity(states.length), seen, states);
  const precision = inverse(select(covariance, seen, seen));
  const cross = select(covariance, indices(count), seen);
  // The part of the shocks that the seen series' errors reveal is moved into the transition.
  const terms = {
    transition: plus(transition, times(times(input, times(cross, precision)), observation), -1),
    information: sandwich(transpose(observation), precision),
    shocks: sandwich(input, plus(covariance, sandwich(cross, precision), -1)),
  };
  const { covariance: hidden, converged } = solveRiccati(terms, EXACT_TOLERANCE);
  const loadings = fromEachBlock(stateLoadings(model, horizons), count, direction.effects, states);
  const errors = fromEachBlock(varmaErrors(model, horizons), count, direction.effects, direction.effects);
  return { measures: forecastGains(loadings, hidden, errors), converged };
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
