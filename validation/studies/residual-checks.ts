import { tabulate } from "../../src/engine/numeric/arrays";
import type { RandomStream } from "../../src/engine/numeric/random";
import { drawStudent } from "../../src/engine/numeric/random-variates";
import { noise, withGarch } from "../simulate";
import type { Figure, Formulas, Method, Study } from "../study";

const BURN_IN = 1000;

type Process = (random: RandomStream, rows: number) => Float64Array;

/** `start` makes the rule that turns each standard normal shock, and the two values before it, into the next value. */
function recursion(start: () => (shock: number, last: number, beforeLast: number) => number): Process {
  return (random, rows) => {
    const next = start();
    const values = new Float64Array(BURN_IN + rows);
    for (let row = 2; row < values.length; row++) values[row] = next(random.normal(), values[row - 1], values[row - 2]);
    return values.slice(BURN_IN);
  };
}

const autoregressive = recursion(() => (shock, last) => 0.6 * last + shock);
const secondOrder = recursion(() => (shock, last, beforeLast) => 0.6 * last - 0.5 * beforeLast + shock);
const threshold = recursion(() => (shock, last) => (last < 1 ? 0.6 : -0.5) * last + shock);
const arch = recursion(() => (shock, last) => shock * Math.sqrt(0.9 + 0.1 * last ** 2));
const garch: Process = (random, rows) =>
  withGarch(noise(random, BURN_IN + rows), { omega: 0.1, arch: 0.1, garch: 0.8 }).values.slice(BURN_IN);
const bilinear = recursion(() => {
  let lastShock = 0;
  return (shock, last) => {
    const value = 0.8 * last * lastShock + shock;
    lastShock = shock;
    return value;
  };
});
const logisticMap: Process = (random, rows) => {
  let value = random.uniform();
  return tabulate(rows, () => (value = 4 * value * (1 - value)));
};
const durations: Process = (random, rows) => {
  let expected = 1;
  return tabulate(BURN_IN + rows, () => {
    const wait = -expected * Math.log(random.uniform());
    expected = 0.1 + 0.1 * wait + 0.8 * expected;
    return wait;
  }).slice(BURN_IN);
};

const FITTED = {
  "AR(1)": ["ar", "lags=5"],
  "AR(4)": ["ar", "ar=4"],
  "ARCH(1)": ["arch", "lags=5; constant=no"],
  "GARCH(1,1)": ["garch", ""],
  "ACD(1,1)": ["acd", "lags=5"],
} as const;

const CHECK_LABELS = ["RESID.CHECK, together", "M", "Ljung-Box", "McLeod-Li or Li-Mak"];

/** The p-values that go with `CHECK_LABELS`, and that of BDS. */
async function checked({ spill }: Formulas, values: Float64Array, fitted: keyof typeof FITTED, more = "") {
  const [model, options] = FITTED[fitted];
  const call = (output: string) => spill("RESID.CHECK", values, model, output, null, `${options}; max_lags=2; ${more}`);
  const [, ljungBox, , squares, spectral, bds] = await call("tests");
  const [[together]] = await call("p");
  return [together, ...[spectral, ljungBox, squares, bds].map((row) => row[more ? 4 : 3])].map(Number);
}

const rejections = (pValues: readonly number[]) => pValues.map((pValue) => pValue <= 0.05);

function design(title: string, process: Process, fitted: keyof typeof FITTED, kind: Figure["kind"], rows = 100): Study {
  return {
    title: `${title}, fitted as ${fitted}, ${rows} rows`,
    replications: kind === "size" ? (rows > 100 ? 1000 : 2000) : 300,
    figures: CHECK_LABELS.map((label) => ({ label, kind, isDefault: kind === "size" })),
    replicate: async (random, formulas) =>
      rejections(await checked(formulas, process(random, rows), fitted)).slice(0, CHECK_LABELS.length),
  };
}

function independent(title: string, draw: (random: RandomStream) => number, rows: number): Study {
  return {
    title: `Independent ${title} values, nothing fitted, ${rows} rows`,
    replications: rows > 100 ? 1500 : 2000,
    figures: [
      { label: "RESID.CHECK", kind: "size", isDefault: true },
      { label: "RESID.PORTMANTEAU", kind: "size", isDefault: true },
      { label: "RESID.SPECTRAL", kind: "size", isDefault: true },
      { label: "RESID.SPECTRAL, corrected_p", kind: "size" },
      { label: "RESID.BDS", kind: "size" },
      { label: "RESID.BDS, false alarm with no warning", kind: "size", isDefault: true },
    ],
    comment:
      rows < 500
        ? "The normal p-value of BDS over-rejects in short series, so below 500 rows the report warns and names `draws=999`."
        : undefined,
    async replicate(random, { numbers, spill }) {
      const values = tabulate(rows, () => draw(random));
      const calls = [
        ["RESID.CHECK", "p"],
        ["RESID.PORTMANTEAU", "p"],
        ["RESID.SPECTRAL", "p"],
        ["RESID.SPECTRAL", "corrected_p"],
        ["RESID.BDS", "p"],
      ];
      const pValues: number[] = [];
      for (const [name, output] of calls) pValues.push(...(await numbers(name, values, null, output)));
      const alarms = rejections(pValues);
      return [
        ...alarms,
        alarms[4] && !/false alarms/.test((await spill("RESID.BDS", values, null, "warnings")).join()),
      ];
    },
  };
}

function bootstrapped(title: string, process: Process, fitted: keyof typeof FITTED): Study {
  return {
    title: `${title}, fitted as ${fitted}, 100 rows, 79 bootstrap draws`,
    replications: 400,
    figures: [...CHECK_LABELS, "BDS"].map((label) => ({ label, kind: "size" })),
    replicate: async (random, formulas) =>
      rejections(await checked(formulas, process(random, 100), fitted, `draws=79; seed=${random.below(1e9)}`)),
  };
}

export const method: Method = {
  title: "RESID.CHECK, RESID.SPECTRAL, RESID.PORTMANTEAU and RESID.BDS",
  source: "Hong and Lee (2003)",
  studies: [
    {
      ...design("A.0: AR(1) at 0.6", autoregressive, "AR(1)", "size"),
      comment: "The lettered designs are the paper's. It gives their results as graphs only, so none is quoted.",
    },
    {
      ...design("A.0: AR(1) at 0.6", autoregressive, "AR(4)", "size"),
      comment: "Fitting four lags to 100 rows makes M far too cautious. The bootstrap below allows for the fit.",
    },
    design("B.0: ARCH(1)", arch, "ARCH(1)", "size"),
    design("GARCH(1,1)", garch, "GARCH(1,1)", "size", 500),
    design("Exponential ACD(1,1)", durations, "ACD(1,1)", "size", 500),
    design("A.1: AR(2)", secondOrder, "AR(1)", "power"),
    design("A.5: threshold AR", threshold, "AR(1)", "power"),
    design("B.2: GARCH(1,1)", garch, "ARCH(1)", "power"),
    design("B.5: bilinear", bilinear, "ARCH(1)", "power"),
    design("B.8: logistic map", logisticMap, "ARCH(1)", "power"),
    independent("normal", (random) => random.normal(), 100),
    independent("t(5)", (random) => drawStudent(random, 5), 500),
    bootstrapped("A.0: AR(1) at 0.6", autoregressive, "AR(4)"),
    bootstrapped("B.0: ARCH(1)", arch, "ARCH(1)"),
    {
      title: "Independent uniform values, 100 rows",
      replications: 500,
      figures: ["RESID.BDS", "RESID.BDS with draws=99"].map((label) => ({ label, kind: "size" })),
      comment: "A flat distribution is the worst case for the normal p-value, and the report warns of it.",
      async replicate(random, { numbers }) {
        const values = tabulate(100, () => random.uniform());
        const test = (draws: number) => numbers("RESID.BDS", values, null, "p", null, `draws=${draws}`);
        return rejections([...(await test(0)), ...(await test(99))]);
      },
    },
  ],
};
