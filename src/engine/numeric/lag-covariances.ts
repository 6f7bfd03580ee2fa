/** The covariances of many columns at every lag at once, by the fast Fourier transform. */
import { dot, indices } from "./arrays";
import { sum } from "./summary";
import { type KernelBuilds, startKernel } from "./wasm";
import kernelBuilds from "./lag-covariances.generated";

export interface LaggedColumns {
  readonly later: readonly Float64Array[];
  /** The same list as `later` halves the work. */
  readonly earlier: readonly Float64Array[];
  /** Each side loses its mean over the rows that the lag leaves it. The divisor is always the number of those rows. */
  readonly centred: boolean;
  /**
   * For uncorrelated columns of mean zero against themselves. Pairs whose variances multiply to less than this are not
   * transformed, and count as what chance gives.
   */
  readonly negligible?: number;
}

interface CovarianceKernel {
  configure(size: number, rows: number, lags: number, turns: number, places: number, reciprocals: number): void;
  analyse(work: number, first: number, second: number, centred: boolean): void;
  compare(work: number, later: number, earlier: number, bothWays: boolean, squares: number, covariances: number): void;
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
    covariances: 4 * lags,
    slots: slots * slotLength,
  };
  const { kernel, blocks } = startKernel<CovarianceKernel, keyof typeof lengths>(builds, lengths);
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

/** Transforms the columns into slots of two, which can then be compared. */
function transformed({ later, earlier, centred }: LaggedColumns, lastLag: number, builds: KernelBuilds) {
  // Columns enter four at a time.
  const slotsFor = ({ length }: readonly Float64Array[]) => 2 * Math.ceil(length / 4);
  const firstEarlier = earlier === later ? 0 : slotsFor(later);
  const { kernel, blocks, slotAt } = instanceFor(
    builds,
    later[0].length,
    lastLag + 1,
    firstEarlier + slotsFor(earlier),
  );
  const { work, squares, covariances } = blocks;
  const analyse = (columns: readonly Float64Array[], firstSlot: number) => {
    for (let first = 0; first < columns.length; first += 4) {
      interleave(work, columns.slice(first, first + 4));
      kernel.analyse(work.byteOffset, slotAt(firstSlot + first / 2), slotAt(firstSlot + first / 2 + 1), centred);
    }
  };
  analyse(later, 0);
  if (earlier !== later) analyse(earlier, firstEarlier);
  return {
    /** Per lag, two partial sums. */
    squares: squares.fill(0),
    /** Per lag, a 2 by 2 matrix with the later columns down it. */
    covariances: covariances.fill(0),
    /** Adds to `squares`, with `bothWays` also for the slots exchanged, and with `listed` to `covariances`. */
    compare(down: number, across: number, bothWays: boolean, listed: boolean) {
      const [first, second] = [slotAt(down), slotAt(firstEarlier + across)];
      kernel.compare(work.byteOffset, first, second, bothWays, squares.byteOffset, listed ? covariances.byteOffset : 0);
    },
  };
}

const slotsOf = (columns: readonly Float64Array[]) => indices(Math.ceil(columns.length / 2));

/** At lags 0 to `lastLag`: the sum of the squared entries of the covariance matrix, and its trace. */
export function lagSquares(columns: LaggedColumns, lastLag: number, builds: KernelBuilds = kernelBuilds) {
  const { later, earlier, negligible = 0 } = columns;
  const rows = later[0].length;
  const { squares, covariances, compare } = transformed(columns, lastLag, builds);
  const variances = slotsOf(later).map(
    (slot) => sum(later.slice(2 * slot, 2 * slot + 2).map((one) => dot(one, one))) / rows,
  );
  let skipped = 0;
  for (const down of slotsOf(later)) {
    for (const across of earlier === later ? indices(down + 1) : slotsOf(earlier)) {
      const bothWays = earlier === later && across < down;
      if (bothWays && variances[down] * variances[across] < negligible)
        skipped += 2 * variances[down] * variances[across];
      else compare(down, across, bothWays, across === down);
    }
  }
  const result = { squares: new Float64Array(lastLag + 1), traces: new Float64Array(lastLag + 1) };
  for (let lag = 0; lag <= lastLag; lag++) {
    result.squares[lag] = squares[2 * lag] + squares[2 * lag + 1] + (lag > 0 ? skipped / (rows - lag) : 0);
    result.traces[lag] = covariances[4 * lag] + covariances[4 * lag + 3];
  }
  return result;
}

export function secondsToSquare(rows: number, laterCount: number, earlierCount: number, lags: number): number {
  // A long transform no longer fits the cache.
  const perEntry = rows > 30_000 ? 7e-9 : 3e-9;
  return (laterCount * earlierCount + 4 * (laterCount + earlierCount)) * (rows + lags) * perEntry;
}

/** By later column, then by earlier: what `summarise` makes of their covariances at lags 0 to `lastLag`. */
export function mapLagCovariances<Summary>(
  columns: LaggedColumns,
  lastLag: number,
  summarise: (byLag: Float64Array) => Summary,
): Summary[][] {
  const { later, earlier } = columns;
  const { covariances, compare } = transformed(columns, lastLag, kernelBuilds);
  const summaries = later.map((): Summary[] => []);
  for (const down of slotsOf(later)) {
    for (const across of slotsOf(earlier)) {
      covariances.fill(0);
      compare(down, across, false, true);
      for (const entry of indices(4)) {
        const [first, second] = [2 * down + (entry >> 1), 2 * across + (entry & 1)];
        if (first >= later.length || second >= earlier.length) continue;
        const byLag = new Float64Array(lastLag + 1);
        for (let lag = 0; lag <= lastLag; lag++) byLag[lag] = covariances[4 * lag + entry];
        summaries[first][second] = summarise(byLag);
      }
    }
  }
  return summaries;
}
