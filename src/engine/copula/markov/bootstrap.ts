/** A parametric bootstrap: simulate, rank and refit. The inverse Hessian would ignore that the margins are estimated. */
import { averageRanks } from "../../numeric/ranks";
import { standardDeviation } from "../../numeric/summary";
import { defineDraws, fewestDraws, percentileInterval } from "../../work/resampling";
import type { Runner } from "../../work/task";
import { type MarkovFit, refitMarkov, secondsPerEvaluation } from "./fit";
import { type MarkovSpec, parameterValues } from "./model";
import { drawLatent } from "./simulate";

export interface Uncertainty {
  /** In the order of the parameters. */
  readonly standardErrors: readonly number[];
  readonly intervals: readonly (readonly [number, number])[];
  /** Refits that did not converge, and were left out. */
  readonly failures: number;
}

/** Leaves an error of a few hundredths of a standard error. */
const SETTLED_GAIN = 1e-3;

const drawTask = defineDraws(
  "markov.bootstrap",
  ({ fit, rows }: { fit: MarkovFit; rows: number; seed: number }) =>
    (random) => {
      const ranks = drawLatent({ model: fit.model, isPath: true }, rows, () => random).map(averageRanks);
      const { converged, model } = refitMarkov(ranks, fit, SETTLED_GAIN);
      return converged ? parameterValues(fit.spec, model) : undefined;
    },
);

export function secondsPerDraw(spec: MarkovSpec, series: number, rows: number): number {
  return 7 * secondsPerEvaluation(spec, series, rows) + 7e-7 * rows * series;
}

/** Undefined if too few refits converge. */
export async function bootstrapMarkov(
  fit: MarkovFit,
  rows: number,
  { draws, level, seed }: { readonly draws: number; readonly level: number; readonly seed: number },
  runner: Runner,
): Promise<Uncertainty | undefined> {
  const seconds = draws * secondsPerDraw(fit.spec, fit.model.delta.length, rows);
  const all = await runner.run({ task: drawTask, input: { fit, rows, seed }, count: draws, seconds });
  const kept = all.filter((draw) => draw !== undefined);
  if (kept.length < 0.8 * Math.max(fewestDraws(level / 2), draws)) return undefined;
  const columns = kept[0].map((_, parameter) => kept.map((draw) => draw[parameter]));
  return {
    standardErrors: columns.map(standardDeviation),
    intervals: columns.map((column) => percentileInterval(column, level)),
    failures: draws - kept.length,
  };
}
