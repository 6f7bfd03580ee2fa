/** A fit's estimates and intervals in the user's units, and whether the chains can be trusted. */
import { pooled } from "../../mcmc/diagnostics";
import { hasConverged, type Summary, summaryOf } from "../../mcmc/summary";
import { tabulate } from "../../numeric/arrays";
import { normalCdf } from "../../numeric/distributions";
import { quantileOfSorted } from "../../numeric/summary";
import { percentileInterval } from "../../work/resampling";
import { defineStep, type Runner } from "../../work/task";
import { QUANTITIES, type Quantity } from "./draws";
import type { Fit } from "./estimation";
import type { Unit } from "./preparation";

export interface Estimate extends Summary {
  readonly quantity: Quantity;
  readonly series: number;
  readonly chains: readonly Float64Array[];
}

/** For each row, the posterior mean and the ends of the credible interval. */
export interface Band {
  readonly mean: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export interface Posterior {
  /** In the order of `QUANTITIES`, and within each by series. */
  readonly estimates: readonly Estimate[];
  /** Those on which the chains have not converged. */
  readonly unsettled: readonly Estimate[];
  readonly acceptance: readonly number[];
  readonly volatilities: readonly Band[];
  /** From 0 to 1. */
  readonly factor?: Band;
  /** The draws behind each band. */
  readonly pathCount: number;
}

const SECONDS_PER_PATH_CELL = 8e-8;
const SECONDS_PER_DRAW = 8e-7;

export function summarySeconds(rows: number, seriesCount: number, paths: number, draws: number): number {
  return SECONDS_PER_PATH_CELL * rows * (seriesCount + 1) * paths + SECONDS_PER_DRAW * 5 * seriesCount * draws;
}

/** Of volatility if a `scale` is given, and otherwise of the factor. */
const bandStep = defineStep(
  "latent-factor.band",
  ({ paths, scale, level }: { paths: readonly Float32Array[]; scale?: number; level: number }): Band => {
    const shown = scale === undefined ? normalCdf : (logVariance: number) => scale * Math.exp(logVariance / 2);
    const [mean, lower, upper] = [0, 1, 2].map(() => new Float64Array(paths[0].length));
    const draws = new Float64Array(paths.length);
    for (let row = 0; row < mean.length; row++) {
      for (let draw = 0; draw < draws.length; draw++) {
        draws[draw] = paths[draw][row];
        mean[row] += shown(draws[draw]) / draws.length;
      }
      [lower[row], upper[row]] = percentileInterval(draws, level).map(shown);
    }
    return { mean, lower, upper };
  },
);

const summaryStep = defineStep("latent-factor.summary", (input: Parameters<typeof summaryOf>) => summaryOf(...input));

function inUserUnits(draws: Float64Array, quantity: Quantity, { scale, sign }: Unit): Float64Array {
  const shift = quantity === "mu" || quantity === "h" ? 2 * Math.log(scale) : 0;
  return tabulate(draws.length, (draw) => (quantity === "tau" ? sign * draws[draw] : draws[draw] + shift));
}

export function estimatesOf(fit: Fit, units: readonly Unit[], level: number, runner: Runner): Promise<Estimate[]> {
  const summarised = async (quantity: Quantity, series: number): Promise<Estimate> => {
    const chains = fit.chains.map((draws) => inUserUnits(draws[quantity][series], quantity, units[series]));
    const summary = await summaryStep(runner, [chains, level], SECONDS_PER_DRAW * chains.length * chains[0].length);
    return { ...summary, quantity, series, chains };
  };
  return Promise.all(
    QUANTITIES.flatMap((quantity) => fit.chains[0][quantity].map((_, series) => summarised(quantity, series))),
  );
}

export async function posteriorOf(fit: Fit, units: readonly Unit[], level: number, runner: Runner): Promise<Posterior> {
  const bandOf = (paths: readonly Float32Array[], scale?: number) =>
    bandStep(runner, { paths, scale, level }, SECONDS_PER_PATH_CELL * paths.length * paths[0].length);
  const [estimates, volatilities, factor] = await Promise.all([
    estimatesOf(fit, units, level, runner),
    Promise.all(fit.logVariances.map((paths, series) => bandOf(paths, units[series].scale))),
    fit.factor.length > 0 ? bandOf(fit.factor) : undefined,
  ]);
  return {
    estimates,
    unsettled: estimates.filter((estimate) => !hasConverged(estimate)),
    acceptance: fit.acceptance,
    volatilities,
    factor,
    pathCount: (fit.logVariances[0] ?? fit.factor).length,
  };
}

export function estimatesFor({ estimates }: Pick<Posterior, "estimates">, quantity: Quantity): Estimate[] {
  return estimates.filter((estimate) => estimate.quantity === quantity);
}

/** A log-variance with a standard deviation below this moves the volatility by less than 5%. */
const NEGLIGIBLE_SWING = 0.1;

/** Whether the chance that a series' volatility hardly changes is below half the level. */
export function clearlyVaries(posterior: Posterior, series: number, level: number): boolean {
  const [phi, sigma] = (["phi", "sigma"] as const).map((name) => pooled(estimatesFor(posterior, name)[series].chains));
  const swings = sigma.map((value, draw) => value / Math.sqrt(1 - phi[draw] ** 2));
  return quantileOfSorted(swings.sort(), level / 2) > NEGLIGIBLE_SWING;
}
