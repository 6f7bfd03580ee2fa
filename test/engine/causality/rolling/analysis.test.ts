import fc from "fast-check";
import { recursiveLimitLines } from "../../../../src/engine/causality/rolling/asymptotic";
import { CRITICAL_KINDS } from "../../../../src/engine/causality/rolling/critical-lines";
import { findEpisodes } from "../../../../src/engine/causality/rolling/episodes";
import { PROCEDURES } from "../../../../src/engine/causality/rolling/sequences";
import { indices } from "../../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { granger, pair, rolling } from "../../../support/analyses";
import { expectClose } from "../../../support/close";
import { mapped, sliced } from "../../../support/data";
import { inChunksOf, plainData } from "../../../support/runners";
import { autoregression, linkedInVariance, noise } from "../../../../validation/simulate";

/** The cause lowers the effect on rows 100 to 139 only. */
function linkedForAWhile(seed) {
  const random = new RandomStream(seed);
  const cause = noise(random, 200, "cause");
  const link = (row) => (row >= 100 && row < 140 ? -1.5 * cause.values[row - 1] : 0);
  return [cause, mapped(noise(random, 200, "effect"), (shock, row) => shock + link(row))];
}
const [cause, effect] = linkedForAWhile(1);

describe("on any data", () => {
  const models = fc.record({
    lags: fc.integer({ min: 1, max: 2 }),
    extraLags: fc.nat(1),
    window: fc.integer({ min: 30, max: 150 }),
    robust: fc.boolean(),
    deterministic: fc.constantFrom("constant", "trend"),
  });
  const check = (...parts) =>
    fc.assert(fc.asyncProperty(fc.nat().map(linkedForAWhile), models, ...parts), { numRuns: 10 });

  test("the sequences start together, the recursive one is highest, and the ends are plain Granger tests", () =>
    check(fc.integer({ min: 1, max: 5 }), async (series, model, step) => {
      const { sequences } = await rolling(pair(...series), { ...model, step });
      const { forward, recursive } = sequences;
      expect([sequences.rolling[0], recursive[0]]).toEqual([forward[0], forward[0]]);
      expect(recursive.every((value, end) => value >= Math.max(forward[end], sequences.rolling[end]))).toBe(true);
      const whole = (await granger(pair(...series), { ...model, covariance: "hc0" })).test;
      expectClose(forward.at(-1), model.robust ? whole.wald : whole.maximumLikelihoodWald, { relative: 1e-9 });
      const last = await granger(pair(...series.map((column) => sliced(column, -model.window))), model);
      expectClose(sequences.coefficientSums.at(-1), last.coefficientSums[0], { relative: 1e-8 });
    }));

  test("neither units nor later rows change a statistic", () =>
    check(fc.integer({ min: -8, max: 12 }), async (series, model, power) => {
      const shorter = series.map((column) => mapped(sliced(column, 0, 160), (value) => (value + 100) * 10 ** power));
      const before = (await rolling(pair(...shorter), model)).sequences;
      const after = (await rolling(pair(...series), model)).sequences;
      for (const procedure of PROCEDURES) {
        expectClose(before[procedure], after[procedure].subarray(0, 161 - model.window), {
          relative: 1e-8,
          absolute: 1e-9,
        });
      }
    }));
});

describe.each(CRITICAL_KINDS)("with %s critical values", (critical) => {
  const settings = { critical, window: 40, wholeSample: "yes", bothDirections: true };
  let result;
  beforeAll(async () => (result = await rolling(pair(cause, effect), settings)));

  test("a passing link is dated, with its sign and direction", () => {
    const linkEnd = 140 - 40;
    const episode = result.episodes.rolling.find(({ first, last }) => first <= linkEnd && linkEnd <= last);
    // Only the windows that end on rows 101 to 179 (from 1) hold any of the link.
    expect(episode.first + 40).toBeGreaterThanOrEqual(101);
    expect(episode.last + 40).toBeLessThanOrEqual(179);
    expectClose(result.sequences.coefficientSums[linkEnd], -1.5, { absolute: 0.5 });
    expect(result.wholeSamplePValues.recursive).toBe(0.01);
    expect(result.reverse.wholeSamplePValues.recursive).toBeGreaterThan(0.01);
  });

  test("stricter levels have higher lines", () => {
    expect(result.lines.map(({ level }) => level)).toEqual([0.05, 0.1, 0.01]);
    const [usual, loose, strict] = result.lines.map(({ recursive }) => recursive);
    expect(usual.every((value, end) => loose[end] < value && value < strict[end])).toBe(true);
  });

  test("the result does not depend on how the work is cut", async () => {
    expect(plainData(await rolling(pair(cause, effect), settings, inChunksOf(7)))).toEqual(plainData(result));
  });
});

// An independent simulation of 20,000 paths, whose own error is about 0.06.
test("the limit of the recursive statistic grows with the span searched", () => {
  const [line] = recursiveLimitLines({ restrictions: 1, window: 96, ends: 481, levels: [0.05] });
  expectClose(
    [0, 96, 288, 480].map((end) => line[end]),
    [3.84, 6.3, 7.2, 7.6],
    { absolute: 0.25 },
  );
});

test("an episode is a long enough run above the line, and a left-out window ends it", () => {
  const sequence = Float64Array.of(5, 0, 5, 7, NaN, 5, 6, 5);
  expect(findEpisodes(sequence, Array(8).fill(1), 2)).toEqual([
    { first: 2, last: 3, peak: 7 },
    { first: 5, last: 7, peak: 6 },
  ]);
});

test("windows in which a series is pegged are left out and counted", async () => {
  const pegged = mapped(cause, (value, row) => (row >= 20 && row < 80 ? 2.5 : value));
  const { sequences, warnings } = await rolling(pair(pegged, effect), { window: 40, critical: "bootstrap" });
  // Either lag of the cause is constant in the windows that start on rows 19 to 42.
  expect(indices(161).filter((start) => Number.isNaN(sequences.rolling[start]))).toEqual(indices(24, 19));
  expect(warnings.join()).toMatch(/cause stays unchanged.*24 rolling windows were left out/);
});

test.each([
  [{ window: 201 }, /longer than the 200 rows/],
  [{ window: 7 }, /window of at least 8 rows/],
  [{ window: 190, critical: "bootstrap", control: 12 }, /control=12 is more than the 11 window ends/],
  [{ critical: "bootstrap", draws: 50, level: 0.01 }, /draws=99/],
])("refuses %j", async (settings, message) => {
  await expect(rolling(pair(cause, effect), settings)).rejects.toThrow(message);
});

test("a perfect fit over the whole sample is refused", async () => {
  await expect(
    rolling(pair(sliced(cause, 1), { ...sliced(cause, 0, -1), name: "copy" }), { extraLags: 0 }),
  ).rejects.toThrow("Perfect fit");
});

test("short windows, unit roots without the extra lag and explosive series are warned about", async () => {
  const random = new RandomStream(1);
  const warningsOf = async (series, settings) => (await rolling(pair(cause, series), settings)).warnings.join();
  expect(await warningsOf(effect, { window: 12 })).toMatch("17 rows or more");
  expect(await warningsOf(autoregression(random, 200, 1), { extraLags: 0 })).toMatch("augment=1");
  expect(await warningsOf(autoregression(random, 200, 1.03), { wholeSample: "yes" })).toMatch("explosive");
});

test("errors that grow with the cause are warned about unless the test is robust", async () => {
  const data = pair(...linkedInVariance(new RandomStream(1), 300));
  expect((await rolling(data)).warnings.join()).toMatch("robust=yes");
  expect((await rolling(data, { robust: true })).warnings).toEqual([]);
});
