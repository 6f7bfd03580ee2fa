/** BB1 and BB7 of Joe (1997), section 5.2: two parameters, so that falls and rises each have their own dependence. */
import { indexOfLargest, tabulate } from "../../numeric/arrays";
import { integrate } from "../../numeric/integrate";
import { logAddExp, logExpMinusOne, logOneMinusExp, logOnePlusExp } from "../../numeric/log-space";
import { correlation } from "../../numeric/summary";
import { peakFrom } from "../peak";
import type { CopulaFamily, ParameterEstimate, Parameters, Points } from "../family";
import { type LogPoint, pointFromLog } from "../log-point";
import { exchangeable, NO_TAILS, type PairCopula, solvedInverse } from "../pair";
import { clayton } from "./clayton";
import { pairFamily } from "./closed-form";
import { gumbel } from "./gumbel";
import { joe } from "./joe";

const STRONG_TAU = 0.65;

/** `remainders` names the family that is left when each parameter is at its lower edge. */
function estimator(startAt: (tau: number) => Parameters, remainders: readonly string[]) {
  return (family: CopulaFamily, points: Points): ParameterEstimate => {
    const [first, second] = points.map((column) => tabulate(column.length, (row) => column.value(row)));
    // Kendall's tau from Spearman's rho, as under the Gaussian copula.
    const tau = (2 / Math.PI) * Math.asin(2 * Math.sin((Math.PI / 6) * 0.999 * correlation(first, second)));
    const ranges = family.ranges(2);
    const start = startAt(tau > 0 ? tau : 0);
    // Very strong dependence can have a further peak where one parameter does all the work.
    const lopsided = ranges.map((_, working) =>
      ranges.map(({ search }, position) => (position === working ? 2 * start[position] : search[0])),
    );
    const peaks = [start, ...(tau > STRONG_TAU ? lopsided : [])].map((from) => peakFrom(family, points, from));
    const { parameters, onEdge, unsettled } = peaks[indexOfLargest(peaks.map((peak) => peak.logLikelihood))];
    const idle = onEdge.filter((position) => parameters[position] === ranges[position].neutral);
    const estimate = { parameters, onEdge, unsettled };
    if (idle.length < onEdge.length) return { ...estimate, limit: "extreme" };
    if (idle.length === 2) return { ...estimate, limit: "independence" };
    return idle.length === 1 ? { ...estimate, reducesTo: remainders[idle[0]] } : estimate;
  };
}

function bb1Pair(theta: number, delta: number): PairCopula {
  const termsOf = (u: LogPoint, v: LogPoint) => {
    const [first, second] = [logExpMinusOne(-theta * u.log), logExpMinusOne(-theta * v.log)];
    return { first, second, excess: logOnePlusExp(delta * (second - first)) / delta };
  };
  const [logFloor, logSlope] = [Math.log(theta * (delta - 1)), Math.log1p(theta * delta)];
  const formulas = {
    logDensity(u: LogPoint, v: LogPoint) {
      const { first, second, excess } = termsOf(u, v);
      const logNorm = first + excess;
      const joint =
        (1 - 2 * delta) * logNorm - (2 + 1 / theta) * logOnePlusExp(logNorm) + logAddExp(logFloor, logSlope + logNorm);
      return joint + (delta - 1) * (first + second) - (theta + 1) * (u.log + v.log);
    },
    conditional(u: LogPoint, v: LogPoint) {
      const { excess } = termsOf(u, v);
      return pointFromLog(
        -(1 + 1 / theta) * logOnePlusExp(logOneMinusExp(theta * u.log) + logExpMinusOne(excess)) - (delta - 1) * excess,
      );
    },
  };
  return exchangeable({
    ...formulas,
    tails: { ...NO_TAILS, lower: 2 ** (-1 / (theta * delta)), upper: 2 - 2 ** (1 / delta) },
    tau: () => 1 - 2 / (delta * (theta + 2)),
    cdf(u, v) {
      const { first, excess } = termsOf(u, v);
      return Math.exp(-logOnePlusExp(first + excess) / theta);
    },
    conditionalInverse: solvedInverse(formulas),
  });
}

/** Generator (u^-theta - 1)^delta. */
export const bb1 = pairFamily({
  name: "bb1",
  parameterNames: ["theta", "delta"],
  ranges: () => [
    { valid: [0, 100], search: [0, 7], neutral: 0, scale: "plain" },
    { valid: [1, 100], search: [1, 7], neutral: 1, scale: "plain" },
  ],
  pair: ([theta, delta]) => (theta === 0 ? gumbel.pair([delta], 0) : bb1Pair(theta, delta)),
  estimate: estimator((tau) => [2 * ((1 - tau) ** -0.35 - 1), (1 - tau) ** -0.65], [gumbel.name, clayton.name]),
});

function bb7Pair(theta: number, delta: number): PairCopula {
  const termsOf = (u: LogPoint, v: LogPoint) => {
    const logPower = theta * u.logComplement;
    const logBase = logOneMinusExp(logPower);
    const [first, second] = [-delta * logBase, -delta * logOneMinusExp(theta * v.logComplement)];
    const excess = logOnePlusExp(logExpMinusOne(second) - first);
    return {
      first,
      second,
      excess,
      logPower,
      gain: logOnePlusExp(logBase + logOneMinusExp(-excess / delta) - logPower),
    };
  };
  const formulas = {
    logDensity(u: LogPoint, v: LogPoint) {
      const { first, second, excess, logPower, gain } = termsOf(u, v);
      const logRest = logPower + gain;
      const joint =
        (1 / theta - 2) * logRest + logAddExp(logFloor, logSlope + logRest) - (2 + 1 / delta) * (first + excess);
      return joint + (1 + 1 / delta) * (first + second) + (theta - 1) * (u.logComplement + v.logComplement);
    },
    conditional(u: LogPoint, v: LogPoint) {
      const { excess, gain } = termsOf(u, v);
      return pointFromLog(-(1 - 1 / theta) * gain - (1 + 1 / delta) * excess);
    },
  };
  const [logFloor, logSlope] = [Math.log(theta - 1), Math.log1p(theta * delta)];
  const generatorOverSlope = (rest: number) => {
    const power = Math.min(Math.max(rest ** theta, 1e-200), 1);
    return (-rest * (1 - power) * Math.expm1(delta * Math.log1p(-power))) / (theta * delta * power);
  };
  return exchangeable({
    ...formulas,
    tails: { ...NO_TAILS, lower: 2 ** (-1 / delta), upper: 2 - 2 ** (1 / theta) },
    tau: () => 1 - 4 * integrate(generatorOverSlope, 0, 1),
    cdf(u, v) {
      const { first, excess } = termsOf(u, v);
      return -Math.expm1(logOneMinusExp(-(first + excess) / delta) / theta);
    },
    conditionalInverse: solvedInverse(formulas),
  });
}

/** The Joe-Clayton copula, with generator (1 - (1 - u)^theta)^-delta - 1. Past theta = 19 that power can underflow. */
export const bb7 = pairFamily({
  name: "bb7",
  parameterNames: ["theta", "delta"],
  ranges: () => [
    { valid: [1, 19], search: [1, 6], neutral: 1, scale: "plain" },
    { valid: [0, 100], search: [0, 25], neutral: 0, scale: "plain" },
  ],
  pair: ([theta, delta]) => (delta === 0 ? joe.pair([theta], 0) : bb7Pair(theta, delta)),
  estimate: estimator((tau) => [1 + (0.9 * tau) / (1 - tau), (1.2 * tau) / (1 - tau)], [clayton.name, joe.name]),
});
