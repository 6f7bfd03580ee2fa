/** Whether Markov chains have run long enough. */
import { dot, indices, tabulate } from "../numeric/arrays";
import { normalQuantile } from "../numeric/distributions";
import { averageRanks } from "../numeric/ranks";
import { isConstant, mean, median, standardDeviation, standardise } from "../numeric/summary";

/** The draws of one quantity, chain by chain. All chains have the same length. */
export type Chains = readonly Float64Array[];

export function pooled(chains: Chains): Float64Array {
  const draws = new Float64Array(chains.reduce((total, { length }) => total + length, 0));
  let filled = 0;
  for (const chain of chains) {
    draws.set(chain, filled);
    filled += chain.length;
  }
  return draws;
}

/** From the spectrum at zero of the Yule-Walker autoregression with the lowest AIC, as in R's coda. */
export function effectiveSize(chain: Float64Array): number {
  if (isConstant(chain)) return 0;
  const count = chain.length;
  const centred = standardise(chain);
  const mostLags = Math.min(count - 2, Math.floor(10 * Math.log10(count)));
  const covariances = tabulate(mostLags + 1, (lag) => dot(centred.subarray(lag), centred) / count);
  let coefficients: number[] = [];
  let variance = covariances[0];
  let best = { criterion: Infinity, spectrum: 0 };
  // Levinson and Durbin's recursion.
  for (let lags = 0; lags <= mostLags; lags++) {
    if (lags > 0) {
      const explained = coefficients.reduce((total, weight, lag) => total + weight * covariances[lags - 1 - lag], 0);
      const partial = (covariances[lags] - explained) / variance;
      coefficients = [...coefficients.map((weight, lag, all) => weight - partial * all[lags - 2 - lag]), partial];
      variance *= 1 - partial * partial;
    }
    const criterion = count * Math.log(variance) + 2 * lags;
    const gap = coefficients.reduce((rest, weight) => rest - weight, 1);
    if (criterion < best.criterion) best = { criterion, spectrum: (variance * count) / (count - lags - 1) / gap ** 2 };
  }
  return count / best.spectrum;
}

function halvesOf(chains: Chains): Chains {
  const half = Math.floor(chains[0].length / 2);
  return chains.flatMap((chain) => [chain.subarray(0, half), chain.subarray(chain.length - half)]);
}

function scaleReduction(parts: Chains): number {
  const { length } = parts[0];
  const within = mean(parts.map((part) => standardDeviation(part) ** 2));
  return Math.sqrt((length - 1) / length + standardDeviation(parts.map(mean)) ** 2 / within);
}

/** Gelman and Rubin's R-hat on the halves of the chains. Near 1 when they all tell the same story. */
export function splitRhat(chains: Chains): number {
  return scaleReduction(halvesOf(chains));
}

function normalScores(parts: Chains): Chains {
  const ranks = averageRanks(pooled(parts));
  const scores = tabulate(ranks.length, (draw) => normalQuantile((ranks[draw] - 3 / 8) / (ranks.length + 1 / 4)));
  const { length } = parts[0];
  return indices(parts.length).map((part) => scores.subarray(part * length, (part + 1) * length));
}

/** Of Vehtari et al. (2021). It also notices chains that agree in the centre but not in the spread. */
export function rankRhat(chains: Chains): number {
  const middle = median(pooled(chains));
  const distances = chains.map((chain) => tabulate(chain.length, (draw) => Math.abs(chain[draw] - middle)));
  return Math.max(...[chains, distances].map((draws) => scaleReduction(normalScores(halvesOf(draws)))));
}
