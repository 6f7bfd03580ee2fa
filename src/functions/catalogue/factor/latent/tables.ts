/** The tables and named outputs that every sampled model has. */
import { InputError } from "../../../../engine/errors";
import type { LatentResult } from "../../../../engine/factor/latent/analysis";
import type { Quantity } from "../../../../engine/factor/latent/draws";
import { type Band, type Estimate, estimatesFor } from "../../../../engine/factor/latent/posterior";
import { pooled } from "../../../../engine/mcmc/diagnostics";
import { hasConverged } from "../../../../engine/mcmc/summary";
import { tabulate } from "../../../../engine/numeric/arrays";
import type { Series } from "../../../../engine/timeseries/series";
import { percent } from "../../../../engine/words";
import { type Column, column, columnsOf, type PerRow, type Table } from "../../../report/report";
import { chainsConverged, type Fitted, labelOf } from "./wording";

/** The last log-variance h is sampled with them, but is no parameter. */
export function parametersOf({ posterior }: LatentResult): Estimate[] {
  return posterior.estimates.filter(({ quantity }) => quantity !== "h");
}

export function meansOf({ result }: Fitted, quantity: Quantity): number[] {
  return estimatesFor(result.posterior, quantity).map(({ mean }) => mean);
}

export function namedColumns(series: readonly Series[], values: readonly Float64Array[]): Column[] {
  return series.map(({ name }, position) => column(name, values[position]));
}

export function volatilityRows({ series, result }: Fitted, part: keyof Band): PerRow {
  const values = result.posterior.volatilities.map((band) => band[part]);
  return { perRow: namedColumns(series, values), firstRow: 0 };
}

export function factorRows({ result: { posterior } }: Fitted, parts: readonly (keyof Band)[]): PerRow | undefined {
  const { factor } = posterior;
  return factor && { perRow: parts.map((part) => column(`Factor, ${part}`, factor[part])), firstRow: 0 };
}

/** An estimate, its interval and its ESS. */
export function intervalColumns(estimates: readonly Estimate[], header: string, level: number): Column[] {
  return columnsOf(estimates, [
    [header, ({ mean }) => mean],
    [`Lower ${percent(1 - level, 6)}`, ({ interval }) => interval[0]],
    [`Upper ${percent(1 - level, 6)}`, ({ interval }) => interval[1]],
    ["ESS", ({ effectiveSize }) => Math.floor(effectiveSize), "whole"],
  ]);
}

export function tiesTable({ series, request, result }: Fitted): Table {
  const names = series.map(({ name }) => name);
  return {
    title: "Ties to the common factor",
    columns: [
      column("Series", names),
      ...intervalColumns(estimatesFor(result.posterior, "tau"), "Kendall's tau", request.level),
    ],
    note: "tau is 0 for no tie and 1 for a perfect one. ESS is how many independent draws the estimate rests on.",
  };
}

function estimatesTable({ series, result: { posterior } }: Fitted): Table {
  return {
    title: "Posterior summaries",
    detail: true,
    columns: columnsOf(posterior.estimates, [
      ["Parameter", (estimate) => labelOf(estimate, series)],
      ["Mean", ({ mean }) => mean],
      ["Median", ({ median }) => median],
      ["Mode", ({ mode }) => mode],
      ["Standard deviation", ({ deviation }) => deviation],
      ["Lower 90%", ({ interval90 }) => interval90[0]],
      ["Upper 90%", ({ interval90 }) => interval90[1]],
      ["Lower 95%", ({ interval95 }) => interval95[0]],
      ["Upper 95%", ({ interval95 }) => interval95[1]],
    ]),
  };
}

function diagnosticsTable({ series, result: { posterior } }: Fitted): Table {
  const { estimates, acceptance } = posterior;
  return {
    title: "Convergence",
    detail: true,
    columns: columnsOf(estimates, [
      ["Parameter", (estimate) => labelOf(estimate, series)],
      ["ESS", ({ effectiveSize }) => effectiveSize, "whole"],
      ["R-hat", ({ rhat }) => rhat],
      ["Classical R-hat", ({ splitRhat }) => splitRhat],
      ["Acceptance", (one) => acceptance[one.quantity === "tau" ? acceptance.length - 1 : one.series], "percent"],
      ["Converged", (estimate) => (hasConverged(estimate) ? "yes" : "no")],
    ]),
    note: "R-hat should be at most 1.05, ESS at least 100, and the share of moves accepted at least a half.",
  };
}

function drawsTable({ series, result: { posterior } }: Fitted): Table {
  const [{ chains }] = posterior.estimates;
  const chainOf = tabulate(chains.length * chains[0].length, (draw) => 1 + Math.floor(draw / chains[0].length));
  const columns = posterior.estimates.map((estimate) => column(labelOf(estimate, series), pooled(estimate.chains)));
  return { title: "Draws", columns: [column("Chain", chainOf, "whole"), ...columns] };
}

export function momentsTable({ series, result: { moments } }: Fitted, kind: "correlations" | "covariances"): Table {
  if (!moments) throw new InputError(`Only Gaussian links imply ${kind} in closed form. Use family=gaussian.`);
  const names = series.map(({ name }) => name);
  return {
    title: kind === "correlations" ? "Implied correlations" : "Covariances of next period's returns",
    detail: true,
    columns: [column("Series ↓ with →", names), ...namedColumns(series, moments[kind])],
  };
}

export function samplingTables(fitted: Fitted): Table[] {
  return [estimatesTable(fitted), diagnosticsTable(fitted)];
}

export function sampledOutputs(fitted: Fitted) {
  const parameters = parametersOf(fitted.result);
  return {
    parameters: () => parameters.map(({ mean }) => mean),
    names: () => parameters.map((parameter) => labelOf(parameter, fitted.series)),
    standard_errors: () => parameters.map(({ deviation }) => deviation),
    estimates: () => estimatesTable(fitted),
    diagnostics: () => diagnosticsTable(fitted),
    converged: () => chainsConverged(fitted.result.posterior),
    draws: () => drawsTable(fitted),
  };
}
