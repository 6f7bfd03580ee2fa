import { addMultiple, indices, pairsOf } from "../../numeric/arrays";
import { cholesky, inverseFromFactor } from "../../numeric/cholesky";
import { at, type Dense } from "../../numeric/dense";
import { maximiseScalarNear } from "../../numeric/maximise-scalar";
import { type CopulaFamily, differencedScore, type ParameterRange, type Parameters, type Points } from "../family";
import { UnitColumn } from "../unit-column";
import { type CorrelationFit, correlationFitter, HIGHEST_CORRELATION } from "./elliptical-correlations";
import {
  correlationHessian,
  correlationMatrix,
  correlationScores,
  factorOf,
  jointLogDensities,
  marginalLogDensities,
  type Scores,
  SINGULAR_PIVOT,
  squaredDistances,
} from "./elliptical-density";
import { ellipticalCdf, ellipticalConditional, ellipticalPair, ellipticalSampler } from "./elliptical-distribution";

const DF_RANGE = [1, 300] as const;
const USUAL_DF = 6;

function scoresOf(points: Points, df: number): Float64Array[] {
  return points.map((column) => column.quantiles(df));
}

function logDensities(points: Points, correlations: Parameters, df: number): Float64Array {
  const scores = scoresOf(points, df);
  const lower = factorOf(correlations, points.length);
  const values = jointLogDensities(squaredDistances(scores, lower), lower, df);
  addMultiple(values, -1, marginalLogDensities(points, df));
  return values;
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

function correlationRanges(size: number): ParameterRange[] {
  const search = [-HIGHEST_CORRELATION, HIGHEST_CORRELATION] as const;
  return pairsOf(size).map(() => ({ valid: [-1, 1], open: true, search, neutral: 0, scale: "fisher" }));
}

/** The members in which the two families differ by their degrees of freedom alone. */
function sharedMembers(dfOf: (parameters: Parameters) => number) {
  const fromScores =
    <Result>(compute: (scores: Scores, lower: Dense, df: number) => Result) =>
    (points: Points, parameters: Parameters) =>
      compute(scoresOf(points, dfOf(parameters)), factorOf(parameters, points.length), dfOf(parameters));
  return {
    mostSeries: Infinity,
    coheres: (parameters, size) => cholesky(correlationMatrix(parameters, size), SINGULAR_PIVOT) !== undefined,
    logDensities: (points, parameters) => logDensities(points, parameters, dfOf(parameters)),
    jointCdf: (point, parameters) => ellipticalCdf(point, parameters, dfOf(parameters)),
    lastGivenOthers(others, parameters) {
      const size = others.length + 1;
      const amongOthers = pairsOf(size).flatMap(([, second], index) => (second < size - 1 ? [parameters[index]] : []));
      return {
        logDensity: logDensities(UnitColumn.ofPoint(others), amongOthers, dfOf(parameters))[0],
        conditional: ellipticalConditional(others, factorOf(parameters, size), dfOf(parameters)),
      };
    },
    scores: fromScores(correlationScores),
    hessianRows: fromScores(correlationHessian),
    pair: (parameters, position) => ellipticalPair(parameters[position], dfOf(parameters)),
    sampler: (parameters, size) => ellipticalSampler(factorOf(parameters, size), dfOf(parameters)),
  } satisfies Partial<CopulaFamily>;
}

/** Parameters: the correlations in the order 12, 13, ..., 23, ... */
export const gaussian: CopulaFamily = {
  ...sharedMembers(() => Infinity),
  name: "gaussian",
  parameterNames: correlationNames,
  ranges: correlationRanges,
  estimate(points) {
    const { correlations, extreme } = correlationFitter(points)(Infinity);
    if (!extreme) return { parameters: correlations, onEdge: [] };
    return { parameters: correlations, onEdge: indices(correlations.length), limit: "extreme" };
  },
  differenceSteps: correlationSteps,
};

const dfOf = (parameters: Parameters) => parameters[parameters.length - 1];
const studentMembers = sharedMembers(dfOf);

/** Parameters: the correlations as for the Gaussian, then the degrees of freedom. */
export const student: CopulaFamily = {
  ...studentMembers,
  name: "t",
  parameterNames: (seriesNames) => [...correlationNames(seriesNames), "nu"],
  ranges: (size) => [...correlationRanges(size), { valid: [0.1, 1e6], search: DF_RANGE, scale: "reciprocal" }],

  estimate(points) {
    const fitAt = correlationFitter(points);
    let latest: CorrelationFit | undefined;
    const profile = (logDf: number) => {
      latest = fitAt(Math.exp(logDf), latest?.correlations);
      return latest.logLikelihood;
    };
    const [lower, upper] = DF_RANGE.map(Math.log);
    const search = { lower, upper, scan: 5, tolerance: 5e-5, singlePeak: true, start: Math.log(USUAL_DF), reach: 0.4 };
    const { argument, bound } = maximiseScalarNear(profile, search);
    const df = bound ? DF_RANGE[bound === "lower" ? 0 : 1] : Math.exp(argument);
    const { correlations, extreme } = latest?.df === df ? latest : fitAt(df, latest?.correlations);
    const parameters = [...correlations, df];
    if (extreme) return { parameters, onEdge: indices(parameters.length), limit: "extreme" };
    if (!bound) return { parameters, onEdge: [] };
    return { parameters, onEdge: [correlations.length], limit: bound === "upper" ? "gaussian" : "extreme" };
  },

  scores: (points, parameters) => [
    ...studentMembers.scores(points, parameters),
    differencedScore(student, points, parameters, parameters.length - 1),
  ],
  differenceSteps: (parameters, seriesCount) => [...correlationSteps(parameters, seriesCount), 2e-3 * dfOf(parameters)],
};
