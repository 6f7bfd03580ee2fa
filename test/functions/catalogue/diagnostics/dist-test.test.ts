import { indices } from "../../../../src/engine/numeric/arrays";
import { normalCdf, normalQuantile } from "../../../../src/engine/numeric/distributions";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { mean, standardDeviation } from "../../../../src/engine/numeric/summary";
import { autoregression, correlatedPair, noise, rangeOf, withGarch } from "../../../../validation/simulate";
import { expectClose } from "../../../support/close";
import { caseNamed, referenceCases } from "../../../support/data";
import { cellsOf, formula, refusal, valueOf } from "../../../support/formula";

const cases = referenceCases("gcm-specification");
const beside = (...columns) => columns[0].map((_, row) => columns.flatMap((column) => column[row]));
const { x, mean: means, sd } = caseNamed(cases, "normal-default").inputs;
const forecasts = beside(means, sd);
const statisticOf = (data, model, given, options = null) =>
  valueOf("DIST.TEST", data, model, "statistic", given, null, options);

/** The arguments that hand over a reference case. */
function callOf({ inputs, settings }) {
  const { family, kernel, p, nodes = "", G, nu } = settings;
  const options = [`kernel=${kernel}`, p && `bandwidth=${p}`, G && `grid=${G}`, nu && `nu=${nu}`];
  if (nodes.startsWith("raw")) options.push("nodes=raw");
  if (nodes.startsWith("the T")) options.push(`nodes=${inputs.x.join(" ")}`);
  if (family === "table") options.push(`thresholds=${inputs.thresholds.join(" ")}`);
  const columns = [inputs.mean, inputs.sd, inputs.nu, inputs.lambda, inputs.rho, inputs.cdf].filter(Boolean);
  const given = columns.length > 0 ? beside(...columns) : null;
  return (output, more = "") => [
    "DIST.TEST",
    inputs.x ?? inputs.u,
    family.replace("bivariate ", ""),
    output,
    given,
    null,
    [...options, more].filter(Boolean).join("; "),
  ];
}

test.each(cases.filter(({ expected }) => expected.q_bar))("$name", async (reference) => {
  const { expected, tolerance } = reference;
  const call = callOf(reference);
  const [, qBar, qHat] = await formula(...call("tests"));
  const listed = ({ Q, p, S, C, D }) => [Q, p, S, C, D];
  expectClose(
    [qBar, qHat].map(([, Q, , ...rest]) => [Q, ...rest]),
    [expected.q_bar, expected.q_hat].map(listed),
    tolerance,
  );
  expectClose(await valueOf(...call("statistic")), expected.q_bar.Q, tolerance);
  expectClose(await valueOf(...call("p", "test=qhat")), expected.q_hat.pvalue, { ...tolerance, absolute: 1e-15 });
});

test("Q2 takes the observations as nodes", async () => {
  const { expected, tolerance } = caseNamed(cases, "empirical-weight-q2");
  expectClose(await statisticOf(x, null, forecasts, "test=q2; bandwidth=6"), expected.q_hat.Q, tolerance);
});

test("the moments of one series, and the product of two", async () => {
  const single = caseNamed(cases, "moments");
  const [, ...rows] = await formula(...callOf(single)("moments"));
  const listed = Object.values(single.expected).map(({ Q, pvalue }) => [Q, pvalue]);
  expectClose(
    rows.map((row) => row.slice(2)),
    listed,
    { ...single.tolerance, absolute: 1e-15 },
  );
  const pair = caseNamed(cases, "bivariate-normal");
  const product = await valueOf(...callOf(pair)("statistic", "moment=1 1; bandwidth=6"));
  expectClose(product, pair.expected.cross_moment_1_1_at_p6.Q, pair.tolerance);
});

describe("layouts that say the same give the same", () => {
  const { Q } = caseNamed(cases, "normal-default").expected.q_bar;
  const spread = standardDeviation(x) * Math.sqrt(1 - 1 / x.length);

  test("a table with its thresholds as headers, even with a node that no outcome reaches", async () => {
    const nodes = indices(64).map((node) => mean(x) + spread * normalQuantile((node + 0.5) / 64));
    const table = (points) => [
      points,
      ...x.map((_, row) => points.map((point) => normalCdf((point - means[row]) / sd[row]))),
    ];
    for (const points of [nodes, [...nodes, 1000]]) {
      expectClose(await statisticOf(["x", ...x], "table", table(points)), Q, { relative: 1e-7 });
    }
  });

  test("scenarios at the quantiles of the forecast", async () => {
    const scores = indices(1000).map((index) => normalQuantile((index + 0.5) / 1000));
    const scenarios = x.map((_, row) => scores.map((score) => means[row] + sd[row] * score));
    expectClose(await statisticOf(x, "scenarios", scenarios), Q, { absolute: 0.01 });
    const { m2 } = caseNamed(cases, "moments").expected;
    expectClose(await statisticOf(x, "scenarios", scenarios, "moment=2; bandwidth=6"), m2.Q, { absolute: 0.01 });
  });

  test("Poisson means and their table", async () => {
    const { inputs, expected } = caseNamed(cases, "cdf-table-counts");
    const rates = inputs.cdf.map(([none]) => -Math.log(none));
    // The table is rounded to six decimals.
    expectClose(await statisticOf(inputs.x, "poisson", rates, "nodes=0 1 2 3 4 5"), expected.q_bar.Q, {
      absolute: 1e-3,
    });
  });

  test.each([1e-8, 1e12])("data and forecasts moved and scaled by %d", async (unit) => {
    const moved = (values) => values.map((value) => unit * (value + 3));
    const scaled = beside(
      moved(means),
      sd.map((value) => unit * value),
    );
    expectClose(await statisticOf(moved(x), null, scaled), Q, { relative: 1e-7 });
  });

  test("two series swapped, and a copula that is nearly the Gaussian", async () => {
    const { inputs, expected, tolerance } = caseNamed(cases, "bivariate-normal");
    const [data, ...swapped] = [inputs.x, inputs.mean, inputs.sd].map((rows) =>
      rows.map(([first, second]) => [second, first]),
    );
    const given = beside(...swapped, inputs.rho);
    expectClose(await statisticOf(data, null, given), expected.q_bar.Q, tolerance);
    expectClose(await statisticOf(data, null, given, "copula=t; copula_parameters=5000"), expected.q_bar.Q, {
      absolute: 1e-3,
    });
  });

  test("a built-in model and the forecasts of GARCH.FIT", async () => {
    const returns = [...withGarch(noise(new RandomStream(1), 400)).values];
    const fit = (output) => cellsOf("GARCH.FIT", returns, "garch", output, null, "errors=skew-t");
    const [xi, nu] = (await fit("parameters")).slice(-2);
    const shape = `nu=${nu}; skew=${(xi ** 2 - 1) / (xi ** 2 + 1)}`;
    const handed = await statisticOf(returns, "skew-t", beside(await fit("mean"), await fit("volatility")), shape);
    expectClose(await statisticOf(returns, "garch", null, "errors=skew-t"), handed, { absolute: 1e-8 });
  });
});

describe("the report", () => {
  const textOf = async (...args) => (await cellsOf("DIST.TEST", ...args)).join(" ");

  test("points to the mean, and the bootstrap agrees", async () => {
    const returns = [...autoregression(new RandomStream(1), 300, 0.35).values];
    expect(await textOf(returns)).toMatch(/^The data reject .* Look first at the forecast of the mean/);
    expect(await valueOf("DIST.TEST", returns, null, "p", null, null, "draws=19; errors=t")).toBe(0.05);
  });

  test("points to a correlation that changes", async () => {
    const random = new RandomStream(2);
    const rows = [[0, 0]];
    for (let row = 0; row < 400; row++) {
      rows.push(correlatedPair(random, 1, rows[row][0] > 0 ? 0.7 : -0.7).map(({ values }) => values[0]));
    }
    const text = await textOf(
      [["a", "b"], ...rows],
      "normal",
      null,
      [["m1", "m2", "s1", "s2"], ...rows.map(() => [0, 0, 1, 1])],
      null,
      "correlation=0",
    );
    expect(text).toMatch(/^The data reject the forecasts of a and b/);
    expect(text).toMatch(/correlation of a and b \(p < 0.001\)/);
  });

  test("shows a wrong shape that the main test cannot see", async () => {
    const random = new RandomStream(3);
    const skewed = indices(400).map(() => -Math.log(random.uniform()) - 1);
    const text = await textOf(
      skewed,
      null,
      null,
      skewed.map(() => [0, 1]),
      null,
      "test=qhat",
    );
    expect(text).toMatch(/shape of the forecast distribution does not fit/);
  });

  test("doubts every rejection of right forecasts that follow a trend, and qhat makes fewer", async () => {
    const trend = indices(60);
    const given = trend.map((value) => [value, 1]);
    const rejections = { qbar: 0, qhat: 0 };
    for (const seed of indices(20)) {
      const data = Array.from(noise(new RandomStream(seed), 60).values, (error, row) => error + trend[row]);
      for (const test of ["qbar", "qhat"]) {
        const call = (output) => [data, null, output, given, null, `test=${test}; grid=16`];
        const rejected = (await valueOf("DIST.TEST", ...call("p"))) <= 0.05;
        expect(/false alarm.*test=qhat/.test(await textOf(...call("warnings")))).toBe(rejected && test === "qbar");
        rejections[test] += +rejected;
      }
    }
    expect(rejections.qhat).toBeLessThan(rejections.qbar);
    expect(await textOf(x, null, "warnings", forecasts)).not.toMatch(/false alarm/);
  });

  test("finds a wrong variance far from zero as it does around zero", async () => {
    const { values } = withGarch(noise(new RandomStream(6), 200));
    const at = (centre) =>
      statisticOf(
        Array.from(values, (value) => value - mean(values) + centre),
        null,
        Array.from(values, () => [centre, 1]),
        "moment=2",
      );
    expectClose(await at(1e6), await at(0), { absolute: 1e-6 });
  });

  test("fits and bootstraps three series", async () => {
    const random = new RandomStream(4);
    const series = ["a", "b", "c"].map((name) => autoregression(random, 150, 0.6, name));
    expect(await valueOf("DIST.TEST", rangeOf(...series), "arch", "p", null, null, "draws=19")).toBe(0.05);
  });

  test("warns of a variance given for a standard deviation, and of nodes outside the data", async () => {
    const small = x.map((value) => value / 200);
    expect(
      await textOf(
        small,
        null,
        "warnings",
        small.map(() => [0, 1e-4]),
      ),
    ).toMatch(/not near 1/);
    expect(
      await textOf(
        small,
        null,
        "warnings",
        small.map(() => [0, 0.01]),
        null,
        "nodes=raw",
      ),
    ).toMatch(/nodes=standard/);
  });
});

const changed = (rows, at, value) => rows.map((row, index) => (index === at ? value : row));
const pairs = beside(x, means);
const table = x.map(() => [0.2, 0.6]);

test.each([
  [x, null, forecasts.slice(5), "", /differ in length/],
  [changed(x, 9, null), null, forecasts, "", /missing=/],
  [x.slice(0, 29), null, forecasts.slice(0, 29), "", /at least 30/],
  [x.map(() => 1), null, forecasts, "", /constant/],
  [x, null, changed(forecasts, 9, [0, 0]), "", /read as sd of .* is 0 at row 10/],
  [x, "t", forecasts, "", /needs 3, in this order: mean of .*, sd of .*, nu of/],
  [x, "t", forecasts, "nu=2", /must be above 2/],
  [x, "t", forecasts, "nu=3.5; moment=4", /moments below its nu/],
  [x, "normal", forecasts, "nu=5", /leave nu out/],
  [x, "skew-t", beside(means, sd, sd), "nu=5", /between -1 and 1/],
  [pairs, null, pairs.map(() => [0, 0, 1, 1, 1]), "", /correlation.* between -1 and 1/],
  [beside(x, means, sd), null, x.map(() => [0, 0, 0, 1, 1, 1]), "correlation=0.9 0.9 -0.9", /all these correlations/],
  [x, "pit", null, "", /from 0 to 1/],
  [table, "pit", null, "", /not uniform/],
  [x.map(normalCdf), "pit", null, "moment=1", /do not supply/],
  [x, "table", changed(table, 3, [0.2, 1.2]), "thresholds=0 1", /from 0 to 1/],
  [x, "table", changed(table, 3, [0.7, 0.6]), "thresholds=0 1", /cumulative/],
  [x, "table", table, "thresholds=1 0", /must rise/],
  [x, "table", table, "", /is not a number/],
  [x, "poisson", sd, "", /whole number/],
  [x, "exponential", sd, "", /cannot be negative/],
  [x, null, forecasts, "nodes=1000", /no variance/],
  [x, null, forecasts, "bandwidth=120", /below the number of rows/],
  [x, null, forecasts, "draws=499", /draws=0/],
  [x, "garch", forecasts, "", /makes its own forecasts/],
  [x, "t", null, "", /Give forecasts/],
  [
    beside(
      x,
      x.map((value) => 2 * value),
    ),
    "garch",
    null,
    "",
    /collinear/,
  ],
  [[...noise(new RandomStream(1), 501).values], "garch", null, "kernel=qs; test=qhat", /kernel=bartlett/],
])("refuses ill-posed input %#", async (data, model, given, options, message) => {
  expect(await refusal("DIST.TEST", data, model, "p", given, null, options)).toMatch(message);
});
