/** Where a chain begins: from scratch, or from where it stood one row earlier. */
import { addMultiple, tabulate } from "../../numeric/arrays";
import { normalQuantile } from "../../numeric/distributions";
import type { RandomStream } from "../../numeric/random";
import { averageRanks } from "../../numeric/ranks";
import type { ChainState, Model } from "./chain";
import { logitOfTau } from "./copula-block";
import { logVariancesAt, marginPosition, parametersAt } from "./margin-block";

const FIRST_STEP = 0.2;
const LARGEST_FIRST_SHOCK = 4;
/** A moving window changes the posterior, so the tuning must not settle for good. */
const MOST_REMEMBERED_TUNINGS = 400;

/** Raises a log-variance under which the return would be absurd, and the gradient with it. */
function plausible(logVariance: number, value: number): number {
  return Math.max(logVariance, 2 * Math.log(Math.abs(value) / LARGEST_FIRST_SHOCK));
}

export function normalScoresOf(values: ArrayLike<number>): Float64Array {
  return averageRanks(values).map((rank) => normalQuantile(rank / (values.length + 1)));
}

/** Chains start apart, so that their agreement means something. */
export function coldStart({ columns, prior, link }: Model, random: RandomStream): ChainState {
  const between = (lowest: number, highest: number) => lowest + (highest - lowest) * random.uniform();
  const margins = (prior ? columns : []).map((returns) => {
    const parameters = { mu: between(-0.5, 0.5), phi: between(0.6, 0.95), sigma: between(0.15, 0.45) };
    const path = returns.map((value) => plausible(parameters.mu, value));
    return marginPosition(parameters, path);
  });
  const copula = new Float64Array(link ? columns.length + columns[0].length : 0);
  if (link) {
    const total = new Float64Array(columns[0].length);
    for (const values of columns) addMultiple(total, 1, values);
    copula.set(columns.map(() => logitOfTau(between(0.2, 0.6))));
    copula.set(normalScoresOf(total), columns.length);
  }
  const steps = new Float64Array(margins.length + (link ? 1 : 0)).fill(FIRST_STEP);
  return { margins, copula, steps, factorScale: 0.5, tunings: 0 };
}

/** For a model whose rows end one later than those of `state`, and may have lost the first. `state` stays as it is. */
export function warmStart({ columns, link }: Model, state: ChainState): ChainState {
  const rows = columns[0].length;
  const shifted = (path: Float64Array, newest: number) =>
    tabulate(rows, (row) => (row < rows - 1 ? path[path.length - (rows - 1) + row] : newest));
  const margins = state.margins.map((position, series) => {
    const parameters = parametersAt(position);
    const path = logVariancesAt(position);
    const expected = parameters.mu + parameters.phi * (path[path.length - 1] - parameters.mu);
    return marginPosition(parameters, shifted(path, plausible(expected, columns[series][rows - 1])));
  });
  const copula = new Float64Array(link ? columns.length + rows : 0);
  if (link) {
    const meanShock = columns.reduce((total, values) => total + values[rows - 1], 0) / columns.length;
    copula.set(state.copula.subarray(0, columns.length));
    copula.set(shifted(state.copula, Math.max(-3, Math.min(meanShock, 3))), columns.length);
  }
  const tunings = Math.min(state.tunings, MOST_REMEMBERED_TUNINGS);
  return { ...state, margins, copula, steps: state.steps.slice(), tunings };
}
