import { readFileSync } from "node:fs";
import type { Series } from "../../src/engine/timeseries/series";
import { rangeOf, vectorAutoregression } from "../../validation/simulate";
import type { Formula, Job } from "../job";

/** Money, output, prices and the bill rate; in logs but for the rate. */
function moneyAndIncome(): Series[] {
  const lines = readFileSync("assets/samples/us-money-income-monthly.csv", "utf8").trim().split("\n");
  const [headers, ...rows] = lines.map((line) => line.split(","));
  return ["m1", "industrial_production", "cpi", "tbill_3m"].map((name) => {
    const values = Float64Array.from(rows, (row) => Number(row[headers.indexOf(name)]));
    return { name, values: name === "tbill_3m" ? values : values.map(Math.log) };
  });
}

function rolling(output: string, options = "", draws = 499) {
  return ([cause, effect, ...controls]: readonly Series[]): Formula => [
    "GRANGER.ROLLING",
    rangeOf(cause),
    rangeOf(effect),
    72,
    output,
    rangeOf(...controls),
    null,
    `lags=2; trend=yes; draws=${draws}; ${options}`,
  ];
}

const moneyCase = { rows: 664, data: moneyAndIncome, parallel: true };
const refit = { name: "NumPy, a QR refit per window", script: "granger-rolling.py", goal: 100, tolerance: 1e-7 };

export const jobs: Job[] = [
  {
    title: "`GRANGER.WALD`",
    size: "1,100 rows, 4 lags",
    rows: 1100,
    data: (random, rows) =>
      vectorAutoregression(random, rows, [
        [0.5, 0],
        [0.05, 0.5],
      ]),
    formula: ([cause, effect]) => ["GRANGER.WALD", rangeOf(cause), rangeOf(effect), 4, "f"],
    peer: { name: "statsmodels", script: "granger-wald.py", goal: 3, tolerance: 1e-9 },
    growth: "n",
    profile:
      "the regression takes under a third of the call. Most of the rest is reading and checking the cells, and the cache's key.",
  },
  {
    ...moneyCase,
    title: "`GRANGER.ROLLING`",
    size: "Money and income, 499 draws",
    formula: rolling("sequences"),
    peer: { ...refit, check: rolling("rolling"), given: async () => [0] },
    moreDraws: rolling("sequences", "", 4999),
    kernels: { "Window sweep": "growCore" },
    profile:
      "reading, the null model and the layout take about a fifth of the call, on one thread. Of the rest, most is the SIMD sweep, and a sixth the simulation of the draws.",
  },
  {
    ...moneyCase,
    title: "`GRANGER.ROLLING`, robust",
    size: "The same",
    formula: rolling("sequences", "robust=yes"),
    peer: { ...refit, check: rolling("rolling", "robust=yes"), given: async () => [1] },
    moreDraws: rolling("sequences", "robust=yes", 4999),
    kernels: { "Window sweep, robust": "growCore" },
    profile:
      "nearly half is the pass over each window's rows, which the robust covariance needs, and the rest is updating the windows and ranking the rows. The workers wait for each other between three short rounds.",
  },
  { ...moneyCase, title: "`GRANGER.ROLLING`, whole-sample p", size: "The same", formula: rolling("p") },
];
