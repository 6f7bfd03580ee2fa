import { indices } from "../../../../engine/numeric/arrays";
import { rowOf } from "../../../../engine/numeric/dense";
import { type Frontier, type FrontierPoint, pointAt } from "../../../../engine/risk/regime/frontier";
import { periodsCounted, type RegimeFrontier } from "../../../../engine/risk/regime/frontier-analysis";
import type { Series } from "../../../../engine/timeseries/series";
import type { Call } from "../../../declaration/analysis";
import type { Timeline } from "../../../reading/timeline";
import { type Column, column, type Table } from "../../../report/report";
import type { regimeFrontier } from "./regime-frontier";
import type { View } from "./standpoint";

export interface Drawn {
  readonly returns: readonly Series[];
  readonly result: RegimeFrontier;
  readonly settings: Call<typeof regimeFrontier>["settings"];
  readonly seen: View;
  readonly timeline: Timeline;
}

const STEPS = 20;

export function sharpeOf(
  { mean, spread }: Omit<FrontierPoint, "weights">,
  { settings, seen }: Drawn,
  horizon = seen.horizon,
): number {
  return (mean - periodsCounted(horizon) * settings.risk_free) / spread;
}

export function pastSharpe(drawn: Drawn) {
  const { pastSpreads, target, frontiers } = drawn.result;
  if (!pastSpreads) return undefined;
  const longRun = sharpeOf(pointAt(frontiers.unconditional, target), drawn);
  const ratios = pastSpreads.map((spread) => sharpeOf({ mean: target, spread }, drawn));
  // The first row knows only the long-run shares, so it is a tie, and rounding must not break it.
  const better = ratios.filter((ratio) => ratio > longRun + 1e-10 * Math.abs(longRun));
  return { ratios, longRun, share: better.length / ratios.length };
}

/** Its efficient half, up to the target or to twice the least standard deviation, whichever is further. */
export function efficientPoints(frontier: Frontier, target = -Infinity): FrontierPoint[] {
  const { mean, spread } = frontier.safest;
  const reach = Math.max(target - mean, spread * Math.sqrt(3 / frontier.steepness));
  return indices(STEPS + 1).map((step) => pointAt(frontier, mean + (reach * step) / STEPS));
}

function pointColumns(points: readonly FrontierPoint[], sharpe: readonly number[], { returns }: Drawn): Column[] {
  return [
    column(
      "Mean",
      points.map(({ mean }) => mean),
    ),
    column(
      "Standard deviation",
      points.map(({ spread }) => spread),
    ),
    column("Sharpe ratio", sharpe),
    ...returns.map(({ name }, asset) =>
      column(
        name,
        points.map(({ weights }) => weights[asset]),
        "percent",
      ),
    ),
  ];
}

export function portfoliosTable(drawn: Drawn): Table {
  const { frontiers, target } = drawn.result;
  const points = [frontiers.conditional, frontiers.unconditional].flatMap((frontier) => [
    pointAt(frontier, target),
    frontier.safest,
  ]);
  return {
    title: "Portfolios",
    note: `"Now" uses the chances of the next regime (conditional); "long run" ignores them. A negative weight is a short sale.`,
    columns: [
      column("Portfolio", ["At the target, now", "Least risk, now", "At the target, long run", "Least risk, long run"]),
      ...pointColumns(
        points,
        points.map((point) => sharpeOf(point, drawn)),
        drawn,
      ),
    ],
  };
}

export function frontierTable(drawn: Drawn): Table {
  const points = efficientPoints(drawn.result.frontiers[drawn.seen.view], drawn.result.target);
  return {
    title: "Frontier",
    detail: true,
    columns: pointColumns(
      points,
      points.map((point) => sharpeOf(point, drawn)),
      drawn,
    ),
  };
}

export function horizonsTable(drawn: Drawn): Table {
  const { result, seen } = drawn;
  const perPeriod = result.target / periodsCounted(seen.horizon);
  const rows = result.byHorizon.flatMap(({ horizon, frontiers: { [seen.view]: frontier } }) =>
    frontier ? [{ horizon, point: pointAt(frontier, perPeriod * periodsCounted(horizon)) }] : [],
  );
  return {
    title: "The same target per period, at other horizons",
    detail: true,
    columns: [
      column(
        "Periods ahead",
        rows.map(({ horizon }) => horizon.periods),
        "whole",
      ),
      ...pointColumns(
        rows.map(({ point }) => point),
        rows.map(({ point, horizon }) => sharpeOf(point, drawn, horizon)),
        drawn,
      ),
    ],
  };
}

export function covarianceTable({ returns, result, seen }: Drawn): Table {
  const { covariance } = result.moments[seen.view];
  return {
    title: "Covariances over the horizon",
    detail: true,
    columns: [
      column(
        "Asset",
        returns.map(({ name }) => name),
      ),
      ...returns.map(({ name }, asset) => column(name, rowOf(covariance, asset))),
    ],
  };
}
