/** The bootstrap of Shi, Hurn and Phillips (2020): whole samples rebuilt from a VAR with the causality taken out. */
import { indices, largest, tabulate } from "../../numeric/arrays";
import { RandomStream } from "../../numeric/random";
import { rescaled } from "../../timeseries/lag-design";
import type { CausalSystem } from "../../timeseries/series";
import { fitRestrictedVar, simulateVar, type VarRecursion, varResiduals } from "../../timeseries/var";
import { defineTask } from "../../work/task";
import {
  type ByProcedure,
  byProcedure,
  designColumns,
  emptySequences,
  record,
  type Sequences,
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

/** Returns a function from one or two lists of residual rows to the sequences of the samples built from them. */
export function sequenceSimulator({ system, recursion, residuals }: NullModel, model: WindowModel, ends: number) {
  const rows = model.window + ends - 1;
  const shortest = shortestRegression(model);
  const sweeper = new Sweeper(shapeOf(system, model, rows));
  const start = system.series.map(({ values }) => values);

  return (residualRows: readonly (readonly number[])[]): Sequences[] => {
    residualRows.forEach((drawn, lane) => {
      const shocks = residuals.map((column) => tabulate(drawn.length, (row) => column[drawn[row]]));
      const series = simulateVar(recursion, start, shocks).map((values) => ({ name: "", values }));
      sweeper.load(LANES[lane], designColumns({ ...system, series, rows }, model));
    });
    const samples = residualRows.map(() => emptySequences(ends));
    for (let first = 0; first < ends; first++) {
      const windows = windowsFrom(first, ends, model.step);
      const statistics = sweeper.sweep(first, shortest, shortest + windows - 1);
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
  const simulate = sequenceSimulator(nullModel, model, ends);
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
