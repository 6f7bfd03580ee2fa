/** Writes the pages and the example workbook into dist/addin. It runs every example, so it gets a process of its own. */
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { CATALOGUE } from "../../src/functions/catalogue";
import { helpPageOf } from "../../src/functions/declaration/declaration";
import type { Deployment } from "../build/metadata";
import { EXAMPLE_WORKBOOK, exampleWorkbook } from "./example-workbook";
import { helpIndex, helpPage } from "./help-pages";
import { landingPage } from "./landing-page";
import { type WorkedExample, workedExample } from "./worked-example";

const write = (path: string, contents: string | Uint8Array) => writeFileSync(`dist/addin/${path}`, contents);

async function buildSite({ namespace }: Deployment): Promise<void> {
  const examples: WorkedExample[] = [];
  for (const declaration of CATALOGUE) examples.push(await workedExample(declaration, namespace));
  mkdirSync("dist/addin/help", { recursive: true });
  cpSync("tools/site/site.css", "dist/addin/help/site.css");
  write("index.html", landingPage());
  write("help/index.html", helpIndex());
  for (const example of examples) write(helpPageOf(example.declaration), helpPage(example));
  write(EXAMPLE_WORKBOOK, exampleWorkbook(examples));
}

void buildSite(JSON.parse(process.argv[2]));
