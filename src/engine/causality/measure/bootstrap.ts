/** The residual bootstrap of Taamouti (2007), section 1.8, with wild variants and draws for a p-value at each horizon. */
import { unlessRefused } from "../../errors";
import { dot } from "../../numeric/arrays";
import { type Dense, dense } from "../../numeric/dense";
import { RandomStream } from "../../numeric/random";
import type { Series } from "../../timeseries/series";
import { fitVar, isStable, simulateVar, type VarFit, type VarModel, varResiduals } from "../../timeseries/var";
import { defineTask } from "../../work/task";
import { type DrawBlock, emptyBlock, enterDraw } from "./draw-blocks";
import { type DirectionEstimate, type Estimator, refitMeasures } from "./estimation";
import { fixedDesignSampler } from "./fixed-design";
import { correctedFit, withoutBias } from "./kilian";
import { impliedMeasures, instantaneousOf } from "./measures";
import { arePairs, pairEvaluator } from "./pairs";

/** "wild" rebuilds the series from errors with random signs, and "fixed" keeps the lags as they are. */
export const SCHEMES = ["fixed", "wild", "residual"] as const;
export type Scheme = (typeof SCHEMES)[number];

/** Far below the draws' own noise. */
const DRAW_TOLERANCE = 1e-7;

export interface DrawInput {
  readonly series: readonly Series[];
  readonly fit: VarFit;
  readonly directions: readonly DirectionEstimate[];
  readonly estimator: Estimator;
  readonly scheme: Scheme;
  readonly seed: number;
  /** Also draw the instantaneous measure of the first direction, as if it were one more direction. */
  readonly instantaneous?: boolean;
  /** For the fixed design. */
  readonly scaledErrors?: readonly Float64Array[];
  /** Kilian's first round returns the slopes; his second takes their bias off. */
  readonly keepSlopes?: boolean;
  readonly slopeBias?: Dense;
}

/** Of a chunk of draws. The measures are NaN where a draw failed. */
export interface MeasureDraws {
  /** How many of the fitted models were not stable. */
  readonly explosive: number;
  readonly measures: DrawBlock;
  /** The measure of each draw's departure from the estimate, which behaves as the estimate does when there is no link. */
  readonly underNull: DrawBlock;
  readonly slopes: readonly Dense[];
}

/** The measures that follow those of the directions. */
export function furtherMeasures(model: VarModel, { directions: [first], instantaneous }: DrawInput): number[][] {
  return instantaneous ? [instantaneousOf(model, first, first.measures.length)] : [];
}

function drawShocks(residuals: readonly Float64Array[], scheme: Scheme, random: RandomStream): Float64Array[] {
  const rows = residuals[0].length;
  const shocks = residuals.map(() => new Float64Array(rows));
  for (let row = 0; row < rows; row++) {
    const sign = scheme === "wild" ? 2 * random.below(2) - 1 : 1;
    const source = scheme === "wild" ? row : random.below(rows);
    for (let series = 0; series < shocks.length; series++) shocks[series][row] = sign * residuals[series][source];
  }
  return shocks;
}

/** Rebuilds the series from a random block of rows and from redrawn errors, and fits them. */
function recursiveSampler({ series, fit, scheme, slopeBias }: DrawInput) {
  // The constant in each equation has already centred them.
  const residuals = varResiduals(fit, series);
  const generator = slopeBias ? correctedFit(fit, series, slopeBias) : fit;
  return (random: RandomStream): VarFit | undefined => {
    const startRow = random.below(fit.sampleRows - fit.lags + 1);
    const start = series.map(({ values }) => values.subarray(startRow));
    const paths = simulateVar(generator, start, drawShocks(residuals, scheme, random));
    const sample = paths.map((values) => ({ name: "", values }));
    return unlessRefused(() => fitVar(sample, fit.lags, "constant"));
  };
}

function blockFor({ directions, instantaneous }: DrawInput, draws: number): DrawBlock {
  return emptyBlock(draws, directions.length + (instantaneous ? 1 : 0), directions[0].measures.length);
}

/** Measures one model after another, each in the same arrays. `proven` says that the model is stable, where that came cheaply. */
function evaluatorOf(input: DrawInput) {
  const { fit, directions } = input;
  const horizons = directions[0].measures.length;
  const [measures, underNull] = [blockFor(input, 1).values, blockFor(input, 1).values];
  const quickly = arePairs(directions) ? pairEvaluator(fit.slopes.rows, directions, DRAW_TOLERANCE) : undefined;

  return (model: VarModel | undefined) => {
    measures.fill(NaN);
    underNull.fill(NaN);
    if (!model) return { measures, underNull, proven: true };
    const quick = quickly?.(model, measures, underNull);
    if (!quick?.settled) {
      impliedMeasures(model, directions, horizons, DRAW_TOLERANCE).forEach((implied, index) => {
        if (!implied.converged) return;
        measures.set(implied.measures, index * horizons);
        underNull.set(implied.relativeTo(directions[index].loadings), index * horizons);
      });
    }
    for (const further of furtherMeasures(model, input)) measures.set(further, directions.length * horizons);
    return { measures, underNull, proven: quick?.stable ?? false };
  };
}

export const drawTask = defineTask("measure.draws", (input: DrawInput, first, end): MeasureDraws[] => {
  const { series, fit, directions, estimator, scaledErrors, slopeBias } = input;
  const refit = scaledErrors ? fixedDesignSampler(series, fit, scaledErrors) : recursiveSampler(input);
  const evaluate = evaluatorOf(input);
  const blocks = { measures: blockFor(input, end - first), underNull: blockFor(input, end - first) };
  const slopes: Dense[] = [];
  let explosive = 0;
  for (let draw = first; draw < end; draw++) {
    const refitted = refit(new RandomStream(input.seed, draw));
    const model = refitted && slopeBias ? { ...refitted, slopes: withoutBias(refitted.slopes, slopeBias) } : refitted;
    const { measures, underNull, proven } = evaluate(model);
    if (model && estimator === "refit") measures.set(refitMeasures(model, directions, blocks.measures.horizons).flat());
    if (model && input.keepSlopes) slopes.push(model.slopes);
    if (model && !proven && !isStable(model.slopes)) explosive++;
    enterDraw(blocks.measures, draw - first, measures);
    enterDraw(blocks.underNull, draw - first, underNull);
  }
  return [{ ...blocks, explosive, slopes }];
});

/**
 * Flipping signs leaves the error covariance as it is, so the wild draws hold only the share exp(-C) of the variance of
 * a measure C, and a strong link would get far too narrow an interval. These draws supply the rest: the measures when
 * the covariance alone comes from resampled rows, taken in blocks because the size of errors may persist.
 */
export const covarianceDrawTask = defineTask("measure.covariance-draws", (input: DrawInput, firstDraw, end) => {
  const { series, fit } = input;
  const residuals = varResiduals(fit, series);
  const rows = residuals[0].length;
  const blockLength = Math.ceil(Math.cbrt(rows));
  const drawn = residuals.map(() => new Float64Array(rows));
  const evaluate = evaluatorOf(input);
  const block = blockFor(input, end - firstDraw);
  for (let draw = firstDraw; draw < end; draw++) {
    const random = new RandomStream(input.seed, draw);
    for (let first = 0; first < rows; first += blockLength) {
      const [start, length] = [random.below(rows), Math.min(blockLength, rows - first)];
      residuals.forEach((source, index) => {
        const target = drawn[index];
        for (let offset = 0; offset < length; offset++) target[first + offset] = source[(start + offset) % rows];
      });
    }
    const covariance = dense(drawn.length, drawn.length, (row, column) => dot(drawn[row], drawn[column]) / rows);
    enterDraw(block, draw - firstDraw, evaluate({ slopes: fit.slopes, covariance }).measures);
  }
  return [block];
});
