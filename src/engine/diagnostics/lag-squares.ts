/** Drives the kernel that squares the covariances of many columns at every lag. */
import { indices } from "../numeric/arrays";
import { type KernelBuilds, startKernel } from "../numeric/wasm";
import kernelBuilds from "./lag-squares.generated";

export interface LaggedColumns {
  readonly later: readonly Float64Array[];
  /** The same list as `later` halves the work. */
  readonly earlier: readonly Float64Array[];
  /** Each side loses its mean over the rows that the lag leaves it. The divisor is always the number of those rows. */
  readonly centred: boolean;
}

interface SquaresKernel {
  configure(size: number, rows: number, lags: number, turns: number, places: number, reciprocals: number): void;
  analyse(work: number, first: number, second: number, centred: boolean): void;
  compare(work: number, later: number, earlier: number, bothWays: boolean, squares: number, traces: number): void;
}

/** Long enough that no lag wraps round onto another. */
function transformSize(span: number): number {
  const power = 2 ** Math.ceil(Math.log2(Math.max(16, span)));
  return 0.75 * power >= span ? 0.75 * power : power;
}

function prepare(builds: KernelBuilds, rows: number, lags: number, slots: number) {
  const size = transformSize(rows + lags - 1);
  const slotLength = 4 * (size / 2 + 1 + lags);
  const lengths = {
    work: 4 * size,
    turns: 2 * size,
    places: size / 2 + 1,
    reciprocals: lags,
    squares: 2 * lags,
    traces: 4 * lags,
    slots: slots * slotLength,
  };
  const { kernel, blocks } = startKernel<SquaresKernel, keyof typeof lengths>(builds, lengths);
  kernel.configure(size, rows, lags, blocks.turns.byteOffset, blocks.places.byteOffset, blocks.reciprocals.byteOffset);
  return {
    builds,
    rows,
    lags,
    slots,
    kernel,
    blocks,
    slotAt: (slot: number) => blocks.slots.byteOffset + 8 * slot * slotLength,
  };
}

/** Bootstrap draws all have one shape, so the latest instance is kept unless it is large. */
let kept: ReturnType<typeof prepare> | undefined;
const MOST_BYTES_KEPT = 2 ** 24;

function instanceFor(builds: KernelBuilds, rows: number, lags: number, slots: number) {
  if (kept?.builds === builds && kept.rows === rows && kept.lags === lags && kept.slots >= slots) return kept;
  const instance = prepare(builds, rows, lags, slots);
  kept = instance.blocks.work.buffer.byteLength <= MOST_BYTES_KEPT ? instance : undefined;
  return instance;
}

function interleave(work: Float64Array, columns: readonly Float64Array[]): void {
  work.fill(0);
  for (let lane = 0; lane < columns.length; lane++) {
    const values = columns[lane];
    for (let row = 0; row < values.length; row++) work[4 * row + lane] = values[row];
  }
}

/** At lags 0 to `lastLag`: the sum of the squared entries of the covariance matrix, and its trace. */
export function lagSquares(
  { later, earlier, centred }: LaggedColumns,
  lastLag: number,
  builds: KernelBuilds = kernelBuilds,
) {
  const symmetric = earlier === later;
  // Columns enter four at a time, and each slot holds two.
  const slotsFor = ({ length }: readonly Float64Array[]) => 2 * Math.ceil(length / 4);
  const firstEarlier = symmetric ? 0 : slotsFor(later);
  const { kernel, blocks, slotAt } = instanceFor(
    builds,
    later[0].length,
    lastLag + 1,
    firstEarlier + slotsFor(earlier),
  );
  const { work, squares, traces } = blocks;
  const analyse = (columns: readonly Float64Array[], firstSlot: number) => {
    for (let first = 0; first < columns.length; first += 4) {
      interleave(work, columns.slice(first, first + 4));
      kernel.analyse(work.byteOffset, slotAt(firstSlot + first / 2), slotAt(firstSlot + first / 2 + 1), centred);
    }
  };
  analyse(later, 0);
  if (!symmetric) analyse(earlier, firstEarlier);

  squares.fill(0);
  traces.fill(0);
  for (const down of indices(Math.ceil(later.length / 2))) {
    for (const across of indices(symmetric ? down + 1 : Math.ceil(earlier.length / 2))) {
      const [bothWays, tracesAddress] = [symmetric && across < down, across === down ? traces.byteOffset : 0];
      kernel.compare(
        work.byteOffset,
        slotAt(down),
        slotAt(firstEarlier + across),
        bothWays,
        squares.byteOffset,
        tracesAddress,
      );
    }
  }
  const result = { squares: new Float64Array(lastLag + 1), traces: new Float64Array(lastLag + 1) };
  for (let lag = 0; lag <= lastLag; lag++) {
    result.squares[lag] = squares[2 * lag] + squares[2 * lag + 1];
    result.traces[lag] = traces[4 * lag] + traces[4 * lag + 3];
  }
  return result;
}
