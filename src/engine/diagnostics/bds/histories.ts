/**
 * Counts pairs of close histories without comparing pairs one by one. The neighbours of a value are a stretch of the
 * sorted values. So, for a block of 32 earlier rows, a table of "which of them rank below k" gives all 32 comparisons
 * with a later row in two look-ups, and longer histories follow by shifts. Time is n² / 32, and memory is linear.
 */
import { bitCount } from "../../numeric/bits";

const WORD = 32;

export interface Ranked {
  readonly sorted: Float64Array;
  /** Of each row: the number of smaller values. */
  readonly ranks: Int32Array;
}

/** Row t is close to the rows whose ranks lie from `first[t]` up to, but not including, `end[t]`. */
export interface Neighbours {
  readonly first: Int32Array;
  readonly end: Int32Array;
}

export function ranked(values: Float64Array): Ranked {
  const sorted = values.slice().sort();
  const ranks = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    let [below, span] = [0, values.length];
    while (span > 1) {
      const half = span >> 1;
      below += half * +(sorted[below + half - 1] < values[row]);
      span -= half;
    }
    ranks[row] = below;
  }
  return { sorted, ranks };
}

/** Close means no more than `reach` apart. */
export function neighboursWithin({ sorted, ranks }: Ranked, reach: number): Neighbours {
  const [firsts, ends] = [new Int32Array(sorted.length), new Int32Array(sorted.length)];
  for (let rank = 0, first = 0, end = 0; rank < sorted.length; rank++) {
    while (sorted[rank] - sorted[first] > reach) first++;
    while (end < sorted.length && sorted[end] - sorted[rank] <= reach) end++;
    firsts[rank] = first;
    ends[rank] = end;
  }
  return { first: ranks.map((rank) => firsts[rank]), end: ranks.map((rank) => ends[rank]) };
}

/** Bit b of `table[k]` says whether row `origin + b` ranks below k. */
function fillTable(table: Int32Array, ranks: Int32Array, origin: number): void {
  const keys: number[] = [];
  for (let row = Math.max(origin, 0); row < Math.min(origin + WORD, ranks.length); row++) {
    keys.push(ranks[row] * WORD + row - origin);
  }
  let [filled, word] = [0, 0];
  for (const key of Int32Array.from(keys).sort()) {
    const next = (key >> 5) + 1;
    table.fill(word, filled, next);
    filled = next;
    word |= 1 << (key & 31);
  }
  table.fill(word, filled);
}

/** Bit b of `words[t]` says whether row `origin + b` comes before row t and is close to it. */
function compare(words: Int32Array, table: Int32Array, { first, end }: Neighbours, origin: number): void {
  const start = Math.max(origin, 0);
  for (let row = start; row < words.length; row++) words[row] = table[end[row]] ^ table[first[row]];
  for (let row = start; row < Math.min(origin + WORD, words.length); row++) words[row] &= ~(-1 << (row - origin));
}

/** Two overlapping close histories make one that is a row longer. Counts the bits from `overlap` up. */
function lengthen(words: Int32Array, start: number, overlap: number): number {
  let count = 0;
  let before = 0;
  for (let row = start; row < words.length; row++) {
    const word = words[row];
    const longer = word & (before << 1);
    words[row] = longer;
    before = word;
    count = (count + bitCount(longer >>> overlap)) | 0;
  }
  return count;
}

/** The blocks are dealt round `count` stripes, whose counts add up to the whole. */
export interface Stripe {
  readonly index: number;
  readonly count: number;
}

/**
 * For each set of neighbours and each length from 2 to `longest`, the pairs of close histories that both end at row
 * `firstEnd` or later.
 */
export function closeHistories(
  ranks: Int32Array,
  neighbourSets: readonly Neighbours[],
  longest: number,
  firstEnd: number,
  stripe: Stripe,
): number[][] {
  const rows = ranks.length;
  // The lowest bits of a block only supply the past of the others.
  const overlap = longest - 1;
  const stride = WORD - overlap;
  const table = new Int32Array(rows + 1);
  const words = new Int32Array(rows);
  const counts = neighbourSets.map(() => new Array<number>(overlap).fill(0));
  for (let counted = firstEnd + stripe.index * stride; counted < rows; counted += stripe.count * stride) {
    const origin = counted - overlap;
    fillTable(table, ranks, origin);
    neighbourSets.forEach((neighbours, set) => {
      compare(words, table, neighbours, origin);
      for (let added = 0; added < overlap; added++) counts[set][added] += lengthen(words, Math.max(origin, 0), overlap);
    });
  }
  return counts;
}

export function secondsToCount(rows: number, longest: number, distances: number): number {
  return (((rows * rows) / 2 / (WORD + 1 - longest)) * longest * 2.5e-9 + rows * 2e-7) * distances + rows * 4e-7;
}
