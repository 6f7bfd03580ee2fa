import { indices, tabulate } from "../../numeric/arrays";
import { logAddExp, logExpMinusOne, logOnePlusExp } from "../../numeric/log-space";
import { drawLogGamma } from "../../numeric/random-variates";
import { sum } from "../../numeric/summary";
import { type LogPoint, pointFromLog } from "../log-point";
import { exchangeable, NO_TAILS } from "../pair";
import { archimedeanFamily } from "./closed-form";

const OVERFLOWING = 600;

const inverseGenerator = (logArgument: number, theta: number) => Math.exp(-logOnePlusExp(logArgument) / theta);

function cdf(point: readonly LogPoint[], theta: number): number {
  return inverseGenerator(point.map(({ log }) => logExpMinusOne(-theta * log)).reduce(logAddExp), theta);
}

/** Generator u^-theta - 1. Joint falls, but no joint rises. */
export const clayton = archimedeanFamily({
  name: "clayton",
  range: () => ({ valid: [0, 1000], search: [0, 100], neutral: 0, scale: "plain" }),
  cdf,
  inverseGenerator,
  logFrailty: (random, theta) => drawLogGamma(random, 1 / theta),

  logDensities(points, theta) {
    const constant = sum(indices(points.length).map((index) => Math.log1p(index * theta)));
    const logs = points.map((column) => column.logs);
    return tabulate(points[0].length, (row) => {
      let [logProduct, lowest] = [0, 0];
      for (const column of logs) {
        logProduct += column[row];
        lowest = Math.min(lowest, column[row]);
      }
      // The largest term is taken out where the sum would overflow, and then dwarfs the ones.
      const shift = -theta * lowest > OVERFLOWING ? -theta * lowest : 0;
      let generators = 0;
      for (const column of logs) {
        generators += shift > 0 ? Math.exp(-theta * column[row] - shift) : Math.expm1(-theta * column[row]);
      }
      const logBase = shift > 0 ? shift + Math.log(generators) : Math.log1p(generators);
      return constant - (1 + theta) * logProduct - (points.length + 1 / theta) * logBase;
    });
  },

  pair(theta) {
    const logConstant = Math.log1p(theta);
    const excess = (u: LogPoint, v: LogPoint) => logOnePlusExp(logExpMinusOne(-theta * v.log) + theta * u.log);
    return exchangeable({
      tails: { ...NO_TAILS, lower: 2 ** (-1 / theta) },
      tau: () => theta / (theta + 2),
      logDensity: (u, v) => logConstant + theta * u.log - (1 + theta) * v.log - (2 + 1 / theta) * excess(u, v),
      cdf: (u, v) => cdf([u, v], theta),
      conditional: (u, v) => pointFromLog(-(1 + 1 / theta) * excess(u, v)),
      conditionalInverse: (u, w) =>
        pointFromLog(-logOnePlusExp(logExpMinusOne((-theta * w.log) / (1 + theta)) - theta * u.log) / theta),
    });
  },
});
