/** The draws that are kept from a chain. */
import { pooled } from "../../mcmc/diagnostics";
import { indices } from "../../numeric/arrays";
import { mean } from "../../numeric/summary";
import type { ChainState } from "./chain";
import { tauAt } from "./copula-block";
import { logVariancesAt, parametersAt } from "./margin-block";

/** h is the log-variance of the last row. */
export const QUANTITIES = ["tau", "mu", "phi", "sigma", "h"] as const;
export type Quantity = (typeof QUANTITIES)[number];

/** By quantity and then by series. A quantity that the model lacks has no series. */
export type Draws = Readonly<Record<Quantity, readonly Float64Array[]>>;

export function drawsOf(ofQuantity: (quantity: Quantity) => readonly Float64Array[]): Draws {
  return Object.fromEntries(QUANTITIES.map((quantity) => [quantity, ofQuantity(quantity)])) as Draws;
}

export function emptyDraws(state: ChainState, seriesCount: number, count: number): Draws {
  const links = state.copula.length > 0 ? seriesCount : 0;
  return drawsOf((quantity) =>
    indices(quantity === "tau" ? links : state.margins.length).map(() => new Float64Array(count)),
  );
}

export function record(state: ChainState, draws: Draws, draw: number): void {
  draws.tau.forEach((taus, series) => (taus[draw] = tauAt(state.copula[series])));
  state.margins.forEach((position, series) => {
    const { mu, phi, sigma } = parametersAt(position);
    const path = logVariancesAt(position);
    draws.mu[series][draw] = mu;
    draws.phi[series][draw] = phi;
    draws.sigma[series][draw] = sigma;
    draws.h[series][draw] = path[path.length - 1];
  });
}

/** One after another: the legs of a chain, or several chains. */
export function joined(parts: readonly Draws[]): Draws {
  return drawsOf((quantity) =>
    parts[0][quantity].map((_, series) => pooled(parts.map((part) => part[quantity][series]))),
  );
}

/** A single draw that holds the posterior means. */
export function meansOf(draws: Draws): Draws {
  return drawsOf((quantity) => draws[quantity].map((values) => Float64Array.of(mean(values))));
}

/** Each series' log-variances and then, if there is one, the factor's normal scores. */
export function pathsOf({ margins, copula }: ChainState, seriesCount: number): Float32Array[] {
  const factor = copula.length > 0 ? [copula.subarray(seriesCount)] : [];
  return [...margins.map(logVariancesAt), ...factor].map((path) => new Float32Array(path));
}
