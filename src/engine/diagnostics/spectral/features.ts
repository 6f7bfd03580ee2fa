/**
 * The integrals of the generalized spectral test collapse to the matrix K(e_t - e_s), with K the characteristic function
 * of the weight. That matrix is very nearly F F' for a few columns F, so the test becomes one of their covariances.
 */
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { InputError } from "../../errors";
import { addMultiple, indexOfLargest, indices } from "../../numeric/arrays";
import { columnProducts } from "../../numeric/column-products";
import { trace } from "../../numeric/dense";
import { mean, standardDeviation } from "../../numeric/summary";

export type WeightName = "normal" | "laplace" | "t5";

/** Each weight has variance 1. Hong and Lee (2003), section 7.4. */
const CHARACTERISTIC_FUNCTIONS: Record<WeightName, (gap: number) => number> = {
  normal: (gap) => Math.exp((-gap * gap) / 2),
  laplace: (gap) => 1 / (1 + (gap * gap) / 2),
  t5(gap) {
    const size = Math.sqrt(3) * Math.abs(gap);
    return (1 + size + gap * gap) * Math.exp(-size);
  },
};

const MOST_COLUMNS = 300;
/** Below this the remainder of a diagonal of ones is rounding. */
const ROUNDING = 1e-14;

/** Pivoted Cholesky, until the mean of the diagonal that is left is below `tolerance`. */
function factorKernel(values: Float64Array, weight: WeightName, tolerance: number): Float64Array[] {
  const kernel = CHARACTERISTIC_FUNCTIONS[weight];
  const rows = values.length;
  const left = new Float64Array(rows).fill(1);
  const columns: Float64Array[] = [];
  // Starting at the centre makes the columns the same in whatever order the rows come.
  const centre = mean(values);
  let pivot = indexOfLargest(values.map((value) => -Math.abs(value - centre)));
  while (mean(left) > tolerance) {
    if (columns.length === MOST_COLUMNS) {
      throw new InputError("The values are too widely spread for this weight. Use standardize=yes and weight=normal.");
    }
    const column = new Float64Array(rows);
    for (let row = 0; row < rows; row++) column[row] = kernel(values[row] - values[pivot]);
    for (const earlier of columns) addMultiple(column, -earlier[pivot], earlier);
    const scale = 1 / Math.sqrt(left[pivot]);
    for (let row = 0; row < rows; row++) {
      column[row] *= scale;
      left[row] -= column[row] * column[row];
    }
    columns.push(column);
    pivot = indexOfLargest(left);
  }
  return columns;
}

/** Centred and uncorrelated, the largest first, without those that hold less than `share` of the variance. */
function principalComponents(columns: Float64Array[], share: number): Float64Array[] {
  for (const column of columns) {
    const centre = mean(column);
    for (let row = 0; row < column.length; row++) column[row] -= centre;
  }
  const products = columnProducts(columns, columns);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    Matrix.from1DArray(columns.length, columns.length, products.values),
    { assumeSymmetric: true },
  );
  const kept = indices(columns.length).filter((index) => realEigenvalues[index] > share * trace(products));
  return kept.reverse().map((index) => {
    const component = new Float64Array(columns[0].length);
    columns.forEach((column, position) => addMultiple(component, eigenvectorMatrix.get(position, index), column));
    return component;
  });
}

/** `tolerance` is the share of the kernel that may be lost. At 1e-6 the statistic moves by about 0.0002. */
export function kernelFeatures(values: Float64Array, weight: WeightName, tolerance: number): Float64Array[] {
  const variance = Math.min(1, standardDeviation(values) ** 2);
  return principalComponents(factorKernel(values, weight, Math.max(tolerance * variance, ROUNDING)), 10 * tolerance);
}

/** For estimates of time. */
export function likelyFeatures(rows: number, weight: WeightName, tolerance: number): number {
  const usual = { normal: 1.9, laplace: 3.2, t5: 5 }[weight] * Math.log(rows);
  return Math.min(rows, Math.round(usual * (Math.log10(tolerance) / -6) ** (weight === "t5" ? 2.5 : 1)));
}
