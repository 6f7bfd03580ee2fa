/** Reads a request's series: at once if they are small, and otherwise on a worker. */
import type { Runner } from "../../engine/work/task";
import type { Request } from "../calling/request";
import { readsSeries } from "../declaration/declaration";
import type { PerRow, Value } from "../report/report";
import type { Rows } from "../report/spill";
import { cutSources, readsWithin } from "./cuts";
import { type Origins, readCuts, type Reading, type ReadingInput, readingStep } from "./reading";
import type { ReadingSettings } from "./reading-settings";
import { Timeline } from "./timeline";

export interface Data extends Pick<Reading, "series" | "warnings" | "facts"> {
  readonly timeline: Timeline;
  /** Puts each value level with the cell of the first range that it belongs to. */
  lineUp(output: PerRow): Rows;
}

/** This many are read in a few hundredths of a second. */
const MOST_NUMBERS_IN_PLACE = 100_000;

const NO_DATA: Data = {
  series: {},
  timeline: new Timeline({ keys: new Float64Array(0), unit: "number" }, false),
  warnings: [],
  facts: [],
  lineUp: () => [],
};

function linedUp({ perRow, firstRow }: PerRow, { rows, height, headerRow, inRows }: Origins): Rows {
  const lines = perRow.map(({ header, values }) => {
    const line = new Array<Value>(height).fill("");
    if (headerRow !== undefined) line[headerRow] = header;
    for (let index = 0; index < values.length; index++) line[rows[firstRow + index]] = values[index];
    return line;
  });
  return inRows ? lines : lines[0].map((_, row) => lines.map((line) => line[row]));
}

/** The number given in place of a range that allows it. */
function numberIn({ declaration, ranges }: Request, argument: string): number | undefined {
  const range = declaration.ranges[argument];
  const [block, ...others] = ranges[argument] ?? [];
  if (range?.type !== "series" || !range.mayBeNumber || !block || others.length > 0) return undefined;
  const { cells } = block;
  const [cell] = cells[0];
  const isAlone = cells.length === 1 && cells[0].length === 1;
  return isAlone && typeof cell === "number" && Number.isFinite(cell) ? cell : undefined;
}

export function readingInputOf(request: Request): ReadingInput {
  const { mostRows } = request.declaration;
  const toRead = Object.entries(request.declaration.ranges).filter(([name]) => numberIn(request, name) === undefined);
  const ranges = Object.fromEntries(toRead);
  const settings = request.settings as ReadingSettings;
  const sources = request.declaration.arguments.flatMap((argument) => {
    const range = ranges[argument];
    if (!range || range.type === "table") return [];
    return (request.ranges[argument] ?? []).map((block) => ({
      argument,
      block,
      mostColumns: range.type === "series" ? range.most : 1,
    }));
  });
  return { ranges, mostRows, settings, cuts: cutSources(sources, settings.orientation, mostRows) };
}

export function dataOf({ series, dates, dated, origins, warnings, facts }: Reading): Data {
  return {
    series,
    warnings,
    facts,
    timeline: new Timeline(dates, dated),
    lineUp: (output) => linedUp(output, origins),
  };
}

export async function readData(request: Request, runner: Runner): Promise<Data> {
  if (!readsSeries(request.declaration)) return NO_DATA;
  const input = readingInputOf(request);
  const data = dataOf(
    readsWithin(input.cuts, MOST_NUMBERS_IN_PLACE) ? readCuts(input) : await readingStep(runner, input),
  );
  const constants = Object.keys(request.ranges).flatMap((name) => {
    const value = numberIn(request, name);
    return value === undefined ? [] : [[name, [{ name, values: data.timeline.keys.map(() => value) }]]];
  });
  return { ...data, series: { ...data.series, ...Object.fromEntries(constants) } };
}
