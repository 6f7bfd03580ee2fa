/** From series to ranks: the optional filter, the checks, and what the ranks show before any copula is fitted. */
import { InputError } from "../errors";
import { dot, pairsOf } from "../numeric/arrays";
import { averageRanks, kendallTau, tieSizes } from "../numeric/ranks";
import { standardise, sum } from "../numeric/summary";
import { ljungBox, priceLevelWarnings } from "../timeseries/autocorrelation";
import { namesOf, requireSameLength, requireVariation, type Series } from "../timeseries/series";
import { FEWEST_ROWS_TO_FILTER, type FilteredSeries, filterSeries } from "../volatility/filter";
import { percent } from "../words";
import { defineStep } from "../work/task";

export interface MarginSettings {
  /** When absent, GARCH if there are rows enough. */
  readonly filter?: "garch" | "none";
  readonly meanLags: number;
}

export interface ObservedPair {
  readonly tau: number;
  /** Of the first series' lowest (highest) `TAIL_SHARE` of rows, the share that are also the second's. */
  readonly jointFalls: number;
  readonly jointRises: number;
}

export interface Margins {
  readonly filtered?: readonly FilteredSeries[];
  readonly ranks: readonly Float64Array[];
  /** In the order 12, 13, ..., 23, ... */
  readonly pairs: readonly ObservedPair[];
  readonly warnings: readonly string[];
}

export const TAIL_SHARE = 0.05;
const FEWEST_ROWS = 20;

function requireDistinctRanks(series: readonly Series[], ranks: readonly Float64Array[]): void {
  for (const [first, second] of pairsOf(series.length)) {
    const identical = ranks[first].every((rank, row) => rank === ranks[second][row]);
    const opposite = ranks[first].every((rank, row) => rank + ranks[second][row] === ranks[first].length + 1);
    if (identical || opposite) {
      throw new InputError(
        `${namesOf([series[first], series[second]])} have ${identical ? "identical" : "exactly reversed"} ranks: ` +
          "one is a perfect function of (collinear with) the other, so there is no copula to fit. Leave one out.",
      );
    }
  }
}

/** 1 for a row in the lowest `TAIL_SHARE` and 0 outside. Tied rows that straddle the cut share the places left. */
function tailShares(ranks: Float64Array): Float64Array {
  const places = Math.floor(TAIL_SHARE * (ranks.length + 1));
  const cut = ranks.slice().sort()[places - 1];
  const [below, tied] = [ranks.filter((rank) => rank < cut).length, ranks.filter((rank) => rank === cut).length];
  return ranks.map((rank) => (rank === cut ? (places - below) / tied : +(rank < cut)));
}

function observePair(first: Float64Array, second: Float64Array): ObservedPair {
  const jointShare = (fromEdge: (rank: number) => number) => {
    const [firstShares, secondShares] = [first, second].map((ranks) => tailShares(ranks.map(fromEdge)));
    return dot(firstShares, secondShares) / sum(firstShares);
  };
  return {
    tau: kendallTau(first, second),
    jointFalls: jointShare((rank) => rank),
    jointRises: jointShare((rank) => first.length + 1 - rank),
  };
}

function clusters({ values }: Series): boolean {
  const squares = standardise(values).map((value) => value * value);
  return ljungBox(squares, Math.min(10, Math.floor(values.length / 5))).pValue < 0.01;
}

function marginWarnings(series: readonly Series[], settings: MarginSettings, filtered?: readonly FilteredSeries[]) {
  const warnings = priceLevelWarnings(series);
  for (const { name, values } of series) {
    const tied = sum(tieSizes(values)) / values.length;
    if (tied > 0.1) {
      warnings.push(
        `${percent(tied, 2)} of the values of ${name} are tied (stale or rounded prices, perhaps), which blurs the dependence.`,
      );
    }
  }
  const integrated = series.filter((_, index) => filtered?.[index].integrated);
  if (integrated.length > 0) {
    warnings.push(
      `For ${namesOf(integrated)}, arch + garch reaches 1: volatility never settles, perhaps because of a break.`,
    );
  }
  if (!filtered && !settings.filter) {
    warnings.push(
      `With fewer than ${FEWEST_ROWS_TO_FILTER} rows no GARCH filter is fitted; the series are ranked as they are.`,
    );
  }
  const clustered = settings.filter === "none" ? series.filter(clusters) : [];
  if (clustered.length > 0) {
    warnings.push(
      `Volatility clusters in ${namesOf(clustered)}, which overstates tail dependence and precision. Use filter=garch.`,
    );
  }
  return warnings;
}

export const marginStep = defineStep(
  "copula.margins",
  ({ series, settings }: { series: readonly Series[]; settings: MarginSettings }): Margins => {
    requireSameLength(series);
    const rows = series[0].values.length;
    const needed = Math.max(FEWEST_ROWS, series.length + 2);
    requireVariation(series);
    if (rows < needed) throw new InputError(`Too few rows: a copula needs at least ${needed}, and there are ${rows}.`);
    const rawRanks = series.map(({ values }) => averageRanks(values));
    requireDistinctRanks(series, rawRanks);

    const filter = settings.filter ?? (rows >= FEWEST_ROWS_TO_FILTER ? "garch" : "none");
    const filtered = filter === "garch" ? series.map((column) => filterSeries(column, settings.meanLags)) : undefined;
    const ranks = filtered?.map(({ standardised }) => averageRanks(standardised)) ?? rawRanks;
    if (filtered) requireDistinctRanks(series, ranks);
    return {
      filtered,
      ranks,
      pairs: pairsOf(series.length).map(([first, second]) => observePair(ranks[first], ranks[second])),
      warnings: marginWarnings(series, settings, filtered),
    };
  },
);
