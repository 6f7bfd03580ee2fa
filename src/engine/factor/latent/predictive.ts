/**
 * The next period, by direct simulation from each posterior draw: (19) of Kreuzer and Czado (2018). The Gibbs scheme of
 * their section 6 leaves out the autoregression of the log-variance, and is not followed.
 */
import { dot, indices, tabulate } from "../../numeric/arrays";
import { normalCdf } from "../../numeric/distributions";
import type { RandomStream } from "../../numeric/random";
import { mean } from "../../numeric/summary";
import { type Draws, meansOf } from "./draws";
import type { Estimator } from "./estimation";
import { shockSamplers, thetaOf } from "./link";
import type { Link } from "./link-names";
import type { Unit } from "./preparation";

export interface Predictive {
  readonly draws: Draws;
  readonly units: readonly Unit[];
  readonly link?: Link;
}

/** How the returns of a scenario make the portfolio's: their weighted sum, or ln(sum of weight * exp(return)). */
export type Compounding = "none" | "log" | "log-percent";

const NANOSECONDS_PER_SHOCK = { gaussian: 120, t: 330, clayton: 600, gumbel: 900 };

export function simulationSeconds(values: number, link?: Link): number {
  return 1e-9 * values * NANOSECONDS_PER_SHOCK[link?.family ?? "gaussian"];
}

function expectedLogVariance({ mu, phi, h }: Draws, series: number, draw: number): number {
  return mu[series][draw] + phi[series][draw] * (h[series][draw] - mu[series][draw]);
}

/** The two-step estimator treats its estimates of tau and of the next log-variance as certain. */
export function forecastDraws(draws: Draws, estimator: Estimator): Draws {
  if (estimator === "joint") return draws;
  const next = draws.h.map((values, series) =>
    Float64Array.of(mean(values.map((_, draw) => expectedLogVariance(draws, series, draw)))),
  );
  const zeros = next.map(() => new Float64Array(1));
  return { tau: meansOf(draws).tau, mu: next, h: next, phi: zeros, sigma: zeros };
}

/** For each draw of the parameters, the function that fills a row with one period's shocks. */
function shockRows({ draws, link }: Predictive) {
  const samplerAt = link && shockSamplers(link);
  return (draw: number) => {
    const samplers = samplerAt && draws.tau.map((taus) => samplerAt(taus[draw]));
    return (random: RandomStream, row: Float64Array) => {
      const factor = random.normal();
      for (let series = 0; series < row.length; series++) row[series] = samplers?.[series](random, factor) ?? factor;
    };
  };
}

/** Shows `visit` the returns of `count` scenarios, which are spread evenly over the draws. */
function visitScenarios(
  predictive: Predictive,
  count: number,
  random: RandomStream,
  visit: (returns: Float64Array, scenario: number) => void,
): void {
  const { draws, units } = predictive;
  const shocksOf = shockRows(predictive);
  const returns = new Float64Array(units.length);
  const offset = random.uniform();
  const drawOf = (scenario: number) => Math.floor(((scenario + offset) * draws.h[0].length) / count);
  for (let scenario = 0; scenario < count;) {
    const draw = drawOf(scenario);
    const fillShocks = shocksOf(draw);
    for (; scenario < count && drawOf(scenario) === draw; scenario++) {
      fillShocks(random, returns);
      for (let series = 0; series < returns.length; series++) {
        const { centre, scale, sign } = units[series];
        const logVariance = expectedLogVariance(draws, series, draw) + draws.sigma[series][draw] * random.normal();
        returns[series] = centre + sign * scale * Math.exp(logVariance / 2) * returns[series];
      }
      visit(returns, scenario);
    }
  }
}

/** A column per series. */
export function nextReturns(predictive: Predictive, count: number, random: RandomStream): Float64Array[] {
  const columns = predictive.units.map(() => new Float64Array(count));
  visitScenarios(predictive, count, random, (returns, scenario) =>
    returns.forEach((value, series) => (columns[series][scenario] = value)),
  );
  return columns;
}

export interface Holding {
  readonly weights: readonly number[];
  readonly compounding: Compounding;
}

export function nextPortfolioReturns(predictive: Predictive, holding: Holding, count: number, random: RandomStream) {
  const weights = Float64Array.from(holding.weights);
  const whole = holding.compounding === "log-percent" ? 100 : 1;
  const results = new Float64Array(count);
  visitScenarios(predictive, count, random, (returns, scenario) => {
    if (holding.compounding === "none") return void (results[scenario] = dot(weights, returns));
    let gain = 0;
    for (let series = 0; series < weights.length; series++)
      gain += weights[series] * Math.expm1(returns[series] / whole);
    results[scenario] = whole * Math.log1p(gain);
  });
  return results;
}

/** The periods after the data, one after another, at the posterior means. A copula alone gives probabilities. */
export function simulatedPeriods({ draws, units, link }: Predictive, count: number, random: RandomStream) {
  const means = meansOf(draws);
  const fillShocks = shockRows({ draws: means, units, link })(0);
  const shocks = new Float64Array(units.length);
  const columns = units.map(() => new Float64Array(count));
  for (let row = 0; row < count; row++) {
    fillShocks(random, shocks);
    units.forEach(({ centre, scale, sign }, series) => {
      if (means.h.length === 0) return void (columns[series][row] = normalCdf(sign * shocks[series]));
      means.h[series][0] = expectedLogVariance(means, series, 0) + means.sigma[series][0] * random.normal();
      columns[series][row] = centre + sign * scale * Math.exp(means.h[series][0] / 2) * shocks[series];
    });
  }
  return columns;
}

/** Draw by draw, the expectation of next period's volatility to a power. */
function volatilityMoments({ draws, units }: Predictive, series: number, power: number): Float64Array {
  return draws.sigma[series].map((sigma, draw) => {
    const exponent = (power * expectedLogVariance(draws, series, draw)) / 2 + (power * sigma) ** 2 / 8;
    return units[series].scale ** power * Math.exp(exponent);
  });
}

export function nextVolatilities(predictive: Predictive): number[] {
  return indices(predictive.draws.h.length).map((series) => mean(volatilityMoments(predictive, series, 1)));
}

/** With Gaussian links, (14): the shocks' correlations, and the covariances of next period's returns. */
export function impliedMoments(predictive: Predictive, link: Link) {
  const { draws, units } = predictive;
  const loadings = draws.tau.map((taus, series) => taus.map((tau) => units[series].sign * thetaOf(link, tau)));
  const productMeans = (columns: readonly Float64Array[], diagonal: (series: number) => number) =>
    columns.map((first, row) =>
      tabulate(columns.length, (column) =>
        column === row ? diagonal(row) : dot(first, columns[column]) / first.length,
      ),
    );
  const scaled = indices(draws.h.length).map((series) =>
    volatilityMoments(predictive, series, 1).map((volatility, draw) => volatility * loadings[series][draw]),
  );
  return {
    correlations: productMeans(loadings, () => 1),
    covariances: productMeans(scaled, (series) => mean(volatilityMoments(predictive, series, 2))),
  };
}
