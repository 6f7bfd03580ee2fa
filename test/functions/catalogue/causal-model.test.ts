import { expectClose } from "../../support/close";
import { caseNamed, referenceCases } from "../../support/data";
import { cellsOf, formula, refusal } from "../../support/formula";

const cases = referenceCases("causality-measures");
const stacked = (matrices) => (matrices.length > 0 ? matrices.flat() : null);
const sideBySide = (matrices) => matrices[0].map((_, row) => matrices.flatMap((matrix) => matrix[row]));
const callOf = ({ inputs: { ar, ma, sigma }, settings }, horizons, output, options = null) => [
  "CAUSAL.MODEL",
  stacked(ar),
  sigma,
  settings.causing[0] + 1,
  settings.caused[0] + 1,
  horizons,
  output,
  stacked(ma),
  options,
];

test.each(cases)("$name", async (reference) => {
  const { settings, expected, tolerance } = reference;
  expectClose(await cellsOf(...callOf(reference, settings.horizons, "measure")), expected.implied, {
    absolute: tolerance.abs,
  });
});

test("the long simulation and its limit give Table 1.1 of Taamouti (2007)", async () => {
  const example = caseNamed(cases, "Example 1");
  const measures = (options) => cellsOf(...callOf(example, 2, "measure", options));
  for (const [index, limit] of example.expected.long_simulation_limit_k1_k2_k3.entries()) {
    expectClose(await measures(`method=limit; lags=${index + 1}`), limit, { absolute: 1e-8 });
  }
  // One simulation of 600,000 rows has noise of about 0.002.
  expectClose(await measures("method=simulation"), [0.426945, 0.199784], { absolute: 0.006 });
});

test("the limit and the simulation approach the exact measures of a VARMA", async () => {
  const example = caseNamed(cases, "VARMA");
  const measures = (options) => cellsOf(...callOf(example, 6, "measure", options));
  expectClose(await measures("method=limit; lags=40"), example.expected.implied, { absolute: 1e-8 });
  expectClose(await measures("method=simulation; rows=200000"), example.expected.implied, { absolute: 0.006 });
});

describe("a VARMA(2, 1) with groups", () => {
  const ar = [
    [
      [0.4, 0.1, 0, 0.2],
      [0, 0.3, 0.2, 0],
      [0.1, 0, 0.5, -0.2],
      [0, 0.3, 0, 0.1],
    ],
    [
      [0.1, 0, 0.2, 0],
      [0, -0.2, 0, 0.1],
      [0, 0.1, 0, 0],
      [0.2, 0, 0, 0.1],
    ],
  ];
  const ma = [
    [0.3, 0, 0, -0.2],
    [0.1, 0.2, 0.3, 0],
    [0, 0, -0.4, 0],
    [0, 0.2, 0, 0.3],
  ];
  const covariance = [
    [1, 0.3, 0, 0.2],
    [0.3, 2, 0.5, 0],
    [0, 0.5, 1, -0.3],
    [0.2, 0, -0.3, 1.5],
  ];
  // NumPy: projections on 80 past rows, from the model's autocovariances.
  const expected = {
    measure: [0.16591706655425742, 0.040071922850595465, 0.01777222082279195],
    reverse: [0.36103739903099824, 0.13173660539895027, 0.043711750461669974],
    instantaneous: [0.1726326541898735, 0.29006814927857016, 0.33464542133558517],
  };

  test.each(Object.keys(expected))("gives the %s of a projection on the past", async (output) => {
    const values = await cellsOf("CAUSAL.MODEL", stacked(ar), covariance, "3 4", [1, 2], 3, output, ma);
    expectClose(values, expected[output], { absolute: 1e-10 });
  });

  test("does not depend on layout, names or units", async () => {
    const units = [1e-6, 1, 1e9, 30];
    const inUnits = (matrix) => matrix.map((row, i) => row.map((value, j) => (value * units[i]) / units[j]));
    const named = [
      ["", "a", "b", "c", "d e"],
      ...covariance.map((row, i) => [["a", "b", "c", "d e"][i], ...row.map((value, j) => value * units[i] * units[j])]),
    ];
    const args = [sideBySide(ar.map(inUnits)), named, ["C", "d e"], "a, b", 3];
    expectClose(await cellsOf("CAUSAL.MODEL", ...args, "measure", inUnits(ma)), expected.measure, { absolute: 1e-10 });
    expect((await formula("CAUSAL.MODEL", ...args, null, inUnits(ma)))[0][0]).toMatch(
      /knowing c and d e .* of a and b/,
    );
  });
});

const square = (first, second, third, fourth) => [
  [first, second],
  [third, fourth],
];
const [slopes, unit] = [square(0.5, 0.2, 0, 0.5), square(1, 0, 0, 1)];

test("the predictability of an AR(1) is that of Diebold and Kilian", async () => {
  const values = await cellsOf("CAUSAL.MODEL", slopes, unit, 1, 2, 3, "predictability", null, "far_horizon=200");
  expectClose(values, [0.25, 0.25 ** 2, 0.25 ** 3], { absolute: 1e-12 });
});

test.each([
  ["a unit root", [square(1, 0, 0, 0.5), unit, 1, 2], /AR part is not stable/],
  ["a moving average that is not invertible", [null, unit, 1, 2, 3, null, square(1.2, 0, 0, 0)], /not invertible/],
  ["a singular covariance", [slopes, square(1, 1, 1, 1), 1, 2], /not positive definite/],
  ["a negative variance", [slopes, square(-1, 0, 0, 1), 1, 2], /not positive definite/],
  ["half a covariance", [slopes, square(1, 0, 0.5, 1), 1, 2], /not symmetric: row 1, column 2/],
  ["a column of constants", [slopes.map((row) => [1, ...row]), unit, 1, 2], /leave out constants/],
  ["text among the coefficients", [square(0.5, 0.1, 0.2, "x"), unit, 1, 2], /"x" in row 2, column 2/],
  ["a series in two roles", [slopes, unit, 1, 1], /both cause and effect/],
  ["a series that is not there", [slopes, unit, 3, 1], /position from 1 to 2/],
])("refuses %s", async (_, args, message) => {
  expect(await refusal("CAUSAL.MODEL", ...args)).toMatch(message);
});
