/** The one reader behind formulas, the pane and the command line. docs/data.md describes it for users. */
import { tabulate } from "../../engine/numeric/arrays";
import type { Series } from "../../engine/timeseries/series";
import type { Request } from "../calling/request";
import { readsSeries } from "../declaration/declaration";
import type { Fact, PerRow, Value } from "../report/report";
import type { Rows } from "../report/spill";
import type { Aligned } from "./alignment";
import { type DataColumn, readColumns } from "./columns";
import { completeRows } from "./gaps";
import { longGapWarnings, orderedRows } from "./ordering";
import type { ReadingSettings, Transform } from "./reading-settings";
import { treatStaleRows } from "./stale";
import { tooManyRows } from "./strips";
import { Timeline } from "./timeline";
import { applyTransforms, transformsFor } from "./transforms";

export interface Data {
  /** By range. */
  readonly series: Readonly<Record<string, readonly Series[]>>;
  readonly timeline: Timeline;
  /** Everything that was left out, filled in, sorted or assumed. */
  readonly warnings: readonly string[];
  readonly facts: readonly Fact[];
  /** Puts each value level with the cell of the first range that it belongs to. */
  lineUp(output: PerRow): Rows;
}

const NO_DATA: Data = {
  series: {},
  timeline: new Timeline({ keys: new Float64Array(0), unit: "number" }, false),
  warnings: [],
  facts: [],
  lineUp: () => [],
};

function liner({ strips, height, end, shift, headerRow, inRows }: Aligned, rows: readonly number[]): Data["lineUp"] {
  // A whole column is cut after its last value, since a million rows could not spill.
  const length = strips[0].cells.length < height ? end : height;
  return ({ perRow, firstRow }) => {
    const lines = perRow.map(({ header, values }) => {
      const line = new Array<Value>(length).fill("");
      if (headerRow !== undefined) line[headerRow] = header;
      for (let index = 0; index < values.length; index++) line[rows[firstRow + index] - shift] = values[index];
      return line;
    });
    return inRows ? lines : lines[0].map((_, row) => lines.map((line) => line[row]));
  };
}

function factsOf(
  series: readonly DataColumn[],
  transforms: readonly Transform[],
  timeline: Timeline,
  { order }: ReadingSettings,
): Fact[] {
  const applied =
    new Set(transforms).size === 1
      ? transforms[0]
      : series.map(({ name }, index) => `${name}: ${transforms[index]}`).join("; ");
  return [
    timeline.dated
      ? ["Period", timeline.period(0, timeline.keys.length - 1)]
      : ["Row order", `${order} first (assumed, as there are no dates)`],
    ["Transform", applied],
  ];
}

export function readData({ declaration, ranges, settings: allSettings }: Request): Data {
  if (!readsSeries(declaration)) return NO_DATA;
  const settings = allSettings as ReadingSettings;
  const seriesRanges = Object.entries(declaration.ranges).flatMap(([name, range]) =>
    range.type === "series" ? [{ name, ...range }] : [],
  );
  const warnings: string[] = [];
  const columns = readColumns(declaration, ranges, settings, warnings);
  const { series, dates } = columns;
  const filled = completeRows(series, orderedRows(columns, settings.order, warnings), settings.missing, warnings);
  if (filled.rows.length > declaration.mostRows) throw tooManyRows(filled.rows.length, declaration.mostRows);
  if (dates) warnings.push(...longGapWarnings(dates, filled.rows));

  const reached = series.filter(({ argument }) =>
    seriesRanges.some(({ name, transformed }) => name === argument && transformed),
  );
  const complete = treatStaleRows(series, reached, filled, settings.stale, warnings);
  const transforms = transformsFor(series, reached, settings.transform);
  const { rows, values } = applyTransforms(series, complete, transforms);
  const lost = complete.rows.length - rows.length;
  const keys = tabulate(rows.length, (index) => (dates ? dates.keys[rows[index]] : lost + index + 1));
  const timeline = new Timeline({ keys, unit: dates?.unit ?? "number" }, dates !== undefined);
  const seriesOf = (range: string) =>
    series.flatMap(({ argument, name }, index) => (argument === range ? [{ name, values: values[index] }] : []));
  return {
    series: Object.fromEntries(seriesRanges.map(({ name }) => [name, seriesOf(name)])),
    timeline,
    warnings,
    facts: factsOf(series, transforms, timeline, settings),
    lineUp: liner(columns.lead, rows),
  };
}
