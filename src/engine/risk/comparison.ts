/** Which of several VaR forecasts to trust. */
import { indexOfLargest, indices } from "../numeric/arrays";
import { normalCdf } from "../numeric/distributions";
import { mean } from "../numeric/summary";
import { longRunVariance } from "../timeseries/long-run-variance";
import type { Assessment } from "./assessment";

interface Scored {
  readonly valueAtRisk: Float64Array;
  readonly scores: Float64Array;
}

/**
 * The gap between two scores varies mainly on the rows with a breach, where it jumps by the gap between the VaRs. A
 * record that happens to hold few breaches favours the lower VaR and also hides that variance, so the plain test
 * condemns an equally good but cautious model 8% to 22% of the time at the 5% level. Counting this many more jumps in
 * the variance brings that to about 6% or less, and matters ever less as the record grows.
 */
const UNSEEN_BREACHES = 3;

/** Diebold and Mariano (1995): the one-sided p-value for a mean score that is higher, and so worse, than the best's. */
export function worseScoreP({ scores, valueAtRisk }: Scored, best: Scored): number {
  const rows = scores.length;
  const gaps = scores.map((score, row) => score - best.scores[row]);
  const gap = mean(gaps);
  const centred = gaps.map((value) => value - gap);
  const squaredJump = mean(valueAtRisk.map((value, row) => (value - best.valueAtRisk[row]) ** 2));
  const variance = longRunVariance(centred, Math.cbrt(rows) - 1) + (UNSEEN_BREACHES * squaredJump) / rows;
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

export function compareModels(models: readonly (Scored & { assessment: Assessment })[], testLevel: number): Comparison {
  const anyPasses = models.some(({ assessment }) => assessment.faults.length === 0);
  const best = indexOfLargest(
    models.map(({ assessment }) => (anyPasses && assessment.faults.length > 0 ? -Infinity : -assessment.score)),
  );
  const worseP = models.map((scored, model) =>
    model === best ? NaN : Math.min(1, (models.length - 1) * worseScoreP(scored, models[best])),
  );
  const faultsOf = (model: number) => models[model].assessment.faults.length;
  const simplest = indices(best).find((model) => worseP[model] > testLevel && faultsOf(model) <= faultsOf(best));
  return { best, worseP, simplest: simplest ?? best };
}
