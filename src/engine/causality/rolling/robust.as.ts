// AssemblyScript. Eq. (13) read as White's HC0 on the full regression: W = v' V^-1 v, with v_j = D_j R_jy and
// V = sum of e_t^2 u_t u_t', where u_t are the tested columns, each less its fit on all the earlier ones.
//
// V needs a pass over the window's rows. But every row can only lower W, and most windows matter only if they beat the
// highest so far. So the weightiest rows go first, and the pass stops once W is below that bar: after about a fifth.
import { add, divide, multiply, multiplyAdd, splat, subtract, times } from "../../numeric/lanes.as";
import { tierAddress, tierLength, tierOfRow, TIERS } from "./tiers.as";
import { columns, entryOf, onlyAbove, PAIR, rowBytes, tested } from "./triangle.as";

/** Share of its classical size below which a robust variance counts as singular. */
const SMALLEST_ROBUST_SHARE: f64 = 1e-8;
/** Far more than rounding can move a statistic whose variance is not singular. */
const MARGIN: f64 = 1.001;
const FOUR_ROWS: usize = 4 * PAIR;

/** A row for each tested column and the effect, which turns a row of the design into u_t or e_t. */
let weights: usize = 0;
/** Those values for four rows of the design. */
let projections: usize = 0;
/** The upper triangle of V, and beside it room to eliminate [V | v]. */
let variance: usize = 0;
let elimination: usize = 0;

export function configureRobust(
  weightsAddress: usize,
  projectionsAddress: usize,
  varianceAddress: usize,
  eliminationAddress: usize,
): void {
  weights = weightsAddress;
  projections = projectionsAddress;
  variance = varianceAddress;
  elimination = eliminationAddress;
}

/** @inline */
function cellOf(matrix: usize, row: usize, column: usize): usize {
  return matrix + (row * (tested + 1) + column) * PAIR;
}

/** The last columns of R's inverse by back substitution, three at a time. Up to two spare ones come out as zeros. */
function findWeights<T>(triangle: usize, half: usize): void {
  const width = rowBytes;
  for (let column = columns - 1 - tested, own = weights + half; column < columns; column += 3, own += 3 * width) {
    const next = own + width;
    const last = next + width;
    const top = min(column + 2, columns - 1);
    for (let row = top + 1; row-- > 0;) {
      const line = triangle + row * width;
      let first = splat<T>(row === column ? 1 : 0);
      let second = splat<T>(row === column + 1 ? 1 : 0);
      let third = splat<T>(row === column + 2 ? 1 : 0);
      // The newest weights come last, so that the sums need not wait for them.
      for (let later = top * PAIR; later > row * PAIR; later -= PAIR) {
        const entry = load<T>(line + later);
        first = subtract<T>(first, multiply<T>(entry, load<T>(own + later)));
        second = subtract<T>(second, multiply<T>(entry, load<T>(next + later)));
        third = subtract<T>(third, multiply<T>(entry, load<T>(last + later)));
      }
      store<T>(own + row * PAIR, first);
      store<T>(next + row * PAIR, second);
      store<T>(last + row * PAIR, third);
    }
  }
}

/** @inline */
function projectFourRows<T>(source: usize, half: usize): void {
  const width = rowBytes;
  const secondSource = source + width;
  const thirdSource = secondSource + width;
  const fourthSource = thirdSource + width;
  for (let index: usize = 0; index <= tested; index++) {
    const own = weights + half + index * width;
    const end = (columns - tested + index) * PAIR;
    let first = splat<T>(0);
    let second = first;
    let third = first;
    let fourth = first;
    for (let offset: usize = 0; offset < end; offset += PAIR) {
      const weight = load<T>(own + offset);
      first = multiplyAdd<T>(weight, load<T>(source + offset), first);
      second = multiplyAdd<T>(weight, load<T>(secondSource + offset), second);
      third = multiplyAdd<T>(weight, load<T>(thirdSource + offset), third);
      fourth = multiplyAdd<T>(weight, load<T>(fourthSource + offset), fourth);
    }
    const target = projections + half + index * FOUR_ROWS;
    store<T>(target, first);
    store<T>(target, second, PAIR);
    store<T>(target, third, 2 * PAIR);
    store<T>(target, fourth, 3 * PAIR);
  }
}

/** e_t^2 u_t, for the row at `offset` among the four. */
/** @inline */
function weighted<T>(column: usize, residuals: usize, offset: usize): T {
  const residual = load<T>(residuals + offset);
  return multiply<T>(multiply<T>(residual, residual), load<T>(column + offset));
}

function addToVariance<T>(source: usize, rows: usize, half: usize): void {
  const residuals = projections + half + tested * FOUR_ROWS;
  for (const end = source + rows * rowBytes; source < end; source += 4 * rowBytes) {
    projectFourRows<T>(source, half);
    for (let row: usize = 0; row < tested; row++) {
      const left = projections + half + row * FOUR_ROWS;
      const first = weighted<T>(left, residuals, 0);
      const second = weighted<T>(left, residuals, PAIR);
      const third = weighted<T>(left, residuals, 2 * PAIR);
      const fourth = weighted<T>(left, residuals, 3 * PAIR);
      let cell = cellOf(variance + half, row, row);
      for (let right = left; right < residuals; right += FOUR_ROWS, cell += PAIR) {
        const early = multiplyAdd<T>(first, load<T>(right), multiply<T>(second, load<T>(right, PAIR)));
        const late = multiplyAdd<T>(third, load<T>(right, 2 * PAIR), multiply<T>(fourth, load<T>(right, 3 * PAIR)));
        store<T>(cell, add<T>(load<T>(cell), add<T>(early, late)));
      }
    }
  }
}

/** v' V^-1 v by Gaussian elimination; NaN if V is singular. */
function quadraticForm<T>(triangle: usize, rows: usize, half: usize): T {
  const effect = columns - 1;
  const firstTested = effect - tested;
  const matrix = elimination + half;
  for (let row: usize = 0; row < tested; row++) {
    for (let column = row; column < tested; column++) {
      store<T>(cellOf(matrix, row, column), load<T>(cellOf(variance + half, row, column)));
    }
    const own = firstTested + row;
    store<T>(
      cellOf(matrix, row, tested),
      multiply<T>(entryOf<T>(triangle, own, own), entryOf<T>(triangle, own, effect)),
    );
  }
  const floorPerWeight = times<T>(entryOf<T>(triangle, effect, effect), SMALLEST_ROBUST_SHARE / <f64>rows);
  let wald = splat<T>(0);
  for (let pivot: usize = 0; pivot < tested; pivot++) {
    const own = firstTested + pivot;
    const unchecked = load<T>(cellOf(matrix, pivot, pivot));
    const size = onlyAbove<T>(unchecked, unchecked, multiply<T>(floorPerWeight, entryOf<T>(triangle, own, own)));
    const score = load<T>(cellOf(matrix, pivot, tested));
    wald = add<T>(wald, divide<T>(multiply<T>(score, score), size));
    for (let row = pivot + 1; row < tested; row++) {
      const factor = divide<T>(load<T>(cellOf(matrix, pivot, row)), size);
      for (let column = row; column <= tested; column++) {
        const cell = cellOf(matrix, row, column);
        store<T>(cell, subtract<T>(load<T>(cell), multiply<T>(factor, load<T>(cellOf(matrix, pivot, column)))));
      }
    }
  }
  return wald;
}

/** @inline */
function allBelow<T>(first: T, second: T): bool {
  if (isVector<T>()) return i64x2.all_true(f64x2.lt(first, second));
  else return first < second;
}

/** Of the window whose rows are in the triangle and the tiers. It may be NaN where it is below `bar`. */
export function robustWald<T>(triangle: usize, rows: usize, bar: T, half: usize): T {
  findWeights<T>(triangle, half);
  for (let cell = half; cell < tested * (tested + 1) * PAIR; cell += PAIR) store<T>(variance + cell, splat<T>(0));
  let wald = splat<T>(NaN);
  for (let tier: usize = 0; tier < TIERS; tier++) {
    if (tierLength(tier) === 0) continue;
    addToVariance<T>(tierAddress(tier) + half, tierLength(tier), half);
    wald = quadraticForm<T>(triangle, rows, half);
    if (allBelow<T>(times<T>(wald, MARGIN), bar)) return splat<T>(NaN);
  }
  return wald;
}

/** Writes each row's e_t^2 u_t' D^-1 u_t, in the regression that the triangle holds, to `tierOfRow`. */
export function weighRows<T>(design: usize, triangle: usize, rows: usize, half: usize): void {
  findWeights<T>(triangle, half);
  const residuals = projections + half + tested * FOUR_ROWS;
  for (let row: usize = 0; row < rows; row++) {
    if (row % 4 === 0) projectFourRows<T>(design + half + row * rowBytes, half);
    const offset = (row % 4) * PAIR;
    let importance = splat<T>(0);
    for (let index: usize = 0; index < tested; index++) {
      const column = projections + half + index * FOUR_ROWS;
      const own = columns - 1 - tested + index;
      const square = multiply<T>(weighted<T>(column, residuals, offset), load<T>(column + offset));
      importance = add<T>(importance, divide<T>(square, entryOf<T>(triangle, own, own)));
    }
    store<T>(tierOfRow + row * PAIR + half, importance);
  }
}
