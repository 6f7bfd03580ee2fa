import { indices, tabulate } from "../../numeric/arrays";
import { chiSquareCriticalValue } from "../../numeric/distributions";
import { RandomStream } from "../../numeric/random";
import { defineStep } from "../../work/task";

const PATHS = 20_000;
const MOST_STEPS = 200;

export function limitSeconds(restrictions: number, ends: number): number {
  return PATHS * Math.min(ends, MOST_STEPS) * (restrictions * 40e-9 + 20e-9);
}

interface LimitInput {
  readonly restrictions: number;
  readonly window: number;
  readonly ends: number;
  readonly levels: readonly number[];
}

/** The window ends at which the limit is simulated: all of them, or a grid that is even in log time. */
function simulatedEnds(window: number, ends: number): number[] {
  if (ends <= MOST_STEPS) return indices(ends);
  const growth = (window + ends - 1) / window;
  return [...new Set(indices(MOST_STEPS + 1).map((step) => Math.round(window * (growth ** (step / MOST_STEPS) - 1))))];
}

/**
 * Theorem 1: one line per level for the recursive sequence, the quantile of sup |B(u)|^2 / u over 1 <= u <= end / window.
 * These are constants of the limit, not of the data, so the random stream is fixed.
 */
export function recursiveLimitLines({ restrictions, window, ends, levels }: LimitInput): Float64Array[] {
  const random = new RandomStream(0);
  const grid = simulatedEnds(window, ends);
  const positions = new Float64Array(PATHS * restrictions);
  const suprema = new Float64Array(PATHS);
  const exactAtFirstEnd = levels.map((level) => chiSquareCriticalValue(level, restrictions));
  let time = 0;
  let lowestQuantile = 0;

  const quantiles = grid.map((end) => {
    const spread = Math.sqrt(window + end - time);
    time = window + end;
    for (let path = 0; path < PATHS; path++) {
      let square = 0;
      for (let index = path * restrictions; index < (path + 1) * restrictions; index++) {
        positions[index] += spread * random.normal();
        square += positions[index] ** 2;
      }
      suprema[path] = Math.max(suprema[path], square / time);
    }
    // Suprema only grow, so nothing below the last step's quantiles needs sorting.
    const top = suprema.filter((supremum) => supremum >= lowestQuantile).sort();
    const simulated = levels.map((level) => top[top.length - Math.ceil(level * PATHS)]);
    lowestQuantile = Math.min(...simulated);
    return end === 0 ? exactAtFirstEnd : simulated.map((value, level) => Math.max(value, exactAtFirstEnd[level]));
  });

  return levels.map((_, level) => {
    let step = 0;
    return tabulate(ends, (end) => {
      if (end > grid[step]) step++;
      if (end === grid[step]) return quantiles[step][level];
      const share = (end - grid[step - 1]) / (grid[step] - grid[step - 1]);
      return (1 - share) * quantiles[step - 1][level] + share * quantiles[step][level];
    });
  });
}

export const limitStep = defineStep("rolling.limit", recursiveLimitLines);
