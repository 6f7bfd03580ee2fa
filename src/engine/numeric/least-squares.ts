import { addMultiple, dot, indices } from "./arrays";
import { at, type Dense, rowOf, zeros } from "./dense";

/** R's `lm` draws the line at the same share of a column's length. */
const DEPENDENCE_TOLERANCE = 1e-7;

/** Column `column` is a linear combination of the earlier columns `partners`. */
export class DependentColumn extends Error {
  constructor(
    readonly column: number,
    readonly partners: readonly number[],
  ) {
    super(`Column ${column} depends linearly on the columns before it.`);
  }
}

/**
 * The QR factors of [regressors | responses]. They hold the regression of every column on any number of the columns
 * before it, so one factorisation serves a restricted and an unrestricted model, or every lag order.
 */
export interface Factored {
  /** Orthonormal columns. */
  readonly basis: readonly Float64Array[];
  /** Lower triangle: row j holds the coordinates of column j in the basis. */
  readonly triangle: Dense;
}

/** target -= factor * source, and in the same pass the new target's `dot` with `next`, which may be the target. */
function subtractThenDot(target: Float64Array, factor: number, source: Float64Array, next: Float64Array): number {
  let even = 0;
  let odd = 0;
  const { length } = target;
  for (let index = 1; index < length; index += 2) {
    const first = (target[index - 1] -= factor * source[index - 1]);
    const second = (target[index] -= factor * source[index]);
    even += next[index - 1] * first;
    odd += next[index] * second;
  }
  if (length % 2 === 0) return even + odd;
  const last = (target[length - 1] -= factor * source[length - 1]);
  return even + odd + next[length - 1] * last;
}

/** Modified Gram-Schmidt. Columns should be centred first, or a large mean hides their variation. */
export function factorColumns(columns: readonly Float64Array[]): Factored {
  const basis: Float64Array[] = [];
  const triangle = zeros(columns.length, columns.length);
  const rows = columns[0]?.length ?? 0;
  // One allocation costs much less than one per column.
  const storage = new Float64Array(rows * columns.length);
  columns.forEach((column, index) => {
    const rest = storage.subarray(index * rows, (index + 1) * rows);
    rest.set(column);
    const coordinates = rowOf(triangle, index);
    let along = dot(basis[0] ?? rest, rest);
    for (let earlier = 0; earlier < index; earlier++) {
      coordinates[earlier] = along;
      along = subtractThenDot(rest, along, basis[earlier], basis[earlier + 1] ?? rest);
    }
    const length = Math.sqrt(along);
    if (!(length > DEPENDENCE_TOLERANCE * Math.sqrt(dot(column, column)))) {
      throw new DependentColumn(index, partnersOf(triangle, index, columns));
    }
    coordinates[index] = length;
    for (let row = 0; row < rest.length; row++) rest[row] /= length;
    basis.push(rest);
  });
  return { basis, triangle };
}

function partnersOf(triangle: Dense, column: number, columns: readonly Float64Array[]): number[] {
  const weights = coefficientsOf(triangle, column, column);
  const lengthOf = (index: number) => Math.sqrt(dot(columns[index], columns[index]));
  return indices(column).filter((index) => Math.abs(weights[index]) * lengthOf(index) > 1e-5 * lengthOf(column));
}

/** The coefficients of column `response` regressed on the first `regressors` columns. */
export function coefficientsOf(triangle: Dense, response: number, regressors: number): Float64Array {
  return fillCoefficients(new Float64Array(regressors), triangle, response);
}

/** The same for as many regressors as `coefficients` has room for. The back substitution runs along the triangle's rows. */
export function fillCoefficients(
  coefficients: Float64Array,
  { columns, values }: Dense,
  response: number,
): Float64Array {
  for (let index = 0; index < coefficients.length; index++) coefficients[index] = values[response * columns + index];
  for (let row = coefficients.length - 1; row >= 0; row--) {
    const found = (coefficients[row] /= values[row * columns + row]);
    for (let index = 0; index < row; index++) coefficients[index] -= values[row * columns + index] * found;
  }
  return coefficients;
}

export function residualsOf({ basis, triangle }: Factored, response: number, regressors: number): Float64Array {
  const residuals = new Float64Array(basis[0].length);
  for (let index = regressors; index <= response; index++) {
    addMultiple(residuals, at(triangle, response, index), basis[index]);
  }
  return residuals;
}

/** E'E for the residuals E of the columns `responses` regressed on the first `regressors` columns. */
export function residualProducts(triangle: Dense, responses: readonly number[], regressors: number): Dense {
  const size = responses.length;
  const products = zeros(size, size);
  const unexplained = responses.map((response) => rowOf(triangle, response).subarray(regressors));
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      products.values[row * size + column] = dot(unexplained[row], unexplained[column]);
    }
  }
  return products;
}
