import { type LogPoint, pointAt, probabilityOf, reflect } from "../log-point";
import { concordance, exchangeable, INDEPENDENT_PAIR, NO_TAILS, type PairCopula } from "../pair";
import { rotatedPair } from "../rotation";
import { pairFamily, searchTheta } from "./closed-form";

function positivePair(theta: number): PairCopula {
  const excess = theta - 1;
  const termsOf = (u: LogPoint, v: LogPoint) => {
    const [first, second, secondRest] = [probabilityOf(u), probabilityOf(v), Math.exp(v.logComplement)];
    const discord = excess * (first * secondRest + second * Math.exp(u.logComplement));
    const root = Math.sqrt(1 + 2 * discord + (excess * (first - second)) ** 2);
    return { first, second, secondRest, discord, root };
  };
  // A root of a quadratic, in the form that does not cancel.
  const inverseOf = (u: LogPoint, w: LogPoint) => {
    const [first, firstRest] = [probabilityOf(u), Math.exp(u.logComplement)];
    const variance = Math.exp(w.log + w.logComplement);
    const middle = 2 * variance * (first * theta ** 2 + firstRest) + theta * (1 - 2 * variance);
    const reach =
      (1 - 2 * probabilityOf(w)) * Math.sqrt(theta * (theta + 4 * variance * first * firstRest * excess ** 2));
    if (reach > 0) return (2 * variance * (1 + excess * first) ** 2) / (middle + reach);
    return (middle - reach) / (2 * (theta + variance * excess ** 2));
  };
  const pair = exchangeable({
    tails: NO_TAILS,
    tau: (): number => concordance(pair, pair),
    logDensity(u, v) {
      const { discord, root } = termsOf(u, v);
      return Math.log((theta * (1 + discord)) / (root * root * root));
    },
    cdf(u, v) {
      const { first, second, root } = termsOf(u, v);
      return (2 * theta * first * second) / (1 + excess * (first + second) + root);
    },
    conditional(u, v) {
      const { first, second, secondRest, root } = termsOf(u, v);
      const lean = secondRest - second + excess * (first - second);
      const tail = pointAt((2 * theta * second * secondRest) / (root * (root + Math.abs(lean))));
      return lean > 0 ? tail : reflect(tail);
    },
    conditionalInverse(u, w) {
      // Plackett's copula is its own survival copula, so a value near 1 is found as its distance from 1.
      const value = inverseOf(u, w);
      return value < 0.5 ? pointAt(value) : reflect(pointAt(inverseOf(reflect(u), reflect(w))));
    },
  });
  return pair;
}

/** Theta is the odds ratio of every split into four quadrants. Below 1 it is the rotation by 90 degrees of 1 / theta. */
export const plackett = pairFamily({
  name: "plackett",
  parameterNames: ["theta"],
  ranges: () => [{ valid: [0, 1e9], open: true, search: [1e-5, 1e5], neutral: 1, scale: "log" }],
  pair([theta]) {
    if (theta === 1) return INDEPENDENT_PAIR;
    return theta > 1 ? positivePair(theta) : rotatedPair(positivePair(1 / theta), 90);
  },
  estimate: searchTheta,
});
