import { drawRows } from "../../src/engine/copula/simulate";
import { pairsOf } from "../../src/engine/numeric/arrays";
import { rangeOf } from "../../validation/simulate";
import type { Job } from "../job";

function studentJob(seriesCount: number): Job {
  const parameters = [...pairsOf(seriesCount).map(([first, second]) => 0.3 + 0.45 * 0.8 ** (second - first)), 6];
  return {
    title: `\`COPULA.FIT\`, ${seriesCount} series`,
    size: "t, 2,500 rows, no filter",
    rows: 2500,
    data: (random, rows) =>
      drawRows({ family: "t", parameters, seriesCount }, rows, () => random).map((values, index) => ({
        name: `series ${index + 1}`,
        values,
      })),
    formula: (series) => ["COPULA.FIT", rangeOf(...series), "t", "parameters", null, "filter=none"],
    peer: { name: "SciPy", script: "copula-fit.py", goal: 50, tolerance: 1e-3 },
    growth: "n",
    profile: "the t quantiles for each trial of nu take a third, and ranking, reading and garbage most of the rest.",
  };
}

export const jobs: Job[] = [
  studentJob(2),
  { ...studentJob(10), kernels: { "Moments of the t copula": "weightedProducts" } },
];
