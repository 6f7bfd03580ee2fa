/** The test of several coefficients on all rows: v'X(X'X)⁻¹X'v for the signs v. Coudin and Dufour (2005). */
import { dot } from "../numeric/arrays";
import { chiSquareUpperTail } from "../numeric/distributions";
import { DependentColumn, factorColumns } from "../numeric/least-squares";
import { weightedSelect } from "../numeric/quantile-regression";
import { defineDraws } from "../work/resampling";

type Basis = readonly Float64Array[];

export function quadraticStatistic(basis: Basis, residuals: Float64Array): number {
  const signs = residuals.slice();
  for (let row = 0; row < signs.length; row++) signs[row] = Math.sign(signs[row]);
  return basis.reduce((total, direction) => total + dot(direction, signs) ** 2, 0);
}

/** Spans the same columns once the rows with a zero residual are left out. A dummy may vanish with them. */
export function basisWithout(columns: Basis, residuals: Float64Array): Basis {
  try {
    return factorColumns(columns.map((column) => column.map((value, row) => (residuals[row] === 0 ? 0 : value)))).basis;
  } catch (error) {
    if (!(error instanceof DependentColumn)) throw error;
    return basisWithout(
      columns.filter((_, index) => index !== error.column),
      residuals,
    );
  }
}

/** For each block of rows, the signed sum under every pattern of signs. */
function patternSums(direction: Float64Array, block: number): Float64Array {
  const sums = new Float64Array(Math.ceil(direction.length / block) << block);
  for (let first = 0, start = 0; first < direction.length; first += block, start += 1 << block) {
    for (let bit = 0; bit < block; bit++) {
      const value = first + bit < direction.length ? direction[first + bit] : 0;
      for (let pattern = start; pattern < start + (1 << bit); pattern++) {
        sums[pattern + (1 << bit)] = sums[pattern] + value;
        sums[pattern] -= value;
      }
    }
  }
  return sums;
}

/** The statistic under fair signs. It does not depend on the null, so one set of draws serves a whole region. */
export const quadraticDraws = defineDraws("signs.quadratic", ({ basis }: { basis: Basis; seed: number }) => {
  const rows = basis[0].length;
  const block = rows * basis.length <= 8192 ? 8 : 4;
  const tables = basis.map((direction) => patternSums(direction, block));
  const entries = new Int32Array(Math.ceil(rows / block));
  return (random) => {
    for (let index = 0, bits = 0; index < entries.length; index++, bits >>>= block) {
      if ((index * block) % 32 === 0) bits = (random.uniform() * 2 ** 32) | 0;
      entries[index] = (index << block) | (bits & ((1 << block) - 1));
    }
    let statistic = 0;
    for (const table of tables) {
      let total = 0;
      for (let index = 0; index < entries.length; index++) total += table[entries[index]];
      statistic += total * total;
    }
    return statistic;
  };
});

/** With no draws, from the chi-square distribution. */
export function quadraticPValue(statistic: number, sortedDraws: Float64Array, df: number): number {
  if (sortedDraws.length === 0) return chiSquareUpperTail(statistic, df);
  let [below, end] = [0, sortedDraws.length];
  while (below < end) {
    const middle = (below + end) >> 1;
    if (sortedDraws[middle] < statistic - 1e-9) below = middle + 1;
    else end = middle;
  }
  return (1 + sortedDraws.length - below) / (sortedDraws.length + 1);
}

/** The least squared length on the way from one vector to another. */
function leastBetween(from: Float64Array, to: Float64Array): number {
  const step = to.map((value, index) => value - from[index]);
  const share = Math.min(Math.max(-dot(from, step) / dot(step, step), 0), 1) || 0;
  return from.reduce((total, value, index) => total + (value + share * step[index]) ** 2, 0);
}

/**
 * The least statistic of residuals - t·along over every t, where `along` has length 1 and lies in the span of the
 * basis. Signs change only where a residual crosses zero, and the statistic is at least the square of its part in the
 * direction `along`, so only the crossings near their weighted median need sorting.
 */
export function leastAlong(basis: Basis, residuals: Float64Array, along: Float64Array, rounding: number): number {
  const rows = residuals.length;
  const crossings = new Float64Array(rows);
  const signs = new Float64Array(rows);
  const everyRow = new Int32Array(rows);
  let [count, weight] = [0, 0];
  for (let row = 0; row < rows; row++) {
    if (Math.abs(along[row]) > 1e-12) {
      crossings[row] = residuals[row] / along[row];
      weight += Math.abs(along[row]);
      everyRow[count++] = row;
    } else if (Math.abs(residuals[row]) > rounding) signs[row] = Math.sign(residuals[row]);
  }
  const moving = everyRow.subarray(0, count);
  const crossingAt = (offset: number) => crossings[weightedSelect(moving, crossings, along, (weight + offset) / 2)];
  const scoresBefore = (position: number) => {
    for (let index = 0; index < count; index++) {
      const row = moving[index];
      signs[row] = crossings[row] >= position === along[row] > 0 ? 1 : -1;
    }
    return Float64Array.from(basis, (direction) => dot(direction, signs));
  };
  const reach = Math.hypot(...scoresBefore(crossingAt(0))) + 1e-9;
  const slack = rounding * Math.sqrt(rows);
  const [first, last] = [crossingAt(-reach) - slack, crossingAt(reach) + slack];
  const near: number[] = [];
  for (let index = 0; index < count; index++) {
    if (crossings[moving[index]] >= first && crossings[moving[index]] <= last) near.push(moving[index]);
  }
  near.sort((one, other) => crossings[one] - crossings[other]);

  const scores = scoresBefore(first);
  const before = scores.slice();
  let least = dot(scores, scores);
  for (let start = 0, end = 0; start < near.length; start = end) {
    before.set(scores);
    do {
      const row = near[end++];
      for (let index = 0; index < basis.length; index++) scores[index] -= 2 * signs[row] * basis[index][row];
    } while (
      end < near.length &&
      (crossings[near[end]] - crossings[near[start]]) * Math.abs(along[near[end]]) <= rounding
    );
    // Tied rows may hide any mixture of signs, as when the data are rounded.
    least = Math.min(least, end - start > 1 ? leastBetween(before, scores) : dot(scores, scores));
  }
  return least;
}
