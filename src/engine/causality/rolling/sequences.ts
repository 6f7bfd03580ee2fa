/** The forward, rolling and recursive evolving sequences of Shi, Hurn and Phillips (2020), section 2.2. */
import { columnsOfZeros } from "../../numeric/arrays";
import { regressorCount, rescaled, termColumn } from "../../timeseries/lag-design";
import type { CausalSystem } from "../../timeseries/series";
import { type GrangerModel, grangerTerms } from "../granger/wald";
import type { Lane, SweepShape } from "./sweeper";

export const PROCEDURES = ["forward", "rolling", "recursive"] as const;
export type Procedure = (typeof PROCEDURES)[number];
export type ByProcedure<Value> = Readonly<Record<Procedure, Value>>;

export function byProcedure<Value>(valueOf: (procedure: Procedure) => Value): ByProcedure<Value> {
  return { forward: valueOf("forward"), rolling: valueOf("rolling"), recursive: valueOf("recursive") };
}

export interface WindowModel extends GrangerModel {
  readonly deterministic: "constant" | "trend";
  /** In data rows, including those that only supply lags. */
  readonly window: number;
  readonly robust: boolean;
  /** The recursive sequence tries every `step`-th start, and always the latest. */
  readonly step: number;
}

/** Entry i belongs to the windows that end at row `window + i` (from 1). NaN marks a window that was left out. */
export interface Sequences extends ByProcedure<Float64Array> {
  /** The first row (from 0) of the window that gives the recursive value. */
  readonly recursiveStart: Float64Array;
}

export function emptySequences(ends: number): Sequences {
  const [forward, rolling, recursive, recursiveStart] = columnsOfZeros(4, ends);
  return { forward: forward.fill(NaN), rolling: rolling.fill(NaN), recursive: recursive.fill(NaN), recursiveStart };
}

export function shapeOf(system: CausalSystem, model: WindowModel, dataRows: number): SweepShape {
  const fitted = model.lags + model.extraLags;
  return {
    rows: dataRows - fitted,
    shortest: shortestRegression(model),
    columns: regressorCount(system.series.length, fitted, model.deterministic) + 1,
    tested: model.lags * system.causes.length,
    robust: model.robust,
  };
}

export function shortestRegression({ window, lags, extraLags }: WindowModel): number {
  return window - lags - extraLags;
}

export function designColumns(system: CausalSystem, model: WindowModel): Float64Array[] {
  const series = rescaled(system.series, model.deterministic);
  return grangerTerms(system, model).terms.map((term) => termColumn(series, term, model.lags + model.extraLags));
}

/** How many windows are tried from a start. */
export function windowsFrom(start: number, ends: number, step: number): number {
  return start % step === 0 ? Math.max(ends - start, 0) : Math.min(ends - start, 1);
}

/** Enters the first `windows` statistics of one lane of a sweep from `start`. */
export function record(sequences: Sequences, start: number, statistics: Float64Array, lane: Lane, windows: number) {
  const { forward, rolling, recursive, recursiveStart } = sequences;
  if (windows > 0) rolling[start] = statistics[lane];
  for (let index = 0; index < windows; index++) {
    const statistic = statistics[2 * index + lane];
    const end = start + index;
    if (start === 0) forward[end] = statistic;
    if (statistic > recursive[end] || Number.isNaN(recursive[end])) {
      recursive[end] = statistic;
      recursiveStart[end] = start;
    }
  }
}

/**
 * Tells the next sweep from `start` which windows of one lane can still raise the recursive sequence: those above
 * `highestAt` their end. The forward and rolling windows always count.
 */
export function setBars(
  bars: Float64Array,
  start: number,
  lane: Lane,
  windows: number,
  highestAt: (end: number) => number,
) {
  for (let index = 0; index < windows; index++)
    bars[2 * index + lane] = start > 0 && index > 0 ? highestAt(start + index) : 0;
}

/** The share of a window's rows that the robust statistic usually needs before it falls below its bar. */
const ROWS_PASSED = 0.2;

/** Rough time for the three sequences of one sample, with both lanes in use. Starts that share rows add fewer each. */
export function sequenceSeconds(
  system: CausalSystem,
  model: WindowModel,
  dataRows: number,
  rowsPerStart = Infinity,
): number {
  const { columns, tested } = shapeOf(system, model, dataRows);
  const shortest = shortestRegression(model);
  const ends = dataRows - model.window + 1;
  const longerWindows = ends ** 2 / 2 / model.step;
  const updates = (ends * Math.min(shortest, rowsPerStart) + longerWindows) * (12e-9 + 0.28e-9 * columns ** 2);
  if (!model.robust) return updates;
  const exactRows = ends * (2 * shortest + ends / 2);
  const robustRows = exactRows + ROWS_PASSED * longerWindows * (shortest + ends / 3);
  return 2 * updates + robustRows * (tested + 1) * (columns + 1.5 * tested) * 0.15e-9;
}
