import { tabulate } from "../../numeric/arrays";
import { logAddExp, logExpMinusOne, logOnePlusExp, logPolynomial } from "../../numeric/log-space";
import { type LogPoint, pointFromLog } from "../log-point";
import { exchangeable, NO_TAILS } from "../pair";
import { archimedeanFamily, logCoefficients } from "./closed-form";

const inverseGenerator = (logArgument: number, theta: number) => Math.exp(-Math.exp(logArgument / theta));

function cdf(point: readonly LogPoint[], theta: number): number {
  return inverseGenerator(point.map(({ log }) => theta * Math.log(-log)).reduce(logAddExp), theta);
}

/** Generator (-log u)^theta. Joint rises, but no joint falls. */
export const gumbel = archimedeanFamily({
  name: "gumbel",
  range: () => ({ valid: [1, 1000], search: [1, 60], neutral: 1, scale: "plain" }),
  cdf,
  inverseGenerator,

  // A positive stable variable of index 1 / theta, by Kanter's (1975) representation.
  logFrailty(random, theta) {
    const angle = Math.PI * random.uniform();
    const logSine = (share: number) => Math.log(Math.sin(share * angle));
    const logExponential = Math.log(-Math.log(random.uniform()));
    return logSine(1 / theta) - theta * logSine(1) + (theta - 1) * (logSine(1 - 1 / theta) - logExponential);
  },

  logDensities(points, theta) {
    const count = points.length;
    const coefficients = logCoefficients(
      count,
      1 / theta,
      (degree, power, same, lower) => (degree - power / theta) * same + lower / theta,
    );
    const constant = count * Math.log(theta);
    const logs = points.map((column) => column.logs);
    const logLogs = new Float64Array(count);
    return tabulate(points[0].length, (row) => {
      let [margins, largest, relative] = [constant, -Infinity, 0];
      for (let series = 0; series < count; series++) {
        logLogs[series] = Math.log(-logs[series][row]);
        largest = Math.max(largest, logLogs[series]);
        margins += (theta - 1) * logLogs[series] - logs[series][row];
      }
      for (let series = 0; series < count; series++) relative += Math.exp(theta * (logLogs[series] - largest));
      const logGenerators = theta * largest + Math.log(relative);
      const logRoot = logGenerators / theta;
      return margins - Math.exp(logRoot) - count * logGenerators + logPolynomial(coefficients, logRoot);
    });
  },

  pair: (theta) =>
    exchangeable({
      tails: { ...NO_TAILS, upper: 2 - 2 ** (1 / theta) },
      tau: () => 1 - 1 / theta,
      logDensity(u, v) {
        const logRatio = Math.log(v.log / u.log);
        const excess = logOnePlusExp(theta * logRatio) / theta;
        const growth = Math.expm1(excess);
        return (
          u.log * growth -
          v.log +
          (theta - 1) * (logRatio - 2 * excess) +
          Math.log1p((1 - theta) / (u.log * (1 + growth)))
        );
      },
      cdf: (u, v) => cdf([u, v], theta),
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
