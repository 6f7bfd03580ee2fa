import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { validateXML } from "xmllint-wasm";
import { deployedManifest } from "../../../tools/build/metadata";

const ENTRY = "OfficeAppManifestV1_1.xsd";
const folder = join(process.env.LAGWISE_EXTERNAL, "schemas");
const schemas = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith(".xsd"))
  .map((fileName) => ({ fileName, contents: readFileSync(join(folder, fileName), "utf8") }));
const manifest = readFileSync(join(__dirname, "../../../manifest.xml"), "utf8");

async function faultsIn(contents) {
  const [schema, preload] = [true, false].map((isEntry) =>
    schemas.filter(({ fileName }) => fileName.endsWith(ENTRY) === isEntry),
  );
  return (await validateXML({ xml: [{ fileName: "manifest.xml", contents }], schema, preload })).errors.map(
    ({ message }) => message,
  );
}

test.each(["", "LW"])("the manifest with the namespace %j is valid by Microsoft's schema", async (namespace) => {
  expect(await faultsIn(deployedManifest(manifest, { base: "https://example.org/a&b", namespace }))).toEqual([]);
});

test("the check can fail", async () => {
  expect(await faultsIn(manifest.replace('lifetime="long"', 'lifetime="ever"'))).not.toEqual([]);
});
