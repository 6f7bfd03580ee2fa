/** Seeded test data. Each generator takes a RandomStream, so several series can come from one seed. */
import { tabulate } from "../../src/engine/numeric/arrays";

const BURN_IN = 100;

export function noise(random, rows, name = "noise") {
  return { name, values: tabulate(rows, () => random.normal()) };
}

/** A coefficient of 1 gives a random walk. */
export function autoregression(random, rows, coefficient, name = "series") {
  return { name, values: vectorAutoregression(random, rows, [[coefficient]])[0].values };
}

/** A VAR(1) with independent standard normal shocks; `slopes[i][j]` is the effect of series j on series i. */
export function vectorAutoregression(random, rows, slopes) {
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
export function correlatedPair(random, rows, correlation) {
  const first = noise(random, rows, "first");
  const values = first.values.map((value) => correlation * value + Math.sqrt(1 - correlation ** 2) * random.normal());
  return [first, { name: "second", values }];
}

/** Gives shocks of unit variance the volatility of a GARCH(1,1). */
export function withGarch({ name, values }, { omega = 0.02, arch = 0.08, garch = 0.9 } = {}) {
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

/** A cause and an effect. The cause widens the effect's next distribution but leaves its centre alone. */
export function linkedInVariance(random, rows) {
  const cause = noise(random, rows, "cause");
  const values = tabulate(rows, (row) => random.normal() * Math.hypot(0.5, cause.values[row - 1] ?? 0));
  return [cause, { name: "effect", values }];
}
