/** S = Σ a·[e > 0] with its p-value, on which every sign test but the quadratic one rests. Taamouti (2007), Theorem 1. */
import { largest, tabulate } from "../numeric/arrays";
import { binomialUpperTail } from "../numeric/distributions";
import { sum } from "../numeric/summary";
import { methodFor, sumLaw, type SumMethod } from "./sum-law";

export type Direction = "both" | "above" | "below";

export interface SignTest {
  readonly statistic: number;
  readonly pValue: number;
  readonly method: SumMethod | "binomial" | "simulation" | "chi-square";
  /** The rows whose sign counts. */
  readonly used: number;
  /** Rows left out because their residual is exactly zero. */
  readonly zeros: number;
  /** Of the total weight, the share that the heaviest row has. */
  readonly heaviest?: number;
}

export function directed(direction: Direction, above: number, below: number): number {
  return direction === "both" ? Math.min(1, 2 * Math.min(above, below)) : direction === "above" ? above : below;
}

interface Options {
  /** Per row, of a positive residual under the null. By default signs are fair. */
  readonly logOdds?: Float64Array;
  readonly method?: SumMethod;
  readonly direction?: Direction;
}

export function weightedSigns(weights: Float64Array, residuals: Float64Array, options: Options = {}): SignTest {
  const { logOdds, direction = "above" } = options;
  const rows: number[] = [];
  let [statistic, zeros] = [0, 0];
  for (let row = 0; row < weights.length; row++) {
    if (weights[row] === 0) continue;
    if (residuals[row] === 0) zeros++;
    else rows.push(row);
    if (residuals[row] > 0) statistic += weights[row];
  }
  const used = rows.length;
  if (used === 0) return { statistic, pValue: 1, method: "count", used, zeros };
  const sizes = tabulate(used, (index) => Math.abs(weights[rows[index]]));
  const method = options.method ?? methodFor(sizes);
  const odds = tabulate(used, (index) => Math.sign(weights[rows[index]]) * (logOdds?.[rows[index]] ?? 0));
  const tail = (side: number) => {
    const law = sumLaw(
      sizes,
      method,
      odds.map((value) => side * value),
    );
    const agrees = (row: number) => weights[row] > 0 === side * residuals[row] > 0;
    return law.upperTail(sum(law.sizes.filter((_, index) => agrees(rows[index]))));
  };
  const pValue = directed(direction, direction === "below" ? 1 : tail(1), direction === "above" ? 1 : tail(-1));
  return { statistic, pValue, method, used, zeros, heaviest: largest(sizes) / sum(sizes) };
}

/** Section 4.2.1. The statistic counts the negative residuals, each of which has chance `chanceBelow`. */
export function binomialSigns(residuals: Float64Array, chanceBelow: number, direction: Direction): SignTest {
  const used = residuals.filter((value) => value !== 0).length;
  const below = residuals.filter((value) => value < 0).length;
  const tails = [
    binomialUpperTail(used - below, used, 1 - chanceBelow),
    binomialUpperTail(below, used, chanceBelow),
  ] as const;
  const pValue = directed(direction, ...tails);
  return { statistic: below, pValue, method: "binomial", used, zeros: residuals.length - used };
}
