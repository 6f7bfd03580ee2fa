/** A costly smooth function on (-20, 20), as polynomials of degree 7 on short pieces. The kernel reads this layout. */
import { indices } from "../../numeric/arrays";

const PIECES_PER_UNIT = 8;
const MIDDLE_PIECE = 160;
const TERMS = 8;
export const TABLE_LENGTH = (2 * MIDDLE_PIECE + 1) * TERMS;

/** Chebyshev's nodes on a piece, which runs from -1/2 to 1/2. */
const NODES = indices(TERMS).map((node) => Math.cos((Math.PI * (node + 0.5)) / TERMS) / 2);

/** The coefficients, lowest power first, of the polynomial with these values at the nodes (Björck and Pereyra 1970). */
function interpolant(values: number[]): number[] {
  for (let order = 1; order < TERMS; order++) {
    for (let node = TERMS - 1; node >= order; node--) {
      values[node] = (values[node] - values[node - 1]) / (NODES[node] - NODES[node - order]);
    }
  }
  for (let node = TERMS - 2; node >= 0; node--) {
    for (let power = node; power < TERMS - 1; power++) values[power] -= NODES[node] * values[power + 1];
  }
  return values;
}

/** The two end pieces hold NaN, so an argument out of reach has no value. */
export function tableOf(valueAt: (argument: number) => number): Float64Array {
  const table = new Float64Array(TABLE_LENGTH).fill(NaN);
  for (let piece = 1; piece < 2 * MIDDLE_PIECE; piece++) {
    const values = NODES.map((node) => valueAt((piece - MIDDLE_PIECE + node) / PIECES_PER_UNIT));
    table.set(interpolant(values), piece * TERMS);
  }
  return table;
}

/** An argument out of reach counts as the farthest within it. */
export function lookUp(table: Float64Array, argument: number): number {
  const place = Math.max(1 - MIDDLE_PIECE, Math.min(argument * PIECES_PER_UNIT, MIDDLE_PIECE - 1));
  const piece = Math.round(place);
  const first = (piece + MIDDLE_PIECE) * TERMS;
  let value = 0;
  for (let power = TERMS - 1; power >= 0; power--) value = value * (place - piece) + table[first + power];
  return value;
}
