import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CATALOGUE } from "../../src/functions/catalogue";
import { deployedManifest, DEVELOPMENT_BASE, functionsMetadata } from "../../tools/build/metadata";

const built = (path) => join(__dirname, "../../dist/addin", path);
const manifest = readFileSync(built("manifest.xml"), "utf8");
const metadata = readFileSync(built("functions.json"), "utf8");
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);

test.each(["", "LW"])("with the namespace %j, every resource id is defined and used", (namespace) => {
  const text = deployedManifest(manifest, { base: DEVELOPMENT_BASE, namespace });
  expect(new Set(matches(text, /resid="(.*?)"/g))).toEqual(new Set(matches(text, /<bt:\w+ id="(.*?)"/g)));
  expect(text.includes("<Namespace")).toBe(namespace !== "");
});

test("the pane, the functions and the commands share one long-lived page", () => {
  expect(manifest).toMatch(/<Host xsi:type="Workbook">\s*<Runtimes>\s*<Runtime resid="Taskpane.Url" lifetime="long"/);
  expect(
    matches(manifest, /<(?:Page>\s*<SourceLocation|FunctionFile|Action [^>]*>\s*<SourceLocation) resid="(.*?)"/g),
  ).toEqual(Array(3).fill("Taskpane.Url"));
  expect(manifest).not.toContain("TaskpaneId");
});

test("every address in the manifest and the metadata is in the build", () => {
  const paths = matches(manifest + metadata, /"https:\/\/localhost:3000\/(.*?)"/g);
  expect(paths.length).toBeGreaterThan(CATALOGUE.length);
  expect(paths.filter((path) => !existsSync(built(path)))).toEqual([]);
});

test("each icon has the size that the manifest gives it", () => {
  for (const size of matches(manifest, /icon-(\d+)\.png/g)) {
    const png = readFileSync(built(`assets/icon-${size}.png`));
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([Number(size), Number(size)]);
  }
});

test("a build for another address keeps no trace of the development one", () => {
  const deployment = { base: "https://example.org/lagwise", namespace: "" };
  expect(deployedManifest(manifest, deployment) + JSON.stringify(functionsMetadata(deployment))).not.toContain(
    "localhost",
  );
});

test("the metadata lists the catalogue, takes error cells, and nothing is volatile", () => {
  const { functions, allowErrorForDataTypeAny } = JSON.parse(metadata);
  expect(functions.map(({ id }) => id)).toEqual(CATALOGUE.map(({ name }) => name));
  expect(allowErrorForDataTypeAny).toBe(true);
  expect(functions.filter(({ options }) => options.volatile || !options.cancelable)).toEqual([]);
});
