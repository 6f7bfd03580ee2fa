/**
 * Every risk model, simplest first. A model is a file in `models` that exports
 * `forecaster = defineForecaster(name, model)`, and a line here. It loads only when it is chosen.
 */
import { defineModule, type Runner, withoutPlan } from "../work/task";
import type { Forecaster } from "./forecaster";
import type { RiskOptions } from "./model";

interface Entry {
  readonly name: string;
  /** For tables, legends and verdicts. */
  readonly label: string;
  /** The options that concern it, besides the seed. */
  readonly reads: readonly (keyof RiskOptions)[];
  load(): Promise<{ forecaster: Forecaster }>;
}

export const RISK_MODELS = [
  { name: "historical", label: "Historical", reads: [], load: () => import("./models/historical") },
  { name: "garch", label: "GARCH", reads: ["errors"], load: () => import("./models/garch") },
  {
    name: "garch-copula",
    label: "GARCH-copula",
    reads: ["family", "draws"],
    load: () => import("./models/garch-copula"),
  },
  { name: "markov", label: "Markov copula", reads: ["family", "draws"], load: () => import("./models/markov") },
  { name: "regime", label: "Regime switching", reads: ["regimes"], load: () => import("./models/regime") },
  {
    name: "svine",
    label: "S-vine factor",
    reads: ["family", "draws", "factors", "lags", "rotate"],
    load: () => import("./models/svine"),
  },
  {
    name: "factor-sv",
    label: "Factor SV",
    reads: ["family", "draws", "iterations", "estimator"],
    load: () => import("./models/factor-sv"),
  },
] as const satisfies readonly Entry[];

export type RiskModelName = (typeof RISK_MODELS)[number]["name"];

for (const { name, load } of RISK_MODELS) defineModule(`risk.${name}`, load);

export interface LoadedModel extends Forecaster {
  readonly name: RiskModelName;
  readonly label: string;
}

export async function loadRiskModel(name: RiskModelName): Promise<LoadedModel> {
  const [{ label, load }] = RISK_MODELS.filter((entry) => entry.name === name);
  const { forecaster } = await load();
  const inModule = (runner: Runner): Runner => ({
    plan: (seconds) => runner.plan(seconds),
    run: (batch) => runner.run({ ...batch, module: `risk.${name}` }),
  });
  return {
    ...forecaster,
    name,
    label,
    // The caller plans for all the models at once.
    run: (data, schedule, runner) => forecaster.run(data, schedule, withoutPlan(inModule(runner))),
  };
}
