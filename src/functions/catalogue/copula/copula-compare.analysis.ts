import { comparisonAnalysis } from "../../../engine/copula/comparison/analysis";
import type { Analysis } from "../../declaration/analysis";
import type { copulaCompare } from "./copula-compare";
import { report } from "./copula-compare.report";
import { comparisonTable, covarianceTable, testsTable, weightsTable } from "./copula-compare.tables";
import { filteringOf } from "./filtering";

export const analyse: Analysis<typeof copulaCompare> = async ({ series: { data }, settings, runner, needs }) => {
  const filtering = filteringOf(data, settings);
  const { families, benchmark, test, level, draws, seed } = settings;
  const thorough = needs("pretests");
  const request = { ...filtering, families, benchmark, test, level, draws, seed, thorough };
  const result = await comparisonAnalysis(filtering.series, request, runner);
  const { headline, studentised, duels, ranking } = result;
  return {
    observations: result.observations,
    warnings: result.warnings,
    outputs: {
      p: () => headline.pValue,
      statistic: () => headline.statistic,
      ranking: () => (thorough ? comparisonTable(result, ranking) : undefined),
      studentised_p: () => studentised.pValue,
      studentised_statistic: () => studentised.statistic,
      statistics: () => duels.map(({ nonNested }) => nonNested.statistic),
      tests: () => (thorough ? testsTable(result) : undefined),
      weights: () => (thorough ? weightsTable(result) : undefined),
      covariance: () => covarianceTable(result),
      family: () => ranking[0].family,
    },
    report: () => report(filtering, result, settings),
  };
};
