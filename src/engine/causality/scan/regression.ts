/** The straight-line link, and the forecast errors that the other lenses look at. */
import { unlessRefused } from "../../errors";
import { addMultiple, dot, indexOfLargest, indices, largest } from "../../numeric/arrays";
import { normalCdf } from "../../numeric/distributions";
import { residualsOf } from "../../numeric/least-squares";
import { standardise } from "../../numeric/summary";
import { ljungBox } from "../../timeseries/autocorrelation";
import { deterministicTerms, factorTerms, lagTerms, rescaled } from "../../timeseries/lag-design";
import { causalSystem, type Series } from "../../timeseries/series";
import { garchSpec } from "../../volatility/garch/model";
import { defineStep } from "../../work/task";
import { FEWEST_DISTRIBUTION_ROWS } from "../distribution/analysis";
import { residualsOf as filtered } from "../distribution/sources";
import { shiftWarnings } from "../granger/shared-patterns";
import { grangerRegression, leverages, type WaldSettings, waldTest } from "../granger/wald";
import type { Preparation } from "./preparation";

/** A surprise in the cause, and what followed it. */
export interface Response {
  readonly lag: number;
  readonly positive: boolean;
}

/** Every vector has a value per row of the regression. */
export interface Regression {
  readonly firstRow: number;
  readonly pValue: number;
  readonly response: Response;
  /** The cause's tested lags, made orthonormal to each other and to the other regressors. */
  readonly directions: readonly Float64Array[];
  /** The effect's forecast errors without the cause's lags, and with them. */
  readonly ownErrors: Float64Array;
  readonly errors: Float64Array;
  /** The cause's forecast errors. */
  readonly surprises: Float64Array;
  /** The same three, each divided by its own volatility. Absent in short samples. */
  readonly calmed?: Readonly<Record<"ownErrors" | "errors" | "surprises", Series>>;
  /** Of the lags beyond the model's, up to `lastLag`. Absent in short samples. */
  readonly far?: Response & { readonly pValue: number; readonly lastLag: number };
  readonly warnings: readonly string[];
}

const FARTHEST_LAG = 24;
const ROWS_PER_LAG = 10;

/** A t-ratio for the sum of products that holds whatever their variances. */
export function selfNormalised(first: Float64Array, second: Float64Array): number {
  const products = first.map((value, row) => value * second[row]);
  return dot(first, second) / Math.sqrt(dot(products, products)) || 0;
}

/** The `rows` values that lie `lag` rows before the last `rows`, with zeros before the start. */
function lagged(values: Float64Array, lag: number, rows: number): Float64Array {
  const known = values.subarray(Math.max(0, values.length - lag - rows), values.length - lag);
  const result = new Float64Array(rows);
  result.set(known, rows - known.length);
  return result;
}

function strongest(lags: readonly number[], ratios: readonly number[]) {
  const best = indexOfLargest(ratios.map(Math.abs));
  return { lag: lags[best], positive: ratios[best] > 0, ratio: Math.abs(ratios[best]) };
}

/** The effect gets its own lags as far back as the cause's are tried, so that a shared season is not taken for a link. */
function farLink(series: readonly Series[], surprises: Float64Array, model: WaldSettings): Regression["far"] {
  const lastLag = Math.min(FARTHEST_LAG, Math.floor(series[0].values.length / ROWS_PER_LAG));
  if (lastLag <= model.lags) return undefined;
  const regressors = [
    ...deterministicTerms(model.deterministic),
    ...lagTerms([0], 1, model.lags + model.extraLags),
    ...lagTerms([1], 1, lastLag + model.extraLags),
  ];
  const terms = [...regressors, ...lagTerms([1], 0, 0)];
  const factored = factorTerms(rescaled(series, model.deterministic), terms, lastLag + model.extraLags);
  const errors = residualsOf(factored, regressors.length, regressors.length);
  const lags = indices(lastLag - model.lags, model.lags + 1);
  const ratios = lags.map((lag) => {
    const column = lagged(surprises, lag, errors.length);
    for (const direction of factored.basis.slice(0, -1)) addMultiple(column, -dot(direction, column), direction);
    return selfNormalised(errors, column) * Math.sqrt(1 - regressors.length / errors.length);
  });
  const { ratio, ...response } = strongest(lags, ratios);
  // Šidák's allowance for having tried every lag.
  return { ...response, lastLag, pValue: -Math.expm1(lags.length * Math.log1p(-2 * normalCdf(-ratio))) };
}

function calm(name: string, errors: Float64Array): Series {
  const series = { name, values: standardise(errors) };
  const { standardised } =
    unlessRefused(() => filtered(series, { kind: "garch", spec: garchSpec({}), parametric: false })) ??
    filtered(series, { kind: "riskmetrics", parametric: false });
  return { name, values: standardised };
}

function modelWarnings(name: string, errors: Float64Array, directions: readonly Float64Array[], fitted: number) {
  const checked = fitted + 12;
  const patterned = errors.length > 3 * checked && ljungBox(errors, checked, fitted).pValue < 0.001;
  const spiked = errors.length > 10 * fitted + 10 && largest(leverages(directions)) > 0.8;
  return [
    ...(patterned
      ? [
          `The forecast errors of ${name} still follow a pattern, such as a season, which can fake a link. Try lags=${checked}.`,
        ]
      : []),
    ...(spiked
      ? [
          `The forecast of ${name} rests largely on one unusual value of the other series. Check the data for a typing error.`,
        ]
      : []),
  ];
}

export const regressionStep = defineStep("scan.regression", ({ cause, effect, model }: Preparation): Regression => {
  const systemOf = (from: Series, to: Series) => causalSystem({ causes: [from], effects: [to], controls: [] });
  const system = systemOf(cause.levels, effect.levels);
  const regression = grangerRegression(system, model);
  const { untested, regressors } = regression;
  const ownErrors = residualsOf(regression, regressors, untested);
  const errors = residualsOf(regression, regressors, regressors);
  const surprises = residualsOf(
    grangerRegression(systemOf(effect.levels, cause.levels), model),
    regressors,
    regressors,
  );
  const directions = regression.basis.slice(untested, regressors);
  const [rows, firstRow] = [errors.length, model.lags + model.extraLags];
  const lags = indices(model.lags, 1);
  const test =
    unlessRefused(() => waldTest(system, regression, model)) ??
    waldTest(system, regression, { ...model, covariance: "classical" });
  const [causeName, effectName] = [cause.levels.name, effect.levels.name];
  return {
    firstRow,
    pValue: test.pValue,
    response: strongest(
      lags,
      lags.map((lag) => dot(ownErrors, lagged(surprises, lag, rows))),
    ),
    directions,
    ownErrors,
    errors,
    surprises,
    calmed:
      rows < FEWEST_DISTRIBUTION_ROWS
        ? undefined
        : {
            ownErrors: calm(effectName, ownErrors),
            errors: calm(effectName, errors),
            surprises: calm(causeName, surprises),
          },
    far: unlessRefused(() => farLink(system.series, surprises, model)),
    warnings: [
      ...modelWarnings(effectName, errors, directions, firstRow),
      ...(model.extraLags === 0 ? shiftWarnings(system) : []),
    ],
  };
});
