/** Sums of squared autocorrelations, of residuals or of their squares. Hong and Lee (2003), equations 1.4 to 1.6. */
import { InputError } from "../errors";
import { chiSquareUpperTail } from "../numeric/distributions";
import { isConstant, mean, standardDeviation, standardise } from "../numeric/summary";
import { autocorrelations } from "../timeseries/autocorrelation";
import type { Series } from "../timeseries/series";
import { counted, grouped, significant } from "../words";
import { defineStep, type Runner } from "../work/task";
import { requireTestable, residualWarnings, squaresOf } from "./residuals";

export type PortmanteauName = "ljung-box" | "box-pierce" | "mcleod-li" | "li-mak";

/** Of the model that left the residuals. */
export interface FittedOrders {
  /** AR and MA coefficients; a constant does not count. */
  readonly armaTerms: number;
  /** The order of a pure ARCH model. */
  readonly archOrder: number;
}

export interface Correlogram {
  readonly rows: number;
  /** From lag 1. */
  readonly levels: readonly number[];
  /** Undefined if the squares are constant. */
  readonly squares?: readonly number[];
}

export interface PortmanteauTest {
  readonly name: PortmanteauName;
  readonly lags: number;
  readonly df: number;
  /** NaN, like the p-value, if no degree of freedom is left or the squares are constant. */
  readonly statistic: number;
  readonly pValue: number;
}

export const usesSquares = (name: PortmanteauName) => name === "mcleod-li" || name === "li-mak";

export function correlogramOf(values: Float64Array, lags: number): Correlogram {
  const squares = squaresOf(values);
  return {
    rows: values.length,
    levels: autocorrelations(values, lags),
    squares: isConstant(squares) ? undefined : autocorrelations(squares, lags),
  };
}

function lostDegrees(name: PortmanteauName, { armaTerms, archOrder }: FittedOrders): number {
  if (!usesSquares(name)) return armaTerms;
  return name === "li-mak" ? archOrder : 0;
}

/** The statistic at 1, 2, ... lags. `corrected` weighs lag j by (n + 2) / (n - j), as Ljung and Box do. */
export function portmanteauCurve(
  name: PortmanteauName,
  { rows, levels, squares }: Correlogram,
  orders: FittedOrders,
  corrected = true,
): number[] {
  const correlations = usesSquares(name) ? squares : levels;
  const lost = lostDegrees(name, orders);
  let total = 0;
  return levels.map((_, index) => {
    if (!correlations) return NaN;
    const weight = corrected && name !== "box-pierce" ? (rows + 2) / (rows - index - 1) : 1;
    // Li and Mak drop the lags that the model has fitted, where Ljung and Box only discount them.
    if (name !== "li-mak" || index >= lost) total += rows * weight * correlations[index] ** 2;
    return index < lost ? NaN : total;
  });
}

export function portmanteauTest(
  name: PortmanteauName,
  statistic: number,
  lags: number,
  orders: FittedOrders,
): PortmanteauTest {
  const df = lags - lostDegrees(name, orders);
  return { name, lags, df, statistic, pValue: Number.isNaN(statistic) ? NaN : chiSquareUpperTail(statistic, df) };
}

/**
 * With heavy tails two outliers a few rows apart can make a large statistic by themselves, so the chi-square tail is
 * too thin. This is the tail of the shifted chi-square whose first three cumulants are those that the statistic has
 * over shuffles of the rows, to the leading order; it is never below the usual p-value.
 */
export function outlierCorrectedPValue(values: Float64Array, { name, statistic, df, pValue }: PortmanteauTest): number {
  const rows = values.length;
  const scaled = standardise(usesSquares(name) ? squaresOf(values) : values);
  // The moments of one product of two different rows, in units of the statistic.
  const [third, fourth, sixth] = [3, 4, 6].map((order) => {
    let [total, sameRow] = [0, 0];
    for (let row = 0; row < rows; row++) {
      let power = 1;
      for (let factor = 0; factor < order; factor++) power *= scaled[row];
      total += power;
      sameRow += power * power;
    }
    return (total * total - sameRow) / (rows - 1) / rows ** (order / 2);
  });
  const variance = df * (2 + fourth);
  const matchedDf = (8 * variance ** 3) / (df * (8 + 12 * fourth + 10 * third ** 2 + sixth)) ** 2;
  const matched = matchedDf + (statistic - df) * Math.sqrt((2 * matchedDf) / variance);
  return Math.max(pValue, chiSquareUpperTail(matched, matchedDf));
}

/** The lags asked for; otherwise 10, fewer in a short series, and more if the model would use them up. */
export function portmanteauLags(asked: number | undefined, rows: number, fitted: number): number {
  const lags = asked ?? Math.max(Math.min(10, Math.floor(rows / 5)), Math.min(2 * fitted, fitted + 5));
  if (lags <= fitted) {
    throw new InputError(
      `The model has ${counted(fitted, "fitted term")}, so ${counted(lags, "lag")} leave no degree of freedom. Use lags=${fitted + 1} or more.`,
    );
  }
  if (lags >= rows) {
    throw new InputError(`${counted(lags, "lag")} are too many for ${grouped(rows)} rows. Use fewer lags or add rows.`);
  }
  return lags;
}

export interface PortmanteauSettings extends FittedOrders {
  readonly name: PortmanteauName;
  readonly lags?: number;
  readonly corrected: boolean;
  readonly level: number;
}

export interface PortmanteauResult {
  readonly correlogram: Correlogram;
  readonly test: PortmanteauTest;
  /** The chosen test at 1, 2, ... lags. */
  readonly byLag: readonly PortmanteauTest[];
  /** Every test that the data allow, at the same lags. */
  readonly tests: readonly PortmanteauTest[];
  readonly warnings: readonly string[];
}

/** Squares of values far from zero rise and fall with the values, so they say nothing about the variance. */
export function isOffCentre(values: Float64Array): boolean {
  return Math.abs(mean(values)) > 0.75 * standardDeviation(values);
}

function describe({ series, settings }: { series: Series; settings: PortmanteauSettings & { lags: number } }) {
  const { name, lags, corrected, archOrder, level } = settings;
  const correlogram = correlogramOf(series.values, lags);
  if (usesSquares(name) && !correlogram.squares) {
    throw new InputError(
      `The squares of ${series.name} are constant, so they have no autocorrelation. Use test=ljung-box.`,
    );
  }
  const curveOf = (test: PortmanteauName) => portmanteauCurve(test, correlogram, settings, corrected);
  const byLag = curveOf(name).map((statistic, index) => portmanteauTest(name, statistic, index + 1, settings));
  const tests = (["ljung-box", "box-pierce", "mcleod-li", "li-mak"] as const)
    .filter((other) => other !== "li-mak" || archOrder > 0 || other === name)
    .map((other) => portmanteauTest(other, curveOf(other)[lags - 1], lags, settings))
    .filter(({ statistic }) => !Number.isNaN(statistic));
  const test = byLag[lags - 1];
  const cautious = outlierCorrectedPValue(series.values, test);
  const warnings = [
    ...residualWarnings(series),
    test.pValue <= level && cautious > 1.25 * level
      ? `A few extreme values may be behind this finding: allowing for them, the p-value is ${significant(cautious, 2)}.`
      : "",
    lags > correlogram.rows / 3 ? "The lags exceed a third of the rows, which distorts the p-value. Use fewer." : "",
    usesSquares(name) && isOffCentre(series.values)
      ? `${series.name} is not centred near zero, so its squares follow its level and not its variance. Subtract the mean first.`
      : "",
    name === "mcleod-li" && archOrder > 0 ? "McLeod-Li does not allow for a fitted ARCH model. Use test=li-mak." : "",
  ].filter((warning) => warning !== "");
  return { correlogram, test, byLag, tests, warnings };
}

const describeStep = defineStep("resid.portmanteau", describe);

/** The chi-square tail is usable on shorter series than the other tests' normal one. */
const FEWEST_ROWS = 10;

export async function portmanteauAnalysis(
  series: Series,
  settings: PortmanteauSettings,
  runner: Runner,
): Promise<PortmanteauResult> {
  requireTestable(series, FEWEST_ROWS);
  const rows = series.values.length;
  const lags = portmanteauLags(settings.lags, rows, lostDegrees(settings.name, settings));
  const seconds = rows * (lags + 50) * 3e-9;
  runner.plan(seconds);
  return describeStep(runner, { series, settings: { ...settings, lags } }, seconds);
}
