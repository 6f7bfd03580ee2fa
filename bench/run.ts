/** `npm run bench [-- NAME ...]`: measures the jobs, and writes docs/performance.md once everything has been measured. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { measureFreshMemory } from "./fresh-memory";
import type { Job } from "./job";
import { type LongRun, measureLongRuns } from "./long-runs";
import { type Measured, measure } from "./measure";
import { pageOf } from "./page";

const PAGE = "docs/performance.md";
const SAVED = "bench/measured.json";
const LONG_RUNS = "long-runs";

interface Saved {
  /** By title. */
  jobs: Record<string, Measured>;
  longRuns?: LongRun[];
}

const rounded = (figures: unknown) => JSON.stringify(figures, (_, value) => value?.toPrecision?.(3) ?? value);

async function bench(asked: readonly string[]): Promise<void> {
  const files = readdirSync("bench/jobs").map((file) => file.replace(/\.ts$/, ""));
  const names = [...files, LONG_RUNS];
  const unknown = asked.find((name) => !names.includes(name));
  if (unknown) throw new Error(`No jobs are named ${unknown}. There are: ${names.join(", ")}.`);
  const isAsked = (name: string) => asked.length === 0 || asked.includes(name);
  const saved: Saved = { jobs: {}, ...(existsSync(SAVED) && JSON.parse(readFileSync(SAVED, "utf8"))) };
  const all: Job[] = [];
  for (const name of files) {
    const { jobs } = (await import(`./jobs/${name}.ts`)) as { jobs: Job[] };
    all.push(...jobs);
    for (const job of isAsked(name) ? jobs : []) {
      saved.jobs[job.title] = await measure(job);
      console.log(job.title, rounded(saved.jobs[job.title]));
      writeFileSync(SAVED, JSON.stringify(saved));
    }
  }
  if (isAsked(LONG_RUNS)) {
    saved.longRuns = await measureLongRuns();
    for (const run of saved.longRuns) console.log(rounded(run));
    writeFileSync(SAVED, JSON.stringify(saved));
  }
  if (!saved.longRuns || all.some(({ title }) => !saved.jobs[title])) {
    return console.log(`Some jobs are unmeasured, so ${PAGE} stays as it is.`);
  }
  const results = all.map((job) => ({ ...saved.jobs[job.title], job }));
  writeFileSync(
    PAGE,
    await format(pageOf(results, saved.longRuns, await measureFreshMemory()), {
      ...(await resolveConfig(PAGE)),
      filepath: PAGE,
    }),
  );
}

bench(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
