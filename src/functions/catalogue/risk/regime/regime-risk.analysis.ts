import { InputError } from "../../../../engine/errors";
import { portfolioOf, weightWarnings } from "../../../../engine/risk/portfolio";
import { regimeRiskAnalysis } from "../../../../engine/risk/regime/risk-analysis";
import type { Analysis } from "../../../declaration/analysis";
import { column } from "../../../report/report";
import type { regimeRisk } from "./regime-risk";
import { backtestTable, distributionTable, horizonsTable, lossChances, report, risksTable } from "./regime-risk.report";
import { standpointOf } from "./standpoint";

export const analyse: Analysis<typeof regimeRisk> = async ({ series, settings, timeline, runner, needs, purpose }) => {
  const portfolio = portfolioOf(series.returns, settings.weights);
  const seen = standpointOf(settings, timeline);
  const request = {
    ...settings,
    ...seen,
    losses: settings.loss ?? [],
    withCurve: needs("curve"),
    withBacktest: needs("backtest"),
    // Costly at long horizons, and no part of the report.
    withHistory: purpose === "output" && needs("history"),
  };
  const result = await regimeRiskAnalysis(portfolio, request, runner);
  const { history, backtest } = result;
  const outlook = result.chosen[seen.view];
  const perRow = (header: string, values: Float64Array, longRun: number) => ({
    perRow: [column(header, settings.conditional ? values : values.map(() => longRun))],
    firstRow: 0,
  });
  return {
    observations: series.returns[0].values.length,
    warnings: [...weightWarnings(portfolio), ...result.warnings],
    outputs: {
      var: () => outlook.valueAtRisk,
      es: () => outlook.shortfall,
      mean: () => outlook.mean,
      sd: () => outlook.spread,
      risks: () => risksTable(result, seen),
      horizons: () => (needs("curve") ? horizonsTable(result) : undefined),
      probability() {
        if (!settings.loss) throw new InputError("Give the loss whose chance is wanted, such as loss=2.");
        return lossChances(result, seen);
      },
      distribution: () => distributionTable(result),
      var_history: () => history && perRow("VaR", history.valueAtRisk, outlook.valueAtRisk),
      es_history: () => history && perRow("Expected shortfall", history.shortfall, outlook.shortfall),
      breaches: () => backtest?.breaches,
      tests: () => backtest && backtestTable(backtest),
    },
    report: () => report({ portfolio, result, settings, seen, timeline }),
  };
};
