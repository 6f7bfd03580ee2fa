/** Simulation from a stationary vine by the inverse Rosenblatt transform. Han and Li, section 2.4. */
import { InputError } from "../../errors";
import { indices, tabulate } from "../../numeric/arrays";
import { normalCdf, normalQuantile } from "../../numeric/distributions";
import type { RandomStream } from "../../numeric/random";
import type { Columns } from "../columns";
import { conditionOn, drawSeconds, type EdgeCopula, invertOn, type Scale, scaleFor } from "./edge-copula";
import type { EdgeFamily } from "./family-names";
import type { VineModel } from "./fit";
import { clipped } from "./pairs/kernel";
import { type Edge, treesOf } from "./structure";

/** One day's conditional distributions, by owner, tree (0 for the margins) and side, with a value per path. */
type Day = [Float64Array, Float64Array][][];

/** Many paths that share a past and move on together, one day at a time. */
export class VinePaths {
  private readonly scale: Scale;
  /** By variable, lowest tree first. */
  private readonly ladders: (Edge & { copula: EdgeCopula })[][];
  /** Latest first. */
  private days: Day[] = [];
  private past: readonly Day[] = [];
  /** The days that hold a value per path take turns in these, so that nothing is allocated as the paths move on. */
  private readonly buffers: Day[] = [];
  private drawn = 0;
  private readonly repeated: Float64Array;
  private readonly unused: Float64Array;

  constructor(
    private readonly model: VineModel,
    private readonly count: number,
  ) {
    this.scale = scaleFor(model.copulas.map(({ family }) => family));
    const edges = treesOf(model.structure)
      .flat()
      .map((edge, position) => ({ ...edge, copula: model.copulas[position] }));
    this.ladders = model.structure.sameDay.map((_, owner) => edges.filter(({ variable }) => variable === owner));
    [this.repeated, this.unused] = [new Float64Array(count), new Float64Array(count)];
  }

  /** Starts from these rows of probabilities, oldest first, and gives the Rosenblatt residuals of the last. */
  startAfter(rows: readonly ArrayLike<number>[]): number[] {
    const { lags, inOrder } = this.model.structure;
    if (rows.length < lags) {
      throw new InputError(`A forecast with ${lags} lags needs ${lags} past rows, not ${rows.length}. Add rows.`);
    }
    this.days = [];
    let residuals: number[] = [];
    for (const row of rows) {
      const today = this.begin(this.emptyDay(1));
      for (const variable of inOrder) {
        const rungs = today[variable];
        rungs[0][0][0] = this.scale === "scores" ? normalQuantile(row[variable]) : row[variable];
        for (const edge of this.edgesOf(variable)) {
          conditionOn(edge.copula, this.scale, [rungs[edge.tree - 1][0], this.sourceOf(edge)], rungs[edge.tree]);
        }
      }
      residuals = today.map((rungs, variable) => this.probabilities(rungs[this.edgesOf(variable).length][0])[0]);
    }
    this.past = this.days;
    this.rewind();
    return residuals;
  }

  /** Goes back to the shared past. */
  rewind(): void {
    this.days = [...this.past];
    this.drawn = 0;
  }

  /** Independent levels for one day, on the scale that `step` takes. */
  noise(random: RandomStream): Columns {
    const draw = () => (this.scale === "scores" ? random.normal() : clipped(random.uniform()));
    return this.ladders.map(() => tabulate(this.count, draw));
  }

  /** The next day's probabilities, per variable and path. */
  step(noise: Columns): Columns {
    const { lags, inOrder } = this.model.structure;
    const today = this.begin((this.buffers[this.drawn++ % (lags + 1)] ??= this.emptyDay(this.count)));
    for (const variable of inOrder) {
      const rungs = today[variable];
      const edges = this.edgesOf(variable);
      rungs[edges.length][0].set(noise[variable]);
      for (let tree = edges.length; tree > 0; tree--) {
        const { copula } = edges[tree - 1];
        const source = this.sourceOf(edges[tree - 1]);
        const partner = source.length < this.count ? this.repeated.fill(source[0]) : source;
        invertOn(copula, this.scale, [rungs[tree][0], partner], rungs[tree - 1][0]);
        conditionOn(copula, this.scale, [rungs[tree - 1][0], partner], [this.unused, rungs[tree][1]]);
      }
    }
    return today.map(([[margin]]) => this.probabilities(margin));
  }

  private emptyDay(count: number): Day {
    return this.ladders.map((edges) =>
      indices(edges.length + 1).map(() => [new Float64Array(count), new Float64Array(count)]),
    );
  }

  private begin(today: Day): Day {
    this.days = [today, ...this.days.slice(0, this.model.structure.lags)];
    return today;
  }

  /** The first days leave out the edges that reach before the start. That is their stationary law: no burn-in is needed. */
  private edgesOf(variable: number) {
    return this.ladders[variable].filter(({ partner }) => partner.lag < this.days.length);
  }

  private sourceOf({ tree, source, shift }: Edge): Float64Array {
    return this.days[shift][source.owner][tree - 1][source.side];
  }

  private probabilities(values: Float64Array): Float64Array {
    return this.scale === "scores" ? values.map(normalCdf) : values.slice();
  }
}

/** A single path cannot share the cost of each call among many draws. */
export function simulationSeconds(families: readonly EdgeFamily[], rows: number): number {
  return rows * (drawSeconds(families) + 3e-7 * families.length);
}

/** One stationary path of probabilities, as a column per variable. */
export function simulateVine(model: VineModel, rows: number, random: RandomStream): Columns {
  const path = new VinePaths(model, 1);
  const columns = model.structure.sameDay.map(() => new Float64Array(rows));
  for (let row = 0; row < rows; row++) {
    path.step(path.noise(random)).forEach(([value], variable) => (columns[variable][row] = value));
  }
  return columns;
}
