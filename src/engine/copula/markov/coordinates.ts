/**
 * Coordinates in which every point is a valid model, in place of the paper's constrained angles. With G a triangle
 * whose rows have length sqrt(1 - delta²), and H = chol(I + A A')⁻¹ A for any A, the links within a row are
 * delta delta' + G G' and those to the next row delta delta' + G H G'. G comes from partial correlations.
 */
import { dot, indices } from "../../numeric/arrays";
import { cholesky, solveLower } from "../../numeric/cholesky";
import {
  addProductTransposed,
  at,
  columnVector,
  type Dense,
  dense,
  identity,
  sandwich,
  timesTransposed,
  transpose,
  zeros,
} from "../../numeric/dense";
import { standardise } from "../../numeric/summary";
import { thinScale } from "../skew-t/distribution";
import { isHeavy } from "./families";
import { type MarkovModel, type MarkovSpec, parameterCount, skewCount } from "./model";

/** The limits are the peaks of sines, so a search settles on one as quickly as anywhere. */
export const MOST_DF = 300;
const MOST_DELTA = 0.999;

const dfAt = (angle: number) => 1 / (1 / MOST_DF + (1 - 1 / MOST_DF) * Math.sin(angle) ** 2);
const angleOf = (df: number) => Math.asin(Math.sqrt((1 / df - 1 / MOST_DF) / (1 - 1 / MOST_DF)));

/** The coordinates are in the order of the parameters, but with the triangle row by row. */
export function modelAt(spec: MarkovSpec, size: number, place: Float64Array): MarkovModel {
  const skews = skewCount(spec, size);
  const firstSkew = place.length - skews - +isHeavy(spec.family);
  const delta = new Float64Array(size);
  const triangle = zeros(size, size);
  let position = 0;
  for (let row = 0; row < size; row++) {
    if (skews > 0) delta[row] = MOST_DELTA * Math.sin(place[firstSkew + (row % skews)]);
    let length = thinScale(delta[row]);
    for (let column = 0; column < row; column++, position++) {
      triangle.values[row * size + column] = length * Math.tanh(place[position]);
      length /= Math.cosh(place[position]);
    }
    triangle.values[row * (size + 1)] = length;
  }
  const lean = columnVector(delta);
  const sameRow = addProductTransposed(timesTransposed(triangle, triangle), lean, lean);
  const df = isHeavy(spec.family) ? dfAt(place[place.length - 1]) : Infinity;
  if (!spec.memory) return { sameRow, delta, df };
  const free = { rows: size, columns: size, values: place.subarray(position, firstSkew) };
  const contraction = solveLower(cholesky(addProductTransposed(identity(size), free, free)) ?? identity(size), free);
  return { sameRow, nextRow: addProductTransposed(sandwich(triangle, contraction), lean, lean), delta, df };
}

/** From the correlations of the normal scores, with 6 degrees of freedom. `deltas` repeats as needed. */
export function startingPlace(
  spec: MarkovSpec,
  scores: readonly Float64Array[],
  deltas: readonly number[],
): Float64Array {
  const [size, rows] = [scores.length, scores[0].length];
  const standard = scores.map(standardise);
  const correlations = (lag: number) =>
    dense(size, size, (row, column) => dot(standard[column].subarray(lag), standard[row]) / rows);
  const sameRow = correlations(0);
  indices(size).forEach((series) => (sameRow.values[series * (size + 1)] = 1));
  const triangle = cholesky(sameRow) ?? identity(size);
  const partials = indices(size).flatMap((row) => {
    let left = 1;
    return indices(row).map((column) => {
      const partial = at(triangle, row, column) / Math.sqrt(left);
      left -= at(triangle, row, column) ** 2;
      return Math.atanh(partial);
    });
  });
  const lagged = spec.memory
    ? transpose(solveLower(triangle, transpose(solveLower(triangle, correlations(1))))).values
    : [];
  return Float64Array.of(
    ...partials,
    ...lagged,
    ...indices(skewCount(spec, size)).map((series) => Math.asin(deltas[series % deltas.length])),
    ...(isHeavy(spec.family) ? [angleOf(6)] : []),
  );
}

/** A search that began on a limit would find no slope there, so a warm start is moved a little inside. */
export function offTheLimits(spec: MarkovSpec, size: number, place: Float64Array): Float64Array {
  const heavy = +isHeavy(spec.family);
  return place.map((angle, index) => {
    if (index < place.length - heavy - skewCount(spec, size)) return angle;
    const inside = Math.min(Math.max(Math.asin(Math.sin(angle)), -1.45), 1.45);
    return index === place.length - heavy && Math.abs(inside) < 0.08 ? 0.08 : inside;
  });
}

/** Roughly the variance of each coordinate's estimate. */
export function typicalVariances(spec: MarkovSpec, size: number, rows: number): Dense {
  const count = parameterCount(spec, size);
  const endOfSkews = count - +isHeavy(spec.family);
  const skews = skewCount(spec, size);
  const perRow = (index: number) => {
    if (index >= endOfSkews) return 1 / size;
    return index >= endOfSkews - skews ? (8 * skews) / size : 1.2;
  };
  return dense(count, count, (row, column) => (row === column ? perRow(row) / rows : 0));
}
