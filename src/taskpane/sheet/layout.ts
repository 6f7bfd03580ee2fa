/** Where everything goes on a result sheet. Pure, so that it can be tested without Excel. */
import { InputError } from "../../engine/errors";
import { indices } from "../../engine/numeric/arrays";
import { sum } from "../../engine/numeric/summary";
import { type Address, SHEET_COLUMNS, SHEET_ROWS } from "../../functions/cells/address";
import {
  type Column,
  type CurveChart,
  type Fact,
  type HeatMap,
  heightOf,
  type Report,
  type Table,
} from "../../functions/report/report";
import { spilledCell } from "../../functions/report/spill";
import { drawnSeries } from "../charts/plot-of";

export type TextStyle = "title" | "verdict" | "remark" | "heading" | "note" | "warning" | "label" | "setting";

export interface PlacedText {
  readonly text: string;
  readonly style: TextStyle;
  readonly area: Address;
  /** Merged cells do not grow by themselves. */
  readonly lines: number;
}

export interface PlacedTable {
  readonly table: Table;
  /** Of the headers. */
  readonly row: number;
  readonly heat?: HeatMap;
}

export interface SheetLayout {
  /** In points. */
  readonly widths: readonly number[];
  readonly texts: readonly PlacedText[];
  readonly tables: readonly PlacedTable[];
  readonly charts: readonly { readonly chart: CurveChart; readonly area: Address }[];
  /** The cells of a column that some chart draws. */
  cellsOf(column: Column): Address;
}

const PAGE_POINTS = 680;
const WIDTH = { least: 68, first: 125, most: 250, perLetter: 5.7 };
const LETTER_POINTS: Partial<Record<TextStyle, number>> = { verdict: 7.2, title: 7, note: 4.8 };
const CHART_ROWS = 18;
/** Longer tables go to the foot of the sheet, so that the method and settings stay near the verdict. */
const LONG_TABLE = 60;

function widthsOf(tables: readonly Table[]): number[] {
  const widths = [WIDTH.first];
  for (const { columns } of tables) {
    columns.forEach(({ header, values }, index) => {
      const texts = indices(Math.min(values.length, LONG_TABLE))
        .map((row) => spilledCell(values[row]))
        .filter((cell) => typeof cell === "string");
      // A header may wrap onto a second line, but not inside a word.
      const letters = Math.max(header.length / 2 + 2, ...[...header.split(" "), ...texts].map(({ length }) => length));
      widths[index] = Math.min(
        Math.max(widths[index] ?? WIDTH.least, Math.ceil(letters * WIDTH.perLetter + 12)),
        WIDTH.most,
      );
    });
  }
  while (sum(widths) < PAGE_POINTS) widths.push(WIDTH.least);
  return widths;
}

/** How many columns it takes to come nearest to a width. */
function columnsFor(widths: readonly number[], points: number): number {
  let count = 1;
  for (let total = widths[0]; count < widths.length && total + widths[count] / 2 < points; count++)
    total += widths[count];
  return count;
}

const columnsIn = (chart: CurveChart) => drawnSeries(chart).flatMap(({ column, x = chart.x }) => [x, column]);

/** Native charts draw from cells, so columns that are in no table get one of their own. */
function chartTables(charts: readonly CurveChart[], tables: readonly Table[]): Table[] {
  const written = new Set(tables.flatMap(({ columns }) => columns));
  return charts.flatMap((chart) => {
    const missing = columnsIn(chart).filter((column) => !written.has(column));
    missing.forEach((column) => written.add(column));
    return missing.length > 0
      ? [{ title: `Data for the chart "${chart.title}"`, columns: [...new Set([chart.x, ...missing])] }]
      : [];
  });
}

class Page {
  row = 0;
  readonly texts: PlacedText[] = [];
  readonly tables: PlacedTable[] = [];
  readonly charts: { chart: CurveChart; area: Address }[] = [];
  private readonly across: number;

  constructor(readonly widths: readonly number[]) {
    this.across = Math.max(3, columnsFor(widths, PAGE_POINTS));
  }

  text(text: string, style: TextStyle, column = 0, columns = this.across - column): void {
    const room = sum(this.widths.slice(column, column + columns)) / (LETTER_POINTS[style] ?? 5.6);
    // East Asian letters are twice as wide.
    const length = text.length + (text.match(/[\u2e80-\ud7ff]/g)?.length ?? 0);
    this.texts.push({
      text,
      style,
      lines: Math.ceil(length / room) || 1,
      area: { row: this.row++, column, rows: 1, columns },
    });
  }

  section(heading: string, paragraphs: readonly string[], style: TextStyle): void {
    this.row++;
    this.text(heading, "heading");
    for (const paragraph of paragraphs) this.text(paragraph, style);
  }

  table(table: Table, heat?: HeatMap): void {
    this.section(table.title, table.note ? [table.note] : [], "note");
    if (heightOf(table) === 0) return this.text("None.", "remark");
    this.tables.push({ table, row: this.row, heat });
    this.row += 1 + heightOf(table);
  }

  facts(facts: readonly Fact[]): void {
    for (const [label, value] of facts) {
      this.text(label, "label", 0, 1);
      this.row--;
      this.text(String(spilledCell(value)), "setting", 1);
    }
  }

  /** A series over time takes the whole width; other charts stand in pairs. */
  drawCharts(charts: readonly CurveChart[]): void {
    const isWide = ({ x, series }: CurveChart) => x.values.length > 100 && series[0].role !== "points";
    const half = Math.min(columnsFor(this.widths, sum(this.widths.slice(0, this.across)) / 2), this.across - 1);
    for (let index = 0; index < charts.length; index++) {
      const place = (chart: CurveChart, column: number, columns: number) =>
        this.charts.push({ chart, area: { row: this.row + 1, column, rows: CHART_ROWS, columns } });
      const paired = index + 1 < charts.length && !isWide(charts[index]) && !isWide(charts[index + 1]);
      place(charts[index], 0, paired ? half : this.across);
      if (paired) place(charts[++index], half, this.across - half);
      this.row += CHART_ROWS + 1;
    }
  }
}

export function layOutSheet(report: Report, provenance: readonly Fact[]): SheetLayout {
  const curves = report.charts.filter((chart) => chart.kind !== "heat map");
  const heatMaps = report.charts.filter((chart) => chart.kind === "heat map");
  const tables = [...new Set([...heatMaps.map(({ table }) => table), ...report.tables])];
  const forCharts = chartTables(curves, tables);
  const page = new Page(widthsOf([...tables, ...forCharts]));
  const place = (table: Table) =>
    page.table(
      table,
      heatMaps.find((heat) => heat.table === table),
    );
  const isLong = (table: Table) => heightOf(table) > LONG_TABLE;

  page.text(report.title, "title");
  page.text(report.verdict, "verdict");
  for (const remark of report.remarks) page.text(remark, "remark");
  if (report.warnings.length > 0) page.section("Warnings", report.warnings, "warning");
  page.drawCharts(curves);
  tables.filter((table) => !isLong(table)).forEach(place);
  page.section("Method", [report.method], "remark");
  for (const citation of report.citations) page.text(citation, "note");
  page.section("Settings", [], "remark");
  page.facts([...report.settings, ...provenance]);
  [...tables.filter(isLong), ...forCharts].forEach(place);
  if (page.row > SHEET_ROWS || page.widths.length > SHEET_COLUMNS)
    throw new InputError("The result is too large for one sheet. Use fewer rows.");

  const cellsOf = (column: Column): Address => {
    const [{ table, row }] = page.tables.filter((placed) => placed.table.columns.includes(column));
    return { row: row + 1, column: table.columns.indexOf(column), rows: column.values.length, columns: 1 };
  };
  return { widths: page.widths, texts: page.texts, tables: page.tables, charts: page.charts, cellsOf };
}
