import { isFirstOrder } from "../../volatility/garch/first-order";
import { fitGarch, requireConverged, requireGarchRows } from "../../volatility/garch/fit";
import { expectedShortfall } from "../../volatility/garch/laws/error-law";
import { type GarchModel, garchSpec, lawOf, modelName } from "../../volatility/garch/model";
import { filterGarch } from "../../volatility/garch/path";
import { GarchStepper } from "../../volatility/garch/stepper";
import { defineStep } from "../../work/task";
import { defineForecaster } from "../forecaster";
import type { Risk } from "../measures";
import type { Past, StepSeconds } from "../model";
import { portfolioReturns } from "../portfolio";

interface State {
  readonly model: GarchModel;
  /** Of a return with mean 0 and variance 1, by level. Kept because these quantiles cost more than the filter. */
  readonly standardRisks: Map<number, Risk>;
}

const specOf = ({ errors }: Past["options"]) => garchSpec({ errors: errors ?? "t" });

function estimate(past: Past, warmStart?: GarchModel): State {
  const returns = portfolioReturns(past);
  const spec = specOf(past.options);
  requireGarchRows(returns, spec);
  const fit = requireConverged(
    fitGarch(returns, spec, warmStart?.parameters),
    returns.name,
    "use the historical model",
  );
  return { model: { spec, parameters: fit.parameters }, standardRisks: new Map() };
}

const estimateStep = defineStep("risk.garch.fit", (past: Past) => estimate(past));

function standardRisk({ model, standardRisks }: State, level: number): Risk {
  const known = standardRisks.get(level);
  if (known) return known;
  const law = lawOf(model);
  const risk = { valueAtRisk: -law.quantile(level), shortfall: expectedShortfall(law, level) };
  standardRisks.set(level, risk);
  return risk;
}

function seconds({ assets, options }: Past): StepSeconds {
  const rows = assets[0].values.length;
  const cost = isFirstOrder(specOf(options)) ? 0.22 : 1;
  return {
    fit: cost * (0.003 + 6e-6 * rows),
    refit: cost * (0.001 + 2e-6 * rows),
    update: 0,
    forecast: 3e-5 + 6e-8 * rows,
  };
}

export const forecaster = defineForecaster<State>("garch", {
  method: "GARCH is a GARCH(1,1) model of the portfolio's return (Bollerslev 1986), fitted by maximum likelihood.",
  refitEvery: 10,
  seconds,
  fit: (past, runner) => estimateStep(runner, past, seconds(past).fit),
  refit: ({ model }, past) => estimate(past, model),
  update: (state) => state,
  forecast(state, past) {
    const { location, scale } = new GarchStepper(state.model, filterGarch(portfolioReturns(past), state.model).state);
    return (level) => {
      const { valueAtRisk, shortfall } = standardRisk(state, level);
      return { valueAtRisk: scale * valueAtRisk - location, shortfall: scale * shortfall - location };
    };
  },
  summarise: ({ model }) => ({
    description: `${modelName(model.spec)} with ${model.spec.errors} errors`,
    warnings: [],
  }),
});
