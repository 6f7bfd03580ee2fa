import fc from "fast-check";
import { bootstrapMarkov } from "../../../src/engine/copula/markov/bootstrap";
import { modelAt, startingPlace } from "../../../src/engine/copula/markov/coordinates";
import { MARKOV_FAMILIES } from "../../../src/engine/copula/markov/families";
import { fitMarkov } from "../../../src/engine/copula/markov/fit";
import { MarkovLikelihood } from "../../../src/engine/copula/markov/likelihood";
import { isPossible, latentOf, modelFrom, widestLaw } from "../../../src/engine/copula/markov/model";
import { drawLatent, drawUniforms } from "../../../src/engine/copula/markov/simulate";
import { conditionalOf } from "../../../src/engine/copula/skew-t/conditional";
import { indices } from "../../../src/engine/numeric/arrays";
import { transpose } from "../../../src/engine/numeric/dense";
import { RandomStream } from "../../../src/engine/numeric/random";
import { averageRanks } from "../../../src/engine/numeric/ranks";
import { mean, standardDeviation } from "../../../src/engine/numeric/summary";
import { loadRiskModel } from "../../../src/engine/risk/registry";
import { rangeOf } from "../../../validation/simulate";
import { PAPER_CHAIN, simulateMarkov, SKEW_T_MARKOV } from "../../../validation/simulate-markov";
import { expectClose } from "../../support/close";
import { seriesOf } from "../../support/data";
import { formula } from "../../support/formula";
import { inChunksOf } from "../../support/runners";

const series = simulateMarkov(new RandomStream(1), 200, PAPER_CHAIN);
const ranks = series.map(({ values }) => averageRanks(values));
const SKEWED = modelFrom(SKEW_T_MARKOV, 2, [0.7, 0.5, 0.6, 0.45, 0.55, -0.8, -0.6, 4]);

test("every point of the coordinates is a possible model", () =>
  fc.assert(
    fc.property(fc.float64Array({ minLength: 16, maxLength: 16, min: -2, max: 2, noNaN: true }), (place) =>
      isPossible(modelAt(SKEW_T_MARKOV, 3, place)),
    ),
  ));

describe("the likelihood", () => {
  const specs = [
    ...MARKOV_FAMILIES.map((family) => ({ ...SKEW_T_MARKOV, family })),
    { family: "skew-t", memory: false, commonSkew: true },
  ];

  test.each(specs)("of $family (memory: $memory) has the gradient of its differences", (spec) => {
    const likelihood = new MarkovLikelihood(ranks);
    const [place, objective] = [startingPlace(spec, likelihood.scores, [-0.7, 0.3, -0.2]), likelihood.objective(spec)];
    const moved = (index, step) => objective(place.map((value, other) => value + (other === index ? step : 0))).value;
    const differences = indices(place.length).map((index) => (moved(index, 1e-5) - moved(index, -1e-5)) / 2e-5);
    expectClose(objective(place).gradient, differences, { absolute: 5e-4 });
  });

  test("keeps its value when the ranks are flipped, or time is reversed", () => {
    const valueOf = (change, model) =>
      new MarkovLikelihood(ranks.map(change)).evaluate({ ...PAPER_CHAIN, ...model }, true).value;
    const flipped = valueOf((column) => column.map((rank) => 201 - rank), {
      delta: PAPER_CHAIN.delta.map((delta) => -delta),
    });
    const reversed = valueOf((column) => column.slice().reverse(), { nextRow: transpose(PAPER_CHAIN.nextRow) });
    expectClose([flipped, reversed], Array(2).fill(valueOf((column) => column)), { absolute: 1e-8 });
  });

  test("has a mean score of 0 at the parameters that made the data", () => {
    const place = Float64Array.of(0.5, 0.2, 0.3, -0.1, 0.1, -0.7, -0.4, 0.45);
    const chain = { model: modelAt(SKEW_T_MARKOV, 2, place), isPath: true };
    const scores = indices(80).map((seed) => {
      // The true uniforms in place of ranks, kept within the range of ranks.
      const uniforms = drawUniforms(chain, 1000, new RandomStream(seed));
      const likelihood = new MarkovLikelihood(
        uniforms.map((column) => column.map((u) => Math.min(Math.max(1001 * u, 0.1), 1000.9))),
      );
      return likelihood.objective(SKEW_T_MARKOV)(place).gradient;
    });
    for (const coordinate of indices(8)) {
      const column = scores.map((score) => score[coordinate]);
      expect(Math.abs(mean(column))).toBeLessThan((4 * standardDeviation(column)) / Math.sqrt(80));
    }
  });
});

test("the bootstrap of the paper's model has the spread of estimates from ranks", async () => {
  const longer = simulateMarkov(new RandomStream(1), 500, PAPER_CHAIN).map(({ values }) => averageRanks(values));
  const fit = { ...fitMarkov(new MarkovLikelihood(longer), SKEW_T_MARKOV), model: PAPER_CHAIN };
  const { standardErrors } = await bootstrapMarkov(fit, 500, { draws: 60, level: 0.05, seed: 1 }, inChunksOf(7));
  // Root mean squared errors of rho (1, 2), rho (2, 3), delta (1) and nu, from 100 runs of an independent implementation.
  expectClose(
    [0, 2, 12, 15].map((position) => standardErrors[position]),
    [0.0459, 0.0349, 0.17, 0.768],
    { relative: 0.35 },
  );
});

describe.each([4, Infinity])("draws with nu = %s", (df) => {
  const model = { ...SKEWED, df };
  const shareBelow = (values, limit) => values.filter((value) => value <= limit).length / values.length;

  test("are uniform along a path", () => {
    for (const column of drawUniforms({ model, isPath: true }, 30_000, new RandomStream(2))) {
      expectClose(
        [0.02, 0.5, 0.9].map((limit) => shareBelow(column, limit)),
        [0.02, 0.5, 0.9],
        { absolute: 0.012 },
      );
    }
  });

  test.each([[[0.002, 0.01]], [[0.999, 0.99]]])("of the row after %j have the computed quantiles", (last) => {
    const random = new RandomStream(3);
    const [, second] = drawLatent({ model, last, isPath: false }, 10_000, () => random);
    const { quantile } = conditionalOf(widestLaw(model), [0, 1], latentOf(model, last), 3);
    for (const chance of [0.05, 0.5, 0.95]) {
      expectClose(shareBelow(second, quantile(chance)), chance, { absolute: 0.04 * Math.sqrt(chance * (1 - chance)) });
    }
  });
});

describe("the risk model", () => {
  const schedule = { window: 170, expanding: false, end: 201, levels: [0.05] };
  const run = async (assets, weights, options = { draws: 300 }, plan = schedule) =>
    (await loadRiskModel("markov")).run({ assets, weights, options: { seed: 1, ...options } }, plan, inChunksOf(1));

  test("simulates the quantile that COPULA.MARKOV computes", async () => {
    const [{ risks }] = await run(series, [0, 1, 0], { draws: 40_000 }, { ...schedule, window: 200 });
    const [, low, high] = await formula(
      "COPULA.MARKOV",
      rangeOf(...series),
      "skew-t",
      "forecast",
      null,
      "quantiles=0.045 0.055",
    );
    expect(-risks[0].valueAtRisk).toBeGreaterThan(low[2]);
    expect(-risks[0].valueAtRisk).toBeLessThan(high[2]);
  });

  test("sees only the past, and refits from warm starts", async () => {
    const changed = series.map(({ name, values }) =>
      seriesOf(
        name,
        values.map((value, row) => (row >= 192 ? 3 * value : value)),
      ),
    );
    const [before, after] = [await run(series, [0.3, 0.3, 0.4]), await run(changed, [0.3, 0.3, 0.4])];
    expect(after.slice(0, 23)).toEqual(before.slice(0, 23));
    expect(after[23]).not.toEqual(before[23]);
    expect(before[20].fit.description).toBe("skew-t Markov copula");
  });

  test("refuses a family that it does not have", async () => {
    await expect(run(series, [1, 0, 0], { family: "clayton" })).rejects.toThrow(/no family "clayton"/);
  });
});
