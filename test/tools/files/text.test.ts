import fc from "fast-check";
import { isInputError } from "../../../src/engine/errors";
import { readWorkbook } from "../../../tools/files/read-workbook";
import { utf16, windows1252 } from "./make-files";

const read = async (contents) => (await readWorkbook(Buffer.from(contents), "data.csv"))[0].cells;

const CLEAN = "month,café €,x–y\n2020-01,1234.5,-3\n2020-02,0.125,4\n2020-03,7,5\n";
const CELLS = [
  ["month", "café €", "x–y"],
  ["2020-01", 1234.5, -3],
  ["2020-02", 0.125, 4],
  ["2020-03", 7, 5],
];
const BLANK = [null, null, null];

test.each([
  ["nothing special", CLEAN],
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16 LE", utf16(CLEAN, "le")],
  ["UTF-16 BE", utf16(CLEAN, "be")],
  ["UTF-16 LE with a mark", utf16(`\ufeff${CLEAN}`, "le")],
  ["UTF-16 BE with a mark", utf16(`\ufeff${CLEAN}`, "be")],
  ["Windows-1252", windows1252(CLEAN)],
  ["CR LF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["mixed line ends", CLEAN.replace("\n", "\r\n").replace("-3\n", "-3\r")],
  ["no last line end", CLEAN.trim()],
  ["empty lines and Ctrl-Z at the end", `${CLEAN},,\n \n\x1a`],
  ["semicolons", CLEAN.replaceAll(",", ";")],
  ["tabs", CLEAN.replaceAll(",", "\t")],
  ["bars", CLEAN.replaceAll(",", "|")],
  ["a sep= line", `sep=;\r\n${CLEAN.replaceAll(",", ";")}`],
  ["every field quoted", CLEAN.replace(/[^,\n]+/g, '"$&"')],
  ["spaces around quoted fields", CLEAN.replace(/[^,\n]+/g, ' "$&" ')],
  ["a comma after each row", CLEAN.replaceAll("\n", ",\n")],
  ["a comma after each row but the header", CLEAN.replace(/\d\n/g, (end) => `${end[0]},\n`)],
  ["exponents and signs", CLEAN.replace("1234.5", "+1.2345E+03").replace("0.125", ".125")],
])("a file with %s gives the clean cells", async (_, contents) => {
  expect(await read(contents)).toEqual(CELLS);
});

test("lines in UTF-8 and in Windows-1252 can share a file", async () => {
  const bytes = Buffer.concat([Buffer.from("\ufeffcafé,1\n"), windows1252("thé €,2\n")]);
  expect((await read(bytes)).flat()).toEqual(["café", 1, "thé €", 2]);
});

test.each([",", ";", "\t"])("a title, a footer and blank lines keep their rows between %j", async (separator) => {
  const title = separator === "," ? "Sales; monthly; 2020" : "Sales, monthly, 2020, in 1,000";
  const cells = await read(`\n${title}\n\n${CLEAN.replaceAll(",", separator)}\nSource: survey\n`);
  expect(cells).toEqual([BLANK, [title, null, null], BLANK, ...CELLS, BLANK, ["Source: survey", null, null]]);
});

test("quoted fields keep separators, quotes and line breaks", async () => {
  expect((await read('"a;b;c", "say ""x"", y","two\r\nlines"\n1,2,3'))[0]).toEqual([
    "a;b;c",
    'say "x", y',
    "two\nlines",
  ]);
});

test("error values and truth values are recognised; everything else stays text", async () => {
  expect(await read("#N/A,#DIV/0!,#NV,TRUE,#1,=1+1,0x10,1e999,NaN,3.2%")).toEqual([
    [{ code: "#N/A" }, { code: "#DIV/0!" }, { code: "#N/A" }, true, "#1", "=1+1", "0x10", "1e999", "NaN", "3.2%"],
  ]);
});

test("the sheet is named after the file", async () => {
  expect((await readWorkbook(Buffer.from(CLEAN), "C:\\my.data\\sales [2].v1.CSV"))[0].name).toBe("sales _2_.v1");
});

test.each([
  ["plain values in a comma file", "a,b\n1.234,1\n2.345,2", [1.234, 2.345]],
  ["plain values in a tab file", "a\tb\n1.234\t1\n2.345\t2", [1.234, 2.345]],
  ["plain values alone", "a\n1.234\n2.345", [1.234, 2.345]],
  ["points beside decimal commas", "a;b\n1.234;1,5\n987;2,5", [1234, 987]],
  ["commas beside decimal commas", "a;b\n1,234;1,5\n2,345;2,5", [1.234, 2.345]],
  ["points beside grouped millions", "a\tb\n1.234\t1.234.567\n2.345\t2", [1234, 2345]],
  ["commas beside decimal points", 'a,b\n"1,234",1.5\n987,2.5', [1234, 987]],
  ["points beside decimal points", "a;b\n1.234;1.5\n2.345;2.5", [1.234, 2.345]],
  ["commas in a column with decimal points", 'a,b\n"1,234",1\n98.5,2', [1234, 98.5]],
  ["points with exponents", "a;b\n1.234E+03;1\n2.345E+00;2", [1234, 2.345]],
  ["points beside commas with exponents", "a;b\n1.234;1,234E+03\n987;2,345E+00", [1234, 987]],
  ["undecided points between semicolons", "a;b\n1.234;1\n987;2", ["1.234", "987"]],
  ["undecided commas", 'a,b\n"1,234",1\n987,2', ["1,234", "987"]],
  ["undecided points beside undecided commas", "a\tb\n1.234\t1,234\n2.345\t2,345", ["1.234", "2.345"]],
  ["points in a file with both marks", "a;b;c\n1.234;1,5;1.5\n2.345;2,5;2.5", ["1.234", "2.345"]],
  ["points beside year.month dates", "a;b\n1.234;2020.01\n987;2020.02", ["1.234", "987"]],
  ["points beside a remark with a comma", 'a,b\n1.234,"1,2"\n2.345,none', ["1.234", "2.345"]],
  ["a column with decimal commas", "a;b\n1.234;1\n2,5;2", ["1.234", "2,5"]],
  ["month.year dates", "a,b\n12.2023,1.5\n01.2024,2.5", ["12.2023", "01.2024"]],
])("%s become numbers only if the file settles them", async (_, contents, expected) => {
  expect((await read(contents)).slice(1).map((row) => row[0])).toEqual(expected);
});

test.each([
  ["x\n1,5\n2,25\n3", ["3"]],
  ["Sales, 2020\nx\n1,5\n2,25", ["2,25"]],
  ["1,5\n2,05", ["2,05"]],
  ["x\n1,234.5\n2,345.5", ["2,345.5"]],
  ["sep=;\n1,5\n2,5", ["2,5"]],
  ["1,5;2,5\n3,5;4,5", ["3,5", "4,5"]],
  ["x,y\n1,5\n2,25", [2, 25]],
  ["x, y\n1,5\n2,25", [2, 25]],
  ["Sales; annual\nyear,y\n1930,468491\n1931,449743", [1931, 449743]],
  ["1,5\n2,10", [2, 10]],
  ["sep=,\n1,5\n2,5", [2, 5]],
  ["x,tags\n1.5,a;b;c\n2.5,d;e;f", [2.5, "d;e;f"]],
  ["Source,survey\nland,2019,2020\nA,1,2\nB,3,4", ["B", 3, 4]],
  ["Sales, annual\n1,2,3\n4,5,6", [4, 5, 6]],
  ["a,b,c\n1,2,3\n4,5", [4, 5, null]],
  ["a,b\n1,2\n2,3\n3,4,revised", [3, 4, "revised"]],
])("the last row of %j is %j", async (contents, expected) => {
  expect((await read(contents)).at(-1)).toEqual(expected);
});

test.each([
  ["", "empty"],
  ["\ufeff \n,,\n", "empty"],
  ["1,5\n2,7", 'Lines such as "1,5" may be one number or two columns'],
  ["Sales, in euros\n1,05\n2,7", "one number or two columns"],
  [
    "month,x\nJan,1,5\nFeb,2,5",
    'Row 2 has 3 fields but row 1 has 2: a decimal comma or thousands separator, as in "1,5"',
  ],
  ["Title\n\nt,x,y\n1,999.5,2.5\n2,1,000.5,2.5", "Row 5 has 4 fields but row 3 has 3"],
  ["t,x,y\n1,999,2\n2,1,000,", "Row 3 has 4 fields"],
  ["1,999,2\n2,1,000,3", "Row 2 has 4 fields but row 1 has 3"],
  ['a,b\n1,2\n3,"4\n5,6', "Row 3 opens a quotation mark"],
  ['a,b\n1,"\n2,"\n3,x', "Row 2 opens a quotation mark"],
  ["<html><table><tr><td>1", "web page"],
  [Buffer.from("d0cf11e0a1b11ae1", "hex"), "old Excel workbook"],
  [Buffer.from(Array.from({ length: 999 }, (_, index) => (index * 37) % 256)), "binary"],
  [`1${"\n".repeat(1_048_576)}2`, "1,048,577 rows"],
])("faulty file %# is refused with its cause", async (contents, cause) => {
  await expect(read(contents)).rejects.toMatchObject({ name: "InputError", message: expect.stringContaining(cause) });
});

test("any table of numbers survives any separator, line end and encoding", async () => {
  const number = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer()).map((value) => value + 0);
  const row = fc.tuple(number, number);
  const encodings = fc.constantFrom(
    windows1252,
    (text) => text,
    (text) => utf16(text, "le"),
    (text) => utf16(text, "be"),
  );
  const layout = [fc.constantFrom(",", ";", "\t"), fc.constantFrom("\n", "\r", "\r\n"), encodings];
  await fc.assert(
    fc.asyncProperty(fc.array(row), ...layout, async (rows, separator, lineEnd, encode) => {
      const table = [["é", "b"], [0.5, 0.25], ...rows];
      expect(await read(encode(table.map((line) => line.join(separator)).join(lineEnd)))).toEqual(table);
    }),
  );
});

test("junk gives a rectangle or a message for the user", async () => {
  const piece = fc.constantFrom(...',,;\t"\n\n\r .-10é\0', "234", "sep=", "x", "PK\x03\x04", "2020");
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.uint8Array(), fc.string({ unit: piece, size: "medium" })), (contents) =>
      read(contents).then(
        (cells) =>
          cells.every((row) => row.length === cells[0].length && !row.includes(NaN) && !row.includes(undefined)),
        isInputError,
      ),
    ),
    { numRuns: 2000 },
  );
});
