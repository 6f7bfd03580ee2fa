/** A stable sort in linear time, several times faster than the built-in one from a few hundred values on. */

const DIGITS = 256;
/** Which half of a double holds its sign and exponent. */
const HIGH = new Uint32Array(Float64Array.of(1).buffer)[1] === 0 ? 0 : 1;

/** The upper 32 bits of each value, changed so that they ascend with it. */
function leadingKeys(values: Float64Array): Int32Array {
  const halves = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const keys = new Int32Array(values.length);
  for (let index = 0; index < keys.length; index++) {
    // Minus zero must tie with zero.
    const bits = values[index] === 0 ? 0 : halves[2 * index + HIGH];
    keys[index] = bits ^ ((bits >> 31) | (1 << 31));
  }
  return keys;
}

/** The positions of the values from smallest to largest. Equal values keep their order. */
export function radixOrder(values: Float64Array): Int32Array {
  const count = values.length;
  const keys = leadingKeys(values);
  let order = new Int32Array(count);
  let next = new Int32Array(count);
  const starts = new Int32Array(DIGITS + 1);
  for (let index = 0; index < count; index++) order[index] = index;
  for (let shift = 0; shift < 32; shift += 8) {
    starts.fill(0);
    for (let index = 0; index < count; index++) starts[((keys[index] >>> shift) & 255) + 1]++;
    for (let digit = 0; digit < DIGITS; digit++) starts[digit + 1] += starts[digit];
    for (let index = 0; index < count; index++) next[starts[(keys[order[index]] >>> shift) & 255]++] = order[index];
    [order, next] = [next, order];
  }
  // Values that share a key agree to six digits, which is rare unless they are equal.
  for (let first = 0, end = 1; first < count; first = end++) {
    let isSorted = true;
    for (; end < count && keys[order[end]] === keys[order[first]]; end++) {
      isSorted &&= values[order[end - 1]] <= values[order[end]];
    }
    if (!isSorted) order.subarray(first, end).sort((one, other) => values[one] - values[other] || one - other);
  }
  return order;
}
