/** The regressors, response ranks and bandwidths of the quantile causality test. */
import { InputError } from "../../errors";
import { indices, largest } from "../../numeric/arrays";
import { residualsOf } from "../../numeric/least-squares";
import { ascendingOrder, tieSizes } from "../../numeric/ranks";
import { mean, quantileOfSorted, standardDeviation } from "../../numeric/summary";
import { priceLevelWarnings } from "../../timeseries/autocorrelation";
import { factorTerms, lagTerms, rescaled, termColumn } from "../../timeseries/lag-design";
import { causalSystem, requireVariation, type Series } from "../../timeseries/series";
import { percent } from "../../words";
import { defineStep } from "../../work/task";
import { seasonWarnings } from "../granger/shared-patterns";

export type Moment = "level" | "variance";

export interface DesignSettings {
  readonly ownLags: number;
  readonly causeLags: number;
  readonly moment: Moment;
  /** a: for the conditional quantile. */
  readonly quantileBandwidth?: number;
  /** h: for the test statistic. */
  readonly bandwidth?: number;
}

export interface QuantileDesign {
  /** X: the effect's own lags, each divided by its robust spread. */
  readonly own: readonly Float64Array[];
  /** W: the cause's lags, scaled likewise, and the part of them that a linear function of X leaves. */
  readonly cause: readonly Float64Array[];
  readonly causeResiduals: readonly Float64Array[];
  /** Of the response, with no ties. */
  readonly ranks: Int32Array;
  readonly quantileBandwidth: number;
  readonly bandwidth: number;
  readonly warnings: readonly string[];
}

export const FEWEST_ROWS = 50;
/** Relative to the spread of a series. A smaller gap between two of its values is rounding error. */
const ROUNDING = 1e-10;

/** The smaller of the standard deviation and the interquartile range over its value for a standard normal. */
export function robustSpread(values: Float64Array, normalRange = 1.349): number {
  const sorted = values.slice().sort();
  const fromQuartiles = (quantileOfSorted(sorted, 0.75) - quantileOfSorted(sorted, 0.25)) / normalRange;
  const deviation = standardDeviation(values);
  return fromQuartiles > ROUNDING * deviation ? Math.min(deviation, fromQuartiles) : deviation;
}

/** Changes such as 5.3 - 5.2 and 1.2 - 1.1 differ in their last digits, which would rank them differently in other units. */
function withExactTies(values: Float64Array): Float64Array {
  const tolerance = ROUNDING * robustSpread(values);
  const tied = values.slice();
  let held = -Infinity;
  for (const row of ascendingOrder(values)) {
    if (values[row] - held > tolerance) held = values[row];
    tied[row] = held;
  }
  return tied;
}

/**
 * Ties are broken by a hash of the row number. Left in, an atom (say, many zero returns) holds the fitted quantile
 * and makes the statistic explode whatever the cause is.
 */
function untiedRanks(response: Float64Array): Int32Array {
  const key = (row: number) => Math.imul(row + 1, 2654435761) >>> 0;
  const ranks = new Int32Array(response.length);
  indices(response.length)
    .sort((first, second) => response[first] - response[second] || key(first) - key(second))
    .forEach((row, rank) => (ranks[row] = rank));
  return ranks;
}

function designWarnings(series: readonly Series[], response: Series, lags: number): string[] {
  const rows = response.values.length;
  const warnings = priceLevelWarnings(series);
  const commonest = largest(tieSizes(response.values)) / rows;
  if (commonest > 0.05) {
    warnings.push(
      `One value makes up ${percent(commonest, 2)} of ${response.name} (stale prices or holidays, perhaps). ` +
        "Quantiles among such ties say little.",
    );
  }
  if (rows < 200) warnings.push(`With only ${rows} rows the test finds strong links only.`);
  if (lags > 4) warnings.push(`With ${lags} lags in all the test has little power. Use one or two of each series.`);
  return warnings;
}

export function defaultBandwidth(rows: number, columns: number): number {
  return 1.5 * rows ** (-1 / (columns + 4));
}

export function quantileDesign(cause: Series, effect: Series, settings: DesignSettings): QuantileDesign {
  const { ownLags, causeLags, moment } = settings;
  const firstRow = Math.max(ownLags, causeLags);
  const rows = effect.values.length - firstRow;
  if (rows < FEWEST_ROWS) {
    throw new InputError(
      `Too few rows: the test needs at least ${FEWEST_ROWS + firstRow}, and there are ${effect.values.length}. Add rows, or use GRANGER.WALD.`,
    );
  }
  const system = causalSystem({ causes: [cause], effects: [effect], controls: [] });
  const { series } = system;
  const standardised = rescaled(series, "constant");
  const ownTerms = lagTerms([1], 1, ownLags);
  const causeTerms = lagTerms([0], 1, causeLags);
  // The response comes last only so that a perfect fit is refused.
  const factored = factorTerms(standardised, ["constant", ...ownTerms, ...causeTerms, { series: 1, lag: 0 }], firstRow);

  const columns = [...ownTerms, ...causeTerms].map((term) => termColumn(standardised, term, firstRow));
  const spreads = columns.map((column) => robustSpread(column));
  const scaled = columns.map((column, index) => {
    const centre = mean(column);
    return column.map((value) => (value - centre) / spreads[index]);
  });
  // Only the response's ranks matter, so |y| stands for y squared.
  const response =
    moment === "variance"
      ? { name: `the size of ${effect.name}`, values: withExactTies(effect.values.subarray(firstRow).map(Math.abs)) }
      : { name: effect.name, values: withExactTies(effect.values.subarray(firstRow)) };
  requireVariation([response]);

  return {
    own: scaled.slice(0, ownLags),
    cause: scaled.slice(ownLags),
    causeResiduals: indices(causeLags, ownLags).map((index) =>
      residualsOf(factored, 1 + index, 1 + ownLags).map((value) => value / spreads[index]),
    ),
    ranks: untiedRanks(response.values),
    // A wider bandwidth leaves smoothing bias that looks like causality.
    quantileBandwidth: settings.quantileBandwidth ?? rows ** (-1 / (ownLags + 2)),
    bandwidth: settings.bandwidth ?? defaultBandwidth(rows, ownLags + causeLags),
    warnings: [...designWarnings(series, response, ownLags + causeLags), ...seasonWarnings(system)],
  };
}

export const designStep = defineStep(
  "quantile.design",
  ({ cause, effect, settings }: { cause: Series; effect: Series; settings: DesignSettings }) =>
    quantileDesign(cause, effect, settings),
);
