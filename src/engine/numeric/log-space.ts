/** Arithmetic on logarithms that neither overflows nor cancels. */

/** log(1 + e^x) */
export function logOnePlusExp(value: number): number {
  return Math.max(value, 0) + Math.log1p(Math.exp(-Math.abs(value)));
}

/** log(1 - e^x), for x <= 0 */
export function logOneMinusExp(value: number): number {
  return value > -Math.LN2 ? Math.log(-Math.expm1(value)) : Math.log1p(-Math.exp(value));
}

/** log(e^x - 1), for x >= 0 */
export function logExpMinusOne(value: number): number {
  return value + logOneMinusExp(-value);
}

/** log(e^a + e^b); either may be -Infinity. */
export function logAddExp(first: number, second: number): number {
  if (first === -Infinity) return second;
  return Math.max(first, second) + Math.log1p(Math.exp(-Math.abs(first - second)));
}

/** log of the sum over k = 1, 2, ... of coefficient_k * x^k, from the logs of the coefficients and of x. */
export function logPolynomial(logCoefficients: readonly number[], logArgument: number): number {
  let [largest, relative] = [-Infinity, 0];
  for (let index = 0; index < logCoefficients.length; index++) {
    largest = Math.max(largest, logCoefficients[index] + (index + 1) * logArgument);
  }
  if (!Number.isFinite(largest)) return largest;
  for (let index = 0; index < logCoefficients.length; index++) {
    relative += Math.exp(logCoefficients[index] + (index + 1) * logArgument - largest);
  }
  return largest + Math.log(relative);
}

/** The sum of log(1 + scale * value) over values that are not negative, with one logarithm per run of products. */
export function sumOfLogOnePlus(values: Float64Array, scale: number): number {
  let [total, product] = [0, 1];
  for (let index = 0; index < values.length; index++) {
    product *= 1 + scale * values[index];
    if (product < 1e50) continue;
    total += Math.log(product);
    product = 1;
  }
  return total + Math.log(product);
}
