import { indices } from "../numeric/arrays";
import { RandomStream } from "../numeric/random";
import { defineTask, type Runner } from "../work/task";
import { drawSeconds } from "./costs";
import { familyNamed } from "./families";
import type { Parameters } from "./family";

/** A family with its parameters set. */
export interface Copula {
  readonly family: string;
  readonly parameters: Parameters;
  readonly seriesCount: number;
}

const [LOWEST, HIGHEST] = [2 ** -54, 1 - 2 ** -53];
const BLOCK_ROWS = 500;

/** A column per series, strictly between 0 and 1. Row r is drawn from `streamOf(r)`. */
export function drawRows(copula: Copula, rows: number, streamOf: (row: number) => RandomStream): Float64Array[] {
  const { family, parameters, seriesCount } = copula;
  const draw = familyNamed(family, seriesCount).sampler(parameters, seriesCount);
  const columns = indices(seriesCount).map(() => new Float64Array(rows));
  const drawn = new Float64Array(seriesCount);
  for (let row = 0; row < rows; row++) {
    draw(streamOf(row), drawn);
    for (let series = 0; series < seriesCount; series++) {
      columns[series][row] = Math.min(Math.max(drawn[series], LOWEST), HIGHEST);
    }
  }
  return columns;
}

/** Each row has its own stream, so that an edited parameter moves a scenario rather than replacing it. */
const drawTask = defineTask("copula.draw", (input: { copula: Copula; rows: number; seed: number }, first, end) =>
  indices(end - first, first).map((block) => {
    const start = block * BLOCK_ROWS;
    const rows = Math.min(BLOCK_ROWS, input.rows - start);
    return drawRows(input.copula, rows, (row) => new RandomStream(input.seed, start + row));
  }),
);

export function simulationSeconds({ family, seriesCount }: Copula, rows: number): number {
  return rows * (5e-7 + drawSeconds(family, seriesCount));
}

export async function simulate(copula: Copula, rows: number, seed: number, runner: Runner): Promise<Float64Array[]> {
  const [count, seconds] = [Math.ceil(rows / BLOCK_ROWS), simulationSeconds(copula, rows)];
  const blocks = await runner.run({ task: drawTask, input: { copula, rows, seed }, count, seconds });
  return indices(copula.seriesCount).map((series) => {
    const column = new Float64Array(rows);
    blocks.forEach((block, index) => column.set(block[series], index * BLOCK_ROWS));
    return column;
  });
}
