// AssemblyScript. Dot products of every left column with every right column, four by two at a time so that each value
// loaded is used several times. A pair of doubles holds the sums over even and odd rows. The scalar build takes the two
// halves in turn, and gives the same bits.

const DOUBLE: usize = 8;
const PAIR: usize = 16;

/** @inline */
function zero<T>(): T {
  if (isVector<T>()) return <T>f64x2.splat(0);
  else return <T>0;
}
/** @inline */
function addProduct<T>(total: T, first: T, second: T): T {
  if (isVector<T>()) return <T>f64x2.add(total, f64x2.mul(first, second));
  else return <T>(total + first * second);
}
/** @inline */
function addTo<T>(address: usize, value: T): void {
  if (isVector<T>())
    store<f64>(address, load<f64>(address) + f64x2.extract_lane(value, 0) + f64x2.extract_lane(value, 1));
  else store<f64>(address, load<f64>(address) + <f64>value);
}

/** The columns of a panel are interleaved by pairs of rows, so one address moves through all of them. */
function tile<T>(left: usize, right: usize, pairs: usize, sums: usize, sumsRowBytes: usize): void {
  let sum00 = zero<T>();
  let sum01 = zero<T>();
  let sum10 = zero<T>();
  let sum11 = zero<T>();
  let sum20 = zero<T>();
  let sum21 = zero<T>();
  let sum30 = zero<T>();
  let sum31 = zero<T>();
  for (const end = right + pairs * 2 * PAIR; right < end; right += 2 * PAIR, left += 4 * PAIR) {
    const first = load<T>(right);
    const second = load<T>(right, 16);
    let value = load<T>(left);
    sum00 = addProduct<T>(sum00, value, first);
    sum01 = addProduct<T>(sum01, value, second);
    value = load<T>(left, 16);
    sum10 = addProduct<T>(sum10, value, first);
    sum11 = addProduct<T>(sum11, value, second);
    value = load<T>(left, 32);
    sum20 = addProduct<T>(sum20, value, first);
    sum21 = addProduct<T>(sum21, value, second);
    value = load<T>(left, 48);
    sum30 = addProduct<T>(sum30, value, first);
    sum31 = addProduct<T>(sum31, value, second);
  }
  addTo<T>(sums, sum00);
  addTo<T>(sums + DOUBLE, sum01);
  addTo<T>(sums + sumsRowBytes, sum10);
  addTo<T>(sums + sumsRowBytes + DOUBLE, sum11);
  addTo<T>(sums + 2 * sumsRowBytes, sum20);
  addTo<T>(sums + 2 * sumsRowBytes + DOUBLE, sum21);
  addTo<T>(sums + 3 * sumsRowBytes, sum30);
  addTo<T>(sums + 3 * sumsRowBytes + DOUBLE, sum31);
}

/** Interleaves `count` plain columns at `source` into panels of `width` columns. */
export function pack(source: usize, target: usize, count: usize, width: usize, pairs: usize): void {
  for (let column: usize = 0; column < count; column++) {
    let to = target + ((column / width) * width * pairs + (column % width)) * PAIR;
    for (const end = source + pairs * PAIR; source < end; source += PAIR, to += width * PAIR) {
      store<f64>(to, load<f64>(source));
      store<f64>(to, load<f64>(source, 8), 8);
    }
  }
}

/** Adds to `sums`, row by row. `leftCount` is a multiple of four and `rightCount` of two. */
export function accumulate(
  left: usize,
  leftCount: usize,
  right: usize,
  rightCount: usize,
  pairs: usize,
  sums: usize,
): void {
  const rowBytes = rightCount * DOUBLE;
  for (let row: usize = 0; row < leftCount; row += 4) {
    for (let column: usize = 0; column < rightCount; column += 2) {
      const leftPanel = left + row * pairs * PAIR;
      const rightPanel = right + column * pairs * PAIR;
      const corner = sums + row * rowBytes + column * DOUBLE;
      if (ASC_FEATURE_SIMD) {
        tile<v128>(leftPanel, rightPanel, pairs, corner, rowBytes);
      } else {
        tile<f64>(leftPanel, rightPanel, pairs, corner, rowBytes);
        tile<f64>(leftPanel + DOUBLE, rightPanel + DOUBLE, pairs, corner, rowBytes);
      }
    }
  }
}
