import {
  addProduct,
  addProductTransposed,
  type Dense,
  identity,
  inverse,
  times,
  trace,
  transpose,
} from "../numeric/dense";

/** Enough for a trillion periods of the filter. */
const MOST_DOUBLINGS = 40;
export const EXACT_TOLERANCE = 1e-15;

/** F, G and Q of the Kalman filter's equation P = F P (I + G P)^-1 F' + Q. The last two are overwritten. */
export interface RiccatiTerms {
  readonly transition: Dense;
  readonly information: Dense;
  readonly shocks: Dense;
}

export interface SteadyState {
  readonly covariance: Dense;
  readonly converged: boolean;
}

/** Each pass of the doubling algorithm doubles the periods filtered, so a root near 1 costs only a few passes more. */
export function solveRiccati(terms: RiccatiTerms, tolerance: number): SteadyState {
  const { information, shocks: covariance } = terms;
  let { transition } = terms;
  for (let pass = 0; pass < MOST_DOUBLINGS; pass++) {
    const before = trace(covariance);
    const damping = inverse(addProduct(identity(covariance.rows), covariance, information));
    addProductTransposed(covariance, times(times(transition, damping), covariance), transition);
    const after = trace(covariance);
    if (Math.abs(after - before) <= tolerance * after) return { covariance, converged: Number.isFinite(after) };
    const damped = times(damping, transition);
    addProduct(information, times(transpose(transition), information), damped);
    transition = times(transition, damped);
  }
  return { covariance, converged: false };
}
