/** Value at risk (VaR) and expected shortfall are positive losses, in the units of the returns. */
import { mean, quantileOfSorted } from "../numeric/summary";

export interface Risk {
  /** Minus the return's quantile at the level. */
  readonly valueAtRisk: number;
  /** Minus the mean return below that quantile. */
  readonly shortfall: number;
}

/** The distribution of a return, as its risk at any level between 0 and 1. Levels near 1 describe the gains. */
export type RiskCurve = (level: number) => Risk;

/** Of past or simulated returns, as Excel's PERCENTILE.INC and the average of the returns up to it. */
export function riskOfSample(returns: ArrayLike<number>): RiskCurve {
  const sorted = Float64Array.from(returns).sort();
  return (level) => ({
    valueAtRisk: -quantileOfSorted(sorted, level),
    shortfall: -mean(sorted.subarray(0, Math.floor(level * (sorted.length - 1) + 1e-9) + 1)),
  });
}
