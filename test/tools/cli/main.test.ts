import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { version } from "../../../package.json";
import { rowsXml, utf16, windows1252, xlsx } from "../files/make-files";

const BIN = join(__dirname, "../../../tools/lagwise.js");
const CHICK_EGG = join(__dirname, "../../../assets/samples/chick-egg.csv");
const CLEAN = readFileSync(CHICK_EGG, "utf8");
const [HEADER, ...ROWS] = CLEAN.trim()
  .split("\n")
  .map((line, index) => line.split(",").map(index === 0 ? String : Number));

const folder = mkdtempSync(join(tmpdir(), "lagwise-"));
afterAll(() => rmSync(folder, { recursive: true }));

function fileWith(contents) {
  const path = join(folder, "my data");
  writeFileSync(path, contents);
  return path;
}

function lagwise(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], { encoding: "utf8" });
  return { status, stdout, stderr };
}

// R: lmtest::grangertest(chicken ~ egg, order = 3, data = ChickEgg)
const P_VALUE = { status: 0, stdout: "0.002966\n", stderr: "" };

test("calc prints the p-value of egg -> chicken", () => {
  expect(lagwise("calc", CHICK_EGG, '=GRANGER.WALD(C1:C55,B1:B55,3,"p")')).toEqual(P_VALUE);
});

test("--json keeps full precision, and calls can be nested", () => {
  const { stdout } = lagwise("calc", "--json", CHICK_EGG, 'granger.wald(c:c;b:b;granger.wald(c:c;b:b;3;"lags");"p")');
  expect(stdout).toMatch(/^\[\[0\.002966\d{9,}\]\]\n$/);
});

test("a report starts from the names of the columns", () => {
  expect(lagwise("calc", CHICK_EGG, "=GRANGER.WALD(C:C,B:B,3)").stdout).toContain("egg helps predict chicken");
});

const inLocale = (locale, scale, separator) =>
  [HEADER, ...ROWS.map(([year, ...counts]) => [year, ...counts.map((n) => `"${(n / scale).toLocaleString(locale)}"`)])]
    .map((row) => row.join(separator))
    .join("\r\n");

function newestFirst(serialOf1970, settings) {
  const dated = ROWS.map(([year, ...counts]) => [
    `<c s="1"><v>${Date.UTC(year, 0) / 86_400_000 + serialOf1970}</v></c>`,
    ...counts,
  ]);
  return xlsx({ Data: rowsXml([HEADER, ...dated.reverse()]) }, { formats: [14], settings });
}

test.each([
  ["UTF-16 with tabs", utf16(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "le")],
  ["Windows-1252 with a title and a footer", windows1252(`Hühner, Eier – USA\n\n${CLEAN}\nSource: USDA, 1988\n`)],
  ["decimal commas", inLocale("de", 100, ";")],
  ["thousands points beside decimal commas", inLocale("de", 10, ";")],
  ["thousands commas", inLocale("en", 10, ",")],
  ["xlsx with a cover sheet", xlsx({ Notes: rowsXml([["Read me"]]), Data: rowsXml([HEADER, ...ROWS]) })],
  ["xlsx in the 1900 system", newestFirst(25_569, "")],
  ["xlsx in the 1904 system", newestFirst(24_107, '<workbookPr date1904="1"/>')],
])("%s gives the clean file's result", (_, contents) => {
  expect(lagwise("calc", fileWith(contents), '=GRANGER.WALD(C:C,B:B,3,"p",,A:A)')).toEqual(P_VALUE);
});

test("a file that can be read two ways is refused until the option decides", () => {
  const path = fileWith(inLocale("de", 1, ";"));
  const refused = lagwise("calc", path, '=GRANGER.WALD(C:C,B:B,3,"p")');
  expect(refused).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(/both ways.*decimal=/) });
  expect(lagwise("calc", path, '=GRANGER.WALD(C:C,B:B,3,"p",,,"decimal=comma")')).toEqual(P_VALUE);
});

test("a first value typed as an estimate is left out, and is not taken for the header", () => {
  const { stdout } = lagwise("calc", fileWith(CLEAN.replace("468491", "about 468491")), "=GRANGER.WALD(C:C,B:B,3)");
  expect(stdout).toContain("egg helps predict chicken");
  expect(stdout).toContain("1 row at the start");
});

test("ranges may lie on different sheets", () => {
  const column = (index) => [HEADER, ...ROWS].map((row) => [row[index]]);
  const path = fileWith(xlsx({ "US eggs": rowsXml([...column(2), ["Source: USDA"]]), Hens: rowsXml(column(1)) }));
  expect(lagwise("calc", path, `=GRANGER.WALD('US eggs'!A:A,A:A,3,"p")`, "--sheet", "hens")).toEqual(P_VALUE);
});

test.each([
  [CHICK_EGG, "=GRANGER.WALD(C1:C5,B1:B5,3)", /^#VALUE! .*rows/],
  [CHICK_EGG, "=GRANGER.WALT(C:C,B:B)", /^#NAME\? .*GRANGER\.WALD/],
  [CHICK_EGG, "=GRANGER.WALD(Other!C:C,B:B)", /^#REF! There is no sheet "Other"/],
  [CHICK_EGG, "=GRANGER.WALD(C:C,", /^Error: The formula ends too soon/],
  ["no\nsuch\x1b.csv", "=A1", /^Error: Cannot open "no such\\u001b.csv": there is no such file/],
])("fault %# is one line on stderr", (path, formula, message) => {
  const result = lagwise("calc", path, formula);
  expect(result).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
  expect(result.stderr).toMatch(/^.+\n$/);
});

test("large output is complete, and a pipe closed early is no error", async () => {
  const lines = Array.from({ length: 100_000 }, (_, index) => `${index}\n`).join("");
  const path = fileWith(lines);
  expect(lagwise("calc", path, "=A:A").stdout).toBe(lines);

  const child = spawn(process.execPath, [BIN, "calc", path, "=A:A"]);
  child.stdout.once("data", () => child.stdout.destroy());
  const [complaints, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
  expect({ complaints, status }).toEqual({ complaints: [], status: 0 });
});

test("--version and --help answer", () => {
  expect(lagwise("--version").stdout).toBe(`${version}\n`);
  expect(lagwise("--help")).toEqual({ status: 0, stdout: expect.stringContaining("calc FILE FORMULA"), stderr: "" });
});
