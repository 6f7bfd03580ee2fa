/** Returns and logarithms of variances, as the models of Taamouti (2007), chapter 2, take them. */
import { InputError } from "../../errors";
import { largest, tabulate } from "../../numeric/arrays";
import { mean, sum } from "../../numeric/summary";
import { priceLevelWarnings } from "../../timeseries/autocorrelation";
import { requireSameLength, type Series } from "../../timeseries/series";
import { counted, grouped } from "../../words";
import { defineStep, type Runner } from "../../work/task";

export interface VolatilityData {
  readonly returns: Series;
  readonly variance: Series;
  readonly implied?: Series;
}

export interface PreparationSettings {
  /** The variances given are logarithms already. */
  readonly logged: boolean;
  /** Rows to add up into one. */
  readonly aggregate: number;
  /** Each row's time of day, if the mean log variance at each is to be taken off. */
  readonly clock?: Float64Array;
}

/** Its variances are logarithms. */
export interface Prepared extends VolatilityData {
  readonly warnings: readonly string[];
}

export const MOST_AUTOMATIC_LAGS = 20;
/** Differencing, the usual remedy, would not suit a variance. */
export const PERSISTENCE_REMEDY = "Check that the returns are not prices, or use a longer sample.";
const FEWEST_AT_A_TIME = 10;

/** Sums over blocks from the first row on. The remainder is dropped. */
export function aggregated({ returns, variance, implied }: VolatilityData, size: number): VolatilityData {
  const blocks = ({ name, values }: Series, total: (block: Float64Array) => number) => ({
    name,
    values: tabulate(Math.floor(values.length / size), (block) =>
      total(values.subarray(block * size, (block + 1) * size)),
    ),
  });
  const logOfSum = (logs: Float64Array) => {
    const top = largest(logs);
    return top + Math.log(sum(logs.map((value) => Math.exp(value - top))));
  };
  return {
    returns: blocks(returns, sum),
    variance: blocks(variance, logOfSum),
    implied: implied && blocks(implied, logOfSum),
  };
}

function withoutTimeOfDay({ name, values }: Series, clock: Float64Array): Series {
  const groups = new Map<number, number[]>();
  clock.forEach((time, row) => groups.get(time)?.push(values[row]) ?? groups.set(time, [values[row]]));
  if (groups.size * FEWEST_AT_A_TIME > values.length) {
    throw new InputError(
      `The ${grouped(values.length)} rows have ${counted(groups.size, "different time")} of day, which leaves too few at each to average. Use time_of_day=keep.`,
    );
  }
  const overall = mean(values);
  const excess = new Map([...groups].map(([time, members]) => [time, mean(members) - overall]));
  return { name, values: values.map((value, row) => value - (excess.get(clock[row]) ?? 0)) };
}

const preparationStep = defineStep(
  "feedback.preparation",
  ({
    data: { returns, variance, implied },
    settings,
  }: {
    data: VolatilityData;
    settings: PreparationSettings;
  }): Prepared => {
    const logOf = ({ name, values }: Series) => {
      const logs = { name, values: settings.logged ? values : values.map(Math.log) };
      return settings.clock ? withoutTimeOfDay(logs, settings.clock) : logs;
    };
    const logs = { returns, variance: logOf(variance), implied: implied && logOf(implied) };
    const data = settings.aggregate > 1 ? aggregated(logs, settings.aggregate) : logs;
    const warnings = priceLevelWarnings([returns]);
    if (warnings.length === 0 && returns.values.every((value) => value > 0)) {
      warnings.push(`${returns.name} is never negative, so it may not be returns. For prices, use transform=logdiff.`);
    }
    return { ...data, warnings };
  },
);

/** `placeOf` names a row in messages. */
export function prepare(
  data: VolatilityData,
  settings: PreparationSettings,
  placeOf: (row: number) => string,
  runner: Runner,
) {
  const variances = data.implied ? [data.variance, data.implied] : [data.variance];
  requireSameLength([data.returns, ...variances]);
  for (const { name, values } of settings.logged ? [] : variances) {
    const [negative, zero] = [values.findIndex((value) => value < 0), values.indexOf(0)];
    if (negative >= 0) {
      throw new InputError(
        `${name} is negative at ${placeOf(negative)}, which a variance cannot be. If it is a logarithm already, use logged=yes; otherwise check that the returns come first.`,
      );
    }
    if (zero >= 0)
      throw new InputError(`${name} is 0 at ${placeOf(zero)}, and 0 has no logarithm. Leave that row out.`);
  }
  const rows = data.returns.values.length;
  if (rows < 10 * settings.aggregate && settings.aggregate > 1) {
    throw new InputError(
      `Too few rows: ${grouped(rows)} make fewer than 10 blocks of ${settings.aggregate}. Lower aggregate.`,
    );
  }
  return preparationStep(runner, { data, settings });
}
