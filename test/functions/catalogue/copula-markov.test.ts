import { indices } from "../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../src/engine/numeric/random";
import { averageRanks } from "../../../src/engine/numeric/ranks";
import { mean, sum } from "../../../src/engine/numeric/summary";
import { autoregression, correlatedPair, noise, rangeOf } from "../../../validation/simulate";
import { PAPER_CHAIN, simulateMarkov } from "../../../validation/simulate-markov";
import VERSION_1 from "../../fixtures/markov-model-version-1.json";
import { expectClose } from "../../support/close";
import { caseNamed, logReturns, mapped, referenceCases, sampleData, seriesOf, sliced } from "../../support/data";
import { cellsOf, formula, refusal, valueOf } from "../../support/formula";

const series = simulateMarkov(new RandomStream(1), 500, PAPER_CHAIN);
const pair = rangeOf(series[0], series[2]);
const markov = (data, family, output, options) => formula("COPULA.MARKOV", data, family, output, null, options);
const warningsOf = async (data, family = "t", options = "") =>
  (await markov(data, family, "warnings", options)).join("\n");
const edited = (changes, table = VERSION_1) =>
  table.map(([label, ...values]) => [label, ...values.map((value, index) => [changes[label]].flat()[index] ?? value)]);

describe("COPULA.MARKOV", () => {
  test.each([1, -1])("a column that is nearly %d times another gives a finite fit and a warning", async (sign) => {
    const twin = { ...mapped(series[0], (value, row) => sign * value + 1e-3 * Math.sin(row * row)), name: "twin" };
    const data = rangeOf(sliced(series[0], 0, 150), sliced(twin, 0, 150));
    expect(await warningsOf(data)).toMatch(/and twin are nearly copies/);
    expect(await valueOf("COPULA.MARKOV", data, "t", "loglik")).toBeGreaterThan(300);
  });

  test("reaches the likelihood of an independent implementation", async () => {
    const { expected, tolerance } = caseNamed(referenceCases("skew-t-markov"), "DAX");
    const { DAX, CAC, FTSE } = sampleData("eu-stock-markets");
    const data = rangeOf(...[DAX, CAC, FTSE].map((prices) => sliced(logReturns(prices), -800)));
    expectClose(await valueOf("COPULA.MARKOV", data, "skew-t", "loglik"), expected.loglik, {
      absolute: tolerance.loglik,
    });
  });

  test("without memory or skew is the t copula of COPULA.FIT", async () => {
    const parameters = await cellsOf("COPULA.FIT", pair, "t", "parameters", null, "filter=none");
    expectClose((await markov(pair, "t", "parameters", "memory=no")).flat(), parameters, { relative: 1e-3 });
  });

  test("compares six models, and finds memory where there is some", async () => {
    const [, ...ranking] = await markov(pair, null, "ranking");
    expect(ranking.map(([, , parameters]) => parameters).sort()).toEqual([3, 4, 5, 6, 7, 8]);
    expect((await markov(pair, null, "verdict"))[0][0]).toMatch(
      /t Markov copula fits series 1 and series 3 best.*One period helps/,
    );
  });

  test("claims neither memory nor skew for correlated normal noise", async () => {
    const text = (await markov(rangeOf(...correlatedPair(new RandomStream(1), 200, 0.5)))).join();
    expect(text).toMatch(/no clear sign that one period.*no clear difference between falls and rises/);
  });

  test("gives no finding when one column is another's last row", async () => {
    const { values } = noise(new RandomStream(6), 100);
    const copy = rangeOf(seriesOf("a", values), seriesOf("b", [values[99], ...values.subarray(0, 99)]));
    expect((await markov(copy, "gaussian", "verdict"))[0][0]).toMatch(/^No reliable model.*did not converge/);
  });

  test("seldom finds anything in noise", async () => {
    // BIC lets about one sample in fifty through.
    const verdicts = await Promise.all(
      indices(6).map((seed) => markov([...noise(new RandomStream(seed), 200).values], "gaussian", "verdict")),
    );
    expect(verdicts.filter(([[verdict]]) => !verdict.startsWith("No clear dependence")).length).toBeLessThan(2);
  });

  test("gives standard errors only from the bootstrap", async () => {
    const [error] = (await markov(pair, "gaussian", "standard_errors", "draws=59")).flat();
    const [rho] = (await markov(pair, "gaussian", "parameters")).flat();
    expectClose(error, (1 - rho ** 2) / Math.sqrt(500), { relative: 0.3 });
    expect(await refusal("COPULA.MARKOV", pair, "t", "standard_errors", null, "draws=0")).toMatch(/draws=199/);
  });

  test("undoes a time-zone lag, and points to it", async () => {
    const [west, east] = correlatedPair(new RandomStream(3), 301, 0.6);
    const late = rangeOf(seriesOf("east", [0, ...east.values.subarray(0, 300)]), west);
    expect(await warningsOf(late, "gaussian")).toMatch(/^east moves more.*shift=1 0/);
    const aligned = rangeOf(sliced(east, 0, 300), sliced(west, 0, 300));
    expect(await markov(late, "gaussian", "parameters", "shift=1 0")).toEqual(
      await markov(aligned, "gaussian", "parameters"),
    );
  });

  test("widens the forecast after a wild row, and draws scenarios that agree with it", async () => {
    const forecast = async (last) =>
      (await markov(pair, "t", "forecast", `quantiles=0.1 0.9; last=${last}`)).slice(1).map((row) => row[1]);
    const [calm, wild] = [await forecast("0 0"), await forecast("-6 -6")];
    expect(wild[1] - wild[0]).toBeGreaterThan(2 * (calm[1] - calm[0]));
    const [, ...scenarios] = await markov(pair, "t", "scenarios", "last=-6 -6; scenarios=5000");
    expectClose(
      wild.map((quantile) => mean(scenarios.map(([value]) => +(value < quantile)))),
      [0.1, 0.9],
      { absolute: 0.017 },
    );
  });

  test("warns of prices, of nu at its limit and of many series", async () => {
    expect(await warningsOf([...autoregression(new RandomStream(4), 300, 1).values], "gaussian")).toMatch(
      /looks like a price/,
    );
    // Large and small moves take turns, which is the opposite of clustering.
    const alternating = mapped(noise(new RandomStream(5), 300), (value, row) => (row % 2 ? 3 * value : value));
    expect(await warningsOf(rangeOf(alternating))).toMatch(/nu is at its upper limit/);
    const many = rangeOf(...indices(7).map((seed) => noise(new RandomStream(seed), 360, `n${seed}`)));
    expect(await warningsOf(many, "gaussian")).toMatch(/7 series the model has 70 parameters/);
  });

  test.each([
    [pair.slice(0, 100), "", /at least 100, and there are 99/],
    [rangeOf(series[0], { ...mapped(series[0], Math.cbrt), name: "root" }), "", /identical ranks/],
    [rangeOf(series[0], seriesOf("flat", Array(500).fill(2))), "", /flat is constant/],
    [pair.map((row, index) => (index === 50 ? [null, row[1]] : row)), "", /missing=/],
    [rangeOf(series[0]), "memory=no", /One series without memory/],
    [pair, "shift=1", /shift holds 1 number for 2 columns/],
    [pair, "last=1", /last holds 1 number for 2 columns/],
  ])("refuses unusable input (%#)", async (data, options, message) => {
    expect(await refusal("COPULA.MARKOV", data, null, null, null, options)).toMatch(message);
  });
});

describe("the model table", () => {
  const evaluate = (points, what, table = VERSION_1) => cellsOf("COPULA.EVAL", table, points, what);

  test("is still written in the layout of version 1", async () => {
    const table = await markov([["Bank", "Insurer"], ...pair.slice(1)], "skew-t", "model");
    expect(table.slice(0, 6)).toEqual(VERSION_1.slice(0, 6));
    expect(table.slice(0, 19).map(([label]) => label)).toEqual(VERSION_1.slice(0, 19).map(([label]) => label));
  });

  test.each(["skew-t", "skew-normal", "t", "gaussian"])(
    "of a %s fit gives back its likelihood in COPULA.EVAL",
    async (family) => {
      const short = [series[0], series[2]].map((each) => sliced(each, 0, 120));
      const [table, [[logLikelihood]]] = await Promise.all(
        ["model", "loglik"].map((output) => markov(rangeOf(...short), family, output)),
      );
      const ranks = short.map(({ values }) => averageRanks(values));
      const points = indices(120).map((row) => ranks.map((column) => column[row] / 121));
      const moves = points.slice(1).map((point, before) => [...points[before], ...point]);
      const terms = [
        ...(await evaluate([points[0]], "log-density", table)),
        ...(await evaluate(moves, "log-density", table)),
      ];
      expectClose(sum(terms), logLikelihood, { absolute: 1e-4 });
    },
  );

  test("of version 1 gives a path whose refit recovers it", async () => {
    const path = await formula("COPULA.SIMULATE", VERSION_1, 12_000);
    const estimates = (await markov(path, "skew-t", "parameters")).flat();
    expectClose(
      estimates,
      VERSION_1.slice(6, 14).map(([, value]) => value),
      { absolute: 0.03, relative: 0.08 },
    );
  });

  test("gives alternatives for the next row after an edit", async () => {
    const drawn = async (last) =>
      (await formula("COPULA.SIMULATE", edited({ rows: "next", last }), 2000, "output=uniforms")).slice(1);
    const [afterFall, afterRise] = [await drawn([0.001, 0.5]), await drawn([0.999, 0.5])].map((rows) =>
      mean(rows.map((row) => row[1])),
    );
    expect(afterFall).toBeLessThan(0.35);
    expect(afterRise).toBeGreaterThan(0.65);
  });

  test("has a conditional distribution that sums its density, and an inverse of that", async () => {
    const [chance] = await evaluate([[0.1, 0.3]], "conditional");
    const densities = await evaluate(
      indices(200).map((step) => [0.1, 0.3 * ((step + 0.5) / 200) ** 2]),
      "density",
    );
    expectClose(mean(densities.map((density, step) => (density * 0.6 * (step + 0.5)) / 200)), chance, {
      absolute: 1e-5,
    });
    expectClose(await evaluate([[0.1, chance]], "inverse"), [0.3], { absolute: 1e-9 });
  });

  test("has a distribution function that sums its conditional one", async () => {
    const slices = await evaluate(
      indices(100).map((step) => [(0.2 * (step + 0.5)) / 100, 0.3]),
      "conditional",
    );
    expectClose(await evaluate([[0.2, 0.3]], "cdf"), [0.2 * mean(slices)], { absolute: 1e-4 });
  });

  test("can be typed by hand", async () => {
    const typed = "kind=markov; family=t; series=1; lag=0.4; nu=5";
    const points = [
      [0.1, 0.2],
      [0.99, 0.6],
    ];
    expectClose(
      await evaluate(points, "density", typed),
      await evaluate(points, "density", "family=t; rho=0.4; nu=5"),
      { relative: 1e-8 },
    );
  });

  test.each([
    [{ "delta (Bank)": 1 }, /delta \(Bank\) in row 12, column 2 of model is 1, but it must be above -1/],
    [{ nu: 0 }, /nu in row 14, column 2 of model is 0/],
    [
      { "lag (Bank → Insurer)": 0.95 },
      /Insurer\) in row 9, column 2 of model is 0.95, which cannot hold.*between about/,
    ],
    [{ "delta (Insurer)": 0.9 }, /delta \(Insurer\) in row 13, column 2 of model is 0.9, which cannot hold/],
    [{ last: [0.5, -2] }, /last of Insurer in row 15, column 3/],
    [{ family: "clayton" }, /family in row 4, column 2/],
    [{ family: "t" }, /"delta \(Bank\)" in row 12, column 1 of model is not part of the t Markov copula/],
  ])("names the cell of the impossible edit %j", async (changes, message) => {
    expect(await refusal("COPULA.SIMULATE", edited(changes), 10)).toMatch(message);
  });
});
