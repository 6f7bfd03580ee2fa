/** The time that an analysis announces against the time that it takes: each help page's example, made long by its options. */
import { median } from "../src/engine/numeric/summary";
import { inPlace } from "../src/engine/work/task";
import { Calculator } from "../src/functions/calling/calculator";
import { blocksOf, readRequest } from "../src/functions/calling/request";
import { functionNamed } from "../src/functions/catalogue";
import { sampleNamed } from "../src/functions/samples";
import { measureSlowness } from "../src/functions/workers/slowness";
import { inNode } from "./in-node";
import type { Formula } from "./job";
import type { Contender } from "./turns";

const LONG_RUNS: readonly (readonly [name: string, options: Record<string, string | number>])[] = [
  ["GRANGER.ROLLING", { draws: 19999 }],
  ["GRANGER.ARMETRIC", { draws: 4999 }],
  ["UNITROOT.TEST", { test: "breaks", draws: 999 }],
  ["CAUSAL.MEASURE", { draws: 19999 }],
  ["CAUSAL.SCAN", { draws: 9999 }],
  ["QCAUSE.ROLLING", {}],
  ["DCAUSE.TEST", { draws: 19999 }],
  ["DCAUSE.MATRIX", { draws: 1999 }],
  ["VOL.NEWS", { draws: 19999 }],
  ["SV.FIT", { iterations: 10000 }],
  ["RESID.CHECK", { draws: 199 }],
  ["RESID.BDS", { draws: 199 }],
  ["DIST.TEST", { draws: 39 }],
  ["SIGNTEST.REGRESSION", { draws: 99999 }],
  ["COPULA.MARKOV", { draws: 199 }],
  ["SVINE.FIT", { lags: 4 }],
  ["FACTOR.COPULA", { iterations: 10000 }],
  ["REGIME.FIT", { regimes: 4 }],
  ["RISK.ROLLING", { models: "garch", refit: 1 }],
  ["RISK.ROLLING", { models: "garch-copula", window: 1500 }],
  ["RISK.ROLLING", { models: "markov", window: 1780 }],
  ["RISK.ROLLING", { models: "svine", window: 1600 }],
  ["RISK.ROLLING", { models: "factor-sv", window: 1845 }],
];

export interface LongRun {
  readonly title: string;
  readonly estimate: number;
  readonly seconds: number;
}

/** Takes its turn beside a job, and gives the machine's slowness in place of a time. */
export const slownessGauge: Contender = {
  turn: async () => ({ times: [measureSlowness()], answer: [] }),
  close: async () => {},
};

/** What the pane would show for one core. */
export async function estimateOf([name, ...args]: Formula, slowness: number): Promise<number> {
  const request = readRequest(functionNamed(name), blocksOf(args));
  const calculator = new Calculator({ size: 1, run: inPlace.run });
  return slowness * (await calculator.estimate(request, "formula", new AbortController().signal));
}

const optionText = (options: object) =>
  Object.entries(options)
    .map(([name, value]) => `${name}=${value}`)
    .join("; ");

async function exampleFormula(name: string, options: object): Promise<Formula> {
  const { example, arguments: argumentNames } = functionNamed(name);
  const rows = example.sample ? await sampleNamed(example.sample).load() : [];
  const rangeOf = (headers?: readonly string[]) =>
    headers ? rows.map((row) => headers.map((header) => row[rows[0].indexOf(header)])) : null;
  const ranges = argumentNames.map((argument) => rangeOf(example.columns?.[argument]));
  return [name, ...ranges, optionText({ ...example.settings, ...options })];
}

/** The first call also loads and compiles the code, so the time is that of the later ones. */
export async function measureLongRuns(): Promise<LongRun[]> {
  const runs: LongRun[] = [];
  for (const [name, options] of LONG_RUNS) {
    const formula = await exampleFormula(name, options);
    const contender = inNode(formula, { workers: 1 });
    await contender.turn(0);
    const before = measureSlowness();
    const { times } = await contender.turn(2).finally(contender.close);
    const slowness = (before + measureSlowness()) / 2;
    const title = `\`${name}\`${Object.keys(options).length > 0 ? `, ${optionText(options)}` : ""}`;
    runs.push({ title, estimate: await estimateOf(formula, slowness), seconds: median(times) });
  }
  return runs;
}
