import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { referencePages } from "./reference";

rmSync("docs/functions", { recursive: true, force: true });
mkdirSync("docs/functions");
for (const [file, text] of Object.entries(referencePages())) writeFileSync(`docs/functions/${file}`, text);
