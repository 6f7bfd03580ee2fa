/** The residual bootstrap of Taamouti (2007), section 1.8, with a wild variant and a p-value at each horizon. */
import { unlessRefused } from "../../errors";
import { indices, tabulate } from "../../numeric/arrays";
import type { RandomStream } from "../../numeric/random";
import { mean } from "../../numeric/summary";
import type { Series } from "../../timeseries/series";
import { fitVar, isStable, simulateVar, type VarFit, varResiduals } from "../../timeseries/var";
import { curvePValues, defineDraws, percentileInterval } from "../../work/resampling";
import { type DirectionEstimate, type Estimator, refitOn } from "./estimation";
import { impliedMeasures } from "./measures";

export const SCHEMES = ["residual", "wild"] as const;
export type Scheme = (typeof SCHEMES)[number];

/** How many times each kind of interval takes the bias off the draws. Once only centres it on the biased estimate. */
const BIAS_SHIFTS = { corrected: 2, published: 1, raw: 0 };
export type BootstrapInterval = keyof typeof BIAS_SHIFTS;

/** Far below the draws' own noise. */
const DRAW_TOLERANCE = 1e-7;

interface DrawInput {
  readonly series: readonly Series[];
  readonly fit: VarFit;
  readonly directions: readonly DirectionEstimate[];
  readonly estimator: Estimator;
  readonly scheme: Scheme;
  readonly seed: number;
}

export interface DirectionDraw {
  readonly measures: readonly number[];
  /** The measure of the draw's departure from the estimate, which behaves as the estimate does when there is no link. */
  readonly underNull: readonly number[];
}

export interface MeasureDraw {
  readonly stable: boolean;
  /** Undefined where the draw failed. */
  readonly directions: readonly (DirectionDraw | undefined)[];
}

function drawShocks(residuals: readonly Float64Array[], scheme: Scheme, random: RandomStream): Float64Array[] {
  const rows = residuals[0].length;
  if (scheme === "wild") {
    const signs = tabulate(rows, () => 2 * random.below(2) - 1);
    return residuals.map((column) => tabulate(rows, (row) => signs[row] * column[row]));
  }
  const drawn = indices(rows).map(() => random.below(rows));
  return residuals.map((column) => tabulate(rows, (row) => column[drawn[row]]));
}

export const drawTask = defineDraws("measure.draws", ({ series, fit, directions, estimator, scheme }: DrawInput) => {
  // The constant in each equation has already centred them.
  const residuals = varResiduals(fit, series);
  const horizons = directions[0].measures.length;

  return (random): MeasureDraw => {
    const startRow = random.below(fit.sampleRows - fit.lags + 1);
    const start = series.map(({ values }) => values.subarray(startRow));
    const sample = simulateVar(fit, start, drawShocks(residuals, scheme, random)).map((values) => ({
      name: "",
      values,
    }));
    const refitted = unlessRefused(() => fitVar(sample, fit.lags, "constant"));
    if (!refitted) return { stable: true, directions: [] };
    const drawOf = (direction: DirectionEstimate) => {
      const implied = impliedMeasures(refitted, direction, horizons, DRAW_TOLERANCE);
      const measures = estimator === "refit" ? refitOn(sample, refitted, direction, horizons) : implied.measures;
      const underNull = implied.relativeTo(direction.loadings);
      const sound = implied.converged && measures.every(Number.isFinite) && underNull.every(Number.isFinite);
      return sound ? { measures, underNull } : undefined;
    };
    return { stable: isStable(refitted.slopes), directions: directions.map(drawOf) };
  };
});

export interface BootstrapSummary {
  readonly pValues: readonly number[];
  /** For a link at any of the horizons. */
  readonly jointPValue: number;
  readonly corrected: readonly number[];
  /** What the measure averages at each horizon when there is no link. */
  readonly noise: readonly number[];
}

function biases(estimate: DirectionEstimate, draws: readonly DirectionDraw[]): number[] {
  return estimate.measures.map((measure, step) => mean(draws.map(({ measures }) => measures[step])) - measure);
}

export function summariseDraws(estimate: DirectionEstimate, draws: readonly DirectionDraw[]): BootstrapSummary {
  const underNull = draws.map((draw) => draw.underNull);
  const { pointwise, joint } = curvePValues(estimate.implied, underNull);
  return {
    pValues: pointwise,
    jointPValue: joint,
    corrected: biases(estimate, draws).map((bias, step) => Math.max(estimate.measures[step] - bias, 0)),
    noise: estimate.measures.map((_, step) => mean(underNull.map((measures) => measures[step]))),
  };
}

export function bootstrapIntervals(
  estimate: DirectionEstimate,
  draws: readonly DirectionDraw[],
  kind: BootstrapInterval,
  level: number,
): [number, number][] {
  return biases(estimate, draws).map((bias, step) => {
    const shifted = draws.map(({ measures }) => measures[step] - BIAS_SHIFTS[kind] * bias);
    return percentileInterval(kind === "raw" ? shifted : shifted.map((measure) => Math.max(measure, 0)), level);
  });
}
