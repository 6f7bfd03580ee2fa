/** The skew-t copula Markov chain of Qu (2020, eqs. 3.1 and 3.2). */
import { indices, pairsOf, tabulate } from "../../numeric/arrays";
import { cholesky } from "../../numeric/cholesky";
import { at, type Dense, dense, identity } from "../../numeric/dense";
import { skewTQuantile } from "../skew-t/distribution";
import type { JointSkewT } from "../skew-t/joint-density";
import { isHeavy, isSkewed, type MarkovFamily } from "./families";

export interface MarkovSpec {
  readonly family: MarkovFamily;
  readonly memory: boolean;
  /** All the series share one delta. */
  readonly commonSkew: boolean;
}

export interface MarkovModel {
  /** The paper's Omega: the links within a row. */
  readonly sameRow: Dense;
  /** Entry (i, j) links series i in one row to series j in the next. Absent if the rows are independent. */
  readonly nextRow?: Dense;
  readonly delta: Float64Array;
  readonly df: number;
}

export function specName({ family, memory, commonSkew }: MarkovSpec): string {
  const traits = [...(memory ? [] : ["no memory"]), ...(commonSkew ? ["common skew"] : [])];
  return `${family}${memory ? " Markov" : ""} copula${traits.length > 0 ? ` with ${traits.join(" and ")}` : ""}`;
}

export function skewCount({ family, commonSkew }: MarkovSpec, series: number): number {
  if (!isSkewed(family)) return 0;
  return commonSkew ? 1 : series;
}

export function parameterCount(spec: MarkovSpec, series: number): number {
  return (
    (series * (series - 1)) / 2 + (spec.memory ? series ** 2 : 0) + skewCount(spec, series) + +isHeavy(spec.family)
  );
}

export function rowLaw({ sameRow, delta, df }: MarkovModel): JointSkewT {
  return { matrix: sameRow, delta, df };
}

/** Of one row and the next, side by side. */
export function pairLaw({ sameRow, delta, df }: MarkovModel, nextRow: Dense): JointSkewT {
  const size = delta.length;
  const matrix = dense(2 * size, 2 * size, (row, column) => {
    if (row < size === column < size) return at(sameRow, row % size, column % size);
    return row < size ? at(nextRow, row, column - size) : at(nextRow, column, row - size);
  });
  return { matrix, delta: tabulate(2 * size, (index) => delta[index % size]), df };
}

/** From values between 0 and 1, of one row or several in turn, to the skew-t's own scale. */
export function latentOf({ delta, df }: MarkovModel, uniforms: ArrayLike<number>): Float64Array {
  return tabulate(uniforms.length, (index) =>
    skewTQuantile(uniforms[index], { delta: delta[index % delta.length], df }),
  );
}

/** In the order of `parameterValues`. */
export function parameterNames(spec: MarkovSpec, names: readonly string[]): string[] {
  return [
    ...pairsOf(names.length).map(([first, second]) => `rho (${names[first]}, ${names[second]})`),
    ...(spec.memory ? names.flatMap((before) => names.map((after) => `lag (${before} → ${after})`)) : []),
    ...indices(skewCount(spec, names.length)).map((series) => (spec.commonSkew ? "delta" : `delta (${names[series]})`)),
    ...(isHeavy(spec.family) ? ["nu"] : []),
  ];
}

export function parameterValues(spec: MarkovSpec, { sameRow, nextRow, delta, df }: MarkovModel): number[] {
  return [
    ...pairsOf(delta.length).map(([first, second]) => at(sameRow, first, second)),
    ...(nextRow?.values ?? []),
    ...delta.subarray(0, skewCount(spec, delta.length)),
    ...(isHeavy(spec.family) ? [df] : []),
  ];
}

/** The inverse of `parameterValues`. */
export function modelFrom(spec: MarkovSpec, size: number, values: readonly number[]): MarkovModel {
  const pairs = pairsOf(size);
  const sameRow = identity(size);
  pairs.forEach(([first, second], position) => {
    sameRow.values[first * size + second] = sameRow.values[second * size + first] = values[position];
  });
  const [skews, firstSkew] = [skewCount(spec, size), pairs.length + (spec.memory ? size ** 2 : 0)];
  return {
    sameRow,
    nextRow: spec.memory
      ? dense(size, size, (before, after) => values[pairs.length + before * size + after])
      : undefined,
    delta: tabulate(size, (series) => (skews > 0 ? values[firstSkew + (series % skews)] : 0)),
    df: isHeavy(spec.family) ? values[firstSkew + skews] : Infinity,
  };
}

/** Of as many rows as the model links. */
export function widestLaw(model: MarkovModel): JointSkewT {
  return model.nextRow ? pairLaw(model, model.nextRow) : rowLaw(model);
}

/** Whether the links, less the part that the skew explains, are positive definite. */
export function isPossible(model: MarkovModel): boolean {
  const { matrix, delta } = widestLaw(model);
  const rest = dense(delta.length, delta.length, (row, column) => at(matrix, row, column) - delta[row] * delta[column]);
  return cholesky(rest, 1e-14) !== undefined;
}
