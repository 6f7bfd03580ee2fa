/** The measures of a chunk of draws in one array, direction by direction, which is cheap to post and to take apart. */
import { type Dense, zeros } from "../../numeric/dense";

export interface DrawBlock {
  readonly draws: number;
  readonly horizons: number;
  /** By direction, then by draw, then by horizon. */
  readonly values: Float64Array;
}

export function emptyBlock(draws: number, directions: number, horizons: number): DrawBlock {
  return { draws, horizons, values: new Float64Array(directions * draws * horizons) };
}

/** `measures` go by direction, then by horizon. */
export function enterDraw({ draws, horizons, values }: DrawBlock, draw: number, measures: Float64Array): void {
  for (let direction = 0; direction * horizons < measures.length; direction++) {
    const [from, to] = [direction * horizons, (direction * draws + draw) * horizons];
    for (let step = 0; step < horizons; step++) values[to + step] = measures[from + step];
  }
}

/** One direction's measures, with a row per draw and a column per horizon. */
export function gathered(blocks: readonly DrawBlock[], direction: number): Dense {
  const matrix = zeros(
    blocks.reduce((total, { draws }) => total + draws, 0),
    blocks[0].horizons,
  );
  let filled = 0;
  for (const { draws, horizons, values } of blocks) {
    const length = draws * horizons;
    matrix.values.set(values.subarray(direction * length, (direction + 1) * length), filled);
    filled += length;
  }
  return matrix;
}
