import { type Knot, PIECE_LENGTH, pieceSlope, pieceValue, storePiece } from "./quintic";
import { logFall, logPeak, logTCdf } from "./symmetric";

const PER_UNIT = 4;
const REACH = 16;
const PIECES = 2 * REACH * PER_UNIT;

/** The log of a t distribution function, good to about 1e-7. Pieces are worked out as they are first needed. */
export class LogCdfTable {
  private readonly pieces = new Float64Array(PIECE_LENGTH * PIECES);
  private readonly ready = new Uint8Array(PIECES);
  private readonly knots = new Map<number, Knot>();
  private readonly peak: number;

  constructor(readonly df: number) {
    this.peak = logPeak(1, df);
  }

  private exact(at: number, value = logTCdf(at, this.df)): Knot {
    const slope = Math.exp(this.peak - logFall(at * at, 1, this.df) - value);
    return { at, value, slope, bend: -slope * (slope + (at * (1 + 1 / this.df)) / (1 + (at * at) / this.df)) };
  }

  private knot(index: number): Knot {
    const at = index / PER_UNIT - REACH;
    // The lower tail gives the upper one for the price of a logarithm.
    const knot =
      this.knots.get(index) ??
      this.exact(at, at > 0 ? Math.log1p(-Math.exp(this.knot(PIECES - index).value)) : undefined);
    this.knots.set(index, knot);
    return knot;
  }

  private prepare(piece: number): void {
    storePiece(this.pieces, PIECE_LENGTH * piece, this.knot(piece), this.knot(piece + 1));
    this.ready[piece] = 1;
  }

  at(value: number): number {
    if (!(value > -REACH && value < REACH - 1)) return logTCdf(value, this.df);
    const piece = ((value + REACH) * PER_UNIT) | 0;
    if (this.ready[piece] === 0) this.prepare(piece);
    return pieceValue(this.pieces, PIECE_LENGTH * piece, value + REACH - piece / PER_UNIT);
  }

  /** Call `at` first. */
  slopeAt(value: number): number {
    if (!(value > -REACH && value < REACH - 1)) return this.exact(value).slope;
    const piece = ((value + REACH) * PER_UNIT) | 0;
    return pieceSlope(this.pieces, PIECE_LENGTH * piece, value + REACH - piece / PER_UNIT);
  }
}
