/** What Excel would draw from the recorded chart calls and the cells they point to. */
import { type Cell, isErrorCell } from "../../src/functions/cells/cell";
import type { Axis, Plot, Trace } from "../../src/taskpane/charts/plot";
import { mapArea } from "./areas";
import { type Box, boxOf, type Chart, type ChartAxis } from "./model/chart";
import type { Series, Source } from "./model/chart-series";
import type { StoredCell } from "./storage";
import type { Workbook } from "./workbook";

const OFFICE_COLOURS = ["#4472C4", "#ED7D31", "#A5A5A5", "#FFC000", "#5B9BD5", "#70AD47"];

export interface DrawnChart {
  readonly chart: Chart;
  readonly box: Box;
  readonly plot: Plot;
}

/** The charts of a sheet, by default the active one. */
export function drawnCharts(workbook: Workbook, sheetName?: string): DrawnChart[] {
  const sheet = workbook.sheet(sheetName);
  return workbook
    .extras(sheet)
    .charts.map((chart) => ({ chart, box: boxOf(sheet, chart), plot: plotOf(workbook, chart) }));
}

/** Excel leaves hidden rows out of a chart. */
function cellsOf(workbook: Workbook, source: Source | undefined): StoredCell[] {
  const sheet = source && workbook.findSheet(source.sheetId);
  if (!source || !sheet) return [];
  const hidden = sheet.hiddenRows();
  return mapArea(source, (row, column) => sheet.cell(row, column))
    .filter((_, index) => !hidden.has(source.row + index))
    .flat();
}

function plotOf(workbook: Workbook, chart: Chart): Plot {
  const [first] = chart.series;
  const kind = chart.type === "ColumnClustered" ? "column" : chart.type === "Line" ? "line" : "scatter";
  const axis = (record: ChartAxis, source?: Source): Axis => ({
    title: record["title.text"] ?? "",
    minimum: record.minimum,
    maximum: record.maximum,
    majorUnit: record.majorUnit,
    logarithmic: record.scaleType === "Logarithmic",
    numberFormat:
      record.tickLabelPosition === "None"
        ? ";;;"
        : (record.numberFormat ?? cellsOf(workbook, source && { ...source, rows: 1 })[0]?.format?.numberFormat),
  });
  return {
    kind,
    title: chart["title.visible"] === false ? "" : (chart["title.text"] ?? "Chart Title"),
    legend: chart["legend.visible"] ?? true,
    xAxis: axis(chart.categoryAxis, first?.xValues),
    yAxis: axis(chart.valueAxis, first?.values),
    traces: chart.series.map((series, index) => ({
      ...pointsOf(
        workbook,
        chart,
        series.values,
        kind === "scatter" ? (series.xValues ?? first.xValues) : first.xValues,
      ),
      ...appearance(series, series.chartType ?? chart.type, OFFICE_COLOURS[index % OFFICE_COLOURS.length]),
      name: series.name ?? "",
    })),
  };
}

function pointsOf(workbook: Workbook, chart: Chart, values?: Source, xValues?: Source): Pick<Trace, "x" | "y"> {
  // Text is drawn as zero, which is how a misplaced header or "" shows in Excel.
  const height = (value: Cell) => {
    if (typeof value === "number") return value;
    const isGap = value === null ? chart.displayBlanksAs !== "Zero" : isErrorCell(value) && value.code === "#N/A";
    return isGap ? NaN : 0;
  };
  const labels = cellsOf(workbook, xValues).map(({ value }) => (isErrorCell(value) ? value.code : value));
  const isScatter = chart.type.startsWith("XYScatter");
  const isCounted = !xValues || (isScatter && labels.some((label) => typeof label === "string"));
  const position = (index: number) => {
    const label = isCounted ? index + 1 : (labels[index] ?? (isScatter ? NaN : ""));
    return typeof label === "boolean" ? String(label).toUpperCase() : label;
  };
  const points = cellsOf(workbook, values)
    .map(({ value }, index) => ({ x: position(index), y: height(value) }))
    .filter(({ y }) => !(isScatter && chart.displayBlanksAs === "Interplotted" && Number.isNaN(y)));
  return { x: points.map(({ x }) => x), y: points.map(({ y }) => y) };
}

function appearance(
  series: Series,
  type: Chart["type"],
  automatic: string,
): Pick<Trace, "colour" | "line" | "markerSize"> {
  if (type === "ColumnClustered") return { colour: series.fill ?? automatic };
  const { "format.line.lineStyle": style, "format.line.color": lineColour, markerStyle } = series;
  const hasLine = style !== "None" && (type !== "XYScatter" || (style ?? lineColour) !== undefined);
  const hasMarkers = markerStyle ? markerStyle !== "None" : type === "XYScatter" || type === "XYScatterLines";
  const dashed = ![undefined, "Continuous", "Automatic"].includes(style);
  return {
    colour: (hasLine ? lineColour : series.markerBackgroundColor) ?? automatic,
    line: hasLine ? { weight: series["format.line.weight"] ?? 2.25, dashed } : undefined,
    markerSize: hasMarkers ? (series.markerSize ?? 5) : undefined,
  };
}
