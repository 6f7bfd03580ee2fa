/** Sign tests whose null comes as a column: the fitted values of any model, or chances. Taamouti (2007), sections 4.2 and 4.3.2. */
import { InputError } from "../errors";
import { tabulate } from "../numeric/arrays";
import type { Series } from "../timeseries/series";
import { defineStep } from "../work/task";
import { differences } from "./design";
import { optimalWeights } from "./judge";
import { chanceOf } from "./sum-law";
import { requireUsableRows, runWarnings, testWarnings } from "./warnings";
import { binomialSigns, type Direction, type SignTest, weightedSigns } from "./weighted-signs";
import type { SignLaw } from "./weights";

export type ColumnHypothesis =
  | { readonly kind: "binomial"; readonly fitted: Series; readonly quantile: number; readonly direction: Direction }
  | { readonly kind: "fitted"; readonly columns: readonly Series[]; readonly errors: SignLaw; readonly scale?: number }
  | { readonly kind: "chances"; readonly columns: readonly Series[] };

interface Request {
  readonly response: Series;
  readonly hypothesis: ColumnHypothesis;
  readonly level: number;
}

export interface ColumnResult {
  readonly test: SignTest;
  /** The running sum of weight × (sign - its chance under the null), which wanders about zero if the null is true. */
  readonly evidence: Float64Array;
  readonly warnings: readonly string[];
}

const logOddsOf = (chance: number) => Math.log(chance) - Math.log1p(-chance);

function logOddsIn({ name, values }: Series): Float64Array {
  const wrong = values.find((value) => !(value > 0 && value < 1));
  if (wrong !== undefined) {
    throw new InputError(`${name} must hold chances strictly between 0 and 1, and ${wrong} is not. Check the range.`);
  }
  return values.map(logOddsOf);
}

/** Per row: the residual, its weight, and the log odds that it is positive under the null. */
function signsOf({ values }: Series, hypothesis: ColumnHypothesis) {
  const filled = (value: number) => new Float64Array(values.length).fill(value);
  if (hypothesis.kind === "binomial") {
    const residuals = differences(values, hypothesis.fitted.values);
    return { residuals, weights: filled(1), logOdds: filled(-logOddsOf(hypothesis.quantile)) };
  }
  const [underNull, alternative] = hypothesis.columns;
  if (differences(alternative.values, underNull.values).every((value) => value === 0)) {
    throw new InputError(
      `${underNull.name} and ${alternative.name} are the same, so the alternative equals the null. Give two different columns.`,
    );
  }
  if (hypothesis.kind === "chances") {
    const logOdds = logOddsIn(underNull);
    return { residuals: values, weights: differences(logOddsIn(alternative), logOdds), logOdds };
  }
  const residuals = differences(values, underNull.values);
  const shifts = differences(alternative.values, underNull.values);
  return {
    residuals,
    weights: optimalWeights({ ...hypothesis, firstRows: [] }, residuals, shifts),
    logOdds: filled(0),
  };
}

export const testColumns = defineStep("signs.columns", ({ response, hypothesis, level }: Request): ColumnResult => {
  const { residuals, weights, logOdds } = signsOf(response, hypothesis);
  const testOf = (signs: Float64Array) =>
    hypothesis.kind === "binomial"
      ? binomialSigns(signs, hypothesis.quantile, hypothesis.direction)
      : weightedSigns(weights, signs, { logOdds });
  const test = testOf(residuals);
  requireUsableRows(test, response.name);
  const extreme = (side: number) => testOf(residuals.map((value, row) => value && side * weights[row])).pValue;
  const leastPValue = Math.min(extreme(1), hypothesis.kind === "binomial" ? extreme(-1) : 1);
  let total = 0;
  return {
    test,
    evidence: tabulate(
      residuals.length,
      (row) => (total += residuals[row] && weights[row] * (+(residuals[row] > 0) - chanceOf(logOdds[row]))),
    ),
    warnings: [
      ...testWarnings(test, leastPValue, level),
      // Under a false null the signs follow the weights, so a pattern says little unless these are all equal.
      ...(hypothesis.kind === "binomial"
        ? runWarnings(response.name, residuals, "RISK.BACKTEST tests that pattern itself")
        : []),
    ],
  };
});
