/** Paths of a skew-t copula Markov chain, for simulations and tests. */
import { type MarkovModel, modelFrom } from "../src/engine/copula/markov/model";
import { drawLatent } from "../src/engine/copula/markov/simulate";
import type { RandomStream } from "../src/engine/numeric/random";
import type { Series } from "../src/engine/timeseries/series";

export const SKEW_T_MARKOV = { family: "skew-t", memory: true, commonSkew: false } as const;

/** Table 1 of Qu (2020), with the lag matrix as printed, in the order of the output "parameters". */
export const PAPER_PARAMETERS = [
  ...[0.48, 0.4, 0.62],
  ...[-0.04, -0.04, 0.01, 0.14, -0.09, -0.04, 0.28, 0.16, 0.01],
  ...[-0.21, 0.03, -0.15],
  4.34,
];

export const PAPER_CHAIN = modelFrom(SKEW_T_MARKOV, 3, PAPER_PARAMETERS);

export function simulateMarkov(random: RandomStream, rows: number, model: MarkovModel): Series[] {
  return drawLatent({ model, isPath: true }, rows, () => random).map((values, series) => ({
    name: `series ${series + 1}`,
    values,
  }));
}
