import { pointAt } from "../../../../engine/risk/regime/frontier";
import { regimeFrontierAnalysis } from "../../../../engine/risk/regime/frontier-analysis";
import type { Analysis } from "../../../declaration/analysis";
import { column } from "../../../report/report";
import type { regimeFrontier } from "./regime-frontier";
import { frontierWarnings, report } from "./regime-frontier.report";
import { covarianceTable, frontierTable, horizonsTable, pastSharpe, sharpeOf } from "./regime-frontier.tables";
import { standpointOf } from "./standpoint";

export const analyse: Analysis<typeof regimeFrontier> = async ({
  series: { returns },
  settings,
  timeline,
  runner,
  needs,
}) => {
  const seen = standpointOf(settings, timeline);
  const result = await regimeFrontierAnalysis(returns, { ...settings, ...seen, withHistory: needs("history") }, runner);
  const drawn = { returns, result, settings, seen, timeline };
  const frontier = result.frontiers[seen.view];
  const best = pointAt(frontier, result.target);
  const past = pastSharpe(drawn);
  return {
    observations: returns[0].values.length,
    warnings: [...result.warnings, ...frontierWarnings(drawn)],
    outputs: {
      frontier: () => frontierTable(drawn),
      weights: () => best.weights,
      sd: () => best.spread,
      sharpe: () => sharpeOf(best, drawn),
      target: () => result.target,
      safest: () => frontier.safest.weights,
      means: () => result.moments[seen.view].mean,
      covariance: () => covarianceTable(drawn),
      horizons: () => horizonsTable(drawn),
      sharpe_history: () => past && { perRow: [column("Sharpe ratio", past.ratios)], firstRow: 0 },
      share: () => past?.share,
    },
    report: () => report(drawn),
  };
};
