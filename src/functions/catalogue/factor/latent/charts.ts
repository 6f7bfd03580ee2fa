import { type Estimate, estimatesFor } from "../../../../engine/factor/latent/posterior";
import { tabulate } from "../../../../engine/numeric/arrays";
import { percent } from "../../../../engine/words";
import { type Chart, column, type Table } from "../../../report/report";
import { momentsTable } from "./tables";
import { extreme, type Fitted, labelOf } from "./wording";

const CHAIN_ROLES = ["main", "second", "third"] as const;
const MOST_TRACE_POINTS = 500;
/** A larger matrix cannot be read, and is left to its named output. */
const MOST_SERIES_MAPPED = 40;

export function volatilityChart({ series, request, result, timeline }: Fitted, position: number): Chart {
  const { mean, lower, upper } = result.posterior.volatilities[position];
  const share = percent(1 - request.level, 6);
  return {
    kind: "curves",
    title: `Volatility of ${series[position].name}`,
    x: timeline.column(),
    yTitle: "Volatility",
    series: [
      { column: column("Volatility", mean), role: "main" },
      { column: column(`Lower ${share}`, lower), role: "band" },
      { column: column(`Upper ${share}`, upper), role: "band" },
    ],
  };
}

export function factorCharts({ series, result, timeline }: Fitted): Chart[] {
  const taus = estimatesFor(result.posterior, "tau").map(({ mean }) => mean);
  const names = series.map(({ name }) => name);
  const ties: Chart = {
    kind: "bars",
    title: "Ties to the common factor",
    x: column("Series", names),
    yTitle: "Kendall's tau",
    series: [{ column: column("Kendall's tau", taus), role: "main" }],
  };
  const { factor } = result.posterior;
  if (!factor) return [ties];
  const path: Chart = {
    kind: "curves",
    title: "The common factor: 0 when all fall, 1 when all rise",
    x: timeline.column(),
    yTitle: "Factor",
    series: [{ column: column("Factor", factor.mean), role: "points" }],
    yRange: [0, 1],
  };
  return [ties, path];
}

export function correlationMap(fitted: Fitted): { tables: Table[]; charts: Chart[] } {
  if (!fitted.result.moments || fitted.series.length > MOST_SERIES_MAPPED) return { tables: [], charts: [] };
  const table = momentsTable(fitted, "correlations");
  return { tables: [table], charts: [{ kind: "heat map", title: table.title, table, scale: "signed" }] };
}

function traceChart({ series }: Fitted, estimate: Estimate): Chart {
  const every = Math.ceil(estimate.chains[0].length / MOST_TRACE_POINTS);
  const points = Math.floor(estimate.chains[0].length / every);
  const thinned = (chain: Float64Array) => tabulate(points, (point) => chain[point * every]);
  const numbers = tabulate(points, (point) => point * every + 1);
  return {
    kind: "curves",
    title: `Trace of ${labelOf(estimate, series)}: it should look like noise`,
    x: column("Draw", numbers, "whole"),
    yTitle: estimate.quantity,
    series: estimate.chains.slice(0, CHAIN_ROLES.length).map((chain, position) => ({
      column: column(`Chain ${position + 1}`, thinned(chain)),
      role: CHAIN_ROLES[position],
    })),
  };
}

function densityChart({ series }: Fitted, estimate: Estimate): Chart {
  return {
    kind: "curves",
    title: `Posterior of ${labelOf(estimate, series)}`,
    x: column(estimate.quantity, estimate.density.points),
    yTitle: "Density",
    series: [{ column: column("Density", estimate.density.heights), role: "main" }],
  };
}

export function drawCharts(fitted: Fitted, estimate: Estimate): Chart[] {
  return [traceChart(fitted, estimate), densityChart(fitted, estimate)];
}

/** Of the estimate with the fewest effective draws, since trouble shows there first. */
export function slowestCharts(fitted: Fitted, estimates: readonly Estimate[]): Chart[] {
  const slowest = extreme(estimates, ({ effectiveSize }) => -effectiveSize);
  return drawCharts(fitted, slowest);
}
