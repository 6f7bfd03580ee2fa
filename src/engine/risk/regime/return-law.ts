/**
 * The distribution of a portfolio's future return (Taamouti 2007, Propositions 4 to 8), which is a finite mixture of
 * normal distributions. The expected shortfall is the mixture's own; the thesis's formula drops its scale and mean.
 */
import { dot, indices } from "../../numeric/arrays";
import { type Dense, dense, identity, rowOf, times, transpose, zeros } from "../../numeric/dense";
import { normalCdf, normalQuantile } from "../../numeric/distributions";
import { solveIncreasing } from "../../numeric/solve-increasing";
import type { Risk } from "../measures";
import { fourierLaws } from "./fourier-law";
import { quadraticForm, type RegimeModel } from "./model";

export interface Horizon {
  readonly periods: number;
  /** The total over all the periods, or else the last one alone. */
  readonly cumulative: boolean;
}

export const NEXT_PERIOD: Horizon = { periods: 1, cumulative: true };

/** A portfolio's mean and variance in each regime. */
export interface PortfolioRegimes {
  readonly transition: Dense;
  readonly means: Float64Array;
  readonly variances: Float64Array;
}

interface ReturnLaw {
  /** The distribution function and the density. */
  at(value: number): { readonly chance: number; readonly density: number };
  /** The mean of max(value - return, 0). */
  meanDeficit(value: number): number;
  /** Two values between which the quantile lies. */
  bracket(level: number): readonly [number, number];
}

/** Takes the chances of the regimes in the first of the periods. What does not depend on them is worked out once. */
export type Laws = (chances: Float64Array) => ReturnLaw;

/** Beyond this many components, inverting the characteristic function is quicker. */
const MOST_COMPONENTS = 1024;

export function portfolioRegimes({ transition, regimes }: RegimeModel, weights: readonly number[]): PortfolioRegimes {
  const held = Float64Array.from(weights);
  return {
    transition,
    means: Float64Array.from(regimes, ({ mean }) => dot(held, mean)),
    variances: Float64Array.from(regimes, ({ covariance }) => quadraticForm(covariance, held)),
  };
}

/** `weights` has a row per component and a column per first regime. */
function mixtureLaws(means: Float64Array, variances: Float64Array, weights: Dense): Laws {
  const spreads = variances.map(Math.sqrt);
  const bell = (score: number) => Math.exp((-score * score) / 2) / Math.sqrt(2 * Math.PI);
  return (chances) => {
    const shares = means.map((_, component) => dot(rowOf(weights, component), chances));
    const present = indices(shares.length).filter((component) => shares[component] > 1e-30);
    return {
      at(value) {
        let [chance, density] = [0, 0];
        for (const component of present) {
          const score = (value - means[component]) / spreads[component];
          chance += shares[component] * normalCdf(score);
          density += (shares[component] * bell(score)) / spreads[component];
        }
        return { chance, density };
      },
      meanDeficit: (value) =>
        present.reduce((total, component) => {
          const score = (value - means[component]) / spreads[component];
          return total + shares[component] * spreads[component] * (bell(score) + score * normalCdf(score));
        }, 0),
      bracket(level) {
        const score = normalQuantile(level);
        const quantiles = present.map((component) => means[component] + score * spreads[component]);
        return [Math.min(...quantiles), Math.max(...quantiles)];
      },
    };
  };
}

/** A component for each way of sharing the periods among the regimes. Its digits in base `periods + 1` are the counts. */
function totalLaws({ transition, means, variances }: PortfolioRegimes, periods: number): Laws {
  const regimes = means.length;
  // The last regime has the periods that are left.
  const strides = indices(regimes).map((regime) => (regime < regimes - 1 ? (periods + 1) ** regime : 0));
  const size = (periods + 1) ** (regimes - 1);
  // Working back from the end: the chance of each count over the periods to come, given the regime of their first.
  let [later, now] = [zeros(size, regimes), zeros(size, regimes)];
  later.values.fill(1, 0, regimes);
  for (let period = 0; period < periods; period++) {
    now.values.fill(0);
    const reached = period * Math.max(...strides);
    for (let count = 0; count <= reached; count++) {
      for (let from = 0; from < regimes; from++) {
        let chance = 0;
        for (let to = 0; to < regimes; to++)
          chance += transition.values[from * regimes + to] * later.values[count * regimes + to];
        if (chance > 1e-100) now.values[(count + strides[from]) * regimes + from] = chance;
      }
    }
    [later, now] = [now, later];
  }
  const counts = dense(size, regimes, (count, regime) =>
    strides[regime] ? Math.floor(count / strides[regime]) % (periods + 1) : 0,
  );
  const totalOf = (values: Float64Array) => {
    const last = values[regimes - 1];
    const gaps = values.map((value) => value - last);
    return Float64Array.from(indices(size), (count) => periods * last + dot(rowOf(counts, count), gaps));
  };
  return mixtureLaws(totalOf(means), totalOf(variances), later);
}

/** About how many terms one value of the distribution function takes. */
export function termsOf(regimes: number, { periods, cumulative }: Horizon): number {
  return cumulative && periods > 1 ? Math.min((periods + 1) ** (regimes - 1), MOST_COMPONENTS) : regimes;
}

export function lawsOf(portfolio: PortfolioRegimes, { periods, cumulative }: Horizon): Laws {
  const { transition, means, variances } = portfolio;
  if (cumulative && periods > 1) {
    return ((periods + 1) ** (means.length - 1) <= MOST_COMPONENTS ? totalLaws : fourierLaws)(portfolio, periods);
  }
  const ahead = indices(periods - 1).reduce((power) => times(power, transition), identity(means.length));
  return mixtureLaws(means, variances, transpose(ahead));
}

/** `guess` is a nearby value at risk, such as that of the row before. */
export function riskOf(law: ReturnLaw, level: number, guess?: number): Risk {
  const [lower, upper] = law.bracket(level);
  const miss = (value: number) => {
    const { chance, density } = law.at(value);
    return { value: chance - level, slope: density };
  };
  const start = guess === undefined ? (lower + upper) / 2 : -guess;
  const quantile = solveIncreasing(miss, { lower, upper, start, tolerance: 1e-11 * (upper - lower) });
  return { valueAtRisk: -quantile, shortfall: law.meanDeficit(quantile) / level - quantile };
}
