// AssemblyScript. The two passes over the rows in a fit of correlations; elliptical-moments.ts says what they are for.
// Columns are padded with zeros to whole blocks of four rows. The gain is from going without bounds checks: SIMD would
// add too little to a whole fit to be worth a second path.

const DOUBLE: usize = 8;
const BLOCK: usize = 32;

/** |W x|^2 for each row x, where W is a lower triangle. */
export function squaredDistances(scores: usize, size: usize, rows: usize, whitening: usize, distances: usize): void {
  const columnBytes = rows * DOUBLE;
  for (let block: usize = 0; block < columnBytes; block += BLOCK) {
    let first: f64 = 0;
    let second: f64 = 0;
    let third: f64 = 0;
    let fourth: f64 = 0;
    for (let series: usize = 0; series < size; series++) {
      let a: f64 = 0;
      let b: f64 = 0;
      let c: f64 = 0;
      let d: f64 = 0;
      let factors = whitening + series * size * DOUBLE;
      for (let at = scores + block, end = at + series * columnBytes; at <= end; at += columnBytes, factors += DOUBLE) {
        const factor = load<f64>(factors);
        a += factor * load<f64>(at);
        b += factor * load<f64>(at, 8);
        c += factor * load<f64>(at, 16);
        d += factor * load<f64>(at, 24);
      }
      first += a * a;
      second += b * b;
      third += c * c;
      fourth += d * d;
    }
    store<f64>(distances + block, first);
    store<f64>(distances + block, second, 8);
    store<f64>(distances + block, third, 16);
    store<f64>(distances + block, fourth, 24);
  }
}

function dot(left: usize, right: usize, bytes: usize): f64 {
  let a: f64 = 0;
  let b: f64 = 0;
  let c: f64 = 0;
  let d: f64 = 0;
  for (const end = left + bytes; left < end; left += BLOCK, right += BLOCK) {
    a += load<f64>(left) * load<f64>(right);
    b += load<f64>(left, 8) * load<f64>(right, 8);
    c += load<f64>(left, 16) * load<f64>(right, 16);
    d += load<f64>(left, 24) * load<f64>(right, 24);
  }
  return a + b + (c + d);
}

/** The lower triangle of the sum of x x' / (1 + lightness * distance). `weighted` is room for one column. */
export function weightedProducts(
  scores: usize,
  size: usize,
  rows: usize,
  distances: usize,
  lightness: f64,
  weighted: usize,
  products: usize,
): void {
  const bytes = rows * DOUBLE;
  for (let series: usize = 0; series < size; series++) {
    const column = scores + series * bytes;
    for (let at: usize = 0; at < bytes; at += DOUBLE) {
      store<f64>(weighted + at, load<f64>(column + at) / (1 + lightness * load<f64>(distances + at)));
    }
    for (let other: usize = 0; other <= series; other++) {
      store<f64>(products + (series * size + other) * DOUBLE, dot(weighted, scores + other * bytes, bytes));
    }
  }
}
