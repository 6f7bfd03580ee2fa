/** Hermite interpolation of degree five: between two knots, it matches the value and two derivatives at both. */

export interface Knot {
  readonly at: number;
  readonly value: number;
  readonly slope: number;
  readonly bend: number;
}

export const PIECE_LENGTH = 6;

/** Writes the coefficients of the powers of the distance from `left`. */
export function storePiece(pieces: Float64Array, first: number, left: Knot, right: Knot): void {
  const width = right.at - left.at;
  const value = (right.value - left.value - width * (left.slope + (width * left.bend) / 2)) / width ** 3;
  const slope = (right.slope - left.slope - width * left.bend) / width ** 2;
  const bend = (right.bend - left.bend) / width;
  pieces[first] = left.value;
  pieces[first + 1] = left.slope;
  pieces[first + 2] = left.bend / 2;
  pieces[first + 3] = 10 * value - 4 * slope + bend / 2;
  pieces[first + 4] = (-15 * value + 7 * slope - bend) / width;
  pieces[first + 5] = (6 * value - 3 * slope + bend / 2) / width ** 2;
}

export function pieceValue(pieces: Float64Array, first: number, offset: number): number {
  const high = pieces[first + 3] + offset * (pieces[first + 4] + offset * pieces[first + 5]);
  return pieces[first] + offset * (pieces[first + 1] + offset * (pieces[first + 2] + offset * high));
}

export function pieceSlope(pieces: Float64Array, first: number, offset: number): number {
  const high = 3 * pieces[first + 3] + offset * (4 * pieces[first + 4] + offset * 5 * pieces[first + 5]);
  return pieces[first + 1] + offset * (2 * pieces[first + 2] + offset * high);
}

/** The same curve with its axes exchanged. */
export function inverseKnot({ at, value, slope, bend }: Knot): Knot {
  return { at: value, value: at, slope: 1 / slope, bend: -bend / slope ** 3 };
}

export class Spline {
  private readonly places: Float64Array;
  private readonly pieces: Float64Array;

  /** The knots ascend. */
  constructor(knots: readonly Knot[]) {
    this.places = new Float64Array(knots.map(({ at }) => at));
    this.pieces = new Float64Array(PIECE_LENGTH * knots.length);
    for (let knot = 1; knot < knots.length; knot++)
      storePiece(this.pieces, PIECE_LENGTH * (knot - 1), knots[knot - 1], knots[knot]);
  }

  covers(place: number): boolean {
    return place >= this.places[0] && place <= this.places[this.places.length - 1];
  }

  at(place: number): number {
    let low = 0;
    for (let high = this.places.length - 1; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (this.places[middle] <= place) low = middle;
      else high = middle;
    }
    return pieceValue(this.pieces, PIECE_LENGTH * low, place - this.places[low]);
  }

  /** For ascending places, in one pass. The value at place i goes to `target[positions[i]]`. */
  scatter(places: Float64Array, positions: Int32Array, target: Float64Array): void {
    const last = this.places.length - 2;
    for (let index = 0, piece = 0; index < places.length; index++) {
      while (piece < last && this.places[piece + 1] <= places[index]) piece++;
      target[positions[index]] = pieceValue(this.pieces, PIECE_LENGTH * piece, places[index] - this.places[piece]);
    }
  }
}
