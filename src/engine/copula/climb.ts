/**
 * Maximises a family's likelihood over several parameters inside their search ranges. The outer product of the scores
 * (Berndt, Hall, Hall and Hausman 1974) is a good first curvature, and BFGS updates refine it.
 */
import { dot, indices, tabulate } from "../numeric/arrays";
import { cholesky, solveLower, solveLowerTransposed } from "../numeric/cholesky";
import { at, columnVector, type Dense, dense, rowOf } from "../numeric/dense";
import { sum } from "../numeric/summary";
import type { CopulaFamily, Parameters, Points } from "./family";
import { crossProducts } from "./influence";

export interface Peak {
  readonly parameters: Parameters;
  readonly logLikelihood: number;
  readonly onEdge: readonly number[];
  /** Judged by the gradient at the end, not by the search having stopped. */
  readonly unsettled: boolean;
}

const MOST_ITERATIONS = 200;
const SETTLED_GAIN = 1e-10;
const ACCEPTABLE_GAIN = 1e-4;

function newtonStep(curvature: Dense, gradient: Float64Array, free: readonly number[]): Float64Array {
  const step = new Float64Array(gradient.length);
  for (let ridge = 1e-10; ridge < 1e10; ridge *= 100) {
    const entry = (row: number, column: number) => at(curvature, free[row], free[column]);
    const lower = cholesky(
      dense(
        free.length,
        free.length,
        (row, column) => entry(row, column) + (row === column ? ridge * (1 + entry(row, row)) : 0),
      ),
    );
    if (!lower) continue;
    const { values } = solveLowerTransposed(
      lower,
      solveLower(lower, columnVector(free.map((index) => gradient[index]))),
    );
    free.forEach((index, position) => (step[index] = values[position]));
    break;
  }
  return step;
}

/** Undefined where the likelihood bent upward along the move. */
function updatedCurvature(curvature: Dense, move: Float64Array, fall: Float64Array): Dense | undefined {
  const expected = tabulate(move.length, (row) => dot(rowOf(curvature, row), move));
  const [seen, assumed] = [dot(fall, move), dot(expected, move)];
  if (!(seen > 1e-8 * assumed && assumed > 0)) return undefined;
  return dense(
    move.length,
    move.length,
    (row, column) =>
      at(curvature, row, column) + (fall[row] * fall[column]) / seen - (expected[row] * expected[column]) / assumed,
  );
}

export function climb(family: CopulaFamily, points: Points, start: Parameters): Peak {
  // The search runs on asinh of each parameter, which is like the value when small and like its log when large.
  const ranges = family.ranges(points.length).map(({ search }) => search);
  const [lower, upper] = [0, 1].map((end) => ranges.map((range) => Math.asinh(range[end])));
  const visit = (wanted: Float64Array) => {
    const place = wanted.map((value, index) => Math.min(Math.max(value, lower[index]), upper[index]));
    const parameters = ranges.map(([least, most], index) => {
      if (place[index] === lower[index]) return least;
      return place[index] === upper[index] ? most : Math.sinh(place[index]);
    });
    const possible = family.coheres?.(parameters, points.length) ?? true;
    return { place, parameters, value: possible ? sum(family.logDensities(points, parameters)) : -Infinity };
  };
  type Visit = ReturnType<typeof visit>;

  const slopesAt = ({ place, parameters }: Visit) => {
    const scores = family.scores(points, parameters);
    const stretch = place.map(Math.cosh);
    const outerProduct = () => {
      const products = crossProducts(scores);
      return dense(
        place.length,
        place.length,
        (row, column) => at(products, row, column) * stretch[row] * stretch[column],
      );
    };
    return { gradient: stretch.map((factor, index) => factor * sum(scores[index])), outerProduct };
  };

  const improve = (from: Visit, step: Float64Array) => {
    const room = step.map((change, index) => ((change > 0 ? upper : lower)[index] - from.place[index]) / change);
    // Stopping exactly on the first edge in the way keeps the search from creeping up to it.
    const toEdge = (1 + 1e-9) * Math.min(...room.filter((share) => share > 0));
    let share = Math.min(1, 1 / Math.max(...step.map(Math.abs)));
    for (let attempt = 0; attempt < 20; attempt++) {
      const trial = visit(from.place.map((value, index) => value + share * step[index]));
      if (trial.value > from.value) return trial;
      share = share > toEdge ? Math.max(toEdge, share / 3) : share / 3;
    }
    return undefined;
  };

  let here = visit(Float64Array.from(start, Math.asinh));
  let slopes = slopesAt(here);
  let learned: Dense | undefined;
  let promisedGain = Infinity;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const [{ gradient }, { place }] = [slopes, here];
    const free = indices(place.length).filter((index) => place[index] !== (gradient[index] > 0 ? upper : lower)[index]);
    const curvature = learned ?? slopes.outerProduct();
    const step = newtonStep(curvature, gradient, free);
    promisedGain = dot(step, gradient) / 2;
    if (promisedGain < SETTLED_GAIN) break;
    const next = improve(here, step);
    if (!next && (!learned || promisedGain < 1e-7)) break;
    if (next) [here, slopes] = [next, slopesAt(next)];
    const move = here.place.map((value, index) => value - place[index]);
    learned = updatedCurvature(
      curvature,
      move,
      gradient.map((value, index) => value - slopes.gradient[index]),
    );
  }
  const { parameters, value } = here;
  const onEdge = indices(parameters.length).filter((index) => ranges[index].includes(parameters[index]));
  return { parameters, logLikelihood: value, onEdge, unsettled: !(promisedGain < ACCEPTABLE_GAIN) };
}
