import { dot, indices } from "../numeric/arrays";
import { cholesky } from "../numeric/cholesky";
import { type Dense, select, zeros } from "../numeric/dense";
import { type Deterministic, deterministicTerms, factorTerms, lagTerms, type Term, termColumn } from "./lag-design";
import type { Series } from "./series";

/** Cross-products square the condition number; a pivot below this share has too few digits left. */
const TRUSTED_PIVOT = 1e-7;

/** The terms of a whole VAR: deterministic, lag 1 of every series, lag 2, ..., and last the series themselves. */
export function systemTerms(seriesCount: number, lags: number, deterministic: Deterministic): Term[] {
  const all = indices(seriesCount);
  return [...deterministicTerms(deterministic), ...lagTerms(all, 1, lags), ...lagTerms(all, 0, 0)];
}

/**
 * The triangle that `factorTerms` gives for `systemTerms`, in time linear in the lags where the data are well enough
 * conditioned to go through cross-products.
 */
export function systemTriangle(series: readonly Series[], lags: number, deterministic: Deterministic): Dense {
  const terms = systemTerms(series.length, lags, deterministic);
  return cholesky(crossProducts(series, terms, lags), TRUSTED_PIVOT) ?? factorTerms(series, terms, lags).triangle;
}

/**
 * For many regressions on the same rows. The result gives the triangle of any of the `systemTerms`, in any order, with
 * no further pass over well-conditioned data.
 */
export function triangleSource(series: readonly Series[], lags: number, deterministic: Deterministic) {
  const products = crossProducts(series, systemTerms(series.length, lags, deterministic), lags);
  const fixed = deterministicTerms(deterministic);
  const positionOf = (term: Term) =>
    typeof term === "string"
      ? fixed.indexOf(term)
      : fixed.length + ((term.lag || lags + 1) - 1) * series.length + term.series;
  return (terms: readonly Term[]): Dense => {
    const positions = terms.map(positionOf);
    return cholesky(select(products, positions, positions), TRUSTED_PIVOT) ?? factorTerms(series, terms, lags).triangle;
  };
}

function crossProducts(series: readonly Series[], terms: readonly Term[], lags: number): Dense {
  const count = series.length;
  const size = terms.length;
  const fixed = size - count * (lags + 1);
  const columns = terms.map((term) => termColumn(series, term, lags));
  const last = columns[0].length - 1;
  const products = zeros(size, size);
  const set = (row: number, column: number, value: number) => {
    products.values[row * size + column] = products.values[column * size + row] = value;
  };

  for (const row of [...indices(fixed), ...indices(count, size - count)]) {
    for (let column = 0; column < size; column++) set(row, column, dot(columns[row], columns[column]));
  }
  // Lagging both factors once more slides the sum back by a row: one product enters and one leaves.
  const lessLagged = (index: number) => (index < fixed + count ? index - fixed + size - count : index - count);
  for (let row = fixed; row < size - count; row++) {
    for (let column = fixed; column <= row; column++) {
      const [rowBefore, columnBefore] = [lessLagged(row), lessLagged(column)];
      const change = columns[row][0] * columns[column][0] - columns[rowBefore][last] * columns[columnBefore][last];
      set(row, column, products.values[rowBefore * size + columnBefore] + change);
    }
  }
  return products;
}
