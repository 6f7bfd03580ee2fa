import { indices } from "../../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { correlation, mean, standardDeviation } from "../../../../src/engine/numeric/summary";
import { factorPanel } from "../../../../validation/factor-vine";
import { autoregression, noise, rangeOf, withGarch } from "../../../../validation/simulate";
import { expectClose } from "../../../support/close";
import { mapped, seriesOf } from "../../../support/data";
import { formula, refusal } from "../../../support/formula";

const truth = factorPanel(new RandomStream(1), 1000, 30);
const range = rangeOf(...truth.series);
const short = range.slice(0, 201);
const fit = (data, factors, output, options) => formula("FACTOR.SVINE", data, factors, output, null, options);
const body = (cells) => cells.slice(1);
const columnOf = (rows, position) => rows.map((row) => row[position]);
const warningsOf = async (data, factors, options) => (await fit(data, factors, "warnings", options)).join();

/** Twenty series that are `factor` plus small errors. */
function drivenBy(factor, errorOf = (random, rows) => noise(random, rows)) {
  return indices(20).map((number) => {
    const errors = errorOf(new RandomStream(9, number), factor.length).values;
    return seriesOf(
      `s${number}`,
      factor.map((value, row) => value + 0.2 * errors[row]),
    );
  });
}

test("the rotation recovers the true factors, and leaves the common part as it was", async () => {
  const options = "family=frank; lags=2";
  const factors = body(await fit(range, 2, "factors", options));
  truth.factors.forEach((factor, position) =>
    expect(correlation(factor, columnOf(factors, position))).toBeGreaterThan(0.95),
  );
  const commonOf = (rows, loadings) =>
    body(loadings).map(([, first, second]) => rows[7][0] * first + rows[7][1] * second);
  expectClose(
    commonOf(factors, await fit(range, 2, "loadings", options)),
    commonOf(body(await formula("FACTOR.PCA", range, 2, "factors")), await formula("FACTOR.PCA", range, 2, "loadings")),
    { absolute: 1e-10 },
  );
});

test("unrotated, it is SVINE.FIT on the factors of FACTOR.PCA", async () => {
  const options = "family=clayton; rotate=no";
  expect(body(await fit(short, 2, "rotation", options)).map((row) => row.slice(1))).toEqual([
    [1, 0],
    [0, 1],
  ]);
  const factors = await formula("FACTOR.PCA", short, 2, "factors");
  expect(await fit(short, 2, "parameters", options)).toEqual(
    await formula("SVINE.FIT", factors, 1, "parameters", null, "family=clayton"),
  );
});

test.each(["family=gaussian", "family=frank joe; structure=s"])(
  "three factors with %s fit better rotated",
  async (options) => {
    const [[[rotated]], [[plain]]] = await Promise.all(
      ["starts=2", "rotate=no"].map((more) => fit(short, 3, "loglik", `${options}; ${more}`)),
    );
    expect(rotated).toBeGreaterThan(plain);
  },
);

test("forecasts an autoregressive factor as its closed form says", async () => {
  const factor = autoregression(new RandomStream(3), 5000, 0.8).values;
  factor[factor.length - 1] = 2;
  const series = drivenBy(factor);
  const rows = body(await fit(rangeOf(...series), 1, "forecast", "target=1; horizons=3; quantiles=0.95; draws=20000"));
  rows.forEach(([, horizon, ...forecast]) => {
    const centre = 2 * 0.8 ** horizon;
    const spread = Math.sqrt((1 - 0.64 ** horizon) / 0.36 + 0.04);
    // The allowance is for the sample's own mean, slope and quantiles.
    expectClose(forecast, [centre, centre + 1.645 * spread, 1.645 * spread - centre, 2.063 * spread - centre], {
      absolute: 0.2,
    });
  });
});

test("scenarios keep the rows of residuals whole", async () => {
  const twin = { ...mapped(truth.series[0], (value) => 2 * value), name: "twin" };
  const rows = body(await fit(rangeOf(...truth.series, twin), 2, "scenarios", "rotate=no; draws=300; target=1 31"));
  expect(rows).toHaveLength(300);
  expectClose(
    columnOf(rows, 1),
    columnOf(rows, 0).map((value) => 2 * value),
    { absolute: 1e-9 },
  );
});

test("residuals=garch passes on a series' own turbulence", async () => {
  const series = drivenBy(
    noise(new RandomStream(4), 600).values.map((value) => 0.2 * value),
    (random, rows) => withGarch(noise(random, rows), { omega: 0.1, arch: 0.2, garch: 0.7 }),
  );
  series[0].values.set([1.5, -1.5, 1.5], 597);
  const risk = async (options) =>
    (await fit(rangeOf(...series), 1, "var", `target=1; horizons=2; draws=2000; ${options}`))[0][0];
  expect(await risk("residuals=garch")).toBeGreaterThan(1.5 * (await risk("residuals=resample")));
});

test("the volatility workflow is symmetric about the mean, in the series' own units", async () => {
  const options = "volatility=yes; rotate=no; target=1; quantiles=0.05 0.5 0.95";
  const [[, , centre, low, median, high, risk, shortfall]] = body(await fit(range, 2, "forecast", options));
  const { values } = truth.series[0];
  expectClose([centre, median, (low + high) / 2, risk], [mean(values), mean(values), mean(values), -low], {
    absolute: 1e-10,
  });
  expect(shortfall).toBeGreaterThan(risk);
  expectClose(high - centre, 1.645 * standardDeviation(values), { relative: 0.5 });
  const rescaled = rangeOf(
    mapped(truth.series[0], (value) => 1e-8 * value),
    ...truth.series.slice(1),
  );
  expectClose(await fit(rescaled, 2, "var", options), [[1e-8 * risk]], { relative: 1e-6 });
});

test("warns where the rotation or the tail cannot be trusted", async () => {
  expect(await warningsOf(short, 2, "draws=0")).toMatch(/not identified/);
  expect(await warningsOf(short, 2, "draws=0; angles=1 1.05")).toMatch(/nearly singular/);
  expect(await warningsOf(short, 2, "rotate=no; level=0.99; target=1")).toMatch(/too few for a tail of 1%/);
  const spiked = short.map((row, position) => (position === 50 ? row.map((value) => value + 40) : row));
  expect(await warningsOf(spiked, 2, "draws=0")).toMatch(/row 50.*own_point=kept/);
  expect(await warningsOf(spiked, 2, "draws=0; own_point=kept")).not.toMatch(/own_point/);
});

test.each([
  [
    rangeOf(...indices(30).map((number) => noise(new RandomStream(5, number), 100, `n${number}`))),
    null,
    "",
    /no common factor/,
  ],
  [short, 2, "angles=1 1", /singular/],
  [short, 2, "angles=1", /2 angles, not 1/],
  [short, 2, "angles=1 2; rotate=no", /rotate=yes/],
  [short.slice(0, 33), 2, "lags=5", /at least 35/],
  [short, 12, "lags=30", /limit is 2,000/],
  [short, 2, "target=31", /series 31, but there are 30/],
  [short, 2, "quantiles=1.5", /quantiles must be/],
  [short, 2, "draws=5", /too few/],
  [short.slice(0, 60), 2, "residuals=garch", /at least 100/],
  [
    short.map(([first, second], row) => [first, second, row ? (row % 2) - 0.5 : "flip"]),
    1,
    "volatility=yes",
    /flip has the same size/,
  ],
])("refuses bad input %#", async (data, factors, options, message) => {
  expect(await refusal("FACTOR.SVINE", data, factors, null, null, options)).toMatch(message);
});
