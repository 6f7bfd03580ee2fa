import { indices } from "../../engine/numeric/arrays";
import { type Address } from "../../functions/cells/address";
import { type HeatMap, heightOf, isDate, type Value } from "../../functions/report/report";
import { spilledCell } from "../../functions/report/spill";
import { colourStops } from "../charts/heat";
import { asText, bandsOf, rangeAt } from "../workbook/writing";
import type { PlacedTable, PlacedText, TextStyle } from "./layout";
import { formatterOf } from "./number-formats";

const NAVY = "#1F4E79";
const GREY = "#595959";

interface Look {
  readonly size: number;
  readonly bold?: boolean;
  readonly color?: string;
  readonly fill?: string;
  readonly padding?: number;
}

const LOOKS: Record<TextStyle, Look> = {
  title: { size: 12, bold: true, color: NAVY, padding: 6 },
  verdict: { size: 13, bold: true, fill: "#E3EEF8", padding: 16 },
  remark: { size: 11 },
  heading: { size: 12, bold: true, color: NAVY },
  note: { size: 9, color: GREY },
  warning: { size: 11, fill: "#FFF4CE" },
  label: { size: 11, color: GREY },
  setting: { size: 11 },
};
const TALLEST_ROW = 409;

export function writeTexts(sheet: Excel.Worksheet, texts: readonly PlacedText[]): void {
  const heights = new Map<number, number>();
  for (const { text, style, area, lines } of texts) {
    const { size, bold = false, color = "#000000", fill, padding = 3 } = LOOKS[style];
    rangeAt(sheet, { ...area, columns: 1 }).values = [[asText(spilledCell(text))]];
    const range = rangeAt(sheet, area);
    if (area.columns > 1) range.merge();
    const { format } = range;
    Object.assign(format, { wrapText: true, horizontalAlignment: "Left", verticalAlignment: "Center" });
    Object.assign(format.font, { size, bold, color });
    if (fill) format.fill.color = fill;
    heights.set(area.row, Math.max(heights.get(area.row) ?? 0, Math.ceil(1.35 * size * lines + padding)));
    format.rowHeight = Math.min(heights.get(area.row) ?? 0, TALLEST_ROW);
  }
}

function colourByValue(range: Excel.Range, heat: HeatMap): void {
  const [minimum, midpoint, maximum] = colourStops(heat).map(({ value, colour }) => ({
    type: "Number" as const,
    formula: String(value),
    color: colour,
  }));
  range.conditionalFormats.add("ColorScale").colorScale.criteria = { minimum, midpoint, maximum };
}

function styleTable(
  sheet: Excel.Worksheet,
  { table, row, heat }: PlacedTable,
  body: Address,
  widths: readonly number[],
): void {
  const header = rangeAt(sheet, { ...body, row, rows: 1 });
  header.values = [table.columns.map((column) => asText(column.header))];
  Object.assign(header.format, { wrapText: true, verticalAlignment: "Bottom" });
  Object.assign(header.format.font, { bold: true, color: "#FFFFFF" });
  header.format.fill.color = NAVY;
  const lines = Math.max(
    ...table.columns.map((column, index) => Math.ceil((6 * column.header.length + 6) / widths[index])),
  );
  header.format.rowHeight = 15 * Math.min(lines, 5) + 2;
  // The first column labels the rows, and text reads best from the left.
  const isLabels = table.columns.map(
    ({ values }, index) => index === 0 || (typeof values[0] === "string" && values[0] !== ""),
  );
  rangeAt(sheet, { ...body, row, rows: body.rows + 1 }).format.horizontalAlignment = "Right";
  for (const column of indices(body.columns).filter((index) => isLabels[index])) {
    const alignment = column === 0 || isLabels[column - 1] ? "Left" : "Center";
    rangeAt(sheet, { row, column, rows: body.rows + 1, columns: 1 }).format.horizontalAlignment = alignment;
  }
  Object.assign(rangeAt(sheet, body).format.borders.getItem("EdgeBottom"), { style: "Continuous", color: NAVY });
  if (heat && body.columns > 1) colourByValue(rangeAt(sheet, { ...body, column: 1, columns: body.columns - 1 }), heat);
}

const cellOf = (value: Value | undefined) => (isDate(value) ? value.serial : asText(spilledCell(value)));

export async function writeTable(
  sheet: Excel.Worksheet,
  placed: PlacedTable,
  widths: readonly number[],
): Promise<void> {
  const { columns } = placed.table;
  const body = { row: placed.row + 1, column: 0, rows: heightOf(placed.table), columns: columns.length };
  styleTable(sheet, placed, body, widths);
  const formatters = columns.map(formatterOf);
  for (const band of bandsOf(body)) {
    const rows = indices(band.rows, band.row - body.row);
    const range = rangeAt(sheet, band);
    range.numberFormat = rows.map((row) => columns.map(({ values }, index) => formatters[index](values[row] ?? "")));
    range.values = rows.map((row) => columns.map(({ values }) => cellOf(values[row])));
    await sheet.context.sync();
  }
}
