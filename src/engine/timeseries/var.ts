import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { addMultiple, columnsOfZeros, indices, tabulate } from "../numeric/arrays";
import { at, type Dense, dense, rowOf, zeros } from "../numeric/dense";
import { coefficientsOf, fillCoefficients, residualProducts } from "../numeric/least-squares";
import { withScratch } from "../numeric/scratch";
import { hasStablePolynomial } from "./characteristic";
import { type Deterministic, factorTerms, type Term, termColumn, trendAt } from "./lag-design";
import { systemTerms, systemTriangle } from "./lag-products";
import type { Series } from "./series";

/** The dynamics of a vector autoregression. */
export interface VarModel {
  /** One row per series: [A_1 ... A_p]. */
  readonly slopes: Dense;
  /** Of the errors, with no degrees-of-freedom correction. */
  readonly covariance: Dense;
}

export interface VarFit extends VarModel {
  readonly lags: number;
  readonly deterministic: Deterministic;
  /** One row per series: the constant and the trend, where the model has them. */
  readonly intercepts: Dense;
  /** The length of the sample, which sets the scale of the trend. */
  readonly sampleRows: number;
  /** Factor of the cross-products of `systemTerms`. */
  readonly triangle: Dense;
}

/** Least squares on series that are already `rescaled`. */
export function fitVar(series: readonly Series[], lags: number, deterministic: Deterministic): VarFit {
  const sampleRows = series[0].values.length;
  return fitOfTriangle(systemTriangle(series, lags, deterministic), series.length, { lags, deterministic, sampleRows });
}

/** The fit of `count` series that a factor of the cross-products of `systemTerms` holds. */
export function fitOfTriangle(
  triangle: Dense,
  count: number,
  { lags, deterministic, sampleRows }: Pick<VarFit, "lags" | "deterministic" | "sampleRows">,
): VarFit {
  const regressors = triangle.rows - count;
  const fixed = regressors - count * lags;
  const responses = indices(count, regressors);
  const [intercepts, slopes] = [zeros(count, fixed), zeros(count, count * lags)];
  withScratch(count, regressors, (equations) => {
    equations.forEach((coefficients, equation) => {
      fillCoefficients(coefficients, triangle, regressors + equation);
      intercepts.values.set(coefficients.subarray(0, fixed), equation * fixed);
      slopes.values.set(coefficients.subarray(fixed), equation * slopes.columns);
    });
  });
  const products = residualProducts(triangle, responses, regressors);
  return {
    lags,
    deterministic,
    sampleRows,
    triangle,
    intercepts,
    slopes,
    covariance: dense(count, count, (row, column) => at(products, row, column) / (sampleRows - lags)),
  };
}

/** The coefficients that generate a VAR's paths. */
export type VarRecursion = Omit<VarFit, "covariance" | "triangle">;

/** A VAR in which the series `excluded` have no place in the equation of `effect`: the null of no causality. */
export function fitRestrictedVar(
  series: readonly Series[],
  lags: number,
  deterministic: Deterministic,
  effect: number,
  excluded: readonly number[],
): VarRecursion {
  const { intercepts, slopes, sampleRows } = fitVar(series, lags, deterministic);
  const allowed = (term: Term) => typeof term === "string" || (term.lag > 0 && !excluded.includes(term.series));
  const terms = systemTerms(series.length, lags, deterministic).filter(allowed);
  const { triangle } = factorTerms(series, [...terms, { series: effect, lag: 0 }], lags);
  rowOf(slopes, effect).fill(0);
  coefficientsOf(triangle, terms.length, terms.length).forEach((coefficient, index) => {
    const term = terms[index];
    if (typeof term === "string") rowOf(intercepts, effect)[index] = coefficient;
    else rowOf(slopes, effect)[(term.lag - 1) * series.length + term.series] = coefficient;
  });
  return { lags, deterministic, intercepts, slopes, sampleRows };
}

/** One column per series, for the rows after the first `lags`. */
export function varResiduals(model: VarRecursion, series: readonly Series[]): Float64Array[] {
  const columns = systemTerms(series.length, model.lags, model.deterministic).map((term) =>
    termColumn(series, term, model.lags),
  );
  return columns.slice(-series.length).map((response, equation) => {
    const residuals = response.slice();
    [...rowOf(model.intercepts, equation), ...rowOf(model.slopes, equation)].forEach((coefficient, index) =>
      addMultiple(residuals, -coefficient, columns[index]),
    );
    return residuals;
  });
}

/**
 * Runs the recursion on from the first `lags` values of each column of `start`, for as many rows as there are shocks.
 * The paths overwrite `target` if it is given.
 */
export function simulateVar(
  model: VarRecursion,
  start: readonly Float64Array[],
  shocks: readonly Float64Array[],
  target = columnsOfZeros(model.slopes.rows, model.lags + shocks[0].length),
): Float64Array[] {
  const { lags, intercepts, slopes, sampleRows } = model;
  const count = slopes.rows;
  const width = count * lags;
  const rows = lags + shocks[0].length;
  // Newest row first, so that the lags of a row lie side by side in the order of the slopes.
  withScratch(1, rows * count, ([path]) => {
    for (let row = 0; row < rows; row++) {
      const here = (rows - 1 - row) * count;
      for (let equation = 0; equation < count; equation++) {
        if (row < lags) {
          target[equation][row] = path[here + equation] = start[equation][row];
          continue;
        }
        let value = shocks[equation][row - lags];
        if (intercepts.columns > 0) value += at(intercepts, equation, 0);
        if (intercepts.columns > 1) value += at(intercepts, equation, 1) * trendAt(row, sampleRows);
        for (let k = 0; k < width; k++) value += slopes.values[equation * width + k] * path[here + count + k];
        target[equation][row] = path[here + equation] = value;
      }
    }
  });
  return target;
}

/** The largest modulus among the companion matrix's eigenvalues; the VAR is stable if it is below 1. */
export function largestRoot(slopes: Dense): number {
  const size = slopes.columns;
  const companion = Matrix.from1DArray(
    size,
    size,
    dense(size, size, (row, column) => (row < slopes.rows ? at(slopes, row, column) : +(row - slopes.rows === column)))
      .values,
  );
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(companion);
  return Math.max(...realEigenvalues.map((real, index) => Math.hypot(real, imaginaryEigenvalues[index])));
}

const MOST_SERIES_FOR_POLYNOMIAL = 5;

/** Far cheaper than eigenvalues. Where the polynomial will not do, it follows one disturbance until it dies out or blows up. */
export function isStable(slopes: Dense): boolean {
  const { rows: count, columns: width } = slopes;
  const byPolynomial = count <= MOST_SERIES_FOR_POLYNOMIAL ? hasStablePolynomial(slopes) : undefined;
  if (byPolynomial !== undefined) return byPolynomial;
  const state = tabulate(width, (index) => Math.cos(index * index + 1));
  const next = new Float64Array(count);
  for (let step = 0; step < 20 * width; step++) {
    let size = 0;
    for (let equation = 0; equation < count; equation++) {
      next[equation] = 0;
      for (let k = 0; k < width; k++) next[equation] += slopes.values[equation * width + k] * state[k];
    }
    state.copyWithin(count, 0, width - count).set(next);
    for (let k = 0; k < width; k++) size += Math.abs(state[k]);
    if (size < 1e-6) return true;
    if (size > 1e12) return false;
  }
  return largestRoot(slopes) < 1;
}
