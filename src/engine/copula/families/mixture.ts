/** weight * first + (1 - weight) * second. Chen and Fan (2006), eq. (2.4). */
import { indices, tabulate } from "../../numeric/arrays";
import { logAddExp } from "../../numeric/log-space";
import type { CopulaFamily, Parameters, Points } from "../family";
import type { LogPoint } from "../log-point";
import { concordance, type PairCopula, solvedInverse } from "../pair";
import { estimateMixture } from "./mixture-estimate";

function logMixOf(logWeight: number, logRest: number) {
  return (one: number, other: number) => logAddExp(logWeight + one, logRest + other);
}

function mixedPoint(logMix: ReturnType<typeof logMixOf>, one: LogPoint, other: LogPoint): LogPoint {
  return { log: logMix(one.log, other.log), logComplement: logMix(one.logComplement, other.logComplement) };
}

function mixedPair(first: PairCopula, second: PairCopula, weight: number, crossTerm: () => number): PairCopula {
  const mix = (one: number, other: number) => weight * one + (1 - weight) * other;
  const logMix = logMixOf(Math.log(weight), Math.log1p(-weight));
  const tail = (corner: keyof PairCopula["tails"]) => mix(first.tails[corner], second.tails[corner]);
  const formulas = {
    logDensity: (u: LogPoint, v: LogPoint) => logMix(first.logDensity(u, v), second.logDensity(u, v)),
    conditional: (u: LogPoint, v: LogPoint) => mixedPoint(logMix, first.conditional(u, v), second.conditional(u, v)),
  };
  return {
    ...formulas,
    tails: { lower: tail("lower"), upper: tail("upper"), lowHigh: tail("lowHigh"), highLow: tail("highLow") },
    // Not the average of the parts' taus: two draws may come from different parts.
    tau: () => weight ** 2 * first.tau() + (1 - weight) ** 2 * second.tau() + 2 * weight * (1 - weight) * crossTerm(),
    cdf: (u, v) => mix(first.cdf(u, v), second.cdf(u, v)),
    conditionalInverse: solvedInverse(formulas),
    swapped: () => mixedPair(first.swapped(), second.swapped(), weight, crossTerm),
  };
}

/** Parameters: those of the first part, those of the second, and the weight of the first. */
export function mixture(first: CopulaFamily, second: CopulaFamily, seriesCount: number): CopulaFamily {
  const parts = [first, second];
  const boundary = first.ranges(seriesCount).length;
  const split = (parameters: Parameters) => [parameters.slice(0, boundary), parameters.slice(boundary, -1)];
  const weightOf = (parameters: Parameters) => parameters[parameters.length - 1];
  const ofParts = <Result>(parameters: Parameters, compute: (part: CopulaFamily, own: Parameters) => Result) =>
    split(parameters).map((own, index) => compute(parts[index], own));

  const densitiesOf = (points: Points, parameters: Parameters) => {
    const own = ofParts(parameters, (part, values) => part.logDensities(points, values));
    const [logWeight, logRest] = [Math.log(weightOf(parameters)), Math.log1p(-weightOf(parameters))];
    return { own, mixed: tabulate(own[0].length, (row) => logAddExp(logWeight + own[0][row], logRest + own[1][row])) };
  };

  const family: CopulaFamily = {
    name: `${first.name}+${second.name}`,
    mostSeries: Math.min(first.mostSeries, second.mostSeries),
    parameterNames: (seriesNames) => [
      ...parts.flatMap((part, index) => {
        const owner = first === second ? ["first", "second"][index] : part.name;
        return part.parameterNames(seriesNames).map((name) => `${owner} ${name}`);
      }),
      "weight",
    ],
    ranges: () => [
      ...parts.flatMap((part) => part.ranges(seriesCount)),
      { valid: [0, 1], search: [1e-5, 1 - 1e-5], scale: "plain" },
    ],
    coheres: (parameters) =>
      ofParts(parameters, (part, own) => part.coheres?.(own, seriesCount) ?? true).every(Boolean),
    logDensities: (points, parameters) => densitiesOf(points, parameters).mixed,
    jointCdf(point, parameters) {
      const [one, other] = ofParts(parameters, (part, own) => part.jointCdf?.(point, own) ?? NaN);
      return weightOf(parameters) * one + (1 - weightOf(parameters)) * other;
    },
    // Each part counts by how likely it makes the others' values.
    lastGivenOthers(others, parameters) {
      const [one, other] = ofParts(parameters, (part, own) => part.lastGivenOthers?.(others, own) ?? []).flat();
      const [logWeight, logRest] = [Math.log(weightOf(parameters)), Math.log1p(-weightOf(parameters))];
      const logDensity = logMixOf(logWeight, logRest)(one.logDensity, other.logDensity);
      const logMix = logMixOf(logWeight + one.logDensity - logDensity, logRest + other.logDensity - logDensity);
      return { logDensity, conditional: (v) => mixedPoint(logMix, one.conditional(v), other.conditional(v)) };
    },
    estimate: (points) => estimateMixture(family, parts, points),

    scores(points, parameters) {
      const { own, mixed } = densitiesOf(points, parameters);
      const ratios = own.map((logs) => tabulate(mixed.length, (row) => Math.exp(logs[row] - mixed[row])));
      const weights = [weightOf(parameters), 1 - weightOf(parameters)];
      const partScores = ofParts(parameters, (part, values) => part.scores(points, values));
      for (const index of indices(2)) {
        for (const score of partScores[index]) {
          for (let row = 0; row < score.length; row++) score[row] *= weights[index] * ratios[index][row];
        }
      }
      return [...partScores.flat(), tabulate(mixed.length, (row) => ratios[0][row] - ratios[1][row])];
    },

    differenceSteps: (parameters) => [
      ...ofParts(parameters, (part, own) => part.differenceSteps(own, seriesCount)).flat(),
      1e-3 * Math.min(weightOf(parameters), 1 - weightOf(parameters)),
    ],

    pair(parameters, position) {
      const [one, other] = ofParts(parameters, (part, own) => part.pair(own, position));
      if (weightOf(parameters) % 1 === 0) return weightOf(parameters) === 1 ? one : other;
      // The distribution function of a part with correlations is itself an integral, so that part supplies the draws.
      const [drawn, evaluated] = second.coheres ? [other, one] : [one, other];
      return mixedPair(one, other, weightOf(parameters), () =>
        concordance(drawn, evaluated, seriesCount > 4 ? 10 : 24),
      );
    },

    sampler(parameters) {
      const [one, other] = ofParts(parameters, (part, own) => part.sampler(own, seriesCount));
      return (random, row) => (random.uniform() < weightOf(parameters) ? one : other)(random, row);
    },
  };
  return family;
}
