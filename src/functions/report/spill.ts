/** Lays results out as the rectangle that a formula spills. */
import { shortened, type SpilledCell } from "../cells/cell";
import { heightOf, isDate, type Report, type Table, type Value } from "./report";

export type Rows = readonly (readonly (Value | undefined)[])[];

export const LONGEST_CELL_TEXT = 32_767;

/** The one gate to a cell. Excel would show NaN, Infinity and null as 0, and a p-value of 0 reads as significant. */
export function spilledCell(value: Value | undefined): SpilledCell {
  if (typeof value === "number") return Number.isFinite(value) ? value + 0 : "";
  if (typeof value === "string") return shortened(value, LONGEST_CELL_TEXT);
  return isDate(value) ? value.label : (value ?? "");
}

export function rectangle(rows: Rows): SpilledCell[][] {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 1);
  return (rows.length > 0 ? rows : [[]]).map((row) => {
    const cells = new Array<SpilledCell>(width);
    for (let index = 0; index < width; index++) cells[index] = spilledCell(row[index]);
    return cells;
  });
}

/** The headers, then the values. */
export function tableRows(table: Pick<Table, "columns">): Value[][] {
  const body = Array.from({ length: heightOf(table) }, (_, row) =>
    table.columns.map(({ values }) => values[row] ?? ""),
  );
  return [table.columns.map(({ header }) => header), ...body];
}

export function reportRows(report: Report, everything: boolean): Rows {
  const sections: Rows[] = [
    [report.verdict, ...report.remarks].map((sentence) => [sentence]),
    ...report.tables
      .filter((table) => everything || (!table.detail && heightOf(table) > 0))
      .map((table) => [[table.title], ...tableRows(table), ...(table.note ? [[table.note]] : [])]),
    report.settings,
    report.warnings.map((warning) => ["Warning", warning]),
    everything ? [["Method", report.method], ...report.citations.map((citation) => ["Source", citation])] : [],
  ];
  return sections
    .filter((section) => section.length > 0)
    .flatMap((section, index) => (index > 0 ? [[], ...section] : section));
}
