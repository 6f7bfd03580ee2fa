import { RandomStream } from "../../../src/engine/numeric/random";
import { autoregression, rangeOf } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { caseNamed, referenceCases } from "../../support/data";
import { cellsOf, formula, refusal, sampleRanges, valueOf } from "../../support/formula";

const cases = referenceCases("granger-wald");
const sheetOf = ({ columns, rows }) => [columns, ...rows];
const pick = (sheet, positions) => sheet.map((row) => positions.map((position) => row[position]));
const conditional = caseNamed(cases, "conditional");
const macro = sheetOf(conditional.inputs);
const cell = (matrix, cause, effect) => matrix[cause + 1][effect + 1];

describe("GRANGER.MATRIX", () => {
  test.each(Object.entries(conditional.expected))(
    "matches lmtest and sandwich with %s",
    async (covariance, { p_F }) => {
      const matrix = await formula("GRANGER.MATRIX", macro, 4, "matrix", null, `covariance=${covariance}`);
      expectClose(cell(matrix, 3, 0), p_F, conditional.tolerance);
    },
  );

  test("matches lmtest in levels with an extra lag and a trend", async () => {
    const { inputs, expected, tolerance } = caseNamed(cases, "Toda-Yamamoto");
    const matrix = await formula("GRANGER.MATRIX", sheetOf(inputs), 3, "f", null, "augment=1; trend=yes");
    expectClose(cell(matrix, 4, 0), expected.F, tolerance);
  });

  test("points from row to column, and says so", async () => {
    const hens = (await sampleRanges("chick-egg"))("chicken", "egg");
    const matrix = await formula("GRANGER.MATRIX", hens, 3, "matrix");
    expect(matrix.map(([label]) => label)).toEqual(["Cause (row) → effect (column)", "chicken", "egg"]);
    expectClose([cell(matrix, 1, 0), cell(matrix, 0, 1)], [0.0029664, 0.623786], { relative: 1e-5 });
    expect(cell(matrix, 0, 0)).toBe("");
    expect(await valueOf("GRANGER.MATRIX", hens, 3, "verdict")).toMatch("egg helps predict chicken (p = 0.006).");
  });

  test.each(["yes", "no"])("with conditional=%s every cell is GRANGER.WALD, lag choice included", async (given) => {
    const matrix = await formula(
      "GRANGER.MATRIX",
      pick(macro, [0, 3, 4]),
      "aic",
      "matrix",
      null,
      `conditional=${given}`,
    );
    const columns = [0, 3, 4].map((position) => pick(macro, [position]));
    for (const order of ["012", "021", "102", "120", "201", "210"]) {
      const [cause, effect, rest] = [...order].map(Number);
      const controls = given === "yes" ? columns[rest] : null;
      const alone = await valueOf("GRANGER.WALD", columns[cause], columns[effect], "aic", "p", controls);
      expectClose(cell(matrix, cause, effect), alone, { relative: 1e-9 });
    }
  });

  test("points to the pairwise tests when one model of everything will not fit", async () => {
    expect(await refusal("GRANGER.MATRIX", macro.slice(0, 11))).toMatch("conditional=no");
    expect(await formula("GRANGER.MATRIX", macro.slice(0, 11), null, "matrix", null, "conditional=no")).toHaveLength(6);
  });

  test("adjusts over all the ordered pairs", async () => {
    const [, ...links] = await formula("GRANGER.MATRIX", macro, 2, "links");
    expect(links).toHaveLength(20);
    expectClose([links[0][3], links[1][3]], [20 * links[0][2], 19 * links[1][2]], { relative: 1e-12 });
    expect(links[19][4]).toBe(links[19][2]);
  });

  test.each(["yes", "no"])("with conditional=%s warns of drifting levels and refuses bad columns", async (given) => {
    const random = new RandomStream(1);
    const walks = ["a", "b", "c"].map((name) => autoregression(random, 200, 1, name));
    const call = (series, lags, output) => [
      "GRANGER.MATRIX",
      rangeOf(...series),
      lags,
      output,
      null,
      `conditional=${given}`,
    ];
    expect((await cellsOf(...call(walks, 1, "warnings"))).join()).toMatch(/unit root.*augment=1/);
    const double = { name: "double", values: walks[0].values.map((value) => 2 * value + 1) };
    expect(await refusal(...call([...walks, double], 1, "matrix"))).toMatch(
      /(a and double|double and a) are collinear/,
    );
    const flat = { name: "flat", values: new Float64Array(200).fill(2) };
    expect(await refusal(...call([...walks, flat], 1, "matrix"))).toMatch("flat is constant");
    expect(await refusal(...call(walks, 80, "matrix"))).toMatch("Too few rows");
  });
});

describe("GRANGER.LAGS", () => {
  test("gives statsmodels' table in the units of the data", async () => {
    const { expected, tolerance } = caseNamed(cases, "lag selection");
    const [, ...rows] = await formula("GRANGER.LAGS", macro, 8, "criteria");
    const criteria = ["aic", "bic", "hq", "fpe"];
    criteria.forEach((criterion, index) => expectClose(pick(rows, [index + 1]).flat(), expected[criterion], tolerance));
    expect(await Promise.all(criteria.map((name) => valueOf("GRANGER.LAGS", macro, 8, name)))).toEqual([3, 1, 1, 3]);
  });

  test("chooses alike in units in which the prediction error overflows", async () => {
    const huge = macro.map((row, index) => (index === 0 ? row : row.map((value) => value * 1e40)));
    expect(await valueOf("GRANGER.LAGS", huge, 8, "fpe")).toBe(3);
  });

  test("starts from one lag unless told otherwise, and flags a choice on the cap", async () => {
    const random = new RandomStream(1);
    const noise = rangeOf(autoregression(random, 300, 0, "a"), autoregression(random, 300, 0, "b"));
    expect(await valueOf("GRANGER.LAGS", noise, 4, "bic")).toBe(1);
    expect(await valueOf("GRANGER.LAGS", noise, 4, "bic", null, "min_lags=0")).toBe(0);
    expect((await cellsOf("GRANGER.LAGS", noise, 4, "warnings")).join()).toMatch("No lags at all");
    expect((await cellsOf("GRANGER.LAGS", macro, 2, "warnings")).join()).toMatch("cap of 2 lags");
    expect(await refusal("GRANGER.LAGS", macro, 40)).toMatch("at most 32 lags");
  });
});

describe("GRANGER.INSTANT", () => {
  test.each(cases.filter(({ settings }) => settings.test === "instantaneous"))("$name", async (reference) => {
    const { settings, expected, tolerance } = reference;
    const groups = [pick(macro, settings.a), pick(macro, settings.b)];
    for (const [output, value] of Object.entries(expected)) {
      expectClose(await valueOf("GRANGER.INSTANT", groups[0], groups[1], settings.p, output), value, tolerance);
      expectClose(await valueOf("GRANGER.INSTANT", groups[1], groups[0], settings.p, output), value, tolerance);
    }
  });

  test("for one pair, each form follows from the correlation of the errors", async () => {
    const call = (output) =>
      formula("GRANGER.INSTANT", pick(macro, [3]), pick(macro, [0]), 2, output, pick(macro, [4]));
    const square = (await call("correlations"))[1][1] ** 2;
    const [rows, df] = [200, 200 - 7 - 1];
    expectClose(
      pick((await call("tests")).slice(1, 4), [2]).flat(),
      [(rows * square) / (1 + square), -rows * Math.log(1 - square), (df * square) / (1 - square)],
      { relative: 1e-9 },
    );
  });

  test("warns of a finding that rests on one shared spike, and refuses a series in both groups", async () => {
    const random = new RandomStream(1);
    const [first, second] = [0, 1].map(() => autoregression(random, 200, 0).values.fill(15, 100, 101));
    expect((await cellsOf("GRANGER.INSTANT", first, second, 1, "warnings")).join()).toMatch("robust form");
    expect(await refusal("GRANGER.INSTANT", first, first, 1)).toMatch("same series");
  });
});
