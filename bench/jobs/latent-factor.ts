import type { RandomStream } from "../../src/engine/numeric/random";
import type { Series } from "../../src/engine/timeseries/series";
import { paperReturns } from "../../validation/latent-factor";
import { rangeOf } from "../../validation/simulate";
import type { Formula, Job } from "../job";

const data = (random: RandomStream, rows: number) => paperReturns(random, rows, "gaussian").series;
const fit =
  (family: string, options = "") =>
  (series: readonly Series[]): Formula => ["FACTOR.SV", rangeOf(...series), family, "tau", null, null, options];

export const jobs: Job[] = [
  {
    title: "`FACTOR.SV`",
    size: "500 x 5, Gaussian links, two chains of 2,000 iterations",
    rows: 500,
    data,
    formula: fit("gaussian"),
    // The two answers are averages of different random draws.
    peer: { name: "NumPy", script: "factor-sv.py", goal: 5, tolerance: 0.03 },
    parallel: true,
    profile: "most is the gradient kernel. Each chain is one worker's, so the slower chain sets the time.",
  },
  {
    title: "`FACTOR.SV`, short",
    size: "The same with 400 iterations",
    rows: 500,
    data,
    formula: fit("gaussian", "iterations=400"),
    growth: "n",
    kernels: { "Hamiltonian gradients": "leap" },
    profile:
      "timed alone, the gradient's SIMD loops gain 1.7x to 2.2x, so they stay. The rest of the kernel gains " +
      "little: the recursion of the log-variances and the random generator, where each step waits for the last, and " +
      "the reading of the clock around calls of under a microsecond.",
  },
];
