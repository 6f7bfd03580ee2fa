/** The ways in which a model's forecasts arrive, and what the tests ask of each. Row t is the forecast of row t. */
import { InputError } from "../../errors";
import { indices, tabulate } from "../../numeric/arrays";
import { standardDeviation } from "../../numeric/summary";
import { type Copula, jointTable } from "./joint";
import { cdfByRow, hermiteCoefficients, type Margin, marginTable, rawMoment } from "./margin";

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

function productOfPowers(columns: Columns, powers: readonly number[], units: readonly number[]): Float64Array {
  const product = new Float64Array(columns[0].length).fill(1);
  powers.forEach((power, series) => {
    for (let factor = 0; factor < power; factor++) {
      for (let row = 0; row < product.length; row++) product[row] *= columns[series][row] / units[series];
    }
  });
  return product;
}

/** The correlation of two margins whose normal scores have these correlations. */
function linearCorrelations(pair: readonly Margin[], ofScores: Float64Array): Float64Array | undefined {
  const [first, second] = pair.map(hermiteCoefficients);
  if (!first || !second) return undefined;
  return ofScores.map((rho) => first.reduceRight((total, own, term) => rho * (total + own * second[term]), 0));
}

/** E[X^a Y^b] from their correlation: for any X and Y if a and b are 1, and for jointly normal ones if they are 1 or 2. */
function crossMoment(
  pair: readonly Margin[],
  powers: readonly number[],
  units: readonly number[],
  correlations: Float64Array,
) {
  const [firstMoment, secondMoment] = pair.map((margin, side) => rawMoment(margin, powers[side], units[side]));
  return correlations.map((correlation, row) => {
    const covariance = correlation * (pair[0].scale[row] / units[0]) * (pair[1].scale[row] / units[1]);
    const [first, second] = pair.map(({ location }, side) =>
      powers[side] === 1 ? 1 : (2 * location[row]) / units[side],
    );
    const quadratic = powers[0] + powers[1] === 4 ? 2 * covariance ** 2 : 0;
    return firstMoment[row] * secondMoment[row] + first * second * covariance + quadratic;
  });
}

function expectedProduct(forecasts: Forecasts, powers: readonly number[], units: readonly number[]) {
  if (forecasts.kind === "table") return undefined;
  if (forecasts.kind === "scenarios") {
    const { scenarios } = forecasts;
    const totals = new Float64Array(scenarios[0][0].length);
    for (const scenario of scenarios) {
      productOfPowers(scenario, powers, units).forEach((value, row) => (totals[row] += value / scenarios.length));
    }
    return totals;
  }
  const { margins, copula } = forecasts;
  const involved = indices(powers.length).filter((series) => powers[series] > 0);
  const [first, second] = involved;
  if (involved.length === 1) return rawMoment(margins[first], powers[first], units[first]);
  if (involved.length > 2 || copula?.name !== "gaussian") return undefined;
  const ofPair = <Item>(items: readonly Item[]) => [items[first], items[second]];
  const isNormal = ofPair(margins).every(({ family }) => family === "normal");
  if (Math.max(...powers) > (isNormal ? 2 : 1)) return undefined;
  const ofScores = copula.parameters[first * margins.length - (first * (first + 1)) / 2 + second - first - 1];
  const correlations = isNormal ? ofScores : linearCorrelations(ofPair(margins), ofScores);
  return correlations && crossMoment(ofPair(margins), ofPair(powers), ofPair(units), correlations);
}

/** Π X^m less its forecast, in standard deviations of the data. Undefined if the forecasts do not have that moment. */
export function momentMisses({ data, forecasts }: Forecasted, powers: readonly number[]): Float64Array | undefined {
  const units = data.map(standardDeviation);
  const expected = expectedProduct(forecasts, powers, units);
  if (!expected?.every(Number.isFinite)) return undefined;
  return productOfPowers(data, powers, units).map((value, row) => value - expected[row]);
}
