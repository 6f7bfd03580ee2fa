/**
 * The coordinates of the search, in which the constraints are a box. They are the parameters themselves, except that
 * GJR's gamma is replaced by alpha + gamma, and a t's degrees of freedom by their inverse, in which the likelihood is
 * nearly quadratic.
 */
import type { Box, Evaluation } from "../../numeric/maximise";
import { isFirstOrder, runFirstOrder } from "./first-order";
import { runModel } from "./likelihood";
import { fromVector, type GarchModel, parameterNames, toVector } from "./model";
import type { Workspace } from "./workspace";

export const HIGHEST_PERSISTENCE = 1 - 1e-7;

/** EGARCH and the GED have a corner wherever a shock is zero, on which Newton's method would stall. */
const CORNER_ROUNDING = 1e-8;

export interface Coordinates {
  readonly names: readonly string[];
  readonly box: Box;
  /** The sum of the coordinates with these weights must stay below 1. */
  readonly capWeights: readonly number[];
  pointOf(model: GarchModel): number[];
  modelAt(point: readonly number[]): GarchModel;
  evaluate(point: readonly number[]): Evaluation;
}

function rangeOf(group: string, { spec }: GarchModel): [number, number] {
  const logarithmic = spec.kind === "egarch";
  if (group === "xi") return [0.1, 10];
  if (group === "nu") return spec.errors === "ged" ? [0.3, 20] : [1 / 200, 1 / 2.05];
  if (group === "ma" && spec.ma === 1) return [-0.999, 0.999];
  if (group === "alpha" || (group === "gamma" && !logarithmic)) return [0, Infinity];
  if (group === "omega" && !logarithmic) return [1e-8, Infinity];
  if (group === "beta" && !logarithmic) return [0, HIGHEST_PERSISTENCE];
  if (group === "beta" && spec.garch === 1) return [-HIGHEST_PERSISTENCE, HIGHEST_PERSISTENCE];
  return [-Infinity, Infinity];
}

export function coordinatesFor(space: Workspace, pattern: GarchModel): Coordinates {
  const { kind, errors, arch, stationary } = pattern.spec;
  const names = parameterNames(pattern);
  const groups = names.map((name) => name.replace(/\d+$/, ""));
  const ranges = groups.map((group) => rangeOf(group, pattern));
  const inverted = errors === "t" || errors === "skew-t" ? names.indexOf("nu") : -1;
  const isSum = groups.map((group) => kind === "gjr" && group === "gamma");
  const changed = (vector: readonly number[], sign: number) =>
    vector.map((value, index) => {
      if (index === inverted) return 1 / value;
      return isSum[index] ? value + sign * vector[index - arch] : value;
    });
  const modelAt = (point: readonly number[]) => fromVector(pattern, changed(point, -1));
  const newsWeight = stationary && kind !== "egarch" ? (kind === "gjr" ? 0.5 : 1) : 0;
  const runAt = isFirstOrder(pattern.spec) ? runFirstOrder : runModel;
  return {
    names,
    box: { lower: ranges.map(([lower]) => lower), upper: ranges.map(([, upper]) => upper) },
    capWeights: groups.map((group) => (group === "alpha" || group === "gamma" ? newsWeight : +(group === "beta"))),
    pointOf: (model) => changed(toVector(model), 1),
    modelAt,
    evaluate(point) {
      const run = runAt(space, modelAt(point), CORNER_ROUNDING);
      const gradient = run.gradient().map((slope, index, slopes) => {
        if (index === inverted) return -slope / point[index] ** 2;
        return isSum[index + arch] ? slope - slopes[index + arch] : slope;
      });
      const usable = Number.isFinite(run.logLikelihood) && gradient.every(Number.isFinite);
      return { value: usable ? run.logLikelihood : -Infinity, gradient };
    },
  };
}
