/** From the settings of SIGNTEST.REGRESSION to the engine's, refusing those that do not go together. */
import { InputError } from "../../../engine/errors";
import { isConstant } from "../../../engine/numeric/summary";
import type { SignSettings, Target } from "../../../engine/signs/analysis";
import type { ColumnHypothesis } from "../../../engine/signs/columns";
import type { Series } from "../../../engine/timeseries/series";
import { counted, listOf } from "../../../engine/words";
import { requireDraws } from "../../../engine/work/resampling";
import type { Call } from "../../declaration/analysis";
import type { signtestRegression } from "./signtest-regression";

export type Settings = Call<typeof signtestRegression>["settings"];

export const isConstantTerm = ({ values }: Series) => isConstant(values);

export function regressorsOf(columns: readonly Series[], { constant }: Settings): Series[] {
  const ones = { name: "Constant", values: columns[0].values.map(() => 1) };
  return constant && !columns.some(isConstantTerm) ? [ones, ...columns] : [...columns];
}

/** A scale taken from the rows under test would spoil exactness, and logistic weights need none. */
function weighting({ errors, scale, split }: Settings): Pick<SignSettings, "errors" | "scale"> {
  if (split !== undefined || scale !== undefined) return { errors: errors ?? "normal", scale };
  if (errors && errors !== "logistic") {
    throw new InputError(
      `The ${errors} weights depend on the units of y. Give the errors' size as scale, or use errors=logistic.`,
    );
  }
  return { errors: "logistic", scale: 1 };
}

/** One value per regressor. If only the added constant has none, it gets `forConstant`. */
function perRegressor(
  name: string,
  given: readonly number[],
  regressors: readonly Series[],
  added: boolean,
  forConstant: number,
) {
  if (given.length === regressors.length) return [...given];
  if (added && given.length === regressors.length - 1) return [forConstant, ...given];
  const names = listOf(regressors.slice(+added).map((series) => series.name));
  throw new InputError(
    `${name} has ${counted(given.length, "value")}, but needs one for ${regressors.length - +added > 1 ? "each of " : ""}${names}${added ? ", with or without one for the constant first" : ""}.`,
  );
}

function hypothesisOf(settings: Settings, regressors: readonly Series[], added: boolean): number[] {
  if (!settings.null) return regressors.map((series) => (isConstantTerm(series) && regressors.length > 1 ? NaN : 0));
  const given = settings.null.map((value) => (value === "free" ? NaN : value));
  const hypothesis = perRegressor("null", given, regressors, added, NaN);
  if (hypothesis.every(Number.isNaN))
    throw new InputError("null leaves every coefficient free. Give one of them a value.");
  return hypothesis;
}

function alternativeOf(
  settings: Settings,
  hypothesis: readonly number[],
  regressors: readonly Series[],
  added: boolean,
) {
  if (!settings.alternative) return undefined;
  if (settings.split !== undefined)
    throw new InputError("A split estimates the alternative. Give alternative or split, not both.");
  if (settings.direction !== "both") throw new InputError("An alternative has its own direction. Use direction=both.");
  const alternative = perRegressor("alternative", settings.alternative, regressors, added, NaN);
  if ([...hypothesis, ...alternative].some(Number.isNaN)) {
    throw new InputError(
      `With an alternative, both it and null need a value for every coefficient${added ? ", the constant first. For a line through zero use constant=no" : ""}.`,
    );
  }
  if (alternative.every((value, index) => value === hypothesis[index])) {
    throw new InputError("The alternative equals the null, so there is nothing to tell apart. Give other values.");
  }
  return alternative;
}

export function targetsOf({ combination }: Settings, regressors: readonly Series[], added: boolean): Target[] {
  const targets = regressors.map(({ name }, index) => ({
    name,
    weights: regressors.map((_, other) => +(other === index)),
  }));
  if (!combination) return targets;
  if (combination.every((weight) => weight === 0)) throw new InputError("combination needs a weight other than 0.");
  return [...targets, { name: "Combination", weights: perRegressor("combination", combination, regressors, added, 0) }];
}

export function linearSettings(
  settings: Settings,
  regressors: readonly Series[],
  added: boolean,
): Omit<SignSettings, "targets" | "withRegion"> {
  const { split, direction, level, draws, seed } = settings;
  if (direction !== "both" && regressors.length > 1) {
    throw new InputError(
      `A direction needs a single coefficient, and this model has ${regressors.length}${added ? " with its constant" : ""}. Use direction=both${added && regressors.length === 2 ? ", or for a line through zero constant=no" : ""}.`,
    );
  }
  if (settings.quantile !== 0.5)
    throw new InputError("The regression is of the median. quantile goes with model=fitted.");
  if (draws > 0) requireDraws(draws, level);
  const hypothesis = hypothesisOf(settings, regressors, added);
  const alternative = alternativeOf(settings, hypothesis, regressors, added);
  return {
    hypothesis,
    alternative,
    split:
      split === undefined
        ? undefined
        : { share: split, random: settings.split_rows === "random", estimator: settings.estimator },
    ...(alternative || split ? weighting(settings) : { errors: "logistic" }),
    direction,
    level,
    draws,
    seed,
  };
}

export function columnHypothesis(columns: readonly Series[], settings: Settings): ColumnHypothesis {
  const { model, quantile, direction } = settings;
  const stray = (["null", "alternative", "split", "combination"] as const).find((name) => settings[name] !== undefined);
  if (stray)
    throw new InputError(
      `${stray} is about coefficients, and the ${model} model has none. Leave it out, or use model=linear.`,
    );
  if (model === "fitted" && columns.length === 1) return { kind: "binomial", fitted: columns[0], quantile, direction };
  if (columns.length !== 2) {
    throw new InputError(
      `x has ${counted(columns.length, "column")}, but the ${model} model takes two: under the null and under the alternative. For regressors use model=linear.`,
    );
  }
  if (quantile !== 0.5 || direction !== "both") {
    throw new InputError("quantile and direction go with a single fitted column. Leave them out.");
  }
  return model === "chances" ? { kind: "chances", columns } : { kind: "fitted", columns, ...weighting(settings) };
}
