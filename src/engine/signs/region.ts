/** The joint confidence region on a grid: every vector of coefficients that the test keeps. Taamouti (2007), section 4.5. */
import { addMultiple, indices } from "../numeric/arrays";
import { coefficientsFrom, type Design, residualsAt } from "./design";
import { judgeOf, type Procedure } from "./judge";
import { OPENING_WIDTH } from "./projection";

export interface Region {
  /** Each holds the coefficients and then their p-value. */
  readonly points: readonly number[][];
  /** The grid's edge was never rejected, so the region goes on beyond it. */
  readonly open: boolean;
}

/** Steps to each side of the centre, for one, two and three coefficients. */
const STEPS = [100, 20, 8];
const MOST_WIDENINGS = 5;
export const MOST_IN_REGION = STEPS.length;

export function gridPoints(coefficients: number): number {
  return (2 * STEPS[coefficients - 1] + 1) ** coefficients;
}

/** The grid lies in the orthonormal basis, where the region is roughly round however the regressors are related. */
export function confidenceRegion(design: Design, procedure: Procedure, level: number): Region {
  const judge = judgeOf(design, procedure, level);
  const size = design.basis.length;
  const steps = STEPS[size - 1];
  const side = 2 * steps + 1;
  const grid = indices(gridPoints(size)).map((point) =>
    indices(size).map((axis) => (Math.floor(point / side ** axis) % side) / steps - 1),
  );
  const edge = grid.filter((offsets) => offsets.some((offset) => Math.abs(offset) === 1));
  let width = OPENING_WIDTH * design.spread + judge.reach;
  const tested = (offsets: number[]) => {
    const coefficients = design.estimates.slice();
    addMultiple(coefficients, width, coefficientsFrom(design, offsets));
    return [...coefficients, judge.at(residualsAt(design, coefficients)).pValue()];
  };
  const isKept = (point: number[]) => point[size] > level;
  const edgeKept = () => edge.some((offsets) => isKept(tested(offsets)));
  let open = edgeKept();
  for (let widening = 0; open && widening < MOST_WIDENINGS; widening++) {
    width *= 1.6;
    open = edgeKept();
  }
  return { points: grid.map(tested).filter(isKept), open };
}
