/** Fitting a volatility model so that it can be checked, and again on series rebuilt from it. */
import { InputError, unlessRefused } from "../errors";
import type { Series } from "../timeseries/series";
import { fitGarch, type GarchFit, requireConverged } from "../volatility/garch/fit";
import type { GarchModel, GarchSpec } from "../volatility/garch/model";
import { simulateGarch } from "../volatility/garch/simulate";
import { counted, grouped } from "../words";

/** Innovations that a rebuilt series uses up before its first row. */
export const BURN_IN = 200;

export function fitForChecking(series: Series, spec: GarchSpec): GarchFit {
  return requireConverged(fitGarch(series, spec), series.name, "try fewer lags or a simpler model");
}

/** The series that the innovations lead to, and its own fit. Undefined if it explodes or cannot be fitted. */
export function rebuildAndRefit(model: GarchModel, innovations: Float64Array) {
  const values = simulateGarch(model, innovations).slice(BURN_IN);
  if (!values.every((value) => Math.abs(value) < 1e120)) return undefined;
  const fit = unlessRefused(() => fitGarch({ name: "draw", values }, model.spec, model.parameters));
  return fit?.converged ? { values, fit } : undefined;
}

/** The draws that gave a result, and a warning if more than a few did not. */
export function usableDraws<Draw>(draws: readonly (Draw | undefined)[]) {
  const usable = draws.filter((draw) => draw !== undefined);
  const failures = `${grouped(draws.length - usable.length)} of ${counted(draws.length, "bootstrap draw")} could not be fitted`;
  if (usable.length < draws.length / 2) throw new InputError(`${failures}. Try a simpler model, or draws=0.`);
  return {
    usable,
    warnings: usable.length < 0.98 * draws.length ? [`${failures} and were left out, so the p-values are rough.`] : [],
  };
}
