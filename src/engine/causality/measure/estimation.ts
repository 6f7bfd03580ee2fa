/** One long VAR, and the measures of any number of directions in it. Taamouti (2007), section 1.6. */
import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import { cholesky } from "../../numeric/cholesky";
import { type Dense, rowOf } from "../../numeric/dense";
import { factorColumns } from "../../numeric/least-squares";
import { requireEstimable, rescaled } from "../../timeseries/lag-design";
import { affordableLags, chooseLags, type LagChoice, type LagRequest } from "../../timeseries/lag-selection";
import { causalSystem, namesOf, type Series } from "../../timeseries/series";
import { integratedSeries } from "../../timeseries/unit-root";
import { fitOfTriangle, fitVar, largestRoot, type VarFit } from "../../timeseries/var";
import { listOf, significant } from "../../words";
import { defineStep } from "../../work/task";
import { sharedPatternWarnings } from "../granger/shared-patterns";
import { type Direction, impliedMeasures, logForecastVariances, withoutCauses } from "./measures";

export const ESTIMATORS = ["implied", "refit"] as const;
export type Estimator = (typeof ESTIMATORS)[number];

export interface EstimationSettings extends LagRequest {
  readonly horizons: number;
  readonly estimator: Estimator;
}

export interface SystemInput {
  readonly series: readonly Series[];
  readonly directions: readonly Direction[];
  readonly settings: EstimationSettings;
  /** The most lags that the criterion tries unless the user says otherwise. The square root of the rows if absent. */
  readonly lagCap?: number;
}

export interface DirectionEstimate extends Direction {
  /** By the estimator asked for. */
  readonly measures: readonly number[];
  readonly implied: readonly number[];
  readonly loadings: Dense;
  readonly converged: boolean;
}

export interface Estimate {
  /** Rescaled. */
  readonly series: readonly Series[];
  readonly lagChoice: LagChoice;
  readonly fit: VarFit;
  readonly largestRoot: number;
  readonly directions: readonly DirectionEstimate[];
  readonly integrated: readonly string[];
}

const MOST_AUTOMATIC_LAGS = 48;
/** The share of its variance that an error must keep given the others. Rounding grows as the inverse square of this. */
const SMALLEST_OWN_SHARE = 1e-7;
export const DIFFERENCING = "Use transform=diff or logdiff.";

/** The VAR of the series `kept` alone. The triangle's rows have the same cross-products as the columns of the data. */
function reducedFit(fit: VarFit, kept: readonly number[]): VarFit {
  const terms = indices(fit.triangle.rows).filter((term) => term === 0 || kept.includes((term - 1) % fit.slopes.rows));
  const { triangle } = factorColumns(terms.map((term) => rowOf(fit.triangle, term)));
  return fitOfTriangle(triangle, kept.length, fit);
}

/**
 * Compares the full VAR with one fitted without the causes, so a measure can be negative beyond horizon 1. The causes
 * leave the whole system, not just the effects' equations, or their indirect effect would be lost.
 */
export function refitMeasures(fit: VarFit, directions: readonly Direction[], horizons: number): number[][] {
  const reducedFits = new Map<string, VarFit>();
  return directions.map((direction) => {
    const kept = withoutCauses(fit.slopes.rows, direction);
    const reduced = reducedFits.get(kept.join()) ?? reducedFit(fit, kept);
    reducedFits.set(kept.join(), reduced);
    const keptEffects = direction.effects.map((effect) => kept.indexOf(effect));
    const without = logForecastVariances(reduced, keptEffects, horizons);
    return logForecastVariances(fit, direction.effects, horizons).map((full, step) => without[step] - full);
  });
}

export function estimateSystem({ series: given, directions, settings, lagCap }: SystemInput): Estimate {
  const { horizons, estimator } = settings;
  const { rows } = causalSystem({ causes: given, effects: [], controls: [] });
  const room = { rows, seriesCount: given.length, extraLags: 0, deterministic: "constant" } as const;
  const cap = lagCap ?? Math.min(Math.floor(Math.sqrt(rows)), MOST_AUTOMATIC_LAGS);
  const lagChoice = chooseLags(given, settings, "constant", affordableLags(cap, { ...room, rowsPerRegressor: 3 }));
  requireEstimable({ ...room, lags: lagChoice.lags, spare: room.seriesCount });

  const series = rescaled(given, "constant");
  const fit = fitVar(series, lagChoice.lags, "constant");
  if (!cholesky(fit.covariance, SMALLEST_OWN_SHARE)) {
    throw new InputError(
      `${namesOf(series)} are almost collinear: one is all but a linear function of the rest. Leave one out.`,
    );
  }
  const refitted = estimator === "refit" ? refitMeasures(fit, directions, horizons) : undefined;
  const estimates = impliedMeasures(fit, directions, horizons).map(
    ({ measures: implied, loadings, converged }, index): DirectionEstimate => {
      const measures = refitted?.[index] ?? implied;
      if (!measures.every(Number.isFinite)) {
        throw new InputError(`The fitted model is too explosive to measure. ${DIFFERENCING}`);
      }
      return { ...directions[index], measures, implied, loadings, converged };
    },
  );
  return {
    series,
    lagChoice,
    fit,
    largestRoot: largestRoot(fit.slopes),
    directions: estimates,
    integrated: integratedSeries(series, "constant").map(({ name }) => name),
  };
}

export const estimateStep = defineStep("measure.estimate", estimateSystem);

/** Apart from `modelWarnings`, because a variance and the returns behind it are expected to shift together. */
export const patternStep = defineStep("measure.patterns", ({ series, fit, directions }: Estimate) => {
  const [causes, effects] = (["causes", "effects"] as const).map((role) => [
    ...new Set(directions.flatMap((direction) => direction[role])),
  ]);
  return sharedPatternWarnings({ series, causes, effects, rows: fit.sampleRows });
});

export function modelWarnings(estimate: Estimate, remedy = DIFFERENCING): string[] {
  const { fit, largestRoot: root, directions, integrated, lagChoice } = estimate;
  const warnings = [...lagChoice.warnings];
  if (root >= 1) {
    warnings.push(
      `The fitted model is not stable (largest root ${significant(root, 4)}), so there are no intervals or p-values. ${remedy}`,
    );
  } else if (root > 0.99) {
    warnings.push(
      `The fitted model is close to a unit root (${significant(root, 4)}), so intervals and p-values are unreliable. ${remedy}`,
    );
  } else if (integrated.length > 0) {
    warnings.push(
      `${listOf(integrated)} may have a unit root (a drifting level), which makes the p-values too small. ${remedy}`,
    );
  }
  if (fit.sampleRows - fit.lags < 3 * (fit.slopes.columns + 1)) {
    warnings.push("There are fewer than three rows per coefficient, so the measures are mostly noise. Use fewer lags.");
  }
  if (directions.some(({ converged }) => !converged)) {
    warnings.push(`The recursion behind the implied measure did not converge, so it is approximate. ${remedy}`);
  }
  return warnings;
}
