import fc from "fast-check";
import { breakTests } from "../../../src/engine/causality/unit-root/break-tests";
import { RandomStream } from "../../../src/engine/numeric/random";
import { inPlace } from "../../../src/engine/work/task";
import { autoregression, rangeOf } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { mapped, referenceCases, sampleData, sliced } from "../../support/data";
import { cellsOf, formula, refusal, sampleRanges, valueOf } from "../../support/formula";

const TERMS = { n: "constant=no", c: "trend=no", ct: "trend=yes" };
const cases = referenceCases("granger-wald").filter(({ settings }) => ["adf", "kpss", "pp"].includes(settings.test));
const { tbilrate, realint } = sampleData("us-macro-quarterly");
const call = (data, test, output, options = null) => ["UNITROOT.TEST", data, test, output, null, options];

async function testsOf(data, test, options) {
  const [headers, ...rows] = await formula(...call(data, test, "tests", options));
  return rows.map((row) => Object.fromEntries(headers.map((header, index) => [header, row[index]])));
}

const criticalValuesOf = (row) => ["1%", "5%", "10%"].map((level) => row[`Critical ${level}`]);

test.each(cases)("$name", async ({ inputs, settings, expected, tolerance }) => {
  const [row] = await testsOf(inputs.x, settings.test, `${TERMS[settings.det]}; lags=${settings.lags}`);
  const headers = { stat: "Statistic", z_tau: "Statistic", z_alpha: "Z-alpha", p: "p-value", n: "Rows", lags: "Lags" };
  for (const [name, value] of Object.entries(expected)) expectClose(row[headers[name]], value, tolerance, name);
});

// statsmodels 0.13.5: adfuller and kpss on the Treasury bill rate.
test.each([
  ["lags=bic", -2.299663612628186, [-3.4636447617687436, -2.8761761179270766, -2.57457158581854]],
  ["trend=yes", -2.285637395301768, [-4.005961859943694, -3.433248624251926, -3.1404157270014665]],
  ["constant=no", -0.940341546298734, [-2.5773010256410256, -1.9424617194490805, -1.6155259021224229]],
])("ADF with %s has statsmodels' statistic and critical values", async (options, statistic, criticalValues) => {
  const [row] = await testsOf(tbilrate.values, "adf", options);
  expectClose([row.Statistic, criticalValuesOf(row)], [statistic, criticalValues], { relative: 1e-9 });
});

test("KPSS interpolates its table, and shows where the table ends", async () => {
  expectClose(await valueOf(...call(tbilrate.values, "kpss", "p", "lags=9")), 0.05557555821286915, { relative: 1e-9 });
  expect((await testsOf(tbilrate.values, "kpss")).map((row) => row["p-value"])).toEqual(["< 0.01", "> 0.10"]);
  expect(await valueOf(...call(realint.values, "kpss", "order", "level=0.1"))).toBe(0);
});

test("suggests the order of each column", async () => {
  const random = new RandomStream(1);
  const [calm, walk] = [autoregression(random, 400, 0.3, "calm"), autoregression(random, 400, 1, "walk")];
  let total = 0;
  const data = rangeOf(calm, walk, { name: "summed", values: walk.values.map((value) => (total += value)) });
  expect(await cellsOf(...call(data, null, "order"))).toEqual([0, 1, 2]);
  expect(await valueOf(...call(data, null, "augment"))).toBe(2);
  expect(await valueOf(...call(data, null, "verdict"))).toMatch(/walk seems to drift.*calm looks stationary/);

  const trending = mapped(calm, (value, row) => value + row / 10).values;
  expect((await cellsOf(...call(trending, null, "warnings"))).join()).toMatch("Try trend=yes");
  expect(await valueOf(...call(trending, null, "order", "trend=yes"))).toBe(0);
});

test("no statistic depends on the origin or the units", () =>
  fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.constantFrom("all", "breaks"),
      fc.constantFrom(-1e-8, 1e12),
      async (seed, test, unit) => {
        const { values } = autoregression(new RandomStream(seed), 60, 0.9);
        const statistics = async (data) => (await testsOf(data, test, "draws=0")).map((row) => row.Statistic);
        const moved = values.map((value) => unit * (value + 100));
        expectClose(await statistics(moved), await statistics(values), { relative: 1e-7, absolute: 1e-9 });
      },
    ),
    { numRuns: 10 },
  ));

describe("with breaks", () => {
  // The papers' regressions, with their dummies written out, fitted at every date by statsmodels 0.13.5.
  test.each([
    [0, 1, "gradual", -6.60490383614925, [26]],
    [0, 1, "sudden", -6.701800501920792, [26]],
    [0, 2, "gradual", -8.906233491795824, [27, 50]],
    [0, 2, "sudden", -9.109849032159328, [27, 50]],
    [2, 1, "gradual", -3.766512615805606, [26]],
    [2, 1, "sudden", -3.649587951295948, [23]],
    [2, 2, "gradual", -6.12437645292119, [26, 48]],
    [2, 2, "sudden", -5.9664942928244535, [25, 46]],
  ])("%d lags and %d %s shifts match a search by full regressions", async (lags, breaks, shift, statistic, dates) => {
    const { values } = sliced(realint, 60, 130);
    const options = `lags=${lags}; breaks=${breaks}; shift=${shift}; trim=0.1; draws=0`;
    expectClose(await valueOf(...call(values, "breaks", "statistic", options)), statistic, { relative: 1e-9 });
    const row = (await testsOf(values, "breaks", options)).find(({ Shifts }) => Shifts === `${breaks} ${shift}`);
    expect(row["Smallest t-ratio at"]).toBe(dates.map((date) => `row ${date}`).join(" and "));
  });

  test("comes near Table 5 of Shi, Hurn and Phillips (2020) for the bill rate", async () => {
    const bills = (await sampleRanges("us-money-income-monthly"))("tbill_3m");
    expectClose(await valueOf(...call(bills, "adf", "statistic", "lags=1; trend=yes")), -2.91, { absolute: 0.02 });
    const rows = await testsOf(bills, "breaks", "lags=1; draws=0");
    // The paper gives neither its lags nor how it dates the breaks. One lag is what its ADF value implies.
    expectClose(
      rows.map((row) => row.Statistic),
      [-3.66, -3.6, -4.96, -4.87],
      { absolute: 0.25 },
    );
  });

  // Each allowance is three standard errors of the difference from the paper's 5,000 draws, plus 0.05 for our shorter walks.
  test.each([
    [1, 1999, -4.41, 0.15],
    [2, 499, -5.49, 0.22],
  ])("simulates that table's 5%% point for %d gradual shifts", async (breaks, draws, printed, absolute) => {
    const models = [{ breaks, shift: "gradual" }];
    const settings = { models, deterministic: "constant", trim: 0.05, level: 0.05, draws, seed: 1 };
    const [[{ criticalValues }]] = await breakTests(
      [sampleData("us-money-income-monthly").tbill_3m],
      settings,
      inPlace,
    );
    expectClose(criticalValues[1], printed, { absolute });
  });

  test("finds and dates the shift that makes a stationary series look drifting", async () => {
    const shifted = mapped(
      autoregression(new RandomStream(1), 150, 0.3, "x"),
      (value, row) => value + (row >= 90 ? 12 : 0),
    );
    expect(await valueOf(...call(rangeOf(shifted), "all", "order"))).toBe(1);
    expect(await valueOf(...call(rangeOf(shifted), "breaks", "verdict", "draws=99"))).toBe(
      "x is stationary around a level that shifts once, after row 90 (p = 0.01).",
    );
  });
});

test.each([
  [[1, 3, 2, 5, 4], "all", null, "at least 10"],
  [Array(40).fill(3), "kpss", null, "is constant"],
  [Array.from({ length: 40 }, (_, row) => 0.5 * row), "adf", null, "Leave it out"],
  [realint.values.slice(0, 20), "adf", "lags=15", "lags=8"],
  [realint.values.slice(0, 20), "kpss", "lags=25", "fewer lags"],
  [realint.values.slice(0, 20), "breaks", null, "at least 30"],
  [realint.values, "breaks", "trend=yes", "trend=no"],
  [realint.values, "breaks", "lags=40", "lags=24"],
  [realint.values, "breaks", "draws=5", "draws=19"],
  [realint.values, "breaks", "draws=0", "draws=999"],
])("refuses case %#", async (data, test, options, message) => {
  expect(await refusal(...call(data, test, "p", options))).toMatch(message);
});
