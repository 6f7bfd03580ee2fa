import fc from "fast-check";
import { COPULA_PARTS } from "../../../src/engine/copula/analysis";
import { familyNamed } from "../../../src/engine/copula/families";
import { moved } from "../../../src/engine/copula/family";
import { UnitColumn } from "../../../src/engine/copula/unit-column";
import { indices } from "../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../src/engine/numeric/random";
import { sum } from "../../../src/engine/numeric/summary";
import { copula } from "../../support/analyses";
import { expectClose } from "../../support/close";
import { logReturns, mapped, sampleData, seriesOf, sliced } from "../../support/data";
import { inChunksOf, plainData } from "../../support/runners";
import { correlatedPair, noise } from "../../../validation/simulate";

const { DAX, SMI, CAC, FTSE } = sampleData("eu-stock-markets");
const returns = [DAX, SMI, CAC, FTSE].map((prices) => logReturns(prices));
const fitOf = ({ ranking }, name) => ranking.find(({ family }) => family === name);

test("in four dimensions every fit is a maximum, however the work is cut", async () => {
  const series = returns.map((column) => sliced(column, 0, 300));
  const settings = { filter: "garch", parts: ["errors", "test", "model", "picture"], draws: 5000 };
  const result = await copula(series, settings);
  expect(result.ranking).toHaveLength(10);
  expect(result.ranking[0]).toMatchObject({
    family: "t",
    parameterNames: expect.arrayContaining(["rho (SMI, CAC)", "nu"]),
  });
  const points = UnitColumn.of(result.margins.ranks, 300);
  for (const { family, parameters, logLikelihood, aic, bic } of result.ranking) {
    expectClose(
      [aic, bic],
      [2, Math.log(299)].map((penalty) => penalty * parameters.length - 2 * logLikelihood),
      { relative: 1e-12 },
    );
    for (const [position, step] of parameters.flatMap((value, index) => [
      [index, 1e-3 * value],
      [index, -1e-3 * value],
    ])) {
      expect(sum(familyNamed(family).logDensities(points, moved(parameters, position, step)))).toBeLessThan(
        logLikelihood,
      );
    }
  }
  expect(plainData(await copula(series, settings, inChunksOf(2)))).toEqual(plainData(result));
});

test("increasing transforms change no fit, and flipping or swapping columns only renames the rotations", () =>
  fc.assert(
    fc.asyncProperty(fc.nat(), fc.double({ min: -0.9, max: 0.9, noNaN: true }), async (seed, correlation) => {
      const [first, second] = correlatedPair(new RandomStream(seed), 80, correlation);
      const likelihoods = async (series, names) => {
        const families = ["gaussian", "t", "frank", ...names];
        const result = await copula(series, { families });
        return families.map((name) => fitOf(result, name).logLikelihood);
      };
      const base = await likelihoods([first, second], ["clayton", "gumbel-90"]);
      const within = { absolute: 1e-6 };
      expect(await likelihoods([mapped(first, Math.exp), second], ["clayton", "gumbel-90"])).toEqual(base);
      expectClose(await likelihoods([second, first], ["clayton", "gumbel-270"]), base, within);
      expectClose(
        await likelihoods([mapped(first, (value) => -value), second], ["clayton-90", "gumbel"]),
        base,
        within,
      );
    }),
    { numRuns: 10 },
  ));

describe("at the edge of a family's range", () => {
  const counting = seriesOf("a", indices(50, 1));

  test("almost identical ranks give finite fits and a note", async () => {
    const swapped = seriesOf(
      "b",
      indices(50, 1).map((value) => ({ 20: 21, 21: 20 })[value] ?? value),
    );
    const { ranking, warnings } = await copula([counting, swapped], { parts: COPULA_PARTS });
    expect(ranking.every(({ aic }) => Number.isFinite(aic))).toBe(true);
    expect(warnings.join()).toMatch("sits on a bound");
  });

  test("dependence of the wrong sign gives independence and names the rotation", async () => {
    const series = correlatedPair(new RandomStream(1), 200, -0.5);
    const { ranking, uncertainties, warnings } = await copula(series, { families: ["gumbel"], parts: ["errors"] });
    expect(ranking[0]).toMatchObject({ parameters: [1], logLikelihood: 0 });
    expect(uncertainties.get("gumbel").standardErrors).toEqual([NaN]);
    expect(warnings.join()).toMatch("gumbel-90 or gumbel-270");
  });

  test("tails thinner than the Gaussian's leave nu at its limit, with no standard error", async () => {
    const random = new RandomStream(1);
    const first = seriesOf(
      "a",
      indices(400).map(() => random.uniform()),
    );
    const series = [first, mapped(first, (value) => value + 3 * random.uniform() * Math.sqrt(value * (1 - value)))];
    const { uncertainties, warnings } = await copula(series, { families: ["t"], parts: ["errors"] });
    expect(uncertainties.get("t").standardErrors.map(Number.isNaN)).toEqual([false, true]);
    expect(warnings.join()).toMatch("no different from the Gaussian");
  });

  test.each([
    ["identical ranks", [counting, mapped(counting, (value) => value * value)], {}, /identical ranks/],
    ["reversed ranks", [counting, mapped(counting, (value) => -value)], {}, /exactly reversed ranks/],
    ["one column", [counting], {}, /at least 2 columns/],
    ["a constant", [counting, seriesOf("b", Array(50).fill(1))], {}, /b is constant/],
    ["too few rows", returns.slice(0, 2).map((column) => sliced(column, 0, 19)), {}, /at least 20/],
    ["too few rows to filter", returns.map((column) => sliced(column, 0, 99)), { filter: "garch" }, /at least 100/],
    ["more parameters than rows", indices(8).map((seed) => noise(new RandomStream(seed), 25)), {}, /28 parameters/],
    ["a quarter turn of three series", returns.slice(1), { families: ["clayton-90"] }, /2 series only/],
  ])("refuses %s", async (_, series, settings, message) => {
    await expect(copula(series, settings)).rejects.toThrow(message);
  });
});

test("prices, ties, unfiltered volatility and a sample too short to filter are warned about", async () => {
  const warningsOf = async (series, filter) =>
    (await copula(series, { families: ["gaussian"], filter })).warnings.join();
  const random = new RandomStream(1);
  expect(await warningsOf([DAX, FTSE], "garch")).toMatch("DAX looks like a price");
  expect(await warningsOf([noise(random, 200), mapped(noise(random, 200, "b"), Math.round)], "none")).toMatch(
    "of b are tied",
  );
  expect(await warningsOf(returns, "none")).toMatch(/Volatility clusters.*filter=garch/);
  expect(await warningsOf(correlatedPair(random, 60, 0.5), undefined)).toMatch("no GARCH filter");
  expect(await warningsOf(returns, undefined)).toBe("");
});

test("joint falls and rises count the tails, in which tied rows share the places", async () => {
  const tailsOf = async (first, second) => {
    const { jointFalls, jointRises } = (await copula([first, second], { families: ["frank"], parts: ["picture"] }))
      .picture.pairs[0];
    return [jointFalls, jointRises];
  };
  const counting = seriesOf("a", indices(100));
  // Two of the five lowest rows move to the middle.
  expect(
    await tailsOf(
      counting,
      mapped(counting, (value) => (value < 2 ? value + 50.5 : value)),
    ),
  ).toEqual([0.6, 1]);
  expectClose(
    await tailsOf(
      mapped(counting, (value) => +(value >= 25)),
      counting,
    ),
    [5 / 25, 5 / 75],
    { relative: 1e-12 },
  );
});

test("a mixture is never worse than its parts, whichever is named first", () =>
  fc.assert(
    fc.asyncProperty(fc.nat(), fc.double({ min: -0.8, max: 0.8, noNaN: true }), async (seed, correlation) => {
      const series = correlatedPair(new RandomStream(seed), 60, correlation);
      const result = await copula(series, { families: ["clayton", "frank", "clayton+frank"] });
      const [clayton, frank, mixed] = ["clayton", "frank", "clayton+frank"].map((name) => fitOf(result, name));
      const { ranking } = await copula(series, { families: ["frank+clayton"] });
      expect(mixed.logLikelihood).toBeGreaterThan(Math.max(clayton.logLikelihood, frank.logLikelihood) - 1e-9);
      expectClose(ranking[0].logLikelihood, mixed.logLikelihood, { absolute: 1e-4 });
    }),
    { numRuns: 6 },
  ));

test("under very strong dependence BB7 still fits as well as the Clayton copula inside it", async () => {
  for (const seed of indices(4)) {
    const result = await copula(correlatedPair(new RandomStream(seed), 40, 0.99), { families: ["bb7", "clayton"] });
    const [bb7, clayton] = ["bb7", "clayton"].map((name) => fitOf(result, name));
    if (clayton.parameters[0] <= 25) expect(bb7.logLikelihood).toBeGreaterThan(clayton.logLikelihood - 1e-6);
  }
});
