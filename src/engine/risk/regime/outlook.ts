/** A portfolio's risk under a regime model: at several horizons, and through the past. */
import { dot, indices } from "../../numeric/arrays";
import { type Dense, rowOf } from "../../numeric/dense";
import { defineStep, defineTask } from "../../work/task";
import { backtest } from "../backtest";
import type { Risk } from "../measures";
import { type Portfolio, portfolioReturns } from "../portfolio";
import { longRunShares, quadraticForm, type RegimeModel } from "./model";
import { mixedMoments, momentsByRegime } from "./moments";
import { type Horizon, lawsOf, portfolioRegimes, riskOf, termsOf } from "./return-law";

export interface Holding {
  readonly model: RegimeModel;
  readonly weights: readonly number[];
  readonly level: number;
}

/** Given the chances of the next regime, and given only their long-run shares. */
export interface Both<Value> {
  readonly conditional: Value;
  readonly unconditional: Value;
}

export interface Outlook extends Risk {
  readonly mean: number;
  readonly spread: number;
}

export function both<Value>(
  model: RegimeModel,
  chances: Float64Array,
  valueOf: (chances: Float64Array) => Value,
): Both<Value> {
  return { conditional: valueOf(chances), unconditional: valueOf(longRunShares(model.transition)) };
}

const MOST_HORIZONS = 30;

/** From 1 to `last`: every one, or some thirty that are closest together at the start. */
export function horizonsUpTo(last: number): number[] {
  if (last <= MOST_HORIZONS) return indices(last, 1);
  return indices(MOST_HORIZONS, 1).map(
    (step) => step + Math.round((last - MOST_HORIZONS) * (step / MOST_HORIZONS) ** 3),
  );
}

export function secondsForLaw(regimes: number, horizon: Horizon): number {
  return 2e-4 + horizon.periods * regimes * (3e-6 + 3e-9 * regimes * termsOf(regimes, horizon));
}

export function secondsPerRisk(regimes: number, horizon: Horizon): number {
  return 3e-6 + 5e-7 * termsOf(regimes, horizon);
}

export const outlookTask = defineTask(
  "regime.outlook",
  (input: Holding & { chances: Float64Array; horizons: readonly Horizon[] }, first, end) => {
    const { model, weights, level } = input;
    const held = Float64Array.from(weights);
    return input.horizons.slice(first, end).map((horizon) => {
      const [laws, parts] = [lawsOf(portfolioRegimes(model, weights), horizon), momentsByRegime(model, horizon)];
      return both(model, input.chances, (chances): Outlook => {
        const { mean, covariance } = mixedMoments(parts, chances);
        return {
          ...riskOf(laws(chances), level),
          mean: dot(held, mean),
          spread: Math.sqrt(quadraticForm(covariance, held)),
        };
      });
    });
  },
);

export const distributionStep = defineStep(
  "regime.distribution",
  (input: Holding & { chances: Float64Array; horizon: Horizon; returns: readonly number[] }) => {
    const laws = lawsOf(portfolioRegimes(input.model, input.weights), input.horizon);
    return both(input.model, input.chances, (chances) => input.returns.map(laws(chances).at));
  },
);

export const HISTORY_BLOCK = 500;

/** An item is a block of rows. Each row gets the risk of the horizon that begins with it, as seen the row before. */
export const historyTask = defineTask(
  "regime.history",
  ({ model, weights, level, horizon, predicted }: Holding & { horizon: Horizon; predicted: Dense }, first, end) => {
    const laws = lawsOf(portfolioRegimes(model, weights), horizon);
    return indices(end - first, first).map((block) => {
      const rows = Math.min(HISTORY_BLOCK, predicted.rows - 1 - block * HISTORY_BLOCK);
      const [valueAtRisk, shortfall] = [new Float64Array(rows), new Float64Array(rows)];
      for (let row = 0; row < rows; row++) {
        const risk = riskOf(laws(rowOf(predicted, block * HISTORY_BLOCK + row)), level, valueAtRisk[row - 1]);
        [valueAtRisk[row], shortfall[row]] = [risk.valueAtRisk, risk.shortfall];
      }
      return { valueAtRisk, shortfall };
    });
  },
);

export const backtestStep = defineStep(
  "regime.backtest",
  ({ portfolio, valueAtRisk, level }: { portfolio: Portfolio; valueAtRisk: Float64Array; level: number }) => {
    const returns = portfolioReturns(portfolio).values;
    return { returns, ...backtest(returns, valueAtRisk, level) };
  },
);
