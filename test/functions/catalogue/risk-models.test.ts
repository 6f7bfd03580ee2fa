import { RandomStream } from "../../../src/engine/numeric/random";
import { quantileScores } from "../../../src/engine/risk/backtest";
import { worseScoreP } from "../../../src/engine/risk/comparison";
import { RISK_MODELS } from "../../../src/engine/risk/registry";
import { correlatedPair, noise, rangeOf, withGarch } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { mapped, sliced } from "../../support/data";
import { cellsOf, formula, refusal, sampleRanges, valueOf } from "../../support/formula";

const random = new RandomStream(2026);
const assets = [...correlatedPair(random, 330, 0.6), noise(random, 330, "third")].map((series) => withGarch(series));
const numbersIn = (cells) => cells.flat().filter(Number.isFinite);

test("the historical model is PERCENTILE.INC of the weighted returns, and the mean loss beyond it", async () => {
  const first = Array.from({ length: 101 }, (_, row) => ((row * 37) % 101) - 50);
  const range = first.map((value) => [value, 2 * value + (value % 2) / 1e9]);
  const risk = (output) => valueOf("RISK.FORECAST", range, "historical", output, [0.5, 0.25]);
  expectClose([await risk("var"), await risk("es")], [45, 47.5], { relative: 1e-9 });
});

test("the GARCH forecast follows from the published DEM/GBP estimates", async () => {
  const range = (await sampleRanges("dem-gbp"))("return_pct");
  // Fiorentini, Calzolari and Panattoni (1996)
  const [mu, omega, alpha, beta] = [-0.00619041, 0.0107613, 0.153134, 0.805974];
  const scale = Math.sqrt(
    numbersIn(range).reduce((variance, value) => omega + alpha * (value - mu) ** 2 + beta * variance, 1),
  );
  const risk = (output) => valueOf("RISK.FORECAST", range, "garch", output, null, null, "errors=normal; level=0.99");
  expectClose([await risk("var"), await risk("es")], [2.326348 * scale - mu, 2.665214 * scale - mu], {
    relative: 1e-4,
  });
});

describe.each(RISK_MODELS.map(({ name }) => name))("the %s model", (model) => {
  const options = "window=150; draws=2000; iterations=40; factors=1; lags=1; refit=4";
  const lastRows = (series) => rangeOf(...series.map((asset) => sliced(asset, -160)));
  const rolling = async (series, output) =>
    numbersIn(await formula("RISK.ROLLING", lastRows(series), model, output, null, null, options));

  test("uses only the past: changing later rows changes no earlier forecast", async () => {
    const crashed = assets.map((series) => mapped(series, (value, row) => (row >= 326 ? value - 6 : value)));
    const [before, after] = [await rolling(assets, "var"), await rolling(crashed, "var")];
    expect(before).toHaveLength(10);
    expect(after.slice(0, 7)).toEqual(before.slice(0, 7));
    expect(after.slice(7)).not.toEqual(before.slice(7));
  });

  test("gives positive losses of a plausible size, with the shortfall beyond the VaR", async () => {
    const [valuesAtRisk, shortfalls] = [await rolling(assets, "var"), await rolling(assets, "es")];
    // The portfolio's long-run standard deviation is 0.68.
    valuesAtRisk.forEach((valueAtRisk, row) => {
      expect(valueAtRisk).toBeGreaterThan(0.5);
      expect(shortfalls[row]).toBeGreaterThan(valueAtRisk);
      expect(shortfalls[row]).toBeLessThan(2.8);
    });
  });
});

test("a rolling forecast is the plain forecast from its window, on the row that it is for", async () => {
  const spilled = await formula(
    "RISK.ROLLING",
    rangeOf(...assets),
    "garch historical",
    "var",
    null,
    null,
    "window=300",
  );
  const window = rangeOf(...assets.map((series) => sliced(series, 0, 300)));
  expect([spilled[0], spilled[300]]).toEqual([
    ["Historical VaR", "GARCH VaR"],
    ["", ""],
  ]);
  const plain = await Promise.all(
    ["historical", "garch"].map((model) => valueOf("RISK.FORECAST", window, model, "var")),
  );
  expectClose(spilled[301], plain, { relative: 1e-12 });
});

describe("several models together", () => {
  const compared = (models, output, options, range = rangeOf(...assets)) =>
    cellsOf("RISK.ROLLING", range, models, output, null, null, options);

  test("all leaves out the models that the data do not suit, and a model asked for by name refuses", async () => {
    const short = rangeOf(...assets.map((series) => sliced(series, 0, 42)));
    const options = "window=40; draws=200";
    expect((await compared("all", "warnings", options, short)).join()).toMatch(/GARCH is left out.*Too few rows/);
    expect(await compared("all", "backtests", options, short)).toEqual(
      expect.arrayContaining(["Historical", "Regime switching", "S-vine factor"]),
    );
    expect(await refusal("RISK.ROLLING", short, "historical garch", null, null, null, options)).toMatch(/Too few/);
  });

  test("a model that lacks the family keeps its own, and a family that none has is refused", async () => {
    const [models, options] = ["garch-copula svine", "window=328; draws=200"];
    const scores = await compared(models, "score", `${options}; family=survival-gumbel`);
    expect(scores).toEqual([
      ...(await compared("garch-copula", "score", `${options}; family=survival-gumbel`)),
      ...(await compared("svine", "score", options)),
    ]);
    expect((await compared(models, "warnings", `${options}; family=survival-gumbel`)).join()).toMatch(
      /no survival-gumbel family in the svine model/,
    );
    expect(await refusal("RISK.ROLLING", rangeOf(...assets), "all", null, null, null, "family=gausian")).toMatch(
      /no family "gausian"/,
    );
  });
});

test("an option that the model does not read gets a warning", async () => {
  const warnings = (options) => valueOf("RISK.FORECAST", rangeOf(...assets), "garch", "warnings", null, null, options);
  expect(await warnings("family=skew-t")).toMatch(/family has no effect on the garch model/);
  expect(await warnings("errors=normal")).toBe("No warnings.");
});

test("the verdict prefers GARCH where volatility clusters, and says where the simpler model does as well", async () => {
  const verdict = (series) =>
    valueOf("RISK.ROLLING", rangeOf(series), null, "verdict", null, null, "refit=0; test_level=0.001");
  const shocks = noise(random, 4000);
  expect(await verdict(withGarch(shocks, { omega: 0.05, arch: 0.25, garch: 0.7 }))).not.toMatch(/Historical/);
  expect(await verdict(shocks)).toMatch(/^Historical passes|simpler model, Historical, does about as well/);
});

test("the comparison of scores matches statsmodels' HAC t test", () => {
  const gaps = Float64Array.from({ length: 64 }, (_, row) => 0.1 + Math.sin(row * row));
  // OLS(gaps, ones).fit(cov_type="HAC", cov_kwds={"maxlags": 3, "use_correction": False}).pvalues / 2
  const zeros = new Float64Array(64);
  const pValue = worseScoreP({ scores: gaps, valueAtRisk: zeros }, { scores: zeros, valueAtRisk: zeros });
  expectClose(pValue, 0.2553403506566015, { relative: 1e-9 });
});

test("a year with no breach does not condemn the more cautious 99% VaR, and twenty such years do", () => {
  const pValueOver = (rows) => {
    const [cautious, bold] = [2.5, 2.2].map((value) => {
      const valueAtRisk = new Float64Array(rows).fill(value);
      return { valueAtRisk, scores: quantileScores(new Float64Array(rows), valueAtRisk, 0.01) };
    });
    return worseScoreP(cautious, bold);
  };
  // Even a correct VaR goes 250 rows without a breach 8% of the time.
  expect(pValueOver(250)).toBeGreaterThan(0.05);
  expect(pValueOver(5000)).toBeLessThan(1e-6);
});

test.each([
  ["RISK.FORECAST", [1, 1], "", /weights holds 2 numbers for 3 columns/],
  ["RISK.FORECAST", [0, 0, 0], "", /All the weights are 0/],
  ["RISK.FORECAST", null, "window=400", /only 330 rows/],
  ["RISK.FORECAST", null, "level=1", /level must be/],
  ["RISK.ROLLING", null, "window=330", /leaves too few to forecast/],
  ["RISK.ROLLING", null, "window=20", /at least 30/],
])("%s refuses weights %j with %j", async (name, weights, options, message) => {
  expect(await refusal(name, rangeOf(...assets), null, null, weights, null, options)).toMatch(message);
});

test("prices, and weights that do not add up to 1, get a warning", async () => {
  const prices = (await sampleRanges("eu-stock-markets"))("DAX", "SMI");
  const warnings = await cellsOf("RISK.FORECAST", prices, "historical", "warnings", [100, 300]);
  expect(warnings.join()).toMatch(/DAX looks like a price.*add up to 400/);
});
