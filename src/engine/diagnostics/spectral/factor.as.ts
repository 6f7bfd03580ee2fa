// AssemblyScript. The passes over the rows that factor a kernel matrix and rotate its columns. Columns lie one after
// another, each padded to a multiple of eight rows. The scalar build takes one row where the SIMD build takes two.
import { add, divide, exp, larger, multiply, multiplyAdd, plus, splat, subtract, times } from "../../numeric/lanes.as";

const DOUBLE: usize = 8;

const NORMAL = 0;
const LAPLACE = 1;

/** The characteristic functions of the normal, Laplace and t(5) weights, each of variance 1. */
/** @inline */
function characteristic<T>(weight: i32, gap: T): T {
  const square = multiply<T>(gap, gap);
  // Far tails are cut off at about 1e-100, because their products would be slow subnormal numbers.
  const floor = splat<T>(-230);
  if (weight === NORMAL) return exp<T>(larger<T>(times<T>(square, -0.5), floor));
  if (weight === LAPLACE) return divide<T>(splat<T>(1), plus<T>(times<T>(square, 0.5), 1));
  const size = times<T>(larger<T>(gap, times<T>(gap, -1)), Math.sqrt(3));
  return multiply<T>(plus<T>(add<T>(size, square), 1), exp<T>(larger<T>(times<T>(size, -1), floor)));
}

function fillLanes<T>(column: usize, values: usize, bytes: usize, weight: i32, centre: f64): void {
  for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
    store<T>(column + at, characteristic<T>(weight, subtract<T>(load<T>(values + at), splat<T>(centre))));
  }
}

/** column = K(values - centre) */
export function fill(column: usize, values: usize, bytes: usize, weight: i32, centre: f64): void {
  if (ASC_FEATURE_SIMD) fillLanes<v128>(column, values, bytes, weight, centre);
  else fillLanes<f64>(column, values, bytes, weight, centre);
}

function combineLanes<T>(target: usize, columns: usize, bytes: usize, weights: usize, count: usize): void {
  const step = sizeof<T>();
  for (let at: usize = 0; at < bytes; at += 4 * step) {
    let first = load<T>(target + at);
    let second = load<T>(target + at + step);
    let third = load<T>(target + at + 2 * step);
    let fourth = load<T>(target + at + 3 * step);
    for (let index: usize = 0, source = columns + at; index < count; index++, source += bytes) {
      const weight = splat<T>(load<f64>(weights + index * DOUBLE));
      first = multiplyAdd<T>(weight, load<T>(source), first);
      second = multiplyAdd<T>(weight, load<T>(source + step), second);
      third = multiplyAdd<T>(weight, load<T>(source + 2 * step), third);
      fourth = multiplyAdd<T>(weight, load<T>(source + 3 * step), fourth);
    }
    store<T>(target + at, first);
    store<T>(target + at + step, second);
    store<T>(target + at + 2 * step, third);
    store<T>(target + at + 3 * step, fourth);
  }
}

/** target += Σ weights[k]·columns[k] */
export function combine(target: usize, columns: usize, bytes: usize, weights: usize, count: usize): void {
  if (ASC_FEATURE_SIMD) combineLanes<v128>(target, columns, bytes, weights, count);
  else combineLanes<f64>(target, columns, bytes, weights, count);
}
