import { InputError } from "../errors";
import { dot, tabulate } from "../numeric/arrays";
import { DependentColumn, type Factored, factorColumns } from "../numeric/least-squares";
import { isConstant, standardDeviation, standardise } from "../numeric/summary";
import { counted, grouped, listOf } from "../words";
import type { Series } from "./series";

export type Deterministic = "none" | "constant" | "trend";

/** One column of a regression on lagged series. Lag 0 is a response. */
export type Term = "constant" | "trend" | { readonly series: number; readonly lag: number };

/** Past this the factorisation takes too long, and no sample supports the model anyway. */
export const MOST_REGRESSORS = 400;

export function deterministicTerms(deterministic: Deterministic): Term[] {
  if (deterministic === "none") return [];
  return deterministic === "constant" ? ["constant"] : ["constant", "trend"];
}

/** Lags `first` to `last` of the series, lag by lag. */
export function lagTerms(series: readonly number[], first: number, last: number): Term[] {
  const terms: Term[] = [];
  for (let lag = first; lag <= last; lag++) for (const position of series) terms.push({ series: position, lag });
  return terms;
}

export function regressorCount(seriesCount: number, lags: number, deterministic: Deterministic): number {
  return deterministicTerms(deterministic).length + seriesCount * lags;
}

/** Puts the series on one scale. Without a constant in the model their means must stay. */
export function rescaled(series: readonly Series[], deterministic: Deterministic): Series[] {
  return series.map(({ name, values }) => {
    if (deterministic !== "none") return { name, values: standardise(values) };
    const size = scaleOf({ name, values }, deterministic);
    return { name, values: values.map((value) => value / size) };
  });
}

/** What `rescaled` divides a series by. */
export function scaleOf({ values }: Series, deterministic: Deterministic): number {
  return deterministic === "none" ? Math.sqrt(dot(values, values) / values.length) : standardDeviation(values);
}

/** The trend as a regressor: the row number, scaled to run from about -1/2 to 1/2 over `rows` rows. */
export function trendAt(row: number, rows: number): number {
  return (row + 0.5) / rows - 0.5;
}

export function termColumn(series: readonly Series[], term: Term, firstRow: number): Float64Array {
  const rows = series[0].values.length;
  if (term === "constant") return new Float64Array(rows - firstRow).fill(1);
  if (term === "trend") return tabulate(rows - firstRow, (row) => trendAt(firstRow + row, rows));
  return series[term.series].values.subarray(firstRow - term.lag, rows - term.lag);
}

/** Factors the terms over the rows from `firstRow` on. An exact dependence is explained by the series' names. */
export function factorTerms(series: readonly Series[], terms: readonly Term[], firstRow: number): Factored {
  const columns = terms.map((term) => termColumn(series, term, firstRow));
  try {
    return factorColumns(columns);
  } catch (error) {
    if (!(error instanceof DependentColumn)) throw error;
    const partners = isConstant(columns[error.column]) ? [] : error.partners.map((index) => terms[index]);
    throw new InputError(explainDependence(series, terms[error.column], partners));
  }
}

function explainDependence(series: readonly Series[], term: Term, partners: readonly Term[]): string {
  if (typeof term === "string") return "There are too few rows to fit a trend. Add rows or set trend=no.";
  const { name } = series[term.series];
  const lagged = partners.filter((partner) => typeof partner !== "string");
  const others = [...new Set(lagged.map((partner) => series[partner.series].name))].filter((other) => other !== name);
  if (lagged.length === 0 && partners.includes("trend")) {
    return `${name} is a straight line, so it is collinear with the trend. Leave it out.`;
  }
  if (lagged.length === 0) {
    return `${name} is constant over the rows that the lags leave, so it carries no information. Leave it out or add rows.`;
  }
  if (lagged.every(({ lag }) => lag === term.lag)) {
    return `${listOf([...others, name])} are collinear: one is an exact linear function of the rest. Leave one out.`;
  }
  if (others.length === 0) {
    return `Perfect fit: ${name} is exactly determined by its own past, as a counter or a date is, so its lags are collinear. Leave it out.`;
  }
  return `Perfect fit: ${name} is exactly determined by (collinear with) ${listOf(others)} at other lags, so there is nothing left to test. It is probably a shifted copy; check the ranges.`;
}

interface Demand {
  readonly rows: number;
  readonly seriesCount: number;
  readonly lags: number;
  readonly extraLags: number;
  readonly deterministic: Deterministic;
  /** Degrees of freedom that must remain. */
  readonly spare: number;
}

export function rowsNeeded({ seriesCount, lags, extraLags, deterministic, spare }: Omit<Demand, "rows">): number {
  return lags + extraLags + regressorCount(seriesCount, lags + extraLags, deterministic) + spare;
}

export function requireEstimable(demand: Demand): void {
  const { rows, seriesCount, lags, extraLags, deterministic } = demand;
  const needed = rowsNeeded(demand);
  if (rows < needed) {
    const mostLags = lags - Math.ceil((needed - rows) / (seriesCount + 1));
    throw new InputError(
      `Too few rows: ${seriesCount} series with ${counted(lags, "lag")}${extraLags ? ` plus ${extraLags} extra` : ""} ` +
        `need at least ${grouped(needed)} rows, and there are ${grouped(rows)}. ` +
        `Add rows${mostLags >= 1 ? ` or use at most ${counted(mostLags, "lag")}` : ""}.`,
    );
  }
  const regressors = regressorCount(seriesCount, lags + extraLags, deterministic);
  if (regressors > MOST_REGRESSORS) {
    throw new InputError(
      `${seriesCount} series with ${lags + extraLags} lags make ${grouped(regressors)} regressors; the limit is ${MOST_REGRESSORS}. Use fewer lags or series.`,
    );
  }
}

/** Rough time for `factorTerms`. */
export function factorSeconds(rows: number, terms: number): number {
  return rows * terms * (1e-8 + 1e-9 * terms);
}
