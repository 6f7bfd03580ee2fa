/** The three sequences of the data themselves, shared out by the windows' first rows. */
import { indices, tabulate } from "../../numeric/arrays";
import { standardDeviation, sum } from "../../numeric/summary";
import type { CausalSystem } from "../../timeseries/series";
import { defineTask, type Runner } from "../../work/task";
import {
  designColumns,
  emptySequences,
  record,
  type Sequences,
  sequenceSeconds,
  setBars,
  shapeOf,
  type WindowModel,
  windowsFrom,
} from "./sequences";
import { LANES, Sweeper } from "./sweeper";

export interface ObservedSequences extends Sequences {
  /** The sum of the causes' tested coefficients in each rolling window, in the data's units (Figure 5). */
  readonly coefficientSums: Float64Array;
}

interface ShareInput {
  readonly system: CausalSystem;
  readonly model: WindowModel;
  /** Each stands for itself and the next row, which takes the kernel's other lane. */
  readonly starts: readonly number[];
  readonly shares: number;
  /** The recursive sequence of other starts, which these must beat. */
  readonly known?: Float64Array;
}

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Early starts have more windows. Steps of the golden ratio give every run of shares a fair mix of early and late. */
function shareOf(index: number, shares: number): number {
  return Math.floor(((index * GOLDEN_RATIO) % 1) * shares);
}

const shareTask = defineTask("rolling.sequences", (input: ShareInput, first, end): ObservedSequences[] => {
  const { system, model, starts, shares, known } = input;
  const ends = system.rows - model.window + 1;
  const columns = designColumns(system, model);
  const sweeper = new Sweeper(shapeOf(system, model, system.rows));
  sweeper.load([columns, columns.map((column) => column.subarray(1))]);
  const effectUnit = standardDeviation(system.series[system.effects[0]].values);
  const units = system.causes.map((cause) => effectUnit / standardDeviation(system.series[cause].values));

  // The chunk's shares go into one result, which keeps memory linear in the rows.
  const sequences = emptySequences(ends);
  const coefficientSums = new Float64Array(ends).fill(NaN);
  const highestAt = (row: number) => Math.max(known?.[row] || 0, sequences.recursive[row] || 0);
  for (const start of starts.filter((_, index) => shareOf(index, shares) >= first && shareOf(index, shares) < end)) {
    const windows = LANES.map((lane) => windowsFrom(start + lane, ends, model.step));
    const swept = Math.max(...windows);
    for (const lane of model.robust ? LANES : []) {
      setBars(sweeper.bars, start + lane, lane, swept, (row) =>
        row - start - lane < windows[lane] ? highestAt(row) : Infinity,
      );
    }
    sweeper.sweep(start, 1);
    for (const lane of LANES.filter((lane) => windows[lane] > 0)) {
      const coefficients = sweeper.testedCoefficients(lane);
      coefficientSums[start + lane] = sum(coefficients.map((value, index) => value * units[index % units.length]));
    }
    const statistics = sweeper.sweep(start, swept);
    for (const lane of LANES) record(sequences, start + lane, statistics, lane, windows[lane]);
  }
  return [{ ...sequences, coefficientSums }];
});

function merged(parts: readonly ObservedSequences[]): ObservedSequences {
  const ends = parts[0].rolling.length;
  const gather = (name: "forward" | "rolling" | "coefficientSums") =>
    tabulate(ends, (end) => parts.find((part) => !Number.isNaN(part[name][end]))?.[name][end] ?? NaN);
  const { recursive, recursiveStart } = emptySequences(ends);
  for (const part of parts) {
    for (let end = 0; end < ends; end++) {
      const gain = part.recursive[end] - recursive[end];
      // A tie goes to the earlier start, whichever share holds it.
      const loses = gain < 0 || (gain === 0 && part.recursiveStart[end] > recursiveStart[end]);
      if (loses || Number.isNaN(part.recursive[end])) continue;
      recursive[end] = part.recursive[end];
      recursiveStart[end] = part.recursiveStart[end];
    }
  }
  const rolling = gather("rolling");
  const coefficientSums = gather("coefficientSums").map((total, end) => (Number.isNaN(rolling[end]) ? NaN : total));
  return { forward: gather("forward"), rolling, recursive, recursiveStart, coefficientSums };
}

const MOST_SHARES = 256;
/** Robust windows stop early only below a high bar, which a first round over one start in so many sets. */
const SCOUT_SPACING = 16;
/** A start of that round has lower bars, and costs more. */
const SCOUT_COST = 3;
/** Each share of that round begins with no bar at all, so it pays to have few. */
const SCOUT_SHARE_SECONDS = 0.05;

export async function observedSequences(
  system: CausalSystem,
  model: WindowModel,
  runner: Runner,
): Promise<ObservedSequences> {
  const all = indices(Math.ceil((system.rows - model.window + 1) / 2)).map((pair) => 2 * pair);
  const secondsPerStart = sequenceSeconds(system, model, system.rows) / all.length;
  const run = (starts: readonly number[], cost: number, mostShares: number, known?: Float64Array) => {
    const shares = Math.min(starts.length, mostShares);
    const input = { system, model, starts, shares, known };
    return runner.run({ task: shareTask, input, count: shares, seconds: cost * starts.length * secondsPerStart });
  };
  if (!model.robust || all.length <= SCOUT_SPACING) return merged(await run(all, 1, MOST_SHARES));
  const isScout = (start: number) => start % (2 * SCOUT_SPACING * model.step) === 0;
  const scouts = all.filter(isScout);
  const scoutShares = Math.ceil((SCOUT_COST * scouts.length * secondsPerStart) / SCOUT_SHARE_SECONDS);
  const scouted = merged(await run(scouts, SCOUT_COST, Math.min(scoutShares, MOST_SHARES)));
  const rest = all.filter((start) => !isScout(start));
  const costLeft = (all.length - SCOUT_COST * (all.length - rest.length)) / rest.length;
  return merged([scouted, ...(await run(rest, costLeft, MOST_SHARES, scouted.recursive))]);
}
