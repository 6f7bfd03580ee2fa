/** Checks the user's columns, and brings them to the scale on which the sampler works. */
import { InputError } from "../../errors";
import { largest, runsWhere } from "../../numeric/arrays";
import { normalQuantile } from "../../numeric/distributions";
import { tieSizes } from "../../numeric/ranks";
import { mean, median, standardDeviation, sum } from "../../numeric/summary";
import { ljungBox, priceLevelWarnings } from "../../timeseries/autocorrelation";
import { namesOf, requireSameLength, requireVariation, type Series } from "../../timeseries/series";
import { grouped, percent } from "../../words";
import { type Orientation, orientationOf } from "./orientation";
import { normalScoresOf } from "./start";

/** A value of the user's is centre + sign * scale * the sampler's value. */
export interface Unit {
  readonly centre: number;
  readonly scale: number;
  readonly sign: number;
}

export interface Prepared extends Pick<Orientation, "tied" | "warnings"> {
  readonly columns: readonly Float64Array[];
  readonly units: readonly Unit[];
}

export type MarginKind = "uniform" | "ranks";

const FEWEST_ROWS = 30;
const MOST_CELLS = 400_000;
const MOST_ZEROS = 0.1;
const LONG_ZERO_RUN = 5;
const MANY_TIES = 0.1;
/** The median of |z| for a standard normal z. */
const NORMAL_MEDIAN_SIZE = 0.6745;
/**
 * A chain magnifies the last bit of its input into a different, though equally valid, set of draws. Returns are rounded
 * to a millionth of their usual size, so that the same data in other units give the same draws.
 */
const GRID = 2 ** 20;

export function requireUsableSize(series: readonly Series[]): void {
  requireSameLength(series);
  const rows = series[0].values.length;
  if (rows < FEWEST_ROWS) {
    throw new InputError(`Too few rows: this model needs at least ${FEWEST_ROWS}, and there are ${rows}. Add rows.`);
  }
  if (rows * series.length > MOST_CELLS) {
    throw new InputError(
      `Too much data: ${grouped(rows)} rows of ${series.length} series; the limit is ${grouped(MOST_CELLS)} values. Use fewer rows or columns.`,
    );
  }
}

function requireNoPrices(series: readonly Series[]): void {
  const price = series.find((one) => one.values.every((value) => value > 0) && priceLevelWarnings([one]).length > 0);
  if (price) {
    throw new InputError(
      `${price.name} looks like a price (always positive, and close to its last value), but this model needs returns. Use transform=logdiff.`,
    );
  }
}

/** Under an exact zero the likelihood grows without limit as the volatility falls. */
export function requireFewZeros({ name, values }: Series): void {
  const share = values.filter((value) => value === 0).length / values.length;
  if (share > MOST_ZEROS) {
    throw new InputError(
      `${percent(share)} of the returns of ${name} are exactly zero, and above ${percent(MOST_ZEROS)} its volatility cannot be estimated. If they are holidays or stale prices, use stale=drop; otherwise use longer periods.`,
    );
  }
}

function returnWarnings({ name, values }: Series, centred: boolean): string[] {
  const runs = runsWhere(values.length, (row) => values[row] === 0).map(({ first, last }) => last - first + 1);
  const offCentre = Math.abs(mean(values)) / standardDeviation(values) > Math.max(0.2, 3 / Math.sqrt(values.length));
  return [
    largest(runs) >= LONG_ZERO_RUN
      ? `${name} has ${grouped(largest(runs))} returns of exactly zero in a row, which the model reads as a collapse of volatility. If the price was stale, use stale=drop.`
      : "",
    offCentre && !centred
      ? `The mean of ${name} is far from zero, and the model has no mean, so it counts as volatility. Use centre=yes.`
      : "",
  ].filter((warning) => warning !== "");
}

function orient(series: readonly Series[]): Orientation {
  return series.length > 1 ? orientationOf(series) : { signs: [1], tied: [false], warnings: [] };
}

export function inSamplerUnits(values: Float64Array, { centre, scale, sign }: Unit): Float64Array {
  return values.map((value) => (sign * Math.round(((value - centre) / scale) * GRID)) / GRID);
}

export function prepareReturns(series: readonly Series[], centred: boolean): Prepared {
  requireUsableSize(series);
  requireVariation(series);
  requireNoPrices(series);
  series.forEach(requireFewZeros);
  const { signs, tied, warnings } = orient(series);
  const units = series.map(({ values }, position): Unit => {
    const centre = centred ? mean(values) : 0;
    const sizes = values.map((value) => Math.abs(value - centre));
    const scale = median(sizes) / NORMAL_MEDIAN_SIZE || standardDeviation(values);
    return { centre, scale, sign: signs[position] };
  });
  const columns = series.map(({ values }, position) => inSamplerUnits(values, units[position]));
  series.forEach(({ name }, position) => {
    requireFewZeros({ name, values: columns[position] });
    if (largest(columns[position].map(Math.abs)) > GRID) {
      throw new InputError(
        `${name} has a return over a million times its usual size, which no volatility explains. Check the column for a wrong value.`,
      );
    }
  });
  const own = series.flatMap((one) => returnWarnings(one, centred));
  return { columns, units, tied, warnings: [...priceLevelWarnings(series), ...own, ...warnings] };
}

/** Kolmogorov's distance from the uniform distribution, within a bound that real uniform data all but never pass. */
function looksUniform({ values }: Series): boolean {
  const gaps = values
    .slice()
    .sort()
    .map((value, rank) => Math.abs(value - (rank + 0.5) / values.length));
  return largest(gaps) < Math.min(0.4, Math.max(0.1, 2.5 / Math.sqrt(values.length)));
}

/** Returns in percent can lie near the unit interval by chance, but half of them are negative. */
function holdsProbabilities(series: Series): boolean {
  return looksUniform(series) && mean(series.values.map((value) => +(value >= 0 && value <= 1))) > 0.9;
}

function uniformScores({ name, values }: Series): Float64Array {
  const row = values.findIndex((value) => !(value > 0 && value < 1));
  if (row >= 0) {
    throw new InputError(
      `Value ${grouped(row + 1)} of ${name} is ${values[row]}, but probabilities for a copula must lie strictly between 0 and 1. Mend it, or use margins=ranks.`,
    );
  }
  // Beyond this the links' tables end, and no sample that fits in a sheet reaches it by chance.
  return values.map((value) => normalQuantile(Math.max(value, 1e-50)));
}

function rankWarnings(series: readonly Series[]): string[] {
  const tiedUp = series.filter(({ values }) => sum(tieSizes(values)) > MANY_TIES * values.length);
  const clustered = series.filter(
    ({ values }) => ljungBox(normalScoresOf(values).map(Math.abs), 10).pValue < 0.01 / series.length,
  );
  return [
    ...priceLevelWarnings(series),
    tiedUp.length > 0
      ? `More than ${percent(MANY_TIES)} of the values of ${namesOf(tiedUp)} are tied, which blurs the ranks. If prices were stale, use stale=drop.`
      : "",
    clustered.length > 0
      ? `There are calm and turbulent spells in ${namesOf(clustered)}, but this model takes the rows as independent, so its intervals may be too narrow. FACTOR.SV allows for the spells.`
      : "",
  ].filter((warning) => warning !== "");
}

/** Normal scores for the copula alone. Unless told, it takes columns that look like probabilities as they are. */
export function prepareScores(series: readonly Series[], asked?: MarginKind): Prepared & { margins: MarginKind } {
  requireUsableSize(series);
  requireVariation(series);
  const margins = asked ?? (series.every(holdsProbabilities) ? "uniform" : "ranks");
  if (margins === "ranks") requireNoPrices(series);
  const scores = series.map((one) => (margins === "uniform" ? uniformScores(one) : normalScoresOf(one.values)));
  const { signs, tied, warnings } = orient(series);
  const uneven = series
    .filter((one) => margins === "uniform" && !looksUniform(one))
    .map(({ name }) => `${name} is not spread evenly between 0 and 1, which biases tau. Use margins=ranks.`);
  return {
    margins,
    columns: scores.map((values, position) => values.map((score) => signs[position] * score)),
    units: signs.map((sign) => ({ centre: 0, scale: 1, sign })),
    tied,
    warnings: [...(margins === "ranks" ? rankWarnings(series) : uneven), ...warnings],
  };
}
