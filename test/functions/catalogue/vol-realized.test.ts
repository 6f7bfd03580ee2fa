import fc from "fast-check";
import { indices } from "../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../src/engine/numeric/random";
import { sum } from "../../../src/engine/numeric/summary";
import { intradayPrices } from "../../../validation/simulate-volatility";
import { expectClose } from "../../support/close";
import { cellsOf, formula, refusal, sampleRanges, valueOf } from "../../support/formula";

const CLOSE = { relative: 1e-9, absolute: 1e-14 };
const realized = ({ prices, times }, output, options = null, minutes = null) => [
  "VOL.REALIZED",
  prices,
  times,
  minutes,
  output,
  options,
];
const returnsOf = (seed, days, count = 78) => {
  const random = new RandomStream(seed);
  return indices(days).map(() => indices(count).map(() => 0.001 * random.normal()));
};
const squares = (returns) => sum(returns.map((value) => value * value));
const where = ({ prices, times }, keeps) => ({
  prices: prices.filter((_, row) => keeps(row)),
  times: times.filter((_, row) => keeps(row)),
});
const byDay = returnsOf(1, 4);
const bars = intradayPrices(byDay);

test("the sample matches NumPy and SciPy, and its half-day is listed", async () => {
  const rangeOf = await sampleRanges("simulated-intraday");
  const sample = { prices: rangeOf("price"), times: rangeOf("time") };
  const [, [date, ...firstDay]] = await formula(...realized(sample, "daily"));
  expect([date, ...firstDay.slice(13, 15)]).toEqual(["2024-01-08", "no", 78]);
  expectClose(
    firstDay.slice(0, 13),
    [
      -0.00585550238017, 7.2795484563e-5, 7.02494592844e-5, 5.53537320397e-9, 2.54602527869e-6, 0.0349750440425,
      0.0356013168817, 0.387284521478, 0.380431506563, 0.380431506563, 0.373739228282, 0.238212235557, 0.40585824382,
    ],
    CLOSE,
  );
  expectClose(
    (await formula(...realized(sample, "summary")))[1].slice(1),
    [2262.0, -3.11080098004e-5, 0.00182680204763, -2.83011507518e-5, -1.07036648415, 15.1088760475],
    CLOSE,
  );
  expect(await cellsOf(...realized(sample, "warnings"))).toEqual([
    expect.stringMatching(/short: 1 day \(2024-01-26\)/),
  ]);
  expect(await valueOf(...realized(sample, "n", "days=all"))).toBe(30);
});

test("returns of one size give RV = M a² and BV = (π/2)(M - 1) a², and scale changes no test", () =>
  fc.assert(
    fc.asyncProperty(fc.nat(), fc.integer({ min: 4, max: 90 }), async (seed, count) => {
      const returns = returnsOf(seed, 2, count);
      const even = intradayPrices(returns.map((day) => day.map((value) => 0.01 * Math.sign(value))));
      const [, [, , rv, bv]] = await formula(...realized(even, "daily"));
      expectClose([rv, bv], [count * 1e-4, (Math.PI / 2) * (count - 1) * 1e-4], CLOSE);
      const pValues = (scale) =>
        cellsOf(...realized(intradayPrices(returns.map((day) => day.map((value) => scale * value))), "p"));
      expectClose(await pValues(30), await pValues(1), { relative: 1e-7 });
    }),
    { numRuns: 10 },
  ));

test("a jump is flagged and timed, but a move overnight is not", async () => {
  const { prices, times } = intradayPrices(
    byDay.map((day, index) => day.map((value, row) => (index === 1 && row === 5 ? -0.02 : value))),
  );
  const gapped = { prices: prices.map((price, row) => (row >= 3 * 79 ? 2 * price : price)), times };
  const [, ...jumps] = await formula(...realized(gapped, "jumps"));
  expect(jumps.map(([date, , , , end]) => [date, end])).toEqual([["2024-01-02", "2024-01-02 10:00"]]);
  expectClose((await cellsOf(...realized(gapped, "rv")))[3], squares(byDay[3]), CLOSE);
});

test("each mark takes the last of the trades at or before it, whichever way the rows run", async () => {
  const second = 1 / 86_400;
  const trades = bars.times.flatMap((time, row) => {
    const at = row % 79 === 0 ? time : time - 7 * second;
    const earlier = row % 79 === 0 ? [] : [[time - 200 * second, 50]];
    return [...earlier, [at, 70], [at, bars.prices[row]]];
  });
  for (const rows of [trades, [...trades].reverse()]) {
    const data = { times: rows.map(([time]) => time), prices: rows.map(([, price]) => price) };
    expectClose(await cellsOf(...realized(data, "rv")), byDay.map(squares), CLOSE);
  }
});

test("longer steps, the paper's 77 returns and its hours of 11", async () => {
  const quarters = byDay.map((day) => squares(indices(26).map((index) => sum(day.slice(3 * index, 3 * index + 3)))));
  expectClose(await cellsOf(...realized(bars, "rv", null, 15)), quarters, CLOSE);
  const coarse = where(bars, (row) => (row % 79) % 3 === 0);
  expectClose(await cellsOf(...realized(coarse, "rv")), quarters, CLOSE);
  expect((await cellsOf(...realized(coarse, "warnings"))).join()).toMatch("only 26 returns");

  const [, ...hours] = await formula(...realized(bars, "hourly", "open=9:35; block=11"));
  expect([hours.length, hours[0][0]]).toEqual([28, "2024-01-01 10:30"]);
  expectClose(hours[6][2], squares(byDay[0].slice(67)), CLOSE);
  expectClose(
    await cellsOf(...realized(bars, "returns", [["close", 0.5]])),
    byDay.map((day) => sum(day.slice(0, 30))),
    CLOSE,
  );
});

test("a session may run through midnight", async () => {
  const shifted = { ...bars, times: bars.times.map((time) => time + 0.5) };
  const [, ...days] = await formula(...realized(shifted, "daily", "open=21:30; close=4"));
  expect(days[0][0]).toBe("2024-01-02");
  expectClose(
    days.map(([, , rv]) => rv),
    byDay.map(squares),
    CLOSE,
  );
});

test("the move across a lunch break is left out", async () => {
  const data = where(bars, (row) => row % 79 <= 24 || row % 79 >= 36);
  expectClose(
    await cellsOf(...realized(data, "rv")),
    byDay.map((day) => squares([...day.slice(0, 24), ...day.slice(36)])),
    CLOSE,
  );
  expect((await cellsOf(...realized(data, "warnings"))).join()).toMatch("between 11:30 and 12:30");
});

test("stale days are named, and can be left out", async () => {
  const withZeros = (isZero) =>
    intradayPrices(byDay.map((day, index) => day.map((value, row) => (index === 2 && isZero(row) ? 0 : value))));
  expect(
    (
      await cellsOf(
        ...realized(
          withZeros((row) => row < 20),
          "warnings",
        ),
      )
    ).join(),
  ).toMatch(/exactly 0 on 1 day \(2024-01-03\)/);
  const holiday = withZeros(() => true);
  expect(await refusal(...realized(holiday, "rv"))).toMatch(/On 2024-01-03.*days=active/);
  expect(await valueOf(...realized(holiday, "n", "days=active"))).toBe(3);
});

test.each([
  [
    "a price of 0",
    realized({ ...bars, prices: bars.prices.map((price, row) => (row === 1 ? 0 : price)) }, "rv"),
    /0 at 2024-01-01 09:35/,
  ],
  [
    "daily prices",
    realized(
      where(bars, (row) => row % 79 === 0),
      "rv",
    ),
    /time of day/,
  ],
  ["fewer than four returns a day", realized(bars, "rv", null, 180), /has 2 returns/],
  [
    "a kept day with two returns",
    realized(
      where(bars, (row) => row < 3 * 79 + 3),
      "rv",
      "days=all",
    ),
    /2024-01-04 has 2 returns/,
  ],
  ["a step finer than the prices", realized(bars, "rv", null, 1), /minutes=5/],
  ["hours with no prices", realized(bars, "rv", "open=17; close=18"), /No day has prices/],
  ["a time that is none", realized(bars, "rv", "open=9.5"), /such as 9:35/],
])("refuses %s", async (_, call, message) => {
  expect(await refusal(...call)).toMatch(message);
});
