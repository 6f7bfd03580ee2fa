/** Maximum likelihood from several starts. */
import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import { cholesky } from "../../numeric/cholesky";
import { plus, trace } from "../../numeric/dense";
import { quasiNewton } from "../../numeric/quasi-newton";
import { ascendingOrder } from "../../numeric/ranks";
import { requireVariation, type Series } from "../../timeseries/series";
import { counted, grouped } from "../../words";
import { defineTask, type Runner } from "../../work/task";
import { RegimeFilter } from "./filter";
import { flooredCovariance, surfaceAround } from "./likelihood";
import { parameterCount, type RegimeModel, reordered } from "./model";
import { emStep, firstGuess } from "./starts";
import { inOriginalUnits, inWhitenedUnits, whiten, type Whitened } from "./whitening";

export interface Peak {
  /** Regimes are in order of total variance, calmest first. */
  readonly model: RegimeModel;
  readonly logLikelihood: number;
  readonly converged: boolean;
  /** The regimes whose variance is on the floor. */
  readonly collapsed: readonly number[];
}

export interface RegimeFit extends Peak {
  /** Where each start ended, this one included. */
  readonly ends: readonly Omit<Peak, "model">[];
}

const ROWS_PER_PARAMETER = 5;

export function rowsNeeded(regimes: number, assets: number): number {
  return ROWS_PER_PARAMETER * parameterCount(regimes, assets);
}

export function requireRegimeRows(assets: readonly Series[], regimes: number): void {
  const [rows, needed] = [assets[0].values.length, rowsNeeded(regimes, assets.length)];
  requireVariation(assets);
  if (rows >= needed) return;
  const remedies = [
    "Use more rows",
    ...(assets.length > 1 ? ["fewer columns"] : []),
    ...(regimes > 2 ? [`regimes=${regimes - 1}`] : []),
  ];
  throw new InputError(
    `Too few rows: ${counted(regimes, "regime")} for ${counted(assets.length, "series", "series")} take ${parameterCount(regimes, assets.length)} parameters and need at least ${grouped(needed)} rows, and there are ${grouped(rows)}. ${remedies.join(", or ")}.`,
  );
}

function climbFrom(guess: RegimeModel, filter: RegimeFilter, data: Whitened): Peak {
  const { size, objective, modelAt } = surfaceAround(guess, filter);
  const { argument, value, converged } = quasiNewton(objective, new Float64Array(size), { longestStep: 10 });
  const whitened = modelAt(argument);
  const model = inOriginalUnits(whitened, data);
  const order = ascendingOrder(model.regimes.map(({ covariance }) => trace(covariance)));
  const floor = flooredCovariance(data.columns.length);
  return {
    model: reordered(model, order),
    logLikelihood: value + data.logJacobian,
    converged,
    collapsed: indices(order.length).filter(
      (place) => !cholesky(plus(whitened.regimes[order[place]].covariance, floor, -1.05)),
    ),
  };
}

export function refitRegimes(assets: readonly Series[], warmStart: RegimeModel): Peak {
  requireRegimeRows(assets, warmStart.regimes.length);
  const data = whiten(assets);
  const filter = new RegimeFilter(data.columns, warmStart.regimes.length);
  return climbFrom(emStep(filter, inWhitenedUnits(warmStart, data)), filter, data);
}

const startTask = defineTask("regime.start", (input: { assets: readonly Series[]; regimes: number }, first, end) => {
  const data = whiten(input.assets);
  const filter = new RegimeFilter(data.columns, input.regimes);
  return indices(end - first, first).map((start) => climbFrom(firstGuess(filter, start), filter, data));
});

export function defaultStarts(regimes: number): number {
  return Math.max(1, 6 * (regimes - 1));
}

/** One pass of the filter and smoother. */
export function secondsPerPass(rows: number, assets: number, regimes: number): number {
  return 5e-5 + 1e-9 * rows * regimes * ((regimes === 2 ? 15 : 30 + 5 * regimes) + 8 * assets + 1.7 * assets ** 2);
}

export function secondsPerStart(rows: number, assets: number, regimes: number): number {
  const passes = 8 + 6 * regimes ** 2;
  return passes * (secondsPerPass(rows, assets, regimes) + 6e-9 * parameterCount(regimes, assets) ** 2);
}

export async function fitRegimes(
  assets: readonly Series[],
  regimes: number,
  runner: Runner,
  starts = defaultStarts(regimes),
): Promise<RegimeFit> {
  requireRegimeRows(assets, regimes);
  const seconds = starts * secondsPerStart(assets[0].values.length, assets.length, regimes);
  const peaks = await runner.run({ task: startTask, input: { assets, regimes }, count: starts, seconds });
  const finite = peaks.filter(({ logLikelihood }) => Number.isFinite(logLikelihood));
  if (finite.length === 0) {
    throw new InputError("No regime model could be fitted to these returns. Check them for wild values.");
  }
  // A collapsed regime can raise the likelihood at will, so any proper maximum comes before it.
  const proper = finite.filter(({ collapsed }) => collapsed.length === 0);
  const best = (proper.length > 0 ? proper : finite).reduce((kept, peak) =>
    peak.logLikelihood > kept.logLikelihood + 1e-7 ? peak : kept,
  );
  return { ...best, ends: finite.map(({ model, ...end }) => end) };
}
