/** The one backtest of a value at risk (VaR). `level` is always the chance of a breach, such as 0.05. */
import { tabulate } from "../numeric/arrays";
import { binomialUpperTail, chiSquareUpperTail } from "../numeric/distributions";
import { mean, sum } from "../numeric/summary";

interface RatioTest {
  readonly statistic: number;
  /** From the chi-square distribution. */
  readonly pValue: number;
}

/** Pairs of neighbouring rows, counted by whether the first and then the second is a breach: 00, 01, 10, 11. */
type Transitions = readonly [number, number, number, number];

export interface BreachTests {
  readonly observations: number;
  readonly breaches: number;
  readonly expected: number;
  /** Kupiec (1995): whether breaches are as frequent as the level says. */
  readonly coverage: RatioTest;
  /** Christoffersen (1998): whether a breach changes the chance of another on the next row. */
  readonly independence: RatioTest;
  /** Christoffersen's conditional coverage: both at once. */
  readonly joint: RatioTest;
  /** The exact chance of this many breaches or more. */
  readonly binomialP: number;
  readonly transitions: Transitions;
  /** False if no row follows a breach, or none follows a calm row. The independence test then says nothing. */
  readonly independenceTestable: boolean;
}

export interface Backtest extends BreachTests {
  /** 1 on a row whose loss exceeded the VaR. */
  readonly hits: Float64Array;
  /** The mean quantile score, in the units of the returns. Lower is better. */
  readonly score: number;
}

/** With 0 ln 0 = 0. */
function deviance(seen: number, expected: number): number {
  return seen === 0 ? 0 : 2 * seen * Math.log(seen / expected);
}

export function coverageStatistic(breaches: number, rows: number, level: number): number {
  return Math.max(0, deviance(breaches, rows * level) + deviance(rows - breaches, rows * (1 - level)));
}

function independenceStatistic(counts: Transitions): number {
  const total = sum(counts);
  const terms = counts.map((count, cell) => {
    // The other cell of its row, and of its column.
    const [beside, below] = [counts[cell ^ 1], counts[cell ^ 2]];
    return deviance(count, ((count + beside) * (count + below)) / total);
  });
  return Math.max(0, sum(terms));
}

function ratioTest(statistic: number, df: number): RatioTest {
  return { statistic, pValue: chiSquareUpperTail(statistic, df) };
}

/** `hits` holds 1 for a breach and 0 otherwise, oldest first. */
export function testBreaches(hits: ArrayLike<number>, level: number): BreachTests {
  const [observations, breaches] = [hits.length, sum(hits)];
  const transitions: [number, number, number, number] = [0, 0, 0, 0];
  for (let row = 1; row < observations; row++) transitions[2 * hits[row - 1] + hits[row]]++;
  const coverage = ratioTest(coverageStatistic(breaches, observations, level), 1);
  const independence = ratioTest(independenceStatistic(transitions), 1);
  return {
    observations,
    breaches,
    expected: observations * level,
    coverage,
    independence,
    joint: ratioTest(coverage.statistic + independence.statistic, 2),
    binomialP: binomialUpperTail(breaches, observations, level),
    transitions,
    independenceTestable: transitions[0] + transitions[1] > 0 && transitions[2] + transitions[3] > 0,
  };
}

/** Each row's quantile ("pinball") score, whose expectation is least at the true VaR. */
export function quantileScores(returns: ArrayLike<number>, valueAtRisk: ArrayLike<number>, level: number) {
  return tabulate(returns.length, (row) => {
    const margin = returns[row] + valueAtRisk[row];
    return (margin < 0 ? level - 1 : level) * margin;
  });
}

/** `valueAtRisk` is a positive loss, on the row of the return that it was made for. */
export function backtest(returns: ArrayLike<number>, valueAtRisk: ArrayLike<number>, level: number): Backtest {
  const hits = tabulate(returns.length, (row) => (returns[row] < -valueAtRisk[row] ? 1 : 0));
  return { ...testBreaches(hits, level), hits, score: mean(quantileScores(returns, valueAtRisk, level)) };
}
