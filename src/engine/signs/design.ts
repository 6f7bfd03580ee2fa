/** The linear model under test, with its median regression. */
import { InputError } from "../errors";
import { addMultiple, dot, tabulate } from "../numeric/arrays";
import { solveLowerTransposed } from "../numeric/cholesky";
import { columnVector } from "../numeric/dense";
import { DependentColumn, factorColumns, type Factored } from "../numeric/least-squares";
import { quantileRegression } from "../numeric/quantile-regression";
import { mean, quantileOfSorted } from "../numeric/summary";
import type { Series } from "../timeseries/series";
import { listOf } from "../words";

export interface Model {
  readonly response: Series;
  /** With the constant, if there is one. */
  readonly regressors: readonly Series[];
}

export interface Design extends Model, Factored {
  /** By least absolute deviations. */
  readonly estimates: Float64Array;
  readonly residuals: Float64Array;
  /** A robust standard deviation of the residuals. */
  readonly spread: number;
  /** Residuals that differ by less than this are tied. */
  readonly rounding: number;
}

/** 1.4826 times the median size, which is the standard deviation of normal errors. The mean serves if most are zero. */
export function spreadOf(residuals: Float64Array): number {
  const sizes = residuals.map(Math.abs).sort();
  return 1.4826 * (quantileOfSorted(sizes, 0.5) || mean(sizes));
}

export function fittedValues({ regressors }: Pick<Model, "regressors">, coefficients: ArrayLike<number>): Float64Array {
  const fitted = new Float64Array(regressors[0].values.length);
  regressors.forEach(({ values }, index) => addMultiple(fitted, coefficients[index], values));
  return fitted;
}

/** A difference that is only rounding, as in 0.3 - 3 × 0.1, is zero. */
export function differences(first: Float64Array, second: Float64Array): Float64Array {
  return first.map((value, row) =>
    Math.abs(value - second[row]) <= 1e-14 * Math.abs(value) ? 0 : value - second[row],
  );
}

export function residualsAt(model: Model, coefficients: ArrayLike<number>): Float64Array {
  const { values } = model.response;
  const residuals = values.slice();
  const sizes = values.map(Math.abs);
  model.regressors.forEach(({ values: column }, index) => {
    for (let row = 0; row < column.length; row++) {
      const term = coefficients[index] * column[row];
      residuals[row] -= term;
      sizes[row] += Math.abs(term);
    }
  });
  for (let row = 0; row < sizes.length; row++) if (Math.abs(residuals[row]) <= 1e-15 * sizes[row]) residuals[row] = 0;
  return residuals;
}

function factorRegressors({ regressors }: Model, where: string, remedy: string): Factored {
  try {
    return factorColumns(regressors.map(({ values }) => values));
  } catch (error) {
    if (!(error instanceof DependentColumn)) throw error;
    const partners = listOf(error.partners.map((index) => regressors[index].name));
    const fault = partners ? `is collinear with ${partners}` : "is always zero";
    throw new InputError(`${where}${regressors[error.column].name} ${fault}, so it has no coefficient. ${remedy}.`);
  }
}

/** From coordinates in the orthonormal basis to coefficients. */
export function coefficientsFrom({ triangle }: Factored, coordinates: ArrayLike<number>): Float64Array {
  return solveLowerTransposed(triangle, columnVector(coordinates)).values;
}

export function leastSquares(factored: Factored, response: Float64Array): Float64Array {
  return coefficientsFrom(
    factored,
    factored.basis.map((direction) => dot(direction, response)),
  );
}

function leastDeviations(model: Model, factored: Factored): Float64Array {
  const root = Math.sqrt(model.response.values.length);
  const columns = factored.basis.map((direction) => direction.map((value) => value * root));
  const estimates = new Float64Array(columns.length);
  let unit = 0;
  // The second pass works at the scale of the errors, which may be far below that of the response.
  for (let pass = 0; pass < 2; pass++) {
    const residuals = residualsAt(model, estimates);
    unit = spreadOf(residuals) || unit;
    if (unit === 0) break;
    const { coefficients } = quantileRegression(
      columns,
      residuals.map((value) => value / unit),
      0.5,
    );
    addMultiple(estimates, unit * root, coefficientsFrom(factored, coefficients));
  }
  // With counts or rounded data a slope is often exactly zero, and should not show as 1e-11.
  return estimates.map((value, index) =>
    Math.abs(value) * spreadOf(model.regressors[index].values) < 1e-9 * unit ? 0 : value,
  );
}

export function designOf(model: Model): Design {
  const factored = factorRegressors(model, "", "Leave it out");
  const estimates = leastDeviations(model, factored);
  const residuals = residualsAt(model, estimates);
  const size = spreadOf(model.response.values);
  if (residuals.every((value) => Math.abs(value) <= 1e-13 * size)) {
    throw new InputError(
      `${model.response.name} is exactly determined by ${listOf(model.regressors.map(({ name }) => name))}, so there are no errors to take signs of. Check that the ranges differ.`,
    );
  }
  const spread =
    spreadOf(residuals.map((value) => (Math.abs(value) <= 1e-9 * size ? 0 : value))) || spreadOf(residuals);
  return { ...model, ...factored, estimates, residuals, spread, rounding: 1e-14 * size + 2e-9 * spread };
}

/** The alternative of a split-sample test, from `rows` alone. Section 4.4.2. */
export function firstStage(model: Model, rows: readonly number[], estimator: "lad" | "ols"): Float64Array {
  const part = ({ name, values }: Series) => ({ name, values: tabulate(rows.length, (index) => values[rows[index]]) });
  const first = { response: part(model.response), regressors: model.regressors.map(part) };
  const where = `In the ${rows.length} rows that choose the alternative, `;
  const factored = factorRegressors(first, where, "Use a larger split, or split_rows=random");
  return estimator === "ols" ? leastSquares(factored, first.response.values) : leastDeviations(first, factored);
}
