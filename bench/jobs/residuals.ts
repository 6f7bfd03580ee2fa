import { tabulate } from "../../src/engine/numeric/arrays";
import type { RandomStream } from "../../src/engine/numeric/random";
import { drawStudent } from "../../src/engine/numeric/random-variates";
import { rangeOf } from "../../validation/simulate";
import type { Job } from "../job";

/** As long and as heavy-tailed as the S&P 500 residuals of Hong and Lee (2003). */
const residuals = {
  rows: 11_076,
  data: (random: RandomStream, rows: number) => [
    { name: "residuals", values: tabulate(rows, () => drawStudent(random, 6)) },
  ],
};

export const jobs: Job[] = [
  {
    title: "`RESID.BDS`",
    size: "11,076 rows, dimensions 2 to 5, three distances",
    ...residuals,
    formula: ([series]) => ["RESID.BDS", rangeOf(series), 5, "tests", null, "convention=lebaron"],
    peer: {
      name: "R tseries",
      script: "resid-bds.R",
      goal: 3,
      check: ([series]) => ["RESID.BDS", rangeOf(series), 5, "statistic", null, "convention=lebaron"],
      tolerance: 1e-8,
    },
    growth: "n²",
  },
  {
    title: "`RESID.SPECTRAL`",
    size: "11,076 rows",
    ...residuals,
    formula: ([series]) => ["RESID.SPECTRAL", rangeOf(series), null, "statistic"],
    // Each side has a low-rank approximation of its own.
    peer: { name: "NumPy, low rank and FFT", script: "resid-spectral.py", goal: 1.5, tolerance: 2e-3 },
    growth: "n log n",
    kernels: { "Lag covariances by FFT": "analyse", "Low-rank features": "fill" },
    profile:
      "three fifths goes to the Fourier transforms of the pairs of features, and a quarter to finding the features. At 100,000 rows over half is the first touch of 100 MB of new memory, where the usual size reuses its workspace. The transforms also outgrow the cache, and more rows need more features.",
  },
];
