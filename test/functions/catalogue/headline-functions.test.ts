/** The engine's numbers are tested against references elsewhere. These check that they reach the right cells and words. */
import { RandomStream } from "../../../src/engine/numeric/random";
import { expectClose } from "../../support/close";
import { cellsOf, formula, refusal, sampleRanges, valueOf } from "../../support/formula";
import { correlatedPair, noise } from "../../../validation/simulate";

describe("GRANGER.ROLLING on money and output", () => {
  const rolling = async (output, options = "") => {
    const money = await sampleRanges("us-money-income-monthly");
    const settings = `lags=2; trend=yes; transform=log log log none; ${options}`;
    return formula(
      "GRANGER.ROLLING",
      money("m1"),
      money("industrial_production"),
      72,
      output,
      money("cpi", "tbill_3m"),
      money("month"),
      settings,
    );
  };

  test("has a value per window end, with the published peaks", async () => {
    const sequences = await Promise.all(
      ["forward", "rolling", "recursive"].map(async (output) => (await rolling(output)).flat()),
    );
    expectClose(
      sequences.map((values) => Math.max(...values)),
      [7.43, 21.94, 22.8],
      { absolute: 0.005 },
    );
    const ends = (await rolling("ends")).flat();
    expect([ends.length, sequences[0].length, ends[0], ends.at(-1)]).toEqual([593, 593, "1964-12", "2014-04"]);
  });

  test("dates the early-1980s episode, and does not oversell it", async () => {
    const [, first] = await rolling("episodes");
    expect(first.slice(0, 4)).toEqual([
      "m1 → industrial_production",
      "Recursive",
      expect.stringMatching(/^198[01]/),
      expect.stringMatching(/^198[56]/),
    ]);
    expect((await rolling("verdict"))[0][0]).toMatch(
      /^There are signs that m1 helps predict industrial_production.*198[01].*chance/,
    );
  });

  test("has no whole-sample p-value without draws", async () => {
    await expect(rolling("p", "draws=0")).rejects.toThrow(/needs the bootstrap/);
  });
});

describe("CAUSAL.MEASURE", () => {
  const measure = async (output, options = "") => {
    const sales = await sampleRanges("box-jenkins-sales");
    return cellsOf(
      "CAUSAL.MEASURE",
      sales("leading_indicator"),
      sales("sales"),
      6,
      output,
      null,
      null,
      `transform=diff; draws=199; ${options}`,
    );
  };

  test("gives shares that match its measures, and finds the three-period lead", async () => {
    const measures = await measure("measure");
    expectClose(
      await measure("share"),
      measures.map((value) => 1 - Math.exp(-value)),
      { absolute: 1e-12 },
    );
    expect(measures.map((value) => value > 1)).toEqual([true, true, true, false, false, false]);
    expect((await measure("verdict"))[0]).toMatch(/^leading_indicator helps predict sales within 6 periods/);
  });

  test("changes its draws with the seed, and claims no link without them", async () => {
    expect(await measure("lower", "seed=2")).not.toEqual(await measure("lower"));
    const sales = await sampleRanges("box-jenkins-sales");
    const untested = ["CAUSAL.MEASURE", sales("leading_indicator"), sales("sales"), 6];
    expect(await valueOf(...untested, "verdict", null, null, "transform=diff; draws=0")).toMatch(/not tested/);
    expect(await refusal(...untested, "p", null, null, "transform=diff; draws=0")).toMatch(/need the bootstrap/);
  });
});

describe("QCAUSE.TEST", () => {
  const random = new RandomStream(1);
  const cause = ["news", ...noise(random, 600).values];
  const effect = [
    "price",
    ...cause.slice(1).map((_, row) => random.normal() * Math.sqrt(0.2 + (row > 0 ? cause[row] ** 2 : 0))),
  ];
  const qcause = (quantiles, output, options = "") => [
    "QCAUSE.TEST",
    cause,
    effect,
    quantiles,
    output,
    null,
    `draws=99; ${options}`,
  ];

  test("finds a link in volatility in the tails and not in the middle", async () => {
    const [low, middle, high] = await cellsOf(...qcause("0.1 0.5 0.9", "statistic"));
    expect(Math.min(low, high)).toBeGreaterThan(Math.max(middle, 2));
    expect(await valueOf(...qcause(null, "verdict", "moment=variance"))).toMatch(
      /^news helps predict the size of the moves in price at quantiles/,
    );
  });

  test("keeps the quantiles in the order given", async () => {
    expect(await cellsOf(...qcause("0.9 0.1", "p"))).toEqual((await cellsOf(...qcause("0.1 0.9", "p"))).toReversed());
  });
});

describe("COPULA.FIT", () => {
  const pair = (correlation) => {
    const [first, second] = correlatedPair(new RandomStream(1), 800, correlation);
    return [["a", "b"], ...Array.from(first.values, (value, row) => [value, second.values[row]])];
  };

  test("recovers a correlation and its tau, and spills a versioned model", async () => {
    const [rho] = await cellsOf("COPULA.FIT", pair(0.6), "Gaussian", "parameters");
    expectClose(rho, 0.6, { absolute: 0.07 });
    expectClose(await valueOf("COPULA.FIT", pair(0.6), "gaussian", "tau"), (2 / Math.PI) * Math.asin(rho), {
      absolute: 1e-12,
    });
    expect(await formula("COPULA.FIT", pair(0.6), "gaussian", "model")).toEqual(
      expect.arrayContaining([
        ["version", 1, ""],
        ["family", "gaussian", ""],
        ["rho", rho, ""],
      ]),
    );
  });

  test("says when there is no dependence, and when series crash together", async () => {
    expect(await valueOf("COPULA.FIT", pair(0), null, "verdict")).toMatch(/^No clear dependence between a and b/);
    const stocks = await sampleRanges("eu-stock-markets");
    expect(
      await valueOf("COPULA.FIT", stocks("time", "DAX", "CAC"), null, "verdict", null, "transform=logdiff"),
    ).toMatch(/DAX and CAC.*crash together/);
  });

  test("warns of prices, and refuses identical ranks and a lone column", async () => {
    const stocks = await sampleRanges("eu-stock-markets");
    expect((await cellsOf("COPULA.FIT", stocks("DAX", "CAC"), "t", "warnings")).join()).toMatch(
      /looks like a price.*transform=logdiff/,
    );
    const squares = Array.from({ length: 50 }, (_, row) => [row + 1, (row + 1) ** 2]);
    expect(await refusal("COPULA.FIT", squares)).toMatch(/identical ranks/);
    expect(await refusal("COPULA.FIT", stocks("time", "DAX"))).toMatch(/at least 2 columns/);
  });
});
