/** Pseudo-observations on their own, and the rank correlations between them. */
import { InputError } from "../errors";
import { pairsOf } from "../numeric/arrays";
import { averageRanks, kendallTau } from "../numeric/ranks";
import { requireVariation, type Series } from "../timeseries/series";
import { defineTask, type Runner } from "../work/task";
import { pairCount } from "./costs";
import { type Ranks, shareOfTiedRanks, tieWarnings } from "./margins";

interface RankResult {
  readonly ranks: Ranks;
  readonly tiedShares: readonly number[];
  /** Kendall's tau-b, in the order 12, 13, ..., 23, ... */
  readonly taus?: readonly number[];
  readonly warnings: readonly string[];
}

const rankTask = defineTask("copula.ranks", (series: readonly Series[], first, end) =>
  series.slice(first, end).map(({ values }) => {
    const ranks = averageRanks(values);
    return { ranks, tied: shareOfTiedRanks(ranks) };
  }),
);

const tauTask = defineTask("copula.taus", (ranks: Ranks, first, end) =>
  pairsOf(ranks.length)
    .slice(first, end)
    .map(([one, other]) => kendallTau(ranks[one], ranks[other])),
);

export async function rankAnalysis(series: readonly Series[], withTaus: boolean, runner: Runner): Promise<RankResult> {
  const [rows, count] = [series[0].values.length, series.length];
  if (rows < 2) throw new InputError("Too few rows: ranks need at least 2. Select the whole column.");
  requireVariation(series);
  const pairs = withTaus ? pairCount(count) : 0;
  const [rankSeconds, tauSeconds] = [1.5e-7 * rows * count, 6e-7 * rows * pairs];
  runner.plan(rankSeconds + tauSeconds);
  const columns = await runner.run({ task: rankTask, input: series, count, seconds: rankSeconds });
  const [ranks, tiedShares] = [columns.map((column) => column.ranks), columns.map(({ tied }) => tied)];
  const taus = withTaus
    ? await runner.run({ task: tauTask, input: ranks, count: pairs, seconds: tauSeconds })
    : undefined;
  return { ranks, tiedShares, taus, warnings: tieWarnings(series, tiedShares) };
}
