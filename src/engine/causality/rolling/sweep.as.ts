// AssemblyScript. The Wald statistic of every window that begins at one row, for two problems at once.
//
// The SIMD build handles the two as a v128. The scalar build runs the same code once for each `half` of a pair, and
// gives the same bits.
import { splat } from "../../numeric/lanes.as";
import { robustWald, weighRows } from "./robust.as";
import { addToTier, assignTiers, emptyTiers } from "./tiers.as";
import { addRow, classicalWald, clearTriangle, columns, onlyAbove, PAIR, rowBytes } from "./triangle.as";

export { configureRobust } from "./robust.as";
export { configureTiers } from "./tiers.as";
export { configureShape } from "./triangle.as";

/** Variance per row below which a standardised column counts as collinear, or the fit as perfect. */
const SMALLEST_VARIANCE: f64 = 1e-18;

/** It needs three spare rows at its end, because `weighRows` reads four at a time. */
let design: usize = 0;
/** The triangle of rows that several windows share, and the triangle of one window. */
let core: usize = 0;
let triangle: usize = 0;
let workRow: usize = 0;
/** A pair per window of a sweep. */
let bars: usize = 0;
let statistics: usize = 0;

export function configure(
  designAddress: usize,
  coreAddress: usize,
  triangleAddress: usize,
  workRowAddress: usize,
  barsAddress: usize,
  statisticsAddress: usize,
): void {
  design = designAddress;
  core = coreAddress;
  triangle = triangleAddress;
  workRow = workRowAddress;
  bars = barsAddress;
  statistics = statisticsAddress;
}

function growLanes<T>(first: usize, end: usize, afresh: bool, half: usize): void {
  if (afresh) clearTriangle<T>(core + half);
  for (let row = first; row < end; row++) addRow<T>(design + half + row * rowBytes, core + half, workRow + half);
}

/** Adds the rows from `first` to before `end` to the core. */
export function growCore(first: usize, end: usize, afresh: bool): void {
  if (ASC_FEATURE_SIMD) growLanes<v128>(first, end, afresh, 0);
  else for (let half: usize = 0; half < PAIR; half += 8) growLanes<f64>(first, end, afresh, half);
}

/** Sorts the rows into tiers by the whole sample's regression, which overwrites the core. */
export function rankRows(rows: usize): void {
  growCore(0, rows, true);
  if (ASC_FEATURE_SIMD) weighRows<v128>(design, core, rows, 0);
  else for (let half: usize = 0; half < PAIR; half += 8) weighRows<f64>(design, core + half, rows, half);
  assignTiers(rows);
}

function sweepLanes<T>(
  start: usize,
  coreRows: usize,
  shortest: usize,
  longest: usize,
  robust: bool,
  half: usize,
): void {
  const own = triangle + half;
  if (robust) {
    emptyTiers();
    for (let row = start; row < start + coreRows; row++) addToTier<T>(design, row, half);
  }
  for (let rows = coreRows + 1; rows <= longest; rows++) {
    const smallest = addRow<T>(design + half + (start + rows - 1) * rowBytes, own, workRow + half);
    if (robust) addToTier<T>(design, start + rows - 1, half);
    if (rows < shortest) continue;
    const offset = (rows - shortest) * PAIR + half;
    const wald = robust ? robustWald<T>(own, rows, load<T>(bars + offset), half) : classicalWald<T>(own, rows);
    store<T>(statistics + offset, onlyAbove<T>(wald, smallest, splat<T>(SMALLEST_VARIANCE * <f64>rows)));
  }
}

/**
 * Fills `statistics` for the windows of `shortest` to `longest` rows from row `start`; NaN marks a degenerate one. The
 * core must hold their first `coreRows` rows, which are fewer than `shortest`.
 */
export function sweep(start: usize, coreRows: usize, shortest: usize, longest: usize, robust: bool): void {
  memory.copy(triangle, core, columns * rowBytes);
  if (ASC_FEATURE_SIMD) sweepLanes<v128>(start, coreRows, shortest, longest, robust, 0);
  else
    for (let half: usize = 0; half < PAIR; half += 8) sweepLanes<f64>(start, coreRows, shortest, longest, robust, half);
}
