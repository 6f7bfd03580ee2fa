// AssemblyScript. A regression to which rows are added one at a time.
//
// Rows enter a square-root-free Givens factorisation (Gentleman 1973) of [untested | tested | effect], held as
// weights D on the diagonal and a unit upper triangle R above it. Then RSS = D_y and RSS0 - RSS = sum over tested j of
// D_j R_jy^2, so there is no solve and no downdating. Every number is a pair of doubles, one for each of two problems.
import { add, divide, multiply, multiplyAdd, smaller, splat, subtract, whereAbove } from "../../numeric/lanes.as";

export const PAIR: usize = 16;
/** Starting weight: keeps 0/0 out of the first rotations without a branch. */
const RIDGE: f64 = 1e-40;

export let columns: usize = 0;
export let tested: usize = 0;
export let rowBytes: usize = 0;

export function configureShape(columnCount: usize, testedCount: usize): void {
  columns = columnCount;
  tested = testedCount;
  rowBytes = columnCount * PAIR;
}

/** `value` where `size` is above `floor`, NaN elsewhere. */
/** @inline */
export function onlyAbove<T>(value: T, size: T, floor: T): T {
  return whereAbove<T>(size, floor, value, splat<T>(NaN));
}

/** @inline */
export function entryOf<T>(triangle: usize, row: usize, column: usize): T {
  return load<T>(triangle + row * rowBytes + column * PAIR);
}

export function clearTriangle<T>(triangle: usize): void {
  for (let row: usize = 0; row < columns; row++) {
    for (let column = row; column < columns; column++) {
      store<T>(triangle + row * rowBytes + column * PAIR, splat<T>(row === column ? RIDGE : 0));
    }
  }
}

/** Rotates the row at `source` into the triangle and returns the smallest weight. */
/** @inline */
export function addRow<T>(source: usize, triangle: usize, work: usize): T {
  const end = rowBytes;
  let weight = splat<T>(1);
  let smallest = splat<T>(Infinity);
  let line = triangle;
  let pivot: usize = 0;
  // Two rotations share each pass over the rest of the row.
  for (; pivot + PAIR < end; pivot += 2 * PAIR, line += 2 * end, source = work) {
    const nextLine = line + end;
    const leading = load<T>(source + pivot);
    const neighbour = load<T>(source + pivot, PAIR);
    const between = load<T>(line + pivot, PAIR);
    const nextLeading = subtract<T>(neighbour, multiply<T>(leading, between));

    const before = load<T>(line + pivot);
    const weighted = multiply<T>(weight, leading);
    const after = multiplyAdd<T>(weighted, leading, before);
    const reciprocal = divide<T>(splat<T>(1), after);
    const cosine = multiply<T>(before, reciprocal);
    const sine = multiply<T>(weighted, reciprocal);
    weight = multiply<T>(weight, cosine);

    const nextBefore = load<T>(nextLine + pivot, PAIR);
    const nextWeighted = multiply<T>(weight, nextLeading);
    const nextAfter = multiplyAdd<T>(nextWeighted, nextLeading, nextBefore);
    const nextReciprocal = divide<T>(splat<T>(1), nextAfter);
    const nextCosine = multiply<T>(nextBefore, nextReciprocal);
    const nextSine = multiply<T>(nextWeighted, nextReciprocal);
    weight = multiply<T>(weight, nextCosine);

    store<T>(line + pivot, after);
    store<T>(line + pivot, multiplyAdd<T>(cosine, between, multiply<T>(sine, neighbour)), PAIR);
    store<T>(nextLine + pivot, nextAfter, PAIR);
    smallest = smaller<T>(smaller<T>(smallest, after), nextAfter);
    for (let offset = pivot + 2 * PAIR; offset < end; offset += PAIR) {
      const incoming = load<T>(source + offset);
      const held = load<T>(line + offset);
      const nextHeld = load<T>(nextLine + offset);
      const passed = subtract<T>(incoming, multiply<T>(leading, held));
      store<T>(work + offset, subtract<T>(passed, multiply<T>(nextLeading, nextHeld)));
      store<T>(line + offset, multiplyAdd<T>(cosine, held, multiply<T>(sine, incoming)));
      store<T>(nextLine + offset, multiplyAdd<T>(nextCosine, nextHeld, multiply<T>(nextSine, passed)));
    }
  }
  if (pivot === end) return smallest;
  const last = load<T>(source + pivot);
  const lastWeight = multiplyAdd<T>(multiply<T>(weight, last), last, load<T>(line + pivot));
  store<T>(line + pivot, lastWeight);
  return smaller<T>(smallest, lastWeight);
}

/** Eq. (6), with the residual variance divided by the number of rows. */
/** @inline */
export function classicalWald<T>(triangle: usize, rows: usize): T {
  const effect = columns - 1;
  let explained = splat<T>(0);
  for (let column = effect - tested; column < effect; column++) {
    const coefficient = entryOf<T>(triangle, column, effect);
    explained = add<T>(
      explained,
      multiply<T>(entryOf<T>(triangle, column, column), multiply<T>(coefficient, coefficient)),
    );
  }
  return divide<T>(multiply<T>(splat<T>(<f64>rows), explained), entryOf<T>(triangle, effect, effect));
}
