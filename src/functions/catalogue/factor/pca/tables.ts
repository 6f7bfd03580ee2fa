/** The parts of a report that describe principal components. */
import type { Columns } from "../../../../engine/factor/columns";
import type { PcaResult } from "../../../../engine/factor/pca/analysis";
import type { Components } from "../../../../engine/factor/pca/components";
import { indices } from "../../../../engine/numeric/arrays";
import { sum } from "../../../../engine/numeric/summary";
import { namesOf, type Series } from "../../../../engine/timeseries/series";
import { counted, grouped } from "../../../../engine/words";
import { type Chart, type Column, column, columnsOf, type Fact, type Table } from "../../../report/report";

/** A table with more rows is left out of a formula's default report. */
export const MOST_ROWS_SHOWN = 15;
const MOST_NAMED = 4;
const CURVE_ROLES = ["main", "second", "third"] as const;

export const factorNames = (count: number) => indices(count, 1).map((number) => `Factor ${number}`);

export function factorColumns(columns: Columns): Column[] {
  return factorNames(columns.length).map((name, factor) => column(name, columns[factor]));
}

export function panelName(series: readonly Series[]): string {
  if (series.length <= MOST_NAMED) return namesOf(series);
  return `the ${grouped(series.length)} series from ${series[0].name} to ${series[series.length - 1].name}`;
}

/** Of all the variance, in the first `count` components. */
export function shareOf({ eigenvalues, trace }: Components, count: number): number {
  return sum(eigenvalues.slice(0, count)) / trace;
}

export function factorsAccount(count: number): string {
  return `${counted(count, "common factor")} ${count === 1 ? "accounts" : "account"} for`;
}

export function loadingsTable(series: readonly Series[], loadings: Columns): Table {
  return {
    title: "Loadings",
    note: "How far each series moves when a factor rises by one standard deviation.",
    detail: series.length > MOST_ROWS_SHOWN,
    columns: [
      column(
        "Series",
        series.map(({ name }) => name),
      ),
      ...factorColumns(loadings),
    ],
  };
}

export function countTable(components: Components): Table {
  const { eigenvalues, trace, criterion } = components;
  return {
    title: "How many factors",
    note: "The lowest criterion marks the number that Bai and Ng's rule chooses.",
    columns: columnsOf(indices(eigenvalues.length + 1), [
      ["Factors", (count) => count, "whole"],
      ["Share of variance added", (count) => (count > 0 ? eigenvalues[count - 1] / trace : undefined), "percent"],
      ["Share in all", (count) => shareOf(components, count), "percent"],
      ["Criterion", (count) => criterion[count]],
    ]),
  };
}

export function autocorrelationTable(
  title: string,
  names: readonly string[],
  curves: PcaResult["autocorrelations"],
): Table {
  const lags = column("Lag", indices(curves[0].length, 1), "whole");
  return { title, detail: true, columns: [lags, ...names.map((name, position) => column(name, curves[position]))] };
}

/** Of the table's first three series, with the band in which those of pure noise mostly lie. */
export function autocorrelationChart(title: string, { columns: [lags, ...curves] }: Table, rows: number): Chart {
  const edge = (header: string, sign: number) => ({
    column: column(
      header,
      Array.from(lags.values, () => (sign * 2) / Math.sqrt(rows)),
    ),
    role: "threshold" as const,
  });
  return {
    kind: "curves",
    title,
    x: lags,
    yTitle: "Autocorrelation",
    series: [
      ...curves.slice(0, CURVE_ROLES.length).map((curve, position) => ({ column: curve, role: CURVE_ROLES[position] })),
      edge("Upper limit of noise", 1),
      edge("Lower limit of noise", -1),
    ],
  };
}

export function memoryOf({ autocorrelations, factors }: PcaResult): { table: Table; chart: Chart } {
  const table = autocorrelationTable(
    "Autocorrelations of the principal components",
    factorNames(factors.length),
    autocorrelations,
  );
  return {
    table,
    chart: autocorrelationChart("How long the leading components remember their past", table, factors[0].length),
  };
}

export function componentFacts(
  { factors, criterion }: Components,
  settings: { readonly factors?: number; readonly standardise: boolean; readonly centre: boolean },
): Fact[] {
  const how = settings.factors ? "as given" : `chosen by the criterion of Bai and Ng from 0 to ${criterion.length - 1}`;
  return [
    ["Factors", `${factors.length}, ${how}`],
    [
      "Series",
      `${settings.centre ? "centred" : "not centred"}, ${settings.standardise ? "standardised" : "not standardised"}`,
    ],
  ];
}
