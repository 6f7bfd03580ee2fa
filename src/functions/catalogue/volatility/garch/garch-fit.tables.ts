import { indices } from "../../../../engine/numeric/arrays";
import { normalCdf } from "../../../../engine/numeric/distributions";
import type { GarchResult } from "../../../../engine/volatility/garch/analysis";
import type { GarchFit } from "../../../../engine/volatility/garch/fit";
import { type GarchSpec, modelName, parameterNames, toVector } from "../../../../engine/volatility/garch/model";
import type { Candidate } from "../../../../engine/volatility/garch/order-choice";
import type { GarchCovariance } from "../../../../engine/volatility/garch/standard-errors";
import { column, columnsOf, type Table } from "../../../report/report";
import type { Settings } from "./garch-fit.analysis";

const MEANINGS: Readonly<Record<string, string>> = {
  mu: "Constant of the mean",
  ar: "Weight of a past return in the mean",
  ma: "Weight of a past shock in the mean",
  omega: "Constant of the variance",
  alpha: "Reaction to a shock",
  gamma: "Extra reaction to a fall",
  psi: "Weight of older news against the latest",
  beta: "Share carried over",
  xi: "Skew: below 1 leans to losses",
  nu: "Tails: lower is heavier",
};

const MEANINGS_BY_KIND: Partial<Record<GarchSpec["kind"], typeof MEANINGS>> = {
  egarch: {
    omega: "Constant of the log variance",
    alpha: "Reaction to the size of a shock",
    gamma: "Reaction to its sign: negative if falls count more",
  },
  acd: { omega: "Constant of the expected wait", alpha: "Reaction to a past wait" },
};

export function covarianceOf({ spec: { errors } }: GarchFit, { covariance }: Settings): GarchCovariance {
  return covariance ?? (errors === "normal" || errors === "exponential" ? "robust" : "hessian");
}

/** Per row, the value that a given standardised shock would have produced. */
export function valuesAt({ location, scale }: GarchFit, standardised: number): Float64Array {
  const values = location.slice();
  for (let row = 0; row < values.length; row++) values[row] += scale[row] * standardised;
  return values;
}

export function twoSidedP(ratio: number): number {
  return 2 * normalCdf(-Math.abs(ratio));
}

export function estimatesTable(fit: GarchFit, errors: readonly number[]): Table {
  const estimates = toVector(fit);
  // Symmetry is xi = 1, and no value of nu is a natural null.
  const ratio = (name: string, index: number) =>
    name === "nu" ? NaN : (estimates[index] - +(name === "xi")) / errors[index];
  const meaning = (name: string) => {
    const group = name.replace(/\d+$/, "");
    return MEANINGS_BY_KIND[fit.spec.kind]?.[group] ?? MEANINGS[group];
  };
  return {
    title: "Estimates",
    columns: columnsOf(parameterNames(fit), [
      ["Parameter", (name) => name],
      ["Estimate", (_, index) => estimates[index]],
      ["Standard error", (_, index) => errors[index]],
      ["t-ratio", ratio],
      ["p-value", (name, index) => twoSidedP(ratio(name, index)), "p"],
      ["Meaning", meaning],
    ]),
    note: fit.spec.errors === "skew-t" ? "xi is tested against 1, which is symmetry." : undefined,
  };
}

export function errorsTable(fit: GarchFit, errors: Record<GarchCovariance, number[]>): Table {
  return {
    title: "Standard errors of each kind",
    detail: true,
    columns: [
      column("Parameter", parameterNames(fit)),
      column("Robust", errors.robust),
      column("Hessian", errors.hessian),
      column("Outer product", errors.opg),
    ],
    note: "They agree when the distribution of the shocks is right. Otherwise trust the robust ones.",
  };
}

export function outlookTable({ fit, forecasts, cumulativeVolatility }: GarchResult): Table {
  const ahead = column("Periods ahead", indices(forecasts.length, 1), "whole");
  const others =
    fit.spec.kind === "acd"
      ? columnsOf(forecasts, [["Expected wait", ({ mean }) => mean]])
      : columnsOf(forecasts, [
          ["Volatility", ({ volatility }) => volatility],
          ["Expected value", ({ mean }) => mean],
          ["Volatility of the sum", (_, step) => cumulativeVolatility[step]],
        ]);
  return { title: "Forecast", columns: [ahead, ...others] };
}

export function checksTable({ checks }: GarchResult): Table {
  return {
    title: "Patterns left in the residuals",
    columns: columnsOf(
      [checks.levels, checks.squares],
      [
        ["Ljung-Box test of", (_, index) => (index === 0 ? "Residuals" : "Squared residuals")],
        ["Statistic", ({ statistic }) => statistic],
        ["df", ({ df }) => df, "whole"],
        ["p-value", ({ pValue }) => pValue, "p"],
      ],
    ),
    note: "A small p-value means that the model has missed something.",
  };
}

export function rankingTable(ranking: readonly Candidate[]): Table {
  const ifConverged = (part: "logLikelihood" | "aic" | "bic") => (candidate: Candidate) =>
    candidate.converged ? candidate[part] : NaN;
  return {
    title: "Models tried",
    detail: ranking.length > 12,
    columns: columnsOf(ranking, [
      ["Model", ({ spec }) => modelName(spec)],
      ["Errors", ({ spec }) => spec.errors],
      ["Log-likelihood", ifConverged("logLikelihood")],
      ["AIC", ifConverged("aic")],
      ["BIC", ifConverged("bic")],
      ["Converged", ({ converged }) => (converged ? "yes" : "no")],
    ]),
    note: "All are compared on the same rows, so the final fit can differ slightly. Orders are (arch, garch).",
  };
}
