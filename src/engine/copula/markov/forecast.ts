/** The next row, given the last, in the units of the data. */
import { indices } from "../../numeric/arrays";
import { quantileOfSorted } from "../../numeric/summary";
import { defineStep, defineTask } from "../../work/task";
import { conditionalOf } from "../skew-t/conditional";
import { skewTCdf } from "../skew-t/distribution";
import { latentOf, type MarkovModel, pairLaw } from "./model";

/** The inverse of rank / (n + 1). Nothing lies beyond the most extreme value seen. */
function empiricalQuantile(sorted: Float64Array, probability: number): number {
  const count = sorted.length;
  return quantileOfSorted(sorted, Math.min(Math.max((probability * (count + 1) - 1) / (count - 1), 0), 1));
}

/** Rank / (n + 1) for one of the values. Any other lies halfway between its neighbours. */
export function placeAmong(values: Float64Array, value: number): number {
  let rank = 0.5;
  for (let row = 0; row < values.length; row++) rank += values[row] < value ? 1 : values[row] === value ? 0.5 : 0;
  return rank / (values.length + 1);
}

export interface NextQuantiles {
  readonly next: readonly number[];
  /** Ignoring the last row. */
  readonly usual: readonly number[];
}

interface Asked {
  readonly model: MarkovModel;
  readonly columns: readonly Float64Array[];
  readonly last: readonly number[];
  readonly probabilities: readonly number[];
}

/** An item per series. */
export const quantilesTask = defineTask(
  "markov.quantiles",
  ({ model, columns, last, probabilities }: Asked, first, end) => {
    const size = columns.length;
    const before = latentOf(model, last);
    return indices(end - first, first).map((series): NextQuantiles => {
      const sorted = columns[series].slice().sort();
      const law = model.nextRow && conditionalOf(pairLaw(model, model.nextRow), indices(size), before, size + series);
      const placeOf = (probability: number) =>
        law ? skewTCdf(law.quantile(probability), { delta: model.delta[series], df: model.df }) : probability;
      return {
        next: probabilities.map((probability) => empiricalQuantile(sorted, placeOf(probability))),
        usual: probabilities.map((probability) => empiricalQuantile(sorted, probability)),
      };
    });
  },
);

export function inDataUnits({
  uniforms,
  columns,
}: Record<"uniforms" | "columns", readonly Float64Array[]>): Float64Array[] {
  return uniforms.map((draws, series) => {
    const sorted = columns[series].slice().sort();
    return draws.map((probability) => empiricalQuantile(sorted, probability));
  });
}

export const dataUnitsStep = defineStep("markov.units", inDataUnits);
