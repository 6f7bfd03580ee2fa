import { contestOf } from "../../src/engine/copula/comparison/contest";
import { familyNamed } from "../../src/engine/copula/families";
import { fitFamily } from "../../src/engine/copula/fit";
import { drawRows } from "../../src/engine/copula/simulate";
import { UnitColumn } from "../../src/engine/copula/unit-column";
import { InputError } from "../../src/engine/errors";
import { indices } from "../../src/engine/numeric/arrays";
import { chiSquareUpperTail } from "../../src/engine/numeric/distributions";
import type { RandomStream } from "../../src/engine/numeric/random";
import { averageRanks } from "../../src/engine/numeric/ranks";
import { inPlace } from "../../src/engine/work/task";
import type { SpilledCell } from "../../src/functions/cells/cell";
import { correlatedPair, rangeOf, withGarch } from "../simulate";
import type { Formulas, Method, Study } from "../study";

const UNFILTERED = "filter=none";

function sampleOf(random: RandomStream, rows: number, family: string, parameters: number[], seriesCount = 2) {
  const columns = drawRows({ family, parameters, seriesCount }, rows, () => random);
  return rangeOf(...columns.map((values, index) => ({ name: `series ${index + 1}`, values })));
}

/** Per parameter, its estimate and standard error and whether its interval holds the truth. */
async function estimatesOf({ spill }: Formulas, data: unknown, family: string, truth: number[], options = UNFILTERED) {
  const [, ...rows] = await spill("COPULA.FIT", data, family, "estimates", null, options);
  const end = (cell: SpilledCell, open: number) => (typeof cell === "number" ? cell : open);
  return rows.map(([, , estimate, error, lower, upper], index) => ({
    estimate: Number(estimate),
    error: Number(error),
    covers: end(lower, Infinity) <= truth[index] && truth[index] <= end(upper, Infinity),
  }));
}

function onGaussianData(family: string, truth: number, comment: string): Study {
  return {
    title: `${family} fitted to 1,000 rows of a Gaussian copula with rho = 0.8`,
    replications: 1000,
    figures: [
      { label: "estimate", kind: "mean" },
      { label: "standard error", kind: "mean" },
      { label: "interval", kind: "coverage", isDefault: true },
    ],
    comment,
    async replicate(random, formulas) {
      const [{ estimate, error, covers }] = await estimatesOf(
        formulas,
        rangeOf(...correlatedPair(random, 1000, 0.8)),
        family,
        [truth],
      );
      return [estimate, error, covers];
    },
  };
}

function recovery(family: string, truth: number[], replications = 500, seriesCount = 2): Study {
  const names = familyNamed(family, seriesCount).parameterNames(indices(seriesCount, 1).map(String));
  return {
    title: `${family} at ${truth.join(", ")}, simulated and fitted again; ${seriesCount} series, 500 rows`,
    replications,
    figures: names.flatMap((name) => [
      { label: name, kind: "mean" },
      { label: `interval of ${name}`, kind: "coverage", isDefault: true },
    ]),
    async replicate(random, formulas) {
      const estimates = await estimatesOf(formulas, sampleOf(random, 500, family, truth, seriesCount), family, truth);
      return estimates.flatMap(({ estimate, covers }) => [estimate, covers]);
    },
  };
}

async function rejects({ numbers }: Formulas, data: unknown, families: string, output: string, options: string) {
  return (await numbers("COPULA.COMPARE", data, families, output, null, options))[0] <= 0.05;
}

function againstGaussian(correlation: number, rows: number, replications: number): Study {
  return {
    title: `Every family against a true Gaussian with rho = ${correlation}, ${rows} rows`,
    replications,
    figures: [
      { label: "p", kind: "size", isDefault: true },
      { label: "studentised_p, which is gaussian_p of COPULA.FIT", kind: "size", isDefault: true },
    ],
    comment: "The benchmark is strictly better than most candidates, so false alarms are rarer than the level.",
    async replicate(random, formulas) {
      const data = rangeOf(...correlatedPair(random, rows, correlation));
      const test = (output: string) => rejects(formulas, data, "all", output, `${UNFILTERED}; draws=2000`);
      return [await test("p"), await test("studentised_p")];
    },
  };
}

export const method: Method = {
  title: "COPULA.FIT and COPULA.COMPARE",
  studies: [
    onGaussianData(
      "clayton",
      1.7597,
      "The family is wrong, so the target is its best approximation, 1.7597. An independent implementation gave a mean of 1.78, a standard error of 0.107 and 93% coverage; without the allowance for ranks, 91%.",
    ),
    onGaussianData("gaussian", 0.8, "The standard error tends to (1 - rho^2) / sqrt(n) = 0.0114."),
    {
      title: "Two GARCH series with Gaussian shocks at rho = 0.6, 500 rows, default filter",
      replications: 300,
      figures: [{ label: "interval of rho", kind: "coverage", isDefault: true }],
      async replicate(random, formulas) {
        const data = rangeOf(...correlatedPair(random, 500, 0.6).map((series) => withGarch(series)));
        return (await estimatesOf(formulas, data, "gaussian", [0.6], "")).map(({ covers }) => covers);
      },
    },
    recovery("t", [0.6, 5]),
    recovery("t", [0.6, -0.2, 0.3, 5], 200, 3),
    recovery("clayton", [2]),
    recovery("survival-gumbel", [1.7]),
    recovery("frank", [-5]),
    recovery("joe-90", [2]),
    recovery("plackett", [7.5]),
    recovery("bb1", [0.5, 1.5], 200),
    recovery("bb7", [1.6, 0.8], 200),
    recovery("gumbel", [1.7], 200, 5),
    recovery("clayton+gumbel", [2.5, 2, 0.4], 120),
    {
      title: "Gumbel against survival Gumbel, equally wrong for a Gaussian copula with rho = 0.6; 500 rows",
      replications: 1000,
      figures: [
        { label: "p", kind: "size", isDefault: true },
        { label: "p with test=sequential", kind: "size" },
      ],
      comment: "An independent implementation rejected 4.6%, and 7.6% without the allowance for ranks.",
      async replicate(random, { spill }) {
        const data = rangeOf(...correlatedPair(random, 500, 0.6));
        const [headers, row] = await spill(
          "COPULA.COMPARE",
          data,
          "gumbel",
          "tests",
          null,
          `${UNFILTERED}; benchmark=survival-gumbel`,
        );
        const [nonNested, pretest] = ["Non-nested p", "Pretest p"].map(
          (header) => Number(row[headers.indexOf(header)]) <= 0.05,
        );
        return [nonNested, nonNested && pretest];
      },
    },
    {
      title: "A Gaussian copula with rho free against rho fixed at the true 0.8; 5,000 rows",
      replications: 1500,
      figures: [
        { label: "weight of the pretest", kind: "mean" },
        { label: "nested test", kind: "size" },
        { label: "pretest", kind: "size" },
        { label: "pretest with the weight as printed", kind: "size" },
        { label: "nested test read against a plain chi-square", kind: "size" },
      ],
      comment:
        "No formula fixes a parameter, so this calls the engine. The weight should be 1 + rho^2 = 1.64. Theorem 4.5 of Chen and Fan (2006) prints its square, which makes the pretest too cautious.",
      async replicate(random) {
        const ranks = correlatedPair(random, 5000, 0.8).map(({ values }) => averageRanks(values));
        const free = fitFamily("gaussian", UnitColumn.ofRanks(ranks), ["first", "second"]);
        const fixed = { ...free, parameters: [0.8], onEdge: [0] };
        const { matches } = await contestOf(
          ranks,
          [fixed, free],
          { weighed: ["gaussian"], draws: 0, seed: 1 },
          inPlace,
        );
        const [{ nested, pretest }] = matches;
        if (!nested || !pretest) throw new InputError("The two fits are the same.");
        const exceeds = (statistic: number) => chiSquareUpperTail(statistic, 1) <= 0.05;
        const printed = exceeds(pretest.statistic / nested.weights[0] ** 2);
        return [pretest.weights[0], nested.pValue <= 0.05, pretest.pValue <= 0.05, printed, exceeds(nested.statistic)];
      },
    },
    {
      title: "BB1 against a true Gumbel at 2, which is nested in it; 500 rows",
      replications: 1000,
      figures: [
        { label: "p (nested test)", kind: "size", isDefault: true },
        { label: "pretest", kind: "size" },
      ],
      comment: "Gumbel lies on the edge of BB1, so many of the fits coincide, which makes the tests a little cautious.",
      async replicate(random, { spill }) {
        const data = sampleOf(random, 500, "gumbel", [2]);
        const [headers, row] = await spill(
          "COPULA.COMPARE",
          data,
          "bb1",
          "tests",
          null,
          `${UNFILTERED}; benchmark=gumbel`,
        );
        return ["Nested p", "Pretest p"]
          .map((header) => row[headers.indexOf(header)])
          .map((p) => p !== "" && Number(p) <= 0.05);
      },
    },
    {
      title: "Frank against the Gaussian on unrelated series, where both are true; 500 rows",
      replications: 1000,
      figures: [
        { label: "p", kind: "size", isDefault: true },
        { label: "p with test=nested", kind: "size" },
        { label: "pretest", kind: "size" },
      ],
      comment:
        "The two fits tend to one density inside both ranges, which is the case that the weighted chi-squares describe.",
      async replicate(random, { spill }) {
        const data = rangeOf(...correlatedPair(random, 500, 0));
        const [headers, row] = await spill(
          "COPULA.COMPARE",
          data,
          "frank",
          "tests",
          null,
          `${UNFILTERED}; test=nested`,
        );
        return ["Non-nested p", "Nested p", "Pretest p"].map((header) => Number(row[headers.indexOf(header)]) <= 0.05);
      },
    },
    {
      title: "Gumbel and the worse Joe against survival Gumbel, on a Gaussian copula with rho = 0.6; 500 rows",
      replications: 600,
      figures: [
        { label: "p", kind: "size", isDefault: true },
        { label: "studentised_p", kind: "size", isDefault: true },
      ],
      comment:
        "One candidate ties with the benchmark. The poor one makes the paper's form of the test cautious, but not the studentised form.",
      async replicate(random, formulas) {
        const data = rangeOf(...correlatedPair(random, 500, 0.6));
        const options = `${UNFILTERED}; benchmark=survival-gumbel; draws=2000`;
        return [
          await rejects(formulas, data, "gumbel joe", "p", options),
          await rejects(formulas, data, "gumbel joe", "studentised_p", options),
        ];
      },
    },
    againstGaussian(0.6, 250, 200),
    againstGaussian(0, 100, 300),
    {
      title: "t against the Gaussian with rho = 0.6, 1,000 rows",
      replications: 400,
      figures: [
        { label: "p when the Gaussian is true", kind: "size", isDefault: true },
        { label: "p when nu = 4", kind: "power" },
      ],
      comment: "The Gaussian is a limit of the t, where the non-nested test is approximate and cautious.",
      async replicate(random, formulas) {
        const samples = [sampleOf(random, 1000, "gaussian", [0.6]), sampleOf(random, 1000, "t", [0.6, 4])];
        return Promise.all(samples.map((data) => rejects(formulas, data, "t", "p", UNFILTERED)));
      },
    },
  ],
};
