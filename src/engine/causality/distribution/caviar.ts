/**
 * CAViaR, Engle and Manganelli (2004): q = c0 + b·q(-1) + c1·max(x(-1), 0) + c2·max(-x(-1), 0). At a fixed b this is a
 * linear quantile regression on smoothed inputs, so only b is searched and no random restarts are needed.
 */
import { InputError } from "../../errors";
import { addMultiple, indexOfLargest, indices, tabulate } from "../../numeric/arrays";
import { DependentColumn, factorColumns } from "../../numeric/least-squares";
import { maximiseScalar } from "../../numeric/maximise-scalar";
import { quantileRegression } from "../../numeric/quantile-regression";
import { standardDeviation } from "../../numeric/summary";
import type { Series } from "../../timeseries/series";
import { feedForward } from "../../volatility/garch/workspace";
import { rowsBelow } from "./regions";

export type CaviarForm = "asymmetric" | "symmetric";

export interface CaviarFit {
  /** b */
  readonly memory: number;
  /** c0, c1 and, in the asymmetric form, c2. */
  readonly coefficients: readonly number[];
  readonly loss: number;
  readonly quantiles: Float64Array;
}

const OPENING_ROWS = 300;
const MEMORIES = [...indices(8).map((step) => step / 10), ...indices(20, 80).map((step) => step / 100)];
export const LONGEST_MEMORY = MEMORIES[MEMORIES.length - 1];

function inputsOf(name: string, lagged: Float64Array, form: CaviarForm): Float64Array[] {
  const parts = form === "symmetric" ? [Math.abs] : [1, -1].map((sign) => (value: number) => Math.max(sign * value, 0));
  const inputs = [lagged.map(() => 1), ...parts.map((part) => lagged.map((value) => part(value)))];
  try {
    factorColumns(inputs);
  } catch (error) {
    if (!(error instanceof DependentColumn)) throw error;
    throw new InputError(
      `CAViaR needs rises and falls of varying size, and ${name} lacks them. If it is a price, use transform=logdiff.`,
    );
  }
  return inputs;
}

/** The function from b to the best fit at that b. */
export function caviarProfile({ name, values }: Series, probability: number, form: CaviarForm) {
  const unit = standardDeviation(values);
  const scaled = values.map((value) => value / unit);
  const opening = scaled.slice(0, OPENING_ROWS).sort();
  const first = opening[Math.max(rowsBelow(probability, opening.length) - 1, 0)];
  const inputs = inputsOf(name, scaled.subarray(0, -1), form);
  let latest: Float64Array | undefined;

  return (memory: number): CaviarFit => {
    const columns = inputs.map((input) => input.slice());
    for (const column of columns) feedForward(column, [memory], 0);
    const quantiles = new Float64Array(values.length);
    quantiles[0] = first;
    feedForward(quantiles, [memory], 1);
    const response = tabulate(values.length - 1, (row) => scaled[row + 1] - quantiles[row + 1]);
    const { coefficients, loss } = quantileRegression(columns, response, probability, latest);
    latest = coefficients;
    columns.forEach((column, index) => addMultiple(quantiles.subarray(1), coefficients[index], column));
    return {
      memory,
      coefficients: Array.from(coefficients, (value, index) => (index === 0 ? value * unit : value)),
      loss: loss * unit,
      // The fit passes through a few rows exactly. They are not hits, whichever way rounding falls.
      quantiles: quantiles.map((value, row) => (Math.abs(value - scaled[row]) < 1e-8 ? values[row] : value * unit)),
    };
  };
}

export function fitCaviar(series: Series, probability: number, form: CaviarForm): CaviarFit {
  const fitAt = caviarProfile(series, probability, form);
  const merit = (memory: number) => -fitAt(memory).loss;
  const merits = MEMORIES.map(merit);
  const best = indexOfLargest(merits);
  const [lower, upper] = [MEMORIES[best - 1] ?? 0, MEMORIES[best + 1] ?? LONGEST_MEMORY];
  const refined = maximiseScalar(merit, { lower, upper, scan: 5, tolerance: 1e-5 });
  return fitAt(refined.value > merits[best] ? refined.argument : MEMORIES[best]);
}
