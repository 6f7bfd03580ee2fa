import { indices } from "../../numeric/arrays";
import {
  addProduct,
  addProductTransposed,
  at,
  type Dense,
  dense,
  identity,
  inverse,
  plus,
  sandwich,
  select,
  times,
  trace,
  transpose,
} from "../../numeric/dense";
import type { VarModel } from "../../timeseries/var";

/** Enough for a trillion periods of the filter. */
const MOST_DOUBLINGS = 40;

/**
 * The Riccati equation P = F P (I + G P)^-1 F' + Q of the Kalman filter whose state is the last p values of the hidden
 * series. The part of their errors that the seen series' errors reveal is moved into F.
 */
function riccatiTerms({ slopes, covariance }: VarModel, hidden: readonly number[]) {
  const count = slopes.rows;
  const seen = indices(count).filter((position) => !hidden.includes(position));
  const hiddenLags = indices(slopes.columns / count).flatMap((lag) => hidden.map((position) => lag * count + position));
  const seenSlopes = select(slopes, seen, hiddenLags);
  const precision = inverse(select(covariance, seen, seen));
  const cross = select(covariance, hidden, seen);
  const weighted = times(precision, seenSlopes);
  const ownSlopes = addProduct(select(slopes, hidden, hiddenLags), cross, weighted, -1);
  const ownErrors = plus(select(covariance, hidden, hidden), sandwich(cross, precision), -1);

  const square = (entry: (row: number, column: number) => number): Dense =>
    dense(hiddenLags.length, hiddenLags.length, entry);
  const block = hidden.length;
  return {
    transition: square((row, column) => (row < block ? at(ownSlopes, row, column) : +(row - block === column))),
    information: times(transpose(seenSlopes), weighted),
    shocks: square((row, column) => (row < block && column < block ? at(ownErrors, row, column) : 0)),
  };
}

/**
 * P: the covariance of the last p values of the series `hidden`, given the whole past of the others. Each pass of the
 * doubling algorithm doubles the periods filtered, so a root near 1 costs only a few passes more.
 */
export function hiddenPastCovariance(model: VarModel, hidden: readonly number[], tolerance: number) {
  const terms = riccatiTerms(model, hidden);
  const { information, shocks: covariance } = terms;
  let { transition } = terms;
  for (let pass = 0; pass < MOST_DOUBLINGS; pass++) {
    const before = trace(covariance);
    const damping = inverse(addProduct(identity(covariance.rows), covariance, information));
    addProductTransposed(covariance, times(times(transition, damping), covariance), transition);
    const after = trace(covariance);
    if (Math.abs(after - before) < tolerance * after) return { covariance, converged: true };
    const damped = times(damping, transition);
    addProduct(information, times(transpose(transition), information), damped);
    transition = times(transition, damped);
  }
  return { covariance, converged: false };
}
