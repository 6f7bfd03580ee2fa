/** What one pass through the data needs, and the pieces that the mean and variance recursions share. */
import { dot } from "../../numeric/arrays";
import { withScratch } from "../../numeric/scratch";
import type { GarchData, GarchSpec } from "./model";

/** The rows at which the start-up rule changes hands. */
export interface StartUp {
  /** Earlier shocks are zero, and are not data. */
  readonly firstShock: number;
  /** Earlier rows have no variance. */
  readonly firstVariance: number;
  /** Earlier variances come from the start-up rule. */
  readonly firstRecursive: number;
  /** Earlier rows do not count in the likelihood. */
  readonly firstCounted: number;
}

export function startUpOf({ kind, start, ar, ma, arch, garch, lead }: GarchSpec): StartUp {
  const depth = Math.max(arch, garch);
  if (kind !== "egarch" && start === "benchmark") {
    const firstShock = Math.max(lead, ar + ma > 0 ? Math.max(ar, ma, depth) : 0);
    return { firstShock, firstVariance: 0, firstRecursive: depth, firstCounted: 0 };
  }
  const first = Math.max(ar, lead);
  const firstRecursive = kind === "egarch" ? first : first + depth;
  const firstCounted = start === "conditional" ? firstRecursive : first;
  return { firstShock: first, firstVariance: first, firstRecursive, firstCounted };
}

/** A value per row in each array. Those named `by...` hold derivatives of the log-likelihood. */
export interface Workspace extends StartUp {
  readonly data: GarchData;
  readonly shocks: Float64Array;
  /** What drives the variance: squared shocks, durations, or EGARCH's g. */
  readonly news: Float64Array;
  /** The news where the shock is negative, and otherwise zero. */
  readonly badNews: Float64Array;
  /** What the recursion tracks: h, or ln h for EGARCH. */
  readonly levels: Float64Array;
  readonly inverseScales: Float64Array;
  readonly standardised: Float64Array;
  readonly byStandardised: Float64Array;
  readonly byLevel: Float64Array;
  readonly byShock: Float64Array;
}

/** The arrays are only lent: `use` must copy what it keeps. */
export function withWorkspace<Result>(data: GarchData, spec: GarchSpec, use: (space: Workspace) => Result): Result {
  return withScratch(9, data.values.length, (columns) => {
    const [shocks, news, badNews, levels, inverseScales, standardised, byStandardised, byLevel, byShock] = columns;
    const forward = { shocks, news, badNews, levels, inverseScales, standardised };
    return use({ data, ...startUpOf(spec), ...forward, byStandardised, byLevel, byShock });
  });
}

/** Σ later[t]·earlier[t - lag] over the rows t from `first` that have such a lag. */
export function laggedDot(later: Float64Array, earlier: Float64Array, lag: number, first: number): number {
  const from = Math.max(first, lag);
  return dot(later.subarray(from), earlier.subarray(from - lag));
}

/** values[t] += Σ weights[j]·values[t - 1 - j], in place, for t from `first` up. */
export function feedForward(values: Float64Array, weights: readonly number[], first: number): void {
  if (weights.length === 1) {
    const weight = weights[0];
    let carried = first > 0 ? values[first - 1] : 0;
    for (let row = first; row < values.length; row++) values[row] = carried = values[row] + weight * carried;
  } else if (weights.length > 1) {
    for (let row = first; row < values.length; row++) {
      const lags = Math.min(weights.length, row);
      for (let lag = 0; lag < lags; lag++) values[row] += weights[lag] * values[row - 1 - lag];
    }
  }
}

/** The transpose of `feedForward`: it turns derivatives by that function's output into derivatives by its input. */
export function feedBackward(values: Float64Array, weights: readonly number[], first: number): void {
  if (weights.length === 1) {
    const weight = weights[0];
    const last = Math.max(first - 1, 0);
    let carried = 0;
    for (let row = values.length - 1; row >= last; row--) values[row] = carried = values[row] + weight * carried;
  } else if (weights.length > 1) {
    for (let row = values.length - 1; row >= first; row--) {
      const lags = Math.min(weights.length, row);
      for (let lag = 0; lag < lags; lag++) values[row - 1 - lag] += weights[lag] * values[row];
    }
  }
}
