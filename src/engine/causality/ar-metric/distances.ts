/** Piccolo's (1990) distance between the ARMA models of several series. */
import { InputError } from "../../errors";
import { indices, pairsOf } from "../../numeric/arrays";
import { type Dense, zeros } from "../../numeric/dense";
import { requireEstimable, rescaled } from "../../timeseries/lag-design";
import type { LagRequest } from "../../timeseries/lag-selection";
import { requireVariation, type Series } from "../../timeseries/series";
import { fitVar } from "../../timeseries/var";
import {
  chooseVarmaLags,
  type FitStatus,
  fitVarma,
  isInvertible,
  requireVarma,
  varmaMaxLags,
  varmaSeconds,
} from "../../timeseries/varma-fit";
import { counted, listOf } from "../../words";
import { defineStep, defineTask, type Runner } from "../../work/task";
import { chooseSystemLags } from "../granger/lag-choice";
import { type Arma, piWeights, weightDistance } from "./weights";

export interface DistanceSettings extends LagRequest {
  readonly maLags: number;
  /** How many pi weights are compared; all that matter if absent. */
  readonly terms?: number;
  /** With "coefficients", each column lists a model's autoregressive and then its moving-average coefficients. */
  readonly input: "series" | "coefficients";
}

export interface NamedModel extends Arma {
  readonly name: string;
  readonly status?: FitStatus;
  readonly capped?: boolean;
}

export interface DistanceResult {
  readonly models: readonly NamedModel[];
  readonly distances: Dense;
  readonly warnings: readonly string[];
}

const MOST_TERMS = 20_000;
const NEGLIGIBLE_WEIGHT = 1e-10;
const MODEL = { extraLags: 0, deterministic: "constant" } as const;

function typedModel({ name, values }: Series, { lags, maLags }: DistanceSettings): NamedModel {
  const order = typeof lags === "number" ? lags : values.length - maLags;
  if (order < 0 || order + maLags !== values.length) {
    throw new InputError(
      `${name} lists ${counted(values.length, "coefficient")}, which does not fit lags and ma. List the autoregressive ones and then the moving-average ones, with 0 for any that a model lacks.`,
    );
  }
  const ma = values.slice(order);
  if (!isInvertible({ rows: 1, columns: maLags, values: ma })) {
    throw new InputError(
      `The moving-average part of ${name} is not invertible, so its forecast weights never die out and no distance exists. Check its last ${counted(maLags, "coefficient")}; a single one must lie between -1 and 1.`,
    );
  }
  return { name, ar: values.slice(0, order), ma };
}

function fittedModel(given: Series, settings: DistanceSettings): NamedModel {
  requireVariation([given]);
  const { name, values } = given;
  const { maLags } = settings;
  const series = rescaled([given], "constant");
  const { lags, search } =
    maLags > 0 ? chooseVarmaLags(series, maLags, settings) : chooseSystemLags(series, { ...settings, ...MODEL });
  const capped = lags === search?.maxLags;
  if (maLags > 0) {
    const { ar, ma, status } = fitVarma(series, { lags, maLags });
    return { name, ar: ar.values, ma: ma.values, status, capped };
  }
  requireEstimable({ ...MODEL, rows: values.length, seriesCount: 1, lags, spare: 1 });
  return { name, ar: fitVar(series, lags, "constant").slopes.values, ma: [], capped };
}

const modelTask = defineTask(
  "ar-metric.models",
  ({ series, settings }: { series: readonly Series[]; settings: DistanceSettings }, first, end) =>
    series.slice(first, end).map((one) => (settings.input === "series" ? fittedModel : typedModel)(one, settings)),
);

/** As far as they matter. */
function allWeights(model: NamedModel): Float64Array {
  const order = model.ar.length + model.ma.length;
  for (let terms = 2 * order; terms <= 2 * MOST_TERMS; terms *= 2) {
    const weights = piWeights(model, terms);
    if (weights.subarray(terms / 2).every((weight) => Math.abs(weight) < NEGLIGIBLE_WEIGHT))
      return weights.slice(0, terms / 2);
  }
  throw new InputError(
    `The forecast weights of ${model.name} die out too slowly to be summed. Use terms=100 to compare the first ones.`,
  );
}

const distanceStep = defineStep(
  "ar-metric.distances",
  ({ models, terms }: { models: readonly NamedModel[]; terms?: number }) => {
    const weights = models.map((model) => (terms === undefined ? allWeights(model) : piWeights(model, terms)));
    const distances = zeros(models.length, models.length);
    for (const [first, second] of pairsOf(models.length)) {
      const distance = weightDistance(weights[first], weights[second]);
      distances.values[first * models.length + second] = distances.values[second * models.length + first] = distance;
    }
    return distances;
  },
);

function warningsOf(models: readonly NamedModel[]): string[] {
  const those = (holds: (model: NamedModel) => unknown) => listOf(models.filter(holds).map(({ name }) => name));
  const [bound, unsettled] = ["at bound", "unsettled"].map((ending) => those(({ status }) => status === ending));
  const capped = those((model) => model.capped);
  return [
    bound &&
      `The moving-average part of ${bound} sits at its bound, so those distances are unreliable. The data may be over-differenced; try ma=0.`,
    unsettled && `The fit of ${unsettled} did not converge, so those distances are unreliable. Try ma=0.`,
    capped && `For ${capped} the lag search stopped at its cap. If the rows allow, raise max_lags.`,
  ].filter(Boolean);
}

function fitSeconds(rows: number, settings: DistanceSettings): number {
  const { lags, maLags, maxLags } = settings;
  if (settings.input === "coefficients") return 0;
  if (maLags === 0) return 1e-4 + 4e-9 * rows * (10 + (typeof lags === "number" ? lags : (maxLags ?? 12)));
  const most = typeof lags === "number" ? lags : varmaMaxLags(rows, 1, maLags, settings);
  requireVarma(rows, 1, { lags: most, maLags });
  const tried = typeof lags === "number" ? [lags] : [1, ...indices(most, 1)];
  return tried.reduce((total, order) => total + varmaSeconds(rows, 1, { lags: order, maLags }), 0);
}

export async function armaDistances(
  series: readonly Series[],
  settings: DistanceSettings,
  runner: Runner,
): Promise<DistanceResult> {
  const seconds = series.length * fitSeconds(series[0].values.length, settings);
  runner.plan(seconds);
  const models = await runner.run({ task: modelTask, input: { series, settings }, count: series.length, seconds });
  return {
    models,
    distances: await distanceStep(runner, { models, terms: settings.terms }),
    warnings: warningsOf(models),
  };
}
