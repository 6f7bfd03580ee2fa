/**
 * Small dense matrices on flat arrays, for code that runs once per bootstrap draw. Eigenvalues and other
 * decompositions off the hot path come from ml-matrix.
 */
export interface Dense {
  readonly rows: number;
  readonly columns: number;
  /** Row by row. */
  readonly values: Float64Array;
}

/** A buffer of its own costs a small matrix far more than its arithmetic does, so several are cut from one. */
const SHARED = { bytes: 2048, mostEntries: 36 };
let shared = new ArrayBuffer(0);
let bytesUsed = 0;

function freshValues(length: number): Float64Array {
  if (!(length <= SHARED.mostEntries)) return new Float64Array(length);
  if (bytesUsed + 8 * length > shared.byteLength) [shared, bytesUsed] = [new ArrayBuffer(SHARED.bytes), 0];
  const values = new Float64Array(shared, bytesUsed, length);
  bytesUsed += values.byteLength;
  return values;
}

export function zeros(rows: number, columns: number): Dense {
  return { rows, columns, values: freshValues(rows * columns) };
}

export function copyOf({ rows, columns, values }: Dense): Dense {
  const copy = freshValues(values.length);
  copy.set(values);
  return { rows, columns, values: copy };
}

export function dense(rows: number, columns: number, entry: (row: number, column: number) => number): Dense {
  const result = zeros(rows, columns);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) result.values[row * columns + column] = entry(row, column);
  }
  return result;
}

export function at(matrix: Dense, row: number, column: number): number {
  return matrix.values[row * matrix.columns + column];
}

export function rowOf(matrix: Dense, row: number): Float64Array {
  return matrix.values.subarray(row * matrix.columns, (row + 1) * matrix.columns);
}

export function identity(size: number): Dense {
  return dense(size, size, (row, column) => (row === column ? 1 : 0));
}

export function columnVector(values: ArrayLike<number>): Dense {
  const vector = zeros(values.length, 1);
  vector.values.set(values);
  return vector;
}

export function select(matrix: Dense, rows: readonly number[], columns: readonly number[]): Dense {
  return dense(rows.length, columns.length, (row, column) => at(matrix, rows[row], columns[column]));
}

export function transpose(matrix: Dense): Dense {
  return dense(matrix.columns, matrix.rows, (row, column) => at(matrix, column, row));
}

/** first + factor * second */
export function plus(first: Dense, second: Dense, factor = 1): Dense {
  const result = zeros(first.rows, first.columns);
  for (let index = 0; index < result.values.length; index++) {
    result.values[index] = first.values[index] + factor * second.values[index];
  }
  return result;
}

/** target += factor * left * right */
export function addProduct(target: Dense, left: Dense, right: Dense, factor = 1): Dense {
  const { rows, columns: inner, values: leftValues } = left;
  const { columns, values: rightValues } = right;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      let total = 0;
      for (let k = 0; k < inner; k++) total += leftValues[row * inner + k] * rightValues[k * columns + column];
      target.values[row * columns + column] += factor * total;
    }
  }
  return target;
}

/** target += factor * left * right' */
export function addProductTransposed(target: Dense, left: Dense, right: Dense, factor = 1): Dense {
  const { rows, columns: inner, values: leftValues } = left;
  const { rows: columns, values: rightValues } = right;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      let total = 0;
      for (let k = 0; k < inner; k++) total += leftValues[row * inner + k] * rightValues[column * inner + k];
      target.values[row * columns + column] += factor * total;
    }
  }
  return target;
}

export function times(left: Dense, right: Dense): Dense {
  return addProduct(zeros(left.rows, right.columns), left, right);
}

export function timesTransposed(left: Dense, right: Dense): Dense {
  return addProductTransposed(zeros(left.rows, right.rows), left, right);
}

/** outer * inner * outer' */
export function sandwich(outer: Dense, inner: Dense): Dense {
  return timesTransposed(times(outer, inner), outer);
}

export function trace(matrix: Dense): number {
  let total = 0;
  for (let row = 0; row < matrix.rows; row++) total += at(matrix, row, row);
  return total;
}

/** Of any square matrix, by Gauss-Jordan elimination with row exchanges. Not finite if the matrix is singular. */
export function inverse(matrix: Dense): Dense {
  const size = matrix.rows;
  const width = 2 * size;
  const { values } = dense(size, width, (row, column) =>
    column < size ? at(matrix, row, column) : +(column - size === row),
  );
  for (let pivot = 0; pivot < size; pivot++) {
    let best = pivot;
    for (let row = pivot + 1; row < size; row++) {
      if (Math.abs(values[row * width + pivot]) > Math.abs(values[best * width + pivot])) best = row;
    }
    const leading = values[best * width + pivot];
    for (let column = pivot; column < width; column++) {
      const scaled = values[best * width + column] / leading;
      values[best * width + column] = values[pivot * width + column];
      values[pivot * width + column] = scaled;
    }
    for (let row = 0; row < size; row++) {
      const factor = values[row * width + pivot];
      if (row === pivot || factor === 0) continue;
      for (let column = pivot; column < width; column++)
        values[row * width + column] -= factor * values[pivot * width + column];
    }
  }
  return dense(size, size, (row, column) => values[row * width + size + column]);
}
