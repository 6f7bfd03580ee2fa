// Makes a fresh clone ready: installs what is missing and builds what is out of date. `--rebuild` builds regardless.
// It runs before anything is installed, so it uses Node's own modules only.
const { spawnSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const { existsSync, readdirSync, readFileSync, statSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");

const root = join(__dirname, "..");
const SOURCES = ["src", "tools", "assets", "manifest.xml", "package.json", "webpack.config.js"];
const STAMP = join(root, "dist", "sources.sha1");

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), "utf8"));

function run(command) {
  const { status } = spawnSync(command, { cwd: root, stdio: "inherit", shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

function isInstalled() {
  const { dependencies, devDependencies } = readJson("package.json");
  return Object.entries({ ...dependencies, ...devDependencies }).every(
    ([name, version]) =>
      existsSync(join(root, "node_modules", name)) &&
      readJson("node_modules", name, "package.json").version === version,
  );
}

function fingerprint() {
  const filesUnder = (path) =>
    statSync(path).isFile() ? [path] : readdirSync(path).flatMap((name) => filesUnder(join(path, name)));
  const hash = createHash("sha1");
  for (const file of SOURCES.flatMap((source) => filesUnder(join(root, source)))) {
    if (!file.endsWith(".generated.ts")) hash.update(file).update(readFileSync(file));
  }
  return hash.digest("hex");
}

if (!isInstalled()) run("npm install --include=dev --no-audit --no-fund");

const [flag, ...buildOptions] = process.argv.slice(2);
const sources = fingerprint();
if (flag === "--rebuild" || !existsSync(STAMP) || readFileSync(STAMP, "utf8") !== sources) {
  run("node tools/build/kernels.mjs");
  run(["node --import tsx tools/build/build.ts", ...buildOptions.map((option) => JSON.stringify(option))].join(" "));
  // A build for another address or namespace is not the one that `npm start` and the tests need.
  writeFileSync(STAMP, buildOptions.length === 0 ? sources : "");
}
