import digamma from "@stdlib/math-base-special-digamma";
import { tabulate } from "../../numeric/arrays";
import { logAddExp, logOneMinusExp, logOnePlusExp, logPolynomial } from "../../numeric/log-space";
import { drawLogGamma } from "../../numeric/random-variates";
import { type LogPoint, pointFromLog } from "../log-point";
import { exchangeable, NO_TAILS, solvedInverse } from "../pair";
import { archimedeanFamily, logCoefficients } from "./closed-form";

/** Below this log, x, 1 - e^-x and -log(1 - x) are the same number. */
const NEGLIGIBLE = -37;
const APERY = 1.2020569031595942;

/** log(1 - (1 - a)(1 - b)), from log a and log b. */
const logEither = (first: number, second: number) => logAddExp(first, second + logOneMinusExp(first));

function cdf(point: readonly LogPoint[], theta: number): number {
  const logPowers = point.map(({ logComplement }) => theta * logComplement);
  const logProduct = logPowers.reduce((total, logPower) => total + logOneMinusExp(logPower), 0);
  return -Math.expm1((logProduct < -1 ? logOneMinusExp(logProduct) : logPowers.reduce(logEither)) / theta);
}

function tauOf(theta: number): number {
  const gap = 2 / theta - 1;
  // The difference quotient of digamma at 2 is 0/0 at theta = 2, so its series takes over.
  const quotient =
    Math.abs(gap) < 1e-4
      ? Math.PI ** 2 / 6 - 1 - (APERY - 1) * gap + (Math.PI ** 4 / 90 - 1) * gap ** 2
      : (digamma(2 + gap) - digamma(2)) / gap;
  return 1 - (2 / theta) * quotient;
}

/** Generator -log(1 - (1 - u)^theta). Joint rises, more markedly than under Gumbel's copula, and no joint falls. */
export const joe = archimedeanFamily({
  name: "joe",
  range: () => ({ valid: [1, 1000], search: [1, 30], neutral: 1, scale: "plain" }),
  cdf,
  inverseGenerator: (logArgument, theta) =>
    -Math.expm1((logArgument < NEGLIGIBLE ? logArgument : logOneMinusExp(-Math.exp(logArgument))) / theta),

  // Sibuya's distribution: geometric, with a chance of success that is beta(1 / theta, 1 - 1 / theta).
  logFrailty(random, theta) {
    const logOdds = drawLogGamma(random, 1 / theta) - drawLogGamma(random, 1 - 1 / theta);
    const exponential = -Math.log(random.uniform());
    return logOdds < NEGLIGIBLE
      ? Math.log(exponential) - logOdds
      : Math.log1p(Math.floor(exponential / logOnePlusExp(logOdds)));
  },

  logDensities(points, theta) {
    const count = points.length;
    const coefficients = logCoefficients(
      count,
      1,
      (_, power, same, lower) => power * same + (power - 1 - 1 / theta) * lower,
    );
    const constant = (count - 1) * Math.log(theta);
    const logs = points.map((column) => column.reflected().logs);
    return tabulate(points[0].length, (row) => {
      let [logProduct, logComplements, logLargest] = [0, 0, -Infinity];
      for (const column of logs) {
        logProduct += logOneMinusExp(theta * column[row]);
        logComplements += column[row];
        logLargest = Math.max(logLargest, theta * column[row]);
      }
      const logRest =
        logLargest < NEGLIGIBLE
          ? logs.map((column) => theta * column[row]).reduce(logAddExp)
          : logOneMinusExp(logProduct);
      return (
        constant +
        logRest / theta +
        logPolynomial(coefficients, logProduct - logRest) -
        logProduct +
        (theta - 1) * logComplements
      );
    });
  },

  pair(theta) {
    const formulas = {
      logDensity(u: LogPoint, v: LogPoint) {
        const logRest = logEither(theta * u.logComplement, theta * v.logComplement);
        return (
          (theta - 1) * (u.logComplement + v.logComplement) +
          (1 / theta - 2) * logRest +
          Math.log(theta - 1 + Math.exp(logRest))
        );
      },
      conditional(u: LogPoint, v: LogPoint) {
        const [first, second] = [theta * u.logComplement, theta * v.logComplement];
        return pointFromLog(
          logOneMinusExp(second) - (1 - 1 / theta) * logOnePlusExp(second - first + logOneMinusExp(first)),
        );
      },
    };
    return exchangeable({
      ...formulas,
      tails: { ...NO_TAILS, upper: 2 - 2 ** (1 / theta) },
      tau: () => tauOf(theta),
      cdf: (u, v) => cdf([u, v], theta),
      conditionalInverse: solvedInverse(formulas),
    });
  },
});
