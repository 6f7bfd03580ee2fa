import type { Area } from "../areas";
import { type Checked, colour, HostError, invalid, wholeBetween } from "../checks";
import { HostObject, type Members, type Place, rangeArgument, readOnly, recorded } from "../host-object";
import type { Chart } from "./chart";
import { caption, SERIES_CHECKS } from "./chart-members";

const MOST_SERIES = 255;

export interface Source extends Area {
  readonly sheetId: string;
}

export interface Series extends Checked<typeof SERIES_CHECKS> {
  values?: Source;
  xValues?: Source;
  fill?: string;
}

function requireRoom(count: number) {
  if (count > MOST_SERIES) throw new HostError("InvalidOperation", `A chart can have at most ${MOST_SERIES} series.`);
}

/**
 * The series that Excel starts a chart with: text at the head of each is its name, and the first holds positions
 * if it is text or the chart is a scatter.
 */
export function guessSeries(type: Chart["type"], { sheet, area }: Place, by: "Auto" | "Columns" | "Rows"): Series[] {
  const inColumns = by === "Columns" || (by === "Auto" && area.rows > area.columns);
  const [count, length] = inColumns ? [area.columns, area.rows] : [area.rows, area.columns];
  const stretch = (line: number, from: number): Source =>
    inColumns
      ? { sheetId: sheet.id, row: area.row + from, column: area.column + line, rows: length - from, columns: 1 }
      : { sheetId: sheet.id, row: area.row + line, column: area.column + from, rows: 1, columns: length - from };
  const valueAt = (line: number, index: number) =>
    sheet.cell(stretch(line, index).row, stretch(line, index).column).value;

  const head = length > 1 && typeof valueAt(count - 1, 0) === "string" ? 1 : 0;
  const first = count > 1 && (type.startsWith("XYScatter") || typeof valueAt(0, head) === "string") ? 1 : 0;
  requireRoom(count - first);
  return Array.from({ length: count - first }, (_, index) => ({
    name: head ? String(valueAt(first + index, 0)) : `Series${index + 1}`,
    values: stretch(first + index, head),
    xValues: first ? stretch(0, head) : undefined,
  }));
}

function source(range: unknown): Source {
  const { sheet, area } = rangeArgument(range);
  return area.rows === 1 || area.columns === 1 ? { sheetId: sheet.id, ...area } : invalid("one row or column", area);
}

export function seriesCollection({ series: all }: Chart, guard: Members["guard"]): HostObject {
  const item = (series: Series) =>
    new HostObject({
      type: "ChartSeries",
      guard(isWrite) {
        guard?.(isWrite);
        if (!all.includes(series)) throw new HostError("InvalidOperation", "The series has been deleted.");
      },
      properties: recorded(SERIES_CHECKS, series),
      commands: {
        delete: () => void all.splice(all.indexOf(series), 1),
        setValues: (range) => void (series.values = source(range)),
        setXAxisValues: (range) => void (series.xValues = source(range)),
        "format.fill.setSolidColor": (value) => void (series.fill = colour(value)),
      },
    });
  return new HostObject({
    type: "ChartSeriesCollection",
    guard,
    items: () => all.map(item),
    properties: { count: readOnly(() => all.length) },
    queries: { getItemAt: (index) => item(all[wholeBetween(0, all.length - 1)(index)]) },
    commands: {
      add(name, index) {
        requireRoom(all.length + 1);
        const series = { name: caption(name ?? `Series${all.length + 1}`) };
        all.splice(wholeBetween(0, all.length)(index ?? all.length), 0, series);
        return item(series);
      },
    },
  });
}
