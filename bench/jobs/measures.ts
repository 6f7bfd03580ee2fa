import { indices } from "../../src/engine/numeric/arrays";
import type { Series } from "../../src/engine/timeseries/series";
import { linkedInVariance, rangeOf, vectorAutoregression } from "../../validation/simulate";
import type { Formula, Job } from "../job";

const matrix =
  (output: string, draws = 999) =>
  (series: readonly Series[]): Formula => [
    "CAUSAL.MATRIX",
    rangeOf(...series),
    40,
    output,
    null,
    `lags=16; draws=${draws}`,
  ];

export const jobs: Job[] = [
  {
    title: "`CAUSAL.MATRIX`",
    size: "4 series, 383 rows, 16 lags, 40 horizons, 999 draws",
    rows: 383,
    data: (random, rows) =>
      vectorAutoregression(
        random,
        rows,
        indices(4).map((row) => indices(4).map((column) => (column === row ? 0.5 : column === row + 1 ? 0.3 : 0))),
      ),
    formula: matrix("grid"),
    peer: { name: "NumPy", script: "causal-matrix.py", goal: 20, check: matrix("measures"), tolerance: 1e-8 },
    growth: "n",
    parallel: true,
    moreDraws: matrix("grid", 9999),
    kernels: { "Forecast errors of each pair": "gains", "Column products": "accumulate" },
    profile:
      "the estimate comes before the draws, on one worker, and summarising the draws takes a quarter of the call. Their 8 MB are copied between threads about six times, which costs most in Chromium. Handing the buffers over instead slows V8's loops over typed arrays.",
  },
  {
    title: "`QCAUSE.TEST`",
    size: "3,235 rows, 19 quantiles, 499 shifts",
    rows: 3236,
    data: linkedInVariance,
    formula: ([cause, effect]) => ["QCAUSE.TEST", rangeOf(cause), rangeOf(effect), null, "p"],
    peer: {
      name: "NumPy, the full kernel matrix",
      script: "qcause-test.py",
      goal: 50,
      check: ([cause, effect]) => ["QCAUSE.TEST", rangeOf(cause), rangeOf(effect), null, "statistic"],
      tolerance: 1e-5,
    },
    growth: "n²",
    parallel: true,
    kernels: { "Kernel sums on a grid": "fillAxis" },
    profile:
      "about half is the grid kernel. The design is made on one thread, and the workers wait for each other between two rounds.",
  },
];
