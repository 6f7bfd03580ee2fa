import type { Address } from "../../functions/cells/address";
import type { CurveChart } from "../../functions/report/report";
import type { Axis, Plot, Trace } from "../charts/plot";
import { drawnSeries, plotOf } from "../charts/plot-of";
import { rangeAt } from "../workbook/writing";
import type { SheetLayout } from "./layout";

const CHART_TYPES = { scatter: "XYScatterLines", line: "Line", column: "ColumnClustered" } as const;

/** Chart text has no apostrophe escape. An invisible first character keeps Excel from reading a formula. */
const chartText = (text: string) => (/^[=+\-@]/.test(text) ? `\u200B${text}` : text).slice(0, 255);

function styleAxis(axis: Excel.ChartAxis, { title, logarithmic, ...scale }: Axis, gridlines: boolean): void {
  axis.title.text = chartText(title);
  if (logarithmic) axis.scaleType = "Logarithmic";
  Object.assign(axis, Object.fromEntries(Object.entries(scale).filter(([, value]) => value !== undefined)));
  // Otherwise the labels sit where the axes cross, which may be among the data.
  axis.tickLabelPosition = "Low";
  axis.majorGridlines.visible = gridlines;
  if (gridlines) axis.majorGridlines.format.line.color = "#E5E5E5";
}

function styleSeries(series: Excel.ChartSeries, { colour, line, markerSize }: Trace, kind: Plot["kind"]): void {
  if (kind === "column") return series.format.fill.setSolidColor(colour);
  if (line)
    Object.assign(series.format.line, {
      color: colour,
      weight: line.weight,
      lineStyle: line.dashed ? "Dash" : "Continuous",
    });
  else if (kind === "scatter") series.chartType = "XYScatter";
  else series.format.line.lineStyle = "None";
  series.markerStyle = markerSize ? "Circle" : "None";
  if (markerSize) Object.assign(series, { markerSize, markerForegroundColor: colour, markerBackgroundColor: colour });
}

export async function writeChart(
  sheet: Excel.Worksheet,
  source: CurveChart,
  area: Address,
  { cellsOf }: SheetLayout,
): Promise<void> {
  const plot = plotOf(source);
  const drawn = drawnSeries(source);
  const chart = sheet.charts.add(CHART_TYPES[plot.kind], rangeAt(sheet, cellsOf(drawn[0].column)), "Columns");
  const guessed = chart.series.load("items/name");
  await sheet.context.sync();
  // Excel guesses series from the range. Ours are set one by one, and then its guesses go.
  const guesses = [...guessed.items].reverse();
  drawn.forEach(({ column, x = source.x }, index) => {
    const series = chart.series.add(chartText(plot.traces[index].name));
    series.setValues(rangeAt(sheet, cellsOf(column)));
    series.setXAxisValues(rangeAt(sheet, cellsOf(x)));
    styleSeries(series, plot.traces[index], plot.kind);
  });
  for (const guess of guesses) guess.delete();

  chart.title.text = chartText(plot.title);
  Object.assign(chart.title.format.font, { size: 11, bold: true });
  chart.legend.visible = plot.legend;
  if (plot.legend) chart.legend.position = "Bottom";
  chart.displayBlanksAs = "NotPlotted";
  styleAxis(chart.axes.categoryAxis, plot.xAxis, false);
  styleAxis(chart.axes.valueAxis, plot.yAxis, true);
  const corner = (down: number, right: number) =>
    rangeAt(sheet, { row: area.row + down, column: area.column + right, rows: 1, columns: 1 });
  chart.setPosition(corner(0, 0), corner(area.rows - 1, area.columns - 1));
  await sheet.context.sync();
}
