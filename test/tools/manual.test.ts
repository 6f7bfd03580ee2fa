/** The manual is true to the product. */
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CATALOGUE } from "../../src/functions/catalogue";
import { referencePages } from "../../tools/site/reference";
import { breaksOf } from "../../tools/site/surface";
import released from "../public-surface.json";

const root = join(__dirname, "../..");
const read = (path) => readFileSync(join(root, path), "utf8");
const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"), { recursive: true }).map((file) => join("docs", file)),
].filter((file) => file.endsWith(".md"));

test("the function reference is what `npm run docs` writes", () => {
  const written = readdirSync(join(root, "docs/functions")).map((file) => [file, read(`docs/functions/${file}`)]);
  expect(Object.fromEntries(written)).toEqual(referencePages());
});

test("every link between the pages leads somewhere", () => {
  const links = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) => join(dirname(page), target)),
  );
  expect(links.length).toBeGreaterThan(50);
  expect(links.filter((target) => !existsSync(join(root, target)))).toEqual([]);
});

const shown = pages.flatMap((page) => read(page).match(/=[A-Z]+\.[A-Z]+\(C1?:C[^`'\n]*\)(?=[`'])/g) ?? []);

test.each([...new Set(shown)])("%s runs on the chickens and eggs", (formula) => {
  const command = ["tools/lagwise.js", "calc", "assets/samples/chick-egg.csv", formula];
  expect(spawnSync(process.execPath, command, { cwd: root, encoding: "utf8" })).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test("the guide to choosing a test names every function", () => {
  expect(CATALOGUE.map(({ name }) => name).filter((name) => !read("docs/choosing.md").includes(name))).toEqual([]);
});

test("no released function is gone", () => {
  expect(CATALOGUE.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(released)));
});

test("a removal or a reordering counts as a break, and an addition does not", () => {
  const before = { arguments: ["a", "b"], options: ["kind x y"], outputs: ["p value"], "headers of t": ["A", "B"] };
  const grown = {
    arguments: ["a", "b", "c"],
    options: ["new", "kind w x y"],
    outputs: ["q rows", "p value"],
    "headers of t": ["A", "B", "C"],
  };
  const broken = { arguments: ["b", "a"], options: ["kind x"], outputs: ["p column"], "headers of t": ["A"] };
  expect(breaksOf(before, grown)).toEqual([]);
  expect(breaksOf(before, broken)).toEqual([
    "arguments: a",
    "arguments: b",
    "options: kind x y",
    "outputs: p value",
    "headers of t: B",
  ]);
});
