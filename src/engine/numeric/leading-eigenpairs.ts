import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { addMultiple, dot, indices, tabulate } from "./arrays";
import { RandomStream } from "./random";

interface Eigenpair {
  readonly value: number;
  /** Of unit length. */
  readonly vector: Float64Array;
}

/** Of the residual, as a share of the largest eigenvalue. */
const TOLERANCE = 1e-13;
const SPARE_STEPS = 32;

/** Makes `vector` a unit vector at right angles to the orthonormal `basis`, and returns the length that it had left. */
export function orthonormalise(vector: Float64Array, basis: readonly Float64Array[]): number {
  // The second pass removes what rounding leaves of the first.
  for (let pass = 0; pass < 2; pass++) for (const known of basis) addMultiple(vector, -dot(vector, known), known);
  const length = Math.sqrt(dot(vector, vector));
  for (let index = 0; index < vector.length; index++) vector[index] /= length;
  return length;
}

/** Largest first, with vectors in the coordinates of the Lanczos basis. */
function tridiagonalPairs(diagonal: readonly number[], beside: readonly number[], count: number): Eigenpair[] {
  const matrix = Matrix.diag([...diagonal]);
  for (let row = 1; row < diagonal.length; row++) {
    matrix.set(row, row - 1, beside[row - 1]).set(row - 1, row, beside[row - 1]);
  }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  return realEigenvalues
    .map((value, position) => ({ value, vector: Float64Array.from(eigenvectorMatrix.getColumn(position)) }))
    .sort((first, second) => second.value - first.value)
    .slice(0, count);
}

/**
 * The `count` largest eigenvalues of a positive semi-definite matrix that is known only by its product with a vector.
 * Lanczos' method with full reorthogonalisation, which spares the cubic cost of a whole decomposition.
 */
export function leadingEigenpairs(
  multiply: (vector: Float64Array) => Float64Array,
  size: number,
  count: number,
): Eigenpair[] {
  const random = new RandomStream(0);
  const basis: Float64Array[] = [];
  const diagonal: number[] = [];
  const beside: number[] = [];
  const freshDirection = () => {
    const vector = tabulate(size, () => random.normal());
    orthonormalise(vector, basis);
    return vector;
  };

  let next: Float64Array | undefined;
  for (let steps = count + SPARE_STEPS; ; steps = Math.ceil(1.5 * steps)) {
    while (basis.length < Math.min(steps, size)) {
      const current = next ?? freshDirection();
      basis.push(current);
      next = multiply(current);
      diagonal.push(dot(next, current));
      const length = orthonormalise(next, basis);
      // The basis spans an invariant subspace; further eigenvalues, repeated ones too, lie outside it.
      if (!(length > TOLERANCE * Math.max(...diagonal))) next = undefined;
      beside.push(next ? length : 0);
    }
    const pairs = tridiagonalPairs(diagonal, beside, count);
    const last = basis.length - 1;
    const settled = pairs.every(({ vector }) => Math.abs(beside[last] * vector[last]) <= TOLERANCE * pairs[0].value);
    if (!settled && basis.length < size) continue;
    return pairs.map(({ value, vector: weights }) => {
      const vector = new Float64Array(size);
      for (const position of indices(basis.length)) addMultiple(vector, weights[position], basis[position]);
      return { value, vector };
    });
  }
}
