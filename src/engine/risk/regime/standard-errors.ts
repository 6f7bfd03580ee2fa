/** The inverse Hessian, from differences of the score, carried to the reported parameters by the delta method. */
import { indices, tabulate } from "../../numeric/arrays";
import { cholesky, inverseQuadraticForm } from "../../numeric/cholesky";
import { dense } from "../../numeric/dense";
import type { Series } from "../../timeseries/series";
import { defineStep, defineTask, type Runner } from "../../work/task";
import { RegimeFilter } from "./filter";
import { secondsPerPass } from "./fit";
import { surfaceAround } from "./likelihood";
import { parameterCount, parametersOf, type RegimeModel, valueOf } from "./model";
import { inOriginalUnits, inWhitenedUnits, whiten } from "./whitening";

/** How the score and the reported parameters change along one coordinate. */
interface Change {
  readonly score: Float64Array;
  readonly parameters: Float64Array;
}

const STEP = 1e-5;
/** In these coordinates a curvature of 1 is what seeing the regimes would give. */
const LEAST_CURVATURE = 1e-5;
export const ON_BOUND = 1e-7;

const changeTask = defineTask(
  "regime.hessian",
  (input: { assets: readonly Series[]; model: RegimeModel }, first, end) => {
    const data = whiten(input.assets);
    const regimes = input.model.regimes.length;
    const surface = surfaceAround(inWhitenedUnits(input.model, data), new RegimeFilter(data.columns, regimes));
    const parameters = parametersOf(regimes, input.assets.length);
    const visit = (coordinate: number): Change => {
      const argument = tabulate(surface.size, (index) => (index === coordinate ? STEP : 0));
      const model = inOriginalUnits(surface.modelAt(argument), data);
      return {
        score: surface.objective(argument).gradient,
        parameters: tabulate(parameters.length, (index) => valueOf(model, parameters[index])),
      };
    };
    const origin = visit(-1);
    const slope = (moved: Float64Array, base: Float64Array) =>
      moved.map((value, index) => (value - base[index]) / STEP);
    return indices(end - first, first)
      .map(visit)
      .map((moved): Change => ({
        score: slope(moved.score, origin.score),
        parameters: slope(moved.parameters, origin.parameters),
      }));
  },
);

const deltaStep = defineStep("regime.errors", (changes: readonly Change[]) => {
  const curvature = (shift: number) =>
    dense(changes.length, changes.length, (row, column) => {
      return -(changes[row].score[column] + changes[column].score[row]) / 2 - (row === column ? shift : 0);
    });
  const lower = cholesky(curvature(LEAST_CURVATURE)) && cholesky(curvature(0));
  const slopes = (index: number) => changes.map(({ parameters }) => parameters[index]);
  return lower && changes[0].parameters.map((_, index) => Math.sqrt(inverseQuadraticForm(lower, slopes(index))));
});

export function secondsForErrors(rows: number, assets: number, regimes: number): number {
  const count = parameterCount(regimes, assets);
  return count * secondsPerPass(rows, assets, regimes) + 2e-9 * count ** 3;
}

/** In the order of `parametersOf`, with NaN for a chance of 0 or 1. Undefined if the Hessian is singular. */
export async function regimeStandardErrors(assets: readonly Series[], model: RegimeModel, runner: Runner) {
  const regimes = model.regimes.length;
  const count = parameterCount(regimes, assets.length);
  const seconds = count * secondsPerPass(assets[0].values.length, assets.length, regimes);
  const changes = await runner.run({ task: changeTask, input: { assets, model }, count, seconds });
  const errors = await deltaStep(runner, changes, 2e-9 * count ** 3);
  const parameters = parametersOf(regimes, assets.length);
  return errors?.map((error, index) => {
    const onBound =
      parameters[index].kind === "transition" && Math.abs(valueOf(model, parameters[index]) - 0.5) > 0.5 - ON_BOUND;
    return onBound ? NaN : error;
  });
}
