// AssemblyScript. The squared covariances of two columns with two others at every lag, from one Fourier transform.
//
// Every number is a pair of doubles, one for each of two columns, and a complex number is two such pairs. The real part
// of a transform carries one column of the other side and the imaginary part the second. The scalar build runs the same
// code once per half of the pair, and gives the same bits.
import { add, multiply, multiplyAdd, splat, subtract, times } from "../numeric/lanes.as";

const DOUBLE: usize = 8;
const PAIR: usize = 16;
const COMPLEX: usize = 32;

let size: usize = 0;
let rows: usize = 0;
let lags: usize = 0;
/** Per stage and butterfly, the cosine and sine of each turn. */
let turns: usize = 0;
/** Per frequency, its offset in the scrambled output of a transform. */
let places: usize = 0;
/** Per lag, 1 / (rows - lag). */
let reciprocals: usize = 0;

/** `transformSize` is 4 or more, and a power of two or three times one. `lagCount` includes lag 0. */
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
  turns = turnsAddress;
  places = placesAddress;
  reciprocals = reciprocalsAddress;
  let at = turns;
  for (let length = size; length > 1; length /= radixOf(length)) {
    for (let index: usize = 0; index < length / radixOf(length); index++) {
      for (let part: usize = 1; part < radixOf(length); part++, at += PAIR) {
        const angle = (-2 * Math.PI * <f64>(index * part)) / <f64>length;
        store<f64>(at, Math.cos(angle));
        store<f64>(at, Math.sin(angle), 8);
      }
    }
  }
  for (let frequency: usize = 0; frequency < size; frequency++) {
    let place: usize = 0;
    for (let length = size, rest = frequency; length > 1;) {
      const radix = radixOf(length);
      length /= radix;
      place += (rest % radix) * length;
      rest /= radix;
    }
    store<u32>(places + 4 * frequency, place * COMPLEX);
  }
  // The frequency `size` is 0 again.
  store<u32>(places + 4 * size, 0);
  for (let lag: usize = 0; lag < lags; lag++) store<f64>(reciprocals + lag * DOUBLE, 1 / <f64>(rows - lag));
}

/** @inline */
function radixOf(length: usize): usize {
  if (length & (length - 1)) return 3;
  return ctz(length) & 1 ? 2 : 4;
}

/** @inline */
function put<T>(address: usize, real: T, imaginary: T): void {
  store<T>(address, real);
  store<T>(address, imaginary, 16);
}

/** @inline */
function putTurned<T>(address: usize, real: T, imaginary: T, turn: usize): void {
  const cosine = splat<T>(load<f64>(turn));
  const sine = splat<T>(load<f64>(turn, 8));
  store<T>(address, subtract<T>(multiply<T>(real, cosine), multiply<T>(imaginary, sine)));
  store<T>(address, multiplyAdd<T>(real, sine, multiply<T>(imaginary, cosine)), 16);
}

function splitInTwo<T>(at: usize, step: usize, turn: usize): void {
  for (const end = at + step; at < end; at += COMPLEX, turn += PAIR) {
    const real = load<T>(at);
    const imaginary = load<T>(at, 16);
    const otherReal = load<T>(at + step);
    const otherImaginary = load<T>(at + step, 16);
    put<T>(at, add<T>(real, otherReal), add<T>(imaginary, otherImaginary));
    putTurned<T>(at + step, subtract<T>(real, otherReal), subtract<T>(imaginary, otherImaginary), turn);
  }
}

function splitInThree<T>(at: usize, step: usize, turn: usize): void {
  const height = Math.sqrt(0.75);
  for (const end = at + step; at < end; at += COMPLEX, turn += 2 * PAIR) {
    const second = at + step;
    const third = second + step;
    const sumReal = add<T>(load<T>(second), load<T>(third));
    const sumImaginary = add<T>(load<T>(second, 16), load<T>(third, 16));
    const gapReal = times<T>(subtract<T>(load<T>(second), load<T>(third)), height);
    const gapImaginary = times<T>(subtract<T>(load<T>(second, 16), load<T>(third, 16)), height);
    const real = subtract<T>(load<T>(at), times<T>(sumReal, 0.5));
    const imaginary = subtract<T>(load<T>(at, 16), times<T>(sumImaginary, 0.5));
    put<T>(at, add<T>(load<T>(at), sumReal), add<T>(load<T>(at, 16), sumImaginary));
    putTurned<T>(second, add<T>(real, gapImaginary), subtract<T>(imaginary, gapReal), turn);
    putTurned<T>(third, subtract<T>(real, gapImaginary), add<T>(imaginary, gapReal), turn + PAIR);
  }
}

/** The first butterfly of a block turns by nothing, and the last stage has no others. */
/** @inline */
function butterfly<T>(at: usize, step: usize, turn: usize, turned: bool): void {
  const second = at + step;
  const third = second + step;
  const fourth = third + step;
  const evenReal = add<T>(load<T>(at), load<T>(third));
  const evenImaginary = add<T>(load<T>(at, 16), load<T>(third, 16));
  const gapReal = subtract<T>(load<T>(at), load<T>(third));
  const gapImaginary = subtract<T>(load<T>(at, 16), load<T>(third, 16));
  const oddReal = add<T>(load<T>(second), load<T>(fourth));
  const oddImaginary = add<T>(load<T>(second, 16), load<T>(fourth, 16));
  const crossReal = subtract<T>(load<T>(second), load<T>(fourth));
  const crossImaginary = subtract<T>(load<T>(second, 16), load<T>(fourth, 16));
  put<T>(at, add<T>(evenReal, oddReal), add<T>(evenImaginary, oddImaginary));
  if (turned) {
    putTurned<T>(third, subtract<T>(evenReal, oddReal), subtract<T>(evenImaginary, oddImaginary), turn + PAIR);
    putTurned<T>(second, add<T>(gapReal, crossImaginary), subtract<T>(gapImaginary, crossReal), turn);
    putTurned<T>(fourth, subtract<T>(gapReal, crossImaginary), add<T>(gapImaginary, crossReal), turn + 2 * PAIR);
  } else {
    put<T>(third, subtract<T>(evenReal, oddReal), subtract<T>(evenImaginary, oddImaginary));
    put<T>(second, add<T>(gapReal, crossImaginary), subtract<T>(gapImaginary, crossReal));
    put<T>(fourth, subtract<T>(gapReal, crossImaginary), add<T>(gapImaginary, crossReal));
  }
}

/** One stage on every block of `4 * step` bytes up to `end`. */
function splitInFour<T>(block: usize, end: usize, step: usize, stage: usize): void {
  for (; block < end; block += 4 * step) {
    butterfly<T>(block, step, stage, false);
    for (let at = block + COMPLEX, turn = stage + 3 * PAIR; at < block + step; at += COMPLEX, turn += 3 * PAIR) {
      butterfly<T>(at, step, turn, true);
    }
  }
}

/** A block of this length fits the first-level cache, so it is finished stage by stage. */
const CACHED_LENGTH: usize = 256;

/** In place, by decimation in frequency, which leaves the output scrambled. */
function transform<T>(at: usize, length: usize, stage: usize): void {
  const radix = radixOf(length);
  const end = at + length * COMPLEX;
  if (radix === 4 && length <= CACHED_LENGTH) {
    for (let part = length / 4; part > 0; stage += 3 * part * PAIR, part /= 4)
      splitInFour<T>(at, end, part * COMPLEX, stage);
    return;
  }
  const part = length / radix;
  if (radix === 4) splitInFour<T>(at, end, part * COMPLEX, stage);
  else if (radix === 3) splitInThree<T>(at, part * COMPLEX, stage);
  else splitInTwo<T>(at, part * COMPLEX, stage);
  for (; at < end; at += part * COMPLEX) transform<T>(at, part, stage + (radix - 1) * part * PAIR);
}

/** @inline */
function placeOf(frequency: usize): usize {
  return load<u32>(places + 4 * frequency);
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
  transform<T>(work, size, turns);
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

/** `oneIsLater` says which side leads. If `traces` is not 0 the covariances themselves are added to it. */
function addSquares<T>(work: usize, one: usize, other: usize, oneIsLater: bool, squares: usize, traces: usize): void {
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
    if (traces === 0) continue;
    const trace = traces + lag * COMPLEX;
    put<T>(trace, add<T>(load<T>(trace), first), add<T>(load<T>(trace, 16), second));
  }
}

function compareLanes<T>(
  work: usize,
  later: usize,
  earlier: usize,
  bothWays: bool,
  squares: usize,
  traces: usize,
): void {
  crossSpectra<T>(work, later, earlier);
  transform<T>(work, size, turns);
  addSquares<T>(work, later, earlier, true, squares, traces);
  if (bothWays) addSquares<T>(work, later, earlier, false, squares, 0);
}

/** Adds the squared covariances of two slots to a pair per lag, and with `bothWays` those of the slots exchanged. */
export function compare(
  work: usize,
  later: usize,
  earlier: usize,
  bothWays: bool,
  squares: usize,
  traces: usize,
): void {
  if (ASC_FEATURE_SIMD) {
    compareLanes<v128>(work, later, earlier, bothWays, squares, traces);
  } else {
    for (let half: usize = 0; half < PAIR; half += DOUBLE) {
      compareLanes<f64>(work + half, later, earlier + half, bothWays, squares + half, traces ? traces + half : 0);
    }
  }
}
