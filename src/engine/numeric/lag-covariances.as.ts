// AssemblyScript. The covariances of two columns with two others at every lag, from one Fourier transform: the two
// series of the transform are the columns of one side, and its real and imaginary parts those of the other.
import { COMPLEX, PAIR, placeOf, planTransform, put, transform } from "./fourier.as";
import { add, multiplyAdd, splat, subtract, times } from "./lanes.as";

const DOUBLE: usize = 8;

let size: usize = 0;
let rows: usize = 0;
let lags: usize = 0;
/** Per lag, 1 / (rows - lag). */
let reciprocals: usize = 0;

/** `lagCount` includes lag 0. */
export function configure(
  transformSize: usize,
  rowCount: usize,
  lagCount: usize,
  turnsAddress: usize,
  placesAddress: usize,
  reciprocalsAddress: usize,
): void {
  size = transformSize;
  rows = rowCount;
  lags = lagCount;
  reciprocals = reciprocalsAddress;
  planTransform(size, turnsAddress, placesAddress);
  for (let lag: usize = 0; lag < lags; lag++) store<f64>(reciprocals + lag * DOUBLE, 1 / <f64>(rows - lag));
}

/** A slot holds two columns: their spectrum up to the highest frequency, then per lag their later and earlier means. */
/** @inline */
function meansIn(slot: usize): usize {
  return slot + (size / 2 + 1) * COMPLEX;
}

function fillMeans<T>(values: usize, means: usize, centred: bool): void {
  let later = splat<T>(0);
  for (let row: usize = 0; row < rows; row++) later = add<T>(later, load<T>(values + row * COMPLEX));
  let earlier = later;
  for (let lag: usize = 0; lag < lags; lag++) {
    const share = centred ? load<f64>(reciprocals + lag * DOUBLE) : 0;
    put<T>(means + lag * COMPLEX, times<T>(later, share), times<T>(earlier, share));
    later = subtract<T>(later, load<T>(values + lag * COMPLEX));
    earlier = subtract<T>(earlier, load<T>(values + (rows - 1 - lag) * COMPLEX));
  }
}

/** The spectra are left at twice their size. */
function analyseLanes<T>(work: usize, first: usize, second: usize, centred: bool): void {
  fillMeans<T>(work, meansIn(first), centred);
  fillMeans<T>(work + PAIR, meansIn(second), centred);
  transform<T>(work);
  for (let frequency: usize = 0; frequency <= size / 2; frequency++, first += COMPLEX, second += COMPLEX) {
    const up = work + placeOf(frequency);
    const down = work + placeOf(size - frequency);
    put<T>(first, add<T>(load<T>(up), load<T>(down)), subtract<T>(load<T>(up, 16), load<T>(down, 16)));
    put<T>(second, add<T>(load<T>(up, 16), load<T>(down, 16)), subtract<T>(load<T>(down), load<T>(up)));
  }
}

/** Fills two slots from `work`, which holds four columns row by row and then zeros. */
export function analyse(work: usize, first: usize, second: usize, centred: bool): void {
  if (ASC_FEATURE_SIMD) analyseLanes<v128>(work, first, second, centred);
  else
    for (let half: usize = 0; half < PAIR; half += DOUBLE)
      analyseLanes<f64>(work + half, first + half, second + half, centred);
}

/** With A and A' the columns of `one` and B those of `other`: A·conj(B) + i·A'·conj(B) at every frequency. */
function crossSpectra<T>(work: usize, one: usize, other: usize): void {
  for (let frequency: usize = 0; frequency <= size / 2; frequency++, one += COMPLEX, other += COMPLEX) {
    const real = load<T>(other);
    const imaginary = load<T>(other, 16);
    const firstReal = add<T>(times<T>(real, load<f64>(one)), times<T>(imaginary, load<f64>(one, 16)));
    const firstImaginary = subtract<T>(times<T>(real, load<f64>(one, 16)), times<T>(imaginary, load<f64>(one)));
    const secondReal = add<T>(times<T>(real, load<f64>(one, 8)), times<T>(imaginary, load<f64>(one, 24)));
    const secondImaginary = subtract<T>(times<T>(real, load<f64>(one, 24)), times<T>(imaginary, load<f64>(one, 8)));
    put<T>(work + frequency * COMPLEX, subtract<T>(firstReal, secondImaginary), add<T>(firstImaginary, secondReal));
    if (frequency === 0) continue;
    put<T>(
      work + (size - frequency) * COMPLEX,
      add<T>(firstReal, secondImaginary),
      subtract<T>(secondReal, firstImaginary),
    );
  }
}

/** `oneIsLater` says which side leads. If `covariances` is not 0 the covariances themselves are added to it. */
function addSquares<T>(
  work: usize,
  one: usize,
  other: usize,
  oneIsLater: bool,
  squares: usize,
  covariances: usize,
): void {
  const scale = 0.25 / <f64>size;
  one = meansIn(one) + (oneIsLater ? 0 : PAIR);
  other = meansIn(other) + (oneIsLater ? PAIR : 0);
  for (let lag: usize = 0; lag < lags; lag++, one += COMPLEX, other += COMPLEX, squares += PAIR) {
    // A forward transform stands for the inverse, with the lags reversed.
    const sums = work + placeOf(oneIsLater ? size - lag : lag);
    const share = scale * load<f64>(reciprocals + lag * DOUBLE);
    const first = subtract<T>(times<T>(load<T>(sums), share), times<T>(load<T>(other), load<f64>(one)));
    const second = subtract<T>(times<T>(load<T>(sums, 16), share), times<T>(load<T>(other), load<f64>(one, 8)));
    store<T>(squares, multiplyAdd<T>(first, first, multiplyAdd<T>(second, second, load<T>(squares))));
    if (covariances === 0) continue;
    const at = covariances + lag * COMPLEX;
    put<T>(at, add<T>(load<T>(at), first), add<T>(load<T>(at, 16), second));
  }
}

function compareLanes<T>(
  work: usize,
  later: usize,
  earlier: usize,
  bothWays: bool,
  squares: usize,
  covariances: usize,
): void {
  crossSpectra<T>(work, later, earlier);
  transform<T>(work);
  addSquares<T>(work, later, earlier, true, squares, covariances);
  if (bothWays) addSquares<T>(work, later, earlier, false, squares, 0);
}

/** Adds the squared covariances of two slots to a pair per lag, and with `bothWays` those of the slots exchanged. */
export function compare(
  work: usize,
  later: usize,
  earlier: usize,
  bothWays: bool,
  squares: usize,
  covariances: usize,
): void {
  if (ASC_FEATURE_SIMD) {
    compareLanes<v128>(work, later, earlier, bothWays, squares, covariances);
  } else {
    for (let half: usize = 0; half < PAIR; half += DOUBLE) {
      compareLanes<f64>(
        work + half,
        later,
        earlier + half,
        bothWays,
        squares + half,
        covariances ? covariances + half : 0,
      );
    }
  }
}
