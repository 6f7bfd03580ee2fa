// Compiles every AssemblyScript kernel (src/**/NAME.as.ts) with and without SIMD into NAME.generated.ts beside it.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";

// Kernels write the decorator as a comment, because ESLint and Prettier cannot parse a decorated function.
const readKernel = (file) =>
  existsSync(file) ? readFileSync(file, "utf8").replaceAll("/** @inline */", "@inline") : null;

async function compile(source, features) {
  let binary;
  const options = ["--outFile", "kernel.wasm", "-O3", "--noAssert", "--runtime", "stub", "--initialMemory", "1"];
  const { error, stderr } = await asc.main([source, ...options, "--importMemory", ...features], {
    readFile: readKernel,
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw new Error(`${source}\n${stderr}`);
  return Buffer.from(binary).toString("base64");
}

for (const name of readdirSync("src", { recursive: true }).filter((file) => file.endsWith(".as.ts"))) {
  const source = join("src", name);
  const builds = {
    simd: await compile(source, ["--enable", "simd"]),
    scalar: await compile(source, ["--disable", "simd"]),
  };
  writeFileSync(source.replace(/\.as\.ts$/, ".generated.ts"), `export default ${JSON.stringify(builds)};\n`);
}
