import { InputError } from "../../../../engine/errors";
import { garchAnalysis } from "../../../../engine/volatility/garch/analysis";
import { expectedShortfall } from "../../../../engine/volatility/garch/laws/error-law";
import { garchSpec, lawOf, parameterNames, toVector } from "../../../../engine/volatility/garch/model";
import { criteriaOf, type GarchSearch } from "../../../../engine/volatility/garch/order-choice";
import type { Analysis, Call } from "../../../declaration/analysis";
import { column } from "../../../report/report";
import { requireConsistent } from "./consistency";
import type { garchFit } from "./garch-fit";
import { report, residualWarnings } from "./garch-fit.report";
import { checksTable, covarianceOf, estimatesTable, outlookTable, rankingTable, valuesAt } from "./garch-fit.tables";

export type Settings = Call<typeof garchFit>["settings"];

const isCriterion = (value: unknown) => value === "aic" || value === "bic";

function searchOf(settings: Settings): GarchSearch | undefined {
  const open = (["ar", "ma", "arch", "garch", "errors"] as const).filter((part) => isCriterion(settings[part]));
  if (open.length === 0) return undefined;
  if (open.some((part) => settings[part] !== settings[open[0]])) {
    throw new InputError("One criterion must make all the choices. Use bic throughout, or aic throughout.");
  }
  return { open, criterion: settings[open[0]] === "aic" ? "aic" : "bic", maxLags: settings.max_lags };
}

function specOf({ model, errors, ar, ma, arch, garch, constant, start, stationary }: Settings) {
  const given = (order?: number | string) => (typeof order === "number" ? order : undefined);
  return garchSpec({
    kind: model === "arch" ? "garch" : model,
    errors: isCriterion(errors) ? undefined : errors,
    ar: given(ar),
    ma: given(ma),
    arch: given(arch),
    garch: model === "arch" ? 0 : given(garch),
    constant,
    start,
    stationary,
  });
}

export const analyse: Analysis<typeof garchFit> = async ({ series, settings, timeline, runner, needs, purpose }) => {
  requireConsistent(settings.model, settings);
  const [returns] = series.returns;
  const search = searchOf(settings);
  const request = {
    spec: specOf(settings),
    search,
    horizons: settings.horizons,
    lags: settings.lags,
    withErrors: needs("errors"),
    // Costly, and no part of the report.
    withProbabilities: purpose === "output" && needs("pit"),
  };
  const result = await garchAnalysis(returns, request, runner);
  const { fit, standardErrors, probabilities, ranking } = result;
  const durations = fit.spec.kind === "acd";
  const tail = settings.var_level;
  const perRow = (header: string, values: Float64Array) => ({
    perRow: [column(header, values)],
    firstRow: returns.values.length - values.length,
  });
  const lossesAt = (header: string, standardised: number) => {
    if (durations) throw new InputError("Waiting times have no value at risk. For returns use model=garch.");
    return perRow(
      header,
      valuesAt(fit, standardised).map((value) => -value),
    );
  };
  return {
    observations: fit.observations,
    warnings: [...result.warnings, ...residualWarnings(result, settings, timeline)],
    outputs: {
      volatility() {
        const scales = new Float64Array(fit.observations);
        scales.set(fit.startingScale);
        scales.set(fit.scale, fit.startingScale.length);
        return perRow(durations ? "Expected wait" : "Volatility", scales);
      },
      forecast: () => result.forecasts.map(({ volatility }) => volatility),
      parameters: () => toVector(fit),
      loglik: () => fit.logLikelihood,
      residuals: () => perRow("Residual", fit.standardised),
      names: () => parameterNames(fit),
      standard_errors: () => standardErrors?.[covarianceOf(fit, settings)],
      estimates: () => standardErrors && estimatesTable(fit, standardErrors[covarianceOf(fit, settings)]),
      aic: () => criteriaOf(fit).aic,
      bic: () => criteriaOf(fit).bic,
      persistence: () => result.persistence,
      half_life: () => result.halfLife,
      long_run_variance: () => result.longRunLevel,
      mean: () => perRow("Mean", durations ? fit.scale : fit.location),
      pit: () => probabilities && perRow("Probability", probabilities),
      var: () => lossesAt("VaR", lawOf(fit).quantile(tail)),
      es: () => lossesAt("Expected shortfall", -expectedShortfall(lawOf(fit), tail)),
      outlook: () => outlookTable(result),
      checks: () => checksTable(result),
      ranking() {
        if (!ranking) throw new InputError("There is no ranking, because nothing was left to choose. Use arch=bic.");
        return rankingTable(ranking);
      },
    },
    report: () => report({ returns, result, settings, search, timeline }),
  };
};
