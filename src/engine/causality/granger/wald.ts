import { InputError } from "../../errors";
import { dot, indices, tabulate } from "../../numeric/arrays";
import { cholesky, inverseQuadraticForm, logDeterminantGain, solveLower } from "../../numeric/cholesky";
import { dense, rowOf, select, timesTransposed } from "../../numeric/dense";
import { chiSquareUpperTail, fUpperTail } from "../../numeric/distributions";
import { coefficientsOf, type Factored, residualProducts, residualsOf } from "../../numeric/least-squares";
import { sum } from "../../numeric/summary";
import {
  type Deterministic,
  deterministicTerms,
  factorTerms,
  lagTerms,
  MOST_REGRESSORS,
  requireEstimable,
  rescaled,
  scaleOf,
  type Term,
} from "../../timeseries/lag-design";
import { neweyWestLags, neweyWestSmoothed } from "../../timeseries/long-run-variance";
import type { CausalSystem } from "../../timeseries/series";

export const COVARIANCES = ["classical", "hc0", "hc1", "hc2", "hc3", "hac"] as const;
export type Covariance = (typeof COVARIANCES)[number];

export interface GrangerModel {
  readonly lags: number;
  /** Fitted but never tested (Toda and Yamamoto 1995). */
  readonly extraLags: number;
  readonly deterministic: Deterministic;
}

export interface WaldSettings extends GrangerModel {
  readonly covariance: Covariance;
  readonly hacLags?: number;
}

export interface WaldTest {
  readonly observations: number;
  readonly wald: number;
  readonly f: number;
  readonly restrictions: number;
  readonly residualDf: number;
  /** Of F, on `restrictions` and `residualDf` degrees of freedom. */
  readonly pValue: number;
  readonly chiSquarePValue: number;
  /** Of F, with the residual degrees of freedom of the whole system, as statsmodels' VAR counts them. */
  readonly systemPValue: number;
  /** The classical statistic with the variance divided by n. */
  readonly maximumLikelihoodWald: number;
  readonly likelihoodRatio: number;
  readonly likelihoodRatioPValue: number;
  readonly rao: { readonly f: number; readonly df: number; readonly pValue: number };
  readonly hacLags: number;
}

export interface GrangerRegression extends Factored {
  readonly untested: number;
  readonly regressors: number;
  /** The positions of the effects among the columns. */
  readonly responses: readonly number[];
}

/** The columns [untested | tested | effects], an order in which one factorisation holds both models. */
export function grangerTerms(system: CausalSystem, model: GrangerModel): { terms: Term[]; untested: number } {
  const all = indices(system.series.length);
  const others = all.filter((position) => !system.causes.includes(position));
  const untested = [
    ...deterministicTerms(model.deterministic),
    ...lagTerms(others, 1, model.lags),
    ...lagTerms(all, model.lags + 1, model.lags + model.extraLags),
  ];
  const terms = [...untested, ...lagTerms(system.causes, 1, model.lags), ...lagTerms(system.effects, 0, 0)];
  return { terms, untested: untested.length };
}

export function grangerRegression(system: CausalSystem, model: GrangerModel): GrangerRegression {
  const effects = system.effects.length;
  requireEstimable({ ...model, rows: system.rows, seriesCount: system.series.length, spare: effects });
  const { terms, untested } = grangerTerms(system, model);
  const factored = factorTerms(rescaled(system.series, model.deterministic), terms, model.lags + model.extraLags);
  const regressors = terms.length - effects;
  return { ...factored, untested, regressors, responses: indices(effects, regressors) };
}

/** Tests that the causes' lags have zero coefficients in every effect's equation. Lütkepohl (2005), section 3.6. */
export function waldTest(system: CausalSystem, regression: GrangerRegression, settings: WaldSettings): WaldTest {
  const { basis, triangle, untested, regressors, responses } = regression;
  const observations = basis[0].length;
  const residualDf = observations - regressors;
  const tested = regressors - untested;
  const restrictions = tested * responses.length;
  const hacLags = settings.hacLags ?? neweyWestLags(observations);

  // In the orthonormal basis the tested coefficients are these coordinates, and (X'X)^-1 is the identity.
  const coordinates = select(triangle, responses, indices(tested, untested));
  const whitened = solveLower(select(triangle, responses, responses), coordinates).values;
  const explainedToResidual = dot(whitened, whitened);
  const wald =
    settings.covariance === "classical"
      ? residualDf * explainedToResidual
      : robustWald(regression, coordinates.values, settings.covariance, hacLags);
  const logRatio = logDeterminantGain(
    residualProducts(triangle, responses, regressors),
    timesTransposed(coordinates, coordinates),
  );
  const f = wald / restrictions;
  return {
    observations,
    wald,
    f,
    restrictions,
    residualDf,
    pValue: fUpperTail(f, restrictions, residualDf),
    chiSquarePValue: chiSquareUpperTail(wald, restrictions),
    systemPValue: fUpperTail(f, restrictions, system.series.length * residualDf),
    maximumLikelihoodWald: observations * explainedToResidual,
    likelihoodRatio: observations * logRatio,
    likelihoodRatioPValue: chiSquareUpperTail(observations * logRatio, restrictions),
    rao: raoTest(logRatio, responses.length, tested, residualDf),
    hacLags,
  };
}

/** Rao's F approximation to the likelihood ratio, exact for one or two effects. */
export function raoTest(logRatio: number, effects: number, tested: number, residualDf: number): WaldTest["rao"] {
  const restrictions = effects * tested;
  const squares = effects ** 2 + tested ** 2;
  const power = squares > 5 ? Math.sqrt((restrictions ** 2 - 4) / (squares - 5)) : 1;
  const df = power * (residualDf - (effects - tested + 1) / 2) - (restrictions - 2) / 2;
  const f = (Math.expm1(logRatio / power) * df) / restrictions;
  return { f, df, pValue: fUpperTail(f, restrictions, df) };
}

/** Each row's sum of squares over some orthonormal columns: its leverage, if they are all the regressors. */
export function leverages(directions: readonly Float64Array[]): Float64Array {
  const totals = new Float64Array(directions[0].length);
  for (const direction of directions) {
    for (let row = 0; row < totals.length; row++) totals[row] += direction[row] ** 2;
  }
  return totals;
}

function rowWeights(covariance: Covariance, regressors: readonly Float64Array[]): Float64Array {
  const rows = regressors[0].length;
  if (covariance === "hc1") return new Float64Array(rows).fill(rows / (rows - regressors.length));
  if (covariance !== "hc2" && covariance !== "hc3") return new Float64Array(rows).fill(1);
  const leverage = leverages(regressors);
  if (leverage.some((value) => value > 1 - 1e-9)) {
    throw new InputError(
      `covariance=${covariance} is undefined here, because one row alone fixes a coefficient (a one-off spike or dummy). Use covariance=classical.`,
    );
  }
  return leverage.map((value) => (1 - value) ** (covariance === "hc2" ? -1 : -2));
}

/** The sandwich forms of White (1980), MacKinnon and White (1985) and Newey and West (1987). */
export function robustWald(
  regression: GrangerRegression,
  coordinates: Float64Array,
  covariance: Covariance,
  hacLags: number,
) {
  const { basis, untested, regressors, responses } = regression;
  const rows = basis[0].length;
  const restrictions = coordinates.length;
  if (restrictions >= rows || restrictions > MOST_REGRESSORS) {
    throw new InputError(
      `A robust covariance cannot test ${restrictions} coefficients with ${rows} rows. Use fewer lags or series, or covariance=classical.`,
    );
  }
  if (covariance === "hac" && hacLags >= rows) {
    throw new InputError(`hac_lags must be below the ${rows} rows of the regression.`);
  }
  const scale = rowWeights(covariance, basis.slice(0, regressors)).map(Math.sqrt);
  const scores = responses.flatMap((response) => {
    const residuals = residualsOf(regression, response, regressors);
    return basis
      .slice(untested, regressors)
      .map((direction) => tabulate(rows, (row) => scale[row] * residuals[row] * direction[row]));
  });
  const smoothed = covariance === "hac" ? scores.map((score) => neweyWestSmoothed(score, hacLags)) : scores;
  const variance = dense(restrictions, restrictions, (row, column) =>
    column > row ? 0 : dot(scores[row], smoothed[column]),
  );
  const lower = cholesky(variance, 1e-12);
  if (!lower) {
    throw new InputError("The robust covariance is singular: too few rows carry the test. Use covariance=classical.");
  }
  return inverseQuadraticForm(lower, coordinates);
}

/** The sum of each cause's tested coefficients in the first effect's equation, in the data's own units. */
export function coefficientSums(system: CausalSystem, regression: GrangerRegression, model: GrangerModel): number[] {
  const { triangle, untested, regressors, responses } = regression;
  const tested = coefficientsOf(triangle, responses[0], regressors).subarray(untested);
  const unitOf = (position: number) => scaleOf(system.series[position], model.deterministic);
  const byCause = dense(system.causes.length, model.lags, (cause, lag) => tested[lag * system.causes.length + cause]);
  return system.causes.map(
    (position, cause) => (sum(rowOf(byCause, cause)) * unitOf(system.effects[0])) / unitOf(position),
  );
}
