import { type KernelBuilds, startKernel } from "../../numeric/wasm";
import tableBuilds from "./tables.generated";

/** The rows outside the commonest category. */
export interface Events {
  readonly rows: number;
  readonly days: Int32Array;
  readonly codes: Uint8Array;
  readonly counts: Float64Array;
}

interface TableKernel {
  configure(indicators: number, grouped: number, profile: number, scratch: number): void;
  fillProfile(rows: number, lastLag: number, ...causeThenEffect: number[]): void;
}

/** As in the kernel. */
const BLOCK = 64;
const MOST_CATEGORIES = 64;

/** The function from two series of at most `mostRows` rows to their Q(0) to Q(lastLag), which its next call overwrites. */
export function tableCounter(mostRows: number, builds: KernelBuilds = tableBuilds) {
  const side = 2 * MOST_CATEGORIES + mostRows;
  const lengths = {
    indicators: (MOST_CATEGORIES * (mostRows + BLOCK)) / 8,
    grouped: mostRows,
    profile: mostRows + 1,
    scratch: 3 * BLOCK * MOST_CATEGORIES,
    cause: side,
    effect: side,
  };
  const { kernel, blocks } = startKernel<TableKernel, keyof typeof lengths>(builds, lengths);
  kernel.configure(
    blocks.indicators.byteOffset,
    blocks.grouped.byteOffset,
    blocks.profile.byteOffset,
    blocks.scratch.byteOffset,
  );
  const [loadCause, loadEffect] = [blocks.cause, blocks.effect].map((counts) => {
    const days = new Int32Array(counts.buffer, counts.byteOffset + 8 * MOST_CATEGORIES, mostRows);
    const codes = new Uint8Array(counts.buffer, days.byteOffset + days.byteLength, mostRows);
    return (events: Events) => {
      days.set(events.days);
      codes.set(events.codes);
      counts.set(events.counts);
      return [days.byteOffset, codes.byteOffset, counts.byteOffset, events.days.length, events.counts.length];
    };
  });
  return (cause: Events, effect: Events, lastLag: number): Float64Array => {
    kernel.fillProfile(cause.rows, lastLag, ...loadCause(cause), ...loadEffect(effect));
    return blocks.profile.subarray(0, lastLag + 1);
  };
}
