import { ascendingOrder } from "../../../../engine/numeric/ranks";
import { sum } from "../../../../engine/numeric/summary";
import { type FrontierPoint, pointAt } from "../../../../engine/risk/regime/frontier";
import { periodsCounted } from "../../../../engine/risk/regime/frontier-analysis";
import { counted, listOf, percent, significant } from "../../../../engine/words";
import { type Chart, type ChartSeries, column, type ReportBody, type Role } from "../../../report/report";
import {
  covarianceTable,
  type Drawn,
  efficientPoints,
  frontierTable,
  horizonsTable,
  pastSharpe,
  portfoliosTable,
  sharpeOf,
} from "./regime-frontier.tables";
import { standpointRemarks } from "./standpoint";
import { horizonPhrase, modelFacts, modelMethod } from "./wording";

const MOST_WEIGHTS_NAMED = 5;
/** Long and short positions together, as a multiple of the capital. */
const HEAVY_EXPOSURE = 4;

export function frontierWarnings({ returns, result: { frontiers, target }, seen }: Drawn): string[] {
  const frontier = frontiers[seen.view];
  const exposure = sum(pointAt(frontier, target).weights.map(Math.abs));
  const warnings: string[] = [];
  if (target < frontier.safest.mean) {
    warnings.push(
      `The target is below the ${significant(frontier.safest.mean)} that the minimum-variance portfolio is expected to return, so that portfolio has both less risk and more return.`,
    );
  }
  if (exposure > HEAVY_EXPOSURE) {
    warnings.push(
      `Reaching the target takes long and short positions of ${significant(exposure, 2)} times the capital, and rests on small differences between estimated means. Choose a target nearer to ${significant(frontier.safest.mean)}.`,
    );
  }
  if (returns.length === 2)
    warnings.push("With two assets the target alone fixes the weights; their risk plays no part.");
  return warnings;
}

function verdictOf(drawn: Drawn): string {
  const { returns, result, seen } = drawn;
  const best = pointAt(result.frontiers[seen.view], result.target);
  const order = ascendingOrder(best.weights.map((weight) => -Math.abs(weight)));
  const named = order
    .slice(0, MOST_WEIGHTS_NAMED)
    .map((asset) => `${returns[asset].name} ${percent(best.weights[asset])}`);
  const holdings = listOf(order.length > named.length ? [...named, "smaller positions"] : named);
  return `The least risky way to an expected return of ${significant(result.target)} ${horizonPhrase(seen.horizon)} is ${holdings}. Its standard deviation is ${significant(best.spread)} (Sharpe ratio ${significant(sharpeOf(best, drawn), 2)}).`;
}

function curveOf(
  name: string,
  points: readonly FrontierPoint[],
  role: Role,
  periods = 1,
): ChartSeries & Required<Pick<ChartSeries, "x">> {
  return {
    x: column(
      "Standard deviation",
      points.map(({ spread }) => spread / Math.sqrt(periods)),
    ),
    column: column(
      name,
      points.map(({ mean }) => mean / periods),
    ),
    role,
  };
}

function chartsOf(drawn: Drawn): Chart[] {
  const { result, seen, timeline } = drawn;
  const { frontiers, target, byHorizon } = result;
  const chart = (title: string, series: ReturnType<typeof curveOf>[]): Chart => ({
    kind: "curves",
    title,
    x: series[0].x,
    yTitle: "Expected return",
    series,
  });
  const roles = ["main", "second", "third"] as const;
  const overHorizons = [byHorizon[0], byHorizon[1], byHorizon[byHorizon.length - 1]].flatMap(
    ({ horizon, frontiers: { [seen.view]: frontier } }, index) =>
      frontier
        ? [
            curveOf(
              counted(horizon.periods, "period"),
              efficientPoints(frontier),
              roles[index],
              periodsCounted(horizon),
            ),
          ]
        : [],
  );
  const charts = [
    chart("The efficient frontier", [
      curveOf("Now", efficientPoints(frontiers.conditional, target), "main"),
      curveOf("Long run", efficientPoints(frontiers.unconditional, target), "second"),
      curveOf("Target", [pointAt(frontiers[seen.view], target)], "flags"),
    ]),
    ...(overHorizons.length > 0 ? [chart("The frontier by horizon, per period", overHorizons)] : []),
  ];
  const past = pastSharpe(drawn);
  if (!past) return charts;
  const series: ChartSeries[] = [
    { column: column("Given the regime", past.ratios), role: "main" },
    {
      column: column(
        "Long run",
        past.ratios.map(() => past.longRun),
      ),
      role: "threshold",
    },
  ];
  return [
    ...charts,
    { kind: "curves", title: "The Sharpe ratio at the target", x: timeline.column(), yTitle: "Sharpe ratio", series },
  ];
}

export function report(drawn: Drawn): ReportBody {
  const { result, settings, seen, timeline } = drawn;
  const past = result.score.regimes > 1 ? pastSharpe(drawn) : undefined;
  return {
    verdict: verdictOf(drawn),
    remarks: [
      ...standpointRemarks(result, seen, timeline),
      ...(past
        ? [
            `On ${percent(past.share)} of the rows, the Sharpe ratio at this target was higher given the regime than in the long run. That is the model's own expectation, not a record of performance.`,
          ]
        : []),
    ],
    tables: [portfoliosTable(drawn), frontierTable(drawn), horizonsTable(drawn), covarianceTable(drawn)],
    charts: chartsOf(drawn),
    settings: [
      ["Target", settings.target ?? `${significant(result.target)}, the best asset's long-run mean`],
      ["Risk-free return", settings.risk_free],
      ...modelFacts(result, settings),
    ],
    method: `${modelMethod(result)} The mean and covariance of the returns over the horizon follow from it exactly. Portfolios are fully invested, and short sales are allowed.`,
  };
}
