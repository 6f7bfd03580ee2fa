import { dot } from "./arrays";
import { at, columnVector, copyOf, type Dense, identity, times, transpose, zeros } from "./dense";

/**
 * The lower triangle L with L L' = matrix, read from the matrix's lower triangle. Undefined unless every pivot keeps
 * more than `tolerance` of its diagonal entry.
 */
export function cholesky(matrix: Dense, tolerance = 0): Dense | undefined {
  const size = matrix.rows;
  const factor = zeros(size, size);
  const lower = factor.values;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      const entry = matrix.values[row * size + column];
      let rest = entry;
      for (let k = 0; k < column; k++) rest -= lower[row * size + k] * lower[column * size + k];
      if (column < row) lower[row * size + column] = rest / lower[column * size + column];
      else if (rest > tolerance * Math.abs(entry)) lower[row * size + row] = Math.sqrt(rest);
      else return undefined;
    }
  }
  return factor;
}

/** L^-1 right. A larger triangle stands for its leading block. */
export function solveLower(lower: Dense, right: Dense): Dense {
  return solveLowerInPlace(lower, copyOf(right));
}

export function solveLowerInPlace(lower: Dense, { rows, columns, values }: Dense): Dense {
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      let rest = values[row * columns + column];
      for (let k = 0; k < row; k++) rest -= lower.values[row * lower.columns + k] * values[k * columns + column];
      values[row * columns + column] = rest / at(lower, row, row);
    }
  }
  return { rows, columns, values };
}

/** L'^-1 right. A larger triangle stands for its leading block. */
export function solveLowerTransposed(lower: Dense, right: Dense): Dense {
  const { rows, columns, values } = copyOf(right);
  for (let row = rows - 1; row >= 0; row--) {
    for (let column = 0; column < columns; column++) {
      let rest = values[row * columns + column];
      for (let k = row + 1; k < rows; k++) rest -= lower.values[k * lower.columns + row] * values[k * columns + column];
      values[row * columns + column] = rest / at(lower, row, row);
    }
  }
  return { rows, columns, values };
}

export function inverseFromFactor(lower: Dense): Dense {
  const inverse = solveLower(lower, identity(lower.rows));
  return times(transpose(inverse), inverse);
}

/** vector' (L L')^-1 vector */
export function inverseQuadraticForm(lower: Dense, vector: ArrayLike<number>): number {
  const { values } = solveLower(lower, columnVector(vector));
  return dot(values, values);
}

export function logDeterminantFromFactor(lower: Dense): number {
  let total = 0;
  for (let row = 0; row < lower.rows; row++) total += 2 * Math.log(at(lower, row, row));
  return total;
}

/** NaN unless the matrix is positive definite. */
export function logDeterminant(matrix: Dense): number {
  const lower = cholesky(matrix);
  return lower ? logDeterminantFromFactor(lower) : NaN;
}

/** ln det(base + extra) - ln det(base), which keeps its digits however small `extra` is. */
export function logDeterminantGain(base: Dense, extra: Dense): number {
  const lower = cholesky(base);
  if (!lower) return NaN;
  const size = base.rows;
  const { values } = solveLower(lower, transpose(solveLower(lower, extra)));
  // Gaussian elimination on I + values, with the ones left implicit.
  let gain = 0;
  for (let pivot = 0; pivot < size; pivot++) {
    const excess = values[pivot * size + pivot];
    gain += Math.log1p(excess);
    for (let row = pivot + 1; row < size; row++) {
      const factor = values[row * size + pivot] / (1 + excess);
      for (let column = pivot + 1; column < size; column++) {
        values[row * size + column] -= factor * values[pivot * size + column];
      }
    }
  }
  return gain;
}
