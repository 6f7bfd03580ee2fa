import { indices, tabulate } from "../../numeric/arrays";

/** The Gauss-Legendre rule on (0, 1), by Newton's method on the Legendre polynomial. */
function legendreRule(count: number) {
  return indices(count).map((index) => {
    let root = Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    let slope = 0;
    for (let step = 0; step < 6; step++) {
      let [lower, value] = [1, root];
      for (let degree = 2; degree <= count; degree++) {
        [lower, value] = [value, ((2 * degree - 1) * root * value - (degree - 1) * lower) / degree];
      }
      slope = (count * (root * value - lower)) / (root * root - 1);
      root -= value / slope;
    }
    return { point: (1 + root) / 2, weight: 1 / ((1 - root * root) * slope * slope) };
  });
}

/** Each rule serves correlations up to its limit. */
const RULES = [
  [0.3, 6],
  [0.75, 12],
  [0.925, 20],
  [0.995, 48],
  [1, 160],
].map(([limit, count]) => ({ limit, rule: legendreRule(count) }));

/**
 * P(A <= a, B <= b) - Φ(a)Φ(b) for standard normals, as an integral over the arcsine of the correlation. Drezner and
 * Wesolowsky (1990). A fixed rule whose sines are made once suits the many points of one correlation.
 */
export function normalJointExcess(correlation: number): (first: number, second: number) => number {
  const [{ rule }] = RULES.filter(({ limit }) => Math.abs(correlation) <= limit);
  const span = Math.asin(correlation);
  const sines = tabulate(rule.length, (index) => Math.sin(span * rule[index].point));
  const secants = sines.map((sine) => 1 / (1 - sine * sine));
  return (first, second) => {
    const [product, halfSquares] = [first * second, (first * first + second * second) / 2];
    let total = 0;
    for (let index = 0; index < sines.length; index++) {
      total += rule[index].weight * Math.exp((product * sines[index] - halfSquares) * secants[index]);
    }
    return (total * span) / (2 * Math.PI);
  };
}
