import type { DistributionResult, Link } from "../../../../engine/causality/distribution/analysis";
import type { Margin } from "../../../../engine/causality/distribution/margins";
import { nextRowRatios } from "../../../../engine/causality/distribution/regions";
import { twoWayStatistic } from "../../../../engine/causality/distribution/statistic";
import { indices } from "../../../../engine/numeric/arrays";
import { chiSquareCriticalValue, chiSquareUpperTail, normalCdf } from "../../../../engine/numeric/distributions";
import { percent } from "../../../../engine/words";
import { column, columnsOf, type Table } from "../../../report/report";

function direction({ cause, effect }: Link, margins: readonly Margin[]): string {
  return `${margins[cause].name} → ${margins[effect].name}`;
}

export function sameRowPValue({ profile, df }: Link): number {
  return chiSquareUpperTail(profile[0], df);
}

/** Undefined unless both directions were tested. */
export function twoWayOf({ byLens: [{ links, jointPValue }], rows }: DistributionResult) {
  const [forward, backward] = links;
  if (!backward) return undefined;
  const statistic = twoWayStatistic(forward.statistic, backward.statistic, forward.profile[0], forward.df, rows);
  const normalPValue = normalCdf(-statistic);
  return { statistic, normalPValue, pValue: jointPValue ?? normalPValue };
}

export function testsTable(result: DistributionResult): Table {
  const twoWay = twoWayOf(result);
  const tests = [
    ...result.byLens[0].links.map((link) => ({ ...link, label: direction(link, result.margins) })),
    ...(twoWay ? [{ ...twoWay, label: "Either way" }] : []),
  ];
  return {
    title: "Tests of no link",
    columns: columnsOf(tests, [
      ["Direction", ({ label }) => label],
      ["p-value", ({ pValue }) => pValue, "p"],
      ["Statistic", ({ statistic }) => statistic],
      ["Normal p-value", ({ normalPValue }) => normalPValue, "p"],
    ]),
    note: "The normal p-value is the one in articles. It is too small, above all in the tails.",
  };
}

export function profileTable({ byLens: [{ links }], margins }: DistributionResult, level: number): Table {
  const lags = indices(links[0].profile.length - 1, 1);
  return {
    title: "Strength by lag",
    detail: true,
    columns: [
      column("Lag", lags, "whole"),
      ...links.map((link) => column(direction(link, margins), link.profile.subarray(1))),
      column(`${percent(level)} line`, new Float64Array(lags.length).fill(chiSquareCriticalValue(level, links[0].df))),
    ],
    note: "The statistic Q at each lag. The line is a rough guide for one lag alone, and some lags cross it by chance.",
  };
}

/** Undefined for the tests in mean and variance. */
export function ratiosTable([cause, effect]: readonly Margin[]): Table | undefined {
  const [earlier, later] = [cause.views[0].coding, effect.views[0].coding];
  if ("scores" in earlier || "scores" in later) return undefined;
  const ratios = nextRowRatios(earlier, later);
  return {
    title: `Where ${effect.name} lands one row after each region of ${cause.name}`,
    detail: earlier.counts.length > 4,
    columns: [
      column(`${cause.name} (row) → ${effect.name} (column)`, earlier.names),
      ...later.names.map((name, inner) =>
        column(
          name,
          ratios.map((row) => row[inner]),
        ),
      ),
    ],
    note: "2 means twice as often as by chance, and 1 no link. 0% to 1% is the worst 1% of the rows. Narrow regions give noisy ratios.",
  };
}

export function backtestsTable(margins: readonly Margin[]): Table {
  const backtests = margins.flatMap(({ name, views }) => views[0].backtests.map((backtest) => ({ name, ...backtest })));
  return {
    title: "VaR backtests",
    detail: true,
    columns: columnsOf(backtests, [
      ["Series", ({ name }) => name],
      ["VaR level", ({ level }) => level, "percent"],
      ["Breaches", ({ breaches }) => breaches, "whole"],
      ["Expected", ({ expected }) => expected],
      ["Kupiec", ({ coverage }) => coverage.statistic],
      ["Coverage p-value", ({ coverage }) => coverage.pValue, "p"],
      ["Christoffersen", ({ independence }) => independence.statistic],
      [
        "Independence p-value",
        ({ independence, independenceTestable }) => (independenceTestable ? independence.pValue : NaN),
        "p",
      ],
    ]),
    note: "With empirical quantiles the number of breaches is right by construction, so only their independence is a test.",
  };
}
