import { rowOf } from "../../numeric/dense";
import type { RegimeResult } from "./analysis";
import { typedChances } from "./typed-model";

/** What a forecast knows about the regime of its first period. */
export interface Standpoint {
  /** The rows seen so far. */
  readonly rowsKnown: number;
  /** Chances that take the place of those that the rows give. */
  readonly nextRegime?: readonly number[];
}

/** The predicted chances. The filtered ones would be a step behind, and the smoothed ones would look ahead. */
export function chancesAt({ model, path }: RegimeResult, { rowsKnown, nextRegime }: Standpoint): Float64Array {
  return nextRegime ? typedChances(nextRegime, model.regimes.length) : rowOf(path.predicted, rowsKnown).slice();
}
