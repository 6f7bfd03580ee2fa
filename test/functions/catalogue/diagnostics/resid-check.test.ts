import { inPlace } from "../../../../src/engine/work/task";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { rowsOf, runRequest } from "../../../../src/functions/calling/outcome";
import { blocksOf, readRequest } from "../../../../src/functions/calling/request";
import { functionNamed } from "../../../../src/functions/catalogue";
import { autoregression, noise, withGarch } from "../../../../validation/simulate";
import { expectClose } from "../../../support/close";
import { caseNamed, referenceCases } from "../../../support/data";
import { cellsOf, formula, refusal, valueOf } from "../../../support/formula";
import { inChunksOf } from "../../../support/runners";

const cases = [...referenceCases("generalized-spectral"), ...referenceCases("garch-simulated")];
const check = (data, model, output, options = null) => formula("RESID.CHECK", [...data], model, output, null, options);
const estimates = async (...args) =>
  (await check(args[0], args[1], "estimates", args[2])).slice(1).map(([, value]) => value);
const testsOf = async (data, model, options) =>
  Object.fromEntries(
    (await check(data, model, "tests", options)).map(([name, , statistic, p, resampled, adjusted]) => [
      name,
      { statistic, p, resampled, adjusted },
    ]),
  );
const white = noise(new RandomStream(1), 600).values;

test("fits AR by least squares and ARCH by quasi-likelihood as R does", async () => {
  const [ar, arch] = ["ar4-ols", "arch2-qmle"].map((name) => caseNamed(cases, name));
  expectClose(await estimates(ar.inputs.y, "ar", "ar=4"), ar.expected.coef, ar.tolerance);
  expectClose(await estimates(arch.inputs.y, "arch", "arch=2; constant=no"), arch.expected.coef, arch.tolerance);
  expect(await check(arch.inputs.y, "arch", "n", "arch=2; constant=no")).toEqual([[398]]);
  expect(await testsOf(arch.inputs.y, "arch", "arch=2")).toHaveProperty("Li-Mak");
});

test("fits durations and tests what is left", async () => {
  const { inputs, expected, tolerance } = caseNamed(cases, "acd11");
  expectClose(await estimates(inputs.durations, "acd"), expected.coef, tolerance);
  expectClose((await testsOf(inputs.durations, "acd"))["Generalized spectral"].statistic, expected.M, tolerance);
});

test("given residuals, it has the reference values of each test", async () => {
  const { inputs, expected } = caseNamed(cases, "portmanteau");
  const tests = await testsOf(inputs.e, null, "ar=1; distance=1.5; distance_in=data");
  expectClose(
    [tests["Ljung-Box"].p, tests["Box-Pierce"].p, tests["McLeod-Li"].statistic, tests.BDS.statistic],
    [
      expected.ljung_box.pvalue,
      expected.box_pierce.pvalue,
      expected.mcleod_li.stat,
      caseNamed(cases, "bds-kanzler").expected.z[0],
    ],
    { relative: 1e-8 },
  );
  expectClose(tests["Generalized spectral"].statistic, caseNamed(cases, "m-default").expected.M, { absolute: 1e-3 });
});

test("names what was missed", async () => {
  const verdictOf = async (data, model) => (await check(data, model, "verdict"))[0][0];
  const persistent = autoregression(new RandomStream(2), 600, 0.25).values;
  const clustered = withGarch(noise(new RandomStream(3), 1000), { omega: 0.1, arch: 0.1, garch: 0.8 }).values;
  // Uncorrelated in its values and nearly so in its squares.
  const wavy = Float64Array.from(white);
  for (let row = 1; row < wavy.length; row++) wavy[row] += 0.8 * Math.cos(1.5 * wavy[row - 1]);
  expect(await verdictOf(persistent, null)).toMatch(/still shows autocorrelation/);
  expect(await verdictOf(persistent, "ar")).toMatch(/^No evidence at 5% that the AR\(1\) model/);
  expect(await verdictOf(clustered, "ar")).toMatch(/leaves volatility clustering/);
  expect(await verdictOf(clustered, "garch")).toMatch(/^No evidence/);
  expect(await verdictOf(wavy, "ar")).toMatch(/a nonlinear pattern/);
});

test("BDS counts after a volatility model only with the bootstrap", async () => {
  const { y } = caseNamed(cases, "arch2-qmle").inputs;
  expect((await testsOf(y, "arch")).BDS.adjusted).toBe("");
  expect((await testsOf(y, null, "garch=1; draws=79; bootstrap=shuffle")).BDS.adjusted).toBe("");
  expect((await testsOf(y, "arch", "draws=79")).BDS.adjusted).toBeGreaterThan(0);
});

test("the bootstrap does not depend on how the draws are shared out", async () => {
  const request = readRequest(
    functionNamed("RESID.CHECK"),
    blocksOf([[...white.slice(0, 100)], "ar", null, null, "draws=79"]),
  );
  const [whole, chunked] = await Promise.all(
    [inPlace, inChunksOf(30)].map((runner) => runRequest(request, runner, "report")),
  );
  expect(JSON.stringify(rowsOf(chunked, "by_lag"))).toBe(JSON.stringify(rowsOf(whole, "by_lag")));
});

test("its residuals line up with the data, and give the same test on their own", async () => {
  const residuals = await cellsOf("RESID.CHECK", [...white], "ar", "residuals", null, "ar=2");
  expect(residuals.slice(0, 3)).toEqual(["", "", expect.any(Number)]);
  const alone = await valueOf("RESID.PORTMANTEAU", residuals, null, "p", null, "ar=2");
  expectClose((await testsOf(white, "ar", "ar=2"))["Ljung-Box"].p, alone, { relative: 1e-12 });
});

test.each([
  [white, null, "draws=499", /only residuals were given/],
  [white, "acd", "", /Durations must be positive/],
  [white.slice(0, 60), "garch", "", /at least 100/],
  [white.slice(0, 25), "ar", "ar=4", /Too few rows/],
  [white.map((_, row) => row), "ar", "", /exactly determined/],
  [white, "ar", "ma=1", /no ma, arch or garch/],
  [white, "ar", "ar=3; lags=3", /lags=4/],
  [white, "ar", "draws=19", /draws=79/],
])("refuses ill-posed input %#", async (data, model, options, message) => {
  expect(await refusal("RESID.CHECK", [...data], model, null, null, options)).toMatch(message);
});
