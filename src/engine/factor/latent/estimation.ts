/** Fits a model in one stage, or in the two of Kreuzer and Czado (2018), section 6. */
import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import { grouped } from "../../words";
import { defineStep, type Runner } from "../../work/task";
import { type ChainState, iterationSeconds, type Model } from "./chain";
import type { Draws } from "./draws";
import { type ChainResult, keepingOf, runChains, type Sampling } from "./sampling";

export type Estimator = "joint" | "two-step";

export interface Fit {
  /** Chain by chain, in the sampler's units. */
  readonly chains: readonly Draws[];
  /** By series, the paths of its log-variance. */
  readonly logVariances: readonly Float32Array[][];
  readonly factor: readonly Float32Array[];
  /** By block, the share of transitions accepted in its worst chain: the margins, then the copula. */
  readonly acceptance: readonly number[];
  /** Where the first chain of each stage ended. */
  readonly states: readonly ChainState[];
}

const FEWEST_KEPT = 20;

export function requireSampling({ iterations, burnIn }: Sampling): void {
  if (iterations - burnIn < FEWEST_KEPT) {
    throw new InputError(
      `A burn-in of ${grouped(burnIn)} leaves fewer than ${FEWEST_KEPT} of the ${grouped(iterations)} iterations. Use burn_in=${Math.floor(iterations / 4)}, or more iterations.`,
    );
  }
}

export function requireMovement(acceptance: ArrayLike<number>): void {
  if (Array.from(acceptance).includes(0)) {
    throw new InputError(
      "A chain accepted no move after its burn-in, so it says nothing about the model. Check the data for wrong or repeated values, or give it a longer burn-in, such as burn_in=1000 with iterations=4000.",
    );
  }
}

/** What each stage fits. */
export function stagesOf({ prior, link }: Omit<Model, "columns">, estimator: Estimator): Omit<Model, "columns">[] {
  return estimator === "joint" ? [{ prior, link }] : [{ prior }, { link }];
}

export function secondsPerIteration(rows: number, seriesCount: number, stages: readonly Omit<Model, "columns">[]) {
  return stages.reduce((total, stage) => total + iterationSeconds(rows, seriesCount, stage), 0);
}

/** The second stage's normal scores: each return over the volatility at the mean of its log-variance. */
export function shocksUnder(returns: Float64Array, paths: readonly Float32Array[]): Float64Array {
  const totals = new Float64Array(returns.length);
  for (const path of paths) for (let row = 0; row < totals.length; row++) totals[row] += path[row];
  return returns.map((value, row) => value * Math.exp(-totals[row] / paths.length / 2));
}

const shocksStep = defineStep("latent-factor.shocks", (input: Parameters<typeof shocksUnder>) => shocksUnder(...input));

function fitOf(results: readonly ChainResult[], { link }: Model): Fit {
  const [{ state }] = results;
  const pathsAt = (position: number) => results.flatMap(({ paths }) => paths.map((draw) => draw[position]));
  const acceptance = Array.from(state.steps, (_, block) => Math.min(...results.map((one) => one.acceptance[block])));
  requireMovement(acceptance);
  return {
    chains: results.map(({ draws }) => draws),
    logVariances: indices(state.margins.length).map(pathsAt),
    factor: link ? pathsAt(state.margins.length) : [],
    acceptance,
    states: [state],
  };
}

export async function estimate(model: Model, estimator: Estimator, sampling: Sampling, runner: Runner): Promise<Fit> {
  const { columns } = model;
  const keeping = keepingOf(columns[0].length, columns.length, sampling);
  const run = async (stage: Model, firstChain: number) =>
    fitOf(await runChains(stage, sampling, keeping, runner, firstChain), stage);
  const [first, second] = stagesOf(model, estimator);
  const margins = await run({ ...first, columns }, 0);
  if (!second) return margins;
  const shocks = columns.map((returns, series) => shocksStep(runner, [returns, margins.logVariances[series]]));
  const copula = await run({ ...second, columns: await Promise.all(shocks) }, sampling.chains);
  return {
    chains: margins.chains.map((draws, chain) => ({ ...draws, tau: copula.chains[chain].tau })),
    logVariances: margins.logVariances,
    factor: copula.factor,
    acceptance: [...margins.acceptance, ...copula.acceptance],
    states: [...margins.states, ...copula.states],
  };
}
