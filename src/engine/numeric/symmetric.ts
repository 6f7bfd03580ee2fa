/** Eigenvalues of small symmetric matrices, and what follows from them. */
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { at, type Dense, dense, timesTransposed } from "./dense";

function decompose({ rows, values }: Dense): EigenvalueDecomposition {
  return new EigenvalueDecomposition(Matrix.from1DArray(rows, rows, values), { assumeSymmetric: true });
}

/** Largest first. */
export function symmetricEigenvalues(matrix: Dense): number[] {
  return decompose(matrix).realEigenvalues.sort((first, second) => second - first);
}

/** The symmetric square root of a covariance matrix, which may be singular. Negative eigenvalues count as 0. */
export function symmetricRoot(matrix: Dense): Dense {
  const { realEigenvalues, eigenvectorMatrix } = decompose(matrix);
  const size = matrix.rows;
  const vectors = dense(size, size, (row, column) => eigenvectorMatrix.get(row, column));
  const roots = realEigenvalues.map((value) => Math.sqrt(Math.max(value, 0)));
  return timesTransposed(
    dense(size, size, (row, column) => at(vectors, row, column) * roots[column]),
    vectors,
  );
}
