import { largest } from "../../numeric/arrays";
import { chiSquareUpperTail } from "../../numeric/distributions";
import { residualsOf } from "../../numeric/least-squares";
import { correlation } from "../../numeric/summary";
import { ljungBox } from "../../timeseries/autocorrelation";
import { type CausalSystem, namesOf } from "../../timeseries/series";
import { integratedSeries } from "../../timeseries/unit-root";
import { counted } from "../../words";
import { type GrangerRegression, leverages, type WaldSettings } from "./wald";

/** Strict, so that sound data are seldom warned about. */
const CHECK_LEVEL = 0.01;
const FEW_DEGREES_OF_FREEDOM = 10;

/** Warnings about the conditions under which the test's p-value misleads. */
export function assumptionWarnings(system: CausalSystem, regression: GrangerRegression, settings: WaldSettings) {
  const { basis, untested, regressors, responses } = regression;
  const rows = basis[0].length;
  const warnings: string[] = [];

  if (rows - regressors < FEW_DEGREES_OF_FREEDOM) {
    const left = counted(rows - regressors, "degree of freedom remains", "degrees of freedom remain");
    warnings.push(`Only ${left}, so the test is weak and fragile. Add rows or use fewer lags.`);
  }
  const integrated = settings.extraLags === 0 ? integratedSeries(system.series, settings.deterministic) : [];
  if (integrated.length > 0) {
    warnings.push(
      `${namesOf(integrated)} may have a unit root (a drifting level, as prices have), which can make the p-value too small. ` +
        "Use augment=1 (Toda-Yamamoto), or transform=diff or logdiff.",
    );
  }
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
    // Changing variance distorts the classical test only when it moves with the size of the tested regressors.
    const association = correlation(
      residuals.map((residual) => residual ** 2),
      influence,
    );
    const heteroskedastic = association > 0 && chiSquareUpperTail(rows * association ** 2, 1) < CHECK_LEVEL;
    if (settings.covariance === "classical" && heteroskedastic) {
      warnings.push(
        `The forecast errors of ${name} grow when the cause is large, which makes the p-value too small. Use covariance=hc3.`,
      );
    }
  });
  return warnings;
}
