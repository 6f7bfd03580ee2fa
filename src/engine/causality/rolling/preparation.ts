/** Settles the window and the lags, checks that the data support them, and fits the null model. */
import { InputError } from "../../errors";
import { runsWhere } from "../../numeric/arrays";
import { regressorCount, requireEstimable, rowsNeeded } from "../../timeseries/lag-design";
import { affordableLags, chooseLags, type LagChoice, type LagRequest } from "../../timeseries/lag-selection";
import { type CausalData, type CausalSystem, causalSystem, namesOf } from "../../timeseries/series";
import { integratedSeries } from "../../timeseries/unit-root";
import { largestRoot } from "../../timeseries/var";
import { defineStep } from "../../work/task";
import { heteroskedasticEffects, heteroskedasticityWarning } from "../granger/checks";
import { seasonWarnings } from "../granger/shared-patterns";
import { grangerRegression } from "../granger/wald";
import { fitNullModel, type NullModel } from "./bootstrap";
import { shortestRegression, type WindowModel } from "./sequences";

export interface WindowRequest extends LagRequest {
  /** A fifth of the sample when absent. */
  readonly window?: number;
  readonly extraLags: number;
  readonly deterministic: WindowModel["deterministic"];
  readonly robust: boolean;
  readonly step: number;
}

export interface Prepared {
  readonly system: CausalSystem;
  readonly model: WindowModel;
  readonly lagChoice: LagChoice;
  readonly nullModel: NullModel;
  readonly nullRoot: number;
  readonly warnings: readonly string[];
}

const MOST_AUTOMATIC_LAGS = 12;

function requireWindow(system: CausalSystem, model: WindowModel, chosenByUser: boolean): void {
  const demand = { ...model, seriesCount: system.series.length, spare: 1 };
  requireEstimable({ ...demand, rows: system.rows });
  if (model.window > system.rows) {
    throw new InputError(
      `The window of ${model.window} rows is longer than the ${system.rows} rows of data. Shorten it.`,
    );
  }
  const smallest = rowsNeeded(demand);
  if (model.window < smallest) {
    const subject = chosenByUser ? "a window" : "the default window (a fifth of the rows)";
    throw new InputError(
      `Too few rows in ${subject} of ${model.window}: this model needs a window of at least ${smallest} rows. ` +
        "Give a longer window, or use fewer lags or controls.",
    );
  }
}

function windowWarnings(system: CausalSystem, model: WindowModel): string[] {
  const warnings: string[] = [];
  const fitted = model.lags + model.extraLags;
  const comfortable = 3 * regressorCount(system.series.length, fitted, model.deterministic);
  if (shortestRegression(model) < comfortable) {
    warnings.push(
      `The window is short for this model, so the statistics are noisy. A window of ${comfortable + fitted} rows or more is safer.`,
    );
  }
  const integrated = model.extraLags === 0 ? integratedSeries(system.series, model.deterministic) : [];
  if (integrated.length > 0) {
    warnings.push(`${namesOf(integrated)} may have a unit root, which augment=0 does not allow for. Use augment=1.`);
  }
  const pegged = system.series.filter(({ values }) =>
    runsWhere(values.length - 1, (row) => values[row] === values[row + 1]).some(
      ({ first, last }) => last - first > model.window / 2,
    ),
  );
  if (pegged.length > 0) {
    warnings.push(
      `${namesOf(pegged)} stays unchanged for more than half a window. Statistics around that stretch rest on a few rows; do not trust a spike there.`,
    );
  }
  return warnings;
}

export const prepareStep = defineStep(
  "rolling.prepare",
  ({ data, request }: { data: CausalData; request: WindowRequest }): Prepared => {
    const system = causalSystem(data);
    const { extraLags, deterministic, robust, step } = request;
    const window = request.window ?? Math.floor(system.rows / 5);
    const room = { rows: Math.min(window, system.rows), seriesCount: system.series.length, extraLags, deterministic };
    const maxLags = affordableLags(MOST_AUTOMATIC_LAGS, { ...room, rowsPerRegressor: 2 });
    const lagChoice = chooseLags(system.series, request, deterministic, maxLags);
    const model = { lags: lagChoice.lags, extraLags, deterministic, window, robust, step };
    // What is collinear over the whole sample is so in every window, and is refused here.
    const regression = grangerRegression(system, model);
    requireWindow(system, model, request.window !== undefined);

    const nullModel = fitNullModel(system, model);
    const warnings = [...lagChoice.warnings, ...windowWarnings(system, model), ...seasonWarnings(system)];
    const heteroskedastic = robust ? [] : heteroskedasticEffects(system, regression);
    if (heteroskedastic.length > 0) warnings.push(heteroskedasticityWarning(heteroskedastic, "robust=yes"));
    return { system, model, lagChoice, nullModel, nullRoot: largestRoot(nullModel.recursion.slopes), warnings };
  },
);
