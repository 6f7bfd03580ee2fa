import { indices, tabulate } from "../../numeric/arrays";
import { logAddExp, logExpMinusOne, logOnePlusExp, logPolynomial } from "../../numeric/log-space";
import { pointFromLog } from "../log-point";
import { archimedeanFamily, NO_TAILS } from "./archimedean";

/** Of the generator's derivative of this order. The usual alternating sum of Stirling numbers would cancel. */
function logCoefficients(order: number, theta: number): number[] {
  let coefficients = [1 / theta];
  for (let done = 1; done < order; done++) {
    const before = coefficients;
    coefficients = indices(done + 1, 1).map(
      (power) => (done - power / theta) * (before[power - 1] ?? 0) + (before[power - 2] ?? 0) / theta,
    );
  }
  return coefficients.map(Math.log);
}

/** Generator (-log u)^theta. Joint rises, but no joint falls. */
export const gumbel = archimedeanFamily({
  name: "gumbel",
  independence: 1,
  range: () => [1, 60],

  logDensities(points, theta) {
    const count = points.length;
    const coefficients = logCoefficients(count, theta);
    const constant = count * Math.log(theta);
    const logs = points.map((column) => column.logs);
    return tabulate(points[0].length, (row) => {
      let logGenerators = -Infinity;
      let margins = constant;
      for (const column of logs) {
        const logLog = Math.log(-column[row]);
        logGenerators = logAddExp(logGenerators, theta * logLog);
        margins += (theta - 1) * logLog - column[row];
      }
      const logRoot = logGenerators / theta;
      return margins - Math.exp(logRoot) - count * logGenerators + logPolynomial(coefficients, logRoot);
    });
  },

  pair: (theta) => ({
    tau: 1 - 1 / theta,
    tails: { ...NO_TAILS, upper: 2 - 2 ** (1 / theta) },
    conditional(u, v) {
      const excess = logOnePlusExp(theta * Math.log(v.log / u.log)) / theta;
      return pointFromLog(u.log * Math.expm1(excess) - (theta - 1) * excess);
    },
    conditionalInverse(u, w) {
      // The equation is convex in the excess, so Newton's method descends to the root from this upper bound.
      let excess = Math.min(Math.log1p(w.log / u.log), -w.log / (theta - 1));
      for (let iteration = 0; iteration < 50; iteration++) {
        const step =
          (w.log - u.log * Math.expm1(excess) + (theta - 1) * excess) / (theta - 1 - u.log * Math.exp(excess));
        excess -= step;
        if (step <= 1e-14 * excess) break;
      }
      return pointFromLog(u.log * Math.exp(logExpMinusOne(theta * excess) / theta));
    },
  }),
});
