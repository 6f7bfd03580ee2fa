import { RandomStream } from "../../../src/engine/numeric/random";
import { holm } from "../../../src/engine/numeric/multiple-testing";
import { autoregression, noise } from "../../../validation/simulate";
import { linkedPair, seasonalPair } from "../../../validation/studies/scan";
import { expectClose } from "../../support/close";
import { cellsOf, formula, refusal, sampleRanges, valueOf } from "../../support/formula";

const QUICK = "draws=199";
const scan = (pair, output, options = QUICK) => cellsOf("CAUSAL.SCAN", ...pair, output, null, options);

test("eggs lead chickens and not the reverse, and the tests that 54 years cannot support are named", async () => {
  const range = await sampleRanges("chick-egg");
  const [[verdict], [reverse], [leftOut]] = await formula(
    "CAUSAL.SCAN",
    range("egg"),
    range("chicken"),
    null,
    range("year"),
  );
  expect(verdict).toMatch(/^egg helps predict chicken on average/);
  expect(reverse).toMatch(/No evidence at 5% that chicken helps predict egg/);
  expect(leftOut).toMatch(/too few.*part of the sample.*quantiles.*volatility.*lower tail.*upper tail/);
});

test("the indicator leads sales by the three periods that Box and Jenkins found", async () => {
  const range = await sampleRanges("box-jenkins-sales");
  const pair = [range("leading_indicator"), range("sales")];
  expect(await scan(pair, "kinds")).toEqual(["mean"]);
  expect((await scan(pair, "verdict"))[0]).toMatch(/followed by a rise in sales 3 periods later/);
});

test("the test on average is GRANGER.WALD's, and the adjustment is Holm's", async () => {
  const pair = linkedPair(new RandomStream(1), 300, (cause, shock) => 0.1 * cause + shock);
  const [, ...rows] = await formula("CAUSAL.SCAN", ...pair, "tests", null, `${QUICK}; lags=2`);
  expectClose(rows[0][3], await valueOf("GRANGER.WALD", ...pair, 2, "p", null, null, "covariance=hc3"), {
    relative: 1e-9,
  });
  expect(rows.map((row) => row[2])).toEqual(holm(rows.map((row) => row[3])));
  expect(await scan(pair, "p", `${QUICK}; lags=2`)).toEqual([Math.min(...rows.map((row) => row[2]))]);
});

describe.each([
  ["mean", /on average.*followed by a fall/, (cause, shock) => shock - 0.4 * cause],
  ["variance", /in volatility/, (cause, shock) => shock * Math.sqrt(0.3 + 0.7 * cause ** 2)],
  ["left", /in the lower tail/, (cause, shock) => shock - (cause < -1.3 ? 2.5 : 0)],
  ["right", /in the upper tail/, (cause, shock) => shock + (cause > 1.3 ? 2.5 : 0)],
  [
    "time",
    /from about row 1[4-9]\d to row 3[0-6]\d/,
    (cause, shock, at) => shock + (Math.abs(at - 0.5) < 1 / 6 ? cause : 0),
  ],
])("a link of kind %s", (kind, words, link) => {
  const pairs = [1, 2, 3, 4, 5].map((sample) => linkedPair(new RandomStream(sample), 500, link));
  const named = [];

  test("is named, alone, in most samples", async () => {
    for (const pair of pairs) if ((await scan(pair, "kinds")).join() === kind) named.push(pair);
    expect(named.length).toBeGreaterThanOrEqual(3);
  });

  test("is put in words, with a formula that runs", async () => {
    expect((await scan(named[0], "verdict"))[0]).toMatch(words);
    const [, name, rest] = /^=([A-Z.]+)\(cause,effect(.*)\)$/.exec((await scan(named[0], "findings"))[5]);
    const args = rest
      .split(",")
      .slice(1)
      .map((text) => (text === "" ? null : JSON.parse(text)));
    const [[verdict]] = await formula(name, ...named[0], ...args);
    expect(verdict).not.toMatch(/^No evidence/);
  });
});

test("a link beyond the lags of the model is found, with its delay", async () => {
  const random = new RandomStream(3);
  const cause = noise(random, 400).values;
  const effect = cause.map((_, row) => 0.4 * (cause[row - 17] ?? 0) + random.normal());
  expect((await scan([cause, effect], "verdict", "draws=0"))[0]).toMatch(
    /with a long delay.*rise in .* 17 periods later/,
  );
});

test("unrelated random walks seldom raise an alarm", async () => {
  let alarms = 0;
  for (let sample = 0; sample < 200; sample++) {
    const random = new RandomStream(9, sample);
    alarms +=
      (
        await scan(
          [0, 1].map(() => autoregression(random, 90, 1).values),
          "p",
        )
      )[0] <= 0.05;
  }
  // The 99.9% point of a binomial count at 5%.
  expect(alarms).toBeLessThanOrEqual(21);
});

test("a shared season is taken out, and not taken for a link", async () => {
  const pairs = Array.from({ length: 100 }, (_, sample) => seasonalPair(new RandomStream(8, sample), 120));
  const pValues = (await Promise.all(pairs.map((pair) => scan(pair, "p", "draws=0")))).flat();
  // The 99.9% point of a binomial count at 5%.
  expect(pValues.filter((pValue) => pValue <= 0.05).length).toBeLessThanOrEqual(13);
  expect((await scan(pairs[0], "warnings", "draws=0"))[0]).toMatch(/season of 12 rows/);
});

test("growing prices are logged and differenced, and the formula that looks deeper does the same", async () => {
  const returns = linkedPair(new RandomStream(4), 400, (cause, shock) => 0.5 * cause + shock);
  const prices = returns.map((values) => {
    let price = 100;
    return values.map((value) => (price *= Math.exp(0.01 + 0.02 * value)));
  });
  expect((await scan(prices, "findings", "draws=0"))[5]).toMatch(/CAUSAL.MEASURE.*transform=logdiff"/);
});

test("too few rows or draws are refused", async () => {
  const pair = linkedPair(new RandomStream(5), 200, (_, shock) => shock);
  expect(await refusal("CAUSAL.SCAN", ...pair.map((values) => values.slice(0, 9)))).toMatch(/at least 12/);
  expect(await refusal("CAUSAL.SCAN", ...pair, null, null, "draws=99")).toMatch(/draws=139 or more/);
});
