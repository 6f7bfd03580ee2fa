/** The models whose residuals RESID.CHECK can make for itself, and new residuals under the null hypothesis. */
import { InputError, unlessRefused } from "../../errors";
import { indices, tabulate } from "../../numeric/arrays";
import { coefficientsOf, DependentColumn, factorColumns, residualsOf } from "../../numeric/least-squares";
import type { RandomStream } from "../../numeric/random";
import { mean, standardise, sum } from "../../numeric/summary";
import type { Series } from "../../timeseries/series";
import { fitWarnings } from "../../volatility/garch/checks";
import { requireGarchRows } from "../../volatility/garch/fit";
import { type GarchModel, type GarchSpec, parameterNames, toVector } from "../../volatility/garch/model";
import { secondsToFit } from "../../volatility/garch/order-choice";
import { counted } from "../../words";
import type { FittedOrders } from "../portmanteau";
import { BURN_IN, fitForChecking, rebuildAndRefit } from "../refit";
import { FEWEST_RESIDUALS, residualWarnings } from "../residuals";

/** "given" means that the series already holds the residuals of a model with these orders. */
export type CheckedModel =
  | { readonly kind: "given"; readonly armaTerms: number; readonly arch: number; readonly garch: number }
  | { readonly kind: "ar"; readonly order: number; readonly constant: boolean }
  | { readonly kind: "volatility"; readonly spec: GarchSpec };

export interface Fitted {
  /** Of the last rows of the series. */
  readonly residuals: Float64Array;
  readonly names: readonly string[];
  readonly estimates: readonly number[];
  readonly volatility?: GarchModel;
  readonly warnings: readonly string[];
}

export function ordersOf(model: CheckedModel): FittedOrders & { readonly modelsVariance: boolean } {
  if (model.kind === "ar") return { armaTerms: model.order, archOrder: 0, modelsVariance: false };
  const { arch, garch } = model.kind === "given" ? model : model.spec;
  const isPureArch = garch === 0 && (model.kind === "given" || model.spec.kind === "garch");
  return {
    armaTerms: model.kind === "given" ? model.armaTerms : model.spec.ar + model.spec.ma,
    archOrder: isPureArch ? arch : 0,
    modelsVariance: arch + garch > 0,
  };
}

export function requireRowsFor(series: Series, model: CheckedModel): void {
  if (model.kind === "volatility") requireGarchRows(series, model.spec);
  const needed = model.kind === "ar" ? FEWEST_RESIDUALS + 3 * model.order : 0;
  if (model.kind === "ar" && series.values.length < needed) {
    throw new InputError(
      `Too few rows: ${counted(model.order, "AR lag")} and the tests need at least ${needed}, and there are ${series.values.length}. Add rows or use fewer lags.`,
    );
  }
}

export function secondsToMake(rows: number, model: CheckedModel): number {
  if (model.kind === "volatility") return secondsToFit(rows, model.spec);
  return model.kind === "ar" ? rows * (model.order + 4) ** 2 * 4e-9 : 0;
}

function fitAutoregression({ name, values }: Series, order: number, constant: boolean) {
  const centre = constant ? mean(values) : 0;
  const centred = values.map((value) => value - centre);
  const columns = [
    ...(constant ? [tabulate(values.length - order, () => 1)] : []),
    ...indices(order, 1).map((lag) => centred.subarray(order - lag, values.length - lag)),
  ];
  try {
    const factored = factorColumns([...columns, centred.subarray(order)]);
    const estimates = Array.from(coefficientsOf(factored.triangle, columns.length, columns.length));
    if (constant) estimates[0] += centre * (1 - sum(estimates.slice(1)));
    return { estimates, residuals: residualsOf(factored, columns.length, columns.length) };
  } catch (error) {
    if (!(error instanceof DependentColumn)) throw error;
    throw new InputError(`${name} is exactly determined by its own past, so it has no residuals. Check the range.`);
  }
}

export function fitModel(series: Series, model: CheckedModel): Fitted {
  if (model.kind === "given") {
    return { residuals: series.values, names: [], estimates: [], warnings: residualWarnings(series) };
  }
  if (model.kind === "ar") {
    const fit = fitAutoregression(series, model.order, model.constant);
    const names = [...(model.constant ? ["mu"] : []), ...indices(model.order, 1).map((lag) => `ar${lag}`)];
    return { ...fit, names, warnings: residualWarnings({ name: series.name, values: fit.residuals }) };
  }
  const fit = fitForChecking(series, model.spec);
  return {
    residuals: fit.standardised,
    names: parameterNames(fit),
    estimates: toVector(fit),
    volatility: { spec: fit.spec, parameters: fit.parameters },
    warnings: fitWarnings(series, fit),
  };
}

/** Resamples the residuals, rebuilds the series through the fitted model and fits it again. Hong and Lee, note 13. */
export function residualRemaker(series: Series, model: CheckedModel, { residuals, estimates, volatility }: Fitted) {
  const rows = series.values.length;
  const resampled = (pool: Float64Array, count: number, random: RandomStream) =>
    tabulate(count, () => pool[random.below(pool.length)]);
  const centre = mean(residuals);
  if (volatility) {
    const pool = volatility.spec.kind === "acd" ? residuals.map((value) => value / centre) : standardise(residuals);
    return (random: RandomStream) =>
      rebuildAndRefit(volatility, resampled(pool, rows + BURN_IN, random))?.fit.standardised;
  }
  const constant = model.kind === "ar" && model.constant;
  const [intercept, ...slopes] = constant ? estimates : [0, ...estimates];
  const pool = residuals.map((value) => value - centre);
  return (random: RandomStream) => {
    const values = resampled(pool, rows, random);
    values.set(series.values.subarray(0, slopes.length));
    for (let row = slopes.length; row < rows; row++) {
      values[row] += intercept;
      for (let lag = 0; lag < slopes.length; lag++) values[row] += slopes[lag] * values[row - 1 - lag];
    }
    return unlessRefused(() => fitAutoregression({ name: series.name, values }, slopes.length, constant))?.residuals;
  };
}
