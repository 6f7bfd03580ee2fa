/** Each analysis run in place, with plain settings that a test overrides as it needs. */
import { grangerAnalysis } from "../../src/engine/causality/granger/analysis";
import { measureAnalysis } from "../../src/engine/causality/measure/analysis";
import { quantileAnalysis } from "../../src/engine/causality/quantile/analysis";
import { rollingAnalysis } from "../../src/engine/causality/rolling/analysis";
import { copulaAnalysis } from "../../src/engine/copula/analysis";
import { inPlace } from "../../src/engine/work/task";

const GRANGER = { lags: 1, extraLags: 0, deterministic: "constant", covariance: "classical", thorough: false };
const ROLLING = {
  lags: 1,
  extraLags: 1,
  deterministic: "constant",
  robust: false,
  step: 1,
  level: 0.05,
  draws: 99,
  seed: 1,
  shortestEpisode: 2,
  wholeSample: "no",
  bothDirections: false,
};
const MEASURE = {
  lags: 1,
  horizons: 4,
  estimator: "implied",
  scheme: "residual",
  level: 0.05,
  draws: 99,
  seed: 1,
  bothDirections: false,
};
const QUANTILE = { ownLags: 1, causeLags: 1, moment: "level", level: 0.05, draws: 0, thorough: false };
const COPULA = { families: ["all"], filter: "none", meanLags: 1, level: 0.05, draws: 0, seed: 1, parts: [] };

export const granger = (data, settings, runner = inPlace) => grangerAnalysis(data, { ...GRANGER, ...settings }, runner);
export const rolling = (data, settings, runner = inPlace) => rollingAnalysis(data, { ...ROLLING, ...settings }, runner);
export const measure = (data, settings, runner = inPlace) => measureAnalysis(data, { ...MEASURE, ...settings }, runner);
export const quantile = (cause, effect, settings, runner = inPlace) =>
  quantileAnalysis(cause, effect, { ...QUANTILE, ...settings }, runner);
export const copula = (series, settings, runner = inPlace) =>
  copulaAnalysis(series, { ...COPULA, ...settings }, runner);

export const pair = (cause, effect) => ({ causes: [cause], effects: [effect], controls: [] });
