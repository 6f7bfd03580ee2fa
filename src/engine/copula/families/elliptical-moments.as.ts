// AssemblyScript. The two passes over the rows in a fit of correlations; elliptical-moments.ts says what they are for.
// Columns are padded with zeros to whole blocks of eight rows. Both builds add in the same order, and give the same bits.
import { add, divide, multiply, multiplyAdd, plus, splat, times } from "../../numeric/lanes.as";

const DOUBLE: usize = 8;
const PAIR: usize = 16;
const BLOCK: usize = 64;

/** Of the rows that lie a pair apart from `first` on. */
/** @inline */
function fourDistances<T>(first: usize, size: usize, columnBytes: usize, whitening: usize, target: usize): void {
  let firstSquares = splat<T>(0);
  let secondSquares = firstSquares;
  let thirdSquares = firstSquares;
  let fourthSquares = firstSquares;
  for (let series: usize = 0; series < size; series++) {
    let one = splat<T>(0);
    let two = one;
    let three = one;
    let four = one;
    let factors = whitening + series * size * DOUBLE;
    for (let at = first, end = at + series * columnBytes; at <= end; at += columnBytes, factors += DOUBLE) {
      const factor = splat<T>(load<f64>(factors));
      one = multiplyAdd<T>(factor, load<T>(at), one);
      two = multiplyAdd<T>(factor, load<T>(at, PAIR), two);
      three = multiplyAdd<T>(factor, load<T>(at, 2 * PAIR), three);
      four = multiplyAdd<T>(factor, load<T>(at, 3 * PAIR), four);
    }
    firstSquares = multiplyAdd<T>(one, one, firstSquares);
    secondSquares = multiplyAdd<T>(two, two, secondSquares);
    thirdSquares = multiplyAdd<T>(three, three, thirdSquares);
    fourthSquares = multiplyAdd<T>(four, four, fourthSquares);
  }
  store<T>(target, firstSquares);
  store<T>(target, secondSquares, PAIR);
  store<T>(target, thirdSquares, 2 * PAIR);
  store<T>(target, fourthSquares, 3 * PAIR);
}

/** |W x|^2 for each row x, where W is a lower triangle. */
export function squaredDistances(scores: usize, size: usize, rows: usize, whitening: usize, distances: usize): void {
  const bytes = rows * DOUBLE;
  for (let block: usize = 0; block < bytes; block += BLOCK) {
    if (ASC_FEATURE_SIMD) {
      fourDistances<v128>(scores + block, size, bytes, whitening, distances + block);
    } else {
      fourDistances<f64>(scores + block, size, bytes, whitening, distances + block);
      fourDistances<f64>(scores + block + DOUBLE, size, bytes, whitening, distances + block + DOUBLE);
    }
  }
}

/** Over every other row, in each lane. */
function alternateDot<T>(left: usize, right: usize, bytes: usize): T {
  let one = splat<T>(0);
  let two = one;
  let three = one;
  let four = one;
  for (const end = left + bytes; left < end; left += BLOCK, right += BLOCK) {
    one = multiplyAdd<T>(load<T>(left), load<T>(right), one);
    two = multiplyAdd<T>(load<T>(left, PAIR), load<T>(right, PAIR), two);
    three = multiplyAdd<T>(load<T>(left, 2 * PAIR), load<T>(right, 2 * PAIR), three);
    four = multiplyAdd<T>(load<T>(left, 3 * PAIR), load<T>(right, 3 * PAIR), four);
  }
  return add<T>(add<T>(one, two), add<T>(three, four));
}

function dot(left: usize, right: usize, bytes: usize): f64 {
  if (ASC_FEATURE_SIMD) {
    const sums = alternateDot<v128>(left, right, bytes);
    return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  }
  return alternateDot<f64>(left, right, bytes) + alternateDot<f64>(left + DOUBLE, right + DOUBLE, bytes);
}

function weigh<T>(
  scores: usize,
  size: usize,
  bytes: usize,
  distances: usize,
  lightness: f64,
  weighted: usize,
  products: usize,
): void {
  for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
    store<T>(distances + at, divide<T>(splat<T>(1), plus<T>(times<T>(load<T>(distances + at), lightness), 1)));
  }
  for (let series: usize = 0; series < size; series++) {
    const column = scores + series * bytes;
    for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
      store<T>(weighted + at, multiply<T>(load<T>(column + at), load<T>(distances + at)));
    }
    for (let other: usize = 0; other <= series; other++) {
      store<f64>(products + (series * size + other) * DOUBLE, dot(weighted, scores + other * bytes, bytes));
    }
  }
}

/**
 * The lower triangle of the sum of x x' / (1 + lightness * distance). It overwrites the distances, and `weighted` is
 * room for one column.
 */
export function weightedProducts(
  scores: usize,
  size: usize,
  rows: usize,
  distances: usize,
  lightness: f64,
  weighted: usize,
  products: usize,
): void {
  if (ASC_FEATURE_SIMD) weigh<v128>(scores, size, rows * DOUBLE, distances, lightness, weighted, products);
  else weigh<f64>(scores, size, rows * DOUBLE, distances, lightness, weighted, products);
}
