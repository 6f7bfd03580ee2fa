/** The residual bootstrap of Taamouti (2007), section 1.8, with wild variants and draws for a p-value at each horizon. */
import { unlessRefused } from "../../errors";
import { dot } from "../../numeric/arrays";
import { type Dense, dense } from "../../numeric/dense";
import type { RandomStream } from "../../numeric/random";
import type { Series } from "../../timeseries/series";
import { fitVar, isStable, simulateVar, type VarFit, type VarModel, varResiduals } from "../../timeseries/var";
import { defineDraws } from "../../work/resampling";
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

export interface MeasureDraw {
  readonly stable: boolean;
  /** Direction by direction, one per horizon; NaN where the draw failed. */
  readonly measures: Float64Array;
  /** The measure of the draw's departure from the estimate, which behaves as the estimate does when there is no link. */
  readonly underNull: Float64Array;
  readonly slopes?: Dense;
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

/** Measures one model after another. `proven` says that the model is stable, where that came cheaply. */
function evaluatorOf(input: DrawInput) {
  const { fit, directions } = input;
  const horizons = directions[0].measures.length;
  const length = (directions.length + (input.instantaneous ? 1 : 0)) * horizons;
  const quickly = arePairs(directions) ? pairEvaluator(fit.slopes.rows, directions, DRAW_TOLERANCE) : undefined;

  return (model: VarModel | undefined) => {
    const both = new Float64Array(2 * length).fill(NaN);
    const [measures, underNull] = [both.subarray(0, length), both.subarray(length)];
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

export const drawTask = defineDraws("measure.draws", (input: DrawInput) => {
  const { series, fit, directions, estimator, scaledErrors, slopeBias } = input;
  const refit = scaledErrors ? fixedDesignSampler(series, fit, scaledErrors) : recursiveSampler(input);
  const evaluate = evaluatorOf(input);

  return (random): MeasureDraw => {
    const refitted = refit(random);
    const model = refitted && slopeBias ? { ...refitted, slopes: withoutBias(refitted.slopes, slopeBias) } : refitted;
    const { measures, underNull, proven } = evaluate(model);
    if (!model) return { stable: true, measures, underNull };
    if (estimator === "refit") measures.set(refitMeasures(model, directions, directions[0].measures.length).flat());
    const slopes = input.keepSlopes ? model.slopes : undefined;
    return { stable: proven || isStable(model.slopes), measures, underNull, slopes };
  };
});

/**
 * Flipping signs leaves the error covariance as it is, so the wild draws hold only the share exp(-C) of the variance of
 * a measure C, and a strong link would get far too narrow an interval. These draws supply the rest: the measures when
 * the covariance alone comes from resampled rows, taken in blocks because the size of errors may persist.
 */
export const covarianceDrawTask = defineDraws("measure.covariance-draws", (input: DrawInput) => {
  const { series, fit } = input;
  const residuals = varResiduals(fit, series);
  const rows = residuals[0].length;
  const blockLength = Math.ceil(Math.cbrt(rows));
  const drawn = residuals.map(() => new Float64Array(rows));
  const evaluate = evaluatorOf(input);

  return (random): Float64Array => {
    for (let first = 0; first < rows; first += blockLength) {
      const [start, length] = [random.below(rows), Math.min(blockLength, rows - first)];
      residuals.forEach((source, index) => {
        const target = drawn[index];
        for (let offset = 0; offset < length; offset++) target[first + offset] = source[(start + offset) % rows];
      });
    }
    const covariance = dense(drawn.length, drawn.length, (row, column) => dot(drawn[row], drawn[column]) / rows);
    return evaluate({ slopes: fit.slopes, covariance }).measures;
  };
});
