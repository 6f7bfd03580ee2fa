import fc from "fast-check";
import { SCHEMES } from "../../../../src/engine/causality/measure/bootstrap";
import { ESTIMATORS } from "../../../../src/engine/causality/measure/estimation";
import { withoutBias } from "../../../../src/engine/causality/measure/kilian";
import { indices } from "../../../../src/engine/numeric/arrays";
import { dense } from "../../../../src/engine/numeric/dense";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { mean, standardDeviation } from "../../../../src/engine/numeric/summary";
import { granger, measure, pair } from "../../../support/analyses";
import { expectClose } from "../../../support/close";
import { FOLLOWER, LEADER, logReturns, mapped, sampleData, seriesOf, withRoles } from "../../../support/data";
import { inChunksOf, plainData } from "../../../support/runners";
import { autoregression, linkedInVariance, noise, vectorAutoregression } from "../../../../validation/simulate";

/** Example 2 of Taamouti (2007): series 2 moves series 3, which moves series 1 a period later. */
const indirectLink = (seed, rows = 383) =>
  vectorAutoregression(new RandomStream(seed), rows, [
    [0.6, 0, 0.8],
    [0, 0.4, 0],
    [0, 0.6, 0.1],
  ]);
const indirectData = (seed, rows) => withRoles(indirectLink(seed, rows), [1], [0]);
const TRUE_AT_TWO = 0.122209;

// statsmodels 0.13.5: VAR(...).fit(3).mse(4) with and without money, rescaled to the divisor n; and select_order(8).
test("money growth to US GDP growth, given consumption, matches statsmodels", async () => {
  const { m1, realgdp, realcons } = sampleData("us-macro-quarterly");
  const data = withRoles(
    [m1, realgdp, realcons].map((series) => logReturns(series)),
    [0],
    [1],
  );
  const { measures, instantaneous } = await measure(data, { lags: 3, estimator: "refit" });
  expectClose(measures, [0.011665386467098016, 0.013505430162935178, 0.004465252177230812, 0.0008604598011672594], {
    absolute: 1e-12,
  });
  expectClose(instantaneous, [0.003501031145908904, 0.009315700603124618, 0.006761052696083474, 0.005999400290765946], {
    absolute: 1e-12,
  });
  expect((await measure(data, { lags: "aic", maxLags: 8 })).lagChoice.lags).toBe(5);
});

describe("on any data", () => {
  const systems = fc.nat().map((seed) => indirectLink(seed, 120));
  const models = fc.record({ lags: fc.integer({ min: 1, max: 4 }), estimator: fc.constantFrom(...ESTIMATORS) });
  const check = (...parts) => fc.assert(fc.asyncProperty(systems, models, ...parts), { numRuns: 15 });

  test("units change nothing, and swapping the roles swaps the directions", () =>
    check(fc.integer({ min: -8, max: 12 }), async (series, model, power) => {
      const changed = series.map((column, index) =>
        mapped(column, (value) => (value + 9) * (-10) ** (index ? power : 1)),
      );
      const result = await measure(withRoles(series, [1], [0]), model);
      const swapped = await measure(withRoles(changed, [0], [1]), model);
      expectClose([swapped.reverse.measures, swapped.dependence], [result.measures, result.dependence], {
        absolute: 1e-10,
      });
    }));

  test("the likelihood ratio is that of the Granger test", () =>
    check(async (series, model) => {
      const data = withRoles(series, [1], [0, 2]);
      const { likelihoodRatio } = await measure(data, model);
      const { test } = await granger(data, model);
      expectClose(
        [likelihoodRatio.statistic, likelihoodRatio.pValue],
        [test.likelihoodRatio, test.likelihoodRatioPValue],
        { relative: 1e-8 },
      );
    }));

  test("a conditional measure is a difference of unconditional ones", () =>
    check(async ([effect, cause, control], { lags }) => {
      const measuresOf = async (causes, controls) =>
        (await measure({ causes, effects: [effect], controls }, { lags, estimator: "refit" })).measures;
      const [both, controlAlone] = [await measuresOf([cause, control], []), await measuresOf([control], [])];
      expectClose(
        await measuresOf([cause], [control]),
        both.map((value, step) => value - controlAlone[step]),
        { absolute: 1e-10 },
      );
    }));
});

test.each(SCHEMES)("the %s bootstrap finds an indirect link at horizon 2, however the work is cut", async (scheme) => {
  const settings = { lags: 2, interval: "corrected", scheme, draws: 199, bothDirections: true };
  const result = await measure(indirectData(1), settings);
  expect(result.bootstrap.pValues[1]).toBe(0.005);
  expect(result.bootstrap.jointPValue).toBe(0.005);
  expect(result.intervals[0][0]).toBe(0);
  expect(result.intervals[1][0]).toBeGreaterThan(0);
  expect(result.reverse.bootstrap.jointPValue).toBeGreaterThan(0.01);
  expectClose(result.bootstrap.noise[0], result.noiseFloor, { relative: 0.3 });
  expect(plainData(await measure(indirectData(1), settings, inChunksOf(13)))).toEqual(plainData(result));
});

test("the three bootstrap intervals differ by multiples of the bias", async () => {
  const results = [];
  for (const interval of ["raw", "published", "corrected"])
    results.push(await measure(indirectData(1), { lags: 8, interval }));
  const bias = results[0].measures[1] - results[0].bootstrap.corrected[1];
  expect(bias).toBeGreaterThan(0);
  expectClose(
    results.map(({ intervals }) => results[0].intervals[1][1] - intervals[1][1]),
    [0, bias, 2 * bias],
    { absolute: 1e-12 },
  );
});

test("delta standard errors match the spread of the estimate over samples", async () => {
  const results = [];
  for (const seed of indices(200))
    results.push(await measure(indirectData(seed), { horizons: 2, interval: "delta", draws: 0 }));
  const estimates = results.map(({ measures }) => measures[1]);
  // Three standard errors each.
  expectClose(mean(estimates), TRUE_AT_TWO, { absolute: (3 * standardDeviation(estimates)) / Math.sqrt(200) });
  expectClose(mean(results.map(({ standardErrors }) => standardErrors[1])), standardDeviation(estimates), {
    relative: 0.15,
  });
});

test("errors that grow with the cause are warned about if the bootstrap resamples them", async () => {
  const data = pair(...linkedInVariance(new RandomStream(1), 500));
  expect((await measure(data, { interval: "corrected" })).warnings.join()).toMatch("bootstrap=fixed");
  expect((await measure(data, { interval: "corrected", scheme: "fixed" })).warnings).toEqual([]);
});

test("an explosive model gets measures and a warning, but no intervals or p-values", async () => {
  const random = new RandomStream(1);
  const result = await measure(pair(noise(random, 150), autoregression(random, 150, 1.02)), { interval: "corrected" });
  expect(result.measures.every(Number.isFinite)).toBe(true);
  expect([result.intervals, result.bootstrap]).toEqual([undefined, undefined]);
  expect(result.warnings.join()).toMatch(/not stable.*transform=diff/);
});

test.each([
  ["too few rows", pair(LEADER, FOLLOWER), { lags: 4 }, /at least 15 rows/],
  [
    "collinear columns",
    pair(
      LEADER,
      seriesOf(
        "Z",
        LEADER.values.map((value) => 2 * value + 1),
      ),
    ),
    {},
    /X and Z are collinear/,
  ],
  ["a shifted copy", pair(LEADER, seriesOf("Z", [0, ...LEADER.values.subarray(0, 11)])), {}, /Perfect fit/],
  [
    "almost collinear columns",
    pair(
      LEADER,
      seriesOf(
        "Z",
        LEADER.values.map((value, row) => value + 1e-5 * Math.sin(row * row)),
      ),
    ),
    {},
    /X and Z are almost collinear/,
  ],
  ["too few draws", pair(LEADER, FOLLOWER), { interval: "raw", draws: 19 }, /draws=39/],
  [
    "a delta interval for the refit estimator",
    pair(LEADER, FOLLOWER),
    { interval: "delta", estimator: "refit" },
    /implied only/,
  ],
])("refuses %s", async (_, data, settings, message) => {
  await expect(measure(data, settings)).rejects.toThrow(message);
});

test("forecasts that overflow are refused", async () => {
  const random = new RandomStream(1);
  const effect = mapped(noise(random, 20), (shock, row) => 10 ** row * (1 + shock / 100));
  await expect(measure(pair(noise(random, 20, "cause"), effect), { horizons: 250 })).rejects.toThrow("too explosive");
});

test("the split's second term is the controls' measure in the system without the cause", async () => {
  const [effect, cause, control] = indirectLink(1, 200);
  const model = { lags: 2, estimator: "refit" };
  const { split } = await measure(
    { causes: [cause], effects: [effect], controls: [control] },
    { ...model, split: true },
  );
  expectClose(split.controlsAlone, (await measure(pair(control, effect), model)).measures, { absolute: 1e-10 });
});

test("the small-sample term is that of section 1.6, once per effect", async () => {
  const data = withRoles(indirectLink(1, 200), [1], [0, 2]);
  const [plain, adjusted] = [await measure(data, { lags: 4 }), await measure(data, { lags: 4, finiteSample: true })];
  const expected = plain.measures.map((value) => value + 2 * Math.log(1 - 4 / (200 + 12)));
  expectClose(adjusted.measures, expected, { absolute: 1e-12 });
});

describe("Kilian's correction", () => {
  const oneByOne = (value) => dense(1, 1, () => value);

  test("takes off only as much of the bias as leaves the model stable", () => {
    const corrected = (slope, bias) => withoutBias(oneByOne(slope), oneByOne(bias)).values[0];
    expectClose([corrected(0.5, -0.1), corrected(0.9505, -0.1), corrected(1.1, 0.3)], [0.6, 0.9995, 1.1], {
      absolute: 1e-12,
    });
  });

  test("moves the intervals of a long sample a little, and the measures and p-values not at all", async () => {
    const settings = { lags: 2, interval: "corrected", draws: 499 };
    const plain = await measure(indirectData(1), settings);
    const corrected = await measure(indirectData(1), { ...settings, kilian: true }, inChunksOf(13));
    expect(plainData([corrected.measures, corrected.bootstrap.pValues])).toEqual([
      plain.measures,
      plain.bootstrap.pValues,
    ]);
    expect(corrected.intervals[1][1]).not.toBe(plain.intervals[1][1]);
    expectClose(corrected.intervals[1][1], plain.intervals[1][1], { relative: 0.15 });
  });
});

test("a finding that rests on AIC's extra lags is warned about, and a plain one is not", async () => {
  const random = new RandomStream(1);
  const cause = noise(random, 400, "cause");
  const warningsAt = async (lag, slope) => {
    const effect = mapped(noise(random, 400, "effect"), (shock, row) => shock + slope * (cause.values[row - lag] ?? 0));
    return (await measure(pair(cause, effect), { lags: "aic", interval: "corrected" })).warnings.join();
  };
  expect(await warningsAt(6, 0.4)).toMatch(/rest on the \d+ lags that AIC chose.*lags=bic/);
  expect(await warningsAt(3, 1)).toBe("");
});
