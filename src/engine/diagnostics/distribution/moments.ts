/** The misses of a forecast in one moment, which Q^m tests. Chen and Hong (2014), section 5. */
import { indices } from "../../numeric/arrays";
import { mean, standardDeviation } from "../../numeric/summary";
import type { Columns, Forecasted, Forecasts } from "./forecasts";
import { hermiteCoefficients, type Margin, rawMoment } from "./margin";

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

/** Beyond this many standard deviations from zero, every power of a series only repeats the first. */
const FARTHEST_MEAN = 2;

/** Where the moments of a series are taken from: zero, as in the paper, or its mean if that is far from zero. */
function originOf(values: Float64Array): number {
  return Math.abs(mean(values)) > FARTHEST_MEAN * standardDeviation(values) ? mean(values) : 0;
}

function fromOrigins({ data, forecasts }: Forecasted): Forecasted {
  const origins = data.map(originOf);
  const moved = (values: Float64Array, series: number) =>
    origins[series] === 0 ? values : values.map((value) => value - origins[series]);
  if (forecasts.kind === "margins") {
    const margins = forecasts.margins.map((margin, series) => ({
      ...margin,
      location: moved(margin.location, series),
    }));
    forecasts = { ...forecasts, margins };
  } else if (forecasts.kind === "scenarios") {
    forecasts = { ...forecasts, scenarios: forecasts.scenarios.map((scenario) => scenario.map(moved)) };
  }
  return { data: data.map(moved), forecasts };
}

/** Π X^m less its forecast, in standard deviations of the data. Undefined if the forecasts do not have that moment. */
export function momentMisses(forecasted: Forecasted, powers: readonly number[]): Float64Array | undefined {
  const { data, forecasts } = fromOrigins(forecasted);
  const units = data.map(standardDeviation);
  const expected = expectedProduct(forecasts, powers, units);
  if (!expected?.every(Number.isFinite)) return undefined;
  return productOfPowers(data, powers, units).map((value, row) => value - expected[row]);
}
