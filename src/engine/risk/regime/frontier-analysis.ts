/** Everything that REGIME.FRONTIER reports. */
import { InputError } from "../../errors";
import { indices, largest } from "../../numeric/arrays";
import { type Dense, rowOf } from "../../numeric/dense";
import { namesOf, type Series } from "../../timeseries/series";
import { defineStep, defineTask, type Runner } from "../../work/task";
import { regimeAnalysis, type RegimeSettings } from "./analysis";
import { frontierOf, pointAt } from "./frontier";
import { longRunShares, type RegimeModel } from "./model";
import { mixedMoments, momentsByRegime } from "./moments";
import { both } from "./outlook";
import type { Horizon } from "./return-law";
import { chancesAt, type Standpoint } from "./standpoint";

interface FrontierSettings extends RegimeSettings, Standpoint {
  readonly horizon: Horizon;
  /** The mean return wanted over the horizon. By default, that of the best asset in the long run. */
  readonly target?: number;
  readonly withHistory: boolean;
}

const USUAL_HORIZONS = [1, 5, 10, 20];

/** How many periods' returns a horizon adds up. */
export function periodsCounted({ periods, cumulative }: Horizon): number {
  return cumulative ? periods : 1;
}

const frontierStep = defineStep(
  "regime.frontier",
  ({ model, chances, horizons }: { model: RegimeModel; chances: Float64Array; horizons: readonly Horizon[] }) =>
    horizons.map((horizon) => {
      const parts = momentsByRegime(model, horizon);
      const moments = both(model, chances, (each) => mixedMoments(parts, each));
      const frontiers = {
        conditional: frontierOf(moments.conditional),
        unconditional: frontierOf(moments.unconditional),
      };
      return { horizon, moments, frontiers };
    }),
);

/** For each row, the least standard deviation at which the target could be had, as seen the row before. */
const spreadTask = defineTask(
  "regime.spreads",
  (input: { model: RegimeModel; horizon: Horizon; predicted: Dense; target: number }, first, end) => {
    const parts = momentsByRegime(input.model, input.horizon);
    return indices(end - first, first).map((row) => {
      const frontier = frontierOf(mixedMoments(parts, rowOf(input.predicted, row)));
      return frontier ? pointAt(frontier, input.target).spread : Infinity;
    });
  },
);

export async function regimeFrontierAnalysis(assets: readonly Series[], settings: FrontierSettings, runner: Runner) {
  const { horizon, withHistory } = settings;
  if (assets.length < 2) {
    throw new InputError(
      `A frontier needs two assets or more, and there is only ${assets[0].name}. Select more columns.`,
    );
  }
  const rows = assets[0].values.length;
  const seconds = +withHistory * rows * (1.2e-5 + 1e-7 * assets.length ** 2);
  const result = await regimeAnalysis(assets, settings, runner, () => seconds);
  const { model, path } = result;
  const chances = chancesAt(result, settings);
  const lengths = [...new Set([...USUAL_HORIZONS, horizon.periods])].sort((first, second) => first - second);
  const byHorizon = await frontierStep(runner, {
    model,
    chances,
    horizons: lengths.map((periods) => ({ ...horizon, periods })),
  });
  const { moments, frontiers } = byHorizon[lengths.indexOf(horizon.periods)];
  const { conditional, unconditional } = frontiers;
  if (!conditional || !unconditional) {
    throw new InputError(
      `${namesOf(assets)} have the same expected return, so no weights can aim at another and there is no frontier. Use returns whose means have not been removed.`,
    );
  }
  const longRun = mixedMoments(model.regimes, longRunShares(model.transition));
  const target = settings.target ?? periodsCounted(horizon) * largest(longRun.mean);
  const input = { model, horizon, predicted: path.predicted, target };
  return {
    ...result,
    chances,
    target,
    moments,
    frontiers: { conditional, unconditional },
    byHorizon,
    pastSpreads: withHistory ? await runner.run({ task: spreadTask, input, count: rows, seconds }) : undefined,
  };
}

export type RegimeFrontier = Awaited<ReturnType<typeof regimeFrontierAnalysis>>;
