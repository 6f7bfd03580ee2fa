/**
 * A skew-t's quantile as a smooth function of the normal score, so that a whole column costs one pass. Knots are
 * evenly spaced in asinh of the quantile, and the density is summed between them from the two tails inward.
 */
import { normalCdf, normalQuantile } from "../../numeric/distributions";
import { mirrored, type SkewT, skewTCdf, thinScale } from "./distribution";
import { LogCdfTable } from "./log-cdf-table";
import { inverseKnot, type Knot, Spline } from "./quintic";
import { logFall, logPeak, varianceGiven } from "./symmetric";

const SPACING = 0.15;
const MOST_KNOTS = 400;
/** Five-point Gauss-Legendre on (0, 1). */
const NODES = [0.046910077030668, 0.230765344947158, 0.5, 0.769234655052842, 0.953089922969332];
const WEIGHTS = [0.118463442528095, 0.239314335249683, 0.284444444444444, 0.239314335249683, 0.118463442528095];
const GROWTHS = NODES.map((node) => Math.exp(node * SPACING));

/** From 0 downward, until less than half of `smallest` is left. */
function lowerKnots(law: SkewT, smallest: number, tilts: LogCdfTable): Knot[] {
  const { delta, df } = law;
  const unit = thinScale(delta);
  const peak = Math.LN2 + logPeak(1, df);
  const tiltAt = (value: number) => (delta * value) / unit / Math.sqrt(varianceGiven(value * value, 1, df));
  const density = (value: number) => Math.exp(peak - logFall(value * value, 1, df) + tilts.at(tiltAt(value)));

  const masses: number[] = [];
  for (let left = Math.acos(delta) / Math.PI; left > smallest / 2 && masses.length < MOST_KNOTS;) {
    const start = Math.exp(masses.length * SPACING);
    let mass = 0;
    for (let node = 0; node < NODES.length; node++) {
      const growth = start * GROWTHS[node];
      mass += WEIGHTS[node] * (growth + 1 / growth) * density((unit * (1 / growth - growth)) / 2);
    }
    masses.push((mass * SPACING * unit) / 2);
    left -= masses[masses.length - 1];
  }

  const knots: Knot[] = [];
  let chance = skewTCdf(-unit * Math.sinh(masses.length * SPACING), law);
  for (let knot = masses.length; knot >= 0; chance += masses[--knot]) {
    const value = -unit * Math.sinh(knot * SPACING);
    const score = normalQuantile(knot === 0 ? Math.acos(delta) / Math.PI : chance);
    const slope = Math.exp((-score * score) / 2) / Math.sqrt(2 * Math.PI) / density(value);
    const variance = varianceGiven(value * value, 1, df);
    const tiltSlope = delta / unit / Math.sqrt(variance) / (1 + (value * value) / df);
    const logSlope = tilts.slopeAt(tiltAt(value)) * tiltSlope - value / variance;
    knots.push({ at: score, value, slope, bend: -slope * (score + slope * logSlope) });
  }
  return knots;
}

function knotsOf(law: SkewT, smallest: number, tilts: LogCdfTable): Knot[] {
  const lower = lowerKnots(law, smallest, tilts);
  const upper = (law.delta === 0 ? lower : lowerKnots(mirrored(law), smallest, tilts)).slice(0, -1).reverse();
  return [...lower, ...upper.map(({ at, value, slope, bend }) => ({ at: -at, value: -value, slope, bend: -bend }))];
}

/** For chances from `smallest` (1e-5 or more) to 1 - `smallest`. `tilts` has one degree of freedom more than the law. */
export function quantileTable(law: SkewT, smallest: number, tilts: LogCdfTable): Spline {
  return new Spline(knotsOf(law, smallest, tilts));
}

/** The distribution function for simulation, good to about seven digits. */
export function quickCdf(law: SkewT): (value: number) => number {
  const scores = new Spline(knotsOf(law, 1e-4, new LogCdfTable(law.df + 1)).map(inverseKnot));
  return (value) => (scores.covers(value) ? normalCdf(scores.at(value)) : skewTCdf(value, law));
}
