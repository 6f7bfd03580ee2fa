/** 0, 1, ..., count - 1, moved up by `first`. */
export function indices(count: number, first = 0): number[] {
  const result = new Array<number>(Math.max(count, 0));
  for (let index = 0; index < count; index++) result[index] = first + index;
  return result;
}

export function tabulate(length: number, valueAt: (index: number) => number): Float64Array {
  const result = new Float64Array(length);
  for (let index = 0; index < length; index++) result[index] = valueAt(index);
  return result;
}

/** Columns in one buffer, as allocating a typed array costs far more than filling a short one. */
export function columnsOfZeros(count: number, rows: number): Float64Array[] {
  const storage = new Float64Array(count * rows);
  return indices(count).map((column) => storage.subarray(column * rows, (column + 1) * rows));
}

export function dot(first: Float64Array, second: Float64Array): number {
  // Two sums, so that an addition need not wait for the one before.
  let even = 0;
  let odd = 0;
  const { length } = first;
  for (let index = 1; index < length; index += 2) {
    even += first[index - 1] * second[index - 1];
    odd += first[index] * second[index];
  }
  return even + odd + (length % 2 === 1 ? first[length - 1] * second[length - 1] : 0);
}

/** target += factor * source */
export function addMultiple(target: Float64Array, factor: number, source: Float64Array): void {
  for (let index = 0; index < target.length; index++) target[index] += factor * source[index];
}

export function indexOfLargest(values: ArrayLike<number>): number {
  let best = 0;
  for (let index = 1; index < values.length; index++) {
    if (values[index] > values[best] || Number.isNaN(values[best])) best = index;
  }
  return best;
}

/** The largest value, passing over NaN; NaN if there is nothing else. */
export function largest(values: ArrayLike<number>): number {
  return values.length === 0 ? NaN : values[indexOfLargest(values)];
}

export interface Run {
  readonly first: number;
  readonly last: number;
}

/** The stretches of consecutive positions at which `holds` is true. */
export function runsWhere(length: number, holds: (index: number) => boolean): Run[] {
  const runs: Run[] = [];
  for (let index = 0; index < length; index++) {
    if (!holds(index)) continue;
    const first = index;
    while (index + 1 < length && holds(index + 1)) index++;
    runs.push({ first, last: index });
  }
  return runs;
}

/** Every pair i < j, in the order 12, 13, ..., 23, ... */
export function pairsOf(count: number): [number, number][] {
  return indices(count).flatMap((first) =>
    indices(count - first - 1, first + 1).map((second): [number, number] => [first, second]),
  );
}
