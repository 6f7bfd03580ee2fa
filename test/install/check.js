// Installs the package outside the checkout, from a tarball and from a git URL, and uses it there as its manual says.
// The git install takes the last commit. It needs the npm registry and some minutes, so it is not part of `npm test`.
const assert = require("node:assert/strict");
const { execFileSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const { mkdirSync, mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { createInterface } = require("node:readline");
const { pathToFileURL } = require("node:url");

const root = join(__dirname, "../..");
// `npm run` hands this checkout's .npmrc down as variables, and a user has none of it.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(ignore_scripts|legacy_peer_deps|local_prefix)$/i.test(name),
  ),
);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, {
    cwd,
    env,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    shell: process.platform === "win32" && command === "npm",
  }).trim();

const PROGRAM = `import { evaluate } from "lagwise";
const cause = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8].map((value) => [value]);
const effect = [2, 4, 1, 3, 2, 5, 8, 3, 6, 4, 3, 6].map((value) => [value]);
evaluate("GRANGER.WALD", cause, effect, 1, "f").then(([[f]]) => console.log(Number(f).toFixed(3)));
`;

async function checkServe(project, command) {
  const server = spawn(process.execPath, [command, "serve", "--preview"], {
    cwd: project,
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const [line] = await once(createInterface({ input: server.stdout }), "line", {
      signal: AbortSignal.timeout(60_000),
    });
    const [address] = /http:\/\/(localhost|127\.0\.0\.1):\d+\/\S*/.exec(line);
    assert.match(await (await fetch(address)).text(), /Lagwise/);
    assert.match(await (await fetch(new URL("functions.json", address))).text(), /GRANGER\.WALD/);
    assert.equal((await fetch(new URL("office-js/office.js", address))).status, 200);
  } finally {
    server.kill();
  }
}

async function check(project, source) {
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), "{}");
  run(project, "npm", "install", "--no-audit", "--no-fund", source);

  const sample = "node_modules/lagwise/assets/samples/chick-egg.csv";
  assert.equal(
    run(project, "npm", "exec", "--no", "--", "lagwise", "calc", sample, '=GRANGER.WALD(C1:C55,B1:B55,3,"p")'),
    "0.002966",
  );
  writeFileSync(join(project, "program.mjs"), PROGRAM);
  assert.equal(run(project, process.execPath, "program.mjs"), "60.903");
  writeFileSync(join(project, "program.ts"), PROGRAM);
  run(project, process.execPath, require.resolve("typescript/bin/tsc"), "--strict", "--module", "node16", "program.ts");
  assert.equal(run(project, process.execPath, "program.js"), "60.903");
  await checkServe(project, "node_modules/lagwise/tools/lagwise.js");
  console.log(`Installed from ${source}: calc, evaluate, its types and serve work.`);
}

async function main() {
  const folder = mkdtempSync(join(tmpdir(), "lagwise-install-"));
  try {
    const tarball = run(root, "npm", "pack", "--silent", "--pack-destination", folder).split("\n").at(-1);
    await check(join(folder, "from-tarball"), join(folder, tarball));
    await check(join(folder, "from-git"), `git+${pathToFileURL(root)}#${run(root, "git", "rev-parse", "HEAD")}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
