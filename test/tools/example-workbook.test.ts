import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { JSDOM } from "jsdom";
import { questionsWithFunctions } from "../../src/functions/catalogue";
import { readWorkbook } from "../../tools/files/read-workbook";
import { EXAMPLE_WORKBOOK } from "../../tools/site/example-workbook";

const bytes = new Uint8Array(readFileSync(join(__dirname, "../../dist/addin", EXAMPLE_WORKBOOK)));

test("the example workbook has a sheet per question, with data and the formula's real result", async () => {
  const [contents, ...sheets] = await readWorkbook(bytes, EXAMPLE_WORKBOOK);
  const questions = questionsWithFunctions().map(({ text }) => text);
  expect(contents.cells.slice(1, 1 + questions.length).map((row) => row.slice(0, 2))).toEqual(
    questions.map((text, index) => [text, sheets[index]?.name]),
  );
  const { cells } = sheets.find(({ name }) => name === "GRANGER.WALD");
  expect(cells[1].slice(0, 3)).toEqual([1930, 468491, 3581]);
  expect(cells[5][4]).toBe("egg helps predict chicken (p = 0.003).");
});

test("each of its sheets holds one formula that spills, under the name that Excel saves", () => {
  const parts = Object.entries(unzipSync(bytes)).map(([path, contents]) => [path, strFromU8(contents)]);
  const sheets = parts.filter(([path]) => /worksheets\/sheet(?!1\.)/.test(path));
  expect(
    sheets.map(([, xml]) => xml.match(/cm="1"[^>]*><f t="array" ref="\w+6(:\w+)?">_xldudf_[A-Z]+_[A-Z]+\(/g).length),
  ).toEqual(sheets.map(() => 1));
  for (const [, xml] of parts.filter(([, { length }]) => length < 100_000))
    expect(() => new JSDOM(xml, { contentType: "text/xml" })).not.toThrow();
});
