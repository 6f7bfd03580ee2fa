/**
 * Maximises a family's likelihood over several parameters inside their search ranges. The outer product of the scores
 * (Berndt, Hall, Hall and Hausman 1974) stands in for the curvature.
 */
import { indices } from "../numeric/arrays";
import { at, dense } from "../numeric/dense";
import { type Evaluation, maximise } from "../numeric/maximise";
import { sum } from "../numeric/summary";
import type { CopulaFamily, Parameters, Points } from "./family";
import { crossProducts } from "./influence";

interface Peak {
  readonly parameters: Parameters;
  readonly logLikelihood: number;
  readonly onEdge: readonly number[];
  /** Judged by the gradient at the end, not by the search having stopped. */
  readonly unsettled: boolean;
}

export function peakFrom(family: CopulaFamily, points: Points, start: Parameters): Peak {
  // The search runs on asinh of each parameter, which is like the value when small and like its log when large.
  const ranges = family.ranges(points.length).map(({ search }) => search);
  const [lower, upper] = [0, 1].map((end) => ranges.map((range) => Math.asinh(range[end])));
  const parametersAt = (place: readonly number[]) =>
    ranges.map(([least, most], index) => {
      if (place[index] === lower[index]) return least;
      return place[index] === upper[index] ? most : Math.sinh(place[index]);
    });

  function evaluate(place: readonly number[]): Evaluation {
    const [parameters, stretch] = [parametersAt(place), place.map(Math.cosh)];
    const possible = family.coheres?.(parameters, points.length) ?? true;
    let known: readonly Float64Array[] | undefined;
    const scores = () => (known ??= family.scores(points, parameters));
    return {
      value: possible ? sum(family.logDensities(points, parameters)) : -Infinity,
      get gradient() {
        return scores().map((score, index) => stretch[index] * sum(score));
      },
      curvature() {
        const [products, size] = [crossProducts(scores()), place.length];
        return dense(size, size, (row, column) => at(products, row, column) * stretch[row] * stretch[column]);
      },
    };
  }

  const inside = start.map((value, index) => Math.min(Math.max(Math.asinh(value), lower[index]), upper[index]));
  const { argument, value, converged } = maximise(evaluate, inside, { lower, upper }, { secant: true, longestStep: 1 });
  const parameters = parametersAt(argument);
  const onEdge = indices(parameters.length).filter((index) => ranges[index].includes(parameters[index]));
  return { parameters, logLikelihood: value, onEdge, unsettled: !converged };
}
