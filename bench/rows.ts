/** The rows of the performance page's tables, judged against the goals. */
import { significant } from "../src/engine/words";
import type { Job } from "./job";
import type { LongRun } from "./long-runs";
import type { Measured } from "./measure";

export interface Result extends Measured {
  readonly job: Job;
}

export const GOALS = { twoWorkers: 1.7, simd: 1.4, chromium: 1.5, estimate: 2, megabytes: 300, kilobytes: 400 };
const GROWTH_ALLOWANCE = 1.25;
/** Below this the pane says only that the run takes a moment. */
const SHORTEST_ESTIMATE = 0.5;
const MISSED = "(missed)";

const ORDERS = {
  n: (rows: number) => rows,
  "n log n": (rows: number) => rows * Math.log(rows),
  "n²": (rows: number) => rows ** 2,
};

/** From 995 ms on, two digits round to a second. */
const time = (seconds: number) =>
  seconds < 0.995 ? `${significant(1000 * seconds, 2)} ms` : `${significant(seconds, 2)} s`;
const judged = (text: string, met: boolean) => (met ? text : `${text} ${MISSED}`);
const times = (ratio: number, met = true) => judged(`${significant(ratio, 3)}x`, met);
const atLeast = (ratio: number, goal: number) => times(ratio, ratio >= goal);
const difference = (share: number) => (share === 0 ? "0" : share.toExponential(0));

export function peerRows({ job, seconds, peer }: Result): string[][] {
  const ours = [job.title, job.size, time(seconds)];
  if (!job.peer || !peer) return [[...ours, "", "", "", "", ""]];
  const against = job.peer.name + (peer.scaled ? ` (${peer.scaled})` : "");
  const ratio = atLeast(peer.seconds / seconds, job.peer.goal);
  return [[...ours, against, time(peer.seconds), ratio, `${job.peer.goal}x`, difference(peer.difference)]];
}

export function workerRows({ job, seconds, oneWorker, twoCopies, gainWithMoreDraws }: Result): string[][] {
  if (!twoCopies) return [];
  const withMoreDraws = gainWithMoreDraws ? atLeast(gainWithMoreDraws, GOALS.twoWorkers) : "";
  return [[job.title, atLeast(oneWorker / seconds, GOALS.twoWorkers), withMoreDraws, times(oneWorker / twoCopies)]];
}

export function platformRows({ job, seconds, chromium, firstCall, megabytes, kilobytesLoaded }: Result): string[][] {
  return [
    [
      job.title,
      times(chromium / seconds, chromium / seconds <= GOALS.chromium),
      time(firstCall),
      judged(`${Math.round(megabytes)} MB`, megabytes <= GOALS.megabytes),
      judged(`${Math.round(kilobytesLoaded)} KB`, kilobytesLoaded <= GOALS.kilobytes),
    ],
  ];
}

export function kernelRows({ job, kernels }: Result): string[][] {
  return kernels.map((kernel) => [
    kernel.name,
    job.title,
    atLeast(kernel.inside, GOALS.simd),
    times(kernel.wholeCall),
    difference(kernel.difference),
  ]);
}

export function growthRows({ job: { title, growth, rows }, seconds, megabytes, tenfold }: Result): string[][] {
  if (!tenfold || !growth) return [];
  const ratio = tenfold.seconds / seconds;
  const allowed = (GROWTH_ALLOWANCE * ORDERS[growth](tenfold.rows)) / ORDERS[growth](rows);
  return [
    [title, growth, times(ratio, ratio <= allowed), `${Math.round(megabytes)} to ${Math.round(tenfold.megabytes)} MB`],
  ];
}

export function estimateRows({ title, estimate, seconds }: LongRun): string[][] {
  if (Math.max(estimate, seconds) < SHORTEST_ESTIMATE) return [];
  const ratio = estimate / seconds;
  return [[title, time(estimate), time(seconds), times(ratio, Math.max(ratio, 1 / ratio) <= GOALS.estimate)]];
}

/** The tables in which a job misses a goal. */
export function missesOf(result: Result): string[] {
  const tables = { ratio: peerRows, workers: workerRows, browser: platformRows, SIMD: kernelRows, growth: growthRows };
  return Object.entries(tables).flatMap(([name, rowsOf]) => (`${rowsOf(result)}`.includes(MISSED) ? [name] : []));
}
