import { parseAddress } from "../../../src/functions/cells/address";
import { readRange, sheetNamed } from "../../../tools/cli/references";
import { UNCALCULATED } from "../../../tools/files/sheet";

const sheet = {
  name: "Data",
  cells: [
    ["x", "y", UNCALCULATED],
    [1, 2, 3],
  ],
};
const read = (range, height = 2) => readRange(sheet, parseAddress(range), height);

test.each([
  ["B:B", "B1:B2", [["y"], [2]]],
  ["Data!2:2", "Data!A2:C2", [[1, 2, 3]]],
  ["B2:XFD1048576", "B2:C2", [[2, 3]]],
  ["Z9", "Z9", [[null]]],
])("%s is cut to %s", (range, address, cells) => {
  expect(read(range)).toEqual({ address, cells });
});

test("a range is as long as those on a taller sheet", () => {
  expect(read("A:A", 3).cells).toEqual([["x"], [1], [null]]);
});

test("a range off the data is refused, so that it cannot pass as omitted", () => {
  expect(() => read("D:D")).toThrow('D:D is empty: sheet "Data" has data in A1:C2 only.');
});

test("a formula without a result is refused where it is used", () => {
  expect(() => read("B:C")).toThrow('C1 on sheet "Data" holds a formula that was saved without its result');
});

test("sheets are found in any letter case", () => {
  expect(sheetNamed([sheet], "DATA")).toBe(sheet);
  expect(() => sheetNamed([sheet], "Other")).toThrow('There is no sheet "Other". The file has "Data".');
});
