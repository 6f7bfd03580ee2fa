import { InputError } from "../../errors";
import { prepareReturnsStep } from "../../factor/latent/analysis";
import { USUAL_PRIOR, USUAL_SAMPLING } from "../../factor/latent/defaults";
import { joined } from "../../factor/latent/draws";
import { estimate, requireMovement, secondsPerIteration, stagesOf } from "../../factor/latent/estimation";
import { LINK_NAMES, linkLabel, linkNamed } from "../../factor/latent/link-names";
import { type Carried, carryForward } from "../../factor/latent/moving-window";
import { estimatesOf, summarySeconds } from "../../factor/latent/posterior";
import { forecastDraws, nextPortfolioReturns, simulationSeconds } from "../../factor/latent/predictive";
import { inSamplerUnits, requireFewZeros, requireUsableSize, type Unit } from "../../factor/latent/preparation";
import { hasConverged, LOWEST_ACCEPTANCE } from "../../mcmc/summary";
import type { RandomStream } from "../../numeric/random";
import { listOf } from "../../words";
import { defineForecaster } from "../forecaster";
import { riskOfSample } from "../measures";
import type { Past, StepSeconds } from "../model";

interface State extends Carried {
  /** Those of the fit from scratch, so a hedge stays one until the next such fit. */
  readonly units: readonly Unit[];
  readonly warnings: readonly string[];
}

const WARM_ITERATIONS = 100;
/** With the parameters fixed, only the last few volatilities have anything to learn. */
const FILTER_ITERATIONS = 40;
const SCENARIOS = 10_000;

function choicesOf({ options }: Past) {
  const { family = "gaussian", estimator = "joint", iterations = WARM_ITERATIONS, draws = SCENARIOS } = options;
  const name = LINK_NAMES.find((known) => known === family);
  if (!name)
    throw new InputError(`The factor-sv model has no ${family} links. Use family=${listOf(LINK_NAMES, "or")}.`);
  return { link: linkNamed(name), prior: USUAL_PRIOR, estimator, iterations, scenarios: draws };
}

function seconds(past: Past): StepSeconds {
  const { assets } = past;
  if (assets.length < 2) {
    throw new InputError("The factor-sv model needs at least two columns of returns. For one, use the garch model.");
  }
  requireUsableSize(assets);
  const choices = choicesOf(past);
  const rows = assets[0].values.length;
  const iteration = secondsPerIteration(rows, assets.length, stagesOf(choices, choices.estimator));
  const { chains, iterations, burnIn } = USUAL_SAMPLING;
  return {
    fit: chains * iterations * iteration + summarySeconds(rows, assets.length, 0, chains * (iterations - burnIn)),
    refit: choices.iterations * iteration,
    update: FILTER_ITERATIONS * iteration,
    forecast: simulationSeconds(choices.scenarios * assets.length, choices.link),
  };
}

function moved(state: State, past: Past, keepParameters: boolean, random: RandomStream): State {
  const { link, prior, estimator, iterations } = choicesOf(past);
  const columns = past.assets.map(({ values }, asset) => inSamplerUnits(values, state.units[asset]));
  const move = { estimator, keepParameters, iterations: keepParameters ? FILTER_ITERATIONS : iterations };
  return { ...carryForward({ columns, prior, link }, state, move, random), units: state.units, warnings: [] };
}

export const forecaster = defineForecaster<State>("factor-sv", {
  method:
    "Factor SV gives each asset a stochastic volatility and ties it by a copula to one hidden factor; it is sampled by Hamiltonian Monte Carlo, each window starting from the last (Kreuzer and Czado 2018).",
  refitEvery: 1,
  hasFamily: (family) => LINK_NAMES.some((known) => known === family),
  seconds,

  async fit(past, runner) {
    const { link, prior, estimator } = choicesOf(past);
    const { columns, units, warnings } = await prepareReturnsStep(runner, [past.assets, false]);
    const sampling = { ...USUAL_SAMPLING, seed: past.options.seed };
    const fit = await estimate({ columns, prior, link }, estimator, sampling, runner);
    const converged = (await estimatesOf(fit, units, 0.05, runner)).every(hasConverged);
    const doubts = converged ? [] : ["The chains have not converged. FACTOR.SV shows where, and can run them longer."];
    const { states, acceptance } = fit;
    return { states, acceptance, draws: joined(fit.chains), units, warnings: [...doubts, ...warnings] };
  },

  refit(state, past, random) {
    past.assets.forEach(requireFewZeros);
    const next = moved(state, past, false, random);
    requireMovement(next.acceptance);
    return next;
  },

  update: (state, past, random) => moved(state, past, true, random),

  forecast({ draws, units }, past, random) {
    const { link, estimator, scenarios } = choicesOf(past);
    const predictive = { draws: forecastDraws(draws, estimator), units, link };
    const holding = { weights: past.weights, compounding: "none" } as const;
    return riskOfSample(nextPortfolioReturns(predictive, holding, scenarios, random));
  },

  summarise({ acceptance, warnings }, past) {
    const { link, estimator } = choicesOf(past);
    const sluggish = Math.min(...acceptance) < LOWEST_ACCEPTANCE;
    return {
      description: `One factor with ${linkLabel(link)} links and stochastic volatility, ${estimator}`,
      warnings: [
        ...warnings,
        ...(sluggish ? ["A chain accepted under half of its moves, so it explored slowly."] : []),
      ],
    };
  },
});
