// AssemblyScript, part of gradients.as.ts. Standard normal momenta in bulk, by Box and Muller's method. Drawn one by
// one from a RandomStream they would take a fifth of the sampler's time. Saved workbooks depend on these exact numbers.
import { fourTerms, log, multiply, multiplyAdd, plus, squareRoot, subtract, times } from "../../numeric/lanes.as";

/** In the square of the angle: its cosine, and its sine over itself. */
const COSINE = memory.data<f64>([
  1,
  -1.0 / 2,
  1.0 / 24,
  -1.0 / 720,
  1.0 / 40320,
  -1.0 / 3628800,
  1.0 / 479001600,
  -1.0 / 87178291200,
]);
const SINE = memory.data<f64>([
  1,
  -1.0 / 6,
  1.0 / 120,
  -1.0 / 5040,
  1.0 / 362880,
  -1.0 / 39916800,
  1.0 / 6227020800,
  -1.0 / 1307674368000,
]);
const TWO_TO_THE_52: f64 = 4503599627370496;

/** @inline */
function eightTerms<T>(series: usize, argument: T): T {
  const square = multiply<T>(argument, argument);
  const high = fourTerms<T>(series, 4, argument, square);
  return multiplyAdd<T>(high, multiply<T>(square, square), fourTerms<T>(series, 0, argument, square));
}

/** Turns two arrays of uniforms into two of normals. */
function toNormals<T>(first: usize, second: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += sizeof<T>()) {
    const radius = squareRoot<T>(times<T>(log<T>(load<T>(first + at)), -2));
    // The series are exact to rounding for a quarter of the angle, which is then doubled twice.
    const quarter = times<T>(plus<T>(load<T>(second + at), -0.5), Math.PI / 2);
    const square = multiply<T>(quarter, quarter);
    let cosine = eightTerms<T>(COSINE, square);
    let sine = multiply<T>(quarter, eightTerms<T>(SINE, square));
    for (let doubling = 0; doubling < 2; doubling++) {
      const doubledSine = times<T>(multiply<T>(sine, cosine), 2);
      cosine = subtract<T>(multiply<T>(cosine, cosine), multiply<T>(sine, sine));
      sine = doubledSine;
    }
    store<T>(first + at, multiply<T>(radius, cosine));
    store<T>(second + at, multiply<T>(radius, sine));
  }
}

/** Fills `count` places, rounded up to a multiple of four. Two uniforms seed a xoroshiro128+ generator. */
export function drawNormals(target: usize, count: usize, firstSeed: f64, secondSeed: f64): void {
  const halfBytes = ((count + 3) & ~3) * 4;
  let first = reinterpret<u64>(firstSeed);
  let second = reinterpret<u64>(secondSeed);
  // The first outputs are dropped, because the seeds' high bits are exponents and hardly random.
  for (let at: isize = -64; at < <isize>(2 * halfBytes); at += 8) {
    if (at >= 0) store<f64>(target + at, (<f64>(<i64>((first + second) >> 12)) + 0.5) / TWO_TO_THE_52);
    second ^= first;
    first = rotl<u64>(first, 24) ^ second ^ (second << 16);
    second = rotl<u64>(second, 37);
  }
  if (ASC_FEATURE_SIMD) toNormals<v128>(target, target + halfBytes, halfBytes);
  else toNormals<f64>(target, target + halfBytes, halfBytes);
}
