import fc from "fast-check";
import { indices, tabulate } from "../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../src/engine/numeric/random";
import { RegimeFilter } from "../../../src/engine/risk/regime/filter";
import { fitRegimes } from "../../../src/engine/risk/regime/fit";
import { fourierLaws } from "../../../src/engine/risk/regime/fourier-law";
import { surfaceAround } from "../../../src/engine/risk/regime/likelihood";
import { parametersOf, quadraticForm, valueOf } from "../../../src/engine/risk/regime/model";
import { mixedMoments, momentsByRegime } from "../../../src/engine/risk/regime/moments";
import { lawsOf, portfolioRegimes, riskOf } from "../../../src/engine/risk/regime/return-law";
import { regimeStandardErrors } from "../../../src/engine/risk/regime/standard-errors";
import { emStep, firstGuess } from "../../../src/engine/risk/regime/starts";
import { whiten } from "../../../src/engine/risk/regime/whitening";
import { loadRiskModel } from "../../../src/engine/risk/registry";
import { inPlace } from "../../../src/engine/work/task";
import { regimeModel, simulateRegimes, THESIS_MODEL } from "../../../validation/simulate-regimes";
import { expectClose } from "../../support/close";
import { caseNamed, referenceCases, seriesOf, sliced } from "../../support/data";
import { valueOf as formulaValue } from "../../support/formula";
import { inChunksOf, plainData } from "../../support/runners";
import { rangeOf } from "../../../validation/simulate";

const { Q, mu, Om } = caseNamed(referenceCases("regime-switching-risk"), "three regimes").inputs;
const THREE = regimeModel(Q, mu, Om);
const valuesOf = (model) =>
  parametersOf(model.regimes.length, model.regimes[0].mean.length).map((parameter) => valueOf(model, parameter));

describe("the fit", () => {
  const filter = new RegimeFilter(whiten(simulateRegimes(new RandomStream(1), 400, THREE)).columns, 3);

  test("has the score of its likelihood", () => {
    const { size, objective } = surfaceAround(firstGuess(filter, 0), filter);
    const place = tabulate(size, Math.sin);
    const moved = (index, step) => objective(place.map((value, other) => value + (other === index ? step : 0))).value;
    const differences = indices(size).map((index) => (moved(index, 1e-4) - moved(index, -1e-4)) / 2e-4);
    expectClose(objective(place).gradient, differences, { absolute: 1e-6 });
  });

  test("gains from every EM step of a start", () => {
    let model = firstGuess(filter, 2);
    for (let step = 0; step < 5; step++) {
      const before = filter.filter(model);
      model = emStep(filter, model);
      expect(filter.filter(model)).toBeGreaterThan(before);
    }
  });

  test.each([
    ["two regimes", THESIS_MODEL],
    ["three regimes", THREE],
    [
      "regimes that differ mainly in mean",
      regimeModel(
        [
          [0.9, 0.1],
          [0.1, 0.9],
        ],
        [[2], [-2]],
        [[[0.7]], [[1.2]]],
      ),
    ],
  ])("recovers %s", async (_, truth) => {
    const assets = simulateRegimes(new RandomStream(2), 2500, truth);
    const { model, converged } = await fitRegimes(assets, truth.regimes.length, inPlace);
    const errors = await regimeStandardErrors(assets, model, inPlace);
    const misses = valuesOf(model).map((value, index) => Math.abs(value - valuesOf(truth)[index]) / errors[index]);
    expect(converged).toBe(true);
    expect(Math.max(...misses)).toBeLessThan(4);
  });

  test("does not depend on how the starts are shared out", async () => {
    const assets = simulateRegimes(new RandomStream(3), 300, THESIS_MODEL);
    const [together, apart] = await Promise.all(
      [inPlace, inChunksOf(1)].map((runner) => fitRegimes(assets, 2, runner, 8)),
    );
    expect(plainData(apart)).toEqual(plainData(together));
  });
});

describe("a portfolio's future return", () => {
  const weight = fc.double({ min: 0.1, max: 1, noNaN: true });
  const cases = fc.record({
    weights: fc.tuple(weight, weight, weight),
    periods: fc.integer({ min: 2, max: 25 }),
    first: fc.double({ min: 0, max: 1, noNaN: true }),
    level: fc.constantFrom(0.0001, 0.01, 0.05, 0.4, 0.9),
  });
  const check = (property) =>
    fc.assert(
      fc.property(cases, ({ first, ...rest }) => property({ ...rest, chances: Float64Array.of(first, 0, 1 - first) })),
      { numRuns: 20 },
    );

  test("has the same risk from the mixture and from the characteristic function", () =>
    check(({ weights, periods, chances, level }) => {
      const portfolio = portfolioRegimes(THREE, weights);
      const [exact, inverted] = [lawsOf(portfolio, { periods, cumulative: true }), fourierLaws(portfolio, periods)].map(
        (laws) => riskOf(laws(chances), level),
      );
      expectClose(Object.values(inverted), Object.values(exact), { absolute: 1e-8 });
      expect(exact.shortfall).toBeGreaterThan(exact.valueAtRisk);
    }));

  test.each([true, false])("has the moments of its density (cumulative: %s)", (cumulative) =>
    check(({ weights, periods, chances }) => {
      const horizon = { periods: Math.min(periods, 6), cumulative };
      const law = lawsOf(portfolioRegimes(THREE, weights), horizon)(chances);
      const [lower, upper] = [law.bracket(1e-15)[0], law.bracket(1 - 1e-15)[1]];
      const step = (upper - lower) / 200;
      const points = indices(200).map((point) => lower + point * step);
      const moment = (power) =>
        points.reduce((total, value) => total + step * value ** power * law.at(value).density, 0);
      const { covariance } = mixedMoments(momentsByRegime(THREE, horizon), chances);
      expectClose(quadraticForm(covariance, Float64Array.from(weights)), moment(2) - moment(1) ** 2, {
        relative: 1e-9,
      });
    }),
  );

  test("is normal when the regimes are alike", () => {
    const alike = portfolioRegimes(regimeModel(Q, [[0.1], [0.1], [0.1]], [[[4]], [[4]], [[4]]]), [1]);
    for (const periods of [1, 9, 400]) {
      const { valueAtRisk, shortfall } = riskOf(
        lawsOf(alike, { periods, cumulative: true })(Float64Array.of(0.2, 0.3, 0.5)),
        0.05,
      );
      const normal = [1.6448536269514722, 2.0627128075074275].map(
        (factor) => 2 * Math.sqrt(periods) * factor - 0.1 * periods,
      );
      expectClose([valueAtRisk, shortfall], normal, { absolute: 1e-8 });
    }
  });
});

describe("the risk model", () => {
  const assets = simulateRegimes(new RandomStream(4), 430, THESIS_MODEL);
  const schedule = { window: 400, expanding: false, end: 431, levels: [0.05] };
  const run = async (series, weights, plan = schedule) =>
    (await loadRiskModel("regime")).run({ assets: series, weights, options: { seed: 1 } }, plan, inChunksOf(1));

  test("reaches from warm starts the forecast of a fit from scratch", async () => {
    const forecasts = await run(assets, [0.5, 0.5]);
    const window = rangeOf(...assets.map((series) => sliced(series, 30, 430)));
    expectClose(forecasts[30].risks[0].valueAtRisk, await formulaValue("REGIME.RISK", window, 1, "var"), {
      relative: 1e-5,
    });
  });

  test("sees only the past", async () => {
    const changed = assets.map(({ name, values }) =>
      seriesOf(
        name,
        values.map((value, row) => (row >= 415 ? 3 * value : value)),
      ),
    );
    const [before, after] = [await run(assets, [0.5, 0.5]), await run(changed, [0.5, 0.5])];
    expect(after.slice(0, 16)).toEqual(before.slice(0, 16));
    expect(after[16]).not.toEqual(before[16]);
  });

  test("models the portfolio's own return when the assets are too many, and says so", async () => {
    const many = indices(6).flatMap((seed) => simulateRegimes(new RandomStream(seed), 400, THESIS_MODEL));
    const [{ fit }] = await run(many, Array(12).fill(1 / 12), { ...schedule, end: 401 });
    expect(fit.description).toMatch(/portfolio's own return/);
  });
});
