import fc from "fast-check";
import { expectClose } from "../../support/close";
import { cellsOf, formula, refusal, sampleRanges, valueOf } from "../../support/formula";

const REFIT = "lags=2; estimator=refit";
const EXACT = { relative: 1e-8, absolute: 1e-11 };
let returns;
let variance;
let implied;
let dates;

beforeAll(async () => {
  const rangeOf = await sampleRanges("simulated-volatility");
  [returns, variance, implied, dates] = ["return", "realized_variance", "implied_volatility", "date"].map((header) =>
    rangeOf(header),
  );
});

const changed = ([header, ...rows], change) => [header, ...rows.map(([value], row) => [change(value, row)])];
const callOf =
  (name) =>
  (output, options = REFIT, data = {}) => [
    name,
    data.returns ?? returns,
    data.variance ?? variance,
    3,
    output,
    data.implied ?? null,
    data.dates ?? null,
    options,
  ];
const [feedback, news] = ["VOL.FEEDBACK", "VOL.NEWS"].map(callOf);

// statsmodels 0.13.5: forecast errors of VARs with the divisor n, and OLS with HC0 errors.
describe("against statsmodels", () => {
  test("leverage and feedback, alone and beside implied volatility", async () => {
    expectClose(await cellsOf(...feedback("leverage")), [0.107697684656, 0.0507682687905, 0.0301787505091], EXACT);
    expectClose(await cellsOf(...feedback("feedback")), [0.00310584533426, 0.00295761524022, 0.00321003189661], EXACT);
    expectClose(
      await cellsOf(...feedback("leverage", REFIT, { implied })),
      [0.00473001212845, 0.00155745850352, 0.00488685649163],
      EXACT,
    );
    expectClose(
      await cellsOf(...feedback("implied_feedback", REFIT, { implied })),
      [0.00182762662826, 0.000584760219475, -0.000727348836646],
      EXACT,
    );
  });

  test("the Wald test and the volatility-in-mean regression", async () => {
    expectClose(await cellsOf(...feedback("leverage_wald")), [90.4148632099], EXACT);
    const rows = (await formula(...feedback("regressions"))).filter(([equation]) => equation === "return");
    expect(rows[1].slice(1, 3)).toEqual(["ln realized_variance", 0]);
    expectClose(
      rows.map((row) => row[3]),
      [-0.00842530499589, -0.00145559414323, -0.006409694793, 0.000444864999895, 0.0695508897443, 0.000184573541557],
      EXACT,
    );
    expectClose(
      rows.map((row) => row[4]),
      [0.00588300164389, 0.0011058403203, 0.0501442362293, 0.00108357310215, 0.0490319968236, 0.000930682784879],
      EXACT,
    );
  });

  test("blocks of six days", async () => {
    const expected = [0.0485590090592, 0.0117168095522, 0.0206289599341];
    expectClose(await cellsOf(...feedback("leverage", `${REFIT}; aggregate=6`)), expected, EXACT);
    const [, , leverage] = (await formula(...feedback("aggregation"))).find(([size]) => size === 6);
    expectClose(leverage, expected[0], EXACT);
  });

  test("news centred by a rolling mean", async () => {
    expectClose(
      await cellsOf(...news("bad", `${REFIT}; window=30`)),
      [0.0685949498493, 0.0417333296432, 0.0165171136995],
      EXACT,
    );
    expectClose(
      await cellsOf(...news("good", `${REFIT}; window=30`)),
      [0.00443889406853, 0.000844474413113, 0.00136527555408],
      EXACT,
    );
  });

  test("the variance premium as news, in any of the usual units", async () => {
    const inPercent = {
      returns: changed(returns, (value) => 100 * value),
      variance: changed(variance, (value) => 1e4 * value),
    };
    const forms = [
      { implied },
      { implied, ...inPercent },
      { implied: changed(implied, (value) => value / 100) },
      { implied: changed(implied, (value) => (value / 100) ** 2 / 252) },
    ];
    for (const data of forms) {
      expectClose(
        await cellsOf(...news("bad", `${REFIT}; news=premium`, data)),
        [0.0088512315754, 0.00122630839283, 0.00287106209608],
        EXACT,
      );
    }
  });
});

test("units change no measure, and reversing the returns swaps bad and good news", () =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: -8, max: 6 }), fc.constantFrom("lags=3", REFIT), async (power, options) => {
      const data = {
        returns: changed(returns, (value) => -value * 10 ** power),
        variance: changed(variance, (value) => value * 100 ** power),
      };
      expectClose(
        await cellsOf(...feedback("dependence", options, data)),
        await cellsOf(...feedback("dependence", options)),
        EXACT,
      );
      expectClose(await cellsOf(...news("good", options, data)), await cellsOf(...news("bad", options)), EXACT);
    }),
    { numRuns: 5 },
  ));

test("logarithms may be given, and the pattern within the day taken off", async () => {
  const logs = { variance: changed(variance, Math.log) };
  const expected = await cellsOf(...feedback("leverage", "lags=2; aggregate=2"));
  expectClose(await cellsOf(...feedback("leverage", "lags=2; aggregate=2; logged=yes", logs)), expected, EXACT);

  const hours = changed(dates, (_, row) => 45_000 + Math.floor(row / 5) + (10 + (row % 5)) / 24);
  const patterned = changed(variance, (value, row) => value * [3, 1, 0.5, 1, 2][row % 5]);
  const removed = (data) => cellsOf(...feedback("leverage", "lags=2; time_of_day=remove", { ...data, dates: hours }));
  expectClose(await removed({ variance: patterned }), await removed({}), EXACT);
});

test.each(["", "bootstrap=residual", "kilian=yes"])(
  "the parts add up, and a same-day link has bands above 0: %s",
  async (extra) => {
    const options = `lags=2; draws=99; ${extra}`;
    const sameDay = { variance: changed(variance, (value, row) => value * Math.exp(-10 * returns[row + 1][0])) };
    for (const [, ...row] of (await formula(...feedback("bands", options, sameDay))).slice(1)) {
      expectClose(row[9], row[0] + row[3] + row[6], EXACT);
      for (const start of [6, 9])
        expect(0 < row[start + 1] && row[start + 1] < row[start] && row[start] < row[start + 2]).toBe(true);
    }
  },
);

test("the sample's falls raise its volatility, and the difference's p-value agrees with its band", async () => {
  const report = (await cellsOf(...feedback(null, "draws=99"))).join(" ");
  expect(report).toMatch(/^Leverage: return helps predict.*Feedback: No evidence.*A fall is followed by higher/);
  expect(await valueOf(...news("verdict", "draws=99"))).toMatch(/^Bad news says more than good news/);
  const call = (output) => ["VOL.NEWS", returns, variance, 12, output, null, null, "draws=199"];
  const excludesZero = (await formula(...call("bands"))).slice(1).map((row) => row[8] > 0 || row[9] < 0);
  expect((await cellsOf(...call("difference_p"))).map((pValue) => pValue <= 0.05)).toEqual(excludesZero);
});

test("prices in place of returns are warned about", async () => {
  let price = 100;
  const prices = changed(returns, (value) => (price *= Math.exp(value)));
  expect((await cellsOf(...feedback("warnings", "draws=0", { returns: prices }))).join()).toMatch("looks like a price");
});

test.each([
  [
    "a variance of 0",
    () => feedback("leverage", "", { variance: changed(variance, (value, row) => (row === 2 ? 0 : value)), dates }),
    /is 0 at 2020-01-08/,
  ],
  ["a logged variance", () => feedback("leverage", "", { variance: changed(variance, Math.log) }), /logged=yes/],
  ["unequal lengths", () => feedback("leverage", "", { variance: variance.slice(0, 500) }), /rows/],
  ["times of day without times", () => feedback("leverage", "time_of_day=remove", { dates }), /time of day/],
  ["too few blocks", () => feedback("leverage", "aggregate=200"), /fewer than 10 blocks/],
  ["returns of one sign", () => news("bad", "", { returns: changed(returns, Math.abs) }), /negative in no row/],
  ["a window that leaves too few rows", () => news("bad", "window=990"), /leaves 10 of 1,000/],
  ["a premium without implied volatility", () => news("bad", "news=premium"), /Give implied/],
  [
    "a premium in unknown units",
    () => news("bad", "news=premium", { implied: changed(implied, (value) => 1e3 * value) }),
    /same size/,
  ],
])("refuses %s", async (_, call, message) => {
  expect(await refusal(...call())).toMatch(message);
});
