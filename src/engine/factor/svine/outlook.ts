/** The forecasts of many series from one set of simulated factors. */
import { unlessRefused } from "../../errors";
import { mean } from "../../numeric/summary";
import { type Risk, riskOfSample } from "../../risk/measures";
import { fitGarch } from "../../volatility/garch/fit";
import type { GarchSpec } from "../../volatility/garch/model";
import { defineTask, type Runner } from "../../work/task";
import type { Columns } from "../columns";
import type { Draws, Sampling } from "../vine/sampler";
import { residualPicks, type Target, targetDraws } from "./forecast";

export interface OutlookSettings extends Sampling {
  readonly quantiles: readonly number[];
  readonly level: number;
  /** Of each series' residuals; without it they are resampled. */
  readonly residualSpec?: GarchSpec;
  /** Whether to keep the draws of the last horizon. */
  readonly scenarios: boolean;
}

export interface Outlook extends Risk {
  readonly mean: number;
  readonly quantiles: readonly number[];
}

export interface TargetForecast {
  /** Per horizon. */
  readonly outlooks: readonly Outlook[];
  readonly scenarios?: Float64Array;
  /** The model of the residuals could not be fitted, so they were resampled. */
  readonly fellBack: boolean;
}

interface Input {
  readonly targets: readonly Target[];
  readonly factors: Draws;
  readonly settings: OutlookSettings;
}

function forecastOf(target: Target, picks: Columns, { factors, settings }: Input): TargetForecast {
  const { residualSpec, quantiles, level } = settings;
  const fit =
    residualSpec && unlessRefused(() => fitGarch({ name: "residuals", values: target.residuals }, residualSpec));
  const residualModel = fit?.converged ? fit : undefined;
  const days = targetDraws({ ...target, residualModel }, factors, picks);
  return {
    outlooks: days.map((draws) => {
      const riskAt = riskOfSample(draws);
      return { ...riskAt(level), mean: mean(draws), quantiles: quantiles.map((share) => -riskAt(share).valueAtRisk) };
    }),
    scenarios: settings.scenarios ? days[days.length - 1] : undefined,
    fellBack: residualSpec !== undefined && !residualModel,
  };
}

const forecastTask = defineTask("factor forecasts", (input: Input, first, end) => {
  const picks = residualPicks(input.settings);
  return input.targets.slice(first, end).map((target) => forecastOf(target, picks, input));
});

export function outlookSeconds(targets: number, rows: number, { draws, horizons, residualSpec }: OutlookSettings) {
  const filtering = residualSpec ? 0.003 + 6e-6 * rows + (horizons > 1 ? 1e-6 * draws : 0) : 0;
  return targets * (1.5e-7 * draws * horizons + filtering);
}

export function forecastTargets(input: Input, runner: Runner): Promise<TargetForecast[]> {
  const { targets, settings } = input;
  const seconds = outlookSeconds(targets.length, targets[0].residuals.length, settings);
  return runner.run({ task: forecastTask, input, count: targets.length, seconds });
}
