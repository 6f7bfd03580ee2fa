// AssemblyScript, for kernels to import. Arithmetic on `T`: two doubles (v128) in a SIMD build, one (f64) in a scalar
// build. Both give the same bits.

/** @inline */
export function splat<T>(value: f64): T {
  if (isVector<T>()) return <T>f64x2.splat(value);
  else return <T>value;
}
/** @inline */
export function add<T>(first: T, second: T): T {
  if (isVector<T>()) return <T>f64x2.add(first, second);
  else return <T>(first + second);
}
/** @inline */
export function subtract<T>(first: T, second: T): T {
  if (isVector<T>()) return <T>f64x2.sub(first, second);
  else return <T>(first - second);
}
/** @inline */
export function multiply<T>(first: T, second: T): T {
  if (isVector<T>()) return <T>f64x2.mul(first, second);
  else return <T>(first * second);
}
/** @inline */
export function divide<T>(first: T, second: T): T {
  if (isVector<T>()) return <T>f64x2.div(first, second);
  else return <T>(first / second);
}
/** @inline */
export function squareRoot<T>(value: T): T {
  if (isVector<T>()) return <T>f64x2.sqrt(value);
  else return sqrt<T>(value);
}
/** @inline */
export function plus<T>(value: T, constant: f64): T {
  return add<T>(value, splat<T>(constant));
}
/** @inline */
export function times<T>(value: T, constant: f64): T {
  return multiply<T>(value, splat<T>(constant));
}
/** first * second + third, rounded twice. */
/** @inline */
export function multiplyAdd<T>(first: T, second: T, third: T): T {
  return add<T>(multiply<T>(first, second), third);
}
/** A NaN in `first` is kept. */
/** @inline */
export function smaller<T>(first: T, second: T): T {
  if (isVector<T>()) return <T>f64x2.pmin(first, second);
  else return second < first ? second : first;
}
/** A NaN in `first` is kept. */
/** @inline */
export function larger<T>(first: T, second: T): T {
  if (isVector<T>()) return <T>f64x2.pmax(first, second);
  else return first < second ? second : first;
}
/** @inline */
export function clamp<T>(value: T, bound: f64): T {
  return smaller<T>(larger<T>(value, splat<T>(-bound)), splat<T>(bound));
}
/** first > second ? above : otherwise */
/** @inline */
export function whereAbove<T>(first: T, second: T, above: T, otherwise: T): T {
  if (isVector<T>()) return <T>v128.bitselect(above, otherwise, f64x2.gt(first, second));
  else return first > second ? above : otherwise;
}

/** Adding it rounds a double to a whole number, which then stands in the low bits of the sum. */
export const ROUNDER: f64 = 6755399441055744;

// The many constants of exp and log are loaded from memory, which runs a little faster than writing them in place.
/** The two bounds, 1 / ln 2, the rounder plus the exponent's bias, and ln 2 in two parts whose multiples are exact. */
const REDUCTION = memory.data<f64>([-708, 708, Math.LOG2E, ROUNDER + 1023, 0.6931471803691238, 1.9082149292705877e-10]);
/** 1 / k! */
const EXP_SERIES = memory.data<f64>([
  1,
  1,
  1.0 / 2,
  1.0 / 6,
  1.0 / 24,
  1.0 / 120,
  1.0 / 720,
  1.0 / 5040,
  1.0 / 40320,
  1.0 / 362880,
  1.0 / 3628800,
  1.0 / 39916800,
]);
/** Of 2 atanh(s) / s in s², and then 1 and ln 2. */
const LOG_SERIES = memory.data<f64>([
  2,
  2.0 / 3,
  2.0 / 5,
  2.0 / 7,
  2.0 / 9,
  2.0 / 11,
  2.0 / 13,
  2.0 / 15,
  2.0 / 17,
  1,
  Math.LN2,
]);

/** @inline */
function entry<T>(table: usize, index: usize): T {
  if (isVector<T>()) return <T>v128.load64_splat(table + 8 * index);
  else return load<T>(table + 8 * index);
}

/** Two neighbouring terms of a series, the first without its power. */
/** @inline */
function twoTerms<T>(series: usize, first: usize, argument: T): T {
  return multiplyAdd<T>(entry<T>(series, first + 1), argument, entry<T>(series, first));
}

/** Four such terms in Estrin's order, whose parts the processor can work on at the same time. */
/** @inline */
export function fourTerms<T>(series: usize, first: usize, argument: T, square: T): T {
  return multiplyAdd<T>(twoTerms<T>(series, first + 2, argument), square, twoTerms<T>(series, first, argument));
}

/** To a relative 1e-14. Arguments beyond ±708 count as ±708. */
/** @inline */
export function exp<T>(argument: T): T {
  const bounded = smaller<T>(larger<T>(argument, entry<T>(REDUCTION, 0)), entry<T>(REDUCTION, 1));
  const rounder = entry<T>(REDUCTION, 3);
  const rounded = multiplyAdd<T>(bounded, entry<T>(REDUCTION, 2), rounder);
  const twos = subtract<T>(rounded, rounder);
  const rough = subtract<T>(bounded, multiply<T>(twos, entry<T>(REDUCTION, 4)));
  const rest = subtract<T>(rough, multiply<T>(twos, entry<T>(REDUCTION, 5)));
  const square = multiply<T>(rest, rest);
  const fourth = multiply<T>(square, square);
  const high = multiplyAdd<T>(
    fourTerms<T>(EXP_SERIES, 8, rest, square),
    fourth,
    fourTerms<T>(EXP_SERIES, 4, rest, square),
  );
  const series = multiplyAdd<T>(high, fourth, fourTerms<T>(EXP_SERIES, 0, rest, square));
  if (isVector<T>()) return multiply<T>(series, <T>i64x2.shl(rounded, 52));
  else return multiply<T>(series, <T>reinterpret<f64>(reinterpret<u64>(rounded) << 52));
}

/** Of a positive number of at least 1e-307, to a relative 1e-14. Infinity and NaN give NaN. */
/** @inline */
export function log<T>(argument: T): T {
  // The argument is 2^twos times a mantissa between the square roots of 1/2 and 2.
  const rootHalf = reinterpret<u64>(Math.SQRT1_2);
  const carry = reinterpret<u64>(1.0) - rootHalf;
  const mantissaBits = ((<u64>1) << 52) - 1;
  let rounded: T;
  let mantissa: T;
  if (isVector<T>()) {
    const bits = i64x2.add(argument, i64x2.splat(carry));
    rounded = <T>v128.or(i64x2.shr_u(bits, 52), f64x2.splat(ROUNDER));
    mantissa = <T>i64x2.add(v128.and(bits, i64x2.splat(mantissaBits)), i64x2.splat(rootHalf));
  } else {
    const bits = reinterpret<u64>(argument) + carry;
    rounded = <T>reinterpret<f64>((bits >> 52) | reinterpret<u64>(ROUNDER));
    mantissa = <T>reinterpret<f64>((bits & mantissaBits) + rootHalf);
  }
  // ln m = 2 atanh((m - 1) / (m + 1))
  const one = entry<T>(LOG_SERIES, 9);
  const ratio = divide<T>(subtract<T>(mantissa, one), add<T>(mantissa, one));
  const square = multiply<T>(ratio, ratio);
  const fourth = multiply<T>(square, square);
  const eighth = multiply<T>(fourth, fourth);
  const high = multiplyAdd<T>(entry<T>(LOG_SERIES, 8), eighth, fourTerms<T>(LOG_SERIES, 4, square, fourth));
  const series = multiplyAdd<T>(high, eighth, fourTerms<T>(LOG_SERIES, 0, square, fourth));
  const whole = multiply<T>(subtract<T>(rounded, entry<T>(REDUCTION, 3)), entry<T>(LOG_SERIES, 10));
  return multiplyAdd<T>(series, ratio, add<T>(whole, subtract<T>(argument, argument)));
}
