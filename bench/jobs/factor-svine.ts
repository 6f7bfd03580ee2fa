import { combine } from "../../src/engine/factor/columns";
import { indices } from "../../src/engine/numeric/arrays";
import { sum } from "../../src/engine/numeric/summary";
import type { Series } from "../../src/engine/timeseries/series";
import { factorPanel } from "../../validation/factor-vine";
import { rangeOf } from "../../validation/simulate";
import type { Formula, Job } from "../job";

/** A rotation far from singular, at which both sides give the objective. */
const ANGLES = indices(6).flatMap((column) => indices(5).map((angle) => (angle === column ? 1.2 : 0.2)));

function fit(output: string, options = "") {
  return (series: readonly Series[]): Formula => [
    "FACTOR.SVINE",
    rangeOf(...series),
    6,
    output,
    null,
    `lags=5; ${options}`,
  ];
}

export const jobs: Job[] = [
  {
    title: "`FACTOR.SVINE`",
    size: "753 x 485, 6 factors, order 5, Gaussian, 16 starts",
    rows: 753,
    data(random, rows) {
      // Three panels of two factors each, added up.
      const panels = indices(3).map(() => factorPanel(random, rows, 485).series);
      return panels[0].map(({ name }, position) => ({
        name,
        values: combine(
          panels.map((panel) => panel[position].values),
          [1, 1, 1],
        ),
      }));
    },
    formula: fit("loglik"),
    peer: {
      name: "NumPy, per objective value",
      script: "factor-svine.py",
      goal: 20,
      tolerance: 1e-9,
      check: fit("loglik", `angles=${ANGLES.join(" ")}`),
      async given(series, numbers) {
        const trials = (await numbers(fit("starts")(series))).filter((_, cell) => cell % 2 === 1);
        return [sum(trials), ...ANGLES];
      },
    },
    parallel: true,
    kernels: { "Gaussian vine": "addMoments" },
    profile:
      "reading 365,000 cells and finding the principal components take a tenth of the call, on one thread. The 16 starts are then shared evenly.",
  },
];
