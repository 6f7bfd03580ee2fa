import fc from "fast-check";
import { blocksOf, readRequest } from "../../../src/functions/calling/request";
import { functionNamed } from "../../../src/functions/catalogue";
import { X, Y } from "../../support/reading";

const wald = (lags, output, options) =>
  readRequest(functionNamed("GRANGER.WALD"), blocksOf([X, Y, lags, output, null, null, options]));
const quantiles = (given, options = null) =>
  readRequest(functionNamed("QCAUSE.TEST"), blocksOf([X, Y, given, null, null, options])).settings.quantiles;

test("omitted arguments take their defaults", () => {
  expect(wald(null, null, null)).toMatchObject({
    output: undefined,
    settings: { augment: 0, trend: false, level: 0.05 },
  });
  expect(wald("", 0, 0)).toEqual(wald(null, null, null));
});

test.each(
  [
    "augment=1; trend=yes; level=0.1; max_lags=6",
    " AUGMENT = 1 ;Trend=TRUE;; level=0,1; Max Lags=6; ",
    "augment=1, trend=yes, level=10%, max-lags=6",
    "augment=1 trend=yes level=.1 max_lags=6",
    "augment=1\ntrend\nlevel=1e-1\nmax_lags=6",
    [
      ["Option", "Value"],
      ["augment", 1],
      ["trend", true],
      [null, null],
      [0, 0],
      ["Level:", "0,1"],
      ["max lags", 6],
    ],
    [["augment=1"], ["trend=yes; level=0.1"], [""], ["max_lags=6"]],
  ].map((options) => [options]),
)("options %j", (options) => {
  expect(wald(null, null, options).settings).toMatchObject({ augment: 1, trend: true, level: 0.1, max_lags: 6 });
});

test.each([
  ["0.1 0.5 0.9"],
  ["0,1 0,5 0,9"],
  ["0.1, 0.5, 0.9"],
  ["0.1,0.5,0.9"],
  ["10% 50% 90%"],
  [[[0.1, 0.5, 0.9]]],
  [[[0.1], [0.5], [0.9], [null]]],
])("the list %j", (given) => expect(quantiles(given)).toEqual([0.1, 0.5, 0.9]));

test("a setting among the arguments may be given as an option, but not twice with two values", () => {
  expect(quantiles(null, "quantiles=0.1 0.5")).toEqual([0.1, 0.5]);
  expect(wald(3, null, "lags=3").settings.lags).toBe(3);
  expect(() => wald(3, null, "lags=4")).toThrow("lags is given twice, as 3 and as 4");
});

test("a thousand draws are a thousand, however they are written", () => {
  for (const draws of ["1000", "1,000", "1.000", "1e3"]) {
    expect(
      readRequest(functionNamed("QCAUSE.TEST"), blocksOf([X, Y, null, null, null, `draws=${draws}`])).settings.draws,
    ).toBe(1000);
  }
});

test.each([
  [null, null, "agument=1", /Unknown option "agument". Did you mean "augment"\?/],
  [null, null, "constructor=1", /Unknown option "constructor"/],
  [null, null, "covariance=hc9", /covariance must be classical, hc0.*not "hc9". Did you mean/],
  [null, null, "augment", /augment has no value/],
  [null, null, "level=0.95", /level must be a number of at least 0.0001 and up to 0.5/],
  [null, null, 5, /options hold 5/],
  [null, "pvalue", null, /Unknown output "pvalue".*The outputs are p, f/],
  [0, null, null, /lags must be a whole number from 1 to 200.*not 0/],
  [-1, null, null, /not -1/],
  [1.5, null, null, /not 1.5/],
  [{ code: "#REF!" }, null, null, /lags is given as a cell that shows #REF!/],
  ["p", null, null, /"p" looks like an output, which is argument 4/],
  [2, "augment=1", null, /looks like options, which is argument 7/],
])("lags %j, output %j and options %j are refused", (lags, output, options, message) => {
  expect(() => wald(lags, output, options)).toThrow(message);
});

test("an unknown function suggests the nearest", () => {
  expect(() => functionNamed("granger.wld")).toThrow('Did you mean "GRANGER.WALD"?');
});

test("any options give settings or a message for the user", () => {
  const words = fc.constantFrom(
    "lags",
    "level",
    "trend",
    "transform",
    "output",
    "__proto__",
    "=",
    ";",
    ",",
    " ",
    "1",
    "0,5",
    "yes",
    "log",
    "-",
    "%",
    '"',
  );
  const options = fc.oneof(
    fc.array(words).map((parts) => parts.join("")),
    fc.string({ unit: "binary" }),
    fc.array(fc.array(fc.oneof(words, fc.double(), fc.boolean()))),
  );
  fc.assert(
    fc.property(options, (given) => {
      try {
        expect(wald(null, null, given).settings.level).toBeGreaterThan(0);
      } catch (error) {
        if (error.name !== "InputError") throw error;
      }
    }),
    { numRuns: 2000 },
  );
});
