import fc from "fast-check";
import { indices } from "../../../src/engine/numeric/arrays";
import { testBreaches } from "../../../src/engine/risk/backtest";
import { exactClusteringP, exactCoverageP } from "../../../src/engine/risk/exact-tests";
import { expectClose } from "../../support/close";
import { caseNamed, referenceCases } from "../../support/data";
import { cellsOf, refusal, valueOf } from "../../support/formula";

const cases = referenceCases("backtests");
const returnsOf = (hits) => hits.map((hit, row) => (hit ? -2 : Math.sin(row * row) / 2));
const spaced = (rows, breaches) => indices(rows).map((row) => +(row % 9 === 4 && row < 9 * breaches));
const backtest = (returns, valueAtRisk, level, output) => valueOf("RISK.BACKTEST", returns, valueAtRisk, level, output);

test.each(cases.filter(({ inputs }) => inputs.hits))("$name", async ({ inputs, settings, expected }) => {
  const pValues = ["coverage_p", "independence_p", "joint_p"].map((output) =>
    backtest(
      returnsOf(inputs.hits),
      inputs.hits.map(() => 1),
      settings.alpha,
      output,
    ),
  );
  expectClose(await Promise.all(pValues), [expected.p_uc, expected.p_ind, expected.p_cc], { relative: 1e-9 });
});

test("the quantile score and Kupiec's test match the reference", async () => {
  const { inputs, expected } = caseNamed(cases, "quantile score");
  const valueAtRisk = inputs.forecast.map((quantile) => -quantile);
  expectClose(await backtest(inputs.realised, valueAtRisk, 0.05, "score"), expected.mean_score, { relative: 1e-10 });
  expectClose(await backtest(returnsOf(spaced(252, 18)), 1, 0.9, "coverage_p"), expected.kupiec_p, { relative: 1e-10 });
});

test("one number serves as the VaR of every row", async () => {
  const daxCases = referenceCases("distribution-causality");
  const { expected } = caseNamed(daxCases, "backtests of a constant VaR");
  const returns = daxCases[0].inputs.effect;
  expect(await backtest(returns, 1.2, "95%", "breaches")).toBe(expected.hits);
  const tests = await cellsOf("RISK.BACKTEST", returns, 1.2, 0.05, "tests");
  expectClose(tests[tests.indexOf("Independence (Christoffersen)") + 2], expected.christoffersen, { absolute: 1e-8 });
});

test("a year without a breach at 99% is tested, and the independence test is marked uninformative", async () => {
  const ask = (output) => cellsOf("RISK.BACKTEST", returnsOf(spaced(250, 0)), 1, 0.99, output);
  expectClose(await ask("coverage_p"), [0.02498], { absolute: 5e-6 });
  // R: dbinom(0, 250, 0.01) + pbinom(6, 250, 0.01, lower.tail = FALSE)
  expectClose(await ask("exact_coverage_p"), [0.09476], { absolute: 5e-6 });
  expect(await ask("independence_p")).toEqual([1]);
  expect((await ask("verdict"))[0]).toMatch(/0 breaches in 250 rows, against 2.5 expected. No evidence/);
  expect((await ask("warnings")).join()).toMatch(/detect little.*uninformative.*Kupiec's chi-square/);
});

test("the exact p-values are those found by listing every sequence", () =>
  fc.assert(
    fc.property(fc.array(fc.nat(1), { minLength: 2, maxLength: 9 }), fc.constantFrom(0.05, 0.3), (hits, level) => {
      const seen = testBreaches(hits, level);
      const all = indices(2 ** hits.length).map((code) =>
        testBreaches(
          hits.map((_, bit) => (code >> bit) & 1),
          level,
        ),
      );
      const coverageP = all
        .filter(({ coverage }) => coverage.statistic >= seen.coverage.statistic)
        .reduce((total, { breaches }) => total + level ** breaches * (1 - level) ** (hits.length - breaches), 0);
      const alike = all.filter(({ breaches }) => breaches === seen.breaches);
      const clusteringP =
        alike.filter(({ transitions }) => transitions[3] >= seen.transitions[3]).length / alike.length;
      expectClose([exactCoverageP(seen), exactClusteringP(seen)], [coverageP, clusteringP], { relative: 1e-9 });
    }),
  ));

test("the verdict names each fault", async () => {
  const verdict = (hits) => backtest(returnsOf(hits), 1, 0.05, "verdict");
  expect(await verdict(spaced(500, 50))).toMatch(/understates the risk \(p < 0.001\)\.$/);
  expect(await verdict(spaced(500, 8))).toMatch(/too cautious/);
  expect(await verdict(indices(500).map((row) => +(row % 100 < 5)))).toMatch(/No evidence.*come in clusters/);
});

test("a VaR with the wrong sign or units does not pass unnoticed", async () => {
  const returns = returnsOf(spaced(300, 15));
  const all = (value) => returns.map(() => value);
  expect(await backtest(returns, all(-1), 0.05, "breaches")).toBe(15);
  expect(await backtest(returns, all(-1), 0.05, "warnings")).toMatch(/sign is reversed/);
  expect(await refusal("RISK.BACKTEST", all(1), returns)).toMatch(/negative in .* returns comes before var/);
  expect((await cellsOf("RISK.BACKTEST", returns, all(100), 0.05, "warnings")).join()).toMatch(/same units/);
});
