/** The ways in which a model's forecasts arrive, and what the tests ask of each. Row t is the forecast of row t. */
import { InputError } from "../../errors";
import { tabulate } from "../../numeric/arrays";
import { type Copula, jointTable } from "./joint";
import { cdfByRow, type Margin, marginTable } from "./margin";

export type Columns = readonly Float64Array[];
/** A value for each series. */
export type Node = readonly number[];

export type Forecasts =
  | {
      readonly kind: "margins";
      readonly margins: readonly Margin[];
      readonly copula?: Copula;
      readonly quick?: boolean;
    }
  | { readonly kind: "table"; readonly thresholds: readonly number[]; readonly chances: Columns }
  | { readonly kind: "scenarios"; readonly scenarios: readonly Columns[] };

/** The data beside their forecasts. */
export interface Forecasted {
  readonly data: Columns;
  readonly forecasts: Forecasts;
}

/** Adds 1 to each row in which every series is at or below the node. */
function addBelow(totals: Float64Array, columns: Columns, node: Node): Float64Array {
  const [[first], [limit]] = [columns, node];
  for (let row = 0; row < totals.length; row++) {
    let below = +(first[row] <= limit);
    for (let series = 1; series < node.length; series++) below &= +(columns[series][row] <= node[series]);
    totals[row] += below;
  }
  return totals;
}

export function indicatorsAt(data: Columns, nodes: readonly Node[]): Float64Array[] {
  return nodes.map((node) => addBelow(new Float64Array(data[0].length), data, node));
}

/** P[t, g], a column for each node. */
export function chancesAt({ data, forecasts }: Forecasted, nodes: readonly Node[]): Columns {
  if (forecasts.kind === "table") {
    return nodes.map(([point]) => {
      const position = forecasts.thresholds.indexOf(point);
      if (position >= 0) return forecasts.chances[position];
      throw new InputError(
        `The table has no threshold at ${point}, which this test needs. Use test=qbar and leave out nodes.`,
      );
    });
  }
  if (forecasts.kind === "scenarios") {
    const { scenarios } = forecasts;
    return nodes.map((node) => {
      const counts = new Float64Array(data[0].length);
      for (const scenario of scenarios) addBelow(counts, scenario, node);
      return counts.map((count) => count / scenarios.length);
    });
  }
  const bySeries = forecasts.margins.map((margin, series) => {
    const points = [...new Set(nodes.map((node) => node[series]))];
    const table = marginTable(margin, points, forecasts.quick);
    return nodes.map((node) => table[points.indexOf(node[series])]);
  });
  if (!forecasts.copula) return bySeries[0];
  return jointTable(
    nodes.map((_, node) => bySeries.map((columns) => columns[node])),
    forecasts.copula,
  );
}

/** The forecast chance of a value below each one seen, and of a value no greater. They differ for counts and tables. */
export function chancesOfOutcomes({ data, forecasts }: Forecasted, series: number) {
  const values = data[series];
  const byRow = (chance: (row: number) => number) => tabulate(values.length, chance);
  if (forecasts.kind === "table") {
    const { thresholds, chances } = forecasts;
    const passed = values.map((value) => thresholds.filter((threshold) => threshold < value).length);
    return {
      lower: byRow((row) => chances[passed[row] - 1]?.[row] ?? 0),
      upper: byRow((row) => chances[passed[row]]?.[row] ?? 1),
    };
  }
  if (forecasts.kind === "scenarios") {
    const draws = forecasts.scenarios.map((scenario) => scenario[series]);
    // The outcome takes its place among the scenarios, as one more of them.
    const shareOf = (counts: (draw: number, value: number) => boolean, own: number) =>
      byRow((row) => draws.reduce((count, draw) => count + +counts(draw[row], values[row]), own) / (draws.length + 1));
    return { lower: shareOf((draw, value) => draw < value, 0), upper: shareOf((draw, value) => draw <= value, 1) };
  }
  const margin = forecasts.margins[series];
  const cdfAt = cdfByRow(margin);
  const upper = byRow((row) => cdfAt(row)(values[row]));
  return { lower: margin.family === "poisson" ? byRow((row) => cdfAt(row)(values[row] - 1)) : upper, upper };
}
