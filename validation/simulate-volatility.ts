/** Seeded returns with their variances, and intraday prices, for simulations and tests. */
import type { RandomStream } from "../src/engine/numeric/random";

const BURN_IN = 1000;
/** 2024-01-01 09:30, as Excel counts it. */
const FIRST_OPEN = 45_292 + 9.5 / 24;

/** Prices five minutes apart from 09:30 on successive days, with the given log returns. */
export function intradayPrices(days: readonly (readonly number[])[]): { prices: number[]; times: number[] } {
  const prices = days.flatMap((returns) => {
    let price = 100;
    return [price, ...returns.map((value) => (price *= Math.exp(value)))];
  });
  const times = days.flatMap((returns, day) => [0, ...returns].map((_, mark) => FIRST_OPEN + day + mark / 288));
  return { prices, times };
}

/** Normal returns whose next variance is a function of this one and of the return, measured with log-normal noise. */
export function returnsWithVariance(
  random: RandomStream,
  rows: number,
  next: (variance: number, shock: number) => number,
  noise = 0,
): [returns: Float64Array, variances: Float64Array] {
  const [returns, variances] = [new Float64Array(rows), new Float64Array(rows)];
  for (let row = -BURN_IN, variance = 1e-4; row < rows; row++) {
    const shock = Math.sqrt(variance) * random.normal();
    if (row >= 0) [returns[row], variances[row]] = [shock, variance * Math.exp(noise * random.normal())];
    variance = next(variance, shock);
  }
  return [returns, variances];
}
