/** The volatility workflow of Han and Li, section 5, with the portfolio in the place of their index. */
import { InputError } from "../../errors";
import { type Columns, combine } from "../../factor/columns";
import { componentSeconds, type FactorBasis, principalComponents, projected } from "../../factor/pca/components";
import { estimateRotatedVine, estimateSeconds, type RotationSettings } from "../../factor/svine/estimate";
import { residualPicks, targetDraws } from "../../factor/svine/forecast";
import { type Fold, folded, foldOf } from "../../factor/svine/panel";
import { refitRotatedVine } from "../../factor/svine/refit";
import { rotatedFactors, rotatedLoadings } from "../../factor/svine/rotation";
import { requireVineSize, vineWarnings } from "../../factor/vine/checks";
import { spreadOver } from "../../factor/vine/edge-copula";
import { EDGE_FAMILIES, familiesOf } from "../../factor/vine/family-names";
import type { VineFit } from "../../factor/vine/fit";
import { requireSampling, type Sampling, samplingSeconds, VineSampler } from "../../factor/vine/sampler";
import { edgeCount } from "../../factor/vine/structure";
import { dot } from "../../numeric/arrays";
import { mean } from "../../numeric/summary";
import { counted, listOf } from "../../words";
import { defineStep, type Runner } from "../../work/task";
import { defineForecaster } from "../forecaster";
import { riskOfSample } from "../measures";
import type { Past, RiskOptions, StepSeconds } from "../model";
import { portfolioReturns } from "../portfolio";

/** The factors of the sizes of the assets' moves, and the regression on them of the size of the portfolio's move. */
interface Panel {
  readonly folds: readonly Fold[];
  readonly basis: FactorBasis;
  readonly portfolio: { readonly fold: Fold; readonly centre: number; readonly loadings: Float64Array };
  readonly foundNone: boolean;
}

interface State extends Panel {
  readonly rotation: Columns;
  readonly vine: VineFit;
  readonly converged: boolean;
}

const MOST_FACTORS = 8;
/** In a narrow panel the criterion takes all the factors that it is offered. */
const ASSETS_PER_FACTOR = 10;
const STARTS = 8;
const FEWEST_DRAWS = 100;

const mostFactorsOf = ({ assets }: Past) =>
  Math.max(1, Math.min(MOST_FACTORS, Math.floor(assets.length / ASSETS_PER_FACTOR)));

function settingsOf({ family = "gaussian", lags = 5, rotate = true, seed }: RiskOptions): RotationSettings {
  const families = familiesOf([family]);
  if (families.length === 0) {
    throw new InputError(
      `The svine model has no family "${family}". Use family=gaussian, or one of ${listOf([...EDGE_FAMILIES.slice(2), "all"], "or")}; each comes with its rotations.`,
    );
  }
  return { families, lags, rotate, seed, structure: "m", starts: STARTS, ownPoint: "left-out" };
}

const samplingOf = ({ draws = 10_000, seed }: RiskOptions): Sampling => ({ draws, seed, horizons: 1 });

const sizesOf = ({ assets }: Past, folds: readonly Fold[]) =>
  assets.map((returns, position) => folded(returns, folds[position]));

function decompose(past: Past, count = past.options.factors): { panel: Panel; factors: Columns } {
  const folds = past.assets.map(foldOf);
  const settings = { mostFactors: mostFactorsOf(past), centre: true, standardise: false };
  const components = (factors?: number) => principalComponents(sizesOf(past, folds), { ...settings, factors });
  const chosen = components(count);
  const { centres, scales, loadings, factors } = chosen.factors.length > 0 ? chosen : components(1);
  const returns = portfolioReturns(past);
  const fold = foldOf(returns);
  const sizes = folded(returns, fold).values;
  // The factors are centred and F'F / T = I. For a portfolio of one asset these are that asset's own loadings.
  const slopes = Float64Array.from(factors, (factor) => dot(factor, sizes) / sizes.length);
  const portfolio = { fold, centre: mean(sizes), loadings: slopes };
  return { panel: { folds, basis: { centres, scales, loadings }, portfolio, foundNone: chosen.chosen === 0 }, factors };
}

const decomposeStep = defineStep("risk.svine.components", (past: Past) => decompose(past));

function seconds(past: Past): StepSeconds {
  const { assets, options } = past;
  if (assets.length < 2) {
    throw new InputError(
      "The svine model draws its factors from at least 2 columns of returns. Add columns, with a weight of 0 for those that you do not hold, or use the garch model.",
    );
  }
  const [settings, sampling, rows] = [settingsOf(options), samplingOf(options), assets[0].values.length];
  if (sampling.draws < FEWEST_DRAWS)
    throw new InputError(`The svine model simulates its forecast. Use draws=${FEWEST_DRAWS} or more.`);
  // The criterion has not run yet, so this guesses its choice: 2 for a hundred shares, 5 for five hundred.
  const size = options.factors ?? Math.max(1, Math.round(Math.sqrt(assets.length) / 4.5));
  requireVineSize(size, rows, settings.lags);
  requireSampling(sampling, size);
  const components = componentSeconds(rows, assets.length);
  const edges = spreadOver(settings.families, edgeCount(size, settings.lags));
  const projection = rows * assets.length * (6e-9 + 1e-9 * size);
  return {
    fit: components + estimateSeconds(size, rows, settings),
    refit: components + estimateSeconds(size, rows, { ...settings, starts: 1 }) / 2,
    update: 0,
    forecast: projection + 2e-5 * edges.length + samplingSeconds(edges, size, sampling) + 2e-7 * sampling.draws,
  };
}

async function fit(past: Past, runner: Runner): Promise<State> {
  const [settings, rows] = [settingsOf(past.options), past.assets[0].values.length];
  requireVineSize(1, rows, settings.lags);
  const { panel, factors } = await decomposeStep(runner, past, componentSeconds(rows, past.assets.length));
  requireVineSize(factors.length, rows, settings.lags);
  const { rotation, vine, search } = await estimateRotatedVine({ ...panel.basis, factors }, settings, runner);
  return { ...panel, rotation, vine, converged: search?.converged ?? true };
}

const factorsIn = (past: Past, { folds, basis }: State) => projected(sizesOf(past, folds), basis);

function refit(state: State, past: Past): State {
  const { panel, factors } = decompose(past, state.rotation.length);
  const earlier = { factors: rotatedFactors(factorsIn(past, state), state.rotation), vine: state.vine };
  return { ...panel, ...refitRotatedVine(factors, earlier, settingsOf(past.options)) };
}

/** The parameters stay; the ranks, the quantiles and the pool of residuals are those of the whole window. */
function forecast(state: State, past: Past) {
  const { rotation, vine, portfolio } = state;
  const [factors, sampling] = [factorsIn(past, state), samplingOf(past.options)];
  const common = combine(factors, portfolio.loadings);
  const sizes = folded(portfolioReturns(past), portfolio.fold).values;
  const residuals = sizes.map((size, row) => size - portfolio.centre - common[row]);
  const unrotated = Array.from(portfolio.loadings, (loading) => Float64Array.of(loading));
  const loadings = Float64Array.from(rotatedLoadings(unrotated, rotation), ([loading]) => loading);
  const draws = new VineSampler(vine, rotatedFactors(factors, rotation), sampling).all();
  return riskOfSample(targetDraws({ ...portfolio, loadings, residuals }, draws, residualPicks(sampling))[0]);
}

function summarise({ rotation, vine, converged, foundNone }: State, { assets, options }: Past) {
  const { lags, rotate } = settingsOf(options);
  const factors = counted(rotation.length, rotate && rotation.length > 1 ? "rotated factor" : "factor");
  return {
    description: `${factors} of volatility in an M-vine with ${counted(lags, "lag")}, family ${options.family ?? "gaussian"}`,
    warnings: [
      ...(foundNone
        ? ["The criterion finds no common factor in the sizes of these returns, so this model has little to go on."]
        : []),
      ...(converged ? [] : ["The search for the rotation did not converge. Try rotate=no."]),
      ...vineWarnings(vine, assets[0].values.length),
    ],
  };
}

export const forecaster = defineForecaster<State>("svine", {
  method:
    "The S-vine factor model (Han and Li) links the principal components of the absolute standardised returns by a stationary vine copula, simulates the size of the portfolio's next move from them, and takes a fall and a rise as equally likely.",
  // A year of trading days, for which the paper keeps its estimates.
  refitEvery: 252,
  hasFamily: (family) => familiesOf([family]).length > 0,
  seconds,
  fit,
  refit,
  update: (state) => state,
  forecast,
  summarise,
});
