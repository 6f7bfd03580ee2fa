/** The volatility workflow models the sizes of returns, and gives each size either sign. Han and Li, section 5. */
import { InputError } from "../../errors";
import { isConstant, mean, standardDeviation } from "../../numeric/summary";
import { requireVariation, type Series } from "../../timeseries/series";

/** The size of a return r is |r - mean| / spread, with both taken from the rows of the fit. */
export interface Fold {
  readonly mean: number;
  readonly spread: number;
}

export function folded({ name, values }: Series, fold: Fold): Series {
  const sizes = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) sizes[row] = Math.abs(values[row] - fold.mean) / fold.spread;
  return { name, values: sizes };
}

export function foldOf(series: Series): Fold {
  requireVariation([series]);
  const fold = { mean: mean(series.values), spread: standardDeviation(series.values) };
  if (isConstant(folded(series, fold).values)) {
    throw new InputError(
      `Every move of ${series.name} has the same size, so it has no volatility to model. Leave it out.`,
    );
  }
  return fold;
}

/** Each simulated size as a fall and as a rise. */
export function unfolded(sizes: Float64Array, fold: Fold): Float64Array {
  const returns = new Float64Array(2 * sizes.length);
  for (let draw = 0; draw < sizes.length; draw++) {
    // A size below zero means a quiet day. Taking its absolute value would turn it into a busy one.
    const move = fold.spread * Math.max(sizes[draw], 0);
    returns[2 * draw] = fold.mean - move;
    returns[2 * draw + 1] = fold.mean + move;
  }
  return returns;
}
