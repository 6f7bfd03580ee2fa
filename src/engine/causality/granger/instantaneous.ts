/** Instantaneous causality: whether two groups' forecast errors are correlated. Lütkepohl (2005), section 3.6.3. */
import { InputError } from "../../errors";
import { dot, indices, tabulate } from "../../numeric/arrays";
import { cholesky, inverseQuadraticForm, logDeterminantGain } from "../../numeric/cholesky";
import { at, type Dense, dense, select, timesTransposed } from "../../numeric/dense";
import { chiSquareUpperTail } from "../../numeric/distributions";
import { residualProducts, residualsOf } from "../../numeric/least-squares";
import { sum } from "../../numeric/summary";
import { type Deterministic, factorSeconds, MOST_REGRESSORS, regressorCount } from "../../timeseries/lag-design";
import type { LagChoice, LagRequest } from "../../timeseries/lag-selection";
import { type CausalData, causalSystem, namesOf } from "../../timeseries/series";
import { defineStep, type Runner } from "../../work/task";
import { lagsFor } from "./lag-choice";
import { grangerRegression, raoTest, type WaldTest } from "./wald";

export interface InstantSettings extends LagRequest {
  readonly deterministic: Deterministic;
}

interface Statistic {
  readonly statistic: number;
  readonly pValue: number;
}

export interface InstantResult {
  readonly lagChoice: LagChoice;
  readonly observations: number;
  readonly restrictions: number;
  readonly wald: Statistic;
  readonly likelihoodRatio: Statistic;
  readonly rao: WaldTest["rao"];
  /** Allows the two groups' errors to be large at the same times. Absent when the rows are too few for it. */
  readonly robust?: Statistic;
  /** Of the forecast errors: a row per series of the first group, a column per series of the second. */
  readonly correlations: Dense;
}

const ROWS_PER_ROBUST_RESTRICTION = 5;

function robustStatistic(first: readonly Float64Array[], second: readonly Float64Array[]): number | undefined {
  const rows = first[0].length;
  const restrictions = first.length * second.length;
  if (rows < ROWS_PER_ROBUST_RESTRICTION * restrictions) return undefined;
  const scores = first.flatMap((one) => second.map((other) => tabulate(rows, (row) => one[row] * other[row])));
  const variance = dense(restrictions, restrictions, (row, column) =>
    column > row ? 0 : dot(scores[row], scores[column]),
  );
  const lower = cholesky(variance, 1e-12);
  return lower && inverseQuadraticForm(lower, scores.map(sum));
}

interface StepInput {
  readonly data: CausalData;
  readonly deterministic: Deterministic;
  readonly lagChoice: LagChoice;
}

const instantStep = defineStep("granger.instant", ({ data, deterministic, lagChoice }: StepInput): InstantResult => {
  const system = causalSystem(data);
  const { causes: first, effects: second } = system;
  const both = { ...system, causes: [], effects: [...first, ...second] };
  const regression = grangerRegression(both, { lags: lagChoice.lags, extraLags: 0, deterministic });
  const { triangle, regressors, responses } = regression;
  const observations = system.rows - lagChoice.lags;
  const products = residualProducts(triangle, responses, regressors);
  const entry = (row: number, column: number) => at(products, row, column);

  const pairs = first.flatMap((one) => second.map((other) => [one, other]));
  const restrictions = pairs.length;
  const variance = dense(restrictions, restrictions, (row, column) => {
    const [[i, j], [k, l]] = [pairs[row], pairs[column]];
    return entry(i, k) * entry(j, l) + entry(i, l) * entry(j, k);
  });
  const lower = cholesky(variance, 1e-13);
  if (!lower) {
    throw new InputError(
      `The forecast errors of ${namesOf([...data.causes, ...data.effects])} are almost exactly collinear. Leave one out.`,
    );
  }
  const cross = pairs.map(([one, other]) => entry(one, other));
  const wald = observations * inverseQuadraticForm(lower, cross);

  // The likelihood ratio is that of adding the first group's current values to the second group's equations.
  const later = responses.slice(first.length);
  const explained = select(triangle, later, indices(first.length, regressors));
  const logRatio = logDeterminantGain(
    residualProducts(triangle, later, regressors + first.length),
    timesTransposed(explained, explained),
  );
  const errors = responses.map((response) => residualsOf(regression, response, regressors));
  const robust = robustStatistic(errors.slice(0, first.length), errors.slice(first.length));
  const tested = (statistic: number) => ({ statistic, pValue: chiSquareUpperTail(statistic, restrictions) });
  return {
    lagChoice,
    observations,
    restrictions,
    wald: tested(wald),
    likelihoodRatio: tested(observations * logRatio),
    rao: raoTest(logRatio, second.length, first.length, observations - regressors - first.length),
    robust: robust === undefined ? undefined : tested(robust),
    correlations: dense(first.length, second.length, (row, column) => {
      const [one, other] = [first[row], second[column]];
      return entry(one, other) / Math.sqrt(entry(one, one) * entry(other, other));
    }),
  };
});

/** The causes and effects of `data` are the two groups; the test has no direction. */
export async function instantAnalysis(data: CausalData, settings: InstantSettings, runner: Runner) {
  const { causes, effects, controls } = data;
  const { deterministic } = settings;
  const lagChoice = await lagsFor(data, { ...settings, extraLags: 0 }, runner);
  const count = causes.length + effects.length + controls.length;
  const rows = causes[0].values.length;
  const terms = Math.min(regressorCount(count, lagChoice.lags, deterministic), MOST_REGRESSORS) + count;
  const seconds = factorSeconds(rows, terms) + factorSeconds(rows, causes.length * effects.length) / 2;
  runner.plan(seconds);
  return instantStep(runner, { data, deterministic, lagChoice }, seconds);
}
