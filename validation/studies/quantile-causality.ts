import { tabulate } from "../../src/engine/numeric/arrays";
import type { RandomStream } from "../../src/engine/numeric/random";
import { drawStudent } from "../../src/engine/numeric/random-variates";
import { autoregression, correlatedPair, noise, withGarch } from "../simulate";
import type { Figure, Method, Study } from "../study";

type Pair = readonly [cause: Float64Array, effect: Float64Array];

const ROWS = 500;
const BURN_IN = 100;
const QUANTILES = [0.1, 0.5, 0.9];

function filtered(shocks: Float64Array, coefficient: number): Float64Array {
  let state = 0;
  return shocks.map((shock) => (state = coefficient * state + shock));
}

/** Section 4 of the paper. */
function paperPair(random: RandomStream, strength: number): Pair {
  const length = BURN_IN + ROWS;
  const cause = filtered(
    tabulate(length, () => 1 + random.normal()),
    0.5,
  );
  const effect = filtered(
    tabulate(length, (row) => strength * (cause[row - 1] ?? 0) ** 2 + random.normal()),
    0.5,
  );
  return [cause.subarray(BURN_IN), effect.subarray(BURN_IN)];
}

function tableOne(strength: number, quantile: number, paper: number): Study {
  const kind = strength === 0 ? "size" : "power";
  return {
    title: `Table 1: c = ${strength}, quantile ${quantile}, ${ROWS} rows`,
    replications: strength === 0 ? 300 : 150,
    figures: [
      { label: "variant=published, above 1.96", kind, paper },
      { label: "normal_p", kind },
      { label: "p", kind, isDefault: true },
    ],
    comment:
      "Only the published code's statistic can give the paper's figure. The paper takes its base bandwidth from R's `dpill`, and this run from a rule of thumb, and the statistic depends on it.",
    async replicate(random, { numbers }) {
      const pair = paperPair(random, strength);
      const test = async (output: string, options: string) =>
        (await numbers("QCAUSE.TEST", ...pair, quantile, output, null, options))[0];
      return [
        (await test("statistic", "variant=published")) > 1.96,
        (await test("normal_p", "")) <= 0.05,
        (await test("p", "draws=39")) <= 0.05,
      ];
    },
  };
}

function curve(title: string, kind: Figure["kind"], moment: string, pairOf: (random: RandomStream) => Pair): Study {
  return {
    title: `${title}; moment=${moment}, ${ROWS} rows`,
    replications: kind === "size" ? 400 : 200,
    figures: [...QUANTILES.map((quantile) => `p at ${quantile}`), "joint_p"].map((label) => ({
      label,
      kind,
      isDefault: true,
    })),
    async replicate(random, { numbers }) {
      const pair = pairOf(random);
      const test = (output: string) =>
        numbers("QCAUSE.TEST", ...pair, null, output, null, `moment=${moment}; draws=39`);
      const [pValues, [joint]] = [await test("p"), await test("joint_p")];
      return [...QUANTILES.map((quantile) => pValues[20 * quantile - 1]), joint].map((pValue) => pValue <= 0.05);
    },
  };
}

function clustered(random: RandomStream, rows: number): Pair {
  const shocks = tabulate(rows, () => drawStudent(random, 5) * Math.sqrt(3 / 5));
  return [autoregression(random, rows, 0.95).values, withGarch({ name: "effect", values: shocks }).values];
}

function volatilityLink(random: RandomStream): Pair {
  const cause = noise(random, ROWS).values;
  return [cause, cause.map((_, row) => random.normal() * Math.sqrt(1 + 0.5 * (cause[row - 1] ?? 0) ** 2))];
}

function rolling(title: string, kind: Figure["kind"], pairOf: (random: RandomStream) => Pair): Study {
  return {
    title: `QCAUSE.ROLLING, 7 windows of 250 in 700 rows: ${title}`,
    replications: kind === "size" ? 300 : 100,
    figures: [{ label: "joint_p", kind, isDefault: true }],
    async replicate(random, { numbers }) {
      const [pValue] = await numbers("QCAUSE.ROLLING", ...pairOf(random), 250, "joint_p", null, "step=75; draws=39");
      return [pValue <= 0.05];
    },
  };
}

export const method: Method = {
  title: "QCAUSE.TEST and QCAUSE.ROLLING",
  source: "Jeong, Härdle and Song (2012)",
  studies: [
    tableOne(0, 0.1, 0.024),
    tableOne(0, 0.5, 0.108),
    tableOne(0, 0.9, 0.01),
    tableOne(0.03, 0.5, 0.288),
    tableOne(0.06, 0.5, 0.796),
    tableOne(0.09, 0.9, 0.585),
    tableOne(0.12, 0.1, 0.414),
    curve("Unrelated AR(1) series at 0.9", "size", "level", (random) => [
      autoregression(random, ROWS, 0.9).values,
      autoregression(random, ROWS, 0.9).values,
    ]),
    curve("AR(1) series at 0.5 whose errors correlate at 0.9", "size", "level", (random) => {
      const [cause, effect] = correlatedPair(random, ROWS, 0.9);
      return [filtered(cause.values, 0.5), filtered(effect.values, 0.5)];
    }),
    curve("An AR(1) at 0.95 and an unrelated GARCH with t(5) errors", "size", "variance", (random) =>
      clustered(random, ROWS),
    ),
    curve("Unrelated noise, 60% of the effect set to 0", "size", "level", (random) => [
      noise(random, ROWS).values,
      tabulate(ROWS, () => (random.uniform() < 0.6 ? 0 : random.normal())),
    ]),
    curve("The cause moves the effect's variance", "power", "level", volatilityLink),
    curve("The cause moves the effect's variance", "power", "variance", volatilityLink),
    rolling("unrelated AR(1) series at 0.5", "size", (random) => [
      autoregression(random, 700, 0.5).values,
      autoregression(random, 700, 0.5).values,
    ]),
    rolling("an AR(1) at 0.95 and an unrelated GARCH", "size", (random) => clustered(random, 700)),
    rolling("a slope of 0.4 in the last 250 rows", "power", (random) => {
      const cause = noise(random, 700).values;
      return [cause, cause.map((_, row) => random.normal() + (row >= 450 ? 0.4 * cause[row - 1] : 0))];
    }),
  ],
};
