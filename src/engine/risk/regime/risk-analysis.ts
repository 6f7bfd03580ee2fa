/** Everything that REGIME.RISK reports. */
import { indices } from "../../numeric/arrays";
import { sum } from "../../numeric/summary";
import type { Runner } from "../../work/task";
import type { Portfolio } from "../portfolio";
import { regimeAnalysis, type RegimeSettings } from "./analysis";
import {
  backtestStep,
  distributionStep,
  HISTORY_BLOCK,
  historyTask,
  type Holding,
  horizonsUpTo,
  outlookTask,
  secondsForLaw,
  secondsPerRisk,
} from "./outlook";
import { type Horizon, NEXT_PERIOD } from "./return-law";
import { chancesAt, type Standpoint } from "./standpoint";

interface RiskSettings extends RegimeSettings, Standpoint {
  readonly horizon: Horizon;
  readonly level: number;
  /** The losses whose chances are wanted. */
  readonly losses: readonly number[];
  readonly withCurve: boolean;
  readonly withBacktest: boolean;
  readonly withHistory: boolean;
}

const SHORTEST_CURVE = 20;
/** The table of the distribution runs from -5 to 5 standard deviations. */
const GRID = indices(81, -40).map((step) => step / 8);

export async function regimeRiskAnalysis(portfolio: Portfolio, settings: RiskSettings, runner: Runner) {
  const { horizon, level, losses, withBacktest, withHistory } = settings;
  const rows = portfolio.assets[0].values.length;
  const lengths = settings.withCurve ? horizonsUpTo(Math.max(horizon.periods, SHORTEST_CURVE)) : [];
  const horizons = [horizon.periods, 1, ...lengths].flatMap((periods) =>
    [true, false].map((cumulative) => ({ periods, cumulative })),
  );
  const outlookSeconds = (regimes: number) => sum(horizons.map((each) => secondsForLaw(regimes, each)));
  const historySeconds = (regimes: number, over: Horizon) => rows * secondsPerRisk(regimes, over);
  const result = await regimeAnalysis(
    portfolio.assets,
    settings,
    runner,
    (regimes) =>
      outlookSeconds(regimes) +
      +withBacktest * historySeconds(regimes, NEXT_PERIOD) +
      +withHistory * historySeconds(regimes, horizon),
  );
  const { model, path, score } = result;
  const holding: Holding = { model, weights: portfolio.weights, level };
  const chances = chancesAt(result, settings);

  async function historyOver(over: Horizon) {
    const blocks = await runner.run({
      task: historyTask,
      input: { ...holding, horizon: over, predicted: path.predicted },
      count: Math.ceil(rows / HISTORY_BLOCK),
      seconds: historySeconds(score.regimes, over),
    });
    const joined = { valueAtRisk: new Float64Array(rows), shortfall: new Float64Array(rows) };
    blocks.forEach(({ valueAtRisk, shortfall }, block) => {
      joined.valueAtRisk.set(valueAtRisk, block * HISTORY_BLOCK);
      joined.shortfall.set(shortfall, block * HISTORY_BLOCK);
    });
    return joined;
  }

  const [total, alone, next, , ...curve] = await runner.run({
    task: outlookTask,
    input: { ...holding, chances, horizons },
    count: horizons.length,
    seconds: outlookSeconds(score.regimes),
  });
  const chosen = horizon.cumulative ? total : alone;
  const grid = GRID.map((step) => chosen.conditional.mean + step * chosen.conditional.spread);
  const returns = [...grid, ...losses.map((loss) => -loss)];
  const distribution = await distributionStep(runner, { ...holding, chances, horizon, returns });
  const oneStep = withBacktest ? await historyOver(NEXT_PERIOD) : undefined;
  return {
    ...result,
    chances,
    chosen,
    next,
    total,
    alone,
    curve: lengths.map((periods, index) => ({ periods, total: curve[2 * index], alone: curve[2 * index + 1] })),
    grid,
    /** At the points of the grid, and then at the losses. */
    distribution,
    history: withHistory ? await historyOver(horizon) : undefined,
    backtest: oneStep && {
      ...oneStep,
      ...(await backtestStep(runner, { portfolio, valueAtRisk: oneStep.valueAtRisk, level })),
    },
  };
}

export type RegimeRisk = Awaited<ReturnType<typeof regimeRiskAnalysis>>;
