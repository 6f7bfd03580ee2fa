import { COPULA_PARTS, copulaAnalysis } from "../../../engine/copula/analysis";
import { InputError } from "../../../engine/errors";
import type { Analysis } from "../../declaration/analysis";
import { column, type Fact } from "../../report/report";
import type { copulaFit } from "./copula-fit";
import { report } from "./copula-fit.report";
import { concentrationTable, estimatesTable, pairsTable } from "./copula-fit.tables";
import { filteringOf, filterTable } from "./filtering";
import { modelTable } from "./model/write";
import { rankingTable } from "./tables";

function withoutFilter(): never {
  throw new InputError("No filter was fitted, so it has no estimates or residuals. Use filter=garch.");
}

export const analyse: Analysis<typeof copulaFit> = async ({ series: { data }, settings, runner, needs }) => {
  const filtering = filteringOf(data, settings);
  const { series } = filtering;
  const { family: families, level, draws, seed } = settings;
  const parts = COPULA_PARTS.filter(needs);
  const result = await copulaAnalysis(series, { ...filtering, families, level, draws, seed, parts }, runner);
  const { ranking, margins, picture, scenarioMargins, againstGaussian } = result;
  const [best] = ranking;
  return {
    observations: result.observations,
    warnings: result.warnings,
    outputs: {
      family: () => best.family,
      parameters: () => best.parameters,
      tau: () => best.pairs.map(({ tau }) => tau),
      model: () =>
        scenarioMargins &&
        modelTable({
          kind: "static",
          family: best.family,
          names: series.map(({ name }) => name),
          parameters: best.parameterNames.map((name, index): Fact => [name, best.parameters[index]]),
          margins: scenarioMargins,
        }),
      loglik: () => best.logLikelihood,
      aic: () => best.aic,
      bic: () => best.bic,
      names: () => best.parameterNames,
      standard_errors: () =>
        needs("errors")
          ? (result.uncertainties.get(best.family)?.standardErrors ?? best.parameters.map(() => NaN))
          : undefined,
      lower_tail: () => best.pairs.map(({ tails }) => tails.lower),
      upper_tail: () => best.pairs.map(({ tails }) => tails.upper),
      gaussian_p() {
        if (againstGaussian || !needs("test")) return againstGaussian?.studentised.pValue;
        throw new InputError(
          "There is no test against the Gaussian, which needs another family and more rows than correlations. Try family=all.",
        );
      },
      ranking: () => rankingTable(ranking),
      estimates: () => (needs("estimates") ? estimatesTable(ranking, result, level) : undefined),
      pairs: () => picture && pairsTable(series, best, picture),
      concentration: () => picture && concentrationTable(picture),
      filters: () => filterTable(filtering, margins) ?? withoutFilter(),
      residuals: () => ({
        perRow: (margins.filtered ?? withoutFilter()).map(({ standardised }, index) =>
          column(series[index].name, standardised),
        ),
        firstRow: settings.ar,
      }),
    },
    report: () => report(filtering, result, settings),
  };
};
