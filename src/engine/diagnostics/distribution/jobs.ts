/** One pass over the data and their forecasts: which statistic, at which bandwidths, and at what cost. */
import { InputError } from "../../errors";
import { indices, pairsOf } from "../../numeric/arrays";
import { sum } from "../../numeric/summary";
import { LAG_KERNELS } from "../../timeseries/lag-kernels";
import { likelyLags, type Smoothing } from "../bandwidth";
import { secondsToProfile } from "../lag-profile";
import type { Forecasted } from "./forecasts";
import { momentMisses } from "./moments";
import { chosenNodes, MOST_OBSERVED_NODES, type NodeChoice, observedNodes, THINNED_NODES } from "./nodes";
import { secondsForVariances } from "./robust-variance";
import { gridOf, momentTests, qBarTests, qHatTests, type QTest } from "./statistic";

export type StatisticName = "qbar" | "qhat" | "q2";
/** Of each series, in a moment. */
export type Powers = readonly number[];

export interface Job extends NodeChoice {
  /** A list of moments stands for their Q^m. */
  readonly statistic: StatisticName | readonly Powers[];
  readonly smoothings: readonly Smoothing[];
}

/** The lowest first. Each series up to its fourth power, each pair's product, and for two series their joint shape. */
export function usualMoments(seriesCount: number): Powers[] {
  const all = indices(seriesCount);
  const alone = (power: number) => all.map((series) => all.map((other) => (other === series ? power : 0)));
  const products = pairsOf(seriesCount).map((pair) => all.map((series) => +pair.includes(series)));
  const ofTwo = (...moments: Powers[]) => (seriesCount === 2 ? moments : []);
  return [...alone(1), ...alone(2), ...products, ...alone(3), ...ofTwo([2, 1], [1, 2]), ...alone(4), ...ofTwo([2, 2])];
}

/** By moment (one entry for another statistic), then by smoothing. A moment that the forecasts lack has no tests. */
export function runJob(forecasted: Forecasted, job: Job): QTest[][] {
  const { statistic, smoothings } = job;
  if (statistic === "q2") return [qHatTests(gridOf(forecasted, observedNodes(forecasted.data)), smoothings)];
  const gridHere = () => gridOf(forecasted, chosenNodes(forecasted, job));
  if (typeof statistic === "string") return [(statistic === "qbar" ? qBarTests : qHatTests)(gridHere(), smoothings)];

  const misses = statistic.map((powers) => momentMisses(forecasted, powers));
  const known = misses.filter((column) => column !== undefined);
  if (known.length === 0) {
    throw new InputError(
      "These forecasts do not supply the moment asked for. A t has only the moments below its nu, probabilities and tables have none, " +
        "and joint moments need the gaussian copula and, beyond the correlation, normal margins. Give scenarios, or ask for a lower moment.",
    );
  }
  const tests = momentTests(gridHere(), known, smoothings);
  return misses.map((column) => (column ? tests[known.indexOf(column)] : []));
}

/** With a kernel that weighs every lag the variance of Q̂ takes time as the cube of the rows. */
export const MOST_ROWS_WITH_EVERY_LAG = 500;

export function isFeasible({ statistic, smoothings }: Job, rows: number): boolean {
  return statistic === "qbar" || rows <= MOST_ROWS_WITH_EVERY_LAG || LAG_KERNELS[smoothings[0].kernel].bounded;
}

/** `secondsToTabulate` is the time to find the chances at a number of nodes. */
export function secondsToRun(job: Job, rows: number, usualNodes: number, secondsToTabulate: (nodes: number) => number) {
  const { statistic, smoothings } = job;
  const nodes = statistic !== "q2" ? usualNodes : rows <= MOST_OBSERVED_NODES ? rows : THINNED_NODES;
  const lags = smoothings.map((smoothing) => likelyLags(smoothing, rows));
  const common =
    secondsToTabulate(nodes) + rows * nodes * 2e-8 + secondsToProfile(rows, nodes, nodes, Math.max(...lags) + 1);
  if (statistic === "qbar") return common + nodes * nodes * 2e-7;
  return (
    common + secondsForVariances(rows, typeof statistic === "string" ? nodes : 4 * statistic.length, 0.7 * sum(lags))
  );
}
