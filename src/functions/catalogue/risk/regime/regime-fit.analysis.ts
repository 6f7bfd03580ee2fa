import { InputError } from "../../../../engine/errors";
import { type Dense, rowOf } from "../../../../engine/numeric/dense";
import { chancesOf, regimeAnalysis } from "../../../../engine/risk/regime/analysis";
import { longRunShares, parametersOf, valueOf } from "../../../../engine/risk/regime/model";
import { ON_BOUND, regimeStandardErrors, secondsForErrors } from "../../../../engine/risk/regime/standard-errors";
import type { Analysis } from "../../../declaration/analysis";
import { column } from "../../../report/report";
import type { regimeFit } from "./regime-fit";
import { report } from "./regime-fit.report";
import {
  correlationsTable,
  durationsOf,
  estimatesTable,
  parameterName,
  rankingTable,
  transitionTable,
} from "./regime-fit.tables";

export const analyse: Analysis<typeof regimeFit> = async ({
  series: { returns },
  settings,
  timeline,
  runner,
  needs,
}) => {
  const rows = returns[0].values.length;
  const result = await regimeAnalysis(returns, settings, runner, (regimes) =>
    needs("errors") ? secondsForErrors(rows, returns.length, regimes) : 0,
  );
  const { model, fit, path, score } = result;
  const withErrors = needs("errors") && fit !== undefined;
  const atMaximum = fit?.converged && fit.collapsed.length === 0;
  const errors = withErrors && atMaximum ? await regimeStandardErrors(returns, model, runner) : undefined;
  const warnings = [...result.warnings];
  if (withErrors && !errors) {
    warnings.push(
      "There are no standard errors, because the data do not pin these regimes down (no regular maximum). Try fewer regimes.",
    );
  }
  if (fit && model.transition.values.some((chance) => chance < ON_BOUND)) {
    warnings.push(
      "Some moves between regimes are estimated never to happen. Those chances sit on their bound and have no standard error.",
    );
  }

  const parameters = parametersOf(score.regimes, returns.length);
  const perRow = (chances: Dense) => ({
    perRow: model.regimes.map((_, regime) =>
      column(`Regime ${regime + 1}`, chancesOf(chances, regime).subarray(0, rows)),
    ),
    firstRow: 0,
  });
  return {
    observations: rows,
    warnings,
    outputs: {
      probabilities: () => perRow(path.smoothed),
      parameters: () => parameters.map((parameter) => valueOf(model, parameter)),
      loglik: () => score.logLikelihood,
      next_regime: () => rowOf(path.predicted, rows),
      filtered: () => perRow(path.filtered),
      predicted: () => perRow(path.predicted),
      names: () => parameters.map((parameter) => parameterName(parameter, returns)),
      standard_errors() {
        if (errors || !needs("errors")) return errors;
        throw new InputError(
          fit
            ? "There are no standard errors, because the data do not pin these regimes down. Give more rows, or fewer regimes."
            : "Parameters that are given have no standard errors. Leave transition, means and covariances out to estimate them.",
        );
      },
      estimates: () => (needs("errors") ? estimatesTable(returns, model, errors) : undefined),
      transition: () => transitionTable(model),
      shares: () => longRunShares(model.transition),
      durations: () => durationsOf(model),
      correlations: () => correlationsTable(returns, model),
      regimes: () => score.regimes,
      aic: () => score.aic,
      bic: () => score.bic,
      ranking: () => rankingTable(result),
    },
    report: () => report({ returns, result, errors, settings, timeline }),
  };
};
