import { indices } from "../../numeric/arrays";
import { integrate } from "../../numeric/integrate";
import { meanAbsolute } from "./laws/error-law";
import { type GarchModel, lawOf, persistenceOf } from "./model";
import type { GarchState } from "./path";
import { GarchStepper } from "./stepper";
import { feedForward } from "./workspace";

export interface GarchForecast {
  /** The expected value, without any regressors. */
  readonly mean: number;
  /** The square root of the expected conditional variance; for durations, the expected length. */
  readonly volatility: number;
}

/** Under a t law EGARCH has no finite expected variance, so shocks beyond this many standard deviations are left out. */
const FARTHEST_SHOCK = 10;

/** The response of x to a unit impulse in u, where x = u + Σ direct·u(-i) + Σ feedback·x(-j). */
function impulseResponse(direct: readonly number[], feedback: readonly number[], length: number): Float64Array {
  const response = new Float64Array(length);
  response.set([1, ...direct].slice(0, length));
  feedForward(response, feedback, 1);
  return response;
}

/** EGARCH's expected variance over the exponential of its expected log variance, at each horizon. Nelson (1991), A1. */
function convexityFactors(model: GarchModel, horizons: number): number[] {
  const { alpha, gamma, psi, beta } = model.parameters;
  const law = lawOf(model);
  const usualSize = meanAbsolute(law);
  const expectation = (weight: number) =>
    integrate(
      (size) => {
        const side = (value: number) =>
          Math.exp(law.logDensity(value) + weight * (alpha[0] * (size - usualSize) + gamma[0] * value));
        return side(size) + side(-size);
      },
      0,
      FARTHEST_SHOCK,
    );
  const mass = expectation(0);
  const response = impulseResponse(psi, beta, horizons);
  let factor = 1;
  return indices(horizons).map((step) => (step === 0 ? 1 : (factor *= expectation(response[step - 1]) / mass)));
}

/** For 1 to `horizons` periods after `state`. */
export function forecastGarch(model: GarchModel, state: GarchState, horizons: number): GarchForecast[] {
  const { kind } = model.spec;
  const stepper = new GarchStepper(model, state);
  const downside = kind === "gjr" ? lawOf(model).downsideVariance() : 0;
  const factors = kind === "egarch" && horizons > 1 ? convexityFactors(model, horizons) : undefined;
  return indices(horizons).map((step) => {
    const { location, scale, level } = stepper;
    const news = kind === "egarch" ? 0 : level;
    stepper.advance(location, 0, news, downside * news);
    return { mean: kind === "acd" ? scale : location, volatility: scale * Math.sqrt(factors?.[step] ?? 1) };
  });
}

/** The standard deviation of the sum of the first 1, 2, ... periods, allowing for shocks that echo through the mean. */
export function cumulativeVolatility({ parameters }: GarchModel, forecasts: readonly GarchForecast[]): number[] {
  const echoes = impulseResponse(parameters.ma, parameters.ar, forecasts.length);
  feedForward(echoes, [1], 1);
  return forecasts.map((_, last) => {
    let variance = 0;
    for (let step = 0; step <= last; step++) variance += (echoes[last - step] * forecasts[step].volatility) ** 2;
    return Math.sqrt(variance);
  });
}

const LONGEST_MEMORY = 10_000;

/** Where the forecasts of h settle: the variance, or the mean duration. NaN if they do not. */
export function longRunLevel(model: GarchModel): number {
  const { kind, arch, garch } = model.spec;
  const persistence = persistenceOf(model);
  const level = persistence < 1 ? model.parameters.omega / (1 - persistence) : NaN;
  if (kind !== "egarch") return level;
  // News that has faded to a hundredth adds a ten-thousandth of its first effect.
  const memory = 20 + arch + Math.ceil((garch * Math.log(0.01)) / Math.log(Math.abs(persistence)));
  if (!(Math.abs(persistence) < 1 && memory < LONGEST_MEMORY)) return NaN;
  return Math.exp(level) * convexityFactors(model, memory)[memory - 1];
}
