/**
 * The stochastic volatility of one series, given the factor: Kreuzer and Czado (2018), (4) to (6) and section 5.2.
 * The position is mu, atanh phi, ln sigma and then the standardised innovations of the log-variance.
 */
import gammaln from "@stdlib/math-base-special-gammaln";
import { tabulate } from "../../numeric/arrays";
import { logOnePlusExp } from "../../numeric/log-space";
import type { RandomStream } from "../../numeric/random";
import { sum } from "../../numeric/summary";
import { Block, MARGIN_PARAMETERS, type Workspace } from "./workspace";

/** (phi + 1) / 2 is Beta(a, b). The other priors are fixed: mu is N(0, 100) and sigma² is chi-square(1). */
export interface PersistencePrior {
  readonly a: number;
  readonly b: number;
}

export interface VolatilityParameters {
  readonly mu: number;
  readonly phi: number;
  readonly sigma: number;
}

const MU_VARIANCE = 100;
const LOG_TWO_PI = Math.log(2 * Math.PI);

export function parametersAt(position: Float64Array): VolatilityParameters {
  return { mu: position[0], phi: Math.tanh(position[1]), sigma: Math.exp(position[2]) };
}

/** The position with these parameters and this path of log-variances. */
export function marginPosition({ mu, phi, sigma }: VolatilityParameters, path: ArrayLike<number>): Float64Array {
  const position = new Float64Array(MARGIN_PARAMETERS + path.length);
  position.set([mu, Math.atanh(phi), Math.log(sigma), ((path[0] - mu) * Math.sqrt(1 - phi * phi)) / sigma]);
  for (let row = 1; row < path.length; row++) {
    position[MARGIN_PARAMETERS + row] = (path[row] - mu - phi * (path[row - 1] - mu)) / sigma;
  }
  return position;
}

export function logVariancesAt(position: Float64Array): Float64Array {
  const { mu, phi, sigma } = parametersAt(position);
  let deviation = 0;
  return tabulate(position.length - MARGIN_PARAMETERS, (row) => {
    const spread = row === 0 ? sigma * Math.cosh(position[1]) : sigma;
    deviation = phi * deviation + spread * position[MARGIN_PARAMETERS + row];
    return mu + deviation;
  });
}

/**
 * Draws mu given the log-variances, which stay as they are. Given the innovations mu can hardly move when volatility is
 * persistent, so the two views complement each other (Kastner and Frühwirth-Schnatter 2014).
 */
export function redrawLevel(position: Float64Array, random: RandomStream): void {
  const { mu, phi, sigma } = parametersAt(position);
  const later = position.subarray(MARGIN_PARAMETERS + 1);
  const firstWeight = 1 / (sigma * Math.cosh(position[1]));
  const weight = (1 - phi) / sigma;
  const precision = 1 / MU_VARIANCE + firstWeight ** 2 + later.length * weight ** 2;
  const pull = firstWeight * position[MARGIN_PARAMETERS] + weight * sum(later) - mu / MU_VARIANCE;
  const change = pull / precision + random.normal() / Math.sqrt(precision);
  position[0] += change;
  position[MARGIN_PARAMETERS] -= firstWeight * change;
  for (let row = 0; row < later.length; row++) later[row] -= weight * change;
}

export class MarginBlock extends Block {
  private readonly logBeta: number;
  private theta = 0;

  constructor(
    workspace: Workspace,
    private readonly prior: PersistencePrior,
  ) {
    super(workspace, MARGIN_PARAMETERS + workspace.rows);
    this.logBeta = gammaln(prior.a) + gammaln(prior.b) - gammaln(prior.a + prior.b);
  }

  /** Turns to a series whose link has the parameter `theta`. The workspace must hold the factor. */
  select(returns: Float64Array, theta: number): void {
    this.workspace.arrays.returns.set(returns);
    this.theta = theta;
  }

  /** Each return over its volatility at the present position. The next evaluation overwrites them. */
  shocks(): Float64Array {
    this.fillShocks(parametersAt(this.position));
    return this.workspace.arrays.shocks.subarray(0, this.workspace.rows);
  }

  private fillShocks({ mu, phi, sigma }: VolatilityParameters): void {
    const { kernel, arrays, at, rows } = this.workspace;
    arrays.deviations[0] = sigma * Math.cosh(this.position[1]) * this.position[MARGIN_PARAMETERS];
    kernel.recurse(at.position + 8 * MARGIN_PARAMETERS, at.deviations, 8, rows, phi, sigma);
    kernel.shocks(at.returns, at.deviations, at.shocks, rows, mu);
  }

  /** Section 8.2 without its T x T Jacobian, and with its three misprinted derivatives corrected. */
  evaluate(withValue: boolean): number {
    const { workspace, position, gradient, prior } = this;
    const { kernel, arrays, at, rows } = workspace;
    const parameters = parametersAt(position);
    const { mu, phi, sigma } = parameters;
    const innovations = at.position + 8 * MARGIN_PARAMETERS;
    this.fillShocks(parameters);
    const linkValue = workspace.applyLink(workspace.onLinkScale(at.shocks), at.factor, this.theta, withValue);
    kernel.varianceSlopes(at.shocks, at.slopes, at.stretches, at.varianceSlopes, rows);

    // A row's adjoint is the effect of its log-variance on that row and, through phi, on all later ones.
    const last = rows - 1;
    arrays.adjoints[last] = arrays.varianceSlopes[last];
    kernel.recurse(at.varianceSlopes + 8 * last, at.adjoints + 8 * last, -8, rows, phi, 1);
    kernel.combine(at.adjoints, innovations, at.gradient + 8 * MARGIN_PARAMETERS, rows, sigma, -1);
    const widening = Math.cosh(position[1]);
    const throughLaterRows = kernel.dot(at.adjoints + 8, at.deviations, last) / (widening * widening);
    const throughFirstRow = phi * arrays.adjoints[0] * arrays.deviations[0];
    gradient[0] = workspace.sum(at.varianceSlopes) - mu / MU_VARIANCE;
    gradient[1] = throughLaterRows + throughFirstRow + prior.a * (1 - phi) - prior.b * (1 + phi);
    gradient[2] = kernel.dot(at.varianceSlopes, at.deviations, rows) + 1 - sigma * sigma;
    gradient[MARGIN_PARAMETERS] = sigma * widening * arrays.adjoints[0] - position[MARGIN_PARAMETERS];
    if (!withValue) return 0;

    const squares = kernel.dot(at.shocks, at.shocks, rows) + kernel.dot(innovations, innovations, rows);
    const logVariances = rows * mu + workspace.sum(at.deviations);
    return linkValue - (squares + logVariances) / 2 - rows * LOG_TWO_PI + this.logPrior(parameters);
  }

  /** With the Jacobians of atanh phi and ln sigma. */
  private logPrior({ mu, sigma }: VolatilityParameters): number {
    const { a, b } = this.prior;
    const logit = 2 * this.position[1];
    const ofMu = -(LOG_TWO_PI + Math.log(MU_VARIANCE) + (mu * mu) / MU_VARIANCE) / 2;
    const ofPhi = Math.LN2 - this.logBeta - a * logOnePlusExp(-logit) - b * logOnePlusExp(logit);
    const ofSigma = Math.log(2 / Math.PI) / 2 + this.position[2] - (sigma * sigma) / 2;
    return ofMu + ofPhi + ofSigma;
  }
}
