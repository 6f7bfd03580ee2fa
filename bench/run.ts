/** `npm run bench [-- NAME ...]`: measures the jobs, and writes docs/performance.md once every job has been measured. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import type { Job } from "./job";
import { type Measured, measure } from "./measure";
import { pageOf } from "./page";

const PAGE = "docs/performance.md";
const SAVED = "bench/measured.json";

async function bench(asked: readonly string[]): Promise<void> {
  const names = readdirSync("bench/jobs").map((file) => file.replace(/\.ts$/, ""));
  const unknown = asked.find((name) => !names.includes(name));
  if (unknown) throw new Error(`No jobs are named ${unknown}. There are: ${names.join(", ")}.`);
  const measured: Record<string, Measured> = existsSync(SAVED) ? JSON.parse(readFileSync(SAVED, "utf8")) : {};
  const all: Job[] = [];
  for (const name of names) {
    const { jobs } = (await import(`./jobs/${name}.ts`)) as { jobs: Job[] };
    all.push(...jobs);
    for (const job of asked.length === 0 || asked.includes(name) ? jobs : []) {
      measured[job.title] = await measure(job);
      console.log(
        job.title,
        JSON.stringify(measured[job.title], (_, value) => value?.toPrecision?.(3) ?? value),
      );
      writeFileSync(SAVED, JSON.stringify(measured));
    }
  }
  if (all.some(({ title }) => !measured[title]))
    return console.log(`Some jobs are unmeasured, so ${PAGE} stays as it is.`);
  const page = pageOf(all.map((job) => ({ ...measured[job.title], job })));
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}

bench(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
