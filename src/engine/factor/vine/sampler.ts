/** Draws of the coming days of series that follow a vine and have their empirical margins. Han and Li, section 2.4. */
import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import { RandomStream } from "../../numeric/random";
import { rankAmong } from "../../numeric/ranks";
import { quantileOfSorted } from "../../numeric/summary";
import { grouped } from "../../words";
import { defineTask, type Runner } from "../../work/task";
import type { Columns } from "../columns";
import { drawSeconds } from "./edge-copula";
import type { EdgeFamily } from "./family-names";
import type { VineModel } from "./fit";
import { VinePaths } from "./paths";

export interface Sampling {
  readonly draws: number;
  readonly horizons: number;
  readonly seed: number;
}

/** By horizon and variable. */
export type Draws = readonly Columns[];

/** Paths move in blocks that fit the processor's cache. Block b has the random stream (seed, b). */
const BLOCK = 250;
const MOST_VALUES = 5_000_000;

const blockCount = (draws: number) => Math.ceil(draws / BLOCK);

export function requireSampling({ draws, horizons }: Sampling, variables: number): void {
  if (draws * horizons * variables <= MOST_VALUES) return;
  throw new InputError(
    `${grouped(draws)} draws of ${horizons} horizons would take too much memory. Use draws=${Math.floor(MOST_VALUES / (horizons * variables))}, or fewer horizons.`,
  );
}

export function samplingSeconds(families: readonly EdgeFamily[], variables: number, { draws, horizons }: Sampling) {
  return draws * horizons * (drawSeconds(families) + 1e-7 * variables);
}

/** It uses the same random numbers after every history, so that a day's forecast differs only through the data. */
export class VineSampler {
  private readonly paths: VinePaths;
  private readonly sorted: Columns;

  /** The history gives the margins, and its last rows the past. */
  constructor(
    model: VineModel,
    history: Columns,
    private readonly sampling: Sampling,
  ) {
    this.paths = new VinePaths(model, BLOCK);
    const rows = history[0].length;
    const past = Math.min(model.structure.lags, rows);
    this.sorted = history.map((column) => column.slice().sort());
    const ranksAt = (row: number) =>
      history.map((column, variable) => rankAmong(this.sorted[variable], column[row]) / (rows + 1));
    this.paths.startAfter(indices(past, rows - past).map(ranksAt));
  }

  block(block: number): Draws {
    this.paths.rewind();
    const random = new RandomStream(this.sampling.seed, block);
    return indices(this.sampling.horizons).map(() =>
      this.paths.step(this.paths.noise(random)).map((levels, variable) => {
        for (let path = 0; path < BLOCK; path++) levels[path] = quantileOfSorted(this.sorted[variable], levels[path]);
        return levels;
      }),
    );
  }

  all(): Draws {
    const { draws } = this.sampling;
    const blocks = indices(blockCount(draws)).map((block) => this.block(block));
    return joined(blocks, draws);
  }
}

function joined(blocks: readonly Draws[], draws: number): Draws {
  return blocks[0].map((day, horizon) =>
    day.map((_, variable) => {
      const column = new Float64Array(blocks.length * BLOCK);
      blocks.forEach((block, position) => column.set(block[horizon][variable], position * BLOCK));
      return column.subarray(0, draws);
    }),
  );
}

interface DrawsInput {
  readonly model: VineModel;
  readonly history: Columns;
  readonly sampling: Sampling;
}

const blocksTask = defineTask("vine draws", ({ model, history, sampling }: DrawsInput, first, end) => {
  const sampler = new VineSampler(model, history, sampling);
  return indices(end - first, first).map((block) => sampler.block(block));
});

export async function drawAhead(input: DrawsInput, runner: Runner): Promise<Draws> {
  const { model, history, sampling } = input;
  const families = model.copulas.map(({ family }) => family);
  const seconds = samplingSeconds(families, history.length, sampling);
  const blocks = await runner.run({ task: blocksTask, input, count: blockCount(sampling.draws), seconds });
  return joined(blocks, sampling.draws);
}
