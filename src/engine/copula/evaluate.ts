/** A copula's density, distribution function, conditional distribution and the inverse of that, at given points. */
import { InputError } from "../errors";
import { indices } from "../numeric/arrays";
import { solveIncreasing } from "../numeric/solve-increasing";
import { defineTask, type Runner } from "../work/task";
import { densitySeconds } from "./costs";
import { familyNamed } from "./families";
import { CDF_NODES } from "./families/elliptical-distribution";
import type { LastGivenOthers } from "./family";
import { logitOf, type LogPoint, pointAt, pointFromLogit, probabilityOf } from "./log-point";
import { FARTHEST_LOGIT } from "./pair";
import type { Copula } from "./simulate";
import { UnitColumn } from "./unit-column";

export interface Evaluation {
  readonly quantity: "density" | "log-density" | "cdf" | "conditional" | "inverse";
  /** Of two series, the one whose value is known. Of more, "first" stands for all but the last. */
  readonly given: "first" | "second";
  /** A column per series, strictly between 0 and 1. For the inverse, the column that is not given holds the chance. */
  readonly points: readonly Float64Array[];
}

function inverted(conditional: LastGivenOthers["conditional"], chance: LogPoint): LogPoint {
  const gap = (logit: number) => ({ value: logitOf(conditional(pointFromLogit(logit))) - logitOf(chance) });
  const bracket = { lower: -FARTHEST_LOGIT, upper: FARTHEST_LOGIT, start: logitOf(chance), tolerance: 1e-11 };
  return pointFromLogit(solveIncreasing(gap, bracket));
}

function atPoint(copula: Copula, { quantity, given }: Evaluation): (point: readonly LogPoint[]) => number {
  const { parameters, seriesCount } = copula;
  const family = familyNamed(copula.family, seriesCount);
  const { jointCdf, lastGivenOthers } = family;
  if (seriesCount > 2 && jointCdf && lastGivenOthers) {
    if (quantity === "cdf") return (point) => jointCdf(point, parameters);
    return (point) => {
      const { conditional } = lastGivenOthers(point.slice(0, -1), parameters);
      const last = point[seriesCount - 1];
      return probabilityOf(quantity === "inverse" ? inverted(conditional, last) : conditional(last));
    };
  }
  const pair = family.pair(parameters, 0);
  if (quantity === "cdf") return ([u, v]) => pair.cdf(u, v);
  const { conditional, conditionalInverse } = given === "first" ? pair : pair.swapped();
  const compute = quantity === "inverse" ? conditionalInverse : conditional;
  return ([u, v]) => probabilityOf(given === "first" ? compute(u, v) : compute(v, u));
}

const evaluateTask = defineTask("copula.evaluate", (input: Evaluation & { copula: Copula }, first, end) => {
  const { copula, quantity, points } = input;
  const family = familyNamed(copula.family, copula.seriesCount);
  const rows = indices(end - first, first);
  if (quantity !== "density" && quantity !== "log-density") {
    const compute = atPoint(copula, input);
    return rows.map((row) => compute(points.map((column) => pointAt(column[row]))));
  }
  // Point by point, since a table of t quantiles would make the last digits depend on the neighbouring rows.
  return rows.map((row) => {
    const [logDensity] = family.logDensities(UnitColumn.of(points.map((column) => [column[row]])), copula.parameters);
    return quantity === "density" ? Math.exp(logDensity) : logDensity;
  });
});

export function evaluationSeconds({ family, seriesCount }: Copula, { quantity, points }: Evaluation): number {
  const parts = family.split("+");
  const quantiles = parts.some((part) => /^t\b/.test(part)) ? 1e-5 * seriesCount : 0;
  const once = 3e-6 * seriesCount + densitySeconds(family, seriesCount) + quantiles;
  const cdfSeconds = (part: string) => {
    if (part === "t" || part === "gaussian") return CDF_NODES * seriesCount * (part === "t" ? 1e-5 : 2e-7);
    return part.startsWith("survival") ? 2 ** Math.min(seriesCount, 16) * 1e-7 * seriesCount : 0;
  };
  const extra = seriesCount > 2 && quantity === "cdf" ? Math.max(...parts.map(cdfSeconds)) : 0;
  return points[0].length * (extra + once * (seriesCount > 2 && quantity === "inverse" ? 10 : 1));
}

export async function evaluate(copula: Copula, evaluation: Evaluation, runner: Runner): Promise<number[]> {
  if (evaluation.given === "second" && copula.seriesCount > 2) {
    throw new InputError(
      `With ${copula.seriesCount} series the conditional distribution is that of the last given all the others. Use given=first.`,
    );
  }
  const [count, seconds] = [evaluation.points[0].length, evaluationSeconds(copula, evaluation)];
  return runner.run({ task: evaluateTask, input: { ...evaluation, copula }, count, seconds });
}
