/** The likelihood (7) of Kreuzer and Czado (2018), with the factor integrated out. It is what compares link families. */
import { indexOfLargest, tabulate } from "../../numeric/arrays";
import { sum } from "../../numeric/summary";
import { rowConstantOf, scaleTable, thetaOf } from "./link";
import type { Link } from "./link-names";
import { lookUp } from "./piecewise";
import { Workspace } from "./workspace";

/** The trapezoid rule over the factor's normal score, from -8 to 8. */
const NODES = 801;
const SPACING = 0.02;

export function likelihoodSeconds(rows: number, seriesCount: number): number {
  return 2e-8 * NODES * rows * (seriesCount + 1);
}

/** Of each row of normal scores. */
export function logLikelihoods(columns: readonly Float64Array[], link: Link, taus: readonly number[]): Float64Array {
  // The kernel's rows are the nodes here, and a series is one value repeated along them.
  const workspace = new Workspace(NODES, 1, link);
  const { kernel, arrays, at } = workspace;
  const nodes = tabulate(NODES, (node) => (node - (NODES - 1) / 2) * SPACING);
  const logWeights = nodes.map((score) => Math.log(SPACING) - (score * score + Math.log(2 * Math.PI)) / 2);
  const thetas = taus.map((tau) => thetaOf(link, tau));
  const constant = sum(thetas.map((theta) => rowConstantOf(link, theta)));
  const table = scaleTable(link);
  const terms = arrays.position.subarray(0, NODES);
  workspace.hold(nodes, at.factor);
  return tabulate(columns[0].length, (row) => {
    terms.set(logWeights);
    thetas.forEach((theta, series) => {
      arrays.shocks.fill(table ? lookUp(table, columns[series][row]) : columns[series][row]);
      workspace.applyLink(at.shocks, at.factor, theta, true);
      kernel.combine(at.position, at.values, at.position, NODES, 1, 1);
    });
    const peak = terms[indexOfLargest(terms)];
    let total = 0;
    for (let node = 0; node < NODES; node++) total += Math.exp(terms[node] - peak);
    return constant + peak + Math.log(total);
  });
}
