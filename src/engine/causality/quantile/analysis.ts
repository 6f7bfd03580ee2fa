import { InputError, isInputError } from "../../errors";
import { indices } from "../../numeric/arrays";
import { normalCdf, normalQuantile } from "../../numeric/distributions";
import type { Series } from "../../timeseries/series";
import { counted } from "../../words";
import { criticalValue, curvePValues, type CurvePValues, fewestDraws, requireDraws } from "../../work/resampling";
import type { Runner } from "../../work/task";
import { levelSeconds, levelTask } from "./conditional-levels";
import { type DesignSettings, designStep, type QuantileDesign } from "./design";
import { curveSeconds, curveTask, shiftsFor } from "./statistic";

export interface QuantileSettings extends DesignSettings {
  /** When absent, 0.05, 0.10, ..., 0.95, as far as the sample reaches. */
  readonly quantiles?: readonly number[];
  readonly level: number;
  readonly draws: number;
  /** Also test the other direction and, for causality in variance, the level. */
  readonly thorough: boolean;
}

/** One entry per quantile, in the order asked for. */
export interface QuantileCurve {
  readonly statistics: readonly number[];
  /** The paper's p-values, which are far too large in practice. */
  readonly normalPValues: readonly number[];
  readonly criticalValues: readonly number[];
  readonly shiftPValues?: CurvePValues;
}

export interface QuantileResult extends QuantileCurve {
  readonly quantiles: readonly number[];
  readonly observations: number;
  readonly shifts: number;
  readonly quantileBandwidth: number;
  readonly bandwidth: number;
  readonly reverse?: QuantileCurve;
  /** A link in the level also moves the size, so causality in variance is read after this. */
  readonly inLevel?: QuantileCurve;
  readonly warnings: readonly string[];
}

const FEWEST_ROWS_BEYOND = 5;

function settleQuantiles(requested: readonly number[] | undefined, rows: number): readonly number[] {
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

interface Grid {
  readonly quantiles: readonly number[];
  readonly shifts: readonly number[];
  readonly level: number;
}

function costs(design: QuantileDesign, { quantiles, shifts }: Grid) {
  return {
    levels: levelSeconds(design.ranks.length, design.own.length),
    curves: (1 + shifts.length) * curveSeconds(design, quantiles.length),
  };
}

async function curveOf(design: QuantileDesign, grid: Grid, runner: Runner): Promise<QuantileCurve> {
  const seconds = costs(design, grid);
  const { own, ranks, quantileBandwidth } = design;
  const levelInput = { own, ranks, quantileBandwidth };
  const levels = await runner.run({ task: levelTask, input: levelInput, count: ranks.length, seconds: seconds.levels });

  const quantiles = [...new Set(grid.quantiles)].sort((first, second) => first - second);
  const input = { design, levels, quantiles, shifts: [0, ...grid.shifts] };
  const curves = await runner.run({ task: curveTask, input, count: input.shifts.length, seconds: seconds.curves });
  const positions = grid.quantiles.map((quantile) => quantiles.indexOf(quantile));
  const [statistics, ...draws] = curves.map((curve) => positions.map((position) => curve[position]));

  const criticalAt = (point: number) =>
    criticalValue(
      draws.map((draw) => draw[point]),
      grid.level,
    );
  return {
    statistics,
    normalPValues: statistics.map((statistic) => normalCdf(-statistic)),
    criticalValues: statistics.map((_, point) => (draws.length > 0 ? criticalAt(point) : -normalQuantile(grid.level))),
    shiftPValues: draws.length > 0 ? curvePValues(statistics, draws) : undefined,
  };
}

/** Does the cause's past help to predict some quantile of the effect? Jeong, Härdle and Song (2012). */
export async function quantileAnalysis(
  cause: Series,
  effect: Series,
  settings: QuantileSettings,
  runner: Runner,
): Promise<QuantileResult> {
  const { level, draws, thorough } = settings;
  if (draws > 0) requireDraws(draws, level);
  const design = await designStep(runner, { cause, effect, settings });
  const observations = design.ranks.length;
  const quantiles = settleQuantiles(settings.quantiles, observations);
  const shifts = shiftsFor(observations, draws);
  if (draws > 0 && shifts.length < fewestDraws(level)) {
    throw new InputError(`Too few rows for level=${level}: they allow only ${shifts.length} shifts. Raise the level.`);
  }
  const grid = { quantiles, shifts, level };
  const withLevel = thorough && settings.moment === "variance";
  const { levels, curves } = costs(design, grid);
  runner.plan((levels + curves) * (1 + Number(thorough) + Number(withLevel)));

  const warnings = [...design.warnings];
  const sideCurve = async (input: Parameters<typeof designStep>[1], subject: string) => {
    try {
      return await curveOf(await designStep(runner, input), grid, runner);
    } catch (error) {
      if (!isInputError(error)) throw error;
      warnings.push(`${subject} could not be tested. ${error.message}`);
    }
  };
  return {
    ...(await curveOf(design, grid, runner)),
    quantiles,
    observations,
    shifts: shifts.length,
    quantileBandwidth: design.quantileBandwidth,
    bandwidth: design.bandwidth,
    reverse: thorough ? await sideCurve({ cause: effect, effect: cause, settings }, "The other direction") : undefined,
    inLevel: withLevel
      ? await sideCurve({ cause, effect, settings: { ...settings, moment: "level" } }, "The level")
      : undefined,
    warnings,
  };
}
