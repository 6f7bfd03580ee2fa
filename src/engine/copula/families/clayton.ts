import { indices, tabulate } from "../../numeric/arrays";
import { logAddExp, logExpMinusOne, logOnePlusExp } from "../../numeric/log-space";
import { sum } from "../../numeric/summary";
import { pointFromLog } from "../log-point";
import { archimedeanFamily, NO_TAILS } from "./archimedean";

/** Generator u^-theta - 1. Joint falls, but no joint rises. */
export const clayton = archimedeanFamily({
  name: "clayton",
  independence: 0,
  range: () => [0, 100],

  logDensities(points, theta) {
    const constant = sum(indices(points.length).map((index) => Math.log1p(index * theta)));
    const logs = points.map((column) => column.logs);
    return tabulate(points[0].length, (row) => {
      let logProduct = 0;
      let logGenerators = -Infinity;
      for (const column of logs) {
        logProduct += column[row];
        logGenerators = logAddExp(logGenerators, logExpMinusOne(-theta * column[row]));
      }
      return constant - (1 + theta) * logProduct - (points.length + 1 / theta) * logOnePlusExp(logGenerators);
    });
  },

  pair: (theta) => ({
    tau: theta / (theta + 2),
    tails: { ...NO_TAILS, lower: 2 ** (-1 / theta) },
    conditional: (u, v) =>
      pointFromLog(-(1 + 1 / theta) * logOnePlusExp(logExpMinusOne(-theta * v.log) + theta * u.log)),
    conditionalInverse: (u, w) =>
      pointFromLog(-logOnePlusExp(logExpMinusOne((-theta * w.log) / (1 + theta)) - theta * u.log) / theta),
  }),
});
