/** The stepwise fit, tree by tree. Each edge counts once, on all the rows that it has. Han and Li, (2.7). */
import { indices, tabulate } from "../../numeric/arrays";
import { normalQuantile } from "../../numeric/distributions";
import { averageRanks } from "../../numeric/ranks";
import { sum } from "../../numeric/summary";
import { defineStep, defineTask, type Runner } from "../../work/task";
import type { Columns } from "../columns";
import {
  conditionOn,
  type EdgeChoice,
  type EdgeCopula,
  type EdgeFit,
  fitEdge,
  fitSeconds,
  type Scale,
} from "./edge-copula";
import type { ColumnPair } from "./pairs/kernel";
import { type Edge, treesOf, type VineStructure } from "./structure";

export interface VineModel {
  readonly structure: VineStructure;
  /** By tree, then by variable. */
  readonly copulas: readonly EdgeCopula[];
}

export interface VineFit extends VineModel {
  readonly copulas: readonly EdgeFit[];
  readonly logLikelihood: number;
}

/** Turns columns of `rows` values into ranks over T + 1, or their normal scores. Han and Li, (2.3). */
export function rankMargins(rows: number, scale: Scale): (values: Float64Array) => Float64Array {
  // Ties give half ranks.
  const shares = tabulate(2 * rows + 1, (halves) => halves / (2 * rows + 2));
  const table = scale === "scores" ? shares.map(normalQuantile) : shares;
  return (values) => {
    const column = averageRanks(values);
    for (let row = 0; row < rows; row++) column[row] = table[2 * column[row]];
    return column;
  };
}

const marginsStep = defineStep("vine margins", ({ columns, scale }: { columns: Columns; scale: Scale }): Columns =>
  columns.map(rankMargins(columns[0].length, scale)),
);

export const marginsOf = (columns: Columns, scale: Scale, runner: Runner) => marginsStep(runner, { columns, scale });

/** The conditional distributions of two neighbouring trees, which is all that a climb through the vine has to keep. */
export class Scaffold {
  /** By the parity of the tree, the owner and the side. */
  private readonly outlets: Float64Array[][][];

  static sizeFor(variables: number, rows: number): number {
    return 4 * variables * rows;
  }

  constructor(
    variables: number,
    rows: number,
    memory: Float64Array = new Float64Array(Scaffold.sizeFor(variables, rows)),
  ) {
    let used = 0;
    const sides = () => [0, 1].map(() => memory.subarray(used, (used += rows)));
    this.outlets = [0, 1].map(() => indices(variables).map(sides));
  }

  start(margins: Columns): this {
    margins.forEach((column, variable) => this.outlets[0][variable][0].set(column));
    return this;
  }

  inputsOf({ tree, variable, partner, source, shift }: Edge): ColumnPair {
    const below = this.outlets[(tree - 1) % 2];
    const second = below[source.owner][source.side];
    return [below[variable][0].subarray(partner.lag), second.subarray(partner.lag - shift, second.length - shift)];
  }

  outputsOf({ tree, variable, partner }: Edge): ColumnPair {
    const [forward, backward] = this.outlets[tree % 2][variable];
    return [forward.subarray(partner.lag), backward.subarray(partner.lag)];
  }
}

/** Fits the edges in their order, in place. */
export function climb(edges: readonly Edge[], scaffold: Scaffold, choiceAt: (position: number) => EdgeChoice) {
  return edges.map((edge, position) => {
    const points = scaffold.inputsOf(edge);
    const choice = choiceAt(position);
    const fit = fitEdge(points, choice);
    conditionOn(fit, choice.scale, points, scaffold.outputsOf(edge));
    return fit;
  });
}

export function logLikelihoodOf(fits: readonly EdgeFit[]): number {
  return sum(fits.map(({ logLikelihood }) => logLikelihood));
}

export function parameterCount({ copulas }: VineModel): number {
  return sum(copulas.map(({ parameters }) => parameters.length));
}

const pairsTask = defineTask("vine pairs", (input: { pairs: readonly ColumnPair[]; choice: EdgeChoice }, first, end) =>
  input.pairs.slice(first, end).map((points) => {
    const fit = fitEdge(points, input.choice);
    const outputs: ColumnPair = [new Float64Array(points[0].length), new Float64Array(points[0].length)];
    conditionOn(fit, input.choice.scale, points, outputs);
    return { fit, outputs };
  }),
);

/** Fits the edges of one tree side by side. */
export function fitPairs(pairs: readonly ColumnPair[], choice: EdgeChoice, runner: Runner) {
  const seconds = sum(pairs.map(([first]) => first.length)) * fitSeconds(choice);
  return runner.run({ task: pairsTask, input: { pairs, choice }, count: pairs.length, seconds });
}

/** Also gives the Rosenblatt residuals, F(variable | all its partners), on the margins' scale from row `lags` on. */
export async function fitVine(margins: Columns, structure: VineStructure, choice: EdgeChoice, runner: Runner) {
  const scaffold = new Scaffold(margins.length, margins[0].length).start(margins);
  const copulas: EdgeFit[] = [];
  const residuals = [...margins];
  for (const tree of treesOf(structure)) {
    const pairs = tree.map((edge) => scaffold.inputsOf(edge));
    (await fitPairs(pairs, choice, runner)).forEach(({ fit, outputs }, position) => {
      scaffold.outputsOf(tree[position]).forEach((column, side) => column.set(outputs[side]));
      residuals[tree[position].variable] = outputs[0];
      copulas.push(fit);
    });
  }
  const vine: VineFit = { structure, copulas, logLikelihood: logLikelihoodOf(copulas) };
  return { vine, residuals };
}
