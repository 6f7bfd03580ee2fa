// AssemblyScript. The two passes over an edge of a Gaussian vine, whose columns hold normal scores.
// Both builds add in the same order and give the same bits, so a search takes the same path with and without SIMD.

const DOUBLE: usize = 8;
const PAIR: usize = 16;

/** Writes Σ xy and Σ (x² + y²) to `into`. Four running sums keep the additions from waiting on each other. */
export function addMoments(first: usize, second: usize, rows: usize, into: usize): void {
  const end = rows * DOUBLE;
  const whole = end & ~(2 * PAIR - 1);
  let product: f64 = 0;
  let squares: f64 = 0;
  if (ASC_FEATURE_SIMD) {
    let earlyProduct = f64x2.splat(0);
    let lateProduct = earlyProduct;
    let earlySquares = earlyProduct;
    let lateSquares = earlyProduct;
    for (let at: usize = 0; at < whole; at += 2 * PAIR) {
      let x = v128.load(first + at);
      let y = v128.load(second + at);
      earlyProduct = f64x2.add(earlyProduct, f64x2.mul(x, y));
      earlySquares = f64x2.add(earlySquares, f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y)));
      x = v128.load(first + at, PAIR);
      y = v128.load(second + at, PAIR);
      lateProduct = f64x2.add(lateProduct, f64x2.mul(x, y));
      lateSquares = f64x2.add(lateSquares, f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y)));
    }
    const products = f64x2.add(earlyProduct, lateProduct);
    const allSquares = f64x2.add(earlySquares, lateSquares);
    product = f64x2.extract_lane(products, 0) + f64x2.extract_lane(products, 1);
    squares = f64x2.extract_lane(allSquares, 0) + f64x2.extract_lane(allSquares, 1);
  } else {
    for (let lane: usize = 0; lane < PAIR; lane += DOUBLE) {
      let earlyProduct: f64 = 0;
      let lateProduct: f64 = 0;
      let earlySquares: f64 = 0;
      let lateSquares: f64 = 0;
      for (let at = lane; at < whole; at += 2 * PAIR) {
        let x = load<f64>(first + at);
        let y = load<f64>(second + at);
        earlyProduct += x * y;
        earlySquares += x * x + y * y;
        x = load<f64>(first + at, PAIR);
        y = load<f64>(second + at, PAIR);
        lateProduct += x * y;
        lateSquares += x * x + y * y;
      }
      product += earlyProduct + lateProduct;
      squares += earlySquares + lateSquares;
    }
  }
  for (let at = whole; at < end; at += DOUBLE) {
    const x = load<f64>(first + at);
    const y = load<f64>(second + at);
    product += x * y;
    squares += x * x + y * y;
  }
  store<f64>(into, product);
  store<f64>(into, squares, DOUBLE);
}

/** @inline */
function within(score: f64, limit: f64): f64 {
  if (abs(score) <= limit) return score;
  return copysign(limit, score);
}

/** Writes the scores of h(first | second) and h(second | first), clipped to ±limit. */
export function condition(
  first: usize,
  second: usize,
  rows: usize,
  forward: usize,
  backward: usize,
  rho: f64,
  limit: f64,
): void {
  const end = rows * DOUBLE;
  const scale = 1 / sqrt((1 - rho) * (1 + rho));
  let at: usize = 0;
  if (ASC_FEATURE_SIMD) {
    const slopes = f64x2.splat(rho);
    const scales = f64x2.splat(scale);
    const highest = f64x2.splat(limit);
    const lowest = f64x2.splat(-limit);
    for (; at + PAIR <= end; at += PAIR) {
      const x = v128.load(first + at);
      const y = v128.load(second + at);
      const xGivenY = f64x2.mul(f64x2.sub(x, f64x2.mul(slopes, y)), scales);
      const yGivenX = f64x2.mul(f64x2.sub(y, f64x2.mul(slopes, x)), scales);
      v128.store(forward + at, f64x2.pmax(lowest, f64x2.pmin(highest, xGivenY)));
      v128.store(backward + at, f64x2.pmax(lowest, f64x2.pmin(highest, yGivenX)));
    }
  }
  for (; at < end; at += DOUBLE) {
    const x = load<f64>(first + at);
    const y = load<f64>(second + at);
    store<f64>(forward + at, within((x - rho * y) * scale, limit));
    store<f64>(backward + at, within((y - rho * x) * scale, limit));
  }
}
