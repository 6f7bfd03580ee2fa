/** Maximum pseudo-likelihood. */
import { InputError } from "../../errors";
import type { Dense } from "../../numeric/dense";
import { quasiNewton } from "../../numeric/quasi-newton";
import { counted, grouped } from "../../words";
import { defineTask } from "../../work/task";
import { modelAt, offTheLimits, startingPlace, typicalVariances } from "./coordinates";
import { isHeavy, isSkewed } from "./families";
import { MarkovLikelihood } from "./likelihood";
import { type MarkovModel, type MarkovSpec, parameterCount, specName } from "./model";

export interface MarkovFit {
  readonly spec: MarkovSpec;
  readonly model: MarkovModel;
  readonly logLikelihood: number;
  readonly converged: boolean;
  /** Where the search ended, and what it had learnt of the surface, for a warm start. */
  readonly place: Float64Array;
  readonly inverseCurvature: Dense;
}

const SETTLED_GAIN = 1e-7;
/** Above this a skew-t is like the skew-normal, whose likelihood is flat at no skew and may peak on either side. */
const NEARLY_NORMAL_DF = 10;
const FEW_ROWS = 500;
/** Enough to reach a peak if there is one. */
const ITERATIONS_FOR_NEAR_COPIES = 40;

export function rowsNeeded(spec: MarkovSpec, series: number): number {
  return Math.max(100, 5 * parameterCount(spec, series));
}

export function requireMarkovRows(spec: MarkovSpec, series: number, rows: number): void {
  const needed = rowsNeeded(spec, series);
  if (rows >= needed) return;
  throw new InputError(
    `Too few rows: the ${specName(spec)} of ${counted(series, "series", "series")} needs at least ${grouped(needed)}, and there are ${grouped(rows)}. Use more rows${needed > 100 ? " or fewer columns" : ""}.`,
  );
}

function climb(
  likelihood: MarkovLikelihood,
  spec: MarkovSpec,
  start: Float64Array,
  guess?: Dense,
  settledGain = SETTLED_GAIN,
): MarkovFit {
  const [size, rows] = [likelihood.scores.length, likelihood.scores[0].length];
  const search = {
    inverseCurvature: guess ?? typicalVariances(spec, size, rows),
    settledGain,
    longestStep: 0.4,
    mostIterations: likelihood.hasNearCopies ? ITERATIONS_FOR_NEAR_COPIES : undefined,
  };
  const {
    argument: place,
    value,
    converged,
    inverseCurvature,
  } = quasiNewton(likelihood.objective(spec), start, search);
  return { spec, model: modelAt(spec, size, place), logLikelihood: value, converged, place, inverseCurvature };
}

export function fitMarkov(likelihood: MarkovLikelihood, spec: MarkovSpec): MarkovFit {
  const { scores } = likelihood;
  const from = (deltas: readonly number[]) => climb(likelihood, spec, startingPlace(spec, scores, deltas));
  if (!isSkewed(spec.family)) return from([0]);
  if (likelihood.hasNearCopies) return from([isHeavy(spec.family) ? 0 : -0.5]);
  const fits = isHeavy(spec.family) ? [from([0])] : [];
  const isClear = fits[0]?.converged && fits[0].model.df < NEARLY_NORMAL_DF && scores[0].length >= FEW_ROWS;
  if (!isClear) fits.push(from([-0.5]), from([0.5]));
  if (!isClear && scores.length > 1 && !spec.commonSkew) fits.push(from([-0.4, 0.4]), from([0.4, -0.4]));
  return fits.reduce((best, fit) =>
    fit.logLikelihood > best.logLikelihood + 1e-5 || Number.isNaN(best.logLikelihood) ? fit : best,
  );
}

/** From an earlier fit to similar data. The search stops once it is within about `settledGain` of the peak. */
export function refitMarkov(
  ranks: readonly Float64Array[],
  { spec, place, inverseCurvature }: MarkovFit,
  settledGain: number,
): MarkovFit {
  return climb(
    new MarkovLikelihood(ranks),
    spec,
    offTheLimits(spec, ranks.length, place),
    inverseCurvature,
    settledGain,
  );
}

export const fitTask = defineTask(
  "markov.fit",
  (input: { ranks: readonly Float64Array[]; specs: readonly MarkovSpec[] }, first, end) => {
    const likelihood = new MarkovLikelihood(input.ranks);
    return input.specs.slice(first, end).map((spec) => fitMarkov(likelihood, spec));
  },
);

export function secondsPerEvaluation(spec: MarkovSpec, series: number, rows: number): number {
  const perRow = (isSkewed(spec.family) ? 170 : 50) * series + (spec.memory ? 18 : 4) * series ** 2;
  return (
    2e-4 * (isHeavy(spec.family) ? 2 : 1) +
    1e-9 * rows * perRow +
    parameterCount(spec, series) * (8e-6 + 3e-7 * series ** 2)
  );
}

export function secondsToFit(spec: MarkovSpec, series: number, rows: number): number {
  // Whether a skew-t needs its further starts shows only in the fit; with many series it usually does.
  const starts =
    spec.family === "skew-normal" || rows < FEW_ROWS ? 4.5 : Math.min(Math.max(1.5 * series - 3.5, 1.1), 5);
  return (isSkewed(spec.family) ? starts * (14 + 4 * series) : 10) * secondsPerEvaluation(spec, series, rows);
}
