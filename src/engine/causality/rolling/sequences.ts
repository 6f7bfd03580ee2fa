/** The forward, rolling and recursive evolving sequences of Shi, Hurn and Phillips (2020), section 2.2. */
import { indices, tabulate } from "../../numeric/arrays";
import { standardDeviation, sum } from "../../numeric/summary";
import { regressorCount, rescaled, termColumn } from "../../timeseries/lag-design";
import type { CausalSystem } from "../../timeseries/series";
import { defineTask, type Runner } from "../../work/task";
import { type GrangerModel, grangerTerms } from "../granger/wald";
import { type Lane, LANES, Sweeper, type SweepShape } from "./sweeper";

export const PROCEDURES = ["forward", "rolling", "recursive"] as const;
export type Procedure = (typeof PROCEDURES)[number];
export type ByProcedure<Value> = Readonly<Record<Procedure, Value>>;

export function byProcedure<Value>(valueOf: (procedure: Procedure) => Value): ByProcedure<Value> {
  return { forward: valueOf("forward"), rolling: valueOf("rolling"), recursive: valueOf("recursive") };
}

export interface WindowModel extends GrangerModel {
  /** In data rows, including those that only supply lags. */
  readonly window: number;
  readonly robust: boolean;
  /** The recursive sequence tries every `step`-th start, and always the latest. */
  readonly step: number;
}

/** Entry i belongs to the windows that end at row `window + i` (from 1). NaN marks a window that was left out. */
export interface Sequences extends ByProcedure<Float64Array> {
  /** The first row (from 0) of the window that gives the recursive value. */
  readonly recursiveStart: Int32Array;
}

export function emptySequences(ends: number): Sequences {
  return { ...byProcedure(() => new Float64Array(ends).fill(NaN)), recursiveStart: new Int32Array(ends) };
}

export function shapeOf(system: CausalSystem, model: WindowModel, dataRows: number): SweepShape {
  const fitted = model.lags + model.extraLags;
  return {
    rows: dataRows - fitted,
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

/** Rough time for the three sequences of one sample, with both lanes in use. */
export function sequenceSeconds(system: CausalSystem, model: WindowModel, dataRows: number): number {
  const { columns, tested } = shapeOf(system, model, dataRows);
  const shortest = shortestRegression(model);
  const ends = dataRows - model.window + 1;
  const longerWindows = ends ** 2 / 2 / model.step;
  const updates = (ends * shortest + longerWindows) * (12e-9 + 0.35e-9 * columns ** 2);
  const robustRows = ends * shortest + longerWindows * (shortest + ends / 3);
  return updates + (model.robust ? robustRows * (tested + 1) * (columns + 1.5 * tested) * 0.15e-9 : 0);
}

interface ShareInput {
  readonly system: CausalSystem;
  readonly model: WindowModel;
  readonly shares: number;
}

interface Share {
  readonly sequences: Sequences;
  readonly coefficientSums: Float64Array;
}

/** Deals pairs of neighbouring starts round the shares, so that every share costs the same. */
const shareTask = defineTask("rolling.sequences", ({ system, model, shares }: ShareInput, first, end): Share[] => {
  const ends = system.rows - model.window + 1;
  const shortest = shortestRegression(model);
  const columns = designColumns(system, model);
  const sweeper = new Sweeper(shapeOf(system, model, system.rows));
  sweeper.load(0, columns);
  sweeper.load(
    1,
    columns.map((column) => column.subarray(1)),
  );
  const effectUnit = standardDeviation(system.series[system.effects[0]].values);
  const units = system.causes.map((cause) => effectUnit / standardDeviation(system.series[cause].values));

  // The chunk's shares go into one result, which keeps memory linear in the rows.
  const sequences = emptySequences(ends);
  const coefficientSums = new Float64Array(ends).fill(NaN);
  const starts = indices(Math.ceil(ends / 2)).filter((pair) => pair % shares >= first && pair % shares < end);
  for (const start of starts.map((pair) => 2 * pair)) {
    const windows = LANES.map((lane) => windowsFrom(start + lane, ends, model.step));
    sweeper.sweep(start, shortest, shortest);
    for (const lane of LANES.filter((lane) => windows[lane] > 0)) {
      const coefficients = sweeper.testedCoefficients(lane);
      coefficientSums[start + lane] = sum(coefficients.map((value, index) => value * units[index % units.length]));
    }
    const statistics = sweeper.sweep(start, shortest, shortest + Math.max(...windows) - 1);
    for (const lane of LANES) record(sequences, start + lane, statistics, lane, windows[lane]);
  }
  return [{ sequences, coefficientSums }];
});

export interface ObservedSequences extends Sequences {
  /** The sum of the causes' tested coefficients in each rolling window, in the data's units (Figure 5). */
  readonly coefficientSums: Float64Array;
}

const MOST_SHARES = 256;

export async function observedSequences(
  system: CausalSystem,
  model: WindowModel,
  runner: Runner,
): Promise<ObservedSequences> {
  const ends = system.rows - model.window + 1;
  const shares = Math.min(Math.ceil(ends / 2), MOST_SHARES);
  const seconds = sequenceSeconds(system, model, system.rows);
  const parts = await runner.run({ task: shareTask, input: { system, model, shares }, count: shares, seconds });

  const present = (end: number, valuesOf: (part: Share) => Float64Array) =>
    parts.filter((part) => !Number.isNaN(valuesOf(part)[end]));
  const gather = (valuesOf: (part: Share) => Float64Array) =>
    tabulate(ends, (end) => valuesOf(present(end, valuesOf)[0] ?? parts[0])[end]);
  const merged = emptySequences(ends);
  for (let end = 0; end < ends; end++) {
    for (const { sequences } of present(end, (part) => part.sequences.recursive)) {
      const gain = sequences.recursive[end] - merged.recursive[end];
      // A tie goes to the earlier start, whichever share holds it.
      if (gain < 0 || (gain === 0 && sequences.recursiveStart[end] > merged.recursiveStart[end])) continue;
      merged.recursive[end] = sequences.recursive[end];
      merged.recursiveStart[end] = sequences.recursiveStart[end];
    }
  }
  const rolling = gather((part) => part.sequences.rolling);
  const coefficientSums = gather((part) => part.coefficientSums).map((total, end) =>
    Number.isNaN(rolling[end]) ? NaN : total,
  );
  return { ...merged, forward: gather((part) => part.sequences.forward), rolling, coefficientSums };
}
