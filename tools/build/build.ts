/** Builds everything into dist/. Options: --base ADDRESS and --namespace NAME. */
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { parseArgs, promisify } from "node:util";
import { transpileDeclaration } from "typescript";
import webpack, { type Configuration } from "webpack";
import { deployedManifest, type Deployment, DEVELOPMENT_BASE, functionsMetadata } from "./metadata";
import { buildPreview } from "./preview";

const requireFromRoot = createRequire(resolve("package.json"));

function readDeployment(): Deployment {
  const options = {
    base: { type: "string", default: DEVELOPMENT_BASE },
    namespace: { type: "string", default: "" },
  } as const;
  const { base, namespace } = parseArgs({ options }).values;
  if (!URL.canParse(base) || new URL(base).protocol !== "https:")
    throw new Error(`--base must be an https address, not "${base}".`);
  if (!/^([A-Z][A-Z0-9]*)?$/i.test(namespace))
    throw new Error("--namespace must be letters and digits, starting with a letter.");
  return { base: new URL(base).href.replace(/\/+$/, ""), namespace };
}

function bundle(deployment: Deployment): Promise<void> {
  const configure: (deployment: Deployment) => Configuration[] = requireFromRoot("./webpack.config.js");
  return new Promise((done, fail) => {
    webpack(configure(deployment), (error, stats) => {
      if (error || stats?.hasErrors() || stats?.hasWarnings())
        fail(error ?? new Error(stats?.toString("errors-warnings")));
      else done();
    });
  });
}

function buildSite(deployment: Deployment): Promise<unknown> {
  const loaders = ["--import", "tsx", "--import", "./tools/build/csv-hook.mjs"];
  return promisify(execFile)(process.execPath, [...loaders, "tools/site/build-site.ts", JSON.stringify(deployment)]);
}

async function build(): Promise<void> {
  const deployment = readDeployment();
  rmSync("dist", { recursive: true, force: true });
  mkdirSync("dist/addin/assets", { recursive: true });
  await Promise.all([buildSite(deployment), buildPreview(), bundle(deployment)]);
  writeFileSync(
    "dist/node/index.d.ts",
    transpileDeclaration(readFileSync("tools/node/index.ts", "utf8"), {}).outputText,
  );
  for (const icon of readdirSync("assets").filter((name) => name.startsWith("icon")))
    cpSync(`assets/${icon}`, `dist/addin/assets/${icon}`);
  writeFileSync("dist/addin/functions.json", JSON.stringify(functionsMetadata(deployment)));
  writeFileSync("dist/addin/manifest.xml", deployedManifest(readFileSync("manifest.xml", "utf8"), deployment));
  console.log(`Built the add-in for ${deployment.base} in dist/addin.`);
}

build().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
