import { indices, tabulate } from "../../src/engine/numeric/arrays";
import type { RandomStream } from "../../src/engine/numeric/random";
import { drawStudent } from "../../src/engine/numeric/random-variates";
import type { Series } from "../../src/engine/timeseries/series";
import { noise, rangeOf, withGarch } from "../../validation/simulate";
import type { Job } from "../job";

function heavyTailedReturns(random: RandomStream, rows: number): Series[] {
  const { values } = withGarch({
    name: "shocks",
    values: tabulate(rows, () => Math.sqrt(4 / 6) * drawStudent(random, 6)),
  });
  return [{ name: "returns", values: values.map((value) => value + 0.05) }];
}

function markets(random: RandomStream, rows: number): Series[] {
  const common = noise(random, rows).values;
  return indices(12, 1).map((market) =>
    withGarch({ name: `market ${market}`, values: common.map((shock) => 0.8 * shock + 0.6 * random.normal()) }),
  );
}

export const jobs: Job[] = [
  {
    title: "`DCAUSE.MATRIX`",
    size: "12 series, 1,134 rows, three regions, normal p-values",
    rows: 1134,
    data: markets,
    formula: (series) => ["DCAUSE.MATRIX", rangeOf(...series), null, "matrix", null, "draws=0"],
    peer: { name: "NumPy and SciPy", script: "dcause-matrix.py", goal: 10, tolerance: 1e-6 },
    growth: "n²",
    profile:
      "about half is the twelve GARCH filters, and two fifths the tables at every lag, mostly those of the centre. Both rounds are too short for a second worker to gain much.",
  },
  {
    title: "`DCAUSE.TEST`",
    size: "1,134 rows, whole distribution, 999 draws",
    rows: 1134,
    data: markets,
    formula: ([cause, effect]) => ["DCAUSE.TEST", rangeOf(cause), rangeOf(effect), "all", "p"],
    parallel: true,
    moreDraws: ([cause, effect]) => ["DCAUSE.TEST", rangeOf(cause), rangeOf(effect), "all", "p", null, "draws=9999"],
    kernels: { "Lagged tables": "fillProfile" },
    profile:
      "the filters and the statistic of the data take nearly a quarter of the call, and the draws must wait for them.",
  },
  {
    title: "`GARCH.FIT`",
    size: "t errors, 2,000 rows",
    rows: 2000,
    data: heavyTailedReturns,
    formula: (series) => ["GARCH.FIT", rangeOf(...series), null, "parameters", null, "errors=t"],
    peer: { name: "fGarch", script: "garch-fit.R", goal: 50, tolerance: 1e-4 },
    growth: "n",
    profile:
      "about half is the likelihood and its gradient, from as many as four starts. The rest is the checks behind the warnings, reading and garbage.",
  },
];
