import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { isInputError } from "../../../src/engine/errors";
import { readWorkbook } from "../../../tools/files/read-workbook";
import { UNCALCULATED } from "../../../tools/files/sheet";
import { rowsXml, xlsx } from "./make-files";

const read = (bytes) => readWorkbook(bytes, "book.xlsx");
const readRow = async (cells, options) => (await read(xlsx({ Data: `<row>${cells}</row>` }, options)))[0].cells[0];

test("cells keep their addresses, and formatted blanks do not extend the sheet", async () => {
  const rows = '<row r="2"><c r="B2"><v>1</v></c><c><v>2</v></c></row><row><c><v>3</v></c><c r="XFD3" s="0"/></row>';
  expect(await read(xlsx({ Data: rows }))).toEqual([
    {
      name: "Data",
      cells: [
        [null, null, null],
        [null, 1, 2],
        [3, null, null],
      ],
    },
  ]);
});

test("all sheets are read, hidden ones last", async () => {
  const sheets = await read(xlsx({ Old: rowsXml([[1]]), "P&amp;L": rowsXml([[2]]), Empty: "" }, { hidden: ["Old"] }));
  expect(sheets).toEqual([
    { name: "P&L", cells: [[2]] },
    { name: "Empty", cells: [] },
    { name: "Old", cells: [[1]] },
  ]);
});

test("shared, rich and inline strings stay text", async () => {
  const strings = [
    "<t/>",
    '<r><t xml:space="preserve">東 </t></r><r><t>京</t></r><rPh><t>トウ</t></rPh>',
    "<t>1.234</t>",
  ];
  const shared = strings.map((_, index) => `<c t="s"><v>${index}</v></c>`).join("");
  const inline = '<c t="inlineStr"><is><r><t>&lt;b&gt;&#128512;</t></r><r><t><![CDATA[&]]>_x000D_</t></r></is></c>';
  expect(await readRow(shared + inline, { strings })).toEqual([null, "東 京", "1.234", "<b>😀&\r"]);
});

test("truth values, errors and the results of formulas are read", async () => {
  const cells = `<c t="b"><v>0</v></c><c t="e"><f>NA()</f><v>#N/A</v></c><c t="str"><f>""</f><v/></c>
    <c><f>1-1</f><v>0</v></c><c t="str"><f>A9</f><v>x</v></c><x:c><x:v>-1.5E-3</x:v></x:c>`;
  expect(await readRow(cells)).toEqual([false, { code: "#N/A" }, null, 0, "x", -0.0015]);
});

test("a formula saved without its result is neither blank nor zero", async () => {
  expect(await readRow("<c><f>1+1</f></c><c><f>1+1</f><v/></c>")).toEqual([UNCALCULATED, UNCALCULATED]);
  const settings = '<calcPr fullCalcOnLoad="1"/>';
  expect(await readRow("<c><f>1+1</f><v>0</v></c><c><v>0</v></c>", { settings })).toEqual([UNCALCULATED, 0]);
  expect(await readRow("<c><f>1-1</f><v>0</v></c><c><f>1+1</f><v>2</v></c>", { settings })).toEqual([0, 2]);
});

// 31 January 2020 is day 43861 in Excel's 1900 system and day 42399 in its 1904 system.
test.each([
  [14, 43861],
  [17, 43861],
  [31, 43861],
  ["[$-409]mmmm", 43861],
  ["dd/mm/yyyy hh:mm", 43861],
  [21, 42399],
  ["[mm]", 42399],
  ['0.0 "days"', 42399],
  ["[Red]0\\m", 42399],
  ["General", 42399],
])("in the 1904 system, 42399 with format %j reads as %d", async (format, serial) => {
  const cell = '<c s="1"><v>42399</v></c>';
  expect(await readRow(cell, { formats: [format], settings: '<workbookPr date1904="1"/>' })).toEqual([serial]);
  expect(await readRow(cell, { formats: [format], settings: '<workbookPr date1904="false"/>' })).toEqual([42399]);
});

test("ISO dates become serials, and formats come with the cells", async () => {
  const row = '<row><c t="d"><v>2020-01-31T12:00:00</v></c><c s="1"><v>0.5</v></c><c><v>1</v></c></row>';
  const [{ cells, formats }] = await read(xlsx({ Data: row }, { formats: [10] }));
  expect(cells).toEqual([[43861.5, 0.5, 1]]);
  expect(formats).toEqual([["yyyy-mm-dd", "0.00%", null]]);
});

const WHOLE = xlsx({ Data: rowsXml([["x"], [1]]) });

test.each([
  ["cut short", WHOLE.subarray(0, WHOLE.length / 2), "cannot be unpacked"],
  ["of another kind", zipSync({ "content.xml": strToU8("<a/>") }), "no xlsx workbook"],
  ["empty", xlsx({ Data: "" }), "empty"],
  ["with broken XML", xlsx({ Data: "<row><c>" }), "XML is broken"],
  ["with a lost string", xlsx({ Data: '<row><c t="s"><v>7</v></c></row>' }), 'cell A1 of sheet "Data"'],
  ["with a far cell", xlsx({ Data: '<row><c r="XFD1048576"><v>1</v></c></row>' }), "16,384 columns"],
])("a workbook %s is refused with its cause", async (_, bytes, cause) => {
  await expect(read(bytes)).rejects.toMatchObject({ name: "InputError", message: expect.stringContaining(cause) });
});

test("a damaged workbook gives cells or a message for the user", async () => {
  const flipped = fc.tuple(fc.nat(WHOLE.length - 1), fc.nat(255)).map(([index, byte]) => WHOLE.with(index, byte));
  const junk = fc.oneof(fc.string(), fc.constantFrom("s", "d", "e", "b", "0", "-1", "B2", "&#99999999;", "<f/>"));
  const scribbled = fc
    .array(junk, { minLength: 5, maxLength: 5 })
    .map(([row, address, type, style, value]) => ({
      Data: `<row${row.length > 3 ? ` r="${row}"` : ""}><c${address.length > 3 ? ` r="${address}"` : ""} t="${type}" s="${style}"><v>${value}</v></c></row>`,
    }))
    .map((sheets) => xlsx(sheets));
  await fc.assert(
    fc.asyncProperty(fc.oneof(flipped, scribbled), (bytes) =>
      read(bytes).then((sheets) => sheets.every(({ cells }) => !cells.flat().includes(NaN)), isInputError),
    ),
    { numRuns: 500 },
  );
});
