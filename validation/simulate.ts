/** Seeded data for simulations and tests. Each generator takes a RandomStream, so several series can come from one seed. */
import { tabulate } from "../src/engine/numeric/arrays";
import type { RandomStream } from "../src/engine/numeric/random";
import type { Series } from "../src/engine/timeseries/series";

const BURN_IN = 100;

export function noise(random: RandomStream, rows: number, name = "noise"): Series {
  return { name, values: tabulate(rows, () => random.normal()) };
}

/** A coefficient of 1 gives a random walk. */
export function autoregression(random: RandomStream, rows: number, coefficient: number, name = "series"): Series {
  return { name, values: vectorAutoregression(random, rows, [[coefficient]])[0].values };
}

/** A VAR(1) with independent standard normal shocks; `slopes[i][j]` is the effect of series j on series i. */
export function vectorAutoregression(
  random: RandomStream,
  rows: number,
  slopes: readonly (readonly number[])[],
): Series[] {
  const series = slopes.map((_, position) => ({ name: `series ${position + 1}`, values: new Float64Array(rows) }));
  let state = slopes.map(() => 0);
  for (let row = -BURN_IN; row < rows; row++) {
    const before = state;
    state = slopes.map((equation) => equation.reduce((total, slope, k) => total + slope * before[k], random.normal()));
    if (row >= 0) series.forEach(({ values }, position) => (values[row] = state[position]));
  }
  return series;
}

/** Two standard normal series, correlated on the same row only. */
export function correlatedPair(random: RandomStream, rows: number, correlation: number): [Series, Series] {
  const first = noise(random, rows, "first");
  const values = first.values.map((value) => correlation * value + Math.sqrt(1 - correlation ** 2) * random.normal());
  return [first, { name: "second", values }];
}

/** A cause and an effect. The cause widens the effect's next distribution but leaves its centre alone. */
export function linkedInVariance(random: RandomStream, rows: number): [Series, Series] {
  const cause = noise(random, rows, "cause");
  const values = tabulate(rows, (row) => random.normal() * Math.hypot(0.5, cause.values[row - 1] ?? 0));
  return [cause, { name: "effect", values }];
}

/** Gives shocks of unit variance the volatility of a GARCH(1,1). */
export function withGarch({ name, values }: Series, { omega = 0.02, arch = 0.08, garch = 0.9 } = {}): Series {
  let variance = omega / (1 - arch - garch);
  return {
    name,
    values: values.map((shock) => {
      const value = shock * Math.sqrt(variance);
      variance = omega + arch * value ** 2 + garch * variance;
      return value;
    }),
  };
}

/** Series side by side, as a range with a header row. */
export function rangeOf(...series: readonly Series[]): (number | string)[][] {
  return [
    series.map(({ name }) => name),
    ...Array.from(series[0].values, (_, row) => series.map(({ values }) => values[row])),
  ];
}
