/**
 * The fixed-design wild bootstrap (Gonçalves and Kilian 2004). The lags stay as in the data, so each error keeps its
 * size beside the regressors that came with it. Rebuilding the series would part them, and understate the noise when
 * the errors are largest where a persistent cause is high, as returns are beside their variance.
 */
import { indices } from "../../numeric/arrays";
import { cholesky, solveLowerInPlace } from "../../numeric/cholesky";
import { columnProducts } from "../../numeric/column-products";
import { addProductTransposed, at, rowOf, zeros } from "../../numeric/dense";
import type { RandomStream } from "../../numeric/random";
import { factorTerms, termColumn } from "../../timeseries/lag-design";
import { systemTerms } from "../../timeseries/lag-products";
import type { Series } from "../../timeseries/series";
import { fitOfTriangle, type VarFit, varResiduals } from "../../timeseries/var";
import { defineStep } from "../../work/task";
import { leverages } from "../granger/wald";

const SIGNS_PER_NUMBER = 30;
/** A row that a lone spike fits exactly has a residual of rounding error, which must not be blown up. */
const LARGEST_LEVERAGE = 0.99;

/** Plain residuals are too small at the rows that count most, so each is scaled as in HC2. That of HC3 costs much power. */
export const scaledErrorsStep = defineStep(
  "measure.scaled-errors",
  ({ series, fit }: { series: readonly Series[]; fit: VarFit }) => {
    const terms = systemTerms(series.length, fit.lags, fit.deterministic).slice(0, -series.length);
    const influence = leverages(factorTerms(series, terms, fit.lags).basis);
    return varResiduals(fit, series).map((column) =>
      column.map((residual, row) => residual / Math.sqrt(1 - Math.min(influence[row], LARGEST_LEVERAGE))),
    );
  },
);

/** A draw changes only the last rows of the fit's triangle, so nothing is simulated or factored again. The next overwrites them. */
export function fixedDesignSampler(series: readonly Series[], fit: VarFit, errors: readonly Float64Array[]) {
  const count = series.length;
  const rows = errors[0].length;
  const terms = systemTerms(count, fit.lags, fit.deterministic).slice(0, -count);
  const regressors = terms.map((term) => termColumn(series, term, fit.lags));
  const squares = columnProducts(errors, errors);
  const shocks = indices(count).map(() => new Float64Array(rows));
  const [moves, byEquation, left] = [zeros(terms.length, count), zeros(count, terms.length), zeros(count, count)];
  const triangle = { ...fit.triangle, values: fit.triangle.values.slice() };

  return (random: RandomStream): VarFit | undefined => {
    for (let first = 0; first < rows; first += SIGNS_PER_NUMBER) {
      const bits = random.below(2 ** SIGNS_PER_NUMBER);
      const end = Math.min(first + SIGNS_PER_NUMBER, rows);
      for (let index = 0; index < count; index++) {
        const [source, target] = [errors[index], shocks[index]];
        for (let row = first; row < end; row++) target[row] = (2 * ((bits >> (row - first)) & 1) - 1) * source[row];
      }
    }
    solveLowerInPlace(fit.triangle, columnProducts(regressors, shocks, 0, moves));
    for (let term = 0; term < terms.length; term++) {
      for (let index = 0; index < count; index++)
        byEquation.values[index * terms.length + term] = at(moves, term, index);
    }
    left.values.set(squares.values);
    const errorFactor = cholesky(addProductTransposed(left, byEquation, byEquation, -1));
    if (!errorFactor) return undefined;
    for (let index = 0; index < count; index++) {
      const coordinates = rowOf(triangle, terms.length + index);
      const estimated = rowOf(fit.triangle, terms.length + index);
      for (let term = 0; term < terms.length; term++) coordinates[term] = estimated[term] + at(moves, term, index);
      coordinates.set(rowOf(errorFactor, index), terms.length);
    }
    return fitOfTriangle(triangle, count, fit);
  };
}
