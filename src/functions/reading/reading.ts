/** The one reader behind formulas, the pane and the command line. docs/data.md describes it for users. */
import type { Series } from "../../engine/timeseries/series";
import { defineStep } from "../../engine/work/task";
import type { Ranges } from "../declaration/declaration";
import type { Fact } from "../report/report";
import type { Dates } from "./calendar";
import { type DataColumn, readColumns } from "./columns";
import { type Cut, tooManyRows } from "./cuts";
import { completeRows } from "./gaps";
import { longGapWarnings, orderedRows } from "./ordering";
import type { ReadingSettings, Transform } from "./reading-settings";
import { treatStaleRows } from "./stale";
import { Timeline } from "./timeline";
import { applyTransforms, transformsFor } from "./transforms";

export interface ReadingInput {
  readonly ranges: Ranges;
  readonly mostRows: number;
  readonly cuts: readonly Cut[];
  readonly settings: ReadingSettings;
}

/** Where the rows of the series came from in the first range. */
export interface Origins {
  readonly rows: Float64Array;
  readonly height: number;
  readonly headerRow?: number;
  readonly inRows: boolean;
}

export interface Reading {
  /** By range. */
  readonly series: Readonly<Record<string, readonly Series[]>>;
  readonly dates: Dates;
  readonly dated: boolean;
  readonly origins: Origins;
  /** Everything that was left out, filled in, sorted or assumed. */
  readonly warnings: readonly string[];
  readonly facts: readonly Fact[];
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

export function readCuts({ ranges, mostRows, cuts, settings }: ReadingInput): Reading {
  const seriesRanges = Object.entries(ranges).flatMap(([name, range]) =>
    range.type === "series" ? [{ name, ...range }] : [],
  );
  const warnings: string[] = [];
  const columns = readColumns(ranges, cuts, settings, warnings);
  const { series, dates, lead } = columns;
  const mayRepeat = Object.values(ranges).some((range) => range.type === "dates" && range.mayRepeat);
  const ordered = orderedRows(columns, settings.order, mayRepeat, warnings);
  const filled = completeRows(series, ordered, settings.missing, warnings);
  if (filled.rows.length > mostRows) throw tooManyRows(filled.rows.length, mostRows);
  if (dates) warnings.push(...longGapWarnings(dates, filled.rows));

  const reached = series.filter(({ argument }) =>
    seriesRanges.some(({ name, transformed }) => name === argument && transformed),
  );
  const complete = treatStaleRows(series, reached, filled, settings.stale, warnings);
  const transforms = transformsFor(series, reached, settings.transform);
  const { rows, values } = applyTransforms(series, complete, transforms);
  const lost = complete.rows.length - rows.length;
  const [keys, originRows] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  for (let index = 0; index < rows.length; index++) {
    keys[index] = dates ? dates.keys[rows[index]] : lost + index + 1;
    originRows[index] = rows[index] - lead.shift;
  }
  const timeline = new Timeline({ keys, unit: dates?.unit ?? "number" }, dates !== undefined);
  const seriesOf = (range: string) =>
    series.flatMap(({ argument, name }, index) => (argument === range ? [{ name, values: values[index] }] : []));
  return {
    series: Object.fromEntries(seriesRanges.map(({ name }) => [name, seriesOf(name)])),
    dates: { keys, unit: timeline.unit },
    dated: timeline.dated,
    origins: {
      rows: originRows,
      // A whole column is cut after its last value, since a million rows could not spill.
      height: lead.strips[0].cells.length < lead.height ? lead.end : lead.height,
      headerRow: lead.headerRow,
      inRows: lead.inRows,
    },
    warnings,
    facts: factsOf(series, transforms, timeline, settings),
  };
}

export const readingStep = defineStep("reading", readCuts);
