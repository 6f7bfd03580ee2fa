import { tabulate } from "../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../src/engine/numeric/random";
import { mean } from "../../../src/engine/numeric/summary";
import { garchParameters, garchSpec } from "../../../src/engine/volatility/garch/model";
import { simulateGarch } from "../../../src/engine/volatility/garch/simulate";
import { noise, withGarch } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { caseNamed, referenceCases, sampleData } from "../../support/data";
import { cellsOf, formula, refusal, valueOf } from "../../support/formula";
import { demGbp, garchFitCases, marketReturns } from "../../support/garch-cases";

const returns = [...demGbp.values];
const fit = (output, options, model, data = returns) => cellsOf("GARCH.FIT", data, model, output, null, options);
const said = async (...args) => (await fit(...args)).join(" ");

test("the benchmark comes out of the formula, with robust standard errors by default", async () => {
  const { expected } = garchFitCases[0];
  expectClose(await fit("parameters"), expected.theta, { relative: 1e-5 });
  expectClose(await fit("standard_errors"), expected.se_robust, { relative: 1e-4 });
  expectClose(await fit("standard_errors", "covariance=opg"), expected.se_opg, { relative: 1e-4 });
  expectClose(await fit("bic"), [2 * 1106.60788 + 4 * Math.log(1974)], { absolute: 1e-4 });
  expectClose(await fit("half_life"), [Math.log(0.5) / Math.log(0.153134 + 0.805974)], { relative: 1e-4 });
  expectClose(await fit("long_run_variance"), [0.0107614 / (1 - 0.153134 - 0.805974)], { relative: 1e-4 });
  const [, levels, squares] = await formula("GARCH.FIT", returns, null, "checks");
  const { z, z_squared } = caseNamed(referenceCases("garch"), "Ljung-Box").expected;
  expectClose([levels[1], squares[1]], [z, z_squared], { absolute: 1e-3 });
});

test("columns line up with the data, and a zeroed residual is left empty", async () => {
  const { series, expected } = caseNamed(garchFitCases, "ar1");
  const data = [...series.values];
  const [volatility, residuals, means, risk, shortfall, pit] = await Promise.all(
    ["volatility", "residuals", "mean", "var", "es", "pit"].map((output) => fit(output, "ar=1", null, data)),
  );
  expectClose([...volatility.slice(0, 3), volatility.at(-1)], expected.h_at_1_2_3_T.map(Math.sqrt), { absolute: 1e-4 });
  expect(residuals[0]).toBe("");
  expectClose(means[9] + volatility[9] * residuals[9], data[9], { absolute: 1e-12 });
  expectClose(
    [risk[9], shortfall[9]],
    [1.6448536, 2.0627128].map((size) => size * volatility[9] - means[9]),
    { absolute: 1e-6 },
  );
  expect(pit.slice(1).map((value) => value < 0.05)).toEqual(data.map((value, row) => -value > risk[row]).slice(1));
  expectClose(await fit("forecast", "ar=1; horizons=5", null, data), expected.sd_forecast_1_to_5, { absolute: 1e-4 });
});

test("decimals and percentages give the same alpha, beta and nu", async () => {
  const inDecimals = await fit(
    "parameters",
    "errors=t",
    null,
    returns.map((value) => value / 100),
  );
  const [mu, omega, ...shape] = await fit("parameters", "errors=t");
  expectClose(inDecimals, [mu / 100, omega / 1e4, ...shape], { relative: 1e-6 });
});

test("BIC finds the orders and the errors of a simulated model", async () => {
  const random = new RandomStream(1);
  const spec = garchSpec({ ar: 1, arch: 2, garch: 0 });
  const parameters = garchParameters({ ar: [0.6], omega: 1, alpha: [0.2, 0.4] });
  const data = [
    ...simulateGarch(
      { spec, parameters },
      tabulate(1500, () => random.normal()),
    ),
  ];
  expect(await said(null, "ar=bic; arch=bic; garch=auto", null, data)).toContain(
    "AR(1)-ARCH(2) with normal errors, chosen by BIC among 18",
  );
  expect((await formula("GARCH.FIT", returns, null, "ranking", null, "errors=bic"))[4][1]).toBe("normal");
});

test("EGARCH forecasts settle at its long-run variance", async () => {
  const forecasts = await fit("forecast", "horizons=300", "egarch");
  expectClose([forecasts.at(-1) ** 2], await fit("long_run_variance", null, "egarch"), { relative: 1e-3 });
});

test("waiting times get their own model and words", async () => {
  const { durations } = caseNamed(referenceCases("garch-simulated"), "acd11").inputs;
  expectClose(mean(await fit("residuals", null, "acd", durations)), 1, { absolute: 0.02 });
  expect(await said("verdict", null, "acd", durations)).toMatch(/The wait expected next/);
});

test("the report says what was found", async () => {
  expect(await valueOf("GARCH.FIT", returns, null, "verdict")).toMatch(
    /turbulent spells \(p < 0.001\).*17 periods.*0.383, against 0.513/,
  );
  for (const model of ["gjr", "egarch"]) {
    expect(await said(null, "errors=t", model, [...marketReturns("FTSE").values])).toContain(
      "A fall raises volatility more",
    );
  }
});

test("one wild value is named, and does not hide the spells", async () => {
  const spoilt = returns.map((value, row) => (row === 900 ? 40 : value));
  for (const errors of ["normal", "t"]) {
    expect(await said(null, `errors=${errors}`, null, spoilt)).toMatch(/^returns has calm.*shock at row 901.*steer/);
  }
});

test("with an outlier GARCH still fits no worse than the ARCH that it contains", async () => {
  for (let sample = 0; sample < 30; sample++) {
    const data = [...withGarch(noise(new RandomStream(7, sample), 800)).values];
    data[400] = -25;
    const [[smaller], [larger]] = [await fit("loglik", null, "arch", data), await fit("loglik", null, "garch", data)];
    expect(larger).toBeGreaterThan(smaller - 1e-6);
  }
});

test.each([
  ["a persistence above 1", returns, "errors=t", /Persistence is 1.009/],
  ["a parameter on its bound", returns, "arch=2", /alpha2 sits on a bound.*arch=1/],
  ["heavy tails", returns, null, /errors=t/],
  ["a short sample", returns.slice(0, 200), null, /200 rows are few/],
  ["many zeros", returns.map((value, row) => (row % 5 ? value : 0)), null, /20% of the values.*stale=drop/],
  ["prices", [...sampleData("eu-stock-markets").DAX.values], "ar=1", /looks like a price.*not stationary/],
])("%s gets a warning", async (_, data, options, message) => {
  expect(await said("warnings", options, null, data)).toMatch(message);
});

test.each([
  [returns.slice(0, 99), null, null, /at least 100/],
  [returns.slice(0, 150), null, "ar=12", /16 parameters needs at least 160/],
  [returns.map(() => 3), null, null, /constant/],
  [returns.map((_, row) => row % 2), null, "ar=1", /exactly determined/],
  [returns, null, "arch=0", /arch=1/],
  [returns, null, "garch=1.5", /whole number/],
  [returns, null, "ar=-1", /whole number/],
  [returns, null, "ar=aic; ma=bic", /One criterion/],
  [returns, "acd", null, /must be positive/],
  [returns, "acd", "errors=t", /exponential/],
  [returns, "arch", "garch=2", /model=garch/],
])("ill-posed input %# is refused", async (data, model, options, message) => {
  expect(await refusal("GARCH.FIT", data, model, null, null, options)).toMatch(message);
});
