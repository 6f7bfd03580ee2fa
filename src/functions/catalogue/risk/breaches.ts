/** The chart and the words that every backtest shares. */
import type { Assessment } from "../../../engine/risk/assessment";
import { counted, significant } from "../../../engine/words";
import { type Chart, type Column, column } from "../../report/report";

export function breachCount({ breaches, observations, expected }: Assessment): string {
  return `${counted(breaches, "breach", "breaches")} in ${counted(observations, "row")}, against ${significant(expected, 4)} expected`;
}

export function lossesOf(returns: Float64Array): Column {
  return column(
    "Loss",
    returns.map((value) => -value),
  );
}

export function breachChart(
  title: string,
  x: Column,
  losses: Column,
  valueAtRisk: Column,
  { hits }: Assessment,
): Chart {
  const breaches = column(
    "Breach",
    Array.from(losses.values, (loss, row) => (hits[row] ? loss : NaN)),
  );
  return {
    kind: "curves",
    title,
    x,
    yTitle: "Loss",
    series: [
      { column: valueAtRisk, role: "second" },
      { column: losses, role: "points" },
      { column: breaches, role: "flags" },
    ],
  };
}

export const BACKTEST_METHOD =
  "The number of breaches was tested by Kupiec's (1995) likelihood ratio and their independence by Christoffersen's (1998). The verdict follows their exact counterparts: the binomial distribution of Kupiec's statistic, and the distribution of the number of runs of breaches. The score is the mean quantile (pinball) loss.";
