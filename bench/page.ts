/** docs/performance.md, from the measurements. */
import { availableParallelism, cpus } from "node:os";
import { significant } from "../src/engine/words";
import { markdownTable } from "../tools/site/markdown";
import type { Job } from "./job";
import type { Measured } from "./measure";

export interface Result extends Measured {
  readonly job: Job;
}

const GOALS = { twoWorkers: 1.7, simd: 1.4, chromium: 1.5, estimate: 2, megabytes: 300, kilobytes: 400 };
/** Caches and garbage collection make a larger problem a little slower than its order says. */
const GROWTH_ALLOWANCE = 1.25;
/** Below this the pane says only that the run takes a moment. */
const SHORTEST_ESTIMATE = 0.5;

const time = (seconds: number) =>
  seconds < 1 ? `${significant(1000 * seconds, 2)} ms` : `${significant(seconds, 2)} s`;
const judged = (text: string, met: boolean) => (met ? text : `${text} (missed)`);
const times = (ratio: number, met = true) => judged(`${significant(ratio, ratio < 10 ? 2 : 3)}x`, met);
const atLeast = (ratio: number, goal: number) => times(ratio, ratio >= goal);
const difference = (share: number) => (share === 0 ? "0" : share.toExponential(0));

function peerRow({ job, seconds, peer }: Result) {
  if (!job.peer || !peer) return [job.title, time(seconds), "", "", "", "", ""];
  const against = job.peer.name + (peer.scaled ? ` (${peer.scaled})` : "");
  const ratio = atLeast(peer.seconds / seconds, job.peer.goal);
  return [
    job.title,
    time(seconds),
    against,
    time(peer.seconds),
    ratio,
    `${job.peer.goal}x`,
    difference(peer.difference),
  ];
}

function platformRow({ job, seconds, oneWorker, chromium, estimate = 0, megabytes, kilobytesLoaded }: Result) {
  const timed = Math.max(estimate, oneWorker) >= SHORTEST_ESTIMATE;
  const error = estimate / oneWorker;
  return [
    job.title,
    job.parallel ? atLeast(oneWorker / seconds, GOALS.twoWorkers) : "",
    times(chromium / seconds, chromium / seconds <= GOALS.chromium),
    timed ? times(error, Math.max(error, 1 / error) <= GOALS.estimate) : "",
    judged(`${Math.round(megabytes)} MB`, megabytes <= GOALS.megabytes),
    judged(`${Math.round(kilobytesLoaded)} KB`, kilobytesLoaded <= GOALS.kilobytes),
  ];
}

function kernelRows({ job, kernels }: Result) {
  return kernels.map((kernel) => [
    kernel.name,
    job.title,
    atLeast(kernel.inside, GOALS.simd),
    times(kernel.wholeCall),
    difference(kernel.difference),
  ]);
}

function growthRows({ job: { title, growth }, seconds, megabytes, tenfold }: Result) {
  if (!tenfold || !growth) return [];
  const ratio = tenfold.seconds / seconds;
  const order = growth === 1 ? "linear" : "quadratic";
  const memory = `${Math.round(megabytes)} to ${Math.round(tenfold.megabytes)} MB`;
  return [[title, order, times(ratio, ratio <= GROWTH_ALLOWANCE * 10 ** growth), memory]];
}

export function pageOf(results: readonly Result[]): string {
  const missed = (result: Result) =>
    /missed/.test(`${[peerRow, platformRow, kernelRows, growthRows].map((row) => row(result))}`);
  const profiles = results.filter(missed).map(({ job }) => `- ${job.title}: ${job.profile ?? "not profiled."}`);
  return `# Performance

\`npm run bench\` writes this page; \`npm run bench -- NAME\` redoes the jobs in \`bench/jobs/NAME.ts\`. It needs Chromium and
the Debian packages python3-statsmodels, r-cran-fgarch and r-cran-tseries.

Measured on ${availableParallelism()} cores of ${cpus()[0].model.trim()}, with Node ${process.versions.node}. Each time is the median of warm, whole formula
calls on two workers, with reading and layout included and the cache defeated. Excel's own time to pass the cells is not
included, and has not been measured. The machine is shared, and a time can move by half from one run to the next, so a
ratio near its goal may fall on either side.

## Against other programs

Where no package has the method, the peer is a vectorised NumPy version of its formulas, in \`bench/peers\`. The last column
is the largest difference between the two answers, as a share of the largest number.

${markdownTable([["Job", "Lagwise", "Peer", "Its time", "Ratio", "Goal", "Difference"], ...results.map(peerRow)])}

## Workers, browser, estimates and memory

The goals: draws run ${GOALS.twoWorkers}x faster on two workers than on one; Chromium takes at most ${GOALS.chromium}x Node's time; the pane's estimate
is within ${GOALS.estimate}x of the time on one worker (shown from ${SHORTEST_ESTIMATE} s up); the whole process peaks below ${GOALS.megabytes} MB; and less than
${GOALS.kilobytes} KB, gzipped, loads before the formula answers. That leaves out Microsoft's office.js and the pane's interface, for which
formulas do not wait.

${markdownTable([["Job", "Two workers", "Chromium", "Estimate", "Memory", "Loaded"], ...results.map(platformRow)])}

## SIMD

The whole call on one worker, against the scalar build of the same kernel. The goal is ${GOALS.simd}x. The kernels of
\`CAUSAL.MATRIX\`, of the spectral test's features and of column products have no job of their own here.

${markdownTable([["Kernel", "Job", "Ratio", "Difference"], ...results.flatMap(kernelRows)])}

## Ten times the rows

Or the function's limit of 100,000 rows, where that is less.

${markdownTable([["Job", "Stated order", "Time", "Memory"], ...results.flatMap(growthRows)])}
${profiles.length > 0 ? `\n## Where the time goes in missed goals\n\n${profiles.join("\n")}\n` : ""}`;
}
