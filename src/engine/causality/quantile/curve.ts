/** From the statistics of the data and of its shifts to p-values and critical lines. */
import { InputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import { normalCdf, normalQuantile } from "../../numeric/distributions";
import { counted } from "../../words";
import {
  criticalValue,
  type CurvePValues,
  fewestDraws,
  pValuesAlong,
  requireDraws,
  standardisedCurve,
} from "../../work/resampling";
import { shiftsFor } from "./statistic";

/** One entry per quantile, in the order asked for. */
export interface QuantileCurve {
  readonly statistics: readonly number[];
  /** The paper's p-values, which are far too large in practice. */
  readonly normalPValues: readonly number[];
  /** For one quantile chosen in advance. */
  readonly criticalValues: readonly number[];
  /** The curve crosses this line somewhere exactly when the joint test finds a link. */
  readonly jointCriticalValues: readonly number[];
  readonly shiftPValues?: CurvePValues;
}

export interface TestPlan {
  readonly quantiles: readonly number[];
  readonly shifts: readonly number[];
  readonly level: number;
}

export interface PlanSettings {
  /** When absent, 0.05, 0.10, ..., 0.95, as far as the sample reaches. */
  readonly quantiles?: readonly number[];
  readonly level: number;
  readonly draws: number;
}

const FEWEST_ROWS_BEYOND = 5;

export function settleQuantiles(requested: readonly number[] | undefined, rows: number): readonly number[] {
  const supported = (quantile: number) => rows * Math.min(quantile, 1 - quantile) >= FEWEST_ROWS_BEYOND - 1e-9;
  if (!requested) {
    return indices(19, 1)
      .map((step) => step / 20)
      .filter(supported);
  }
  const extreme = requested.find((quantile) => !supported(quantile));
  if (extreme !== undefined) {
    const needed = Math.ceil(FEWEST_ROWS_BEYOND / Math.min(extreme, 1 - extreme) - 1e-6);
    throw new InputError(
      `Too few rows for the ${extreme} quantile: it needs ${counted(needed, "row")} after the lags, and there are ${rows}. Choose one nearer 0.5.`,
    );
  }
  return requested;
}

export function planTest({ quantiles, level, draws }: PlanSettings, rows: number): TestPlan {
  if (draws > 0) requireDraws(draws, level);
  const shifts = shiftsFor(rows, draws);
  if (draws > 0 && shifts.length < fewestDraws(level)) {
    throw new InputError(`Too few rows for level=${level}: they allow only ${shifts.length} shifts. Raise the level.`);
  }
  return { quantiles: settleQuantiles(quantiles, rows), shifts, level };
}

export function ascendingQuantiles(quantiles: readonly number[]): number[] {
  return [...new Set(quantiles)].sort((first, second) => first - second);
}

/** Against the normal distribution, with Bonferroni's bound for the joint line. */
export function normalCurve(statistics: readonly number[], level: number): QuantileCurve {
  return {
    statistics,
    normalPValues: statistics.map((statistic) => normalCdf(-statistic)),
    criticalValues: statistics.map(() => -normalQuantile(level)),
    jointCriticalValues: statistics.map(() => -normalQuantile(level / statistics.length)),
  };
}

/** `curves` are the data's and then each shift's, over the ascending quantiles. */
export function testedCurve(curves: readonly (readonly number[])[], { quantiles, level }: TestPlan): QuantileCurve {
  const ascending = ascendingQuantiles(quantiles);
  const positions = quantiles.map((quantile) => ascending.indexOf(quantile));
  const [statistics, ...draws] = curves.map((curve) => positions.map((position) => curve[position]));
  if (draws.length === 0) return normalCurve(statistics, level);
  const scale = standardisedCurve(statistics, draws);
  const highest = criticalValue(scale.maxima, level);
  const drawsAt = (point: number) => draws.map((draw) => draw[point]);
  return {
    ...normalCurve(statistics, level),
    criticalValues: statistics.map((_, point) => criticalValue(drawsAt(point), level)),
    jointCriticalValues: scale.points.map(({ centre, spread }) => centre + highest * spread),
    shiftPValues: pValuesAlong(scale),
  };
}

/** Without shifts, Bonferroni's bound stands in for the joint test. */
export function pValuesOf({ shiftPValues, normalPValues }: QuantileCurve): CurvePValues {
  const adjusted = normalPValues.map((pValue) => Math.min(1, pValue * normalPValues.length));
  return shiftPValues ?? { pointwise: [...normalPValues], adjusted, joint: Math.min(...adjusted) };
}
