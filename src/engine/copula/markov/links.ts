/** Dependence on a scale that the data and the model share. The parameters are not correlations of the data. */
import { dot, pairsOf, tabulate } from "../../numeric/arrays";
import { type Dense, dense } from "../../numeric/dense";
import { RandomStream } from "../../numeric/random";
import { averageRanks } from "../../numeric/ranks";
import { mean, standardise, sum } from "../../numeric/summary";
import { defineStep } from "../../work/task";
import { TAIL_SHARE } from "../observed";
import type { MarkovModel } from "./model";
import { drawUniforms } from "./simulate";

export interface Links {
  /** Spearman's correlations. In `nextRow`, entry (i, j) is of series i with series j one row later. */
  readonly sameRow: Dense;
  readonly nextRow: Dense;
  /** Averages over the pairs: of one series' lowest (highest) `TAIL_SHARE` of rows, the share that are also the other's. */
  readonly jointFalls: number;
  readonly jointRises: number;
  /** Of the rows in either tail, the share that are followed by another such row of the same series. */
  readonly repeats: number;
}

export const IMPLIED_ROWS = 40_000;

function spearmanMatrices(ranks: readonly Float64Array[]): Pick<Links, "sameRow" | "nextRow"> {
  const standard = ranks.map(standardise);
  const [sameRow, nextRow] = [0, 1].map((lag) =>
    dense(
      ranks.length,
      ranks.length,
      (row, column) => dot(standard[column].subarray(lag), standard[row]) / (ranks[0].length - 1),
    ),
  );
  return { sameRow, nextRow };
}

export function linksOf(ranks: readonly Float64Array[]): Links {
  const rows = ranks[0].length;
  const beyond = (isIn: (share: number) => boolean) =>
    ranks.map((column) => tabulate(rows, (row) => +isIn(column[row] / (rows + 1))));
  const joint = (tails: readonly Float64Array[]) => {
    const counts = tails.map(sum);
    return mean(
      pairsOf(ranks.length).map(([one, other]) => (2 * dot(tails[one], tails[other])) / (counts[one] + counts[other])),
    );
  };
  const extremes = beyond((share) => share <= TAIL_SHARE || share >= 1 - TAIL_SHARE);
  return {
    ...spearmanMatrices(ranks),
    jointFalls: joint(beyond((share) => share <= TAIL_SHARE)),
    jointRises: joint(beyond((share) => share >= 1 - TAIL_SHARE)),
    repeats: sum(extremes.map((flags) => dot(flags.subarray(1), flags))) / sum(extremes.map(sum)),
  };
}

export const impliedLinksStep = defineStep("markov.links", ({ model, seed }: { model: MarkovModel; seed: number }) =>
  linksOf(drawUniforms({ model, isPath: true }, IMPLIED_ROWS, new RandomStream(seed)).map(averageRanks)),
);
