import { indices, tabulate } from "../../numeric/arrays";
import { integrate } from "../../numeric/integrate";
import { logAddExp, logExpMinusOne, logOneMinusExp, logOnePlusExp, logPolynomial } from "../../numeric/log-space";
import type { LogPoint, PairCopula, Points } from "../family";
import { pointAt, reflect } from "../log-point";
import { rotatedPair, rotatedPoints } from "../rotation";
import { archimedeanFamily, NO_TAILS } from "./archimedean";

/** Eulerian numbers: the polylogarithm of order -`order` is their polynomial over (1 - z)^(order + 1). */
function logEulerianNumbers(order: number): number[] {
  let numbers = [1];
  for (let done = 1; done < order; done++) {
    const before = numbers;
    numbers = indices(done + 1, 1).map(
      (power) => power * (before[power - 1] ?? 0) + (done + 2 - power) * (before[power - 2] ?? 0),
    );
  }
  return numbers.map(Math.log);
}

function positiveLogDensities(points: Points, theta: number): Float64Array {
  const count = points.length;
  const coefficients = logEulerianNumbers(count - 1);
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

function positivePair(theta: number): PairCopula {
  const inverseOf = (u: LogPoint, w: LogPoint) => {
    const logRest = logAddExp(w.log - theta, w.logComplement - theta * Math.exp(u.log));
    return logOnePlusExp(w.log + logOneMinusExp(-theta) - logRest) / theta;
  };
  return {
    tau: tauOf(theta),
    tails: NO_TAILS,
    conditional(u, v) {
      const below = logExpMinusOne(theta * Math.exp(v.log)) - theta * Math.exp(u.log);
      const above = logOneMinusExp(-theta * Math.exp(v.logComplement));
      return { log: -logOnePlusExp(above - below), logComplement: -logOnePlusExp(below - above) };
    },
    conditionalInverse(u, w) {
      // Frank's copula is its own survival copula, so a value near 1 is found as its distance from 1.
      const value = inverseOf(u, w);
      return value < 0.5 ? pointAt(value) : reflect(pointAt(inverseOf(reflect(u), reflect(w))));
    },
  };
}

/** Symmetric, with no tail dependence. A negative theta, possible for two series only, is the rotation by 90 degrees. */
export const frank = archimedeanFamily({
  name: "frank",
  independence: 0,
  range: (seriesCount) => [seriesCount === 2 ? -200 : 0, 200],
  logDensities: (points, theta) =>
    theta > 0 ? positiveLogDensities(points, theta) : positiveLogDensities(rotatedPoints(points, 90), -theta),
  pair: (theta) => (theta > 0 ? positivePair(theta) : rotatedPair(positivePair(-theta), 90)),
});
