/** The bootstrap of Shi, Hurn and Phillips (2020): whole samples rebuilt from a VAR with the causality taken out. */
import { columnsOfZeros, indices, largest } from "../../numeric/arrays";
import { RandomStream } from "../../numeric/random";
import { standardiseInto } from "../../numeric/summary";
import { rescaled, termColumn } from "../../timeseries/lag-design";
import type { CausalSystem } from "../../timeseries/series";
import { fitRestrictedVar, simulateVar, type VarRecursion, varResiduals } from "../../timeseries/var";
import { defineTask } from "../../work/task";
import { grangerTerms } from "../granger/wald";
import {
  type ByProcedure,
  byProcedure,
  emptySequences,
  record,
  type Sequences,
  sequenceSeconds,
  setBars,
  shapeOf,
  shortestRegression,
  type WindowModel,
  windowsFrom,
} from "./sequences";
import { LANES, Sweeper } from "./sweeper";

export interface NullModel {
  /** Rescaled. */
  readonly system: CausalSystem;
  readonly recursion: VarRecursion;
  readonly residuals: readonly Float64Array[];
}

export function fitNullModel(system: CausalSystem, { lags, deterministic }: WindowModel): NullModel {
  const series = rescaled(system.series, deterministic);
  const recursion = fitRestrictedVar(series, lags, deterministic, system.effects[0], system.causes);
  return { system: { ...system, series }, recursion, residuals: varResiduals(recursion, series) };
}

/** This many neighbouring starts share the work on the rows that all their windows have. */
const GROUP = 12;

export function drawSeconds(system: CausalSystem, model: WindowModel, ends: number): number {
  const rows = model.window + ends - 1;
  const rowsPerStart = (model.window + (GROUP * (GROUP + 1)) / 2) / Math.min(GROUP, ends);
  return sequenceSeconds(system, model, rows, rowsPerStart) + 1e-5 + rows * system.series.length * 6e-8;
}

/**
 * Returns a function from one or two lists of residual rows to the sequences of the samples built from them. With
 * `onlyMaxima`, a robust recursive sequence is exact only where it peaks.
 */
export function sequenceSimulator(nullModel: NullModel, model: WindowModel, ends: number, onlyMaxima = false) {
  const { system, recursion, residuals } = nullModel;
  const rows = model.window + ends - 1;
  const sweeper = new Sweeper(shapeOf(system, model, rows));
  const { terms } = grangerTerms(system, model);
  const group = Math.min(GROUP, shortestRegression(model));
  const latestFirst = indices(Math.ceil(ends / group)).flatMap((index) =>
    indices(Math.min(group, ends - index * group), index * group).reverse(),
  );
  const start = system.series.map(({ values }) => values);
  const shocks = residuals.map(() => new Float64Array(rows - model.lags));

  const lanes = LANES.map(() => {
    const paths = columnsOfZeros(residuals.length, rows);
    const series = paths.map((values) => ({ name: "", values }));
    return { paths, design: terms.map((term) => termColumn(series, term, model.lags + model.extraLags)) };
  });

  const designOf = (drawn: readonly number[], lane: number) => {
    shocks.forEach((column, position) => {
      for (let row = 0; row < column.length; row++) column[row] = residuals[position][drawn[row]];
    });
    for (const path of simulateVar(recursion, start, shocks, lanes[lane].paths)) standardiseInto(path, path);
    return lanes[lane].design;
  };

  return (residualRows: readonly (readonly number[])[]): Sequences[] => {
    sweeper.load(residualRows.map(designOf));
    const samples = residualRows.map(() => emptySequences(ends));
    for (const first of latestFirst) {
      const windows = windowsFrom(first, ends, model.step);
      for (const lane of model.robust ? LANES : []) {
        const { recursive } = samples[lane] ?? samples[0];
        const peak = onlyMaxima && windows > 1 ? largest(recursive) : undefined;
        setBars(sweeper.bars, first, lane, windows, (end) => peak ?? recursive[end]);
      }
      const statistics = sweeper.sweep(first, windows, first - (first % group));
      samples.forEach((sequences, lane) => record(sequences, first, statistics, LANES[lane], windows));
    }
    return samples;
  };
}

export interface DrawInput {
  readonly nullModel: NullModel;
  readonly model: WindowModel;
  /** How many window ends each sample has. */
  readonly ends: number;
  readonly draws: number;
  readonly seed: number;
  /** Return the sequences themselves too, for date-by-date critical values. */
  readonly keepSequences: boolean;
}

export interface NullDraw {
  readonly maxima: ByProcedure<number>;
  readonly sequences?: ByProcedure<Float64Array>;
}

/** Item i is the draws 2i and 2i + 1, which share the kernel's two lanes. */
export const drawPairTask = defineTask("rolling.draws", (input: DrawInput, first, end): NullDraw[] => {
  const { nullModel, model, ends, draws, seed, keepSequences } = input;
  const simulate = sequenceSimulator(nullModel, model, ends, !keepSequences);
  const residualRows = (draw: number) => {
    const random = new RandomStream(seed, draw);
    return indices(model.window + ends - 1 - model.lags).map(() => random.below(nullModel.residuals[0].length));
  };
  return indices(end - first, first)
    .flatMap((pair) => simulate([2 * pair, 2 * pair + 1].filter((draw) => draw < draws).map(residualRows)))
    .map((sequences) => ({
      maxima: byProcedure((procedure) => largest(sequences[procedure])),
      sequences: keepSequences ? byProcedure((procedure) => sequences[procedure]) : undefined,
    }));
});
