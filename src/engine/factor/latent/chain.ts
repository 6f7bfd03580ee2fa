/** Hamiltonian Monte Carlo within Gibbs: Kreuzer and Czado (2018), section 5.2. */
import { MEAN_EVALUATIONS, type Target, transition, tunedStep } from "../../mcmc/hamiltonian";
import { dot } from "../../numeric/arrays";
import type { RandomStream } from "../../numeric/random";
import type { KernelBuilds } from "../../numeric/wasm";
import { CopulaBlock, isInReach, tauAt } from "./copula-block";
import { thetaOf } from "./link";
import type { Link } from "./link-names";
import { MarginBlock, type PersistencePrior, redrawLevel } from "./margin-block";
import { rescaled, rescalingStep } from "./rescaling";
import { MARGIN_PARAMETERS, Workspace } from "./workspace";

/** With a prior alone it is separate volatility models; with a link alone, a copula; with both, the joint model. */
export interface Model {
  /** Returns of a size near 1 or, without a prior, normal scores. */
  readonly columns: readonly Float64Array[];
  readonly prior?: PersistencePrior;
  readonly link?: Link;
}

export interface ChainState {
  /** The position of each series' margin block; none without a prior. */
  readonly margins: Float64Array[];
  /** The position of the copula block; empty without a link. */
  readonly copula: Float64Array;
  /** The longest step of each margin block, and then of the copula block. */
  readonly steps: Float64Array;
  /** How far the factor of a row moves, relative to the other coordinates. */
  factorScale: number;
  tunings: number;
}

/** "tune" is for the burn-in only. "filter" keeps the parameters and moves just the volatility and the factor. */
export type Phase = "tune" | "sample" | "filter";

/** Per row and gradient, of a margin block and of a link in the copula block. */
const NANOSECONDS = { gaussian: [8, 2], t: [15, 3], clayton: [22, 11], gumbel: [25, 15], none: [6.5, 0] };

export function iterationSeconds(rows: number, seriesCount: number, { prior, link }: Omit<Model, "columns">): number {
  const [margin, copula] = NANOSECONDS[link?.family ?? "none"];
  const factor = link ? 2 + (link.family === "gaussian" ? 0 : 3) : 0;
  return 1e-9 * MEAN_EVALUATIONS * (rows + 40) * (seriesCount * ((prior ? margin : 0) + copula) + factor);
}

/** The factor's standard deviation given a row's shocks, were the links Gaussian. */
function factorSpread(logits: Float64Array): number {
  return 1 / Math.sqrt(logits.reduce((total, logit) => total + Math.tan((Math.PI * tauAt(logit)) / 2) ** 2, 1));
}

export class Chain {
  /** The transitions accepted so far, by block as in `steps`. */
  readonly accepted: Float64Array;
  private readonly workspace: Workspace;
  private readonly margin?: MarginBlock;
  private readonly copula?: CopulaBlock;

  /** Changes `state` in place. */
  constructor(
    private readonly model: Model,
    readonly state: ChainState,
    builds?: KernelBuilds,
  ) {
    const { columns, prior, link } = model;
    const workspace = (this.workspace = new Workspace(columns[0].length, columns.length, link, builds));
    this.margin = prior && new MarginBlock(workspace, prior);
    this.copula = link && new CopulaBlock(workspace, link);
    this.accepted = new Float64Array(state.steps.length);
    if (!prior) columns.forEach((scores, series) => workspace.hold(scores, workspace.seriesAt[series]));
  }

  iterate(random: RandomStream, phase: Phase): void {
    const { link } = this.model;
    if (this.margin && link && phase !== "filter") this.rescale(this.margin, link, random);
    if (this.margin) this.updateMargins(this.margin, random, phase);
    if (this.copula) this.updateCopula(this.copula, random, phase);
    if (phase === "tune") this.state.tunings++;
  }

  private rescale(block: MarginBlock, link: Link, random: RandomStream): void {
    const { workspace, state } = this;
    const { columns } = this.model;
    // As a density of tau, whose prior is flat, and not of its logit.
    const logPosterior = (copula: Float64Array, levels: readonly number[]) => {
      const scores = copula.subarray(columns.length);
      workspace.hold(scores, workspace.at.factor);
      return levels.reduce(
        (total, level, series) => {
          if (!isInReach(copula[series])) return NaN;
          block.select(columns[series], thetaOf(link, tauAt(copula[series])));
          block.position.set(state.margins[series]);
          block.position[0] = level;
          return total + block.evaluate(true);
        },
        -dot(scores, scores) / 2,
      );
    };
    const { copula, levels, logJacobian } = rescaled(state, rescalingStep(workspace.rows) * random.normal());
    const presentLevels = state.margins.map((position) => position[0]);
    const logRatio = logPosterior(copula, levels) - logPosterior(state.copula, presentLevels) + logJacobian;
    if (!(Math.log(random.uniform()) < logRatio)) return;
    state.copula.set(copula);
    levels.forEach((level, series) => (state.margins[series][0] = level));
  }

  private updateMargins(block: MarginBlock, random: RandomStream, phase: Phase): void {
    const { workspace, state } = this;
    const { columns, link } = this.model;
    const { rows } = workspace;
    // The inverse masses: roughly the variance of each coordinate, given the others.
    const variances = [4 / rows, Math.min(0.04, 20 / rows), Math.min(0.03, 15 / rows)];
    block.scales.fill(1).set(variances.map(Math.sqrt));
    if (phase === "filter") block.scales.fill(0, 0, MARGIN_PARAMETERS);
    if (link) workspace.hold(state.copula.subarray(columns.length), workspace.at.factor);
    state.margins.forEach((position, series) => {
      block.select(columns[series], link ? thetaOf(link, tauAt(state.copula[series])) : 0);
      this.move(block, position, series, random, phase);
      if (phase !== "filter") redrawLevel(position, random);
      if (!link) return;
      block.position.set(position);
      workspace.hold(block.shocks(), workspace.seriesAt[series]);
    });
  }

  private updateCopula(block: CopulaBlock, random: RandomStream, phase: Phase): void {
    const { state } = this;
    const seriesCount = this.model.columns.length;
    if (phase === "tune") {
      const spread = factorSpread(state.copula.subarray(0, seriesCount));
      state.factorScale += (spread - state.factorScale) / (1 + state.tunings / 4);
    }
    block.scales.fill(state.factorScale).fill(phase === "filter" ? 0 : this.workspace.rows ** -0.5, 0, seriesCount);
    this.move(block, state.copula, state.margins.length, random, phase);
  }

  private move(target: Target, position: Float64Array, block: number, random: RandomStream, phase: Phase): void {
    const { steps, tunings } = this.state;
    const outcome = transition(target, position, steps[block], random);
    if (outcome.accepted) this.accepted[block]++;
    if (phase === "tune") steps[block] = tunedStep(steps[block], outcome, tunings);
  }
}
