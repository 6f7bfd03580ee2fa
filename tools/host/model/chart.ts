import { type Area, offsetOf, union } from "../areas";
import { type Checked, notFound, oneOf, text, wholeBetween } from "../checks";
import { HostObject, rangeArgument, readOnly, recorded, writable } from "../host-object";
import type { Sheet } from "../storage";
import type { Workbook } from "../workbook";
import { AXIS_CHECKS, CHART_CHECKS, chartType, points } from "./chart-members";
import { guessSeries, type Series, seriesCollection } from "./chart-series";
import { contentsGuard } from "./guards";
import { placeArgument } from "./range";

export type ChartAxis = Checked<typeof AXIS_CHECKS>;
export type Box = Record<"top" | "left" | "width" | "height", number>;

/** The calls that the add-in made, as data. Keys are the members' paths, such as `title.text`. */
export interface Chart extends Checked<typeof CHART_CHECKS> {
  readonly id: string;
  readonly type: ReturnType<typeof chartType>;
  readonly categoryAxis: ChartAxis;
  readonly valueAxis: ChartAxis;
  readonly series: Series[];
  /** The cells that it moves and sizes with, where `box` does not say otherwise. */
  anchor: Area;
  box: Partial<Box>;
}

const DEFAULT_BOX = { width: 360, height: 216 };

/** Where a chart lies on its sheet, in points. */
export function boxOf(sheet: Sheet, { anchor, box }: Chart): Box {
  const [top, left] = [offsetOf(sheet, "row", anchor.row), offsetOf(sheet, "column", anchor.column)];
  const height = offsetOf(sheet, "row", anchor.row + anchor.rows) - top;
  const width = offsetOf(sheet, "column", anchor.column + anchor.columns) - left;
  return { top, left, width, height, ...box };
}

export function chartsObject(workbook: Workbook, sheet: Sheet): HostObject {
  const extras = workbook.extras(sheet);
  const items = () => extras.charts.map((chart) => chartObject(workbook, sheet, chart));
  return new HostObject({
    type: "ChartCollection",
    guard: contentsGuard(workbook, sheet),
    items,
    properties: { count: readOnly(() => extras.charts.length) },
    queries: {
      getItemAt: (index) => items()[wholeBetween(0, extras.charts.length - 1)(index)],
      getItem: (key) =>
        items()[extras.charts.findIndex(({ id, name }) => [id, name].includes(text(key)))] ??
        notFound(`the chart ${key}`),
    },
    commands: {
      add(typeName, source, seriesBy) {
        const type = chartType(typeName);
        const chart: Chart = {
          id: `{${globalThis.crypto.randomUUID().toUpperCase()}}`,
          name: `Chart ${extras.charts.length + 1}`,
          type,
          categoryAxis: {},
          valueAxis: {},
          series: guessSeries(type, rangeArgument(source), oneOf("Auto", "Columns", "Rows")(seriesBy ?? "Auto")),
          anchor: { row: 5, column: 5, rows: 1, columns: 1 },
          box: { ...DEFAULT_BOX },
        };
        extras.charts.push(chart);
        return chartObject(workbook, sheet, chart);
      },
    },
  });
}

function chartObject(workbook: Workbook, sheet: Sheet, chart: Chart): HostObject {
  const guard = contentsGuard(workbook, sheet);
  const axis = (record: ChartAxis) =>
    new HostObject({ type: "ChartAxis", guard, properties: recorded(AXIS_CHECKS, record) });
  const edge = (key: keyof Box) =>
    writable(
      points,
      () => boxOf(sheet, chart)[key],
      (value) => (chart.box[key] = value),
    );
  return new HostObject({
    type: "Chart",
    id: chart.id,
    guard,
    properties: {
      ...recorded(CHART_CHECKS, chart),
      id: readOnly(() => chart.id),
      top: edge("top"),
      left: edge("left"),
      width: edge("width"),
      height: edge("height"),
    },
    children: {
      "axes.categoryAxis": () => axis(chart.categoryAxis),
      "axes.valueAxis": () => axis(chart.valueAxis),
      series: () => seriesCollection(chart, guard),
    },
    commands: {
      setPosition(start, end) {
        const { width, height } = boxOf(sheet, chart);
        const from = placeArgument(workbook, sheet, start).area;
        chart.anchor = end ? union(from, placeArgument(workbook, sheet, end).area) : from;
        chart.box = end ? {} : { width, height };
      },
    },
  });
}
