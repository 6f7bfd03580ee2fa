// AssemblyScript. The loops over rows from which margin-block.ts and copula-block.ts build their gradients.
//
// A loop that writes row by row may write one row too many in the SIMD build, so every array has a spare. Sums stop at
// the last row and add in the same order in both builds, so that a chain takes the same path in either.
import { add, clamp, exp, multiply, multiplyAdd, plus, ROUNDER, splat, subtract, times } from "../../numeric/lanes.as";

export { clayton, configureLinks, gaussian, gumbel, t } from "./links.as";
export { drawNormals } from "./momenta.as";

export function dot(first: usize, second: usize, rows: usize): f64 {
  const blockBytes = (rows & ~3) * 8;
  let total: f64;
  if (ASC_FEATURE_SIMD) {
    let front = f64x2.splat(0);
    let back = f64x2.splat(0);
    for (let at: usize = 0; at < blockBytes; at += 32) {
      front = multiplyAdd<v128>(load<v128>(first + at), load<v128>(second + at), front);
      back = multiplyAdd<v128>(load<v128>(first + at, 16), load<v128>(second + at, 16), back);
    }
    const both = add<v128>(front, back);
    total = f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
  } else {
    let frontEven: f64 = 0;
    let frontOdd: f64 = 0;
    let backEven: f64 = 0;
    let backOdd: f64 = 0;
    for (let at: usize = 0; at < blockBytes; at += 32) {
      frontEven += load<f64>(first + at) * load<f64>(second + at);
      frontOdd += load<f64>(first + at, 8) * load<f64>(second + at, 8);
      backEven += load<f64>(first + at, 16) * load<f64>(second + at, 16);
      backOdd += load<f64>(first + at, 24) * load<f64>(second + at, 24);
    }
    total = frontEven + backEven + (frontOdd + backOdd);
  }
  for (let at = blockBytes; at < rows * 8; at += 8) total += load<f64>(first + at) * load<f64>(second + at);
  return total;
}

/**
 * target[t] = persistence * target[t - 1] + factor * source[t], on from the given target[0]. A `stride` of -8 runs
 * backward. Every fourth value comes straight from the fourth before it, which shortens the chain of waits.
 */
export function recurse(source: usize, target: usize, stride: isize, rows: usize, persistence: f64, factor: f64): void {
  const square = persistence * persistence;
  const fourth = square * square;
  let last = load<f64>(target);
  let row: usize = 1;
  let at = stride;
  for (; row + 4 <= rows; row += 4, at += 4 * stride) {
    const first = factor * load<f64>(source + at);
    const upToSecond = persistence * first + factor * load<f64>(source + at + stride);
    const third = factor * load<f64>(source + at + 2 * stride);
    const lastTwo = persistence * third + factor * load<f64>(source + at + 3 * stride);
    const second = square * last + upToSecond;
    store<f64>(target + at, persistence * last + first);
    store<f64>(target + at + stride, second);
    store<f64>(target + at + 2 * stride, persistence * second + third);
    last = fourth * last + (square * upToSecond + lastTwo);
    store<f64>(target + at + 3 * stride, last);
  }
  for (; row < rows; row++, at += stride) {
    last = persistence * last + factor * load<f64>(source + at);
    store<f64>(target + at, last);
  }
}

function leapRows<T>(
  place: usize,
  speed: usize,
  slope: usize,
  scales: usize,
  bytes: usize,
  kick: f64,
  drift: f64,
): void {
  for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
    const scale = load<T>(scales + at);
    const momentum = multiplyAdd<T>(times<T>(scale, kick), load<T>(slope + at), load<T>(speed + at));
    store<T>(speed + at, momentum);
    store<T>(place + at, multiplyAdd<T>(times<T>(scale, drift), momentum, load<T>(place + at)));
  }
}

/** The gradient pushes the momentum for a time `kick`; the momentum then moves the position for a time `drift`. */
export function leap(
  place: usize,
  speed: usize,
  slope: usize,
  scales: usize,
  rows: usize,
  kick: f64,
  drift: f64,
): void {
  if (ASC_FEATURE_SIMD) leapRows<v128>(place, speed, slope, scales, rows * 8, kick, drift);
  else leapRows<f64>(place, speed, slope, scales, rows * 8, kick, drift);
}

function shockRows<T>(returns: usize, deviations: usize, target: usize, bytes: usize, level: f64): void {
  for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
    const inverseVolatility = exp<T>(times<T>(plus<T>(load<T>(deviations + at), level), -0.5));
    store<T>(target + at, multiply<T>(load<T>(returns + at), inverseVolatility));
  }
}

/** Each return over its volatility, for a log-variance of level + deviation. */
export function shocks(returns: usize, deviations: usize, target: usize, rows: usize, level: f64): void {
  if (ASC_FEATURE_SIMD) shockRows<v128>(returns, deviations, target, rows * 8, level);
  else shockRows<f64>(returns, deviations, target, rows * 8, level);
}

function varianceSlopeRows<T>(shocks: usize, linkSlopes: usize, stretches: usize, target: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
    const shock = load<T>(shocks + at);
    const pull = subtract<T>(shock, multiply<T>(load<T>(linkSlopes + at), load<T>(stretches + at)));
    store<T>(target + at, times<T>(plus<T>(multiply<T>(shock, pull), -1), 0.5));
  }
}

/** The derivative of each row's log-likelihood in its log-variance. */
export function varianceSlopes(shocks: usize, linkSlopes: usize, stretches: usize, target: usize, rows: usize): void {
  if (ASC_FEATURE_SIMD) varianceSlopeRows<v128>(shocks, linkSlopes, stretches, target, rows * 8);
  else varianceSlopeRows<f64>(shocks, linkSlopes, stretches, target, rows * 8);
}

function combineRows<T>(first: usize, second: usize, target: usize, bytes: usize, weight: f64, other: f64): void {
  for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
    store<T>(target + at, add<T>(times<T>(load<T>(first + at), weight), times<T>(load<T>(second + at), other)));
  }
}

/** target = weight * first + other * second */
export function combine(first: usize, second: usize, target: usize, rows: usize, weight: f64, other: f64): void {
  if (ASC_FEATURE_SIMD) combineRows<v128>(first, second, target, rows * 8, weight, other);
  else combineRows<f64>(first, second, target, rows * 8, weight, other);
}

function addProductRows<T>(first: usize, second: usize, target: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
    store<T>(target + at, multiplyAdd<T>(load<T>(first + at), load<T>(second + at), load<T>(target + at)));
  }
}

/** target += first * second */
export function addProducts(first: usize, second: usize, target: usize, rows: usize): void {
  if (ASC_FEATURE_SIMD) addProductRows<v128>(first, second, target, rows * 8);
  else addProductRows<f64>(first, second, target, rows * 8);
}

// The layout of a table, as in piecewise.ts.
const PIECES_PER_UNIT: f64 = 8;
const LAST_PIECE: u32 = 320;
const PIECE_BYTES: usize = 64;

/** @inline */
function pieceOf<T>(table: usize, rounded: T, second: bool): usize {
  let piece: u32;
  if (isVector<T>()) piece = second ? i32x4.extract_lane(rounded, 2) : i32x4.extract_lane(rounded, 0);
  else piece = <u32>reinterpret<u64>(rounded);
  return table + min(piece, LAST_PIECE) * PIECE_BYTES;
}

/** @inline */
function coefficient<T>(first: usize, second: usize, power: usize): T {
  if (isVector<T>()) return <T>v128.load64_lane(second + power * 8, v128.load64_zero(first + power * 8), 1);
  else return load<T>(first + power * 8);
}

function lookUpRows<T>(table: usize, source: usize, values: usize, slopes: usize, bytes: usize): void {
  const middle = <f64>(LAST_PIECE / 2);
  for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
    const place = clamp<T>(times<T>(load<T>(source + at), PIECES_PER_UNIT), middle);
    const rounded = plus<T>(place, ROUNDER + middle);
    const offset = subtract<T>(place, plus<T>(rounded, -ROUNDER - middle));
    const first = pieceOf<T>(table, rounded, false);
    const second = pieceOf<T>(table, rounded, true);
    // Horner's rule for the polynomial and its derivative together.
    let slope = coefficient<T>(first, second, 7);
    let value = multiplyAdd<T>(slope, offset, coefficient<T>(first, second, 6));
    slope = multiplyAdd<T>(slope, offset, value);
    value = multiplyAdd<T>(value, offset, coefficient<T>(first, second, 5));
    slope = multiplyAdd<T>(slope, offset, value);
    value = multiplyAdd<T>(value, offset, coefficient<T>(first, second, 4));
    slope = multiplyAdd<T>(slope, offset, value);
    value = multiplyAdd<T>(value, offset, coefficient<T>(first, second, 3));
    slope = multiplyAdd<T>(slope, offset, value);
    value = multiplyAdd<T>(value, offset, coefficient<T>(first, second, 2));
    slope = multiplyAdd<T>(slope, offset, value);
    value = multiplyAdd<T>(value, offset, coefficient<T>(first, second, 1));
    slope = multiplyAdd<T>(slope, offset, value);
    store<T>(values + at, multiplyAdd<T>(value, offset, coefficient<T>(first, second, 0)));
    store<T>(slopes + at, multiply<T>(slope, splat<T>(PIECES_PER_UNIT)));
  }
}

/** A tabulated function at each row, and the derivative of that very interpolant. */
export function lookUp(table: usize, source: usize, values: usize, slopes: usize, rows: usize): void {
  if (ASC_FEATURE_SIMD) lookUpRows<v128>(table, source, values, slopes, rows * 8);
  else lookUpRows<f64>(table, source, values, slopes, rows * 8);
}
