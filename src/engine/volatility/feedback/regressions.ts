/** Single equations beside the measures, with White's (HC0) errors, since returns are heteroskedastic. */
import { grangerRegression, waldTest } from "../../causality/granger/wald";
import type { Estimate } from "../../causality/measure/estimation";
import { addMultiple, dot, indices } from "../../numeric/arrays";
import { solveLower } from "../../numeric/cholesky";
import { at, identity } from "../../numeric/dense";
import { normalCdf } from "../../numeric/distributions";
import { coefficientsOf, residualsOf } from "../../numeric/least-squares";
import { mean, standardDeviation } from "../../numeric/summary";
import { factorSeconds, factorTerms, lagTerms, rescaled } from "../../timeseries/lag-design";
import type { Series } from "../../timeseries/series";
import { defineTask } from "../../work/task";

export function regressionSeconds({ fit }: Estimate): number {
  return 2.5 * factorSeconds(fit.sampleRows, fit.slopes.columns + 3);
}

export interface RobustWald {
  readonly statistic: number;
  readonly pValue: number;
}

/** Item k tests direction k at horizon 1. */
export const waldTask = defineTask("feedback.wald", ({ series, fit, directions }: Estimate, first, end) =>
  directions.slice(first, end).map(({ causes, effects }): RobustWald => {
    const system = { series, causes, effects, rows: fit.sampleRows };
    const model = { lags: fit.lags, extraLags: 0, deterministic: "constant", covariance: "hc0" } as const;
    const { wald, chiSquarePValue } = waldTest(system, grangerRegression(system, model), model);
    return { statistic: wald, pValue: chiSquarePValue };
  }),
);

export interface Coefficient {
  /** Absent for the constant. */
  readonly term?: { readonly series: number; readonly lag: number };
  readonly estimate: number;
  readonly standardError: number;
  readonly pValue: number;
}

/**
 * (2.10) for item 0 and (2.11) for item 1: that series on a constant, the other's value in the same row, and the lags of
 * all the series. The coefficients are in the series' own units.
 */
export const sameRowTask = defineTask(
  "feedback.same-row",
  ({ series, lags }: { series: readonly Series[]; lags: number }, first, end) =>
    indices(end - first, first).map((response): Coefficient[] => {
      const lagged = lagTerms(indices(series.length), 1, lags).filter((term) => typeof term !== "string");
      const terms = [{ series: 1 - response, lag: 0 }, ...lagged];
      const count = terms.length + 1;
      const factored = factorTerms(
        rescaled(series, "constant"),
        ["constant", ...terms, { series: response, lag: 0 }],
        lags,
      );
      const estimates = coefficientsOf(factored.triangle, count, count);
      const residuals = residualsOf(factored, count, count);
      const inverse = solveLower(factored.triangle, identity(count));
      // Each row's share in a coefficient's error, whose squares add up to White's variance.
      const influences = indices(count).map((term) => {
        const weights = new Float64Array(residuals.length);
        for (let k = term; k < count; k++) addMultiple(weights, at(inverse, k, term), factored.basis[k]);
        return weights.map((weight, row) => weight * residuals[row]);
      });

      const [centres, spreads] = [mean, standardDeviation].map((figure) => series.map(({ values }) => figure(values)));
      const coefficientOf = (estimate: number, influence: Float64Array, unit: number) => {
        const error = Math.sqrt(dot(influence, influence));
        return {
          estimate: estimate * unit,
          standardError: error * unit,
          pValue: 2 * normalCdf(-Math.abs(estimate / error)),
        };
      };
      let constant = estimates[0] + centres[response] / spreads[response];
      const slopes = terms.map((term, index) => {
        const offset = centres[term.series] / spreads[term.series];
        constant -= offset * estimates[index + 1];
        addMultiple(influences[0], -offset, influences[index + 1]);
        return {
          term,
          ...coefficientOf(estimates[index + 1], influences[index + 1], spreads[response] / spreads[term.series]),
        };
      });
      return [coefficientOf(constant, influences[0], spreads[response]), ...slopes];
    }),
);
