/** From one direction's bootstrap draws to p-values, a bias-corrected estimate and intervals. */
import { InputError } from "../../errors";
import { indices, largest, tabulate } from "../../numeric/arrays";
import { type Dense, rowOf } from "../../numeric/dense";
import { mean, sum } from "../../numeric/summary";
import { fewestDraws, percentileInterval, pValuesAlong, standardisedCurve } from "../../work/resampling";
import { defineStep } from "../../work/task";

/** How many times each kind of interval takes the bias off the draws. Once only centres it on the biased estimate. */
const BIAS_SHIFTS = { corrected: 2, published: 1, raw: 0 };
export type BootstrapInterval = keyof typeof BIAS_SHIFTS;
export type Interval = readonly [lower: number, upper: number];

/** A row per draw and a column per horizon. */
export interface DirectionDraws {
  /** The measures of the model that generated `measures`. */
  readonly truth: readonly number[];
  readonly measures: Dense;
  /** For the wild bootstrap: the measures under redrawn error covariances. They are fewer, and are used in turn. */
  readonly covarianceEffects?: Dense;
}

export interface BootstrapSummary {
  readonly pValues: readonly number[];
  /** These allow for having looked at every horizon. */
  readonly adjustedPValues: readonly number[];
  /** For a link at any of the horizons. */
  readonly jointPValue: number;
  readonly corrected: readonly number[];
  /** What the measure averages at each horizon when there is no link. */
  readonly noise: readonly number[];
  /** The joint test's statistic and its value in each draw, for tests across several directions. */
  readonly score: number;
  readonly nullScores: readonly number[];
}

function columnOf({ rows, columns, values }: Dense, column: number, result: Float64Array = new Float64Array(rows)) {
  for (let row = 0; row < rows; row++) result[row] = values[row * columns + column];
  return result;
}

/** The draws of the measure at one horizon, with NaN for those that failed. They overwrite `target` if it is given. */
export function drawsAt({ measures, covarianceEffects: effects }: DirectionDraws, step: number, target?: Float64Array) {
  const draws = columnOf(measures, step, target);
  if (!effects) return draws;
  const all = columnOf(effects, step);
  const factors = Number.isFinite(sum(all)) ? all : all.filter(Number.isFinite);
  const usual = mean(factors);
  if (usual > 0) for (let draw = 0; draw < draws.length; draw++) draws[draw] *= factors[draw % factors.length] / usual;
  return draws;
}

/** The bootstrap's estimate of the bias, and the percentile interval once the draws have been shifted by it. */
export function shiftedInterval(truth: number, draws: Float64Array, kind: BootstrapInterval, level: number) {
  const bias = mean(draws) - truth;
  const [lower, upper] = percentileInterval(draws, level).map((end) => end - BIAS_SHIFTS[kind] * bias);
  return { bias, lower, upper };
}

interface SummaryInput {
  readonly implied: readonly number[];
  readonly underNull: Dense;
  readonly draws: DirectionDraws;
  readonly kind: BootstrapInterval;
  readonly level: number;
}

export const summaryStep = defineStep("measure.summary", ({ implied, underNull, draws, kind, level }: SummaryInput) => {
  const isSound = (matrix: Dense, draw: number) => Number.isFinite(sum(rowOf(matrix, draw)));
  const sound = indices(underNull.rows).filter((draw) => isSound(underNull, draw) && isSound(draws.measures, draw));
  if (sound.length < fewestDraws(level / 2)) {
    throw new InputError("Too many bootstrap samples failed. Use more draws, fewer lags, or transform=diff.");
  }
  const soundOnly = (values: Float64Array) =>
    sound.length === values.length ? values : tabulate(sound.length, (index) => values[sound[index]]);
  const curve = standardisedCurve(
    implied,
    sound.map((draw) => rowOf(underNull, draw)),
  );
  const { pointwise, adjusted, joint } = pValuesAlong(curve);
  const nullScores = new Array<number>(underNull.rows).fill(-Infinity);
  sound.forEach((draw, index) => (nullScores[draw] = curve.maxima[index]));

  const column = new Float64Array(underNull.rows);
  const spreads = draws.truth.map((truth, step) =>
    shiftedInterval(truth, soundOnly(drawsAt(draws, step, column)), kind, level),
  );
  const floor = kind === "raw" ? -Infinity : 0;
  const bootstrap: BootstrapSummary = {
    pValues: pointwise,
    adjustedPValues: adjusted,
    jointPValue: joint,
    corrected: spreads.map(({ bias }, step) => Math.max(draws.truth[step] - bias, 0)),
    noise: implied.map((_, step) => mean(soundOnly(columnOf(underNull, step, column)))),
    score: largest(curve.points.map(({ score }) => score)),
    nullScores,
  };
  const intervals = spreads.map(({ lower, upper }): Interval => [Math.max(lower, floor), Math.max(upper, floor)]);
  return { bootstrap, intervals, failed: underNull.rows - sound.length };
});
