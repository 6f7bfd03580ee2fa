/** Data from the model of Kreuzer and Czado (2018), made with the pair copulas and not with the sampler's own links. */
import { familyNamed } from "../src/engine/copula/families";
import { pointAt, symmetricQuantile } from "../src/engine/copula/log-point";
import type { VolatilityParameters } from "../src/engine/factor/latent/margin-block";
import { tabulate } from "../src/engine/numeric/arrays";
import { normalQuantile } from "../src/engine/numeric/distributions";
import type { RandomStream } from "../src/engine/numeric/random";

function linkAt(family: string, tau: number) {
  if (family.endsWith("gumbel")) return familyNamed(family).pair([1 / (1 - tau)], 0);
  if (family.endsWith("clayton")) return familyNamed(family).pair([(2 * tau) / (1 - tau)], 0);
  const rho = Math.sin((Math.PI * tau) / 2);
  return family === "gaussian"
    ? familyNamed(family).pair([rho], 0)
    : familyNamed("t").pair([rho, Number(family.slice(1))], 0);
}

/** The factor is uniform, and the shocks are standard normal. A t family is named with its degrees of freedom: "t4". */
export function factorShocks(random: RandomStream, rows: number, family: string, taus: readonly number[]) {
  const factor = tabulate(rows, () => random.uniform());
  const shocks = taus.map((tau) => {
    const link = linkAt(family, tau);
    return factor.map((given) =>
      symmetricQuantile(link.conditionalInverse(pointAt(given), pointAt(random.uniform())), normalQuantile),
    );
  });
  return { factor, shocks };
}

export function withStochasticVolatility(random: RandomStream, shocks: Float64Array, parameters: VolatilityParameters) {
  const { mu, phi, sigma } = parameters;
  let deviation = (sigma * random.normal()) / Math.sqrt(1 - phi * phi);
  const logVariances = shocks.map(() => mu + (deviation = phi * deviation + sigma * random.normal()));
  return { logVariances, returns: shocks.map((shock, row) => shock * Math.exp(logVariances[row] / 2)) };
}

/** The design of the paper's Tables 5 and 7. */
export const PAPER_DESIGN = [
  { mu: -6, phi: 0.7, sigma: 0.2, tau: 0.4 },
  { mu: -6, phi: 0.7, sigma: 0.2, tau: 0.5 },
  { mu: -7, phi: 0.8, sigma: 0.3, tau: 0.5 },
  { mu: -7, phi: 0.8, sigma: 0.3, tau: 0.6 },
  { mu: -8, phi: 0.9, sigma: 0.4, tau: 0.7 },
];

export function paperReturns(random: RandomStream, rows: number, family: string) {
  const taus = PAPER_DESIGN.map(({ tau }) => tau);
  const margins = factorShocks(random, rows, family, taus).shocks.map((shocks, asset) =>
    withStochasticVolatility(random, shocks, PAPER_DESIGN[asset]),
  );
  return {
    series: margins.map(({ returns }, asset) => ({ name: `asset ${asset + 1}`, values: returns })),
    logVariances: margins.map(({ logVariances }) => logVariances),
  };
}
