// AssemblyScript. The rows of a window, sorted into tiers by how much each is likely to add to the robust variance.
//
// Each of the two problems fills its own half of a tier's rows. A tier grows by four rows of zeros at a time, and a row
// of zeros adds nothing to a sum.
import { PAIR, rowBytes } from "./triangle.as";

export const TIERS: usize = 16;
/** The first tier starts at this multiple of the mean importance, and each later one at half the one before. */
const FIRST_TIER_RATIO: f64 = 32;

// In rows, with an entry per tier.
const STARTS = memory.data(4 * <i32>TIERS, 4);
const LENGTHS = memory.data(4 * <i32>TIERS, 4);
const FILLED = memory.data(8 * <i32>TIERS, 4);

/** A pair per row of the design. All zeros until `assignTiers`, which makes one tier of everything. */
export let tierOfRow: usize = 0;
let tieredRows: usize = 0;

export function configureTiers(tierOfRowAddress: usize, tieredRowsAddress: usize): void {
  tierOfRow = tierOfRowAddress;
  tieredRows = tieredRowsAddress;
}

/** @inline */
function countAt(table: usize, index: usize): usize {
  return load<u32>(table + 4 * index);
}
/** @inline */
function setCount(table: usize, index: usize, count: usize): void {
  store<u32>(table + 4 * index, count);
}
/** @inline */
export function tierAddress(tier: usize): usize {
  return tieredRows + countAt(STARTS, tier) * rowBytes;
}
/** @inline */
export function tierLength(tier: usize): usize {
  return countAt(LENGTHS, tier);
}

export function emptyTiers(): void {
  memory.fill(LENGTHS, 0, 4 * TIERS);
  memory.fill(FILLED, 0, 8 * TIERS);
}

/** Replaces each row's importance in `tierOfRow` by its tier, and gives each tier room for all its rows. */
export function assignTiers(rows: usize): void {
  emptyTiers();
  for (let lane: usize = 0; lane < 2; lane++) {
    const first = tierOfRow + 8 * lane;
    const end = first + rows * PAIR;
    let total: f64 = 0;
    for (let address = first; address < end; address += PAIR) total += load<f64>(address);
    for (let address = first; address < end; address += PAIR) {
      let tier: usize = 0;
      let least = (FIRST_TIER_RATIO * total) / <f64>rows;
      for (; tier + 1 < TIERS && !(load<f64>(address) > least); tier++) least /= 2;
      store<f64>(address, <f64>tier);
      setCount(FILLED, 2 * tier + lane, countAt(FILLED, 2 * tier + lane) + 1);
    }
  }
  for (let tier: usize = 0; tier + 1 < TIERS; tier++) {
    const room = max(countAt(FILLED, 2 * tier), countAt(FILLED, 2 * tier + 1)) + 3;
    setCount(STARTS, tier + 1, countAt(STARTS, tier) + room);
  }
}

/** Copies row `row` of the design to its tier. `half` is the byte offset of the first problem that `T` holds. */
export function addToTier<T>(design: usize, row: usize, half: usize): void {
  const width = rowBytes;
  for (let lane = half; lane < half + sizeof<T>(); lane += 8) {
    const tier = <usize>load<f64>(tierOfRow + row * PAIR + lane);
    const filled = countAt(FILLED, 2 * tier + lane / 8);
    setCount(FILLED, 2 * tier + lane / 8, filled + 1);
    const target = tierAddress(tier) + filled * width;
    if (filled === tierLength(tier)) {
      memory.fill(target, 0, 4 * width);
      setCount(LENGTHS, tier, filled + 4);
    }
    const source = design + row * width;
    for (let offset = lane; offset < width; offset += PAIR) store<f64>(target + offset, load<f64>(source + offset));
  }
}
