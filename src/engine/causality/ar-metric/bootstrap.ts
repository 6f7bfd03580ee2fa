/** Steps 6 to 10 of Di Iorio and Triacca (2014), section 3.1: samples from the system without the link. */
import { unlessRefused } from "../../errors";
import { addMultiple, indices, tabulate } from "../../numeric/arrays";
import { at, type Dense, zeros } from "../../numeric/dense";
import type { RandomStream } from "../../numeric/random";
import { mean } from "../../numeric/summary";
import type { Series } from "../../timeseries/series";
import { fitRestrictedVar, fitVar, simulateVar, type VarRecursion, varResiduals } from "../../timeseries/var";
import { type FitStatus, fitVarma } from "../../timeseries/varma-fit";
import type { VarmaOrder } from "../../timeseries/varma-likelihood";
import { defineDraws } from "../../work/resampling";
import { compareModels, type MetricModel, type Statistics } from "./statistics";

export interface NullSystem {
  readonly recursion: VarRecursion;
  readonly ma: Dense;
  /** Centred, and from the system with the link. */
  readonly residuals: readonly Float64Array[];
  readonly status: FitStatus;
}

export function nullSystem(series: readonly Series[], order: VarmaOrder): NullSystem {
  const { lags } = order;
  if (order.maLags === 0) {
    return {
      recursion: fitRestrictedVar(series, lags, "constant", 0, indices(series.length - 1, 1)),
      ma: zeros(series.length, 0),
      residuals: varResiduals(fitVar(series, lags, "constant"), series),
      status: "converged",
    };
  }
  const { intercepts, ar, ma, status } = fitVarma(series, order, true);
  const centred = (errors: Float64Array) => {
    const centre = mean(errors);
    return errors.map((error) => error - centre);
  };
  return {
    recursion: { lags, deterministic: "constant", intercepts, slopes: ar, sampleRows: series[0].values.length },
    ma,
    residuals: fitVarma(series, order).residuals().map(centred),
    status,
  };
}

/** The stationary bootstrap of Politis and Romano (1994). A mean block length of 1 gives independent rows. */
export function drawRows(random: RandomStream, rows: number, blockLength: number): number[] {
  let row = 0;
  return indices(rows).map((index) => {
    const jumps = index === 0 || blockLength <= 1 || random.uniform() * blockLength < 1;
    return (row = jumps ? random.below(rows) : (row + 1) % rows);
  });
}

/** Runs on from the data's first rows, with the given rows of the residuals as shocks. */
export function nullSample(
  series: readonly Series[],
  { recursion, ma, residuals }: NullSystem,
  rows: readonly number[],
): Series[] {
  const errors = residuals.map((column) => tabulate(rows.length, (row) => column[rows[row]]));
  const shocks = errors.map((own, equation) => {
    const total = own.slice();
    for (let column = 0; column < ma.columns; column++) {
      addMultiple(total.subarray(1 + Math.floor(column / ma.rows)), at(ma, equation, column), errors[column % ma.rows]);
    }
    return total;
  });
  const start = series.map(({ values }) => values);
  return simulateVar(recursion, start, shocks).map((values, position) => ({ name: series[position].name, values }));
}

interface DrawInput {
  readonly series: readonly Series[];
  readonly system: NullSystem;
  readonly model: MetricModel;
  readonly blockLength: number;
  readonly seed: number;
}

/** A draw is undefined if its sample cannot be fitted. */
export const drawTask = defineDraws(
  "ar-metric.draws",
  ({ series, system, model, blockLength }: DrawInput) =>
    (random) => {
      const sample = nullSample(series, system, drawRows(random, system.residuals[0].length, blockLength));
      return unlessRefused((): Statistics => {
        const { distance, wald, augmented, status } = compareModels(sample, model);
        return { distance, wald, augmented, status };
      });
    },
);
