/**
 * A skew-t is a symmetric t with one more coordinate, which is known to be positive. So one coordinate given others
 * is a ratio of bivariate t probabilities, and the distribution function is a t probability.
 */
import { dot, indices, pairsOf } from "../../numeric/arrays";
import { cholesky, solveLower } from "../../numeric/cholesky";
import { at, columnVector, type Dense, dense, identity, rowOf, select } from "../../numeric/dense";
import { solveIncreasing } from "../../numeric/solve-increasing";
import { ellipticalCdf, ellipticalPair } from "../families/elliptical-distribution";
import { pointAt, symmetricCdf } from "../log-point";
import type { JointSkewT } from "./joint-density";
import { tCdf, tQuantile, varianceGiven } from "./symmetric";

const pointOf = (score: number, df: number) => symmetricCdf(score, (value) => tCdf(value, df));

/** The matrix with the hidden coordinate added last. */
function extended({ matrix, delta }: JointSkewT, sign = 1): Dense {
  const size = delta.length;
  return dense(size + 1, size + 1, (row, column) => {
    if (row < size && column < size) return at(matrix, row, column);
    return row === column ? 1 : sign * delta[Math.min(row, column)];
  });
}

/** The Cholesky factor of the given coordinates, then the hidden one, then those wanted. */
export function chainedFactor(law: JointSkewT, given: readonly number[], wanted: readonly number[]): Dense {
  const order = [...given, law.delta.length, ...wanted];
  return cholesky(select(extended(law), order, order)) ?? identity(order.length);
}

export interface Conditional {
  cdf(value: number): number;
  quantile(probability: number): number;
}

export function conditionalOf(
  law: JointSkewT,
  given: readonly number[],
  values: ArrayLike<number>,
  wanted: number,
): Conditional {
  const size = given.length;
  const lower = chainedFactor(law, given, [wanted]);
  const whitened = solveLower(lower, columnVector(values)).values;
  const [scale, df] = [Math.sqrt(varianceGiven(dot(whitened, whitened), size, law.df)), law.df + size];
  const hidden = dot(whitened, rowOf(lower, size)) / (scale * at(lower, size, size));
  const own = Math.hypot(at(lower, size + 1, size), at(lower, size + 1, size + 1));
  const [centre, spread, link] = [dot(whitened, rowOf(lower, size + 1)), scale * own, at(lower, size + 1, size) / own];
  const [positive, share] = [pointOf(hidden, df), tCdf(hidden, df)];
  /** The chance that `side` times the standardised coordinate is below `score`. */
  const tail = (score: number, side: number) =>
    ellipticalPair(-side * link, df).cdf(positive, pointOf(score, df)) / share;
  return {
    cdf(value) {
      const score = (value - centre) / spread;
      const below = tail(score, 1);
      return below > 0.5 ? 1 - tail(-score, -1) : below;
    },
    quantile(probability) {
      const [chance, side] = probability > 0.5 ? [1 - probability, -1] : [probability, 1];
      // Fréchet's bounds on the joint probability bracket the root.
      const [least, most] = [tQuantile(chance * share, df), -tQuantile((1 - chance) * share, df)].map(Math.asinh);
      const miss = (place: number) => ({ value: Math.log(tail(Math.sinh(place), side) / chance) });
      const place = solveIncreasing(miss, {
        lower: least,
        upper: most,
        start: Math.asinh(tQuantile(chance, df)),
        tolerance: 1e-10,
      });
      return centre + side * spread * Math.sinh(place);
    },
  };
}

export function jointCdf(law: JointSkewT, values: ArrayLike<number>): number {
  const matrix = extended(law, -1);
  const point = [...indices(values.length).map((index) => pointOf(values[index], law.df)), pointAt(0.5)];
  const correlations = pairsOf(matrix.rows).map(([row, column]) => at(matrix, row, column));
  return Math.min(2 * ellipticalCdf(point, correlations, law.df), 1);
}
