/** Runs chains side by side on the workers, each in legs that are short enough to show progress and to cancel. */
import { indices } from "../../numeric/arrays";
import { RandomStream } from "../../numeric/random";
import { defineStep, type Runner } from "../../work/task";
import { Chain, type ChainState, iterationSeconds, type Model } from "./chain";
import { type Draws, emptyDraws, joined, pathsOf, record } from "./draws";
import { coldStart } from "./start";

export interface Sampling {
  readonly chains: number;
  /** Per chain, the burn-in included. */
  readonly iterations: number;
  readonly burnIn: number;
  readonly seed: number;
}

export interface ChainResult {
  readonly state: ChainState;
  readonly draws: Draws;
  /** Whole paths of fewer draws, each as `pathsOf` gives them. */
  readonly paths: readonly Float32Array[][];
  /** By block, the share of transitions accepted after the burn-in. */
  readonly acceptance: Float64Array;
}

/** How many draws of a chain are kept, and how many of its paths. */
export interface Keeping {
  readonly draws: number;
  readonly paths: number;
}

interface Leg {
  readonly model: Model;
  readonly sampling: Sampling;
  readonly keeping: Keeping;
  readonly chain: number;
  readonly first: number;
  readonly end: number;
  readonly state?: ChainState;
}

const LEG_SECONDS = 0.2;
/** Each iteration has its own random stream, so the cuts between legs change nothing. A chain's last is for its start. */
const STREAMS_PER_CHAIN = 2 ** 20;
/** Streams from here on are free for what is drawn from the posterior. */
export const FIRST_FREE_STREAM = 64 * STREAMS_PER_CHAIN;

/** Memory stays bounded, however long the chains and however many the cells. */
export function keepingOf(rows: number, seriesCount: number, sampling: Sampling): Keeping {
  const { chains, iterations, burnIn } = sampling;
  const perChain = (affordable: number, fewest: number, most: number) =>
    Math.min(iterations - burnIn, Math.ceil(Math.max(fewest, Math.min(affordable, most)) / chains));
  return {
    draws: perChain(1e6 / seriesCount, 2000, 20_000),
    paths: perChain(8e6 / (rows * (seriesCount + 1)), 80, 500),
  };
}

const runLeg = defineStep("latent-factor.leg", ({ model, sampling, keeping, chain, first, end, state }: Leg) => {
  const { iterations, burnIn, seed } = sampling;
  const seriesCount = model.columns.length;
  const streamOf = (index: number) => new RandomStream(seed, chain * STREAMS_PER_CHAIN + index);
  // Of `wanted` draws spread evenly after the burn-in, those that come before an iteration.
  const keptBefore = (iteration: number, wanted: number) =>
    Math.floor((Math.max(0, iteration - burnIn) * wanted) / (iterations - burnIn));
  const isKept = (iteration: number, wanted: number) =>
    keptBefore(iteration + 1, wanted) > keptBefore(iteration, wanted);

  const sampler = new Chain(model, state ?? coldStart(model, streamOf(STREAMS_PER_CHAIN - 1)));
  const draws = emptyDraws(
    sampler.state,
    seriesCount,
    keptBefore(end, keeping.draws) - keptBefore(first, keeping.draws),
  );
  const paths: Float32Array[][] = [];
  for (let iteration = first, draw = 0; iteration < end; iteration++) {
    sampler.iterate(streamOf(iteration), iteration < burnIn ? "tune" : "sample");
    if (iteration < burnIn) sampler.accepted.fill(0);
    if (isKept(iteration, keeping.draws)) record(sampler.state, draws, draw++);
    if (isKept(iteration, keeping.paths)) paths.push(pathsOf(sampler.state, seriesCount));
  }
  return { state: sampler.state, draws, paths, accepted: sampler.accepted };
});

/** Chains are numbered from `firstChain`, which gives two stages of one analysis different random streams. */
export function runChains(model: Model, sampling: Sampling, keeping: Keeping, runner: Runner, firstChain = 0) {
  const { chains, iterations, burnIn } = sampling;
  const seconds = iterationSeconds(model.columns[0].length, model.columns.length, model);
  const legLength = Math.ceil(LEG_SECONDS / seconds);

  async function runChain(chain: number): Promise<ChainResult> {
    const legs: Omit<Awaited<ReturnType<typeof runLeg>>, "state">[] = [];
    for (let first = 0, state: ChainState | undefined; ; first += legLength) {
      const end = Math.min(first + legLength, iterations);
      const leg: Leg = { model, sampling, keeping, chain, first, end, state };
      const { state: reached, ...kept } = await runLeg(runner, leg, (end - first) * seconds);
      legs.push(kept);
      state = reached;
      if (end < iterations) continue;
      const acceptance = state.steps.map(
        (_, block) => legs.reduce((total, { accepted }) => total + accepted[block], 0) / (iterations - burnIn),
      );
      return {
        state,
        acceptance,
        draws: joined(legs.map(({ draws }) => draws)),
        paths: legs.flatMap(({ paths }) => paths),
      };
    }
  }

  return Promise.all(indices(chains, firstChain).map(runChain));
}
