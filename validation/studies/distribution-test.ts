import { indices, pairsOf, tabulate } from "../../src/engine/numeric/arrays";
import type { RandomStream } from "../../src/engine/numeric/random";
import { drawChiSquare, drawStudent } from "../../src/engine/numeric/random-variates";
import type { Figure, Method, Study } from "../study";

const BURN_IN = 500;

interface Variant {
  readonly ar?: number;
  readonly exponential?: boolean;
  readonly draw?: (random: RandomStream) => number;
}

/** MA(1)-GARCH(1,1), equation 6.1, and its departures. */
function simulate(
  { ar = 0, exponential = false, draw = (random) => random.normal() }: Variant,
  random: RandomStream,
  rows: number,
) {
  let [variance, shock, value] = [1, 0, 0];
  return tabulate(BURN_IN + rows, () => {
    const error = draw(random);
    const before = shock;
    shock = Math.sqrt(variance) * error;
    value = ar * value + shock + 0.5 * before;
    variance = exponential
      ? Math.exp(0.05 + 0.8 * Math.log(variance) + 0.15 * (Math.abs(error) - Math.sqrt(2 / Math.PI)) - 0.8 * error)
      : 0.05 + 0.15 * shock ** 2 + 0.8 * variance;
    return value;
  }).slice(BURN_IN);
}

const PROCESSES = {
  "DGP0 (the model is right)": {},
  "DGP1 (mean wrong)": { ar: 0.3 },
  "DGP2 (variance wrong)": { exponential: true },
  "DGP4 (skewed errors)": { draw: (random) => (drawChiSquare(random, 5) - 5) / Math.sqrt(10) },
  "DGP5 (heavy tails)": { draw: (random) => Math.sqrt(3 / 5) * drawStudent(random, 5) },
} satisfies Record<string, Variant>;

type Process = keyof typeof PROCESSES;

const FITTED = "ma=1; constant=no; start=mean-square";
const AS_IN_PAPER = "bandwidth=10; nodes=raw";
const kindOf = (process: string): Figure["kind"] => (process.includes("right") ? "size" : "power");
const rejects = (pValue: unknown) => Number(pValue) <= 0.05;

function published(process: Process, rows: number, paper: { qbar?: number; qhat?: number }, comment?: string): Study {
  const tests = Object.entries(paper);
  return {
    title: `${process}, ${rows} rows, bandwidth 10 and 32 raw nodes`,
    replications: kindOf(process) === "size" ? 400 : 200,
    figures: tests.map(([test, printed]) => ({ label: `test=${test}`, kind: kindOf(process), paper: printed })),
    comment,
    async replicate(random, { numbers }) {
      const values = simulate(PROCESSES[process], random, rows);
      const pValues = tests.map(([test]) =>
        numbers("DIST.TEST", values, "garch", "p", null, null, `${FITTED}; ${AS_IN_PAPER}; grid=32; test=${test}`),
      );
      return (await Promise.all(pValues)).flat().map(rejects);
    },
  };
}

function withDefaults(process: Process): Study {
  const kind = kindOf(process);
  const labels = ["p", "shape_p", "mean", "variance", "skewness", "kurtosis"];
  return {
    title: `${process}, 250 rows, default settings`,
    replications: kind === "size" ? 600 : 150,
    figures: labels.map((label) => ({ label, kind, isDefault: kind === "size" })),
    comment: kind === "size" ? "Fitting the model makes the tests cautious; `draws` allows for it." : undefined,
    async replicate(random, { spill }) {
      const values = simulate(PROCESSES[process], random, 250);
      const call = (output: string) => spill("DIST.TEST", values, "garch", output, null, null, FITTED);
      const moments = (await call("moments")).slice(1).map((row) => row[3]);
      return [...(await call("p"))[0], ...(await call("shape_p"))[0], ...moments].map(rejects);
    },
  };
}

interface PairVariant {
  /** The effect of the second series on the first. */
  readonly spillover?: number;
  /** Equation 6.9, with the square root that it omits and the last period's correlation in the shock. */
  readonly dynamic?: boolean;
}

const USUAL_CORRELATION = 0.2;

/** Two AR(1)-GARCH(1,1) series, equation 6.8, and its departures. */
function simulatePair({ spillover = 0, dynamic = false }: PairVariant, random: RandomStream, rows: number): number[][] {
  let [values, variances] = [
    [0, 0],
    [0.45, 1.6],
  ];
  const usual = [1, 1, USUAL_CORRELATION];
  let products = usual;
  return indices(BURN_IN + rows)
    .map(() => {
      const correlation = products[2] / Math.sqrt(products[0] * products[1]);
      const first = random.normal();
      const second = correlation * first + Math.sqrt(1 - correlation ** 2) * random.normal();
      const shocks = [first, second].map((error, series) => error * Math.sqrt(variances[series]));
      values = [0.3 * values[0] + spillover * values[1] + shocks[0], 0.2 * values[1] + shocks[1]];
      variances = [0.05 + 0.09 * shocks[0] ** 2 + 0.8 * variances[0], 0.3 + 0.11 * shocks[1] ** 2 + 0.7 * variances[1]];
      const news = [first ** 2, second ** 2, first * second];
      if (dynamic) products = products.map((product, entry) => 0.1 * usual[entry] + 0.7 * news[entry] + 0.2 * product);
      return values;
    })
    .slice(BURN_IN);
}

function pair(process: string, variant: PairVariant, paper: number): Study {
  const kind = kindOf(process);
  return {
    title: `${process}, two series, 250 rows`,
    replications: kind === "size" ? 400 : 100,
    figures: [
      { label: "bandwidth 10, raw nodes", kind, paper },
      { label: "p", kind, isDefault: kind === "size" },
    ],
    comment: "The paper draws 30 nodes at random; ours are a fixed grid of 8 by 8.",
    async replicate(random, { numbers }) {
      const data = simulatePair(variant, random, 250);
      const test = (options: string) =>
        numbers("DIST.TEST", data, "garch", "p", null, null, `ar=1; constant=no; ${options}`);
      return [...(await test(AS_IN_PAPER)), ...(await test(""))].map(rejects);
    },
  };
}

/** Forecasts that are exactly right, with nothing fitted. */
function known(
  title: string,
  replications: number,
  make: (random: RandomStream) => [unknown, string, unknown, string?],
): Study {
  return {
    title: `Your own forecasts, exactly right: ${title}, 250 rows`,
    replications,
    figures: ["p", "shape_p"].map((label) => ({ label, kind: "size", isDefault: true })),
    async replicate(random, { numbers }) {
      const [data, model, forecasts, options = ""] = make(random);
      const test = (output: string) => numbers("DIST.TEST", data, model, output, forecasts, null, options);
      return [...(await test("p")), ...(await test("shape_p"))].map(rejects);
    },
  };
}

function drawPoisson(random: RandomStream, mean: number): number {
  let count = 0;
  for (let time = -Math.log(random.uniform()); time < mean; time -= Math.log(random.uniform())) count++;
  return count;
}

function several(count: number, correlation: number, replications: number): Study {
  return {
    title: `Your own forecasts, exactly right: ${count} normal series with correlation ${correlation}, 250 rows`,
    replications,
    figures: [
      { label: "p", kind: "size" },
      { label: "p with no warning", kind: "size", isDefault: true },
      { label: "shape_p", kind: "size", isDefault: true },
    ],
    comment: "The normal tail is a little thin with three series or more, so the report warns of a narrow rejection.",
    async replicate(random, { spill }) {
      const data = indices(250).map(() => {
        const common = Math.sqrt(correlation) * random.normal();
        return indices(count).map(() => common + Math.sqrt(1 - correlation) * random.normal());
      });
      const forecast = data.map(() => indices(2 * count).map((column) => +(column >= count)));
      const options = `correlation=${pairsOf(count)
        .map(() => correlation)
        .join(" ")}`;
      const call = async (output: string) =>
        (await spill("DIST.TEST", data, "normal", output, forecast, null, options)).flat();
      const rejected = rejects((await call("p"))[0]);
      return [
        rejected,
        rejected && !(await call("warnings")).join().includes("false alarm"),
        rejects((await call("shape_p"))[0]),
      ];
    },
  };
}

const wandering: Study = {
  title: "Your own forecasts, exactly right: a random walk, 250 rows",
  replications: 120,
  figures: ["p", "p with no warning", "test=qhat"].map((label) => ({ label, kind: "size" })),
  comment: "The variance of qbar assumes forecasts that do not wander. The report warns of it, and points to qhat.",
  async replicate(random, { spill }) {
    let level = 0;
    const path = indices(251).map(() => (level += random.normal()));
    const forecasts = path.slice(0, -1).map((value) => [value, 1]);
    const call = async (output: string, options = "") =>
      (await spill("DIST.TEST", path.slice(1), "normal", output, forecasts, null, options)).flat();
    const [[usual], [robust]] = [await call("p"), await call("p", "test=qhat")];
    const warned = (await call("warnings")).join().includes("false alarm");
    return [rejects(usual), rejects(usual) && !warned, rejects(robust)];
  },
};

const HIGHER = "We reject more often than the paper, and have found no cause.";

export const method: Method = {
  title: "DIST.TEST",
  source: "Chen and Hong (2014)",
  studies: [
    published("DGP0 (the model is right)", 500, { qbar: 0.039, qhat: 0.052 }),
    published("DGP1 (mean wrong)", 250, { qbar: 0.33, qhat: 0.552 }, `With qbar: ${HIGHER.toLowerCase()}`),
    published("DGP2 (variance wrong)", 500, { qhat: 0.906 }, HIGHER),
    published("DGP4 (skewed errors)", 500, { qbar: 0.318, qhat: 0.292 }, `With qbar: ${HIGHER.toLowerCase()}`),
    published("DGP5 (heavy tails)", 500, { qbar: 0.054, qhat: 0.106 }),
    pair("B0 (the model is right)", {}, 0.061),
    pair("B1 (a changing correlation)", { dynamic: true }, 0.342),
    pair("B2 (a missing cross lag)", { spillover: 0.3 }, 0.876),
    ...(
      ["DGP0 (the model is right)", "DGP1 (mean wrong)", "DGP2 (variance wrong)", "DGP4 (skewed errors)"] as const
    ).map(withDefaults),
    {
      title: "DGP0 (the model is right), 250 rows, 19 bootstrap draws",
      replications: 200,
      figures: [{ label: "p", kind: "size" }],
      async replicate(random, { numbers }) {
        const options = `${FITTED}; draws=19; seed=${random.below(1e9)}`;
        return (await numbers("DIST.TEST", simulate({}, random, 250), "garch", "p", null, null, options)).map(rejects);
      },
    },
    known("probabilities (pit)", 1000, (random) => [tabulate(250, () => random.uniform()), "pit", null]),
    known("Poisson counts", 600, (random) => {
      let count = 2;
      const rows = indices(250).map(() => {
        const mean = 1 + 0.5 * count;
        return { mean, count: (count = drawPoisson(random, mean)) };
      });
      return [rows.map((row) => row.count), "poisson", rows.map((row) => row.mean)];
    }),
    wandering,
    several(3, 0.5, 1000),
    several(8, 0, 150),
  ],
};
