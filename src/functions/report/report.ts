/** A Report is plain data. A formula, a result sheet and the pane all render it, so they cannot disagree. */

/** Text in a spill, where a serial number would mean nothing; a real date on a result sheet. */
export interface DateValue {
  readonly label: string;
  readonly serial: number;
  readonly numberFormat: string;
}

/** NaN stands for "no value" and is shown as an empty cell. */
export type Value = number | string | boolean | DateValue;

/** How a result sheet shows a column's numbers. "number" picks the decimals from their size; "plain" suits years and labels. */
export type Format = "number" | "plain" | "whole" | "p" | "percent";

export interface Column {
  readonly header: string;
  readonly values: ArrayLike<Value>;
  readonly format?: Format;
}

export interface Table {
  readonly title: string;
  readonly columns: readonly Column[];
  /** How to read it, in a sentence. */
  readonly note?: string;
  /** Long or technical: left out of a formula's default report, but in "all" and on result sheets. */
  readonly detail?: boolean;
}

/**
 * main, second and third are curves of equal standing; threshold is a critical line; band is an edge of an interval;
 * highlight is drawn over a curve where it has values, to mark episodes; flags are emphasised single points.
 */
export type Role = "main" | "second" | "third" | "threshold" | "band" | "highlight" | "points" | "flags";

export interface ChartSeries {
  readonly column: Column;
  readonly role: Role;
  /** Replaces the chart's x for this series. */
  readonly x?: Column;
}

/** Its columns may belong to the report's tables or stand alone. */
export interface CurveChart {
  readonly kind: "curves" | "bars";
  readonly title: string;
  readonly x: Column;
  readonly yTitle: string;
  readonly series: readonly ChartSeries[];
  readonly xRange?: readonly [number, number];
  readonly yRange?: readonly [number, number];
  readonly logarithmic?: boolean;
}

/** Colours the cells of one of the report's tables, except its first column, which labels the rows. */
export interface HeatMap {
  readonly kind: "heat map";
  readonly title: string;
  readonly table: Table;
  /** Strong colour for small p-values, for large values, or for both signs away from zero. */
  readonly scale: "p" | "size" | "signed";
}

export type Chart = CurveChart | HeatMap;

export type Fact = readonly [label: string, value: Value];

/** The part of a report that a function writes. */
export interface ReportBody {
  /** The finding for cause -> effect in a sentence or two, naming the columns. */
  readonly verdict: string;
  /** Further sentences: the other direction, the size of the effect, what the verdict does not say. */
  readonly remarks: readonly string[];
  readonly tables: readonly Table[];
  /** The first is the one to show if there is room for one only. */
  readonly charts: readonly Chart[];
  /** What was applied, and how automatic choices were made. */
  readonly settings: readonly Fact[];
  /** A paragraph that could stand in a paper's methods section. */
  readonly method: string;
}

export interface Report extends ReportBody {
  readonly title: string;
  readonly warnings: readonly string[];
  readonly citations: readonly string[];
}

/** Columns with a value per row of the series, from row `firstRow` on. They are spilled level with the user's rows. */
export interface PerRow {
  readonly perRow: readonly Column[];
  readonly firstRow: number;
}

/** Rows of values with no headers, laid out as an argument was. */
export interface Grid {
  readonly grid: readonly (readonly Value[])[];
}

/** A value, a bare column, a table with headers, values per input row, or a grid. */
export type Output = Value | ArrayLike<Value> | Table | PerRow | Grid;

export function column(header: string, values: ArrayLike<Value>, format?: Format): Column {
  return { header, values, format };
}

const LEAST_ON_LOG_AXIS = 1e-6;

/** For a logarithmic axis, which cannot show a p-value of 0 and is squashed by one near it. The tables keep the true values. */
export function flooredForLogAxis(pValues: Column): Column {
  const values = Array.from(pValues.values);
  const isTiny = (value: Value) => typeof value === "number" && value < LEAST_ON_LOG_AXIS;
  if (!values.some(isTiny)) return pValues;
  return { ...pValues, values: values.map((value) => (isTiny(value) ? LEAST_ON_LOG_AXIS : value)) };
}

type Field<Item> = readonly [
  header: string,
  valueOf: (item: Item, index: number) => Value | undefined,
  format?: Format,
];

/** A column per field, with a row per item. */
export function columnsOf<Item>(items: readonly Item[], fields: readonly Field<Item>[]): Column[] {
  return fields.map(([header, valueOf, format]) =>
    column(
      header,
      items.map((item, index) => valueOf(item, index) ?? NaN),
      format,
    ),
  );
}

export function isDate(value: unknown): value is DateValue {
  return typeof value === "object" && value !== null && "serial" in value;
}

export function heightOf({ columns }: Pick<Table, "columns">): number {
  return Math.max(0, ...columns.map(({ values }) => values.length));
}
