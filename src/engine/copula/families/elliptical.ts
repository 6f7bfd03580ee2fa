import { indices, pairsOf } from "../../numeric/arrays";
import { inverseFromFactor } from "../../numeric/cholesky";
import { at } from "../../numeric/dense";
import { normalCdf, normalQuantile } from "../../numeric/distributions";
import { maximiseScalar } from "../../numeric/maximise-scalar";
import { studentCdf, studentQuantile } from "../../numeric/student";
import { sum } from "../../numeric/summary";
import {
  type CopulaFamily,
  differencedScore,
  type LogPoint,
  type PairCopula,
  type Parameters,
  type Points,
} from "../family";
import { symmetricCdf, symmetricQuantile } from "../log-point";
import { type CorrelationFit, fitCorrelations } from "./elliptical-correlations";
import {
  correlationScores,
  factorOf,
  jointLogDensities,
  marginalLogDensities,
  squaredDistances,
} from "./elliptical-density";

const DF_RANGE = [1, 300];

function scoresOf(points: Points, df: number): Float64Array[] {
  return points.map((column) => column.quantiles(df));
}

function logDensities(points: Points, correlations: Parameters, df: number): Float64Array {
  const scores = scoresOf(points, df);
  const lower = factorOf(correlations, points.length);
  const margins = marginalLogDensities(scores, df);
  return jointLogDensities(squaredDistances(scores, lower), lower, df).map((joint, row) => joint - margins[row]);
}

function correlationNames(seriesNames: readonly string[]): string[] {
  if (seriesNames.length === 2) return ["rho"];
  return pairsOf(seriesNames.length).map(([first, second]) => `rho (${seriesNames[first]}, ${seriesNames[second]})`);
}

/** Steps shrink as the matrix nears singularity, where the likelihood bends sharply. */
function correlationSteps(correlations: Parameters, size: number): number[] {
  const inverse = inverseFromFactor(factorOf(correlations, size));
  return pairsOf(size).map(
    ([first, second]) => 1e-4 / Math.sqrt(at(inverse, first, first) * at(inverse, second, second)),
  );
}

function pairOf(rho: number, df: number): PairCopula {
  const normal = df === Infinity;
  const quantile = (point: LogPoint, freedom: number) =>
    symmetricQuantile(point, (probability) =>
      normal ? normalQuantile(probability) : studentQuantile(probability, freedom),
    );
  const cdf = (value: number, freedom: number) =>
    symmetricCdf(value, (argument) => (normal ? normalCdf(argument) : studentCdf(argument, freedom)));
  // Given the first score, the second is rho times it plus this spread times a t with one more degree of freedom.
  const spread = (first: number) => Math.sqrt((1 - rho) * (1 + rho) * (normal ? 1 : (df + first * first) / (df + 1)));
  const tail = (signed: number) =>
    normal ? 0 : 2 * studentCdf(-Math.sqrt(((df + 1) * (1 - signed)) / (1 + signed)), df + 1);
  return {
    tau: (2 / Math.PI) * Math.asin(rho),
    tails: { lower: tail(rho), upper: tail(rho), lowHigh: tail(-rho), highLow: tail(-rho) },
    conditional(u, v) {
      const first = quantile(u, df);
      return cdf((quantile(v, df) - rho * first) / spread(first), df + 1);
    },
    conditionalInverse(u, w) {
      const first = quantile(u, df);
      return cdf(rho * first + spread(first) * quantile(w, df + 1), df);
    },
  };
}

/** Parameters: the correlations in the order 12, 13, ..., 23, ... */
export const gaussian: CopulaFamily = {
  name: "gaussian",
  mostSeries: Infinity,
  parameterNames: correlationNames,
  logDensities: (points, correlations) => logDensities(points, correlations, Infinity),
  estimate(points) {
    const { correlations, extreme } = fitCorrelations(scoresOf(points, Infinity), Infinity);
    if (!extreme) return { parameters: correlations, onEdge: [] };
    return { parameters: correlations, onEdge: indices(correlations.length), limit: "extreme" };
  },
  scores: (points, correlations) =>
    correlationScores(scoresOf(points, Infinity), factorOf(correlations, points.length), Infinity),
  differenceSteps: correlationSteps,
  pair: (correlations, position) => pairOf(correlations[position], Infinity),
};

const dfOf = (parameters: Parameters) => parameters[parameters.length - 1];

/** Parameters: the correlations as for the Gaussian, then the degrees of freedom. */
export const student: CopulaFamily = {
  name: "t",
  mostSeries: Infinity,
  parameterNames: (seriesNames) => [...correlationNames(seriesNames), "nu"],
  logDensities: (points, parameters) => logDensities(points, parameters, dfOf(parameters)),

  estimate(points) {
    let latest: CorrelationFit | undefined;
    const profile = (df: number) => {
      const scores = scoresOf(points, df);
      latest = fitCorrelations(scores, df, latest?.correlations);
      return { ...latest, logLikelihood: latest.jointLogLikelihood - sum(marginalLogDensities(scores, df)) };
    };
    const [lower, upper] = DF_RANGE.map(Math.log);
    const search = { lower, upper, scan: 5, tolerance: 2e-5 };
    const { argument, bound } = maximiseScalar((logDf) => profile(Math.exp(logDf)).logLikelihood, search);
    const df = bound ? DF_RANGE[bound === "lower" ? 0 : 1] : Math.exp(argument);
    const { correlations, extreme } = profile(df);
    const parameters = [...correlations, df];
    if (extreme) return { parameters, onEdge: indices(parameters.length), limit: "extreme" };
    if (!bound) return { parameters, onEdge: [] };
    return { parameters, onEdge: [correlations.length], limit: bound === "upper" ? "gaussian" : "extreme" };
  },

  scores: (points, parameters) => [
    ...correlationScores(scoresOf(points, dfOf(parameters)), factorOf(parameters, points.length), dfOf(parameters)),
    differencedScore(student, points, parameters, parameters.length - 1),
  ],
  differenceSteps: (parameters, seriesCount) => [...correlationSteps(parameters, seriesCount), 2e-3 * dfOf(parameters)],
  pair: (parameters, position) => pairOf(parameters[position], dfOf(parameters)),
};
