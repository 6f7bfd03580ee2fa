/**
 * The integrals of the generalized spectral test collapse to the matrix K(e_t - e_s), with K the characteristic function
 * of the weight. That matrix is very nearly F F' for a few columns F, so the test becomes one of their covariances.
 */
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { InputError } from "../../errors";
import { indexOfLargest, indices } from "../../numeric/arrays";
import { columnProducts } from "../../numeric/column-products";
import { trace } from "../../numeric/dense";
import { mean, standardDeviation } from "../../numeric/summary";
import { type KernelBuilds, startKernel } from "../../numeric/wasm";
import kernelBuilds from "./factor.generated";

/** In the kernel's order. Hong and Lee (2003), section 7.4. */
const WEIGHTS = ["normal", "laplace", "t5"] as const;
export type WeightName = (typeof WEIGHTS)[number];

interface FactorKernel {
  fill(column: number, values: number, bytes: number, weight: number, centre: number): void;
  combine(target: number, columns: number, bytes: number, weights: number, count: number): void;
}

const MOST_COLUMNS = 300;
/** Below this the remainder of a diagonal of ones is rounding. */
const ROUNDING = 1e-14;

/** Room for the most columns is only reserved: memory that is never written costs nothing. */
function prepare(builds: KernelBuilds, rows: number) {
  const stride = 8 * Math.ceil(rows / 8);
  const lengths = { values: stride, spare: stride, weights: MOST_COLUMNS, columns: MOST_COLUMNS * stride };
  const { kernel, blocks } = startKernel<FactorKernel, keyof typeof lengths>(builds, lengths);
  return {
    builds,
    values: blocks.values.subarray(0, rows),
    spare: blocks.spare.subarray(0, rows),
    columnAt: (index: number) => blocks.columns.subarray(index * stride, index * stride + rows),
    fill: (column: Float64Array, weight: WeightName, centre: number) =>
      kernel.fill(column.byteOffset, blocks.values.byteOffset, 8 * stride, WEIGHTS.indexOf(weight), centre),
    /** Adds the first columns, with these weights. */
    combine(target: Float64Array, weights: readonly number[]) {
      blocks.weights.set(weights);
      kernel.combine(
        target.byteOffset,
        blocks.columns.byteOffset,
        8 * stride,
        blocks.weights.byteOffset,
        weights.length,
      );
    },
  };
}

type Workspace = ReturnType<typeof prepare>;

/** Bootstrap draws all have one length, so the latest workspace is kept unless it is large. */
let kept: Workspace | undefined;
const MOST_ROWS_KEPT = 20_000;

function workspaceFor(builds: KernelBuilds, rows: number): Workspace {
  const space = kept?.builds === builds && kept.values.length === rows ? kept : prepare(builds, rows);
  kept = rows <= MOST_ROWS_KEPT ? space : undefined;
  return space;
}

/** Scales a new column and takes its squares off the diagonal. Returns the next pivot and the mean that is left. */
function deflate(column: Float64Array, left: Float64Array, pivot: number) {
  const scale = 1 / Math.sqrt(left[pivot]);
  let total = 0;
  let most = -1;
  for (let row = 0; row < column.length; row++) {
    const entry = (column[row] *= scale);
    const rest = (left[row] -= entry * entry);
    total += rest;
    if (rest <= most) continue;
    most = rest;
    pivot = row;
  }
  return { pivot, remainder: total / column.length };
}

/** Pivoted Cholesky, until the mean of the diagonal that is left is below `tolerance`. */
function factorKernel(space: Workspace, weight: WeightName, tolerance: number): Float64Array[] {
  const { values, spare: left } = space;
  // Starting at the centre makes the columns the same in whatever order the rows come.
  space.fill(left, weight, mean(values));
  let state = { pivot: indexOfLargest(left), remainder: 1 };
  left.fill(1);
  const columns: Float64Array[] = [];
  while (state.remainder > tolerance) {
    if (columns.length === MOST_COLUMNS) {
      throw new InputError("The values are too widely spread for this weight. Use standardise=yes and weight=normal.");
    }
    const { pivot } = state;
    const column = space.columnAt(columns.length);
    space.fill(column, weight, values[pivot]);
    space.combine(
      column,
      columns.map((earlier) => -earlier[pivot]),
    );
    state = deflate(column, left, pivot);
    columns.push(column);
  }
  return columns;
}

function centre(column: Float64Array): void {
  const average = mean(column);
  for (let row = 0; row < column.length; row++) column[row] -= average;
}

/** Centred and uncorrelated, the largest first, without those that hold less than `share` of the variance. */
function principalComponents(space: Workspace, columns: Float64Array[], share: number): Float64Array[] {
  columns.forEach(centre);
  const products = columnProducts(columns, columns);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    Matrix.from1DArray(columns.length, columns.length, products.values),
    { assumeSymmetric: true },
  );
  const large = indices(columns.length).filter((index) => realEigenvalues[index] > share * trace(products));
  return large.reverse().map((index) => {
    space.combine(space.spare.fill(0), eigenvectorMatrix.getColumn(index));
    return space.spare.slice();
  });
}

/** `tolerance` is the share of the kernel that may be lost. At 1e-6 the statistic moves by about 0.0002. */
export function kernelFeatures(
  values: Float64Array,
  weight: WeightName,
  tolerance: number,
  builds: KernelBuilds = kernelBuilds,
) {
  const space = workspaceFor(builds, values.length);
  space.values.set(values);
  const variance = Math.min(1, standardDeviation(values) ** 2);
  return principalComponents(
    space,
    factorKernel(space, weight, Math.max(tolerance * variance, ROUNDING)),
    10 * tolerance,
  );
}

/** For estimates of time. */
export function likelyFeatures(rows: number, weight: WeightName, tolerance: number): number {
  const usual = { normal: 1.9, laplace: 3.2, t5: 5 }[weight] * Math.log(rows);
  return Math.min(rows, Math.round(usual * (Math.log10(tolerance) / -6) ** (weight === "t5" ? 2.5 : 1)));
}
