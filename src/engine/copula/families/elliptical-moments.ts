/** The sums over the rows that a fit of correlations repeats at every step. */
import gammaln from "@stdlib/math-base-special-gammaln";
import { logDeterminantFromFactor, solveLower } from "../../numeric/cholesky";
import { type Dense, dense, identity } from "../../numeric/dense";
import { sumOfLogOnePlus } from "../../numeric/log-space";
import { sum } from "../../numeric/summary";
import { startKernel } from "../../numeric/wasm";
import type { Points } from "../family";
import builds from "./elliptical-moments.generated";

interface MomentKernel {
  squaredDistances(scores: number, size: number, rows: number, whitening: number, distances: number): void;
  weightedProducts(
    scores: number,
    size: number,
    rows: number,
    distances: number,
    lightness: number,
    weighted: number,
    products: number,
  ): void;
}

const BLOCK_ROWS = 8;

function momentSpace(rows: number, size: number) {
  const padded = BLOCK_ROWS * Math.ceil(rows / BLOCK_ROWS);
  const lengths = { scores: padded * size, distances: padded, scratch: padded, matrix: size * size };
  return { padded, size, ...startKernel<MomentKernel, keyof typeof lengths>(builds, lengths) };
}

type MomentSpace = ReturnType<typeof momentSpace>;
let kept: MomentSpace | undefined;

/** A vine fits thousands of pairs, and a new instance for each would cost more than the fit. */
function sharedSpace(rows: number, size: number): MomentSpace {
  if (!kept || kept.size < size || kept.padded < rows) kept = momentSpace(rows, size);
  return kept;
}

/** Only the latest of these is valid, since they share their memory. */
export class EllipticalRows {
  /** The quantiles of the points, a column per series. */
  readonly scores: readonly Float64Array[];
  df = Infinity;
  private marginal = 0;
  private readonly rows: number;
  private readonly padded: number;
  private readonly space: MomentSpace;

  constructor(private readonly points: Points) {
    this.space = sharedSpace(points[0].length, points.length);
    const rows = (this.rows = points[0].length);
    const padded = (this.padded = BLOCK_ROWS * Math.ceil(rows / BLOCK_ROWS));
    const { scores } = this.space.blocks;
    scores.fill(0, 0, padded * points.length);
    this.scores = points.map((_, series) => scores.subarray(series * padded, series * padded + rows));
  }

  setDf(df: number): void {
    const squares = this.space.blocks.scratch.subarray(0, this.rows);
    this.df = df;
    this.marginal = 0;
    this.points.forEach((column, series) => {
      const values = column.quantiles(df, this.scores[series]);
      for (let row = 0; row < values.length; row++) squares[row] = values[row] * values[row];
      this.marginal += this.logKernelSum(squares, 1);
    });
  }

  /** The log-likelihood of `count` standard series, without the powers of pi that joint and margins share. */
  private logKernelSum(distances: Float64Array, count: number): number {
    const { df } = this;
    if (df === Infinity) return -sum(distances) / 2;
    const constant = gammaln((df + count) / 2) - gammaln(df / 2);
    return distances.length * constant - ((df + count) / 2) * sumOfLogOnePlus(distances, 1 / df);
  }

  /** Of the copula whose correlation matrix has this Cholesky factor. */
  logLikelihood(lower: Dense): number {
    const { kernel, blocks } = this.space;
    const { scores, matrix, distances } = blocks;
    const size = lower.rows;
    matrix.set(solveLower(lower, identity(size)).values);
    kernel.squaredDistances(scores.byteOffset, size, this.padded, matrix.byteOffset, distances.byteOffset);
    const volume = (this.rows * logDeterminantFromFactor(lower)) / 2;
    return this.logKernelSum(distances.subarray(0, this.rows), size) - volume - this.marginal;
  }

  /** The mean of w x x', where w = (df + size) / (df + distance) at the distances of the latest `logLikelihood`, which it uses up. */
  weightedCovariance(): Dense {
    const { kernel, blocks } = this.space;
    const [scores, distances, scratch, products] = [blocks.scores, blocks.distances, blocks.scratch, blocks.matrix].map(
      ({ byteOffset }) => byteOffset,
    );
    const size = this.points.length;
    kernel.weightedProducts(scores, size, this.padded, distances, 1 / this.df, scratch, products);
    const scale = (1 + size / this.df) / this.rows;
    return dense(
      size,
      size,
      (row, column) => scale * blocks.matrix[Math.max(row, column) * size + Math.min(row, column)],
    );
  }
}
