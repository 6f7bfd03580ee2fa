import fc from "fast-check";
import { designColumns, shapeOf } from "../../../../src/engine/causality/rolling/sequences";
import builds from "../../../../src/engine/causality/rolling/sweep.generated";
import { LANES, Sweeper } from "../../../../src/engine/causality/rolling/sweeper";
import { unlessRefused } from "../../../../src/engine/errors";
import { grangerRegression, waldTest } from "../../../../src/engine/causality/granger/wald";
import { indices } from "../../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { causalSystem } from "../../../../src/engine/timeseries/series";
import { expectClose } from "../../../support/close";
import { mapped, sliced, withRoles } from "../../../support/data";
import { autoregression } from "../../../../validation/simulate";

const ROWS = 90;
const WINDOW = 40;
const BUILDS = {
  simd: { simd: builds.simd, scalar: "" },
  scalar: { simd: builds.scalar, scalar: builds.scalar },
};

function randomWalks(seed, lane, causes) {
  const random = new RandomStream(seed, lane);
  const series = ["a", "b", "c"].map((name) => autoregression(random, ROWS, 1, name));
  return causalSystem(withRoles(series, indices(causes), [2]));
}

/** Per lane, the statistics of every window from data row `start`. */
function sweptStatistics(systems, model, start, build, { bar = 0, firstOfGroup = start } = {}) {
  const sweeper = new Sweeper(shapeOf(systems[0], { ...model, window: WINDOW }, ROWS), build);
  sweeper.load(systems.map((system) => designColumns(system, model)));
  sweeper.bars.fill(bar);
  const windows = ROWS - start - WINDOW + 1;
  if (windows > 1) sweeper.sweep(start + 1, 1, Math.min(firstOfGroup, start + 1));
  const statistics = sweeper.sweep(start, windows, firstOfGroup);
  return systems.map((_, lane) => indices(windows).map((index) => statistics[2 * index + lane]));
}

/** The same windows, each by a QR of its own. */
function directStatistics(system, model, start) {
  return indices(ROWS - start - WINDOW + 1, WINDOW).map((rows) => {
    const window = { ...system, rows, series: system.series.map((series) => sliced(series, start, start + rows)) };
    const settings = { ...model, covariance: model.robust ? "hc0" : "classical" };
    const test = unlessRefused(() => waldTest(window, grangerRegression(window, settings), settings));
    return test ? test[model.robust ? "wald" : "maximumLikelihoodWald"] : NaN;
  });
}

test("the SIMD and scalar builds give the same bits, and agree with a QR of each window", () => {
  const models = fc.record({
    lags: fc.integer({ min: 1, max: 3 }),
    extraLags: fc.nat(2),
    deterministic: fc.constantFrom("constant", "trend"),
    robust: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.nat(), models, fc.constantFrom(1, 2), fc.nat(ROWS - WINDOW), (seed, model, causes, start) => {
      const systems = LANES.map((lane) => randomWalks(seed, lane, causes));
      const simd = sweptStatistics(systems, model, start, BUILDS.simd);
      expect(sweptStatistics(systems, model, start, BUILDS.scalar)).toEqual(simd);
      expectClose(
        simd,
        systems.map((system) => directStatistics(system, model, start)),
        { relative: 1e-8, absolute: 1e-10 },
      );
    }),
    { numRuns: 25 },
  );
});

test.each(Object.keys(BUILDS))("the %s build gives up on a robust window only below its bar", (build) => {
  const model = { lags: 2, extraLags: 1, deterministic: "trend", robust: true };
  let givenUp = 0;
  fc.assert(
    fc.property(fc.nat(), fc.double({ min: 0.5, max: 12, noNaN: true }), (seed, bar) => {
      const systems = LANES.map((lane) => randomWalks(seed, lane, 1));
      const exact = sweptStatistics(systems, model, 3, BUILDS[build]).flat();
      const barred = sweptStatistics(systems, model, 3, BUILDS[build], { bar }).flat();
      givenUp += barred.filter(Number.isNaN).length;
      expect(barred.map((value, index) => (Number.isNaN(value) && exact[index] < bar ? exact[index] : value))).toEqual(
        exact,
      );
    }),
    { numRuns: 25 },
  );
  expect(givenUp).toBeGreaterThan(0);
});

describe.each([false, true])("with robust=%s", (robust) => {
  test("starts that share their middle rows get the statistics of a QR of each window", () => {
    const model = { lags: 2, extraLags: 1, deterministic: "trend", robust };
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 11, max: ROWS - WINDOW }), fc.nat(11), (seed, start, back) => {
        const system = randomWalks(seed, 0, 1);
        const [swept] = sweptStatistics([system], model, start, BUILDS.simd, { firstOfGroup: start - back });
        expectClose(swept, directStatistics(system, model, start), { relative: 1e-8, absolute: 1e-10 });
      }),
      { numRuns: 15 },
    );
  });

  test.each([
    ["cause", 0],
    ["effect", 1],
    ["control", 2],
  ])("windows inside a pegged %s are left out, and later ones keep their digits", (_, pegged) => {
    const model = { lags: 2, extraLags: 1, deterministic: "trend", robust };
    const free = randomWalks(1, 0, 1);
    const peg = (series) => mapped(series, (value, row) => (row < 50 ? 0.1 : value));
    const system = {
      ...free,
      series: free.series.map((series, position) => (position === pegged ? peg(series) : series)),
    };
    const [swept] = sweptStatistics([system], model, 0, BUILDS.simd);
    const direct = directStatistics(system, model, 0);
    expect(swept.slice(0, 12).every(Number.isNaN)).toBe(true);
    expect(swept.map(Number.isNaN)).toEqual(direct.map(Number.isNaN));
    expectClose(swept.filter(Number.isFinite), direct.filter(Number.isFinite), { relative: 1e-7 });
  });
});

test("a host that cannot validate the SIMD build runs the scalar one", () => {
  const model = { lags: 1, extraLags: 0, deterministic: "constant", robust: false };
  const systems = [randomWalks(1, 0, 1)];
  const unsupported = { simd: btoa("instructions that this host does not know"), scalar: builds.scalar };
  expect(sweptStatistics(systems, model, 0, unsupported)).toEqual(sweptStatistics(systems, model, 0, BUILDS.simd));
});
