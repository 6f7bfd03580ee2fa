// AssemblyScript. Q(j) from the tables of the effect's category against the cause's j rows earlier.
//
// Each category of the cause is a row of 0 and 1 bytes, newest day first. The bytes from an effect's day onward are
// then its contribution at lags 0, 1, 2, ..., so one addition counts 16 lags, or 8 in the scalar build. The commonest
// category of each series is left out, and its cells follow by subtraction. Both builds give the same bits.
import { add, multiply, multiplyAdd, splat, subtract, times } from "../../numeric/lanes.as";

/** Lags counted at once: four vectors, which stay in registers. */
const BLOCK = 64;
const MOST_CATEGORIES = 64;
/** A byte holds this many events. */
const BYTE_FULL = 255;

const counters = memory.data(BLOCK, 16);
const carried = memory.data(8 * BLOCK, 16);
const rowSums = memory.data(8 * BLOCK, 16);
const causeLeft = memory.data(8 * MOST_CATEGORIES, 16);
const effectLeft = memory.data(8 * MOST_CATEGORIES, 16);
/** Per lag, the rows that overlap. */
const overlaps = memory.data(8 * BLOCK, 16);
/** Per category and lag, 1 if one of its events leaves the overlap after that lag. */
const leaving = memory.data(BLOCK * MOST_CATEGORIES, 16);
/** Among the effect's grouped days, those of each category that are late enough for the block. */
const groupStarts = memory.data(4 * MOST_CATEGORIES, 16);
const groupEnds = memory.data(4 * MOST_CATEGORIES, 16);

let indicators: usize = 0;
let grouped: usize = 0;
let profile: usize = 0;
let columnSums: usize = 0;
/** Per category and lag: its events among the rows that overlap at that lag. */
let causeSeen: usize = 0;
let effectSeen: usize = 0;

export function configure(indicatorsAt: usize, groupedAt: usize, profileAt: usize, scratchAt: usize): void {
  indicators = indicatorsAt;
  grouped = groupedAt;
  profile = profileAt;
  columnSums = scratchAt;
  causeSeen = columnSums + 8 * BLOCK * MOST_CATEGORIES;
  effectSeen = causeSeen + 8 * BLOCK * MOST_CATEGORIES;
}

/** @inline */
function get(array: usize, index: i32): f64 {
  return load<f64>(array + (index << 3));
}
/** @inline */
function set(array: usize, index: i32, value: f64): void {
  store<f64>(array + (index << 3), value);
}
/** @inline */
function whole(array: usize, index: i32): i32 {
  return load<i32>(array + (index << 2));
}
/** @inline */
function addBytes<T>(first: T, second: T): T {
  if (isVector<T>()) return <T>i8x16.add(first, second);
  else return <T>(first + second);
}

/** Four words of lags, summed over the effect's events `first` to `end - 1`. */
/** @inline */
function countWords<T>(zero: T, source: usize, target: usize, first: i32, end: i32): void {
  let one = zero;
  let two = zero;
  let three = zero;
  let four = zero;
  for (let event = first; event < end; event++) {
    const from = source - whole(grouped, event);
    one = addBytes<T>(one, load<T>(from));
    two = addBytes<T>(two, load<T>(from, sizeof<T>()));
    three = addBytes<T>(three, load<T>(from, 2 * sizeof<T>()));
    four = addBytes<T>(four, load<T>(from, 3 * sizeof<T>()));
  }
  store<T>(target, one);
  store<T>(target, two, sizeof<T>());
  store<T>(target, three, 2 * sizeof<T>());
  store<T>(target, four, 3 * sizeof<T>());
}

/** One cell of the table at a block of lags. The count is `carried` + `counters`. */
function countCell(source: usize, first: i32, end: i32): void {
  while (true) {
    const stop = min(first + BYTE_FULL, end);
    if (ASC_FEATURE_SIMD) countWords<v128>(i8x16.splat(0), source, counters, first, stop);
    else for (let half = 0; half < BLOCK; half += 32) countWords<u64>(0, source + half, counters + half, first, stop);
    if (stop === end) return;
    for (let lag = 0; lag < BLOCK; lag++) set(carried, lag, get(carried, lag) + <f64>load<u8>(counters + lag));
    first = stop;
  }
}

/** Sorts the effect's days by category, keeping each category's in order. */
function groupDays(days: usize, codes: usize, counts: usize, events: i32, height: i32): void {
  for (let row = 0, start = 0; row < height; row++) {
    store<i32>(groupEnds + (row << 2), start);
    start += <i32>get(counts, row);
  }
  for (let event = 0; event < events; event++) {
    const next = groupEnds + <usize>load<u8>(codes + event) * 4;
    store<i32>(grouped + (load<i32>(next) << 2), whole(days, event));
    store<i32>(next, load<i32>(next) + 1);
  }
}

function markDays(days: usize, codes: usize, events: i32, rows: i32, mark: u8): void {
  for (let event = 0; event < events; event++) {
    store<u8>(indicators + <i32>load<u8>(codes + event) * (rows + BLOCK) + rows - 1 - whole(days, event), mark);
  }
}

/** @inline */
function countAt<T>(lag: usize): T {
  if (isVector<T>()) return <T>f64x2.convert_low_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(counters + lag)));
  else return <T>load<u8>(counters + lag);
}

// In the loops over lags, an odd number of them spills into one spare slot, which is never read.

/** Takes the counted cell's excess over chance, T·Λ, into its row's and column's sums and the totals. */
/** @inline */
function addCell<T>(
  totals: usize,
  sums: usize,
  surplus: usize,
  seen: usize,
  bytes: usize,
  causeShare: f64,
  share: f64,
  weight: f64,
): void {
  const causeShares = splat<T>(causeShare);
  const shares = splat<T>(share);
  const weights = splat<T>(weight);
  for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
    const found = add<T>(load<T>(carried + at), countAt<T>(at >> 3));
    const chance = multiplyAdd<T>(causeShares, load<T>(surplus + at), multiply<T>(shares, load<T>(seen + at)));
    const excess = subtract<T>(found, chance);
    store<T>(rowSums + at, add<T>(load<T>(rowSums + at), excess));
    store<T>(sums + at, add<T>(load<T>(sums + at), excess));
    store<T>(totals + at, multiplyAdd<T>(multiply<T>(excess, excess), weights, load<T>(totals + at)));
  }
}

/** Adds the weighted squares of `sums` to the totals, and the sums themselves to `onward`. It leaves `sums` at zero. */
/** @inline */
function settle<T>(totals: usize, sums: usize, onward: usize, bytes: usize, weight: f64): void {
  const weights = splat<T>(weight);
  for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
    const value = load<T>(sums + at);
    store<T>(totals + at, multiplyAdd<T>(multiply<T>(value, value), weights, load<T>(totals + at)));
    if (onward) store<T>(onward + at, add<T>(load<T>(onward + at), value));
    store<T>(sums + at, splat<T>(0));
  }
}

/** Adds T·Λ² / (p·q), over the rest category too, for the lags `firstLag` to `firstLag + lags - 1`. */
function addBlock<T>(
  rows: i32,
  firstLag: i32,
  lags: i32,
  width: i32,
  height: i32,
  causeCounts: usize,
  effectCounts: usize,
  causeRest: f64,
  effectRest: f64,
): void {
  const totals = profile + (firstLag << 3);
  const bytes = <usize>(lags << 3);
  memory.fill(totals, 0, bytes);
  for (let lag = 0; lag < lags; lag++) set(overlaps, lag, rows - firstLag - lag);
  for (let row = 0; row < height; row++) {
    const count = get(effectCounts, row);
    const share = count / rows;
    const end = whole(groupEnds, row);
    const first = whole(groupStarts, row);
    const surplus = effectSeen + ((row * BLOCK) << 3);
    for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
      store<T>(surplus + at, subtract<T>(load<T>(surplus + at), times<T>(load<T>(overlaps + at), share)));
    }
    for (let column = 0; column < width; column++) {
      countCell(indicators + column * (rows + BLOCK) + rows - 1 + firstLag, first, end);
      const causeShare = get(causeCounts, column) / rows;
      const weight = 1 / (causeShare * count);
      const seen = causeSeen + ((column * BLOCK) << 3);
      const sums = columnSums + ((column * BLOCK) << 3);
      addCell<T>(totals, sums, surplus, seen, bytes, causeShare, share, weight);
      if (end - first > BYTE_FULL) memory.fill(carried, 0, 8 * BLOCK);
    }
    settle<T>(totals, rowSums, 0, bytes, rows / (causeRest * count));
  }
  for (let column = 0; column < width; column++) {
    const weight = rows / (get(causeCounts, column) * effectRest);
    settle<T>(totals, columnSums + ((column * BLOCK) << 3), rowSums, bytes, weight);
  }
  settle<T>(totals, rowSums, 0, bytes, rows / (causeRest * effectRest));
}

/** Per category and lag, the events that are left: `left` at the first lag, less those marked as leaving at the lags before. */
function countDown(seen: usize, left: usize, categories: i32, lags: i32): void {
  for (let category = 0; category < categories; category++, seen += 8 * BLOCK) {
    let events = <i32>get(left, category);
    const marks = leaving + category * BLOCK;
    for (let lag = 0; lag < lags; lag++) {
      set(seen, lag, events);
      events -= load<u8>(marks + lag);
    }
    set(left, category, events);
  }
  memory.fill(leaving, 0, categories * BLOCK);
}

/** Days ascend. `width` and `height` count the categories of the cause and the effect, without the commonest. */
export function fillProfile(
  rows: i32,
  lastLag: i32,
  causeDays: usize,
  causeCodes: usize,
  causeCounts: usize,
  causeEvents: i32,
  width: i32,
  effectDays: usize,
  effectCodes: usize,
  effectCounts: usize,
  effectEvents: i32,
  height: i32,
): void {
  markDays(causeDays, causeCodes, causeEvents, rows, 1);
  groupDays(effectDays, effectCodes, effectCounts, effectEvents, height);
  memory.copy(causeLeft, causeCounts, width << 3);
  memory.copy(effectLeft, effectCounts, height << 3);
  let earliest = 0;
  let latest = causeEvents - 1;
  for (let firstLag = 0; firstLag <= lastLag; firstLag += BLOCK) {
    const lags = min(BLOCK, lastLag + 1 - firstLag);
    for (let row = 0; row < height; row++) {
      store<i32>(groupStarts + (row << 2), whole(groupEnds, row) - <i32>get(effectLeft, row));
    }
    for (; earliest < effectEvents && whole(effectDays, earliest) < firstLag + lags; earliest++) {
      store<u8>(leaving + <i32>load<u8>(effectCodes + earliest) * BLOCK + whole(effectDays, earliest) - firstLag, 1);
    }
    countDown(effectSeen, effectLeft, height, lags);
    for (; latest >= 0 && rows - 1 - whole(causeDays, latest) < firstLag + lags; latest--) {
      store<u8>(
        leaving + <i32>load<u8>(causeCodes + latest) * BLOCK + rows - 1 - whole(causeDays, latest) - firstLag,
        1,
      );
    }
    countDown(causeSeen, causeLeft, width, lags);
    const causeRest = rows - causeEvents;
    const effectRest = rows - effectEvents;
    if (ASC_FEATURE_SIMD)
      addBlock<v128>(rows, firstLag, lags, width, height, causeCounts, effectCounts, causeRest, effectRest);
    else addBlock<f64>(rows, firstLag, lags, width, height, causeCounts, effectCounts, causeRest, effectRest);
  }
  markDays(causeDays, causeCodes, causeEvents, rows, 0);
}
