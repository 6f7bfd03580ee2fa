/** Exact p-values for a backtest. The chi-square ones are rough when few breaches are expected. */
import gammaln from "@stdlib/math-base-special-gammaln";
import { indices } from "../numeric/arrays";
import { binomialUpperTail } from "../numeric/distributions";
import { sum } from "../numeric/summary";
import { type BreachTests, coverageStatistic } from "./backtest";

/** The binomial chance of a count whose Kupiec statistic is as large as the one seen, on either side. */
export function exactCoverageP({ observations: rows, expected, coverage }: BreachTests): number {
  const level = expected / rows;
  const isMilder = (count: number) => coverageStatistic(count, rows, level) < coverage.statistic * (1 - 1e-12);
  let [few, many] = [Math.floor(expected), Math.floor(expected) + 1];
  while (few >= 0 && isMilder(few)) few--;
  while (many <= rows && isMilder(many)) many++;
  return Math.min(1, binomialUpperTail(rows - few, rows, 1 - level) + binomialUpperTail(many, rows, level));
}

const logChoose = (total: number, chosen: number) =>
  gammaln(total + 1) - gammaln(chosen + 1) - gammaln(total - chosen + 1);

/** The chance that this many breaches, placed at random, fall in as few runs. Wald and Wolfowitz (1940). */
export function exactClusteringP({ observations: rows, breaches, transitions }: BreachTests): number {
  if (breaches === 0) return 1;
  const chances = indices(breaches - transitions[3], 1).map((runs) =>
    Math.exp(logChoose(breaches - 1, runs - 1) + logChoose(rows - breaches + 1, runs) - logChoose(rows, breaches)),
  );
  return Math.min(1, sum(chances));
}
