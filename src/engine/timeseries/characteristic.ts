/** Stability of a small VAR from its characteristic polynomial, at a fixed cost even when a root lies near 1. */
import type { Dense } from "../numeric/dense";

/** tr(F^k) of the companion matrix F for k = 0 to its size, as the sum over j of j tr(A_j Ψ_{k-j}). */
function powerSums({ rows: count, columns: width, values: slopes }: Dense): Float64Array {
  const sums = new Float64Array(width + 1);
  // One column of the Ψ at a time, newest first, so that its lags lie in the order of the slopes.
  const path = new Float64Array(count * width + width);
  for (let shock = 0; shock < count; shock++) {
    path.fill(0);
    path[count * width + shock] = 1;
    for (let power = 1; power <= width; power++) {
      const past = count * (width - power + 1);
      for (let equation = 0; equation < count; equation++) {
        let total = 0;
        for (let k = 0; k < width; k++) total += slopes[equation * width + k] * path[past + k];
        path[past - count + equation] = total;
      }
      for (let lag = 1, k = 0; k < width; lag++) {
        for (let series = 0; series < count; series++, k++)
          sums[power] += lag * slopes[shock * width + k] * path[past + k];
      }
    }
  }
  return sums;
}

/** The coefficients of det(I - A(z)), from the power 0. */
export function characteristicPolynomial(slopes: Dense): Float64Array {
  const degree = slopes.columns;
  const sums = powerSums(slopes);
  const polynomial = new Float64Array(degree + 1);
  polynomial[0] = 1;
  // Newton's identities.
  for (let power = 1; power <= degree; power++) {
    for (let k = 1; k <= power; k++) polynomial[power] -= (sums[k] * polynomial[power - k]) / power;
  }
  return polynomial;
}

/** Of rounding errors, by the steps of the test. Beyond it too few digits are left to compare a coefficient with 1. */
const MOST_MAGNIFICATION = 1e8;

/** The Schur-Cohn test on det(I - A(z)). Undefined where roots cluster so near to 1 that it cannot tell. */
export function hasStablePolynomial(slopes: Dense): boolean | undefined {
  const degree = slopes.columns;
  const polynomial = characteristicPolynomial(slopes);
  for (let order = degree, magnification = 1; order > 0; order--) {
    const reflection = polynomial[order];
    const scale = 1 / (1 - reflection * reflection);
    magnification *= Math.abs(scale);
    if (magnification > MOST_MAGNIFICATION) return undefined;
    if (!(Math.abs(reflection) < 1)) return false;
    for (let low = 1, high = order - 1; low <= high; low++, high--) {
      const before = polynomial[low];
      const after = polynomial[high];
      polynomial[low] = (before - reflection * after) * scale;
      polynomial[high] = (after - reflection * before) * scale;
    }
  }
  return true;
}
