import { RandomStream } from "../../../src/engine/numeric/random";
import { sum } from "../../../src/engine/numeric/summary";
import { noise, rangeOf } from "../../../validation/simulate";
import { simulateRegimes, THESIS_MODEL } from "../../../validation/simulate-regimes";
import { expectClose } from "../../support/close";
import { caseNamed, logReturns, mapped, referenceCases, sampleData, seriesOf } from "../../support/data";
import { cellsOf, formula, refusal, valueOf } from "../../support/formula";
import { typedOptions } from "../../support/regime-cases";

const cases = referenceCases("regime-switching-risk");
const assets = simulateRegimes(new RandomStream(1), 300, THESIS_MODEL);
const pair = rangeOf(...assets);
const triple = rangeOf(...assets, noise(new RandomStream(2), 300));
const TABLE_6 = typedOptions({ ...caseNamed(cases, "Table 6").inputs, next_regime: undefined });
const warningsOf = async (...args) => (await cellsOf(...args)).join("\n");

describe.each(cases.filter(({ inputs }) => inputs).map((each) => [each.name, each]))(
  "%s",
  (_, { inputs, expected, tolerance }) => {
    const returns = inputs.weights.length === 2 ? pair : triple;
    const within = { absolute: tolerance.abs };

    test.each(expected.risk)(
      "REGIME.RISK over $h periods (total: $cumulative) at $alpha",
      async ({ h, cumulative, alpha, VaR, ES }) => {
        const options = `${typedOptions(inputs)}; cumulative=${cumulative}; level=${alpha}`;
        const risk = (output) =>
          valueOf("REGIME.RISK", returns, h, output, inputs.weights, null, `${options}; loss=${VaR}`);
        expectClose([await risk("var"), await risk("es"), await risk("probability")], [VaR, ES, alpha], within);
      },
    );

    test("REGIME.FRONTIER", async () => {
      const frontier = (output) =>
        formula("REGIME.FRONTIER", returns, 10, output, null, `${typedOptions(inputs)}; target=0.3`);
      const { weights, sd, sharpe, gmv_weights: safest, gmv_mean: mean, gmv_sd: least } = expected.frontier;
      const outputs = await Promise.all(["means", "weights", "sd", "sharpe", "safest"].map(frontier));
      expectClose(outputs.flat(2), [...expected.mean_10, ...weights, sd, sharpe, ...safest], within);
      expectClose(
        (await frontier("covariance")).slice(1).map((row) => row.slice(1)),
        expected.cov_10,
        within,
      );
      const [, ...points] = await frontier("frontier");
      expectClose(points[0].slice(0, 2), [mean, least], within);
      for (const [target, , , ...held] of points) {
        expectClose(
          [sum(held), sum(held.map((weight, asset) => weight * expected.mean_10[asset]))],
          [1, target],
          within,
        );
      }
    });
  },
);

describe("REGIME.FIT", () => {
  test("agrees with statsmodels on the DAX", async () => {
    const { settings, expected, tolerance } = caseNamed(cases, "DAX");
    const dax = [...logReturns(sampleData("eu-stock-markets").DAX).values];
    const fit = (output) => formula("REGIME.FIT", dax, 2, output);
    expectClose((await fit("loglik"))[0][0], expected.loglik, { absolute: tolerance.loglik_abs });
    expectClose((await fit("parameters")).flat(), expected.parameters, { absolute: tolerance.abs });
    expectClose((await fit("standard_errors")).flat(), expected.se, { relative: tolerance.se_relative });
    for (const [output, chances] of [
      ["probabilities", expected.smoothed],
      ["filtered", expected.filtered],
      ["predicted", expected.predicted],
    ]) {
      const rows = await fit(output);
      expectClose(
        settings.rows.map((row) => rows[row][0]),
        chances,
        { absolute: tolerance.abs },
      );
    }
  });

  test("gives the shares, durations and correlations that the thesis prints", async () => {
    const typed = (output) => cellsOf("REGIME.FIT", pair, null, output, null, TABLE_6);
    expectClose(await typed("shares"), [0.7999, 0.2001], { absolute: 5e-5 });
    expectClose(await typed("durations"), [1 / 0.04465, 1 / 0.17844], { relative: 1e-12 });
    expectClose((await typed("correlations")).slice(-2), [0.5584, 0.7306], { absolute: 5e-5 });
  });

  test("lets BIC choose the number of regimes", async () => {
    expect(await valueOf("REGIME.FIT", pair, "bic", "regimes", null, "starts=2")).toBe(2);
    const calm = [...noise(new RandomStream(3), 200).values];
    expect(await valueOf("REGIME.FIT", calm, "bic", "verdict", null, "starts=2")).toMatch(/^No clear regimes/);
    expect(await warningsOf("REGIME.FIT", calm, 2, "warnings")).toMatch(/single regime does as well/);
  });

  test("warns of a collapsed regime, a thin one, and prices", async () => {
    const stale = noise(new RandomStream(4), 300).values.map((value, row) => (row % 50 < 15 ? 0 : value));
    expect(await warningsOf("REGIME.FIT", [...stale], 2, "warnings")).toMatch(/set aside.*collapsed.*stale=drop/);
    const pegged = [...stale].map((value) => (value === 0 ? 0 : value + 8));
    expect(await warningsOf("REGIME.FIT", pegged, 2, "warnings")).toMatch(
      /Regime 1 has collapsed[^]*no standard errors/,
    );
    const spell = noise(new RandomStream(5), 300).values.map((value, row) =>
      row > 100 && row < 106 ? 30 * value : value,
    );
    expect(await warningsOf("REGIME.FIT", [...spell], 2, "warnings")).toMatch(/Regime 2 rests on only about \d rows/);
    const prices = [...sampleData("eu-stock-markets").DAX.values.subarray(0, 500)];
    expect(await warningsOf("REGIME.FIT", prices, 2, "warnings")).toMatch(/looks like a price/);
  });

  test.each([
    [pair.slice(0, 50), /12 parameters and need at least 60 rows/],
    [rangeOf(assets[0], seriesOf("flat", Array(300).fill(1))), /flat is constant/],
    [
      rangeOf(...assets, { ...mapped(assets[0], (value) => 2 * value + 1), name: "twin" }),
      /twin is an exact combination of .* asset 1\./,
    ],
  ])("refuses unusable returns (%#)", async (returns, message) => {
    expect(await refusal("REGIME.FIT", returns)).toMatch(message);
  });

  test.each([
    ["transition=0.9 0.2 0.1 0.8", /Row 1 of transition adds up to 1.1.*columns do/],
    ["transition=1 0 0 1", /no unique long-run shares/],
    ["transition=0.5 0.5 1", /holds 3 numbers/],
    ["means=0 0 0", /means holds 3 numbers/],
    ["covariances=1 2 1 1 0 1", /regime 1 are impossible/],
    ["covariances=1 0 0 1 1 0.2 0.1 1", /regime 2 are not symmetric/],
  ])("refuses %s", async (option, message) => {
    const others = TABLE_6.split("; ").filter((typed) => typed.split("=")[0] !== option.split("=")[0]);
    expect(await refusal("REGIME.FIT", pair, null, null, null, [option, ...others].join("; "))).toMatch(message);
  });
});

describe("REGIME.RISK", () => {
  const risk = (output, options, horizon = 1, returns = pair) =>
    cellsOf("REGIME.RISK", returns, horizon, output, null, null, options);

  test("ignores the present regime when asked to", async () => {
    expectClose(await risk("var", `${TABLE_6}; conditional=no`, 10), [3.356112], { absolute: 1e-6 });
  });

  test("scales with the returns", async () => {
    const scaled = rangeOf(...assets.map((series) => mapped(series, (value) => 1e-8 * value)));
    for (const output of ["var", "es"]) {
      expectClose((await risk(output, "", 10, scaled))[0] * 1e8, (await risk(output, "", 10))[0], { relative: 1e-7 });
    }
  });

  test("puts on each row the risk as seen the row before", async () => {
    const [cut] = await risk("var", TABLE_6, 5, pair.slice(0, 201));
    expectClose((await risk("var_history", TABLE_6, 5))[201], cut, { relative: 1e-9 });
    expectClose(await risk("var", `${TABLE_6}; as_of=200`, 5), [cut], { relative: 1e-9 });
    const dates = [
      "date",
      ...pair.slice(1).map((_, row) => new Date(Date.UTC(2020, 0, row + 1)).toISOString().slice(0, 10)),
    ];
    for (const asOf of ["2020-07-18", 44030]) {
      expectClose(await cellsOf("REGIME.RISK", pair, 5, "var", null, dates, `${TABLE_6}; as_of=${asOf}`), [cut], {
        relative: 1e-9,
      });
    }
  });

  test.each([
    [1, [1, 2, 3], "", /weights holds 3 numbers for 2 columns/],
    [0, null, "", /horizon must be a whole number/],
    [1, null, "level=5", /level must be the chance of a breach/],
    [1, null, "as_of=400", /run from row 1 to row 300/],
    [1, null, "next_regime=0.5 0.6", /add up to 1/],
    [1, null, "next_regime=0 1; conditional=no", /Keep one/],
  ])("refuses horizon %s, weights %s, options %s", async (horizon, weights, options, message) => {
    expect(await refusal("REGIME.RISK", pair, horizon, "var", weights, null, options)).toMatch(message);
  });
});

describe("REGIME.FRONTIER", () => {
  test("refuses one asset, and equal means", async () => {
    expect(await refusal("REGIME.FRONTIER", rangeOf(assets[0]))).toMatch(/two assets or more/);
    const equal = TABLE_6.replace(/means=[^;]*/, "means=0.1 0.1 -0.2 -0.2");
    expect(await refusal("REGIME.FRONTIER", pair, 5, null, null, equal)).toMatch(/same expected return/);
  });

  test("subtracts the risk-free return of every period, and warns of a target below the safest portfolio's", async () => {
    const frontier = (output) =>
      cellsOf("REGIME.FRONTIER", pair, 10, output, null, `${TABLE_6}; conditional=no; target=0.3; risk_free=0.01`);
    expectClose(await frontier("sharpe"), [0.2 / 2.32368], { relative: 1e-5 });
    expect((await frontier("warnings")).join()).toMatch(/target is below the 0.417/);
  });
});
