import digamma from "@stdlib/math-base-special-digamma";
import gammainc from "@stdlib/math-base-special-gammainc";
import gammaincinv from "@stdlib/math-base-special-gammaincinv";
import gammaln from "@stdlib/math-base-special-gammaln";
import { drawGamma } from "../../../numeric/random-variates";
import type { ErrorLaw } from "./error-law";

/** Nelson (1991): the density falls as exp(-|z / width|^power). A power of 2 is the normal, and 1 the Laplace. */
export function generalisedError(power: number): ErrorLaw {
  const order = 1 / power;
  const logWidth = (gammaln(order) - gammaln(3 * order)) / 2;
  const width = Math.exp(logWidth);
  const logPeak = Math.log(power / 2) - logWidth - gammaln(order);
  // This function of z has a gamma distribution of shape `order`.
  const depth = (value: number) => Math.abs(value / width) ** power;
  return {
    logDensity: (value) => logPeak - depth(value),
    cdf(value) {
      const tail = gammainc(depth(value), order, true, true) / 2;
      return value < 0 ? tail : 1 - tail;
    },
    quantile(probability) {
      const size = width * gammaincinv(2 * Math.min(probability, 1 - probability), order, true) ** order;
      return probability < 0.5 ? -size : size;
    },
    draw: (random) => (random.uniform() < 0.5 ? -width : width) * drawGamma(random, order) ** order,
    partialMean: (value) =>
      (-width / 2) * Math.exp(gammaln(2 * order) - gammaln(order)) * gammainc(depth(value), 2 * order, true, true),
    downsideVariance: () => 0.5,
    likelihood(values, slopes, rounding) {
      let depths = 0;
      let byPower = 0;
      for (let row = 0; row < values.length; row++) {
        const square = values[row] * values[row] + rounding + Number.MIN_VALUE;
        const logSize = Math.log(square) / 2 - logWidth;
        const term = Math.exp(power * logSize);
        depths += term;
        byPower += term * logSize;
        slopes[row] = (-power * term * values[row]) / square;
      }
      const widthByPower = ((3 * digamma(3 * order) - digamma(order)) * order ** 2) / 2;
      const peakByPower = order - widthByPower + digamma(order) * order ** 2;
      return {
        value: values.length * logPeak - depths,
        byShape: [values.length * peakByPower - byPower + power * widthByPower * depths],
      };
    },
  };
}
