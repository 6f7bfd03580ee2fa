import { InputError } from "../../../../engine/errors";
import { jointAnalysis } from "../../../../engine/factor/latent/analysis";
import { portfolioOf, weightWarnings } from "../../../../engine/risk/portfolio";
import { grouped, percent } from "../../../../engine/words";
import type { Analysis } from "../../../declaration/analysis";
import type { factorSv } from "./factor-sv";
import { report } from "./factor-sv.report";
import { linksOf, volatilityRequest } from "./requests";
import { factorRows, meansOf, momentsTable, namedColumns, sampledOutputs, volatilityRows } from "./tables";
import { warningsOf } from "./wording";

const FEWEST_DRAWS_IN_TAIL = 10;

function requireTailDraws(draws: number, level: number): void {
  const fewest = Math.round(FEWEST_DRAWS_IN_TAIL / level);
  if (draws < fewest) {
    throw new InputError(
      `${grouped(draws)} draws are too few for a level of ${percent(level)}. Use draws=${fewest} or more.`,
    );
  }
}

export const analyse: Analysis<typeof factorSv> = async ({ series: { returns }, settings, timeline, runner }) => {
  const portfolio = portfolioOf(returns, settings.weights);
  requireTailDraws(settings.draws, settings.level);
  const request = {
    ...volatilityRequest(settings, settings.test_level),
    link: linksOf([settings.family], settings.df)[0],
    estimator: settings.estimator,
    weights: portfolio.weights,
    compounding: settings.compounding,
    riskLevel: settings.level,
    scenarioCount: settings.draws,
  };
  const result = await jointAnalysis(returns, request, runner);
  const fitted = { series: returns, request, result, timeline };
  return {
    observations: returns[0].values.length,
    warnings: [...warningsOf(fitted), ...weightWarnings(portfolio)],
    outputs: {
      var: () => result.risk.valueAtRisk,
      es: () => result.risk.shortfall,
      tau: () => meansOf(fitted, "tau"),
      volatility: () => volatilityRows(fitted, "mean"),
      lower: () => volatilityRows(fitted, "lower"),
      upper: () => volatilityRows(fitted, "upper"),
      factor: () => factorRows(fitted, ["mean"]),
      factor_interval: () => factorRows(fitted, ["lower", "upper"]),
      forecast: () => result.nextVolatilities,
      correlations: () => momentsTable(fitted, "correlations"),
      covariances: () => momentsTable(fitted, "covariances"),
      scenarios: () => ({ title: "Scenarios", columns: namedColumns(returns, result.scenarios) }),
      simulation: () => ({ title: "Simulation", columns: namedColumns(returns, result.simulation) }),
      ...sampledOutputs(fitted),
    },
    report: () => report(fitted, portfolio),
  };
};
