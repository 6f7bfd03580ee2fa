import { tabulate } from "../../numeric/arrays";
import { integrate } from "../../numeric/integrate";
import { logAddExp, logExpMinusOne, logOneMinusExp, logOnePlusExp, logPolynomial } from "../../numeric/log-space";
import { sum } from "../../numeric/summary";
import type { Points } from "../family";
import { type LogPoint, pointAt, pointFromLogit, probabilityOf, reflect } from "../log-point";
import { exchangeable, NO_TAILS, type PairCopula } from "../pair";
import { rotatedPair } from "../rotation";
import { archimedeanFamily, logCoefficients } from "./closed-form";

function logDensities(points: Points, theta: number): Float64Array {
  const count = points.length;
  // Eulerian numbers: a polylogarithm of negative order is their polynomial over a power of 1 - z.
  const coefficients = logCoefficients(
    count - 1,
    1,
    (degree, power, same, lower) => power * same + (degree + 2 - power) * lower,
  );
  const constant = (count - 1) * Math.log(theta);
  const logScale = -(count - 1) * logOneMinusExp(-theta);
  return tabulate(points[0].length, (row) => {
    let logArgument = logScale;
    let margins = constant;
    for (const column of points) {
      const scaled = theta * column.value(row);
      const logPart = logOneMinusExp(-scaled);
      logArgument += logPart;
      margins -= scaled + logPart;
    }
    return margins + logPolynomial(coefficients, logArgument) - count * logOneMinusExp(logArgument);
  });
}

function tauOf(theta: number): number {
  // The closed form cancels near independence.
  if (theta < 0.1) return theta / 9 - theta ** 3 / 900 + theta ** 5 / 52920;
  return 1 - 4 / theta + (4 / theta ** 2) * integrate((argument) => argument / Math.expm1(argument), 0, theta);
}

function cdf(point: readonly LogPoint[], theta: number): number {
  const logProduct = sum(point.map((u) => logOneMinusExp(-theta * probabilityOf(u))));
  return -logOneMinusExp(logProduct - (point.length - 1) * logOneMinusExp(-theta)) / theta;
}

function positivePair(theta: number): PairCopula {
  const logScale = logOneMinusExp(-theta);
  const logConstant = Math.log(theta) + logScale;
  const inverseOf = (u: LogPoint, w: LogPoint) => {
    const logRest = logAddExp(w.log - theta, w.logComplement - theta * probabilityOf(u));
    return logOnePlusExp(w.log + logScale - logRest) / theta;
  };
  return exchangeable({
    tails: NO_TAILS,
    tau: () => tauOf(theta),
    logDensity(u, v) {
      const [first, second] = [probabilityOf(u), probabilityOf(v)];
      const half = Math.exp((theta * (second - first)) / 2);
      return (
        logConstant -
        2 * Math.log(-half * Math.expm1(-theta * second) - Math.expm1(-theta * Math.exp(v.logComplement)) / half)
      );
    },
    cdf: (u, v) => cdf([u, v], theta),
    conditional(u, v) {
      const below = logExpMinusOne(theta * probabilityOf(v)) - theta * probabilityOf(u);
      return pointFromLogit(below - logOneMinusExp(-theta * Math.exp(v.logComplement)));
    },
    conditionalInverse(u, w) {
      // Frank's copula is its own survival copula, so a value near 1 is found as its distance from 1.
      const value = inverseOf(u, w);
      return value < 0.5 ? pointAt(value) : reflect(pointAt(inverseOf(reflect(u), reflect(w))));
    },
  });
}

/** Symmetric, with no tail dependence. A negative theta, possible for two series only, is the rotation by 90 degrees. */
export const frank = archimedeanFamily({
  name: "frank",
  range: (seriesCount) => ({
    valid: [seriesCount === 2 ? -500 : 0, 500],
    search: [seriesCount === 2 ? -200 : 0, 200],
    neutral: 0,
    scale: "plain",
  }),
  logDensities,
  cdf,
  inverseGenerator: (logArgument, theta) => -logOneMinusExp(logOneMinusExp(-theta) - Math.exp(logArgument)) / theta,
  // The logarithmic distribution, as a mixture of geometric ones. Kemp (1981).
  logFrailty: (random, theta) =>
    Math.log1p(Math.floor(Math.log(random.uniform()) / logOneMinusExp(-theta * random.uniform()))),
  pair: (theta) => (theta > 0 ? positivePair(theta) : rotatedPair(positivePair(-theta), 90)),
});
