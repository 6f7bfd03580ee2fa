// AssemblyScript, for kernels to import. The fast Fourier transform of two complex series at once.
//
// Every number is a pair of doubles, one for each series, and a complex number is two such pairs. A scalar build runs
// the same code once per half of the pair, and gives the same bits.
import { add, multiply, multiplyAdd, splat, subtract, times } from "./lanes.as";

export const PAIR: usize = 16;
export const COMPLEX: usize = 32;

let size: usize = 0;
/** Per stage and butterfly, the cosine and sine of each turn. */
let turns: usize = 0;
/** Per frequency, its offset in the scrambled output of a transform. */
let places: usize = 0;

/** `transformSize` is 4 or more, and a power of two or three times one. */
export function planTransform(transformSize: usize, turnsAddress: usize, placesAddress: usize): void {
  size = transformSize;
  turns = turnsAddress;
  places = placesAddress;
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
}

/** @inline */
function radixOf(length: usize): usize {
  if (length & (length - 1)) return 3;
  return ctz(length) & 1 ? 2 : 4;
}

/** @inline */
export function put<T>(address: usize, real: T, imaginary: T): void {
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

function transformBlock<T>(at: usize, length: usize, stage: usize): void {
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
  for (; at < end; at += part * COMPLEX) transformBlock<T>(at, part, stage + (radix - 1) * part * PAIR);
}

/** In place, by decimation in frequency, which leaves the output scrambled: `placeOf` finds a frequency in it. */
export function transform<T>(at: usize): void {
  transformBlock<T>(at, size, turns);
}

/** @inline */
export function placeOf(frequency: usize): usize {
  return load<u32>(places + 4 * frequency);
}
