import fc from "fast-check";
import { formatJson, formatNumber, formatTable } from "../../../tools/cli/print";

test.each([
  [0.0029664, "0.002966"],
  [0.05, "0.05"],
  [-5.40498, "-5.405"],
  [468491, "468491"],
  [1234567.891, "1234567.89"],
  [5.217999e-5, "5.218e-5"],
  [1.9e-22, "1.9e-22"],
  [-0, "0"],
])("%d prints as %s", (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test("sentences do not widen a table, and each table has its own widths", () => {
  const rows = [
    ["egg helps predict chicken (p = 0.003).", "", ""],
    ["Cause", "F", "p"],
    ["egg", 5.405, 0.5],
    ["鶏肉", 10, 0.003],
    ["", "", ""],
    ["Lags chosen by", "BIC", ""],
    ["Trend", false, ""],
  ];
  expect(formatTable(rows).split("\n")).toEqual([
    "egg helps predict chicken (p = 0.003).",
    "Cause      F      p",
    "egg    5.405    0.5",
    "鶏肉      10  0.003",
    "",
    "Lags chosen by  BIC",
    "Trend           FALSE",
  ]);
});

test("a column keeps one line for each row, blank ones too", () => {
  expect(formatTable([[""], [1.5], [""], [20]])).toBe("\n1.5\n\n20");
});

test("text stays text, and escape sequences are shown rather than obeyed", () => {
  expect(formatTable([["=1+1", "<img src=x>", "\x1b[2J\u202ea\r\nb"]])).toBe("=1+1  <img src=x>  \\u001b[2J\\u202ea b");
});

test("no control character is printed, and JSON loses nothing", () => {
  const text = fc.string({ unit: fc.nat(0xa0).map((code) => String.fromCharCode(code)) });
  const cell = fc.oneof(text, fc.double({ min: 1e-300, max: 1e300, noNaN: true }), fc.boolean());
  fc.assert(
    fc.property(fc.array(fc.tuple(cell, cell), { minLength: 1 }), (rows) => {
      const lines = formatTable(rows).split("\n");
      expect(lines).toHaveLength(rows.length);
      expect(lines.join("") + formatJson(rows)).not.toMatch(/\p{Cc}/u);
      expect(JSON.parse(formatJson(rows))).toEqual(rows);
    }),
  );
});
