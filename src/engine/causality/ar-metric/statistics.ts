/** Steps 1 to 5 of Di Iorio and Triacca (2014), section 3.1, and the Wald tests that they compare with. */
import { InputError, unlessRefused } from "../../errors";
import { dot, indices } from "../../numeric/arrays";
import { cholesky, inverseQuadraticForm } from "../../numeric/cholesky";
import { at, type Dense, dense, rowOf, select, zeros } from "../../numeric/dense";
import { coefficientsOf, residualProducts } from "../../numeric/least-squares";
import { lagTerms, rowsNeeded, type Term } from "../../timeseries/lag-design";
import { triangleSource } from "../../timeseries/lag-products";
import type { Series } from "../../timeseries/series";
import type { VarmaModel } from "../../timeseries/varma";
import { type FitStatus, fitVarma } from "../../timeseries/varma-fit";
import type { VarmaOrder } from "../../timeseries/varma-likelihood";
import { grangerTerms } from "../granger/wald";
import { type Arma, impliedWeights, ownBlock, piWeights, weightDistance } from "./weights";

export interface MetricModel extends VarmaOrder {
  /** How many pi weights are compared. */
  readonly terms: number;
  /** The effect's own model: fitted afresh (Step 4), or its block of the system (equation 6). */
  readonly own: "refit" | "block";
}

export interface Statistics {
  readonly distance: number;
  /** Of the causes' coefficients in the effect's equation. */
  readonly wald: number;
  /** The same with one untested extra lag. NaN with moving-average terms, or if the rows are too few. */
  readonly augmented: number;
  readonly status: FitStatus;
}

export interface Comparison extends Statistics {
  readonly system: VarmaModel;
  readonly implied: Float64Array;
  readonly own: Float64Array;
}

interface Fitted extends Omit<Statistics, "distance"> {
  readonly system: VarmaModel;
  readonly refitted?: Arma;
}

/** From the triangle of [untested | tested | effect | ...]. */
function classicalWald(triangle: Dense, tested: number, regressors: number, observations: number): number {
  const coordinates = rowOf(triangle, regressors).subarray(regressors - tested, regressors);
  return ((observations - regressors) * dot(coordinates, coordinates)) / at(triangle, regressors, regressors) ** 2;
}

function augmentedWald(series: readonly Series[], lags: number): number | undefined {
  const rows = series[0].values.length;
  const model = { lags, extraLags: 1, deterministic: "constant" } as const;
  if (rows < rowsNeeded({ ...model, seriesCount: series.length, spare: 1 })) return undefined;
  const { terms, untested } = grangerTerms(
    { series, rows, effects: [0], causes: indices(series.length - 1, 1) },
    model,
  );
  const triangle = unlessRefused(() => triangleSource(series, lags + 1, "constant")(terms));
  return triangle && classicalWald(triangle, terms.length - 1 - untested, terms.length - 1, rows - lags - 1);
}

function fitWithoutMa(series: readonly Series[], { lags }: MetricModel): Fitted {
  const count = series.length;
  const observations = series[0].values.length - lags;
  // With the effect's own lags first, the one triangle also holds its autoregression and the Wald test.
  const lagged = [...lagTerms([0], 1, lags), ...lagTerms(indices(count - 1, 1), 1, lags)];
  const terms: Term[] = ["constant", ...lagged, ...lagTerms(indices(count), 0, 0)];
  const triangle = triangleSource(series, lags, "constant")(terms);
  const regressors = 1 + lagged.length;
  const responses = indices(count, regressors);
  const equations = responses.map((response) => coefficientsOf(triangle, response, regressors));
  const ar = dense(count, lagged.length, (row, column) => {
    const [lag, position] = [Math.floor(column / count), column % count];
    return equations[row][position === 0 ? 1 + lag : lags + lag * (count - 1) + position];
  });
  const products = residualProducts(triangle, responses, regressors);
  return {
    system: { ar, ma: zeros(count, 0), covariance: dense(count, count, (i, j) => at(products, i, j) / observations) },
    refitted: { ar: coefficientsOf(triangle, regressors, 1 + lags).subarray(1), ma: [] },
    wald: classicalWald(triangle, lagged.length - lags, regressors, observations),
    augmented: augmentedWald(series, lags) ?? NaN,
    status: "converged",
  };
}

function fitWithMa(series: readonly Series[], model: MetricModel): Fitted {
  const system = fitVarma(series, model);
  const slopes = [...rowOf(system.ar, 0), ...rowOf(system.ma, 0)];
  const tested = indices(slopes.length).filter((column) => column % series.length > 0);
  const afterConstant = tested.map((column) => column + 1);
  const covariance = system.coefficientCovariance();
  const lower = covariance && cholesky(select(covariance, afterConstant, afterConstant));
  if (!lower) {
    throw new InputError("The data cannot tell the moving-average terms from the lags. Use ma=0 with more lags.");
  }
  const alone = model.own === "refit" ? fitVarma([series[0]], model) : undefined;
  return {
    system,
    refitted: alone && ownBlock(alone),
    wald: inverseQuadraticForm(
      lower,
      tested.map((column) => slopes[column]),
    ),
    augmented: NaN,
    status: alone && system.status !== "unsettled" && alone.status !== "converged" ? alone.status : system.status,
  };
}

/** The effect is the first series; all the others are causes. */
export function compareModels(series: readonly Series[], model: MetricModel): Comparison {
  const { system, refitted, wald, augmented, status } = (model.maLags > 0 ? fitWithMa : fitWithoutMa)(series, model);
  const implied = impliedWeights(system, model.terms);
  const own = piWeights(model.own === "refit" && refitted ? refitted : ownBlock(system), model.terms);
  const distance = weightDistance(implied, own);
  if (!Number.isFinite(distance)) {
    throw new InputError(
      `The fitted system gives no steady forecast of ${series[0].name}. Use fewer lags, or transform=log or logdiff.`,
    );
  }
  return { system, implied, own, distance, wald, augmented, status };
}
