/** Which of several VaR forecasts to trust. */
import { indexOfLargest, indices } from "../numeric/arrays";
import { normalCdf } from "../numeric/distributions";
import { mean } from "../numeric/summary";
import { longRunVariance } from "../timeseries/long-run-variance";
import type { Assessment } from "./assessment";

/** Diebold and Mariano (1995): the one-sided p-value for `scores` being higher on average, and so worse, than `best`. */
export function worseScoreP(scores: Float64Array, best: Float64Array): number {
  const rows = scores.length;
  const gaps = scores.map((score, row) => score - best[row]);
  const gap = mean(gaps);
  const centred = gaps.map((value) => value - gap);
  const variance = longRunVariance(centred, Math.cbrt(rows) - 1);
  return variance > 0 ? normalCdf(-gap / Math.sqrt(variance / rows)) : gap > 0 ? 0 : 1;
}

export interface Comparison {
  /** The lowest score among the models that pass the backtest, or among all if none does. */
  readonly best: number;
  /** Per model, adjusted for the choice of the best (Bonferroni); NaN for the best itself. */
  readonly worseP: readonly number[];
  /** The first model, and so the simplest, with no more faults than the best and no significantly worse score. */
  readonly simplest: number;
}

export function compareModels(
  models: readonly { assessment: Assessment; scores: Float64Array }[],
  testLevel: number,
): Comparison {
  const anyPasses = models.some(({ assessment }) => assessment.faults.length === 0);
  const best = indexOfLargest(
    models.map(({ assessment }) => (anyPasses && assessment.faults.length > 0 ? -Infinity : -assessment.score)),
  );
  const worseP = models.map(({ scores }, model) =>
    model === best ? NaN : Math.min(1, (models.length - 1) * worseScoreP(scores, models[best].scores)),
  );
  const faultsOf = (model: number) => models[model].assessment.faults.length;
  const simplest = indices(best).find((model) => worseP[model] > testLevel && faultsOf(model) <= faultsOf(best));
  return { best, worseP, simplest: simplest ?? best };
}
