/** What a function's lazily loaded half receives and returns. */
import type { Series } from "../../engine/timeseries/series";
import type { Runner } from "../../engine/work/task";
import type { Block } from "../cells/cell";
import type { Timeline } from "../reading/timeline";
import type { Output, ReportBody } from "../report/report";
import type { Declaration, SeriesRange, TableRange } from "./declaration";
import type { ValuesOf } from "./settings";

type RangesOfType<D extends Declaration, Type> = {
  [Name in keyof D["ranges"]]: Type extends D["ranges"][Name] ? Name : never;
}[keyof D["ranges"]];

export interface Call<D extends Declaration = Declaration> {
  /** Complete, of equal length, oldest first and transformed. An omitted range has no series. */
  readonly series: Readonly<Record<RangesOfType<D, SeriesRange>, readonly Series[]>>;
  /** An omitted range is undefined. */
  readonly tables: Readonly<Record<RangesOfType<D, TableRange>, Block | undefined>>;
  readonly settings: ValuesOf<D["settings"]>;
  readonly timeline: Timeline;
  readonly runner: Runner;
  /** One named output, the report in a formula, or the pane's result sheet, for which the user will wait longer. */
  readonly purpose: "output" | "report" | "sheet";
  /** Whether the output asked for declares this part. A report needs every part. */
  needs(part: string): boolean;
}

export interface Findings<D extends Declaration = Declaration> {
  /** The rows that the method used, after lags. */
  readonly observations: number;
  readonly warnings: readonly string[];
  /** A value must not depend on which other parts were computed. It is undefined only if its own part was not. */
  readonly outputs: Readonly<Record<keyof D["outputs"], () => Output | undefined>>;
  /** Called only when the purpose is a report or a sheet. */
  report(): ReportBody;
}

export type Analysis<D extends Declaration = Declaration> = (call: Call<D>) => Promise<Findings<D>>;

export async function loadAnalysis(declaration: Declaration): Promise<Analysis> {
  return ((await declaration.load()) as { analyse: Analysis }).analyse;
}
