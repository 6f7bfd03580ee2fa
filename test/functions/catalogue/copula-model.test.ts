import { readFileSync } from "node:fs";
import { join } from "node:path";
import { FAMILY_NAMES } from "../../../src/engine/copula/family-names";
import { familyNamed } from "../../../src/engine/copula/families";
import { indices } from "../../../src/engine/numeric/arrays";
import { normalCdf } from "../../../src/engine/numeric/distributions";
import { mean, standardDeviation } from "../../../src/engine/numeric/summary";
import { blocksOf, readRequest } from "../../../src/functions/calling/request";
import { functionNamed } from "../../../src/functions/catalogue";
import { expectClose } from "../../support/close";
import { edited, recordsOf } from "../../support/copula-formulas";
import { typicalParameters } from "../../support/copulas";
import { caseNamed, referenceCases } from "../../support/data";
import { calculator, cellsOf, formula, refusal, sampleRanges, valueOf } from "../../support/formula";

const VERSION_1 = JSON.parse(readFileSync(join(__dirname, "../../fixtures/copula-model-version-1.json"), "utf8"));
const cases = referenceCases("copula-families");
const zipped = (first, second) => first.map((value, row) => [value, second[row]]);
const columnOf = (rows, index) => rows.slice(1).map((row) => row[index]);

function typed(family, parameters, count = 2) {
  const names = familyNamed(family, count).parameterNames(indices(count, 1).map(String));
  return [["family", family], ["series", count], ...zipped(names, parameters)];
}

describe("COPULA.EVAL", () => {
  test("gives every reference value of two series", async () => {
    for (const { name, inputs, settings, expected } of cases.filter((one) => one.inputs.u)) {
      const model = [...typed(settings.family, settings.par), ["rotation", settings.rotation]];
      const [points, chances] = [zipped(inputs.u, inputs.v), zipped(inputs.inverseU, inputs.inverseW)];
      const values = (at, what) => cellsOf("COPULA.EVAL", model, at, what);
      expectClose(await values(points, "log-density"), expected.logDensity, { relative: 5e-10, absolute: 5e-10 }, name);
      expectClose(await values(points, "conditional"), expected.h, { relative: 1e-8, absolute: 1e-300 }, name);
      expectClose(await values(chances, "inverse"), expected.hInverse, { relative: 1e-8 }, name);
    }
  });

  test("takes the number of series from the points", async () => {
    const { inputs, expected, tolerance } = caseNamed(cases, "d-dimensional gumbel 15");
    const values = await cellsOf("COPULA.EVAL", "family=gumbel; theta=15", inputs.points.slice(1), "log density");
    expectClose(values, expected.logDensity.slice(1), { absolute: tolerance });
  });

  test("gives Clayton's formulas, conditioned on either series, level with the points", async () => {
    const model = [
      ["Family", "Clayton 90"],
      ["tau", -0.5],
    ];
    const points = [
      ["u", "v"],
      [null, null],
      [0.3, "40%"],
    ];
    const inner = 0.7 ** -2 + 0.4 ** -2 - 1;
    const [title, gap, cdf] = await cellsOf("COPULA.EVAL", model, points, "cdf");
    expect([title, gap]).toEqual(["Distribution function", ""]);
    expectClose(cdf, 0.4 - inner ** -0.5, { relative: 1e-10 });
    const chance = await valueOf("COPULA.EVAL", model, [[0.3, 0.4]], "conditional", "given=second");
    expectClose(chance, 1 - 0.4 ** -3 * inner ** -1.5, { relative: 1e-10 });
    expectClose(await valueOf("COPULA.EVAL", model, [[chance, 0.4]], "inverse", "given=second"), 0.3, {
      relative: 1e-10,
    });
  });

  test.each([
    ["gaussian", [0.6, -0.2, 0.1, 0.3, 0.2, 0.4]],
    ["t+survival-joe", [0.6, -0.2, 0.1, 0.3, 0.2, 0.4, 3.5, 2, 0.4]],
    ...["clayton", "gumbel", "survival-frank"].map((family) => [family, [2.5]]),
  ])("of four series, the conditional of %s integrates the density and has its inverse", async (family, parameters) => {
    const values = (lasts, what) =>
      cellsOf(
        "COPULA.EVAL",
        typed(family, parameters, 4),
        lasts.map((last) => [0.2, 0.45, 0.3, last]),
        what,
      );
    // The trapezoid rule in the logit, over the whole line and, by Simpson's, up to 0.
    const shares = indices(241).map((node) => 1 / (1 + Math.exp(15 - node / 8)));
    const heights = (await values(shares, "density")).map(
      (density, node) => density * shares[node] * (1 - shares[node]),
    );
    const simpson = (terms) =>
      terms.reduce((total, term, node) => total + term * (node % (terms.length - 1) === 0 ? 1 : 2 + 2 * (node % 2)), 0);
    expectClose(await values([0.5], "conditional"), [simpson(heights.slice(0, 121)) / simpson(heights)], {
      absolute: 2e-5,
    });
    const chances = [1e-4, 0.3, 0.999];
    expectClose(await values(await values(chances, "inverse"), "conditional"), chances, { relative: 1e-8 });
  });

  test.each([
    [[[0.5, 1]], /row 1, column 2 of points holds 1.*strictly between 0 and 1/],
    [
      [
        [0.5, 0.5],
        [0.2, null],
      ],
      /row 2, column 2 of points is empty/,
    ],
    [[[0.5, 0.5, 0.5]], /3 columns.*needs 2/],
    [
      [
        ["b", "a"],
        [0.1, 0.2],
      ],
      /b in row 1, column 1 of points is out of place/,
    ],
  ])("refuses the points %j", async (points, message) => {
    const model = [
      ["family", "frank"],
      ["series", "a", "b"],
      ["theta", 3],
    ];
    expect(await refusal("COPULA.EVAL", model, points)).toMatch(message);
  });
});

describe("COPULA.SIMULATE", () => {
  test.each([
    ...[...FAMILY_NAMES, "clayton+gumbel-90", "frank-90"].map((family) => [family, typicalParameters(family), 2]),
    ["t", [0.6, -0.2, 0.3, 4], 3],
    ...["clayton", "gumbel", "joe", "survival-frank"].map((family) => [family, [2.2], 4]),
  ])("a sample of %s at %j gives back its parameters", async (family, parameters, count) => {
    const sample = await formula("COPULA.SIMULATE", typed(family, parameters, count), 500);
    const estimates = await recordsOf("COPULA.FIT", sample, family, "estimates", null, "filter=none; level=0.0005");
    estimates.forEach((row, index) => {
      const [lower, upper] = Object.values(row).slice(-2);
      expect(lower).toBeLessThan(parameters[index]);
      expect(upper || Infinity).toBeGreaterThan(parameters[index]);
    });
  });

  test("spills a table: the names of the series, then as many rows as were asked for", async () => {
    const named = [
      ["family", "clayton"],
      ["series", "Bank", "Insurer"],
      ["theta", 2],
    ];
    const scenario = [expect.any(Number), expect.any(Number)];
    for (const options of ["", "output=uniforms"]) {
      expect(await formula("COPULA.SIMULATE", named, 2, options)).toEqual([["Bank", "Insurer"], scenario, scenario]);
    }
    expect(await formula("COPULA.SIMULATE", "family=clayton; theta=2", 1)).toEqual([
      ["series 1", "series 2"],
      scenario,
    ]);
  });

  test("a seed fixes the draws, and more rows keep the earlier ones", async () => {
    const draws = (rows, options) => formula("COPULA.SIMULATE", "family=t; rho=0.5; df=4", rows, options);
    expect((await draws(700)).slice(0, 601)).toEqual(await draws(600));
    expect(await draws(3, "seed=2")).not.toEqual(await draws(3));
  });

  test("normal shocks have the mean and volatility typed", async () => {
    const model = [
      ["family", "joe"],
      ["theta", 2],
      ["mean", 1, -2],
      ["volatility", 3, 0.5],
      ["shocks", "normal"],
    ];
    const [[, first], [, uniform]] = [
      await formula("COPULA.SIMULATE", model, 1),
      await formula("COPULA.SIMULATE", model, 1, "output=uniforms"),
    ];
    expectClose([normalCdf((first[0] - 1) / 3), normalCdf((first[1] + 2) / 0.5)], uniform, { relative: 1e-12 });
  });

  test("scenarios from a fit have the data's distribution or, if filtered, that forecast for the next row", async () => {
    const prices = (await sampleRanges("eu-stock-markets"))("DAX", "FTSE");
    const returns = columnOf(prices, 1).flatMap((price, row, all) => (row > 0 ? Math.log(price / all[row - 1]) : []));
    const scenarios = async (options) => {
      const model = await formula("COPULA.FIT", prices, "gaussian", "model", null, `transform=logdiff; ${options}`);
      return columnOf(await formula("COPULA.SIMULATE", model, 10_000), 1);
    };
    const unfiltered = await scenarios("filter=none");
    const sorted = returns.toSorted((first, second) => first - second);
    for (const share of [0.01, 0.25, 0.9]) {
      const below = mean(unfiltered.map((value) => +(value <= sorted[Math.round(share * sorted.length)])));
      expectClose(below, share, { absolute: 4 * Math.sqrt((share * (1 - share)) / 10_000) });
    }
    // R's GARCH(1,1) forecast is 0.0116, against 0.008 over the whole sample.
    expectClose(standardDeviation(await scenarios("filter=garch")), 0.0116, { relative: 0.04 });
  });
});

describe("the model table", () => {
  test("is still written as in version 1", async () => {
    const prices = (await sampleRanges("eu-stock-markets"))("DAX", "SMI", "CAC").slice(0, 120);
    const model = await formula("COPULA.FIT", prices, "t+survival-gumbel", "model", null, "transform=logdiff");
    const words = (rows) => rows.slice(0, 14).map((row) => row.map((cell) => typeof cell === "number" || cell));
    expect(words(model)).toEqual(words(VERSION_1));
    expect([model[1][1], model[14][0], model.at(-1)[0]]).toEqual([1, 0, 1]);
  });

  test("of version 1 keeps its meaning and its draws", async () => {
    const point = [[0.1, 0.2, 0.3]];
    const correlations = VERSION_1.slice(5, 8).map(([, value]) => value);
    const density = (model) => valueOf("COPULA.EVAL", model, point);
    const parts = [
      await density(typed("t", [...correlations, 7.5], 3)),
      await density(typed("survival-gumbel", [1.8], 3)),
    ];
    expectClose(await density(VERSION_1), 0.7 * parts[0] + 0.3 * parts[1], { relative: 1e-12 });

    const [names, ...scenarios] = await formula("COPULA.SIMULATE", VERSION_1, 2);
    const [, ...uniforms] = await formula("COPULA.SIMULATE", VERSION_1, 2, "output=uniforms");
    expect(names).toEqual(["DAX", "SMI", "CAC"]);
    expectClose(
      uniforms,
      [
        [0.641532089825, 0.54101607204, 0.758796977878],
        [0.17660734781, 0.26699000097, 0.1562802216],
      ],
      { absolute: 1e-10 },
    );
    const above = VERSION_1.findIndex(([probability]) => probability > uniforms[0][1]);
    const [low, high] = [VERSION_1[above - 1], VERSION_1[above]];
    const shock = low[2] + ((high[2] - low[2]) * (uniforms[0][1] - low[0])) / (high[0] - low[0]);
    expectClose(scenarios[0][1], 0.08 + 1.6 * shock, { relative: 1e-12 });
  });

  test("follows an edit", async () => {
    const crash = (model) => valueOf("COPULA.EVAL", model, [[0.05, 0.05, 0.05]], "cdf");
    const stressed = [
      ["family", "clayton"],
      ["theta", 4],
    ];
    expectClose(await crash(stressed), (3 * 0.05 ** -4 - 2) ** -0.25, { relative: 1e-12 });
    const draws = async (weight) => (await formula("COPULA.SIMULATE", edited(VERSION_1, "weight", weight), 20)).flat();
    expect(await draws(0.1)).not.toEqual(await draws(0.7));
  });

  const withCell = (row, column, value) => VERSION_1.with(row, VERSION_1[row].with(column, value));
  test.each([
    [edited(VERSION_1, "t rho (DAX, CAC)", 1.2), /t rho \(DAX, CAC\) in E9 is 1.2.*above -1 and below 1/],
    [
      edited(VERSION_1, "t rho (SMI, CAC)", -0.5),
      /in E10 is -0.5.*positive definite.*between about -0.001219 and 0.9975/,
    ],
    [edited(VERSION_1, "t nu", 0), /t nu in E11 is 0/],
    [edited(VERSION_1, "survival-gumbel theta", "high"), /E12 is "high", but it must be a number/],
    [edited(VERSION_1, "weight", null), /weight in E13 is empty/],
    [edited(VERSION_1, "family", "gumble"), /family in E6.*Did you mean "gumbel"/],
    [edited(VERSION_1, "family", "bb1"), /bb1 copula in E6 is for 2 series only/],
    [edited(VERSION_1, "family", "t"), /no row "rho \(DAX, SMI\)"/],
    [edited(VERSION_1, "version", 2), /E4 has version 2.*Update Lagwise/],
    [edited(VERSION_1, "kind", "vine"), /kind in E5/],
    [withCell(12, 2, -1), /volatility of SMI in F15 is -1/],
    [withCell(16, 3, -3), /CAC in G19 is -3.*at least the one in G18/],
    [withCell(16, 0, 0.005), /probability in D19/],
    [withCell(8, 2, 4), /takes 1 value, but has another in F11/],
    [VERSION_1.slice(0, -1), /stop in D22.*whole table/],
    [VERSION_1.slice(0, 13), /no quantiles/],
    [[...VERSION_1, ["weight", 0.2]], /"weight" in D24 is given twice/],
    [[...VERSION_1, ["delta", 2]], /"delta" in D24 is not part of/],
    [
      [
        ["family", "t"],
        ["series", 4],
        ["rho", -0.5],
        ["nu", 4],
      ],
      /rho in E5 is -0.5.*nearer to 0/,
    ],
    [
      [
        ["family", "gumbel"],
        ["tau", -0.2],
      ],
      /tau in E4 is -0.2.*between about 0 and 0.983/,
    ],
  ])("names the cell of impossible edit %#", async (model, message) => {
    const request = readRequest(functionNamed("COPULA.SIMULATE"), blocksOf([model, 5], ["Sheet1!D3:G30"]));
    await expect(calculator.spill(request)).rejects.toThrow(message);
  });
});

describe("COPULA.RANKS", () => {
  test("gives average ranks over n + 1, level with the data", async () => {
    const { inputs, expected, tolerance } = caseNamed(cases, "pseudo-observations");
    expectClose(await cellsOf("COPULA.RANKS", inputs.x), expected.u, { absolute: tolerance });
    expect(await cellsOf("COPULA.RANKS", ["x", 1, 1, null, 3])).toEqual(["x", 0.375, 0.375, "", 0.75]);
  });

  test("gives tau-b, warns of ties and refuses a constant", async () => {
    const data = [["a", "b"], ...zipped([1, 1, 2, 3], [1, 2, 2, 3])];
    expect(await formula("COPULA.RANKS", data, "output=tau")).toEqual([
      ["Series", "a", "b"],
      ["a", 1, 0.8],
      ["b", 0.8, 1],
    ]);
    expect((await cellsOf("COPULA.RANKS", data, "output=warnings")).join()).toMatch("50% of the values of a are tied");
    expect(await refusal("COPULA.RANKS", ["x", 2, 2, 2])).toMatch("x is constant");
  });
});
