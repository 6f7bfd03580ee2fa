import { largest } from "../../numeric/arrays";
import { chiSquareUpperTail } from "../../numeric/distributions";
import { residualsOf } from "../../numeric/least-squares";
import { correlation } from "../../numeric/summary";
import { ljungBox } from "../../timeseries/autocorrelation";
import type { Deterministic } from "../../timeseries/lag-design";
import { type CausalSystem, namesOf, type Series } from "../../timeseries/series";
import { FEWEST_ROWS_TO_JUDGE, integratedSeries } from "../../timeseries/unit-root";
import { counted, listOf } from "../../words";
import { seasonWarnings, shiftWarnings } from "./shared-patterns";
import { type GrangerModel, type GrangerRegression, leverages, type WaldSettings } from "./wald";

/** Strict, so that sound data are seldom warned about. */
const CHECK_LEVEL = 0.01;
const FEW_DEGREES_OF_FREEDOM = 10;

/** Changing variance distorts a classical test only when it moves with the size of the tested regressors. */
export function heteroskedasticEffects(system: CausalSystem, regression: GrangerRegression): string[] {
  const { basis, untested, regressors, responses } = regression;
  const influence = leverages(basis.slice(untested, regressors));
  return responses.flatMap((response, effect) => {
    const squares = residualsOf(regression, response, regressors).map((residual) => residual ** 2);
    const association = correlation(squares, influence);
    const found = association > 0 && chiSquareUpperTail(squares.length * association ** 2, 1) < CHECK_LEVEL;
    return found ? [system.series[system.effects[effect]].name] : [];
  });
}

export function heteroskedasticityWarning(effects: readonly string[], remedy: string): string {
  return `The forecast errors of ${listOf(effects)} grow when the cause is large, which makes p-values too small. Use ${remedy}.`;
}

/** What each function's own options can do about a failed assumption. Each completes "Use ...". */
export interface Remedies {
  readonly unitRoot: string;
  readonly variance: string;
}

export const WALD_REMEDIES: Remedies = {
  unitRoot: "augment=1 (Toda-Yamamoto), or transform=diff or logdiff",
  variance: "covariance=hc3",
};

/** For the methods that need stationary series and have no robust form. */
export const STATIONARY_REMEDIES: Remedies = {
  unitRoot: "transform=diff or logdiff",
  variance: "the robust covariance of GRANGER.WALD as a check",
};

export function unitRootWarnings(series: readonly Series[], deterministic: Deterministic, remedies: Remedies) {
  const rows = series[0].values.length;
  if (rows < FEWEST_ROWS_TO_JUDGE) {
    return [
      `${rows} rows are too few to check whether the series drift or return only slowly, which would make the p-value too small. If they might, use ${remedies.unitRoot}.`,
    ];
  }
  const integrated = integratedSeries(series, deterministic);
  if (integrated.length === 0) return [];
  return [
    `${namesOf(integrated)} may have a unit root (a drifting level, as prices have) or be close to one, which can make the p-value too small. Use ${remedies.unitRoot}.`,
  ];
}

/** Drift, shifts and seasons: the patterns of the series themselves that fake a link. */
export function patternWarnings(system: CausalSystem, model: Omit<GrangerModel, "lags">, remedies: Remedies): string[] {
  if (model.extraLags > 0) return seasonWarnings(system);
  const drift = unitRootWarnings(system.series, model.deterministic, remedies);
  const levels = drift.length === 0 && model.deterministic !== "trend" ? shiftWarnings(system) : drift;
  return [...levels, ...seasonWarnings(system)];
}

/** Warnings about the conditions under which the test's p-value misleads. */
export function assumptionWarnings(
  system: CausalSystem,
  regression: GrangerRegression,
  settings: WaldSettings,
  remedies = WALD_REMEDIES,
) {
  const { basis, untested, regressors, responses } = regression;
  const rows = basis[0].length;
  const warnings: string[] = [];

  if (rows - regressors < FEW_DEGREES_OF_FREEDOM) {
    const left = counted(rows - regressors, "degree of freedom remains", "degrees of freedom remain");
    warnings.push(`Only ${left}, so the test is weak and fragile. Add rows or use fewer lags.`);
  }
  warnings.push(...patternWarnings(system, settings, remedies));
  const influence = leverages(basis.slice(untested, regressors));
  if (rows >= 5 * regressors && largest(influence) > 0.8) {
    warnings.push(
      "The test rests largely on one unusual value of the cause. Check the data for a typing error or spike.",
    );
  }

  responses.forEach((response, effect) => {
    const { name } = system.series[system.effects[effect]];
    const residuals = residualsOf(regression, response, regressors);
    const fitted = settings.lags + settings.extraLags;
    if (rows > 3 * (fitted + 8) && ljungBox(residuals, fitted + 8, fitted).pValue < CHECK_LEVEL) {
      warnings.push(`The forecast errors of ${name} are still autocorrelated, which can fake a link. Try more lags.`);
    }
  });
  const heteroskedastic = settings.covariance === "classical" ? heteroskedasticEffects(system, regression) : [];
  if (heteroskedastic.length > 0) warnings.push(heteroskedasticityWarning(heteroskedastic, remedies.variance));
  return warnings;
}
