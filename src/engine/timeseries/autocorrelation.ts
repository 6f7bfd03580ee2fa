import { dot, indices } from "../numeric/arrays";
import { chiSquareUpperTail } from "../numeric/distributions";
import { withScratch } from "../numeric/scratch";
import { standardiseInto, sum } from "../numeric/summary";

/** At lags 1 to `lags`. */
export function autocorrelations(values: Float64Array, lags: number): number[] {
  return withScratch(1, values.length, ([centred]) => {
    standardiseInto(centred, values);
    return indices(lags, 1).map((lag) => dot(centred.subarray(lag), centred) / (values.length - 1));
  });
}

/** Ljung and Box (1978). Each fitted AR or MA coefficient costs a degree of freedom. */
export function ljungBox(values: Float64Array, lags: number, armaTerms = 0): { statistic: number; pValue: number } {
  const rows = values.length;
  const terms = autocorrelations(values, lags).map((correlation, index) => correlation ** 2 / (rows - index - 1));
  const statistic = rows * (rows + 2) * sum(terms);
  return { statistic, pValue: chiSquareUpperTail(statistic, lags - armaTerms) };
}

/** Warns of a series so persistent that it is probably a price where the method expects returns. */
export function priceLevelWarnings(series: readonly { name: string; values: Float64Array }[]): string[] {
  // A short random walk's autocorrelation falls well below 1, by about 5 / n on average.
  const persistent = series.filter(({ values }) => {
    return autocorrelations(values, 1)[0] > Math.min(0.98, Math.max(0.85, 1 - 15 / values.length));
  });
  return persistent.map(
    ({ name }) =>
      `${name} looks like a price or a level, and this method expects returns. Try transform=logdiff or diff.`,
  );
}
