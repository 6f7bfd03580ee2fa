import { metricAnalysis } from "../../../src/engine/causality/ar-metric/analysis";
import { RandomStream } from "../../../src/engine/numeric/random";
import { inPlace } from "../../../src/engine/work/task";
import { autoregression, noise, rangeOf } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { caseNamed, columnsOf, mapped, referenceCases, sampleData, seriesOf, sliced } from "../../support/data";
import { cellsOf, formula, refusal, sampleRanges, valueOf } from "../../support/formula";
import { inChunksOf, plainData } from "../../support/runners";

const caseSeries = (name) => {
  const { columns, rows } = caseNamed(referenceCases("ar-metric"), name).inputs;
  return columnsOf(columns, rows);
};

describe("GRANGER.ARMETRIC", () => {
  const { sales, leading_indicator: indicator } = sampleData("box-jenkins-sales");
  const call = (causes, effect, lags, output, options = null) => [
    "GRANGER.ARMETRIC",
    rangeOf(...[causes].flat()),
    rangeOf(effect),
    lags,
    output,
    null,
    options,
  ];

  // The expected p-values are from an independent implementation's own draws, so they carry Monte Carlo error.
  test("income helps predict inflation, as in the paper's first example", async () => {
    const [inflation, income] = caseSeries("income to inflation");
    const value = (output) => valueOf(...call(income, inflation, null, output, "bootstrap=stationary; draws=1999"));
    expect(await value("lags")).toBe(2);
    expectClose(await value("distance"), 0.245, { absolute: 5e-4 });
    expectClose(await value("p"), 0.03, { absolute: 0.02 });
  });

  test("the indicator leads sales in levels, and not the reverse", async () => {
    const [, ...rows] = await formula(...call(sales, indicator, 3, "tests", "draws=499"));
    expectClose(rows[0][3], 0.188, { absolute: 5e-4 });
    expectClose(rows[0][2], 0.21, { absolute: 0.08 });
    expect(await valueOf(...call(indicator, sales, 3, "verdict", "draws=99"))).toBe(
      "leading_indicator helps predict sales (p = 0.01).",
    );
  });

  test("its Wald tests are GRANGER.WALD's, and its estimates statsmodels'", async () => {
    const [, , ...walds] = await formula(...call(indicator, sales, 3, "tests", "draws=0"));
    for (const [augment, row] of walds.entries()) {
      const wald = await valueOf(
        "GRANGER.WALD",
        indicator.values,
        sales.values,
        3,
        "wald",
        null,
        null,
        `augment=${augment}`,
      );
      expectClose(row[3], wald, { relative: 1e-8 });
    }
    const row = (await formula(...call(indicator, sales, 3, "estimates")))[6];
    expect(row.slice(0, 3)).toEqual(["sales", "leading_indicator", 3]);
    expectClose(row.slice(3), [4.637219740752722, 0.09909072344463776], { relative: 1e-8 });
  });

  test.each([0, 1])("with ma=%d the distance ignores units, origins and the order of the causes", async (ma) => {
    const [x, y] = caseSeries("VARMA(1,1)");
    const z = autoregression(new RandomStream(1), 300, 0.6, "z");
    const distance = (causes, effect) => valueOf(...call(causes, effect, 1, "distance", `ma=${ma}`));
    const moved = await distance(
      [mapped(z, (value) => 5 - value), mapped(y, (value) => 1e12 * value)],
      mapped(x, (value) => 1e-8 * (value + 50)),
    );
    expectClose(moved, await distance([y, z], x), { relative: 1e-6 });
  });

  test("with moving-average terms it finds the order, leads with the Wald test and counts troubled draws", async () => {
    const [x, y] = caseSeries("VARMA(1,1)");
    const report = (await cellsOf(...call(y, x, null, null, "ma=1; draws=19"))).join("|");
    expect(report).toMatch(/^y helps predict x \(p = 0.05\).*This is the bootstrap Wald test/);
    expect(report).toMatch(/1, chosen by BIC.*\d+ at the bound, \d+ not converged/);
  });

  test("warns of drifting levels only when the Wald test leads", async () => {
    const warnings = async (ma) =>
      (await cellsOf(...call(indicator, sales, 3, "warnings", `ma=${ma}; draws=0`))).join();
    expect(await warnings(1)).toMatch(/unit root.*ma=0/);
    expect(await warnings(0)).not.toMatch("unit root");
  });

  test("gives the same result however the draws are cut into chunks", async () => {
    const data = { causes: [sales], effects: [indicator], controls: [] };
    const settings = { lags: 2, maLags: 0, bootstrap: "stationary", level: 0.05, draws: 39, seed: 1 };
    expect(plainData(await metricAnalysis(data, settings, inChunksOf(7)))).toEqual(
      plainData(await metricAnalysis(data, settings, inPlace)),
    );
  });

  test("warns of an explosive system and of a moving average at its bound", async () => {
    const random = new RandomStream(1);
    const [first, second] = ["a", "b"].map((name) => noise(random, 101, name));
    let level = 0;
    const growing = mapped(first, (shock) => (level = 1.06 * level + shock));
    expect((await cellsOf(...call(second, growing, 1, "warnings", "draws=0"))).join()).toMatch("explodes");
    // The model sets the error before its first row to zero, and here that is true.
    const errors = first.values.slice().fill(0, 0, 2);
    const overdone = seriesOf(
      "overdone",
      errors.subarray(1).map((error, row) => error - errors[row]),
    );
    expect((await cellsOf(...call(sliced(second, 1), overdone, 1, "warnings", "ma=1; draws=0"))).join()).toMatch(
      "at its bound",
    );
  });

  test.each([
    [150, 3, "draws=10; level=0.5", "draws=19"],
    [150, 3, "draws=0", "draws=999"],
    [150, 3, "terms=2", "terms=3"],
    [150, 3, "bootstrap=stationary; block=100", "block=6"],
    [11, 3, null, "at least 12 rows"],
    [11, 1, "ma=1", "Too few rows"],
    [150, 30, "ma=12", "coefficients; the limit"],
  ])("refuses %d rows with %d lags and %s", async (rows, lags, options, message) => {
    expect(await refusal(...call(sliced(indicator, 0, rows), sliced(sales, 0, rows), lags, "p", options))).toMatch(
      message,
    );
  });

  test.each([0, 1])("with ma=%d refuses a cause that is collinear with the effect", async (ma) => {
    const double = seriesOf(
      "double",
      sales.values.map((value) => 2 * value),
    );
    expect(await refusal(...call(double, sales, 1, "p", `ma=${ma}`))).toMatch(/double.* collinear/);
  });
});

describe("ARMA.DISTANCE", () => {
  const typed = (rows, output, options = "") => [
    "ARMA.DISTANCE",
    [["a", "b"], ...rows],
    null,
    output,
    null,
    `input=coefficients; ${options}`,
  ];
  const distanceIn = async (args) => (await formula(...args))[1][2];

  // statsmodels' AutoReg, and SciPy's least squares on the conditional errors of an ARMA(1,1).
  test.each([
    [3, 0, 0.13976184545583462, 1e-9],
    [1, 1, 0.07574850550497073, 1e-3],
  ])("%d lags and ma=%d match an outside fit", async (lags, ma, expected, relative) => {
    const data = (await sampleRanges("us-macro-quarterly"))("cpi", "m1");
    expectClose(
      await distanceIn(["ARMA.DISTANCE", data, lags, "matrix", null, `transform=logdiff; ma=${ma}`]),
      expected,
      { relative },
    );
  });

  test("typed-in models have their closed-form distances and weights", async () => {
    expectClose(await distanceIn(typed([[0.2, 0.7]], "matrix")), 0.5, { absolute: 1e-15 });
    const models = [
      [0.5, 0],
      [0.95, 0],
    ];
    expectClose(await distanceIn(typed(models, "matrix", "ma=1")), 1.45 / Math.sqrt(1 - 0.95 ** 2), {
      relative: 1e-12,
    });
    const [, ...weights] = await formula(...typed(models, "weights", "ma=1; terms=3"));
    expectClose(
      weights.map((row) => row[1]),
      [1.45, -1.45 * 0.95, 1.45 * 0.95 ** 2],
      { relative: 1e-12 },
    );
  });

  test("refuses a model that is not invertible, a list of the wrong length, and a constant", async () => {
    expect(
      await refusal(
        ...typed(
          [
            [0.5, 0.1],
            [0.3, -1],
          ],
          "matrix",
          "ma=1",
        ),
      ),
    ).toMatch("of b is not invertible");
    expect(
      await refusal(
        ...typed(
          [
            [0.5, 0.1],
            [0.3, 0.2],
          ],
          "matrix",
          "ma=3",
        ),
      ),
    ).toMatch("a lists 2 coefficients");
    const flat = rangeOf(noise(new RandomStream(1), 50), seriesOf("flat", Array(50).fill(1)));
    expect(await refusal("ARMA.DISTANCE", flat)).toMatch("flat is constant");
  });
});
