import { indices } from "../../../src/engine/numeric/arrays";
import { normalCdf } from "../../../src/engine/numeric/distributions";
import { RandomStream } from "../../../src/engine/numeric/random";
import { correlation, mean, quantileOfSorted, standardDeviation } from "../../../src/engine/numeric/summary";
import { factorShocks, withStochasticVolatility } from "../../../validation/latent-factor";
import { expectClose } from "../../support/close";
import { caseNamed, referenceCases } from "../../support/data";
import { cellsOf, formula, refusal, valueOf } from "../../support/formula";

const cases = referenceCases("factor-copula-sv");
const QUICK = "iterations=120; chains=1; rows=1";
const rangeOf = (columns) => [
  [..."ABCDE"].slice(0, columns.length),
  ...Array.from(columns[0], (_, row) => columns.map((values) => values[row])),
];
const columnOf = (table, header) => table.slice(1).map((row) => row[table[0].indexOf(header)]);
/** Of one quantity, from the "estimates" output. */
const meansOf = (estimates, quantity) =>
  estimates.filter(([label]) => label.startsWith(`${quantity} of`)).map(([, value]) => value);
const shocksOf = (taus, rows = 80, family = "gaussian") => factorShocks(new RandomStream(1), rows, family, taus).shocks;
const [A, B, C] = shocksOf([0.6, 0.6, 0.6]);
const scaled = (values, factor) => values.map((value) => value * factor);

const volatility = (values, output, options = "") => [
  "SV.FIT",
  rangeOf([values]),
  output,
  null,
  `${QUICK}; ${options}`,
];
const copula = (columns, output, options = "", family = null) => [
  "FACTOR.COPULA",
  rangeOf(columns),
  family,
  output,
  null,
  `${QUICK}; ${options}`,
];
const joint = (columns, output, options = "", weights = null) => [
  "FACTOR.SV",
  rangeOf(columns),
  null,
  output,
  weights,
  null,
  `${QUICK}; draws=4000; ${options}`,
];
const textOf = async (call) => (await cellsOf(...call)).join(" ");

test("FACTOR.COPULA finds the reference posterior", async () => {
  const { inputs, settings, expected, tolerance } = caseNamed(cases, "posterior of the single factor");
  const spill = (output) => formula("FACTOR.COPULA", inputs.U, settings.family, output);
  expectClose((await spill("tau")).flat(), expected.tau_mean, { absolute: tolerance });
  expectClose(columnOf(await spill("estimates"), "Standard deviation"), expected.tau_sd, { absolute: tolerance });
  expect(Math.min(...columnOf(await spill("diagnostics"), "ESS"))).toBeGreaterThan(settings.minimum_ess);
  expect(await spill("converged")).toEqual([[true]]);
});

describe("FACTOR.SV on the reference data", () => {
  const { inputs, expected, tolerance } = caseNamed(cases, "joint posterior");
  const spill = (output) =>
    formula("FACTOR.SV", inputs.Z, null, output, null, null, "level=0.9; compounding=log; rows=10000");

  test("finds the posterior and the VaR", async () => {
    const estimates = await spill("estimates");
    for (const [name, means] of Object.entries(expected.mean)) {
      const gaps = meansOf(estimates, name.replace("_T", "")).map(
        (value, series) => (value - means[series]) / expected.sd[name][series],
      );
      expectClose(gaps, [0, 0, 0, 0], { absolute: 0.25 }, name);
    }
    expectClose(await spill("var"), [[-expected.quantile_10pct_of_log_portfolio_value]], {
      absolute: tolerance.quantile,
    });
  });

  test("gives scenarios with the stated covariances, VaR and shortfall", async () => {
    const scenarios = (await spill("scenarios")).slice(1);
    const columns = indices(4).map((series) => scenarios.map((row) => row[series]));
    const covariances = columns.map((first) =>
      columns.map((second) => correlation(first, second) * standardDeviation(first) * standardDeviation(second)),
    );
    expectClose(
      covariances,
      (await spill("covariances")).slice(1).map((row) => row.slice(1)),
      { relative: 0.1 },
    );
    const returns = Float64Array.from(scenarios, (row) => Math.log(mean(row.map(Math.exp)))).sort();
    const risk = [-quantileOfSorted(returns, 0.1), -mean(returns.subarray(0, 1000))];
    expectClose(risk, [...(await spill("var")), ...(await spill("es"))].flat(), { relative: 0.05 });
  });
});

test("SV.FIT recovers a simulated volatility within its band", async () => {
  const random = new RandomStream(2);
  const truth = { mu: -9, phi: 0.95, sigma: 0.3 };
  const { returns, logVariances } = withStochasticVolatility(random, shocksOf([0.5], 600)[0], truth);
  const spill = (output) => formula("SV.FIT", Array.from(returns), output, null, "iterations=800");
  const estimates = await spill("estimates");
  const gaps = Object.values(truth).map(
    (value, row) => (columnOf(estimates, "Mean")[row] - value) / columnOf(estimates, "Standard deviation")[row],
  );
  expectClose(gaps, [0, 0, 0], { absolute: 3 });
  const [lower, upper] = [await spill("lower"), await spill("upper")];
  const inside = logVariances.map(
    (value, row) => +(lower[row][0] < Math.exp(value / 2) && Math.exp(value / 2) < upper[row][0]),
  );
  expect(mean(inside)).toBeGreaterThan(0.88);
  expect((await spill("verdict"))[0][0]).toMatch(/Half of a shock to it fades in about \d+ periods/);
});

test("other units shift mu by twice their log, scale the risk, and change nothing else", async () => {
  const tiny = [A, B, C].map((values) => scaled(values, 1e-8));
  const [plain, small] = [await formula(...joint([A, B, C], "estimates")), await formula(...joint(tiny, "estimates"))];
  for (const name of ["tau", "phi", "sigma"]) expect(meansOf(small, name)).toEqual(meansOf(plain, name));
  expectClose(
    meansOf(small, "mu"),
    meansOf(plain, "mu").map((mu) => mu + 2 * Math.log(1e-8)),
    { absolute: 1e-10 },
  );
  expectClose(await valueOf(...joint(tiny, "var")), 1e-8 * (await valueOf(...joint([A, B, C], "var"))), {
    relative: 1e-10,
  });
});

test("parameters, names and standard errors are the rows of the estimates, without the last log-variance", async () => {
  const spill = (output) => formula(...joint([A, B, C], output));
  const rows = (await spill("estimates")).slice(1, 13);
  expect([await spill("names"), await spill("parameters"), await spill("standard_errors")]).toEqual(
    [0, 1, 4].map((position) => rows.map((row) => [row[position]])),
  );
});

test("centre fits around the mean, and puts it back in the forecast", async () => {
  const lifted = [A, B, C].map((values) => values.map((value) => value + 1));
  const [plain, shifted] = [
    await valueOf(...joint([A, B, C], "var", "centre=yes")),
    await valueOf(...joint(lifted, "var", "centre=yes")),
  ];
  expectClose(shifted, plain - 1, { absolute: 1e-9 });
  expect(await textOf(joint(lifted, "warnings"))).toMatch(/mean of A is far from zero.*centre=yes/);
});

test("a hedge is mirrored, has a negative tau, and a short position in it is as risky as the original", async () => {
  const hedged = [scaled(A, -1), B, C];
  const [first, ...others] = await cellsOf(...joint([A, B, C], "tau"));
  expectClose(await cellsOf(...joint(hedged, "tau")), [-first, ...others], { absolute: 1e-12 });
  expect(await textOf(joint(hedged, "warnings"))).toMatch(/A moves against the other series/);
  expect(await valueOf(...joint(hedged, "var", "", [-0.5, 0.3, 0.2]))).toBe(
    await valueOf(...joint([A, B, C], "var", "", [0.5, 0.3, 0.2])),
  );
  expect((await formula(...copula(hedged, "correlations")))[1][2]).toBeLessThan(-0.4);
});

test("with constant volatility both estimators give the normal portfolio's VaR", async () => {
  const columns = shocksOf([0.5, 0.5, 0.5], 400);
  const normal = 1.645 * standardDeviation(columns[0].map((_, row) => mean(columns.map((values) => values[row]))));
  for (const estimator of ["joint", "two-step"]) {
    expectClose(await valueOf(...joint(columns, "var", `estimator=${estimator}`)), normal, { relative: 0.1 });
    expectClose(await cellsOf(...joint(columns, "tau", `estimator=${estimator}`)), [0.5, 0.5, 0.5], { absolute: 0.1 });
  }
});

test("the likelihood picks the family that made the data, whose simulation has its lower tail", async () => {
  const columns = shocksOf([0.5, 0.6, 0.7], 200, "clayton");
  const spill = (output) =>
    formula("FACTOR.COPULA", rangeOf(columns), "all", output, null, "iterations=120; chains=1; rows=4000");
  expect(await spill("family")).toEqual([["clayton"]]);
  expect(await spill("ranking")).toHaveLength(8);
  const rows = (await spill("simulation")).slice(1);
  const together = (holds) => rows.filter((row) => row.every(holds)).length;
  expect(together((u) => u < 0.05)).toBeGreaterThan(3 * together((u) => u > 0.95));
});

test("probabilities are taken as they are only if they are evenly spread", async () => {
  const uniform = [A, B, C].map((values) => values.map(normalCdf));
  const rates = uniform.map((values) => scaled(values, 0.05));
  expect(await textOf(copula(uniform, null))).toContain("the probabilities as given");
  expect(await cellsOf(...copula(rates, "tau"))).toEqual(await cellsOf(...copula([A, B, C], "tau")));
  expect(await textOf(copula(rates, "warnings", "margins=uniform"))).toMatch(/A is not spread evenly/);
});

test("one crash day of 60 deviations does not stop any family", async () => {
  const crashed = [A, B, C].map((values) => values.with(40, -60));
  for (const family of ["t", "gumbel", "survival-gumbel", "clayton"]) {
    const call = joint(crashed, "var").with(2, family);
    expect(await valueOf(...call)).toBeGreaterThan(0.5);
  }
});

test.each([
  ["short chains in the verdict", joint([A, B, C], "verdict"), /^The chains have not converged/],
  [
    "short chains of one series",
    volatility(A, "verdict"),
    /^The chains have not converged.*do not rule out a constant/,
  ],
  ["the remedy for short chains", copula([A, B, C], "warnings"), /have not converged: .*of [ABC] .*iterations=\d+/],
  ["two series", copula([A, B], "warnings"), /Two series show only/],
  ["near twins", copula([A, B, A.map((value, row) => value + C[row] / 50)], "warnings"), /A and C are nearly the same/],
  [
    "unrelated series",
    copula([A, B.toReversed(), C.map((_, row) => C[(row + 9) % 80])], "verdict"),
    /No evidence that the 3 series share/,
  ],
  ["a run of zeros", volatility(A.slice().fill(0, 10, 15), "warnings"), /A has 5 returns of exactly zero in a row/],
  ["weights that do not add up to 1", joint([A, B, C], "warnings", "", [1, 1, 1]), /add up to 3/],
])("warns of %s", async (_, call, message) => {
  expect(await textOf(call)).toMatch(message);
});

let price = 100;
const prices = A.map((value) => (price *= 1.01 + value / 100));

test.each([
  ["too few rows", volatility(A.slice(0, 29), null), /at least 30, and there are 29/],
  ["a constant", joint([A, B, C.map(() => 1)], null), /C is constant/],
  ["prices", volatility(prices, null), /A looks like a price.*transform=logdiff/],
  ["prices in a copula", copula([B, C, prices], null), /C looks like a price/],
  [
    "many zeros",
    joint([A, B.slice().fill(0, 20, 29), C], null),
    /11.3% of the returns of B are exactly zero.*stale=drop/,
  ],
  ["an absurd value", volatility(A.with(7, 1e9), null), /A has a return over a million times/],
  ["a copy", joint([A, B, scaled(A, 3)], null), /A and C have identical/],
  ["one series", copula([A], null), /at least 2|two/],
  [
    "a probability of 1",
    copula(
      [A, B, C].map((values) => values.map(normalCdf).with(4, 1)),
      null,
    ),
    /Value 5 of A is 1.*margins=ranks/,
  ],
  ["an unknown family", copula([A, B, C], null, "", "frank"), /family must be/],
  ["df of 0", copula([A, B, C], null, "df=0", "t"), /df must be/],
  ["df without t links", joint([A, B, C], null, "df=5"), /df is for t links/],
  ["a burn-in that leaves nothing", volatility(A, null, "burn_in=120"), /burn_in=30/],
  ["a level of 1", joint([A, B, C], null, "level=1"), /level must be/],
  ["too few draws for the level", joint([A, B, C], null, "level=0.001"), /draws=10000/],
  ["too few weights", joint([A, B, C], null, "", [0.5, 0.5]), /2 numbers for 3 columns/],
  ["compounding with loose weights", joint([A, B, C], null, "compounding=log", [1, 1, 1]), /add up to 1/],
  ["compounding of percentages", joint([A, B, C], null, "compounding=log"), /compounding=log-percent/],
  ["correlations of other links", copula([A, B, C], "correlations", "", "t6"), /family=gaussian/],
])("refuses %s", async (_, call, message) => {
  expect(await refusal(...call)).toMatch(message);
});
