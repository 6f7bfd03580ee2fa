/** `npm run validate [-- NAME ...]`: runs the studies on worker threads and writes docs/validation.md. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { Worker } from "node:worker_threads";
import { type Remote, wrap } from "comlink";
import nodeEndpoint from "comlink/dist/umd/node-adapter";
import { buildSync } from "esbuild";
import { indices } from "../src/engine/numeric/arrays";
import { sum } from "../src/engine/numeric/summary";
import { faultsOf, writeSection } from "./page";
import type { Tally } from "./replicate";
import type { Design, MethodService } from "./serve-method";

const PROGRESS = resolve("validation/progress");
const CHUNKS = 40;

/** Bundled, since loading TypeScript through a hook leaves the engine's inner loops slower. */
function bundle(name: string): string {
  const contents = `import { method } from "./studies/${name}"; import { serveMethod } from "./serve-method"; serveMethod(method);`;
  const outfile = `${PROGRESS}/${name}.js`;
  buildSync({
    stdin: { contents, resolveDir: "validation" },
    bundle: true,
    platform: "node",
    loader: { ".csv": "text" },
    outfile,
  });
  return outfile;
}

async function runStudy(
  workers: readonly Remote<MethodService>[],
  study: number,
  { replications, figures }: Design,
): Promise<Tally> {
  const chunks: Tally[] = [];
  const edge = (chunk: number) => Math.floor((chunk * replications) / CHUNKS);
  let next = 0;
  await Promise.all(
    workers.map(async (worker) => {
      for (let chunk = next++; chunk < CHUNKS; chunk = next++)
        chunks[chunk] = await worker.replicate(study, edge(chunk), edge(chunk + 1));
    }),
  );
  const totals = (field: "sums" | "squares") =>
    figures.map((_, figure) => sum(chunks.map((chunk) => chunk[field][figure])));
  return {
    replications,
    refused: sum(chunks.map(({ refused }) => refused)),
    sums: totals("sums"),
    squares: totals("squares"),
  };
}

/** Finished studies are kept for as long as the code that they ran on is unchanged. Resolves to the faults found. */
async function runMethod(name: string, allNames: readonly string[]): Promise<string[]> {
  const script = bundle(name);
  const saved = `${PROGRESS}/${name}-${createHash("sha1").update(readFileSync(script)).digest("hex").slice(0, 12)}.json`;
  const tallies: Tally[] = existsSync(saved) ? JSON.parse(readFileSync(saved, "utf8")) : [];
  const count = Number(process.env.LAGWISE_WORKERS) || availableParallelism();
  const threads = indices(count).map(() => new Worker(script, { execArgv: [] }));
  try {
    const workers = threads.map((thread) => wrap<MethodService>(nodeEndpoint(thread)));
    const outline = await workers[0].outline();
    for (const design of outline.studies.slice(tallies.length)) {
      console.log(`${name}: ${design.title}`);
      tallies.push(await runStudy(workers, tallies.length, design));
      writeFileSync(saved, JSON.stringify(tallies));
    }
    writeSection(name, outline, tallies, allNames);
    return outline.studies.flatMap((design, study) =>
      faultsOf(design, tallies[study]).map((fault) => `${name}: ${fault}`),
    );
  } finally {
    await Promise.all(threads.map((thread) => thread.terminate()));
  }
}

async function validate(asked: readonly string[]): Promise<void> {
  const allNames = readdirSync("validation/studies").map((file) => file.replace(/\.ts$/, ""));
  const unknown = asked.find((name) => !allNames.includes(name));
  if (unknown) throw new Error(`No method is named ${unknown}. There are: ${allNames.join(", ")}.`);
  mkdirSync(PROGRESS, { recursive: true });
  const faults: string[] = [];
  for (const name of asked.length > 0 ? asked : allNames) faults.push(...(await runMethod(name, allNames)));
  if (faults.length > 0) throw new Error(`Defaults that raise too many false alarms:\n${faults.join("\n")}`);
}

validate(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
