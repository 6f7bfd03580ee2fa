// AssemblyScript. The implied measures between single series of a VAR; pairs.ts lays out the memory.
//
// A "line" holds one series' coefficients at lags 1 to p, then zeros up to `stride` bytes. A "block" holds a line per
// series. Sizes are in bytes. No sum runs across lanes, so both builds give the same bits.

import { multiply, multiplyAdd, splat, subtract } from "../../numeric/lanes.as";

let count: usize = 0;
let lags: usize = 0;
let stride: usize = 0;

export function configure(seriesCount: usize, lagCount: usize, lineBytes: usize): void {
  count = seriesCount;
  lags = lagCount;
  stride = lineBytes;
}

/** Π_{h+1,j} = Π_{h,j+1} + Π_{h,1} A_j for every series. Returns the largest sum of one forecast's absolute coefficients. */
function advance<T>(slopes: usize, before: usize, after: usize): f64 {
  const block = count * stride;
  let largest: f64 = 0;
  for (let target: usize = 0; target < count; target++, before += block, after += block) {
    let size: f64 = 0;
    for (let line: usize = 0; line < block; line += stride) {
      for (let offset = line; offset < line + lags * 8; offset += sizeof<T>()) {
        let total = load<T>(before + offset, 8);
        for (let k: usize = 0, slope = slopes + offset; k < block; k += stride, slope += block) {
          total = multiplyAdd<T>(splat<T>(load<f64>(before + k)), load<T>(slope), total);
        }
        store<T>(after + offset, total);
      }
      let partial: f64 = 0;
      for (let offset = line; offset < line + lags * 8; offset += 8) partial += abs<f64>(load<f64>(after + offset));
      size += partial;
    }
    largest = max<f64>(largest, size);
  }
  return largest;
}

/**
 * Fills the stack of Π_1 to Π_H after its Π_0, and the error variances. It goes on in the two spare places at the end,
 * up to `mostSteps`, for p small Π in a row: they make a power of the companion matrix with a norm below 1, which proves
 * the model stable. Returns whether it found them.
 */
export function forecast(
  slopes: usize,
  covariance: usize,
  stack: usize,
  errors: usize,
  horizons: usize,
  mostSteps: usize,
): bool {
  const block = count * stride;
  let before = stack;
  let small: usize = 0;
  for (let step: usize = 1; step <= horizons || (small < lags && step <= mostSteps); step++) {
    const after = stack + (step <= horizons ? step : horizons + 1 + (step & 1)) * count * block;
    const size = ASC_FEATURE_SIMD ? advance<v128>(slopes, before, after) : advance<f64>(slopes, before, after);
    if (small < lags) small = size < 1 ? small + 1 : 0;
    before = after;
  }
  for (let row: usize = 0; row < horizons * count; row++) {
    const responses = stack + row * block;
    let total = row >= count ? load<f64>(errors + (row - count) * 8) : 0;
    for (let first: usize = 0; first < count; first++) {
      let partial: f64 = 0;
      for (let second: usize = 0; second < count; second++) {
        partial += load<f64>(covariance + (first * count + second) * 8) * load<f64>(responses + second * stride);
      }
      total += partial * load<f64>(responses + first * stride);
    }
    store<f64>(errors + row * 8, total);
  }
  return small >= lags;
}

/** A Givens rotation of two rows of `bytes` that clears the second's entry at `pivot`. */
function rotate<T>(held: usize, moved: usize, pivot: usize, bytes: usize): void {
  const kept = load<f64>(held + pivot);
  const revealed = load<f64>(moved + pivot);
  const scale = 1 / sqrt<f64>(kept * kept + revealed * revealed);
  const cosine = splat<T>(kept * scale);
  const sine = splat<T>(revealed * scale);
  for (let offset: usize = 0; offset < bytes; offset += sizeof<T>()) {
    const first = load<T>(held + offset);
    const second = load<T>(moved + offset);
    store<T>(held + offset, multiplyAdd<T>(cosine, first, multiply<T>(sine, second)));
    store<T>(moved + offset, subtract<T>(multiply<T>(cosine, second), multiply<T>(sine, first)));
  }
}

/** Starts the filter's rows from the Cholesky factor of the covariance, with the cause last. */
function startFactors(covariance: usize, cause: usize, factors: usize, bytes: usize): void {
  memory.fill(factors, 0, count * bytes);
  for (let row: usize = 0; row < count; row++) {
    const first = row === count - 1 ? cause : row + <usize>(row >= cause);
    for (let column = row; column < count; column++) {
      const second = column === count - 1 ? cause : column + <usize>(column >= cause);
      let rest = load<f64>(covariance + (first * count + second) * 8);
      for (let k: usize = 0; k < row; k++)
        rest -= load<f64>(factors + k * bytes + row * 8) * load<f64>(factors + k * bytes + column * 8);
      const entry = column === row ? sqrt<f64>(rest) : rest / load<f64>(factors + row * bytes + row * 8);
      store<f64>(factors + row * bytes + column * 8, entry);
    }
  }
}

/** The lower triangle of P, by the filter of hidden-past.ts for one hidden series. Returns whether it settled. */
export function filter(
  slopes: usize,
  covariance: usize,
  cause: usize,
  factors: usize,
  hidden: usize,
  tolerance: f64,
  mostPeriods: usize,
): bool {
  const seen = count - 1;
  const bytes = 16 * ((seen + lags + 1) / 2);
  const increment = factors + seen * bytes;
  const state = increment + seen * 8;
  startFactors(covariance, cause, factors, bytes);
  memory.fill(hidden, 0, lags * lags * 8);
  let trace: f64 = 0;
  let settled = false;
  for (let period: usize = 0; period < mostPeriods && !settled; period++) {
    let own: f64 = 0;
    for (let series: usize = 0; series < count; series++) {
      const line = slopes + (series * count + cause) * stride;
      let total: f64 = 0;
      for (let offset: usize = 0; offset < lags * 8; offset += 8)
        total += load<f64>(line + offset) * load<f64>(state + offset);
      if (series === cause) own = total;
      else store<f64>(increment + (series - <usize>(series > cause)) * 8, total);
    }
    const newest = load<f64>(state);
    let added: f64 = 0;
    for (let offset: usize = 0; offset < lags * 8; offset += 8) {
      const value = load<f64>(state + offset);
      store<f64>(hidden + offset * lags, load<f64>(hidden + offset * lags) + newest * value);
      added += value * value;
      store<f64>(state + offset, own);
      own = value;
    }
    for (let gain: usize = 0; gain < seen; gain++) {
      if (ASC_FEATURE_SIMD) rotate<v128>(factors + gain * bytes, increment, gain * 8, bytes);
      else rotate<f64>(factors + gain * bytes, increment, gain * 8, bytes);
    }
    trace += added;
    settled = added < tolerance * trace;
  }
  for (let row: usize = 1; row < lags; row++) {
    for (let column: usize = 1; column <= row; column++) {
      let entry = load<f64>(hidden + ((row - 1) * lags + column - 1) * 8);
      for (let gains = factors + seen * 8; gains < increment; gains += bytes)
        entry -= load<f64>(gains + row * 8) * load<f64>(gains + column * 8);
      store<f64>(hidden + (row * lags + column) * 8, entry);
    }
  }
  return settled;
}

/** v' P v for the two vectors that are interleaved in `vectors`. */
function quadraticForms<T>(hidden: usize, vectors: usize, results: usize): void {
  for (let lane: usize = 0; lane < 16; lane += sizeof<T>()) {
    let total = splat<T>(0);
    for (let first: usize = 0, row = hidden; first < lags; first++, row += lags * 8) {
      const value = load<T>(vectors + lane + first * 16);
      let partial = multiply<T>(splat<T>(0.5 * load<f64>(row + first * 8)), value);
      for (let offset: usize = 0; offset < first * 8; offset += 8) {
        partial = multiplyAdd<T>(splat<T>(load<f64>(row + offset)), load<T>(vectors + lane + 2 * offset), partial);
      }
      total = multiplyAdd<T>(partial, value, total);
    }
    store<T>(results + lane, multiply<T>(total, splat<T>(2)));
  }
}

/** Per horizon, G P G' and the same for G less the estimate's. `loadings` is the line of one cause and effect in Π_1. */
export function gains(
  loadings: usize,
  estimated: usize,
  hidden: usize,
  vectors: usize,
  results: usize,
  horizons: usize,
): void {
  for (let step: usize = 0; step < horizons; step++, loadings += count * count * stride, estimated += lags * 8) {
    for (let offset: usize = 0; offset < lags * 8; offset += 8) {
      const loading = load<f64>(loadings + offset);
      store<f64>(vectors + 2 * offset, loading);
      store<f64>(vectors + 2 * offset, loading - load<f64>(estimated + offset), 8);
    }
    if (ASC_FEATURE_SIMD) quadraticForms<v128>(hidden, vectors, results + step * 16);
    else quadraticForms<f64>(hidden, vectors, results + step * 16);
  }
}
