import { radixOrder } from "./radix-order";

/** The positions of the values from smallest to largest. */
export function ascendingOrder(values: ArrayLike<number>): number[] {
  return Array.from(radixOrder(new Float64Array(values)));
}

/** How many of the ascending values lie below `value`, or with `inclusive` at or below it. */
function countBelow(sorted: Float64Array, value: number, inclusive: boolean): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (inclusive ? sorted[middle] <= value : sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The rank of one of the ascending values, from 1; equal values share the mean of their ranks. */
export function rankAmong(sorted: Float64Array, value: number): number {
  const below = countBelow(sorted, value, false);
  return sorted[below + 1] === value ? (below + 1 + countBelow(sorted, value, true)) / 2 : below + 1;
}

/** Ranks from 1; equal values share the mean of their ranks. */
export function averageRanks(values: ArrayLike<number>): Float64Array {
  const ranks = new Float64Array(values);
  const order = radixOrder(ranks);
  for (let first = 0, end = 1; first < order.length; first = end++) {
    while (end < order.length && ranks[order[end]] === ranks[order[first]]) end++;
    for (let position = first; position < end; position++) ranks[order[position]] = (first + end + 1) / 2;
  }
  return ranks;
}

/** The size of every group of equal values that has two members or more. */
export function tieSizes(values: ArrayLike<number>): number[] {
  const sorted = Float64Array.from(values).sort();
  const sizes: number[] = [];
  for (let first = 0, end = 1; first < sorted.length; first = end++) {
    while (end < sorted.length && sorted[end] === sorted[first]) end++;
    if (end - first > 1) sizes.push(end - first);
  }
  return sizes;
}

/** Kendall's tau-b of two columns of average ranks, in n log n time. */
export function kendallTau(firstRanks: Float64Array, secondRanks: Float64Array): number {
  const count = firstRanks.length;
  const order = ascendingOrder(firstRanks);
  // A Fenwick tree counts the rows seen so far by twice their second rank, which is a whole number.
  const tree = new Int32Array(2 * count + 1);
  const seenUpTo = (key: number) => {
    let total = 0;
    for (; key > 0; key -= key & -key) total += tree[key];
    return total;
  };
  let score = 0;
  for (let first = 0, end = 1; first < count; first = end++) {
    while (end < count && firstRanks[order[end]] === firstRanks[order[first]]) end++;
    const keys = order.slice(first, end).map((row) => 2 * secondRanks[row]);
    for (const key of keys) score += seenUpTo(key - 1) - (first - seenUpTo(key));
    for (let key of keys) for (; key < tree.length; key += key & -key) tree[key]++;
  }
  const untiedPairs = (ranks: Float64Array) =>
    tieSizes(ranks).reduce((pairs, size) => pairs - (size * (size - 1)) / 2, (count * (count - 1)) / 2);
  return score / Math.sqrt(untiedPairs(firstRanks) * untiedPairs(secondRanks));
}
