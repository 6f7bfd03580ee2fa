/** Clayton, Gumbel and Joe: likelihoods for two columns that take each logarithm once, however many θ are tried. */
import { maximiseScalar } from "../../../numeric/maximise-scalar";
import { correlation, sum } from "../../../numeric/summary";
import { type ColumnPair, generalKernel, type PairKernel } from "./kernel";

type Likelihood = (points: ColumnPair) => (theta: number) => number;

/** From independence to the strongest dependence whose powers cannot overflow on clipped probabilities. */
export const ONE_TAILED_RANGES = { clayton: [0, 28], gumbel: [1, 50], joe: [1, 30] } as const;

const clayton: Likelihood = (points) => {
  const [first, second] = points.map((column) => column.map(Math.log));
  const logs = sum(first) + sum(second);
  return (theta) => {
    let total = 0;
    for (let row = 0; row < first.length; row++) {
      total += Math.log1p(Math.expm1(-theta * first[row]) + Math.expm1(-theta * second[row]));
    }
    return first.length * Math.log1p(theta) - (1 + theta) * logs - (2 + 1 / theta) * total;
  };
};

const gumbel: Likelihood = (points) => {
  const depths = points.map((column) => column.map((value) => -Math.log(value)));
  const [first, second] = depths.map((column) => column.map(Math.log));
  const [depth, logs] = [sum(depths.map(sum)), sum(first) + sum(second)];
  return (theta) => {
    let total = depth + (theta - 1) * logs;
    for (let row = 0; row < first.length; row++) {
      const gap = Math.abs(first[row] - second[row]);
      const logRoot = Math.max(first[row], second[row]) + Math.log1p(Math.exp(-theta * gap)) / theta;
      const root = Math.exp(logRoot);
      total += (1 - 2 * theta) * logRoot - root + Math.log(root + theta - 1);
    }
    return total;
  };
};

const joe: Likelihood = (points) => {
  const [first, second] = points.map((column) => column.map((value) => Math.log1p(-value)));
  const logs = sum(first) + sum(second);
  return (theta) => {
    let total = (theta - 1) * logs;
    for (let row = 0; row < first.length; row++) {
      const power = Math.exp(theta * first[row]);
      const either = power + Math.exp(theta * second[row]) * (1 - power);
      total += (1 / theta - 2) * Math.log(either) + Math.log(theta - 1 + either);
    }
    return total;
  };
};

const LIKELIHOODS = { clayton, gumbel, joe };

export function oneTailedKernel(name: keyof typeof LIKELIHOODS): PairKernel {
  const [independence, strongest] = ONE_TAILED_RANGES[name];
  const widest = Math.asinh(strongest - independence);
  return {
    ...generalKernel(name),
    estimate(points, rough) {
      const likelihood = LIKELIHOODS[name](points);
      const objective = (argument: number) => (argument === 0 ? 0 : likelihood(independence + Math.sinh(argument)));
      const upTo = (upper: number) =>
        maximiseScalar(objective, { lower: 0, upper, scan: 3, tolerance: rough ? upper / 40 : 1e-6 });
      // Nearly always the peak lies within this reach of independence, which saves most of the scan.
      const reach = Math.min(widest, 0.1 + 2 * Math.atanh(Math.min(Math.max(correlation(...points) || 0, 0), 1)));
      const near = upTo(reach);
      const { argument, value, bound } = near.bound === "upper" ? upTo(widest) : near;
      const theta = bound === "upper" ? strongest : independence + Math.sinh(argument);
      return { parameters: [theta], logLikelihood: value, atLimit: bound === "upper" };
    },
  };
}
