/** The forecast distribution of one series, row by row, from a named family. */
import gammaln from "@stdlib/math-base-special-gammaln";
import { tabulate } from "../../numeric/arrays";
import { chiSquareUpperTail, normalCdf } from "../../numeric/distributions";
import { isConstant } from "../../numeric/summary";
import { type ErrorLaw, errorLaw, type ErrorLawName } from "../../volatility/garch/laws/error-law";

export type Family = ErrorLawName | "poisson" | "uniform";

/** A value is location + scale·z. A Poisson has its mean as its scale; a uniform lies on (0, 1). */
export interface Margin {
  readonly family: Family;
  readonly location: Float64Array;
  readonly scale: Float64Array;
  /** A column for each shape parameter, as `errorLaw` takes them. */
  readonly shapes: readonly Float64Array[];
}

/** Hansen's (1994) skewed t with this λ is that of Fernández and Steel with the ξ returned. */
export function stretchOf(lambda: number): number {
  return Math.sqrt((1 + lambda) / (1 - lambda));
}

/** Makes something from the shape of a row, again only when that differs from the row asked for before. */
function byShape<Made>({ shapes }: Margin, make: (shape: number[]) => Made): (row: number) => Made {
  let latest: { row: number; made: Made } | undefined;
  return (row) => {
    const before = latest;
    if (before && shapes.every((shape) => shape[row] === shape[before.row])) return before.made;
    latest = { row, made: make(shapes.map((shape) => shape[row])) };
    return latest.made;
  };
}

const KNOTS_PER_UNIT = 32;
const FARTHEST_KNOT = 12;

/** Cubic Hermite interpolation, good to about six decimals and far quicker than the incomplete beta function. */
function interpolatedCdf(law: ErrorLaw): (value: number) => number {
  const count = 2 * FARTHEST_KNOT * KNOTS_PER_UNIT;
  const knots = tabulate(count + 1, (index) => index / KNOTS_PER_UNIT - FARTHEST_KNOT);
  const levels = knots.map((knot) => law.cdf(knot));
  const slopes = knots.map((knot) => Math.exp(law.logDensity(knot)) / KNOTS_PER_UNIT);
  return (value) => {
    const position = (value + FARTHEST_KNOT) * KNOTS_PER_UNIT;
    if (!(position >= 0 && position < count)) return law.cdf(value);
    const index = position | 0;
    const share = position - index;
    const rise = levels[index + 1] - levels[index];
    const bend = (1 - share) * (slopes[index] - rise) + share * (rise - slopes[index + 1]);
    return levels[index] + share * (rise + (1 - share) * bend);
  };
}

/** Per row, the distribution function in the units of the data. `quick` suits a shape that never changes. */
export function cdfByRow(margin: Margin, quick = false): (row: number) => (value: number) => number {
  const { family, location, scale } = margin;
  if (family === "uniform") return () => (value) => Math.min(Math.max(value, 0), 1);
  if (family === "poisson") {
    return (row) => (value) => (value < 0 ? 0 : chiSquareUpperTail(2 * scale[row], 2 * Math.floor(value) + 2));
  }
  const cdfAt = byShape(margin, (shape) => {
    const law = errorLaw(family, shape);
    return quick && family !== "exponential" ? interpolatedCdf(law) : law.cdf;
  });
  return (row) => {
    const cdf = cdfAt(row);
    return (value) => cdf((value - location[row]) / scale[row]);
  };
}

/** A column for each point: the chance, row by row, of a value no greater. */
export function marginTable(margin: Margin, points: readonly number[], quick = false): Float64Array[] {
  const rows = margin.scale.length;
  const columns = points.map(() => new Float64Array(rows));
  const cdfAt = cdfByRow(margin, quick);
  for (let row = 0; row < rows; row++) {
    const cdf = cdfAt(row);
    for (let index = 0; index < points.length; index++) columns[index][row] = cdf(points[index]);
  }
  return columns;
}

/** E[z^0] to E[z^4] of the standardised skewed t; NaN for those it lacks. */
function studentMoments(stretch: number, df: number): number[] {
  const [, first, second, third, fourth] = [0, 1, 2, 3, 4].map((order) => {
    if (order >= df) return NaN;
    const logSize = gammaln((order + 1) / 2) + gammaln((df - order) / 2) - gammaln(1 / 2) - gammaln(df / 2);
    const sides = (stretch ** (order + 1) + (-1) ** order / stretch ** (order + 1)) / (stretch + 1 / stretch);
    return Math.exp(logSize) * df ** (order / 2) * sides;
  });
  const variance = second - first ** 2;
  const skewness = (third - 3 * first * second + 2 * first ** 3) / variance ** 1.5;
  const kurtosis = (fourth - 4 * first * third + 6 * first ** 2 * second - 3 * first ** 4) / variance ** 2;
  return [1, 0, 1, skewness, kurtosis];
}

function lawMoments(family: ErrorLawName, [first, second]: readonly number[]): number[] {
  switch (family) {
    case "normal":
      return [1, 0, 1, 0, 3];
    case "t":
      return studentMoments(1, first);
    case "skew-t":
      return studentMoments(first, second);
    case "ged":
      return [1, 0, 1, 0, Math.exp(gammaln(5 / first) + gammaln(1 / first) - 2 * gammaln(3 / first))];
    case "exponential":
      return [1, 1, 2, 6, 24];
  }
}

function poissonMoments(mean: number): number[] {
  const stirling = [[1], [1, 1], [1, 3, 1], [1, 6, 7, 1]];
  return [1, ...stirling.map((counts) => mean * counts.reduce((total, count) => total * mean + count))];
}

/** E[(X / unit)^order] for an order from 1 to 4, by row. NaN where the family lacks it. */
export function rawMoment(margin: Margin, order: number, unit: number): Float64Array {
  const { family, location, scale } = margin;
  // Probabilities say nothing of the moments of the data behind them.
  if (family === "uniform") return scale.map(() => NaN);
  const momentsAt =
    family === "poisson"
      ? (row: number) => poissonMoments(scale[row])
      : byShape(margin, (shape) => lawMoments(family, shape));
  return tabulate(scale.length, (row) => {
    const moments = momentsAt(row);
    const spread = (family === "poisson" ? 1 : scale[row]) / unit;
    let total = 0;
    for (let power = 0, ways = 1; power <= order; ways = (ways * (order - power)) / ++power) {
      total += ways * (location[row] / unit) ** (order - power) * spread ** power * moments[power];
    }
    return total;
  });
}

const HERMITE_TERMS = 16;
const SCORE_STEP = 0.05;
const FARTHEST_SCORE = 7;

/**
 * The coefficients of z, as a function of its normal score, on the orthonormal Hermite polynomials from degree 1. Under
 * a Gaussian copula two such z have covariance Σ a_k b_k ρ^k (Mehler's formula). Undefined unless z has one fixed law.
 */
export function hermiteCoefficients({ family, shapes }: Margin): Float64Array | undefined {
  if (family === "poisson" || family === "uniform" || !shapes.every(isConstant)) return undefined;
  const law = errorLaw(
    family,
    shapes.map(([value]) => value),
  );
  const coefficients = new Float64Array(HERMITE_TERMS);
  for (let score = -FARTHEST_SCORE; score <= FARTHEST_SCORE; score += SCORE_STEP) {
    const weighted =
      (law.quantile(normalCdf(score)) * SCORE_STEP * Math.exp((-score * score) / 2)) / Math.sqrt(2 * Math.PI);
    let [lower, polynomial] = [1, score];
    for (let degree = 1; degree <= HERMITE_TERMS; degree++) {
      coefficients[degree - 1] += weighted * polynomial;
      [lower, polynomial] = [polynomial, (score * polynomial - Math.sqrt(degree) * lower) / Math.sqrt(degree + 1)];
    }
  }
  return coefficients;
}
