import type { DistributionResult, Link } from "../../../../engine/causality/distribution/analysis";
import type { Margin } from "../../../../engine/causality/distribution/margins";
import { nextRowRatios } from "../../../../engine/causality/distribution/regions";
import { twoWayStatistic } from "../../../../engine/causality/distribution/statistic";
import { indices } from "../../../../engine/numeric/arrays";
import { chiSquareCriticalValue, chiSquareUpperTail, normalCdf } from "../../../../engine/numeric/distributions";
import { percent } from "../../../../engine/words";
import { column, columnsOf, type Table } from "../../../report/report";

export function direction({ cause, effect }: Link, margins: readonly Margin[]): string {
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
    title: "Tests",
    columns: columnsOf(tests, [
      ["Direction", ({ label }) => label],
      ["Statistic", ({ statistic }) => statistic],
      ["p-value", ({ pValue }) => pValue, "p"],
      ["Normal p", ({ normalPValue }) => normalPValue, "p"],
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
    note: "Q at each lag. The line is a rough guide for one lag alone, and some lags cross it by chance.",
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
      column(`${effect.name} ↓ after ${cause.name} →`, later.names),
      ...earlier.names.map((name, inner) =>
        column(
          name,
          ratios.map((row) => row[inner]),
        ),
      ),
    ],
    note: "Rows seen over rows expected by chance: 2 is twice as often, 1 is no link. Narrow regions give noisy ratios.",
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
      ["Hits", ({ breaches }) => breaches, "whole"],
      ["Expected", ({ expected }) => expected],
      ["Kupiec", ({ coverage }) => coverage.statistic],
      ["Coverage p", ({ coverage }) => coverage.pValue, "p"],
      ["Christoffersen", ({ independence }) => independence.statistic],
      [
        "Independence p",
        ({ independence, independenceTestable }) => (independenceTestable ? independence.pValue : NaN),
        "p",
      ],
    ]),
    note: "With empirical quantiles the number of hits is right by construction, so only their independence is a test.",
  };
}
