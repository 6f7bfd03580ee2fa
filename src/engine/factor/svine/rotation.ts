/** The oblique rotation H, held as its columns of unit length. The rotated factors are F·H. */
import { InputError } from "../../errors";
import { dot, indices, tabulate } from "../../numeric/arrays";
import { logDeterminant } from "../../numeric/cholesky";
import { dense, inverse, rowOf } from "../../numeric/dense";
import { orthonormalise } from "../../numeric/leading-eigenpairs";
import type { RandomStream } from "../../numeric/random";
import { sum } from "../../numeric/summary";
import { counted } from "../../words";
import { type Columns, combine } from "../columns";

/** Real data have long ridges that lead towards a singular rotation. A search stops here. */
export const SMALLEST_DETERMINANT = 0.02;

export function noRotation(size: number): Columns {
  return indices(size).map((column) => tabulate(size, (row) => (row === column ? 1 : 0)));
}

export function randomRotation(size: number, random: RandomStream): Columns {
  const columns: Float64Array[] = [];
  while (columns.length < size) {
    const column = tabulate(size, () => random.normal());
    orthonormalise(column, columns);
    columns.push(column);
  }
  return columns;
}

/** (sin a1, cos a1 sin a2, ..., cos a1 ··· cos a(K-1)). Han and Li, (C.2). */
export function directionAt(angles: readonly number[]): Float64Array {
  const direction = new Float64Array(angles.length + 1);
  let rest = 1;
  angles.forEach((angle, position) => {
    direction[position] = rest * Math.sin(angle);
    rest *= Math.cos(angle);
  });
  direction[angles.length] = rest;
  return direction;
}

/** ln |det H|; NaN if it is singular. */
export function logVolume(rotation: Columns): number {
  const size = rotation.length;
  return logDeterminant(dense(size, size, (row, column) => dot(rotation[row], rotation[column]))) / 2;
}

/** From K - 1 angles for each column in turn. */
export function rotationAt(angles: readonly number[], size: number): Columns {
  if (angles.length !== size * (size - 1)) {
    throw new InputError(
      `A rotation of ${counted(size, "factor")} has ${size * (size - 1)} angles, not ${angles.length}. Mend the list, or use angles=auto.`,
    );
  }
  const rotation = indices(size).map((column) =>
    directionAt(angles.slice(column * (size - 1), (column + 1) * (size - 1))),
  );
  if (!(logVolume(rotation) > Math.log(1e-6))) {
    throw new InputError(
      "These angles give a singular rotation, in which one factor repeats the others. Change them, or use angles=auto.",
    );
  }
  return rotation;
}

export function rotatedFactors(factors: Columns, rotation: Columns): Columns {
  return rotation.map((direction) => combine(factors, direction));
}

/** L·(H^-1)', which leaves the product of factors and loadings as it was. */
export function rotatedLoadings(loadings: Columns, rotation: Columns): Columns {
  const size = rotation.length;
  const undone = inverse(dense(size, size, (row, column) => rotation[column][row]));
  return indices(size).map((factor) => combine(loadings, rowOf(undone, factor)));
}

/** Every family comes with all its rotations, so signs are free: each factor is turned to have loadings of positive sum. */
export function withPositiveLoadings(rotation: Columns, loadings: Columns): Columns {
  return rotatedLoadings(loadings, rotation).map((column, factor) =>
    sum(column) < 0 ? rotation[factor].map((weight) => -weight) : rotation[factor],
  );
}
