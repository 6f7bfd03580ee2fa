/** The multivariate skew-t's log density (Qu 2020, eq. 2.1), summed over rows, with its derivatives. */
import { dot, tabulate } from "../../numeric/arrays";
import { cholesky, inverseFromFactor, logDeterminantFromFactor } from "../../numeric/cholesky";
import { at, type Dense, dense, rowOf, sandwich } from "../../numeric/dense";
import type { LogCdfTable } from "./log-cdf-table";
import { logPeak } from "./symmetric";

export interface JointSkewT {
  readonly matrix: Dense;
  readonly delta: Float64Array;
  readonly df: number;
}

/** Point i is the run of values that begins at `first + i * stride`. */
export interface Rows {
  readonly values: Float64Array;
  readonly first: number;
  readonly stride: number;
  readonly count: number;
}

/** Tables with as many more degrees of freedom than the law as it has dimensions; in `nudged`, `dfStep` more again. */
export interface Tilts {
  readonly table: LogCdfTable;
  readonly nudged: LogCdfTable;
  readonly dfStep: number;
}

export interface DensitySum {
  readonly value: number;
  /** To be multiplied, entry by entry, with a symmetric change of the matrix. */
  readonly byMatrix: Dense;
  readonly byDelta: Float64Array;
  readonly byDf: number;
}

/** The slant is the lambda of eq. 2.1, and `room` shrinks to 0 as the skewness reaches the most that the matrix allows. */
export function shapeOf({ matrix, delta }: JointSkewT) {
  const lower = cholesky(matrix);
  if (!lower) return undefined;
  const precision = inverseFromFactor(lower);
  const leaning = tabulate(delta.length, (row) => dot(rowOf(precision, row), delta));
  const room = 1 - dot(leaning, delta);
  if (!(room > 0)) return undefined;
  return {
    precision,
    room,
    slant: leaning.map((value) => value / Math.sqrt(room)),
    logDeterminant: logDeterminantFromFactor(lower),
  };
}

type Shape = NonNullable<ReturnType<typeof shapeOf>>;

function passOver(
  rows: Rows,
  shape: Shape,
  df: number,
  tilts: Tilts | undefined,
  byValues: Float64Array,
  sign: number,
) {
  const { values, stride, count } = rows;
  const { slant } = shape;
  const size = slant.length;
  const precision = shape.precision.values;
  const solved = new Float64Array(size);
  const bySlant = new Float64Array(size);
  const products = new Float64Array(size * size);
  const reciprocal = 1 / df;
  const heavy = df < Infinity;
  const widening = 1 + size * reciprocal;
  let distances = 0;
  let logSpread = 0;
  let spreads = 1;
  let weights = 0;
  let logTilts = 0;
  let nudges = 0;
  let byStretch = 0;
  for (let row = 0, first = rows.first; row < count; row++, first += stride) {
    let distance = 0;
    let lean = 0;
    for (let one = 0; one < size; one++) {
      let total = 0;
      for (let other = 0; other < size; other++) total += precision[one * size + other] * values[first + other];
      solved[one] = total;
      distance += total * values[first + one];
      lean += slant[one] * values[first + one];
    }
    const spread = 1 + distance * reciprocal;
    let weight = widening / spread;
    distances += distance;
    weights += weight;
    // One logarithm serves many rows.
    spreads *= spread;
    if (spreads > 1e20) {
      logSpread += Math.log(spreads);
      spreads = 1;
    }
    let byLean = 0;
    if (tilts) {
      const stretch = Math.sqrt(weight);
      const tilt = lean * stretch;
      const logTilt = tilts.table.at(tilt);
      const slope = tilts.table.slopeAt(tilt);
      logTilts += logTilt;
      byLean = slope * stretch;
      if (heavy) {
        nudges += tilts.nudged.at(tilt) - logTilt;
        byStretch += slope * tilt * (1 - weight);
        weight += (slope * tilt * weight) / (df + size);
      }
    }
    for (let one = 0; one < size; one++) {
      const weighted = weight * values[first + one];
      for (let other = 0; other <= one; other++) products[one * size + other] += weighted * values[first + other];
      bySlant[one] += byLean * values[first + one];
      byValues[first + one] += sign * (byLean * slant[one] - weight * solved[one]);
    }
  }
  logSpread += Math.log(spreads);
  const step = 1e-4 * df;
  const byPeak = (logPeak(size, df + step) - logPeak(size, df - step)) / (2 * step);
  const byTilts = tilts ? nudges / tilts.dfStep + byStretch / (2 * (df + size)) : 0;
  return {
    value: (tilts ? count * Math.LN2 + logTilts : 0) - (heavy ? (df + size) * logSpread : distances) / 2,
    byDf: heavy ? count * byPeak + (count * widening - weights - logSpread) / 2 + byTilts : 0,
    bySlant,
    products,
  };
}

/**
 * Adds `sign` times the derivative in each of the values to `byValues`. Without `tilts` the skewness is taken to be 0.
 * Undefined if the law is impossible.
 */
export function sumLogDensities(
  law: JointSkewT,
  rows: Rows,
  tilts: Tilts | undefined,
  byValues: Float64Array,
  sign = 1,
): DensitySum | undefined {
  const shape = shapeOf(law);
  if (!shape) return undefined;
  const { precision, slant, room, logDeterminant } = shape;
  const size = slant.length;
  const { value, byDf, bySlant, products } = passOver(rows, shape, law.df, tilts, byValues, sign);
  const scatter = dense(size, size, (row, column) => products[Math.max(row, column) * size + Math.min(row, column)]);
  const spread = sandwich(precision, scatter);
  const pull = tabulate(size, (row) => dot(rowOf(precision, row), bySlant));
  const along = dot(slant, bySlant);
  return {
    value: value + rows.count * (logPeak(size, law.df) - logDeterminant / 2),
    byMatrix: dense(size, size, (row, column) => {
      const bySkew = (pull[row] + (along * slant[row]) / 2) * slant[column];
      return (at(spread, row, column) - rows.count * at(precision, row, column)) / 2 - bySkew;
    }),
    byDelta: pull.map((entry, row) => (entry + along * slant[row]) / Math.sqrt(room)),
    byDf,
  };
}
