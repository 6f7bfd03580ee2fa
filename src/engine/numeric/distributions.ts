/** Tails are computed directly, never as 1 - cdf, so that a tiny p-value keeps its digits. */
import betainc from "@stdlib/math-base-special-betainc";
import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import gammainc from "@stdlib/math-base-special-gammainc";
import { jStat } from "jstat";

export function normalCdf(value: number): number {
  return erfc(-value / Math.SQRT2) / 2;
}

export function normalQuantile(probability: number): number {
  return -Math.SQRT2 * erfcinv(2 * probability);
}

export function chiSquareUpperTail(statistic: number, df: number): number {
  return statistic <= 0 ? 1 : gammainc(statistic / 2, df / 2, true, true);
}

export function chiSquareCriticalValue(level: number, df: number): number {
  return jStat.chisquare.inv(1 - level, df);
}

export function fUpperTail(statistic: number, numeratorDf: number, denominatorDf: number): number {
  if (statistic <= 0) return 1;
  return betainc(denominatorDf / (denominatorDf + numeratorDf * statistic), denominatorDf / 2, numeratorDf / 2);
}

/** The chance of `count` or more successes. */
export function binomialUpperTail(count: number, trials: number, probability: number): number {
  if (count > trials) return 0;
  return count <= 0 ? 1 : betainc(probability, count, trials - count + 1);
}
