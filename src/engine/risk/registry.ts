/**
 * Every risk model, simplest first. A model is a file in `models` that exports
 * `forecaster = defineForecaster(name, model)`, and a line here. It loads only when it is chosen.
 */
import { defineModule, type Runner } from "../work/task";
import type { Forecaster } from "./forecaster";

interface Entry {
  readonly name: string;
  /** For tables, legends and verdicts. */
  readonly label: string;
  load(): Promise<{ forecaster: Forecaster }>;
}

export const RISK_MODELS = [
  { name: "historical", label: "Historical", load: () => import("./models/historical") },
  { name: "garch", label: "GARCH", load: () => import("./models/garch") },
  { name: "garch-copula", label: "GARCH-copula", load: () => import("./models/garch-copula") },
  { name: "markov", label: "Markov copula", load: () => import("./models/markov") },
  { name: "regime", label: "Regime switching", load: () => import("./models/regime") },
  { name: "svine", label: "S-vine factor", load: () => import("./models/svine") },
  { name: "factor-sv", label: "Factor SV", load: () => import("./models/factor-sv") },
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
  // The caller plans for all the models at once, so a model's own analysis must not plan again.
  const forModel = (runner: Runner): Runner => ({
    plan() {},
    run: (batch) => runner.run({ ...batch, module: `risk.${name}` }),
  });
  return {
    ...forecaster,
    name,
    label,
    run: (data, schedule, runner) => forecaster.run(data, schedule, forModel(runner)),
  };
}
