/** Short- and long-run causality measures of a VAR. Dufour and Taamouti (2010); numbers are those of Taamouti (2007). */
import { indices } from "../../numeric/arrays";
import { logDeterminantGain } from "../../numeric/cholesky";
import { type Dense, plus, sandwich } from "../../numeric/dense";
import { EXACT_TOLERANCE, type SteadyState } from "../../timeseries/riccati";
import type { VarModel } from "../../timeseries/var";
import { blockOf, forecasts, fromEachBlock, logVariances } from "../../timeseries/var-forecasts";
import { hiddenPastCovariance, lagColumns } from "./hidden-past";

/** Positions in the VAR. */
export interface Direction {
  readonly causes: readonly number[];
  readonly effects: readonly number[];
}

export interface ImpliedMeasures {
  readonly measures: number[];
  /** The stack of G_h: the forecast's coefficients on the causes' past. */
  readonly loadings: Dense;
  readonly converged: boolean;
  /** The measures with the loadings taken relative to those of another model. */
  relativeTo(loadings: Dense): number[];
}

/** g' P g for one row of `loadings`, from the lower triangle of P. */
function quadraticForm({ columns: size, values }: Dense, row: number, { values: inner }: Dense): number {
  const start = row * size;
  let total = 0;
  for (let first = 0; first < size; first++) {
    const loading = values[start + first];
    let partial = 0.5 * inner[first * size + first] * loading;
    for (let second = 0; second < first; second++) partial += inner[first * size + second] * values[start + second];
    total += partial * loading;
  }
  return 2 * total;
}

/** ln det(V_h + G_h P G_h') - ln det V_h, from the stacks of G_h and V_h. */
export function forecastGains(loadings: Dense, hidden: Dense, errors: Dense): number[] {
  const size = errors.columns;
  const gains: number[] = [];
  for (let step = 0; step < errors.rows / size; step++) {
    const gain =
      size === 1
        ? Math.log1p(quadraticForm(loadings, step, hidden) / errors.values[step])
        : logDeterminantGain(blockOf(errors, size, step), sandwich(blockOf(loadings, size, step), hidden));
    gains.push(Math.max(gain, 0));
  }
  return gains;
}

/**
 * Theorem 3, evaluated exactly: what the full VAR implies for a forecaster who cannot see the causes. All the
 * directions share one set of forecasts, and those with the same causes share P.
 */
export function impliedMeasures(
  model: VarModel,
  directions: readonly Direction[],
  horizons: number,
  tolerance = EXACT_TOLERANCE,
): ImpliedMeasures[] {
  const targets = [...new Set(directions.flatMap(({ effects }) => effects))];
  const all = forecasts(model, targets, horizons);
  const pasts = new Map<string, SteadyState>();
  return directions.map(({ causes, effects }) => {
    const past = pasts.get(causes.join()) ?? hiddenPastCovariance(model, causes, tolerance);
    pasts.set(causes.join(), past);
    const rows = effects.map((effect) => targets.indexOf(effect));
    const loadings = fromEachBlock(all.coefficients, targets.length, rows, lagColumns(model.slopes, causes));
    const errors = fromEachBlock(all.errors, targets.length, rows, rows);
    return {
      measures: forecastGains(loadings, past.covariance, errors),
      loadings,
      converged: past.converged,
      relativeTo: (others) => forecastGains(plus(loadings, others, -1), past.covariance, errors),
    };
  });
}

/** The positions that remain when the causes leave a system of `count` series. */
export function withoutCauses(count: number, { causes }: Pick<Direction, "causes">): number[] {
  return indices(count).filter((position) => !causes.includes(position));
}

/** ln det V_h of some series of a VAR, per horizon. */
export function logForecastVariances(model: VarModel, members: readonly number[], horizons: number): number[] {
  return logVariances(forecasts(model, members, horizons).errors, indices(members.length));
}

/** Definition 4: how far the two groups' forecast errors move together. `errors` is the stack of V_h of all series. */
export function instantaneousMeasures(errors: Dense, { causes, effects }: Direction): number[] {
  const [first, second, joint] = [causes, effects, [...causes, ...effects]].map((group) => logVariances(errors, group));
  return joint.map((together, step) => first[step] + second[step] - together);
}

/** The same for a VAR. */
export function instantaneousOf(model: VarModel, direction: Direction, horizons: number): number[] {
  return instantaneousMeasures(forecasts(model, indices(model.slopes.rows), horizons).errors, direction);
}

/** Diebold and Kilian (2001), as in Corollary 1: 1 - V_h / V_far, from ln det V_h. */
export function predictability(logVariance: readonly number[], horizons: number, farHorizon: number): number[] {
  return logVariance.slice(0, horizons).map((value) => shareRemoved(logVariance[farHorizon - 1] - value));
}

/** Remark 1: the share of forecast error variance that the causes remove. */
export function shareRemoved(measure: number): number {
  return -Math.expm1(-measure);
}

/** What the measure at horizon 1 averages when there is no causality at all. */
export function noiseFloor(observations: number, lags: number, seriesCount: number, direction: Direction): number {
  const residualDf = observations - 1 - lags * seriesCount;
  return direction.effects.length * Math.log1p((lags * direction.causes.length) / residualDf);
}

/** Section 1.6, with the factor for the number of effects that a determinant requires. */
export function finiteSampleTerm(rows: number, lags: number, seriesCount: number, direction: Direction): number {
  return direction.effects.length * Math.log1p((-lags * direction.causes.length) / (rows + lags * seriesCount));
}
