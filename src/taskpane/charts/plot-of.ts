/** Chooses the colours, lines and axes of a report's chart, once, for the sheet, the pane and the help pages. */
import { dateOf, serialOf } from "../../functions/reading/calendar";
import { type Column, type CurveChart, isDate, type Role, type Value } from "../../functions/report/report";
import type { Axis, Plot, Trace } from "./plot";

/** Told apart by readers with red-green colour blindness, on white and on a dark pane. Excel takes whole points only. */
const STYLES: Record<Role, Pick<Trace, "colour" | "line" | "markerSize">> = {
  main: { colour: "#2E75B6", line: { weight: 2, dashed: false } },
  second: { colour: "#E08A00", line: { weight: 2, dashed: false } },
  third: { colour: "#2A9D8F", line: { weight: 2, dashed: false } },
  threshold: { colour: "#8A8A8A", line: { weight: 1, dashed: true } },
  band: { colour: "#8FB8DE", line: { weight: 1, dashed: false } },
  highlight: { colour: "#D1492E", line: { weight: 3, dashed: false } },
  points: { colour: "#2E75B6", markerSize: 3 },
  flags: { colour: "#D1492E", markerSize: 6 },
};
const FEW_POINTS = 25;
const MANY_POINTS = 1500;

const positionOf = (value: Value) => (isDate(value) ? value.serial : typeof value === "number" ? value : NaN);
const labelOf = (value: Value) => (isDate(value) ? value.label : String(value));

function extentOf(columns: readonly Column[]): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const { values } of columns) {
    for (let row = 0; row < values.length; row++) {
      const position = positionOf(values[row]);
      if (position < least) least = position;
      if (position > most) most = position;
    }
  }
  return [least, most];
}

/** The smallest of 1, 2, 5, 10, ... that cuts a span into at most eight steps. */
function stepFor(span: number): number {
  const power = 10 ** Math.floor(Math.log10(span / 8));
  return power * ([1, 2, 5].find((multiple) => 8 * multiple * power >= span) ?? 10);
}

function dateAxis(title: string, [least, most]: [number, number], numberFormat: string): Axis {
  const years = (most - least) / 365.25;
  if (years < 4) return { title, minimum: least, maximum: most, numberFormat: years > 0.7 ? "yyyy-mm" : numberFormat };
  // Steps of whole mean years from 3 January keep every tick in the first week of its year.
  const step = Math.max(1, stepFor(years));
  const firstYear = Math.max(1900, step * Math.floor(dateOf(least).getUTCFullYear() / step));
  return {
    title,
    minimum: Math.min(serialOf(firstYear, 1, 3), least + 2),
    maximum: most,
    majorUnit: 365.25 * step,
    numberFormat: "yyyy",
  };
}

function xAxisOf({ x, xRange, series }: CurveChart): Axis {
  const title = x.header;
  const numberFormat = x.format === "percent" ? "0%" : "General";
  if (xRange) return { title, minimum: xRange[0], maximum: xRange[1], numberFormat };
  const [least, most] = extentOf([x, ...series.flatMap((one) => one.x ?? [])]);
  if (!(most > least)) return { title, numberFormat };
  const first = x.values[0];
  if (isDate(first)) return dateAxis(title, [least, most], first.numberFormat);
  // Left alone, Excel starts an axis of years at 0 and puts ticks between whole lags.
  const step = Math.max(x.format === "whole" ? 1 : 0, stepFor(most - least));
  return {
    title,
    minimum: step * Math.floor(least / step),
    maximum: step * Math.ceil(most / step),
    majorUnit: step,
    numberFormat,
  };
}

function yAxisOf({ yTitle: title, yRange, logarithmic, series }: CurveChart): Axis {
  const [least, most] = extentOf(series.map(({ column }) => column));
  const percents = most - least < 0.05 ? "0.0%" : "0%";
  const numberFormat = series[0].column.format === "percent" ? percents : "General";
  return { title, minimum: yRange?.[0], maximum: yRange?.[1], logarithmic, numberFormat };
}

/** Series with no value at all are left out, so that the legend names only what is drawn. */
export function drawnSeries({ series }: CurveChart): CurveChart["series"] {
  const drawn = series.filter(({ column }) => Array.prototype.some.call(column.values, Number.isFinite));
  return drawn.length > 0 ? drawn : series.slice(0, 1);
}

export function plotOf(chart: CurveChart): Plot {
  const labelled = Array.prototype.some.call(chart.x.values, (value) => typeof value === "string");
  const kind = chart.kind === "bars" ? "column" : labelled ? "line" : "scatter";
  const traces = drawnSeries(chart).map(({ column, role, x = chart.x }): Trace => {
    const { length } = column.values;
    const style = STYLES[role];
    const isCurve = role === "main" || role === "second" || role === "third";
    return {
      ...style,
      name: column.header,
      x: Array.from(x.values, (value) => (kind === "scatter" ? positionOf(value) : labelOf(value))),
      y: Array.from(column.values, (value) => (Number.isFinite(value) ? Number(value) : NaN)),
      ...(style.line && length <= (isCurve ? FEW_POINTS : 1) && { markerSize: 5 }),
      ...(isCurve && length > MANY_POINTS && { line: { weight: 1, dashed: false } }),
    };
  });
  const xAxis = kind === "scatter" ? xAxisOf(chart) : { title: chart.x.header };
  return { kind, title: chart.title, xAxis, yAxis: yAxisOf(chart), traces, legend: traces.length > 1 };
}
