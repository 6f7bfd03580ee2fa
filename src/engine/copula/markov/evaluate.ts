/** The chain's copula at given points: of one row, or of a row together with the one before it. */
import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import { defineTask, type Runner } from "../../work/task";
import type { Evaluation } from "../evaluate";
import { CDF_NODES } from "../families/elliptical-distribution";
import { conditionalOf, jointCdf } from "../skew-t/conditional";
import { skewTCdf, skewTLogDensity } from "../skew-t/distribution";
import { type JointSkewT, sumLogDensities } from "../skew-t/joint-density";
import { tiltsFor } from "./likelihood";
import { latentOf, type MarkovModel, rowLaw, widestLaw } from "./model";

function logDensityOf(law: JointSkewT): (values: Float64Array) => number {
  const tilts = tiltsFor(law.delta.length, law.df);
  const unused = new Float64Array(law.delta.length);
  return (values) => sumLogDensities(law, { values, first: 0, stride: 0, count: 1 }, tilts, unused)?.value ?? NaN;
}

function atPoint(model: MarkovModel, { quantity, given, points }: Evaluation): (point: readonly number[]) => number {
  const { delta, df } = model;
  const known = points.length - delta.length;
  const law = known > 0 ? widestLaw(model) : rowLaw(model);
  const marginOf = (index: number) => ({ delta: law.delta[index], df });
  if (quantity === "cdf") return (point) => (point.length === 1 ? point[0] : jointCdf(law, latentOf(model, point)));
  if (quantity === "density" || quantity === "log-density") {
    const [ofAll, ofRow] = [law, rowLaw(model)].map(logDensityOf);
    return (point) => {
      const values = latentOf(model, point);
      // With the row before, this is the transition density of Proposition 3.1.
      let total = ofAll(values) - (known > 0 ? ofRow(values) : 0);
      for (const index of indices(delta.length, known)) total -= skewTLogDensity(values[index], marginOf(index));
      return quantity === "density" ? Math.exp(total) : total;
    };
  }
  const wanted = given === "second" ? 0 : points.length - 1;
  const others = indices(points.length).filter((index) => index !== wanted);
  return (point) => {
    const values = latentOf(model, point);
    const conditional = conditionalOf(
      law,
      others,
      others.map((index) => values[index]),
      wanted,
    );
    return quantity === "inverse"
      ? skewTCdf(conditional.quantile(point[wanted]), marginOf(wanted))
      : conditional.cdf(values[wanted]);
  };
}

const evaluateTask = defineTask("markov.evaluate", (input: Evaluation & { model: MarkovModel }, first, end) => {
  const compute = atPoint(input.model, input);
  return indices(end - first, first).map((row) => compute(input.points.map((column) => column[row])));
});

export function secondsToEvaluate({ df }: MarkovModel, { quantity, points }: Evaluation): number {
  const extra = {
    density: 0,
    "log-density": 0,
    conditional: 1e-4,
    inverse: 6e-4,
    cdf: CDF_NODES * points.length * (df < Infinity ? 1e-5 : 3e-7),
  };
  return points[0].length * (1e-4 * points.length + extra[quantity]);
}

export function evaluateChain(model: MarkovModel, evaluation: Evaluation, runner: Runner): Promise<number[]> {
  const { given, points } = evaluation;
  if (given === "second" && points.length !== 2) {
    throw new InputError(
      "Unless the points have two columns, the last is conditioned on all the others. Use given=first.",
    );
  }
  const seconds = secondsToEvaluate(model, evaluation);
  return runner.run({ task: evaluateTask, input: { ...evaluation, model }, count: points[0].length, seconds });
}
