/** The regime-switching model of Taamouti (2007, eq. 3.8): a hidden Markov chain picks each row's normal distribution. */
import { dot, indices, tabulate } from "../../numeric/arrays";
import { at, type Dense, dense, inverse, rowOf } from "../../numeric/dense";

export interface Regime {
  readonly mean: Float64Array;
  readonly covariance: Dense;
}

export interface RegimeModel {
  /** Row i holds the chances of each next regime, given regime i now. The thesis uses the transpose. */
  readonly transition: Dense;
  readonly regimes: readonly Regime[];
}

export function parameterCount(regimes: number, assets: number): number {
  return regimes * (regimes - 1 + assets + (assets * (assets + 1)) / 2);
}

/** The chances of each regime one row later. */
export function stepped(chances: Float64Array, transition: Dense): Float64Array {
  const next = new Float64Array(chances.length);
  for (let from = 0; from < chances.length; from++) {
    for (let to = 0; to < chances.length; to++) next[to] += chances[from] * at(transition, from, to);
  }
  return next;
}

export function certainty(regimes: number, regime: number): Float64Array {
  return tabulate(regimes, (other) => +(other === regime));
}

/** The solution of π Q = π. Not finite unless there is just one. */
export function longRunShares(transition: Dense): Float64Array {
  const size = transition.rows;
  // The last balance equation follows from the others, so it gives way to "the shares add up to 1".
  const balance = dense(size, size, (from, to) => (to === size - 1 ? 1 : +(from === to) - at(transition, from, to)));
  return rowOf(inverse(balance), size - 1).map((share) => Math.max(share, 0));
}

/** The same model with its regimes in the given order. */
export function reordered({ transition, regimes }: RegimeModel, order: readonly number[]): RegimeModel {
  return {
    transition: dense(order.length, order.length, (from, to) => at(transition, order[from], order[to])),
    regimes: order.map((regime) => regimes[regime]),
  };
}

export function quadraticForm(matrix: Dense, vector: Float64Array): number {
  return dot(
    vector,
    tabulate(vector.length, (row) => dot(rowOf(matrix, row), vector)),
  );
}

export interface Parameter {
  readonly kind: "transition" | "mean" | "covariance";
  readonly regime: number;
  /** The next regime, or an asset. */
  readonly first: number;
  readonly second: number;
}

/** The whole transition matrix row by row, then each regime's means, then each regime's lower triangle of covariances. */
export function parametersOf(regimes: number, assets: number): Parameter[] {
  const block = (kind: Parameter["kind"], size: number, width: (first: number) => number) =>
    indices(regimes).flatMap((regime) =>
      indices(size).flatMap((first) => indices(width(first)).map((second) => ({ kind, regime, first, second }))),
    );
  return [
    ...block("transition", regimes, () => 1),
    ...block("mean", assets, () => 1),
    ...block("covariance", assets, (first) => first + 1),
  ];
}

export function valueOf({ transition, regimes }: RegimeModel, { kind, regime, first, second }: Parameter): number {
  if (kind === "transition") return at(transition, regime, first);
  return kind === "mean" ? regimes[regime].mean[first] : at(regimes[regime].covariance, first, second);
}
