/**
 * The links and the factor, given the shocks: Kreuzer and Czado (2018), (7) to (11). The position is each link's logit
 * tau and then the factor of each row. The paper moves the factor's logit; its normal score has the same posterior for
 * w, and needs no quantile function.
 */
import { thetaOf, thetaSlopeOf } from "./link";
import type { Link } from "./link-names";
import { Block, type Workspace } from "./workspace";

/** Keeps tau 6e-6 from 0 and 1, where the densities lose their digits. */
export function isInReach(logit: number): boolean {
  return Math.abs(logit) < 12;
}

export function tauAt(logit: number): number {
  return 1 / (1 + Math.exp(-logit));
}

export function logitOfTau(tau: number): number {
  return Math.log(tau / (1 - tau));
}

export class CopulaBlock extends Block {
  /** The workspace must hold each series' shocks. */
  constructor(
    workspace: Workspace,
    private readonly link: Link,
  ) {
    super(workspace, workspace.seriesAt.length + workspace.rows);
  }

  evaluate(withValue: boolean): number {
    const { workspace, position, gradient, link } = this;
    const { kernel, at, rows, seriesAt } = workspace;
    const [scores, scoreSlopes] = [at.position + 8 * seriesAt.length, at.gradient + 8 * seriesAt.length];
    const factor = workspace.onLinkScale(scores);
    let value = withValue ? -(kernel.dot(scores, scores, rows) + rows * Math.log(2 * Math.PI)) / 2 : 0;
    kernel.combine(scores, scores, scoreSlopes, rows, -1, 0);
    for (let series = 0; series < seriesAt.length; series++) {
      const tau = tauAt(position[series]);
      value += workspace.applyLink(factor, seriesAt[series], thetaOf(link, tau), withValue);
      kernel.addProducts(at.slopes, at.stretches, scoreSlopes, rows);
      gradient[series] = workspace.sum(at.thetaSlopes) * thetaSlopeOf(link, tau) + 1 - 2 * tau;
      if (withValue) value += isInReach(position[series]) ? Math.log(tau * (1 - tau)) : NaN;
    }
    return value;
  }
}
