// AssemblyScript. Q(j) from the tables of the effect's category against the cause's j rows earlier.
//
// Each category of the cause is a row of 0 and 1 bytes, newest day first. The bytes from an effect's day onward are
// then its contribution at lags 0, 1, 2, ..., so one addition counts 16 lags, or 8 in the scalar build. The commonest
// category of each series is left out, and its cells follow by subtraction. Both builds give the same bits.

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

/** Takes the counted cell's excess over chance, T·Λ, into its row's and column's sums and the totals. */
/** @inline */
function addCell(
  totals: usize,
  sums: usize,
  surplus: usize,
  seen: usize,
  lags: i32,
  causeShare: f64,
  share: f64,
  weight: f64,
): void {
  if (!ASC_FEATURE_SIMD) {
    for (let lag = 0; lag < lags; lag++) {
      const found = get(carried, lag) + <f64>load<u8>(counters + lag);
      const excess = found - (causeShare * get(surplus, lag) + share * get(seen, lag));
      set(rowSums, lag, get(rowSums, lag) + excess);
      set(sums, lag, get(sums, lag) + excess);
      set(totals, lag, get(totals, lag) + excess * excess * weight);
    }
  } else {
    const causeShares = f64x2.splat(causeShare);
    const shares = f64x2.splat(share);
    const weights = f64x2.splat(weight);
    // An odd number of lags spills into one spare slot, which is never read.
    for (let lag = 0; lag < lags; lag += 2) {
      const at = <usize>(lag << 3);
      const bytes = i32x4.extend_low_i16x8_u(v128.load8x8_u(counters + lag));
      const found = f64x2.add(v128.load(carried + at), f64x2.convert_low_i32x4_s(bytes));
      const chance = f64x2.add(
        f64x2.mul(causeShares, v128.load(surplus + at)),
        f64x2.mul(shares, v128.load(seen + at)),
      );
      const excess = f64x2.sub(found, chance);
      v128.store(rowSums + at, f64x2.add(v128.load(rowSums + at), excess));
      v128.store(sums + at, f64x2.add(v128.load(sums + at), excess));
      v128.store(totals + at, f64x2.add(v128.load(totals + at), f64x2.mul(f64x2.mul(excess, excess), weights)));
    }
  }
}

/** Adds T·Λ² / (p·q), over the rest category too, for the lags `firstLag` to `firstLag + lags - 1`. */
function addBlock(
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
  memory.fill(totals, 0, lags << 3);
  memory.fill(columnSums, 0, (width * BLOCK) << 3);
  for (let row = 0; row < height; row++) {
    const count = get(effectCounts, row);
    const share = count / rows;
    const end = whole(groupEnds, row);
    let first = end - <i32>count;
    while (first < end && whole(grouped, first) < firstLag) first++;
    const surplus = effectSeen + ((row * BLOCK) << 3);
    for (let lag = 0; lag < lags; lag++) set(surplus, lag, get(surplus, lag) - (rows - firstLag - lag) * share);
    for (let column = 0; column < width; column++) {
      countCell(indicators + column * (rows + BLOCK) + rows - 1 + firstLag, first, end);
      const causeShare = get(causeCounts, column) / rows;
      const weight = 1 / (causeShare * count);
      const seen = causeSeen + ((column * BLOCK) << 3);
      const sums = columnSums + ((column * BLOCK) << 3);
      addCell(totals, sums, surplus, seen, lags, causeShare, share, weight);
      if (end - first > BYTE_FULL) memory.fill(carried, 0, 8 * BLOCK);
    }
    addSquares(totals, rowSums, lags, rows / (causeRest * count));
    memory.fill(rowSums, 0, 8 * BLOCK);
  }
  for (let column = 0; column < width; column++) {
    const sums = columnSums + ((column * BLOCK) << 3);
    addSquares(totals, sums, lags, rows / (get(causeCounts, column) * effectRest));
    for (let lag = 0; lag < lags; lag++) set(rowSums, lag, get(rowSums, lag) + get(sums, lag));
  }
  addSquares(totals, rowSums, lags, rows / (causeRest * effectRest));
  memory.fill(rowSums, 0, 8 * BLOCK);
}

function addSquares(totals: usize, values: usize, lags: i32, weight: f64): void {
  for (let lag = 0; lag < lags; lag++)
    set(totals, lag, get(totals, lag) + get(values, lag) * get(values, lag) * weight);
}

/** @inline */
function takeOne(left: usize, code: i32): void {
  set(left, code, get(left, code) - 1);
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
    for (let lag = 0; lag < lags; lag++) {
      for (let column = 0; column < width; column++) set(causeSeen, column * BLOCK + lag, get(causeLeft, column));
      for (let row = 0; row < height; row++) set(effectSeen, row * BLOCK + lag, get(effectLeft, row));
      const gone = firstLag + lag;
      if (earliest < effectEvents && whole(effectDays, earliest) === gone)
        takeOne(effectLeft, load<u8>(effectCodes + earliest++));
      if (latest >= 0 && whole(causeDays, latest) === rows - 1 - gone)
        takeOne(causeLeft, load<u8>(causeCodes + latest--));
    }
    addBlock(rows, firstLag, lags, width, height, causeCounts, effectCounts, rows - causeEvents, rows - effectEvents);
  }
  markDays(causeDays, causeCodes, causeEvents, rows, 0);
}
