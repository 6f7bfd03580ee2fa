/** The measures of a model whose coefficients are given, not estimated. Taamouti (2007), sections 1.5 and 1.7. */
import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import { cholesky } from "../../numeric/cholesky";
import { at, type Dense, dense } from "../../numeric/dense";
import { requireEstimable } from "../../timeseries/lag-design";
import { largestRoot } from "../../timeseries/var";
import { logVariances } from "../../timeseries/var-forecasts";
import { stateSpaceOf, varmaErrors, type VarmaModel } from "../../timeseries/varma";
import { grouped, significant } from "../../words";
import { defineStep, type Runner } from "../../work/task";
import { limitMeasures, simulatedMeasures, type Simulation } from "./long-simulation";
import { type Direction, instantaneousMeasures, predictability } from "./measures";
import { varmaMeasures } from "./varma-measures";

export interface ModelSettings extends Simulation {
  readonly horizons: number;
  readonly farHorizon?: number;
  readonly method: "exact" | "simulation" | "limit";
}

export interface ModelResult {
  /** By the method asked for. */
  readonly measures: readonly number[];
  readonly exact: readonly number[];
  readonly reverse: readonly number[];
  readonly instantaneous: readonly number[];
  readonly dependence: readonly number[];
  readonly predictability: readonly number[];
  readonly largestRoot: number;
  readonly warnings: readonly string[];
}

const MOST_STATES = 200;
const MOST_SIMULATED_VALUES = 12_000_000;
/** An exact unit root may come out of the eigenvalue routine a rounding error below 1. */
const LARGEST_STABLE_ROOT = 1 - 1e-9;
const LARGEST_COEFFICIENT = 1e8;

/** The same model for series divided by the size of their errors, so that no decision depends on units. */
function standardised({ ar, ma, covariance }: VarmaModel): VarmaModel {
  const count = covariance.rows;
  const sizes = indices(count).map((series) => Math.sqrt(at(covariance, series, series)));
  const scaled = (blocks: Dense) =>
    dense(count, blocks.columns, (row, column) => (at(blocks, row, column) * sizes[column % count]) / sizes[row]);
  const correlations = dense(count, count, (row, column) => at(covariance, row, column) / sizes[row] / sizes[column]);
  if (!cholesky(correlations, 1e-10)) {
    throw new InputError(
      "covariance is not positive definite: each variance must be above 0, and no error may be a combination of the others. Check its entries.",
    );
  }
  return { ar: scaled(ar), ma: scaled(ma), covariance: correlations };
}

function rootOf(blocks: Dense, sign: 1 | -1): number {
  if (!blocks.values.every((value) => Math.abs(value) < LARGEST_COEFFICIENT)) {
    throw new InputError(
      "A coefficient is out of all proportion to the error variances. Check the entries and their units.",
    );
  }
  return blocks.columns === 0 ? 0 : largestRoot({ ...blocks, values: blocks.values.map((value) => sign * value) });
}

interface ModelInput {
  readonly model: VarmaModel;
  readonly direction: Direction;
  readonly settings: ModelSettings;
}

const modelStep = defineStep("measure.model", ({ model, direction, settings }: ModelInput): ModelResult => {
  const { horizons, farHorizon = horizons, method } = settings;
  const scaled = standardised(model);
  const [arRoot, maRoot] = [rootOf(scaled.ar, 1), rootOf(scaled.ma, -1)];
  if (!(arRoot < LARGEST_STABLE_ROOT)) {
    throw new InputError(
      `The AR part is not stable (its largest root is ${significant(arRoot, 4)}, and must be below 1). Check ar, or write the model for changes.`,
    );
  }
  if (!(maRoot < LARGEST_STABLE_ROOT)) {
    throw new InputError(
      `The MA part is not invertible (its largest root is ${significant(maRoot, 4)}, and must be below 1), so its shocks are not the forecast errors. Check ma.`,
    );
  }
  const space = stateSpaceOf(scaled);
  const [exact, reverse] = [direction, { causes: direction.effects, effects: direction.causes }].map((way) =>
    varmaMeasures(space, way, horizons),
  );
  const errors = varmaErrors(space, Math.max(horizons, farHorizon));
  const instantaneous = instantaneousMeasures(errors, direction).slice(0, horizons);
  const byMethod = {
    exact: () => exact.measures,
    limit: () => limitMeasures(space, direction, horizons, settings.lags),
    simulation: () => simulatedMeasures(space, direction, horizons, settings),
  };
  const measures = byMethod[method]();
  const dependence = instantaneous.map((part, step) => part + exact.measures[step] + reverse.measures[step]);
  if (![...measures, ...dependence].every(Number.isFinite)) {
    throw new InputError("The model is too close to singular to measure. Check the entries and their units.");
  }
  return {
    measures,
    exact: exact.measures,
    reverse: reverse.measures,
    instantaneous,
    dependence,
    predictability: predictability(logVariances(errors, direction.effects), horizons, farHorizon),
    largestRoot: arRoot,
    warnings:
      exact.converged && reverse.converged
        ? []
        : ["The recursion behind the measures did not converge, so they are approximate. A root lies very near 1."],
  };
});

export async function modelAnalysis(input: ModelInput, runner: Runner): Promise<ModelResult> {
  const { ar, ma, covariance } = input.model;
  const { method, rows, lags, horizons } = input.settings;
  const count = covariance.rows;
  const states = Math.max(ar.columns, ma.columns, count);
  if (states > MOST_STATES) {
    throw new InputError(`The model is too large: series times lags is ${states}, and the limit is ${MOST_STATES}.`);
  }
  if (method !== "exact") {
    const seriesCount = count - input.direction.causes.length;
    requireEstimable({ rows, seriesCount, lags, extraLags: 0, deterministic: "constant", spare: seriesCount });
  }
  if (method === "simulation" && rows * count > MOST_SIMULATED_VALUES) {
    throw new InputError(
      `${grouped(rows)} rows of ${count} series are too many to simulate. Use rows=${Math.floor(MOST_SIMULATED_VALUES / count)} or fewer.`,
    );
  }
  const simulating = method === "simulation" ? rows * count * (1e-7 + 3e-9 * (states + count * lags)) : 0;
  const seconds = 2e-7 * states ** 3 + 1e-8 * horizons * count * states ** 2 + simulating;
  runner.plan(seconds);
  return modelStep(runner, input, seconds);
}
