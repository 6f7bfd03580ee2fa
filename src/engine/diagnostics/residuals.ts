/** What every test of a column of residuals asks of it. */
import { InputError } from "../errors";
import { largest } from "../numeric/arrays";
import type { RandomStream } from "../numeric/random";
import { drawPermutation } from "../numeric/random-variates";
import { priceLevelWarnings } from "../timeseries/autocorrelation";
import { requireVariation, type Series } from "../timeseries/series";
import { counted, grouped } from "../words";

export const FEWEST_RESIDUALS = 20;
const COMFORTABLE_ROWS = 100;

export function requireTestable(series: Series, fewest = FEWEST_RESIDUALS): void {
  const rows = series.values.length;
  if (rows < fewest) {
    throw new InputError(`Too few rows: this test needs at least ${fewest}, and ${series.name} has ${rows}. Add rows.`);
  }
  requireVariation([series]);
}

export function fewRowsWarnings(rows: number): string[] {
  if (rows >= COMFORTABLE_ROWS) return [];
  return [
    `With ${counted(rows, "row")} (fewer than ${COMFORTABLE_ROWS}) the p-values are rough, and much can be missed.`,
  ];
}

/** The share of the rows that hold one value, if that is more than half. Boyer and Moore's majority vote. */
function majorityShare(values: Float64Array): number {
  let [candidate, lead, count] = [0, 0, 0];
  for (let row = 0; row < values.length; row++) {
    if (lead === 0) candidate = values[row];
    lead += values[row] === candidate ? 1 : -1;
  }
  for (let row = 0; row < values.length; row++) count += +(values[row] === candidate);
  return 2 * count > values.length ? count / values.length : 0;
}

export function residualWarnings(series: Series): string[] {
  const rows = series.values.length;
  const tied = majorityShare(series.values);
  return [
    ...fewRowsWarnings(rows),
    ...priceLevelWarnings([series]),
    ...(tied > 2 / 3
      ? [
          `${grouped(Math.round(tied * rows))} of the ${grouped(rows)} values of ${series.name} are equal, so the result rests on the few that differ.`,
        ]
      : []),
  ];
}

/** In units of the largest value, so that fourth powers stay within the range of a double. */
export function squaresOf(values: Float64Array): Float64Array {
  const squares = values.map(Math.abs);
  const unit = largest(squares);
  for (let row = 0; row < squares.length; row++) squares[row] = (squares[row] / unit) ** 2;
  return squares;
}

export function inOrder(values: Float64Array, order: Int32Array): Float64Array {
  const moved = new Float64Array(order.length);
  for (let row = 0; row < order.length; row++) moved[row] = values[order[row]];
  return moved;
}

export function shuffled(values: Float64Array, random: RandomStream): Float64Array {
  return inOrder(values, drawPermutation(random, values.length));
}
