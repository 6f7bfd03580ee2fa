/** Everything that is measured of one job. */
import { RandomStream } from "../src/engine/numeric/random";
import { functionNamed } from "../src/functions/catalogue";
import { inChromium } from "./in-chromium";
import { inNode, numbersOf, sideBySide } from "./in-node";
import type { Formula, Job } from "./job";
import { estimateOf, slownessGauge } from "./long-runs";
import { differenceOf, openPeer, type PeerTiming } from "./peer";
import { takeTurns, type Timing } from "./turns";

export interface KernelTiming {
  readonly name: string;
  /** The scalar build's time over the SIMD build's. */
  readonly inside: number;
  readonly wholeCall: number;
  readonly difference: number;
}

export interface Measured {
  readonly seconds: number;
  readonly firstCall: number;
  readonly megabytes: number;
  readonly peer?: PeerTiming;
  readonly oneWorker: number;
  /** Per call, when two processes of one worker each run side by side: the best that two workers could do here. */
  readonly twoCopies?: number;
  /** One worker's time over two workers', with ten times the draws. */
  readonly gainWithMoreDraws?: number;
  /** What the pane would show for one core. */
  readonly estimate: number;
  readonly kernels: readonly KernelTiming[];
  readonly tenfold?: { readonly rows: number; readonly seconds: number; readonly megabytes: number };
  readonly chromium: number;
  readonly kilobytesLoaded: number;
}

const secondsOf = (timing?: Timing) => timing?.seconds ?? NaN;
/** After the first call only: later ones add the cache, and garbage that is not yet worth collecting. */
const megabytesOf = (timing?: Timing) => timing?.first.megabytes ?? NaN;

async function kernelsOf(formula: Formula, kernels: Job["kernels"] = {}): Promise<KernelTiming[]> {
  const clocked = Object.values(kernels);
  if (clocked.length === 0) return [];
  const { simd, scalar } = await takeTurns({
    simd: inNode(formula, { workers: 1, clocked }),
    scalar: inNode(formula, { workers: 1, clocked, scalar: true }),
  });
  if (!simd || !scalar) return [];
  return Object.keys(kernels).map((name, kernel) => ({
    name,
    inside: scalar.inKernels[kernel] / simd.inKernels[kernel],
    wholeCall: scalar.seconds / simd.seconds,
    difference: differenceOf(scalar.first.answer, simd.first.answer),
  }));
}

async function gainOfTwoWorkers(formula: Formula): Promise<number> {
  const { one, two } = await takeTurns({ one: inNode(formula, { workers: 1 }), two: inNode(formula, { workers: 2 }) });
  return secondsOf(one) / secondsOf(two);
}

export async function measure(job: Job): Promise<Measured> {
  const dataOf = (rows: number) => job.data(new RandomStream(job.rows, 0), rows);
  const series = dataOf(job.rows);
  const formula = job.formula(series);
  const peer = job.peer && (await openPeer(job, job.peer, series, numbersOf));
  const moreRows = Math.min(10 * job.rows, functionNamed(formula[0]).mostRows);
  const larger = job.growth && job.formula(dataOf(moreRows));
  const browser = await inChromium(formula);
  const { two, one, slowness, copies, chromium, tenfold } = await takeTurns(
    {
      two: inNode(formula, { workers: 2 }),
      one: inNode(formula, { workers: 1 }),
      slowness: slownessGauge,
      copies: job.parallel ? sideBySide(formula) : undefined,
      chromium: browser,
      tenfold: larger ? inNode(larger, { workers: 2 }) : undefined,
    },
    peer?.takeTurn,
  );
  return {
    seconds: secondsOf(two),
    firstCall: two?.first.times[0] ?? NaN,
    megabytes: megabytesOf(two),
    peer: peer?.timing(),
    oneWorker: secondsOf(one),
    twoCopies: copies?.seconds,
    gainWithMoreDraws: job.moreDraws && (await gainOfTwoWorkers(job.moreDraws(series))),
    estimate: await estimateOf(formula, secondsOf(slowness)),
    kernels: await kernelsOf(formula, job.kernels),
    tenfold: tenfold && { rows: moreRows, seconds: tenfold.seconds, megabytes: megabytesOf(tenfold) },
    chromium: secondsOf(chromium),
    kilobytesLoaded: browser.kilobytes(),
  };
}
