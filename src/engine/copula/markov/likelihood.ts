/**
 * The log pseudo-likelihood of Qu (2020, eq. 4.1), first row included, and its gradient. It is the density of each
 * pair of neighbouring rows, less that of each row that two pairs share, less the margins.
 */
import { dot, indices, tabulate } from "../../numeric/arrays";
import { identity } from "../../numeric/dense";
import { normalQuantile } from "../../numeric/distributions";
import type { Slope } from "../../numeric/quasi-newton";
import { ascendingOrder } from "../../numeric/ranks";
import { thinScale } from "../skew-t/distribution";
import { type DensitySum, type JointSkewT, type Rows, sumLogDensities, type Tilts } from "../skew-t/joint-density";
import { LogCdfTable } from "../skew-t/log-cdf-table";
import { quantileTable } from "../skew-t/quantile-table";
import { logFall, logPeak, varianceGiven } from "../skew-t/symmetric";
import { modelAt } from "./coordinates";
import { isSkewed } from "./families";
import { type MarkovModel, type MarkovSpec, pairLaw, rowLaw } from "./model";
import { nearCopiesAmong } from "./near-copies";

const DF_STEP = 1e-6;
const COORDINATE_STEP = 1e-7;

export function tiltsFor(size: number, df: number): Tilts {
  const table = new LogCdfTable(df + size);
  return { table, nudged: df === Infinity ? table : new LogCdfTable(df * (1 + DF_STEP) + size), dfStep: df * DF_STEP };
}

export class MarkovLikelihood {
  /** The normal score of each rank over n + 1. */
  readonly scores: readonly Float64Array[];
  readonly hasNearCopies: boolean;
  private readonly columns: readonly { readonly ascending: Float64Array; readonly cells: Int32Array }[];
  private readonly rows: number;
  /** Row by row: the quantiles, the same with a little more degrees of freedom, and the derivative in each. */
  private readonly latent: Float64Array;
  private readonly nudged: Float64Array;
  private readonly byLatent: Float64Array;

  constructor(ranks: readonly Float64Array[]) {
    const rows = (this.rows = ranks[0].length);
    this.scores = ranks.map((column) => column.map((rank) => normalQuantile(rank / (rows + 1))));
    this.hasNearCopies = nearCopiesAmong(ranks) !== undefined;
    this.columns = this.scores.map((scores, series) => {
      const order = ascendingOrder(scores);
      return {
        ascending: new Float64Array(order.map((row) => scores[row])),
        cells: new Int32Array(order.map((row) => row * ranks.length + series)),
      };
    });
    [this.latent, this.nudged, this.byLatent] = indices(3).map(() => new Float64Array(rows * ranks.length));
  }

  private fillLatent({ delta, df }: MarkovModel, tilts: Tilts): void {
    const fill = (target: Float64Array, freedom: number, table: LogCdfTable) => {
      const tableFor = (series: number) =>
        quantileTable({ delta: delta[series], df: freedom }, 1 / (this.rows + 1), table);
      const first = tableFor(0);
      this.columns.forEach(({ ascending, cells }, series) => {
        (delta[series] === delta[0] ? first : tableFor(series)).scatter(ascending, cells, target);
      });
    };
    fill(this.latent, df, tilts.table);
    if (df < Infinity) fill(this.nudged, df + tilts.dfStep, tilts.nudged);
  }

  /** What a series' delta does through its quantiles: minus the slope of its distribution function, over its density. */
  private throughQuantiles({ delta, df }: MarkovModel, series: number, tilts: LogCdfTable): number {
    const { latent, byLatent } = this;
    const unit = thinScale(delta[series]);
    const slant = delta[series] / unit;
    let total = 0;
    for (let cell = series; cell < latent.length; cell += delta.length) {
      const square = latent[cell] * latent[cell];
      const variance = varianceGiven(square, 1, df);
      const logTilt = tilts.at((slant * latent[cell]) / Math.sqrt(variance));
      // The two kernels' powers differ by one half, so their ratio needs only one logarithm.
      const spread = 1 + square / df;
      total +=
        byLatent[cell] * Math.sqrt(spread) * Math.exp(-logFall((slant * slant * square) / spread, 0, df) - logTilt);
    }
    return total / (2 * Math.PI * unit * Math.exp(logPeak(1, df)));
  }

  /** The value, and a function that gives the change in it for a small change of the model. */
  evaluate(model: MarkovModel, skewed: boolean) {
    const { latent, nudged, byLatent, rows } = this;
    const { delta, df, nextRow } = model;
    const size = delta.length;
    const single = tiltsFor(1, df);
    this.fillLatent(model, single);
    byLatent.fill(0);

    let [value, byDf] = [0, 0];
    const byDelta = new Float64Array(size);
    const add = (
      law: JointSkewT,
      { first, count }: Pick<Rows, "first" | "count">,
      sign: number,
    ): DensitySum | undefined => {
      const tilts = law.delta.length === 1 ? single : skewed ? tiltsFor(law.delta.length, df) : undefined;
      const part = sumLogDensities(
        law,
        { values: latent, first, stride: size, count },
        skewed ? tilts : undefined,
        byLatent,
        sign,
      );
      value += sign * (part?.value ?? NaN);
      byDf += sign * (part?.byDf ?? 0);
      part?.byDelta.forEach((slope, index) => (byDelta[(first + index) % size] += sign * slope));
      return part;
    };
    const pair = nextRow && pairLaw(model, nextRow);
    const ofPairs = pair && add(pair, { first: 0, count: rows - 1 }, 1);
    const ofRows = add(
      rowLaw(model),
      pair ? { first: size, count: rows - 2 } : { first: 0, count: rows },
      pair ? -1 : 1,
    );
    for (let series = 0; series < size; series++) {
      add({ matrix: identity(1), delta: delta.subarray(series, series + 1), df }, { first: series, count: rows }, -1);
    }
    if (skewed)
      for (let series = 0; series < size; series++)
        byDelta[series] += this.throughQuantiles(model, series, single.table);
    if (df < Infinity) {
      let change = 0;
      for (let cell = 0; cell < latent.length; cell++) change += byLatent[cell] * (nudged[cell] - latent[cell]);
      byDf += change / single.dfStep;
    }

    const along = (slopes: Float64Array | undefined, moved: Float64Array, base: Float64Array) =>
      slopes
        ? dot(
            slopes,
            moved.map((entry, index) => entry - base[index]),
          )
        : NaN;
    const changeTo = (moved: MarkovModel) =>
      (pair ? -1 : 1) * along(ofRows?.byMatrix.values, moved.sameRow.values, model.sameRow.values) +
      (pair && moved.nextRow
        ? along(ofPairs?.byMatrix.values, pairLaw(moved, moved.nextRow).matrix.values, pair.matrix.values)
        : 0) +
      along(byDelta, moved.delta, delta) +
      (df < Infinity ? byDf * (moved.df - df) : 0);
    return { value, changeTo };
  }

  objective(spec: MarkovSpec): (place: Float64Array) => Slope {
    const size = this.columns.length;
    return (place) => {
      const { value, changeTo } = this.evaluate(modelAt(spec, size, place), isSkewed(spec.family));
      const moved = place.slice();
      const gradient = tabulate(place.length, (index) => {
        moved[index] += COORDINATE_STEP;
        const change = changeTo(modelAt(spec, size, moved));
        moved[index] = place[index];
        return change / COORDINATE_STEP;
      });
      return { value, gradient };
    };
  }
}
