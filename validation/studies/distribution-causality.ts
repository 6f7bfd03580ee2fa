import { indices } from "../../src/engine/numeric/arrays";
import type { RandomStream } from "../../src/engine/numeric/random";
import { drawStudent } from "../../src/engine/numeric/random-variates";
import { correlatedPair, noise, rangeOf, withGarch } from "../simulate";
import type { Method, Study } from "../study";

type Process = "null" | "DGP1" | "DGP2" | "DGP3";

const BURN_IN = 200;

/** Equation 36 and the alternatives of section 3.2: a link in the mean, a nonlinear one, and one in the variance. */
function paperPair(random: RandomStream, rows: number, process: Process): Float64Array[] {
  const [cause, effect] = [0, 1].map(() => new Float64Array(BURN_IN + rows));
  let [causeVariance, effectVariance, causeShock, effectShock] = [5, 5, 0, 0];
  for (let row = 1; row < cause.length; row++) {
    const spillover = process === "DGP3" ? 0.8 * effectVariance + 0.8 * causeShock ** 2 : 0.9 * effectVariance;
    effectVariance = 0.1 + spillover + 0.08 * effectShock ** 2;
    causeVariance = 0.1 + 0.9 * causeVariance + 0.08 * causeShock ** 2;
    [causeShock, effectShock] = [causeVariance, effectVariance].map(
      (variance) => Math.sqrt(variance) * random.normal(),
    );
    const before = cause[row - 1];
    const lead = process === "DGP1" ? 0.4 * before : process === "DGP2" ? 0.3 * before ** 2 : 0;
    cause[row] = 0.5 * before + causeShock;
    effect[row] = 0.5 * effect[row - 1] + lead + effectShock;
  }
  return [cause, effect].map((values) => values.slice(BURN_IN));
}

const COMMENTS: Partial<Record<Process, string>> = {
  null: "The paper's figure fits variances with divisor T - 1, which lowers the statistic slightly. Lagwise uses T, as the paper's formulas do.",
  DGP1: "Power is above the paper's, as it is in an independent implementation; the pattern across kernels and bandwidths is the paper's.",
  DGP3: "Power is a few points above the paper's, as it is in an independent implementation.",
};

function paperTable(
  table: number,
  process: Process,
  rows: number,
  bandwidth: number,
  kernel: string,
  paper: number,
): Study {
  return {
    title: `Table ${table}, ${process}: ${rows} rows, bandwidth ${bandwidth}, ${kernel} kernel`,
    replications: process === "null" ? 800 : 250,
    figures: [{ label: "normal_p", kind: process === "null" ? "size" : "power", paper }],
    comment: COMMENTS[process],
    async replicate(random, { numbers }) {
      const options = `bandwidth=${bandwidth}; kernel=${kernel}`;
      const [pValue] = await numbers(
        "DCAUSE.TEST",
        ...paperPair(random, rows, process),
        "all",
        "normal_p",
        null,
        options,
      );
      return [pValue <= 0.05];
    },
  };
}

function inMoments(process: Process, paper: number): Study {
  return {
    title: `Tests in mean and variance, ${process}: 500 rows, bandwidth 6`,
    replications: 200,
    figures: [
      { label: "normal_p in mean", kind: "power", paper },
      { label: "normal_p in variance", kind: "power" },
    ],
    comment: "The paper's test in mean is closer to one on unstandardised residuals. Lagwise standardises them.",
    async replicate(random, { numbers }) {
      const pair = paperPair(random, 500, process);
      const test = (region: string) => numbers("DCAUSE.TEST", ...pair, region, "normal_p", null, "bandwidth=6");
      return (await Promise.all(["mean", "variance"].map(test))).map(([pValue]) => pValue <= 0.05);
    },
  };
}

/** Shocks with the tails of a t(5) that crash together, each with its own GARCH volatility, and no lead. */
function comovingPair(random: RandomStream, rows: number): Float64Array[] {
  const common = indices(rows).map(() => drawStudent(random, 5));
  return [0, 1].map(() => {
    const values = Float64Array.from(common, (shock) => Math.sqrt(0.6) * (0.8 * shock + 0.6 * drawStudent(random, 5)));
    return withGarch({ name: "returns", values }).values;
  });
}

const fewDraws = (random: RandomStream) => `draws=99; seed=${random.below(1e9)}`;

function defaultSize(region: string, output = "p"): Study {
  return {
    title: `No lead, heavy tails and same-day correlation 0.64; 500 rows, ${region}, ${output}`,
    replications: 600,
    figures: [{ label: output, kind: "size", isDefault: true }],
    async replicate(random, { numbers }) {
      const [pValue] = await numbers(
        "DCAUSE.TEST",
        ...comovingPair(random, 500),
        region,
        output,
        null,
        fewDraws(random),
      );
      return [pValue <= 0.05];
    },
  };
}

export const method: Method = {
  title: "DCAUSE.TEST and DCAUSE.MATRIX",
  source: "Candelon and Tokpavi (2016)",
  studies: [
    paperTable(1, "null", 500, 6, "daniell", 0.059),
    paperTable(1, "null", 500, 10, "bartlett", 0.054),
    paperTable(2, "DGP1", 500, 6, "daniell", 0.844),
    paperTable(2, "DGP1", 500, 10, "truncated", 0.428),
    paperTable(3, "DGP2", 500, 6, "daniell", 1),
    paperTable(3, "DGP2", 500, 13, "truncated", 0.9),
    paperTable(4, "DGP3", 500, 6, "daniell", 0.352),
    paperTable(4, "DGP3", 1000, 12, "daniell", 0.52),
    inMoments("DGP1", 0.998),
    inMoments("DGP2", 0.486),
    inMoments("DGP3", 0.178),
    ...["all", "centre", "left", "risk", "mean", "variance"].map((region) => defaultSize(region)),
    defaultSize("left", "two_way_p"),
    {
      title: "Independent noise, 1,134 rows, left tail",
      replications: 1000,
      figures: [
        { label: "p", kind: "size", isDefault: true },
        { label: "normal_p", kind: "size" },
      ],
      comment:
        "The normal p-value, which the paper uses for contagion, is too small in the tails. That is why `p` comes from reordering.",
      async replicate(random, { numbers }) {
        const pair = correlatedPair(random, 1134, 0).map(({ values }) => values);
        const options = `filter=none; ${fewDraws(random)}`;
        const test = (output: string) => numbers("DCAUSE.TEST", ...pair, "left", output, null, options);
        return (await Promise.all(["p", "normal_p"].map(test))).map(([pValue]) => pValue <= 0.05);
      },
    },
    {
      title: "Four GARCH markets with a common factor and no lead, 400 rows, three regions",
      replications: 400,
      figures: [{ label: "any link in the verdict of DCAUSE.MATRIX", kind: "size", isDefault: true }],
      async replicate(random, { numbers }) {
        const common = noise(random, 400).values;
        const markets = indices(4).map((market) =>
          withGarch({ name: `market ${market}`, values: common.map((shock) => 0.8 * shock + 0.6 * random.normal()) }),
        );
        const options = `draws=59; seed=${random.below(1e9)}`;
        const adjusted = await numbers("DCAUSE.MATRIX", rangeOf(...markets), null, "adjusted", null, options);
        return [adjusted.some((pValue) => pValue <= 0.05 + 1e-12)];
      },
    },
  ],
};
