import { MARKOV_FAMILIES, markovFamilyNamed } from "../../copula/markov/families";
import {
  fitMarkov,
  type MarkovFit,
  refitMarkov,
  requireMarkovRows,
  rowsNeeded,
  secondsPerEvaluation,
  secondsToFit,
} from "../../copula/markov/fit";
import { inDataUnits, placeAmong } from "../../copula/markov/forecast";
import { MarkovLikelihood } from "../../copula/markov/likelihood";
import { type MarkovSpec, specName } from "../../copula/markov/model";
import { fitWarnings, ranksOf } from "../../copula/markov/preparation";
import { drawUniforms, secondsToDraw } from "../../copula/markov/simulate";
import { InputError } from "../../errors";
import { listOf } from "../../words";
import { defineStep } from "../../work/task";
import { defineForecaster } from "../forecaster";
import { riskOfSample } from "../measures";
import type { Past, StepSeconds } from "../model";
import { type Portfolio, portfolioReturns } from "../portfolio";

interface State {
  readonly fit: MarkovFit;
  /** Whether the chain is that of all the assets together, or of the portfolio's own return. */
  readonly joint: boolean;
}

const MOST_JOINT_ASSETS = 6;
const USUAL_DRAWS = 10_000;
const SETTLED_GAIN = 1e-5;

function specOf({ options: { family: asked = "skew-t" } }: Past): MarkovSpec {
  const family = markovFamilyNamed(asked);
  if (!family)
    throw new InputError(`The markov model has no family "${asked}". Use family=${listOf(MARKOV_FAMILIES, "or")}.`);
  return { family, memory: true, commonSkew: false };
}

function allowsJoint(past: Past): boolean {
  const { assets } = past;
  return assets.length <= MOST_JOINT_ASSETS && assets[0].values.length >= rowsNeeded(specOf(past), assets.length);
}

function modelled(past: Past, joint: boolean): Portfolio {
  return joint ? past : { assets: [portfolioReturns(past)], weights: [1] };
}

const estimateStep = defineStep("risk.markov.fit", (past: Past): State => {
  const joint = allowsJoint(past);
  const { assets } = modelled(past, joint);
  requireMarkovRows(specOf(past), assets.length, assets[0].values.length);
  const fit = fitMarkov(new MarkovLikelihood(ranksOf(assets)), specOf(past));
  if (!Number.isFinite(fit.logLikelihood))
    throw new InputError("No Markov copula could be fitted. Leave out any column that is nearly a copy of the others.");
  return { joint, fit };
});

function seconds(past: Past): StepSeconds {
  const [spec, size, rows] = [specOf(past), allowsJoint(past) ? past.assets.length : 1, past.assets[0].values.length];
  return {
    fit: secondsToFit(spec, size, rows),
    refit: 6 * secondsPerEvaluation(spec, size, rows),
    update: 0,
    forecast: 0.7 * secondsToDraw(size, past.options.draws ?? USUAL_DRAWS),
  };
}

export const forecaster = defineForecaster<State>("markov", {
  method:
    "The Markov copula links the ranks of each period's returns to each other and to those of the period before (Qu 2020), with no filter.",
  refitEvery: 20,
  hasFamily: (family) => markovFamilyNamed(family) !== undefined,
  seconds,
  fit: (past, runner) => estimateStep(runner, past, seconds(past).fit),
  refit({ fit: before, joint }, past) {
    const fit = refitMarkov(ranksOf(modelled(past, joint).assets), before, SETTLED_GAIN);
    if (!fit.converged) throw new InputError("The Markov copula could not be estimated afresh on this window.");
    return { fit, joint };
  },
  update: (state) => state,
  forecast({ fit: { model }, joint }, past, random) {
    const { assets, weights } = modelled(past, joint);
    const columns = assets.map(({ values }) => values);
    const last = columns.map((values) => placeAmong(values, values[values.length - 1]));
    const uniforms = drawUniforms({ model, last, isPath: false }, past.options.draws ?? USUAL_DRAWS, random);
    const scenarios = inDataUnits({ uniforms, columns }).map((values, asset) => ({ name: assets[asset].name, values }));
    return riskOfSample(portfolioReturns({ assets: scenarios, weights }).values);
  },
  summarise({ fit, joint }, past) {
    const source = joint ? "" : " of the portfolio's own return, since there are too many assets to model together";
    return { description: `${specName(fit.spec)}${source}`, warnings: fitWarnings(fit, modelled(past, joint).assets) };
  },
});
