import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import { cholesky } from "../../numeric/cholesky";
import type { Dense } from "../../numeric/dense";
import { requireEstimable, rescaled } from "../../timeseries/lag-design";
import { affordableLags, chooseLags, type LagChoice, type LagRequest } from "../../timeseries/lag-selection";
import { type CausalData, causalSystem, namesOf, type Series } from "../../timeseries/series";
import { integratedSeries } from "../../timeseries/unit-root";
import { fitVar, largestRoot, type VarFit } from "../../timeseries/var";
import { defineStep } from "../../work/task";
import { heteroskedasticEffects } from "../granger/checks";
import { grangerRegression } from "../granger/wald";
import { type Direction, impliedMeasures, instantaneousMeasures, refitMeasures } from "./measures";

export const ESTIMATORS = ["implied", "refit"] as const;
export type Estimator = (typeof ESTIMATORS)[number];

export interface EstimationSettings extends LagRequest {
  readonly horizons: number;
  readonly estimator: Estimator;
}

export interface DirectionEstimate extends Direction {
  /** By the estimator asked for. */
  readonly measures: readonly number[];
  readonly implied: readonly number[];
  readonly loadings: readonly Dense[];
  readonly converged: boolean;
}

export interface Estimate {
  /** Rescaled. */
  readonly series: readonly Series[];
  readonly lagChoice: LagChoice;
  readonly fit: VarFit;
  readonly largestRoot: number;
  /** Cause to effect, then the reverse. */
  readonly directions: readonly DirectionEstimate[];
  readonly instantaneous: readonly number[];
  readonly integrated: readonly string[];
  readonly heteroskedastic: readonly string[];
}

const MOST_AUTOMATIC_LAGS = 48;
/** The share of its variance that an error must keep given the others. Rounding grows as the inverse square of this. */
const SMALLEST_OWN_SHARE = 1e-7;

/** The causes leave the whole system, not just the effects' equations, or their indirect effect would be lost. */
export function refitOn(series: readonly Series[], fit: VarFit, direction: Direction, horizons: number): number[] {
  const kept = indices(series.length).filter((position) => !direction.causes.includes(position));
  const withoutCauses = fitVar(
    kept.map((position) => series[position]),
    fit.lags,
    "constant",
  );
  return refitMeasures(fit, withoutCauses, direction, horizons);
}

export const estimateStep = defineStep(
  "measure.estimate",
  ({ data, settings }: { data: CausalData; settings: EstimationSettings }): Estimate => {
    const { horizons, estimator } = settings;
    const system = causalSystem(data);
    const { rows, causes, effects } = system;
    const room = { rows, seriesCount: system.series.length, extraLags: 0, deterministic: "constant" } as const;
    const cap = Math.min(Math.floor(Math.sqrt(rows)), MOST_AUTOMATIC_LAGS);
    const lagChoice = chooseLags(
      system.series,
      settings,
      "constant",
      affordableLags(cap, { ...room, rowsPerRegressor: 3 }),
    );
    requireEstimable({ ...room, lags: lagChoice.lags, spare: room.seriesCount });

    const series = rescaled(system.series, "constant");
    const fit = fitVar(series, lagChoice.lags, "constant");
    if (!cholesky(fit.covariance, SMALLEST_OWN_SHARE)) {
      throw new InputError(
        `${namesOf(series)} are almost collinear: one is all but a linear function of the rest. Leave one out.`,
      );
    }
    const estimateOf = (direction: Direction): DirectionEstimate => {
      const { measures: implied, loadings, converged } = impliedMeasures(fit, direction, horizons);
      const measures = estimator === "refit" ? refitOn(series, fit, direction, horizons) : implied;
      if (!measures.every(Number.isFinite)) {
        throw new InputError("The fitted model is too explosive to measure. Use transform=diff or logdiff.");
      }
      return { ...direction, measures, implied, loadings, converged };
    };
    return {
      series,
      lagChoice,
      fit,
      largestRoot: largestRoot(fit.slopes),
      directions: [estimateOf({ causes, effects }), estimateOf({ causes: effects, effects: causes })],
      instantaneous: instantaneousMeasures(fit, system, horizons),
      integrated: integratedSeries(series, "constant").map(({ name }) => name),
      heteroskedastic: heteroskedasticEffects(system, grangerRegression(system, { ...room, lags: fit.lags })),
    };
  },
);
