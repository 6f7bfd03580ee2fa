/** `npm run docs`: writes the function reference, and adds what is new to the record of the public surface. */
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { CATALOGUE } from "../../src/functions/catalogue";
import { referencePages } from "./reference";
import { breaksOf, type Surface, SURFACE_FILE, surfaceOf } from "./surface";
import { runExample } from "./worked-example";

async function recordSurface(): Promise<void> {
  const released: Record<string, Surface> = JSON.parse(readFileSync(SURFACE_FILE, "utf8"));
  const current: Record<string, Surface> = {};
  for (const declaration of CATALOGUE) current[declaration.name] = surfaceOf((await runExample(declaration)).outcome);
  const breaks = Object.keys(released).flatMap((name) =>
    breaksOf(released[name], current[name] ?? {}).map((entry) => `${name}, ${entry}`),
  );
  if (breaks.length > 0) throw new Error(`Saved workbooks depend on these, so they must stay:\n${breaks.join("\n")}`);
  // A line for each list keeps the file short and its changes readable.
  writeFileSync(SURFACE_FILE, `${JSON.stringify(current, null, 2).replace(/\n {6}|\n {4}(?=\])/g, "")}\n`);
}

rmSync("docs/functions", { recursive: true, force: true });
mkdirSync("docs/functions");
for (const [file, text] of Object.entries(referencePages())) writeFileSync(`docs/functions/${file}`, text);
void recordSurface();
