/** Is any of several candidates better than the benchmark? Chen and Fan (2006), section 5, and Hansen (2005). */
import { indexOfLargest, indices } from "../../numeric/arrays";
import { at, type Dense } from "../../numeric/dense";
import { normalCdf } from "../../numeric/distributions";
import { RandomStream } from "../../numeric/random";
import { sum } from "../../numeric/summary";
import { symmetricRoot } from "../../numeric/symmetric";
import { defineTask, type Runner } from "../../work/task";

export interface Test {
  readonly statistic: number;
  readonly pValue: number;
}

export interface ManyModelTests {
  /** T^M. A poor candidate with a noisy likelihood raises its p-value, and so can hide a good one. */
  readonly plain: Test;
  /** The largest t ratio, with clearly worse candidates set aside. */
  readonly studentised: Test;
}

export interface Drawing {
  /** With none, the p-values are Bonferroni's upper bounds. */
  readonly draws: number;
  readonly seed: number;
}

interface DrawInput extends Drawing {
  readonly root: Dense;
  /** Per candidate, the draw that it must reach for each test to count an exceedance. */
  readonly thresholds: readonly (readonly number[])[];
}

const BLOCK_DRAWS = 2000;

/** Per block of draws from N(0, Omega), the exceedances of each test. Every draw is used again with its sign turned. */
const drawTask = defineTask("copula.many-models", ({ root, thresholds, draws, seed }: DrawInput, first, end) =>
  indices(end - first, first).map((block) => {
    const random = new RandomStream(seed, block);
    const size = root.rows;
    const [normals, drawn] = [new Float64Array(size), new Float64Array(size)];
    const counts = thresholds.map(() => 0);
    for (let draw = 0; draw < Math.min(BLOCK_DRAWS, draws - block * BLOCK_DRAWS); draw++) {
      if (draw % 2 === 0) for (let index = 0; index < size; index++) normals[index] = random.normal();
      for (let row = 0; row < size; row++) {
        let total = draw % 2 === 0 ? 0 : -drawn[row];
        if (draw % 2 === 0) for (let index = 0; index < size; index++) total += at(root, row, index) * normals[index];
        drawn[row] = total;
      }
      for (let test = 0; test < counts.length; test++) {
        let row = 0;
        while (row < size && drawn[row] < thresholds[test][row]) row++;
        if (row < size) counts[test]++;
      }
    }
    return counts;
  }),
);

export function manyModelSeconds(candidates: number, draws: number): number {
  return candidates > 1 ? draws * candidates * (5e-8 + 1e-9 * candidates) : 0;
}

/** `scaledGains` are root n times LR, and `covariance` is Omega. Its root may be singular, as when two fits coincide. */
export async function manyModelTests(
  scaledGains: readonly number[],
  covariance: Dense,
  { rows, draws, seed }: Drawing & { readonly rows: number },
  runner: Runner,
): Promise<ManyModelTests> {
  const spreads = scaledGains.map((_, index) => Math.sqrt(at(covariance, index, index)));
  const ratios = scaledGains.map((gain, index) => gain / spreads[index]);
  const statistics = [scaledGains[indexOfLargest(scaledGains)], Math.max(0, ...ratios)];
  const clearlyWorse = -Math.sqrt(2 * Math.log(Math.log(rows)));
  const thresholds = [
    spreads.map(() => statistics[0]),
    spreads.map((spread, index) => spread * (statistics[1] - (ratios[index] < clearlyWorse ? ratios[index] : 0))),
  ];
  // The sum of the candidates' own chances, which for one candidate is exact.
  let pValues = thresholds.map((own) => sum(own.map((threshold, index) => normalCdf(-threshold / spreads[index]))));
  if (draws > 0 && spreads.length > 1) {
    const input = { root: symmetricRoot(covariance), thresholds, draws, seed };
    const [count, seconds] = [Math.ceil(draws / BLOCK_DRAWS), manyModelSeconds(spreads.length, draws)];
    const blocks = await runner.run({ task: drawTask, input, count, seconds });
    pValues = pValues.map((_, test) => (1 + sum(blocks.map((counts) => counts[test]))) / (draws + 1));
  }
  return {
    plain: { statistic: statistics[0], pValue: Math.min(pValues[0], 1) },
    studentised: { statistic: statistics[1], pValue: statistics[1] > 0 ? Math.min(pValues[1], 1) : 1 },
  };
}
