import fc from "fast-check";
import { readNumber } from "../../../src/functions/reading/numbers";
import { read, replaced, X, Y } from "../../support/reading";

test.each([
  ["1,234.5", 1234.5, NaN],
  ["1.234,5", NaN, 1234.5],
  ["1 234,5", NaN, 1234.5],
  ["1\u202f234,5", NaN, 1234.5],
  ["1’234.5", 1234.5, NaN],
  ["12,34,567.5", 1234567.5, NaN],
  ["3.2%", 0.032, NaN],
  ["-3,2 %", NaN, -0.032],
  ["(4.1)", -4.1, NaN],
  ["($4.1)", -4.1, NaN],
  ["$(4.1)", -4.1, NaN],
  ["(4.1%)", -0.041, NaN],
  ["-$12", -12, -12],
  ["12,50 €", NaN, 12.5],
  ["−7.5", -7.5, NaN],
  ["7.5-", -7.5, NaN],
  ["+7.5", 7.5, NaN],
  ["\u00a0 42\u200b ", 42, 42],
  ["1.5E-3", 0.0015, NaN],
  [".5", 0.5, NaN],
  ["0,123", NaN, 0.123],
  ["1,234", 1234, 1.234],
  ["١٢٫٥", 12.5, NaN],
  ["１２．５", 12.5, NaN],
])("%s is %d with a decimal point and %d with a decimal comma", (text, point, comma) => {
  expect(readNumber(text)).toEqual({ point, comma });
});

test.each([
  "",
  "abc",
  "1-2",
  "1/2",
  "12..5",
  "1,23,4",
  "--5",
  "(-5)",
  "5%%",
  "12.5p",
  "12²",
  "0x10",
  "1e999",
  "=1+1",
  "1 2",
  "$",
])("%j is no number", (text) => expect(readNumber(text)).toBeUndefined());

test.each([
  ["en-US", "point"],
  ["de-DE", "comma"],
  ["fr-FR", "comma"],
  ["de-CH", "point"],
  ["en-IN", "point"],
  ["sv-SE", "comma"],
])("whatever %s writes is read back", (locale, mark) => {
  const format = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 });
  fc.assert(
    fc.property(fc.integer().filter(Boolean), (cents) => readNumber(format.format(cents / 100))[mark] === cents / 100),
  );
});

test("any text gives finite numbers or nothing", () => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string({ unit: fc.constantFrom(..."0123456789.,-+()%$e '") }),
  );
  const isSound = (readings) => readings === undefined || [readings.point, readings.comma].some(Number.isFinite);
  fc.assert(
    fc.property(text, (typed) => isSound(readNumber(typed))),
    { numRuns: 2000 },
  );
});

describe("a column", () => {
  const thousands = X.map((value) => `${value},250`);

  test("takes its convention from the one cell that shows it", () => {
    expect(read({ cause: replaced(thousands, 7, "6,25") }).values[0]).toEqual(X.map((value) => value + 0.25));
    expect(read({ cause: replaced(thousands, 7, "6,250.0") }).values[0]).toEqual(X.map((value) => 1000 * value + 250));
  });

  test("has its own convention", () => {
    const { values } = read({ cause: X.map((value) => `1.00${value},5`), effect: Y.map((value) => `1,00${value}.5`) });
    expect(values).toEqual([X, Y].map((series) => series.map((value) => 1000.5 + value)));
  });

  test("is refused if it can be read both ways, until the option says which", () => {
    expect(() => read({ cause: thousands, at: ["B2:B13", "C2:C13"] })).toThrow(
      /"3,250" in B2 can be read both ways.*decimal=point or comma/,
    );
    expect(read({ cause: thousands, options: "decimal=comma" }).values[0][0]).toBe(3.25);
    expect(read({ cause: thousands, options: "decimal=point" }).values[0][0]).toBe(3250);
  });

  test("of real numbers shows what its one text cell means", () => {
    expect(read({ cause: replaced(X, 4, "5.125") }).values[0][4]).toBe(5.125);
    expect(read({ cause: replaced(X, 4, "5.125") }).said).toMatch(/is read as 5.125.*decimal=comma/);
    expect(
      read({
        cause: replaced(
          X.map((value) => 1000 * value),
          4,
          "5.125",
        ),
      }).values[0][4],
    ).toBe(5125);
  });

  test("that mixes conventions is refused, naming both cells", () => {
    expect(() => read({ cause: replaced(replaced(X, 2, "4,5"), 6, "2.5"), at: ["B1:B12", "C1:C12"] })).toThrow(
      /"4,5" in B3.*"2.5" in B7/,
    );
  });

  test("with a percent sign in some cells only is warned of", () => {
    expect(
      read({
        cause: replaced(
          X.map((value) => `${value}%`),
          3,
          "1",
        ),
      }).said,
    ).toMatch(/percent sign in row 1 of cause but none in row 4/);
  });

  test("of TRUE and FALSE is a dummy, but one among numbers is refused", () => {
    expect(read({ cause: X.map((value) => value > 4) }).values[0]).toEqual(X.map((value) => Number(value > 4)));
    expect(() => read({ cause: replaced(X, 5, true) })).toThrow(/TRUE in row 6 of cause/);
  });

  test.each([1e200, 1e-200])("in units of %d is refused, as its squares cannot be held", (unit) => {
    expect(() => read({ cause: X.map((value) => value * unit) })).toThrow(/Change its units/);
  });
});
