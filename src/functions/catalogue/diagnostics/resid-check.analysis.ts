import { checkAnalysis } from "../../../engine/diagnostics/check/analysis";
import type { CheckedModel } from "../../../engine/diagnostics/check/models";
import { InputError } from "../../../engine/errors";
import type { Analysis, Call } from "../../declaration/analysis";
import { column } from "../../report/report";
import { bdsDesignOf, smoothingOf, volatilitySpecOf } from "./designs";
import type { residCheck } from "./resid-check";
import { curvesTable, report, testsTable } from "./resid-check.report";
import { estimatesTable } from "./wording";

function modelOf(settings: Call<typeof residCheck>["settings"]): CheckedModel {
  const { model, ar, ma, arch = 0, garch = 0, errors, start, constant } = settings;
  if (model !== "none" && model !== "ar") return { kind: "volatility", spec: volatilitySpecOf(model, settings) };
  if (errors !== "normal" || start) {
    throw new InputError("errors and start apply to a volatility model. Leave them out, or use model=garch.");
  }
  if (model === "none") return { kind: "given", armaTerms: (ar ?? 0) + ma, arch, garch };
  if (ma + arch + garch > 0) {
    throw new InputError("The ar model has no ma, arch or garch terms. Leave them out, or use model=garch.");
  }
  return { kind: "ar", order: ar ?? 1, constant };
}

export const analyse: Analysis<typeof residCheck> = async ({ series, settings: given, runner }) => {
  const [data] = series.series;
  const { lags, dimension, weight, bootstrap, draws, seed, level } = given;
  const settings = {
    model: modelOf(given),
    lags,
    maxLags: given.max_lags,
    spectral: { ...smoothingOf(given), weight, standardise: true },
    bds: bdsDesignOf(given),
    dimension,
    bootstrap,
    draws,
    seed,
    level,
  };
  const result = await checkAnalysis(data, settings, runner);
  const { residuals } = result.fitted;
  return {
    observations: residuals.length,
    warnings: result.warnings,
    outputs: {
      tests: () => testsTable(result),
      p: () => result.pValue,
      residuals: () => ({ perRow: [column("Residual", residuals)], firstRow: data.values.length - residuals.length }),
      estimates() {
        if (given.model === "none") throw new InputError("No model was fitted. Use model=ar or garch.");
        return estimatesTable([{ ...result.fitted, name: data.name }]);
      },
      by_lag: () => curvesTable(result),
    },
    report: () => report(data.name, result, settings),
  };
};
