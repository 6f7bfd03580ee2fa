// AssemblyScript. The Wald statistic of every window that begins at one row, for two problems at once.
//
// Rows enter a square-root-free Givens factorisation (Gentleman 1973) of [untested | tested | effect], held as
// weights D and a unit upper triangle R. Then RSS = D_y and RSS0 - RSS = sum over tested j of D_j R_jy^2, so there is
// no solve and no downdating. Every number is a pair of doubles, one per problem. The SIMD build handles the pair as a
// v128; the scalar build runs the same code once per half, and gives the same bits.

const PAIR: usize = 16;
/** Starting weight: keeps 0/0 out of the first rotations without a branch. */
const RIDGE: f64 = 1e-40;
/** Variance per row below which a standardised column counts as collinear, or the fit as perfect. */
const SMALLEST_VARIANCE: f64 = 1e-18;
/** Share of its classical size below which a robust variance counts as singular. */
const SMALLEST_ROBUST_SHARE: f64 = 1e-8;

/** @inline */
function splat<T>(value: f64): T {
  if (isVector<T>()) return <T>f64x2.splat(value);
  else return <T>value;
}
/** @inline */
function add<T>(first: T, second: T): T {
  if (isVector<T>()) return <T>f64x2.add(first, second);
  else return <T>(first + second);
}
/** @inline */
function subtract<T>(first: T, second: T): T {
  if (isVector<T>()) return <T>f64x2.sub(first, second);
  else return <T>(first - second);
}
/** @inline */
function multiply<T>(first: T, second: T): T {
  if (isVector<T>()) return <T>f64x2.mul(first, second);
  else return <T>(first * second);
}
/** @inline */
function divide<T>(first: T, second: T): T {
  if (isVector<T>()) return <T>f64x2.div(first, second);
  else return <T>(first / second);
}
/** @inline */
function smaller<T>(first: T, second: T): T {
  if (isVector<T>()) return <T>f64x2.pmin(first, second);
  else return second < first ? second : first;
}
/** `value` where `size` is above `floor`, NaN elsewhere. */
/** @inline */
function onlyAbove<T>(value: T, size: T, floor: T): T {
  if (isVector<T>()) return <T>v128.bitselect(value, f64x2.splat(NaN), f64x2.gt(size, floor));
  else return size > floor ? value : <T>NaN;
}

let columns: usize = 0;
let tested: usize = 0;
let rowBytes: usize = 0;
let projectionBytes: usize = 0;
// Addresses; the scalar build moves them by half a pair for its second pass.
let design: usize = 0;
let triangle: usize = 0;
let workRow: usize = 0;
let projections: usize = 0;
let variance: usize = 0;
let statistics: usize = 0;

/** `design` needs three spare rows at its end, because the robust pass reads four at a time. */
export function configure(
  columnCount: usize,
  testedCount: usize,
  paddedRows: usize,
  designAddress: usize,
  triangleAddress: usize,
  workRowAddress: usize,
  projectionsAddress: usize,
  varianceAddress: usize,
  statisticsAddress: usize,
): void {
  columns = columnCount;
  tested = testedCount;
  rowBytes = columnCount * PAIR;
  projectionBytes = paddedRows * PAIR;
  design = designAddress;
  triangle = triangleAddress;
  workRow = workRowAddress;
  projections = projectionsAddress;
  variance = varianceAddress;
  statistics = statisticsAddress;
}

function moveAddresses(bytes: usize): void {
  design += bytes;
  triangle += bytes;
  workRow += bytes;
  projections += bytes;
  variance += bytes;
  statistics += bytes;
}

/** R above the diagonal, D on it. */
/** @inline */
function entry(row: usize, column: usize): usize {
  return triangle + row * rowBytes + column * PAIR;
}

/** Rotates one row of the design into the triangle and returns the smallest weight. */
/** @inline */
function addRow<T>(source: usize): T {
  const work = workRow;
  const end = rowBytes;
  let weight = splat<T>(1);
  let smallest = splat<T>(Infinity);
  let line = triangle;
  for (let pivot: usize = 0; pivot < end; pivot += PAIR) {
    const leading = load<T>(source + pivot);
    const before = load<T>(line + pivot);
    const weighted = multiply<T>(weight, leading);
    const after = add<T>(before, multiply<T>(weighted, leading));
    const reciprocal = divide<T>(splat<T>(1), after);
    const cosine = multiply<T>(before, reciprocal);
    const sine = multiply<T>(weighted, reciprocal);
    store<T>(line + pivot, after);
    smallest = smaller<T>(smallest, after);
    weight = multiply<T>(weight, cosine);
    for (let offset = pivot + PAIR; offset < end; offset += PAIR) {
      const incoming = load<T>(source + offset);
      const held = load<T>(line + offset);
      store<T>(work + offset, subtract<T>(incoming, multiply<T>(leading, held)));
      store<T>(line + offset, add<T>(multiply<T>(cosine, held), multiply<T>(sine, incoming)));
    }
    source = work;
    line += end;
  }
  return smallest;
}

/** Eq. (6), with the residual variance divided by the number of rows. */
/** @inline */
function classicalWald<T>(rows: usize): T {
  const effect = columns - 1;
  let explained = splat<T>(0);
  for (let column = effect - tested; column < effect; column++) {
    const coefficient = load<T>(entry(column, effect));
    explained = add<T>(explained, multiply<T>(load<T>(entry(column, column)), multiply<T>(coefficient, coefficient)));
  }
  return divide<T>(multiply<T>(splat<T>(<f64>rows), explained), load<T>(entry(effect, effect)));
}

/** Writes what is left of a column after regressing it on all the earlier ones, over the window's rows. */
function orthogonalise<T>(column: usize, start: usize, rows: usize, target: usize): void {
  const weights = workRow;
  const stride = rowBytes;
  store<T>(weights + column * PAIR, splat<T>(1));
  for (let row = column; row-- > 0;) {
    let total = splat<T>(0);
    for (let later = row + 1; later <= column; later++) {
      total = subtract<T>(total, multiply<T>(load<T>(entry(row, later)), load<T>(weights + later * PAIR)));
    }
    store<T>(weights + row * PAIR, total);
  }
  const end = (column + 1) * PAIR;
  for (let row: usize = 0; row < rows; row += 4) {
    const firstSource = design + (start + row) * stride;
    const secondSource = firstSource + stride;
    const thirdSource = secondSource + stride;
    const fourthSource = thirdSource + stride;
    let first = splat<T>(0);
    let second = first;
    let third = first;
    let fourth = first;
    for (let offset: usize = 0; offset < end; offset += PAIR) {
      const weight = load<T>(weights + offset);
      first = add<T>(first, multiply<T>(weight, load<T>(firstSource + offset)));
      second = add<T>(second, multiply<T>(weight, load<T>(secondSource + offset)));
      third = add<T>(third, multiply<T>(weight, load<T>(thirdSource + offset)));
      fourth = add<T>(fourth, multiply<T>(weight, load<T>(fourthSource + offset)));
    }
    const destination = target + row * PAIR;
    store<T>(destination, first);
    store<T>(destination, second, 16);
    store<T>(destination, third, 32);
    store<T>(destination, fourth, 48);
  }
}

/** @inline */
function varianceEntry(row: usize, column: usize): usize {
  return variance + (row * (tested + 1) + column) * PAIR;
}

/** The upper triangle of [V | v], where V = sum of e_t^2 u_t u_t' and v_j = D_j R_jy. */
function fillVariance<T>(start: usize, rows: usize): void {
  const effect = columns - 1;
  const firstTested = effect - tested;
  for (let index: usize = 0; index <= tested; index++) {
    orthogonalise<T>(firstTested + index, start, rows, projections + index * projectionBytes);
  }
  const residuals = projections + tested * projectionBytes;
  const end = rows * PAIR;
  for (let row: usize = 0; row < tested; row++) {
    const left = projections + row * projectionBytes;
    for (let column = row; column < tested; column++) {
      const right = projections + column * projectionBytes;
      let total = splat<T>(0);
      for (let offset: usize = 0; offset < end; offset += PAIR) {
        const residual = load<T>(residuals + offset);
        const product = multiply<T>(load<T>(left + offset), load<T>(right + offset));
        total = add<T>(total, multiply<T>(multiply<T>(residual, residual), product));
      }
      store<T>(varianceEntry(row, column), total);
    }
    const own = firstTested + row;
    store<T>(varianceEntry(row, tested), multiply<T>(load<T>(entry(own, own)), load<T>(entry(own, effect))));
  }
}

/** Eq. (13) read as White's HC0 on the full regression: v' V^-1 v, by Gaussian elimination. */
function robustWald<T>(start: usize, rows: usize): T {
  fillVariance<T>(start, rows);
  const effect = columns - 1;
  const floorPerWeight = multiply<T>(load<T>(entry(effect, effect)), splat<T>(SMALLEST_ROBUST_SHARE / <f64>rows));
  let wald = splat<T>(0);
  for (let pivot: usize = 0; pivot < tested; pivot++) {
    const own = effect - tested + pivot;
    const unchecked = load<T>(varianceEntry(pivot, pivot));
    const size = onlyAbove<T>(unchecked, unchecked, multiply<T>(floorPerWeight, load<T>(entry(own, own))));
    const score = load<T>(varianceEntry(pivot, tested));
    wald = add<T>(wald, divide<T>(multiply<T>(score, score), size));
    for (let row = pivot + 1; row < tested; row++) {
      const factor = divide<T>(load<T>(varianceEntry(pivot, row)), size);
      for (let column = row; column <= tested; column++) {
        const address = varianceEntry(row, column);
        store<T>(address, subtract<T>(load<T>(address), multiply<T>(factor, load<T>(varianceEntry(pivot, column)))));
      }
    }
  }
  return wald;
}

function sweepLanes<T>(start: usize, shortest: usize, longest: usize, robust: bool): void {
  for (let row: usize = 0; row < columns; row++) {
    for (let column = row; column < columns; column++) {
      store<T>(entry(row, column), splat<T>(row === column ? RIDGE : 0));
    }
  }
  for (let rows: usize = 1; rows <= longest; rows++) {
    const smallest = addRow<T>(design + (start + rows - 1) * rowBytes);
    if (rows < shortest) continue;
    const wald = robust ? robustWald<T>(start, rows) : classicalWald<T>(rows);
    const floor = splat<T>(SMALLEST_VARIANCE * <f64>rows);
    store<T>(statistics + (rows - shortest) * PAIR, onlyAbove<T>(wald, smallest, floor));
  }
}

/** Fills `statistics` for the windows of `shortest` to `longest` rows from row `start`; NaN marks a degenerate one. */
export function sweep(start: usize, shortest: usize, longest: usize, robust: bool): void {
  if (ASC_FEATURE_SIMD) {
    sweepLanes<v128>(start, shortest, longest, robust);
  } else {
    sweepLanes<f64>(start, shortest, longest, robust);
    moveAddresses(8);
    sweepLanes<f64>(start, shortest, longest, robust);
    moveAddresses(-8);
  }
}
