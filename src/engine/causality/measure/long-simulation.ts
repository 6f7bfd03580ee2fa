/** Taamouti (2007), section 1.7: the forecast without the causes, taken from a VAR(k) of the other series. */
import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import { cholesky, inverseFromFactor } from "../../numeric/cholesky";
import { at, type Dense, dense, plus, sandwich, select, times, zeros } from "../../numeric/dense";
import { RandomStream } from "../../numeric/random";
import { fitVar, type VarModel } from "../../timeseries/var";
import { logVariances } from "../../timeseries/var-forecasts";
import { autocovariances, type StateSpace, varmaErrors } from "../../timeseries/varma";
import { type Direction, logForecastVariances, withoutCauses } from "./measures";

const BURN_IN = 2000;

function measuresAgainst(reduced: VarModel, full: StateSpace, direction: Direction, horizons: number): number[] {
  const kept = withoutCauses(full.covariance.rows, direction);
  const keptEffects = direction.effects.map((effect) => kept.indexOf(effect));
  const without = logForecastVariances(reduced, keptEffects, horizons);
  return logVariances(varmaErrors(full, horizons), direction.effects).map((value, step) => without[step] - value);
}

function factorOf(matrix: Dense): Dense {
  const factor = cholesky(matrix);
  if (!factor) throw new InputError("The model is too close to singular to approximate. Use method=exact.");
  return factor;
}

/** The limit of a simulation that never ends: the Yule-Walker VAR, which needs no random numbers. */
export function limitMeasures(model: StateSpace, direction: Direction, horizons: number, lags: number): number[] {
  const kept = withoutCauses(model.covariance.rows, direction);
  const count = kept.length;
  const gammas = autocovariances(model, lags).map((gamma) => select(gamma, kept, kept));
  const between = (lag: number, row: number, column: number) =>
    lag >= 0 ? at(gammas[lag], row % count, column % count) : at(gammas[-lag], column % count, row % count);
  const lagOf = (index: number) => Math.floor(index / count);
  const ofPast = dense(count * lags, count * lags, (row, column) => between(lagOf(column) - lagOf(row), row, column));
  const withPast = dense(count, count * lags, (row, column) => between(lagOf(column) + 1, row, column));
  const precision = inverseFromFactor(factorOf(ofPast));
  const reduced = {
    slopes: times(withPast, precision),
    covariance: plus(gammas[0], sandwich(withPast, precision), -1),
  };
  return measuresAgainst(reduced, model, direction, horizons);
}

/** Paths of all the series under normal shocks, and the covariance that those shocks happened to have. */
function simulate({ transition, input, covariance }: StateSpace, rows: number, random: RandomStream) {
  const [count, size] = [covariance.rows, transition.rows];
  const factor = factorOf(covariance);
  const paths = indices(count).map(() => new Float64Array(rows));
  const realised = zeros(count, count);
  const [normals, shocks, forecast] = [0, 1, 2].map(() => new Float64Array(count));
  // Spare zeros at the end stand for the block below the last.
  const state = new Float64Array(size + count);
  for (let row = -BURN_IN; row < rows; row++) {
    for (let series = 0; series < count; series++) {
      normals[series] = random.normal();
      shocks[series] = 0;
      for (let k = 0; k <= series; k++) shocks[series] += at(factor, series, k) * normals[k];
      forecast[series] = state[series];
    }
    for (let index = 0; index < size; index++) {
      let next = state[index + count];
      for (let k = 0; k < count; k++) next += at(transition, index, k) * forecast[k] + at(input, index, k) * shocks[k];
      state[index] = next;
    }
    if (row < 0) continue;
    for (let series = 0; series < count; series++) {
      paths[series][row] = forecast[series] + shocks[series];
      for (let k = 0; k < count; k++) realised.values[series * count + k] += (shocks[series] * shocks[k]) / rows;
    }
  }
  return { paths, realised };
}

export interface Simulation {
  readonly lags: number;
  readonly rows: number;
  readonly seed: number;
}

/** The full model's errors take the shocks' realised covariance, so that most of the simulation's noise cancels. */
export function simulatedMeasures(model: StateSpace, direction: Direction, horizons: number, simulation: Simulation) {
  const { paths, realised } = simulate(model, simulation.rows, new RandomStream(simulation.seed));
  const kept = withoutCauses(paths.length, direction).map((position) => ({
    name: `series ${position + 1}`,
    values: paths[position],
  }));
  const reduced = fitVar(kept, simulation.lags, "constant");
  return measuresAgainst(reduced, { ...model, covariance: realised }, direction, horizons);
}
