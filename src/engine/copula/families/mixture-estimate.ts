/** A mixture's likelihood has several peaks, so the search starts from several points and must beat each part alone. */
import { indexOfLargest, indices } from "../../numeric/arrays";
import { sum } from "../../numeric/summary";
import { peakFrom } from "../peak";
import type { CopulaFamily, ParameterEstimate, Parameters, Points } from "../family";

const [STRONGER, WEAKER] = [2.5, 0.5];
/** A gain in log-likelihood below this is no gain. */
const NO_GAIN = 1e-5;

/** The dependence multiplied by `factor`, but moved at most half way to the end of its range. */
function rescaled(part: CopulaFamily, parameters: Parameters, factor: number, seriesCount: number): Parameters {
  const changed = part.ranges(seriesCount).map(({ neutral, search: [least, most] }, position) => {
    const value = parameters[position];
    if (neutral === undefined) return value;
    const wanted = neutral + factor * (value === neutral ? 0.4 : value - neutral);
    return Math.min(Math.max(wanted, (value + least) / 2), (value + most) / 2);
  });
  return (part.coheres?.(changed, seriesCount) ?? true) ? changed : parameters;
}

function startsOf(parts: readonly CopulaFamily[], own: readonly Parameters[], seriesCount: number, leader: number) {
  const uneven = [
    [STRONGER, WEAKER],
    [WEAKER, STRONGER],
  ].flatMap((factors) => {
    const parameters = parts.flatMap((part, index) => rescaled(part, own[index], factors[index], seriesCount));
    return [0.25, 0.75].map((weight) => [...parameters, weight]);
  });
  return [[...own.flat(), 0.5], [...own.flat(), leader === 0 ? 0.95 : 0.05], ...uneven];
}

export function estimateMixture(
  family: CopulaFamily,
  parts: readonly CopulaFamily[],
  points: Points,
): ParameterEstimate {
  const alone = parts.map((part) => part.estimate(points));
  const own = alone.map(({ parameters }) => parameters);
  const likelihoods = parts.map((part, index) => sum(part.logDensities(points, own[index])));
  const leader = indexOfLargest(likelihoods);
  const peaks = startsOf(parts, own, points.length, leader).map((start) => peakFrom(family, points, start));
  const { parameters, logLikelihood, onEdge, unsettled } =
    peaks[indexOfLargest(peaks.map((peak) => peak.logLikelihood))];

  if (logLikelihood > likelihoods[leader] + NO_GAIN) {
    const ranges = family.ranges(points.length);
    const extreme = onEdge.some((position) => ![undefined, parameters[position]].includes(ranges[position].neutral));
    return { parameters, onEdge, unsettled, limit: extreme ? "extreme" : undefined };
  }
  const offset = leader * own[0].length;
  const free = indices(own[leader].length).filter((position) => !alone[leader].onEdge.includes(position));
  return {
    ...alone[leader],
    parameters: [...own.flat(), 1 - leader],
    onEdge: indices(parameters.length).filter((position) => !free.includes(position - offset)),
    reducesTo: alone[leader].reducesTo ?? parts[leader].name,
  };
}
