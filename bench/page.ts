/** docs/performance.md, from the measurements. */
import { availableParallelism, cpus } from "node:os";
import { significant } from "../src/engine/words";
import { markdownTable } from "../tools/site/markdown";
import type { FreshMemory } from "./fresh-memory";
import type { LongRun } from "./long-runs";
import {
  estimateRows,
  GOALS,
  growthRows,
  kernelRows,
  missesOf,
  peerRows,
  platformRows,
  type Result,
  workerRows,
} from "./rows";

const microseconds = (seconds: number) => `${significant(1e6 * seconds, 2)} µs`;

export function pageOf(results: readonly Result[], longRuns: readonly LongRun[], freshMemory: FreshMemory): string {
  const table = (headers: string[], rowsOf: (result: Result) => string[][]) =>
    markdownTable([headers, ...results.flatMap(rowsOf)]);
  const announced = [
    ...results.map(({ job, estimate, oneWorker }) => ({ title: job.title, estimate, seconds: oneWorker })),
    ...longRuns,
  ];
  const profiles = results.flatMap((result) => {
    const misses = missesOf(result);
    return misses.length > 0
      ? [`- ${result.job.title} (${misses.join(", ")}): ${result.job.profile ?? "not profiled."}`]
      : [];
  });
  return `# Performance

\`npm run bench\` writes this page in about 25 minutes. \`npm run bench -- NAME\` redoes the jobs in \`bench/jobs/NAME.ts\`,
or with \`long-runs\` those of \`bench/long-runs.ts\`. It needs Chromium and the Debian packages python3-statsmodels,
r-cran-fgarch and r-cran-tseries.

Measured on ${availableParallelism()} cores of ${cpus()[0].model.trim()}, with Node ${process.versions.node}. Each time is the median of warm, whole formula
calls on two workers, with reading and layout included and the cache defeated. Excel's own time to pass the cells is not
included, and has not been measured. The machine is shared, and a core's speed moves by up to half from one minute to the
next. So the sides of each comparison take turns, and still a ratio near its goal may fall on either side.

## Against other programs

Where no package has the method, the peer is a vectorised NumPy version of its formulas, in \`bench/peers\`. The last column
is the largest difference between the two answers, as a share of the largest number.

${table(["Job", "Size", "Lagwise", "Peer", "Its time", "Ratio", "Goal", "Difference"], peerRows)}

## Two workers

The goal is ${GOALS.twoWorkers}x the speed of one worker. A short call also waits for steps that cannot be shared, so it is timed again with
ten times the draws. The last column is what the machine allows: the gain from two separate processes of one worker each.

${table(["Job", "As above", "Ten times the draws", "Two processes"], workerRows)}

## Browser, start and memory

The goals: Chromium takes at most ${GOALS.chromium}x Node's time; the whole process peaks below ${GOALS.megabytes} MB; and less than ${GOALS.kilobytes} KB,
gzipped, loads before the formula answers. That leaves out Microsoft's office.js and the pane's interface, for which
formulas do not wait. The first call of a process also starts the workers and compiles the code.

${table(["Job", "Chromium", "First call", "Memory", "Loaded"], platformRows)}

On this machine a new column of 2,000 numbers costs ${microseconds(freshMemory.chromium)} in Chromium and ${microseconds(freshMemory.node)} under Node. That is most of the
gap in calls that allocate much and compute little.

## SIMD

The scalar build's time over the SIMD build's, on one worker. The goal is ${GOALS.simd}x inside the kernel. The two builds add in the
same order, so their answers should not differ at all.

${table(["Kernel", "Job", "In the kernel", "Whole call", "Difference"], kernelRows)}

## Ten times the rows

Or the function's limit of 100,000 rows, where that is less. Time may grow by a quarter more than the order says, for caches
and garbage collection.

${table(["Job", "Stated order", "Time", "Memory"], growthRows)}

## Time estimates

What the pane would show, having timed the machine just then, against the time on one worker. The goal is a factor of ${GOALS.estimate} either
way. The rows are the jobs above that take half a second or more, then the help pages' examples with options that make them long.

${markdownTable([["Run", "Estimate", "Taken", "Ratio"], ...announced.flatMap(estimateRows)])}
${profiles.length > 0 ? `\n## Where the time goes in missed goals\n\n${profiles.join("\n")}\n` : ""}`;
}
