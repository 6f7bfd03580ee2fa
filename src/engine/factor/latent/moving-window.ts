/** Carries a fitted model to the next row with a short chain that starts where the last one stopped. */
import type { RandomStream } from "../../numeric/random";
import { Chain, type ChainState, type Model } from "./chain";
import { logitOfTau } from "./copula-block";
import { type Draws, emptyDraws, meansOf, pathsOf, record } from "./draws";
import { type Estimator, shocksUnder, stagesOf } from "./estimation";
import { logVariancesAt, marginPosition } from "./margin-block";
import { warmStart } from "./start";

export interface Carried {
  /** One per stage. */
  readonly states: readonly ChainState[];
  readonly draws: Draws;
  /** By block. */
  readonly acceptance: readonly number[];
}

export interface Move {
  readonly estimator: Estimator;
  /** The first quarter is discarded. */
  readonly iterations: number;
  /** Holds the parameters at their last posterior means. */
  readonly keepParameters: boolean;
}

function atMeans(state: ChainState, draws: Draws): ChainState {
  const { mu, phi, sigma, tau } = meansOf(draws);
  const margins = state.margins.map((position, series) =>
    marginPosition({ mu: mu[series][0], phi: phi[series][0], sigma: sigma[series][0] }, logVariancesAt(position)),
  );
  const copula = state.copula.map((value, index) => (index < tau.length ? logitOfTau(tau[index][0]) : value));
  return { ...state, margins, copula };
}

function runBriefly(model: Model, start: ChainState, move: Move, random: RandomStream) {
  const chain = new Chain(model, warmStart(model, start));
  const discarded = Math.floor(move.iterations / 4);
  const kept = move.iterations - discarded;
  for (let iteration = 0; iteration < discarded; iteration++) {
    chain.iterate(random, move.keepParameters ? "filter" : "tune");
  }
  chain.accepted.fill(0);
  const draws = emptyDraws(chain.state, model.columns.length, kept);
  const paths: Float32Array[][] = [];
  for (let draw = 0; draw < kept; draw++) {
    chain.iterate(random, move.keepParameters ? "filter" : "sample");
    record(chain.state, draws, draw);
    if (!model.link) paths.push(pathsOf(chain.state, model.columns.length));
  }
  return { states: [chain.state], draws, paths, acceptance: Array.from(chain.accepted, (count) => count / kept) };
}

/** `model` holds the new window, and `last` stays as it is. */
export function carryForward(model: Model, last: Carried, move: Move, random: RandomStream): Carried {
  const { columns } = model;
  const starts = last.states.map((state) => (move.keepParameters ? atMeans(state, last.draws) : state));
  const [first, second] = stagesOf(model, move.estimator);
  const { paths, ...margins } = runBriefly({ ...first, columns }, starts[0], move, random);
  if (!second) return margins;
  const shocks = columns.map((returns, series) =>
    shocksUnder(
      returns,
      paths.map((draw) => draw[series]),
    ),
  );
  const copula = runBriefly({ ...second, columns: shocks }, starts[1], move, random);
  return {
    states: [...margins.states, ...copula.states],
    draws: { ...margins.draws, tau: copula.draws.tau },
    acceptance: [...margins.acceptance, ...copula.acceptance],
  };
}
