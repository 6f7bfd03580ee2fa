/** Writes the help pages into dist/addin. It runs every example, so the build gives it a process of its own. */
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { CATALOGUE } from "../../src/functions/catalogue";
import { helpPageOf } from "../../src/functions/declaration/declaration";
import type { Deployment } from "../build/metadata";
import { helpIndex, helpPage } from "./help-pages";
import { workedExample } from "./worked-example";

async function buildSite({ namespace }: Deployment): Promise<void> {
  mkdirSync("dist/addin/help", { recursive: true });
  cpSync("tools/site/site.css", "dist/addin/help/site.css");
  writeFileSync("dist/addin/help/index.html", helpIndex());
  for (const declaration of CATALOGUE) {
    writeFileSync(
      `dist/addin/${helpPageOf(declaration)}`,
      helpPage(declaration, await workedExample(declaration, namespace)),
    );
  }
}

void buildSite(JSON.parse(process.argv[2]));
