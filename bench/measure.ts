/** Everything that is measured of one job. */
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { RandomStream } from "../src/engine/numeric/random";
import { inPlace } from "../src/engine/work/task";
import { runRequest } from "../src/functions/calling/outcome";
import { blocksOf, readRequest } from "../src/functions/calling/request";
import { functionNamed } from "../src/functions/catalogue";
import { openChromium } from "./in-chromium";
import type { Formula, Job } from "./job";
import { differenceOf, type PeerTiming, timePeer } from "./peer";

interface Timing {
  readonly seconds: number;
  readonly answer: number[];
  /** The peak of the whole process, with its workers. */
  readonly megabytes: number;
}

export interface Measured {
  readonly seconds: number;
  readonly megabytes: number;
  readonly peer?: PeerTiming;
  readonly oneWorker: number;
  /** What the analysis announced for one core; undefined if it is too quick to announce anything. */
  readonly estimate?: number;
  readonly scalar?: { readonly seconds: number; readonly difference: number };
  readonly tenfold?: { readonly seconds: number; readonly megabytes: number };
  readonly chromium: number;
  readonly kilobytesLoaded: number;
}

/** Each worker takes seconds to compile its hot code, and until then it competes with the compiler for the cores. */
const SECONDS_PER_TIMING = 5;

function inNode(formula: Formula, environment: Record<string, string> = {}, mostSeconds = SECONDS_PER_TIMING): Timing {
  const printed = execFileSync(process.execPath, ["bench/in-node.js"], {
    input: JSON.stringify({ formula, mostSeconds }),
    env: { ...process.env, LAGWISE_WORKERS: "2", ...environment },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  return JSON.parse(printed);
}

async function estimateOf([name, ...args]: Formula): Promise<number | undefined> {
  const request = readRequest(functionNamed(name), blocksOf(args));
  const declared = request.declaration.outputs[request.output ?? ""];
  let estimate: number | undefined;
  const plan = (seconds: number) => {
    estimate = seconds;
    throw new Error("Stopped at the plan.");
  };
  await runRequest(request, { ...inPlace, plan }, declared ? "output" : "report", declared?.needs).catch((error) => {
    if (estimate === undefined) throw error;
  });
  return estimate;
}

export async function measure(job: Job): Promise<Measured> {
  const dataOf = (rows: number) => job.data(new RandomStream(job.rows, 0), rows);
  const series = dataOf(job.rows);
  const formula = job.formula(series);
  const { seconds, megabytes, answer } = inNode(formula);
  const peer = job.peer && (await timePeer(job, job.peer, series, async (asked) => inNode(asked, {}, 0).answer));
  const oneWorker = inNode(formula, { LAGWISE_WORKERS: "1" }).seconds;
  const withoutSimd = { LAGWISE_WORKERS: "1", NODE_OPTIONS: `--require "${resolve("bench/without-simd.js")}"` };
  const scalar = job.kernel ? inNode(formula, withoutSimd) : undefined;
  const { mostRows } = functionNamed(formula[0]);
  const tenfold = job.growth && inNode(job.formula(dataOf(Math.min(10 * job.rows, mostRows))), {}, 2);
  const browser = await openChromium();
  try {
    return {
      seconds,
      megabytes,
      peer,
      oneWorker,
      estimate: await estimateOf(formula),
      scalar: scalar && { seconds: scalar.seconds, difference: differenceOf(scalar.answer, answer) },
      tenfold: tenfold && { seconds: tenfold.seconds, megabytes: tenfold.megabytes },
      chromium: await browser.seconds(formula, SECONDS_PER_TIMING),
      kilobytesLoaded: browser.kilobytes(),
    };
  } finally {
    await browser.close();
  }
}
