import { RandomStream } from "../../../src/engine/numeric/random";
import { correlatedPair, rangeOf } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { recordsOf } from "../../support/copula-formulas";
import { logReturns, mapped, sampleData, sliced } from "../../support/data";
import { cellsOf, formula, refusal, valueOf } from "../../support/formula";

const markets = sampleData("eu-stock-markets");
const [DAX, CAC, SMI] = ["DAX", "CAC", "SMI"].map((name) => sliced(logReturns(markets[name], 1), 0, 300));
const data = rangeOf(DAX, CAC);
const call = (families, output, options = "", range = data) => [
  "COPULA.COMPARE",
  range,
  families,
  output,
  null,
  `filter=none; ${options}`,
];
const headline = async (...settings) => [
  await valueOf(...call(settings[0], "statistic", settings[1])),
  await valueOf(...call(settings[0], "p", settings[1])),
];

// NumPy: the double sums of Chen and Fan (2006) with numerical derivatives, and Imhof's integral. The data have ties.
describe("against an independent implementation", () => {
  const within = { relative: 5e-4 };

  test("the non-nested test, either way round", async () => {
    expectClose(await headline("clayton"), [-1.0816184, 0.8602889], within);
    expectClose(await headline("gaussian", "benchmark=clayton"), [1.0816184, 1 - 0.8602889], within);
  });

  test("the nested test is the default for a special case", async () => {
    expectClose((await headline("bb1", "benchmark=clayton"))[0], 28.589073, within);
    expectClose(await headline("bb1", "benchmark=clayton; test=non-nested"), [2.3390317, 0.0096669], within);
    const weights = await recordsOf(...call("bb1", "weights", "benchmark=clayton"));
    expectClose(
      weights.map((row) => row["Nested test"]),
      [1.32076806, 0.02974059, -0.22769891],
      within,
    );
    expectClose(
      weights.map((row) => row.Pretest),
      [1.22856653, 0.11636255, 0.00277855],
      within,
    );
    expectClose(await headline("bb1", "test=nested"), [11.759207, 0.00455186], within);
  });

  test("the sequential test needs both the pretest and the non-nested test", async () => {
    const [tests] = await recordsOf(...call("bb1", "tests"));
    expectClose([tests["Pretest statistic"], tests["Pretest p"]], [7.5289346, 0.01437812], within);
    expectClose(await headline("bb1", "test=sequential"), [1.7966564, 0.0361951], within);
    expect(await valueOf(...call("bb1", "verdict"))).toMatch(/^The bb1 copula fits DAX and CAC significantly better/);
    expect(await valueOf(...call("bb1", "verdict", "level=0.01"))).toMatch(/cannot be told apart.*pretest p = 0.014/);
  });

  test("the many-model tests, whose p-values SciPy gives as normal orthants", async () => {
    const outputs = ["statistic", "studentised_statistic", "p", "studentised_p"];
    const found = await Promise.all(outputs.map((output) => valueOf(...call("clayton bb1", output))));
    expectClose(found.slice(0, 2), [0.33945907, 1.7966564], within);
    expectClose(found.slice(2), [0.23156, 0.06039], { absolute: 0.004 });
    expect(await valueOf(...call("clayton bb1", "studentised_p", "draws=0"))).toBeGreaterThan(found[3]);
    expect(await valueOf("COPULA.FIT", data, "clayton bb1", "gaussian_p", null, "filter=none")).toBe(found[3]);
  });

  test("standard errors", async () => {
    const errors = await cellsOf("COPULA.FIT", data, "bb1", "standard_errors", null, "filter=none");
    expectClose(errors, [0.17453228, 0.10975961], within);
  });
});

test("the order of the columns changes no statistic", async () => {
  const statistics = (...series) => cellsOf(...call("t survival gumbel", "statistics", "draws=0", rangeOf(...series)));
  expectClose(await statistics(SMI, DAX, CAC), await statistics(DAX, CAC, SMI), { relative: 1e-4 });
});

test("a candidate that shrinks to the benchmark is not tested", async () => {
  const opposed = rangeOf(...correlatedPair(new RandomStream(1), 100, -0.6));
  const ask = (output) => valueOf(...call("gumbel", output, "benchmark=clayton", opposed));
  expect([await ask("p"), await ask("verdict")]).toEqual([1, expect.stringMatching(/they are the same fit/)]);
});

test("a limit of the candidate gets the non-nested test, marked as approximate", async () => {
  const report = (await formula(...call("t", null, "test=nested"))).join();
  expect(report).toMatch(/non-nested, approximate.*nested test does not apply to t/);
});

test.each([
  ["gaussian", "", /cannot be tested against itself/],
  ["gumbel+clayton", "benchmark=clayton+gumbel", /cannot be tested against itself/],
  ["t gumble", "", /Did you mean "gumbel"/],
  ["t+t+t", "", /a mixture of two/],
  ["t frank", "draws=5", /5 draws are too few/],
])("refuses %s with %s", async (families, options, message) => {
  expect(await refusal(...call(families, "p", options))).toMatch(message);
});

describe("regressors", () => {
  const withDriver = rangeOf(DAX, { ...SMI, name: "Swiss index" }, CAC);
  const fit = (output, options) => ["COPULA.FIT", withDriver, "gaussian", output, null, options];

  test("are found by header or position, and take their share of the dependence with them", async () => {
    const [rho] = await cellsOf(...fit("parameters", "regressors=Swiss index"));
    expect(await cellsOf(...fit("parameters", "regressors=2"))).toEqual([rho]);
    const shifted = rangeOf(
      mapped(DAX, (value, row) => value + 5 * SMI.values[row]),
      CAC,
      SMI,
    );
    const unlagged = (range, options) =>
      cellsOf("COPULA.FIT", range, "gaussian", "parameters", null, `ar=0; ${options}`);
    expectClose(await unlagged(shifted, "regressors=smi"), await unlagged(withDriver, "regressors=2"), {
      absolute: 1e-6,
    });
    expect(await recordsOf(...fit("filters", "regressors=2; arch=2; garch=0"))).toMatchObject(
      ["DAX", "CAC"].map((Series) => ({
        Series,
        "Slope on Swiss index": expect.any(Number),
        arch2: expect.any(Number),
      })),
    );
  });

  test.each([
    ["regressors=oil", /"oil", which is not a column of data/],
    ["regressors=1 2", /leave 1 column/],
    ["regressors=2; filter=none", /Use filter=garch/],
  ])("refuses %s", async (options, message) => {
    expect(await refusal(...fit(null, options))).toMatch(message);
  });
});
