import fc from "fast-check";
import { bdsCounts, bdsOf, joinStripes } from "../../../src/engine/diagnostics/bds/statistic";
import { LagProfile } from "../../../src/engine/diagnostics/lag-profile";
import { lagSquares } from "../../../src/engine/numeric/lag-covariances";
import builds from "../../../src/engine/numeric/lag-covariances.generated";
import factorBuilds from "../../../src/engine/diagnostics/spectral/factor.generated";
import { kernelFeatures } from "../../../src/engine/diagnostics/spectral/features";
import { featuresOf, spectralProfile, spectralTest } from "../../../src/engine/diagnostics/spectral/statistic";
import { indices } from "../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../src/engine/numeric/random";
import { autoregression, noise, withGarch } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { referenceCases } from "../../support/data";

const designOf = ({ kernel, pilot, weight, standardize, pbar = 10, p }) => ({
  kernel,
  pilotKernel: pilot,
  pilot: pbar,
  bandwidth: p,
  weight,
  standardise: standardize,
});

describe.each(referenceCases("generalized-spectral").filter(({ name }) => name.startsWith("m-")))(
  "$name",
  ({ inputs, settings, expected, tolerance }) => {
    const design = designOf(settings);
    const profileAt = (share) => spectralProfile(featuresOf(Float64Array.from(inputs.e), design, share), share);

    test("at full rank the features give the exact integrals", () => {
      const profile = profileAt(1e-13);
      const { statistic, bandwidth, pValue } = spectralTest(profile, design);
      const { squares, traces } = profile;
      expectClose(
        [statistic, bandwidth, pValue, squares.slice(0, 4), traces.slice(0, 4), traces[0] ** 2, squares[0] ** 2],
        [expected.M, expected.p, expected.pvalue, expected.H, expected.A, expected.C0, expected.D0],
        tolerance,
      );
    });

    test("the few features used for long series are enough", () => {
      const { statistic, bandwidth } = spectralTest(profileAt(undefined), design);
      expectClose([statistic, bandwidth], [expected.M, expected.p], { absolute: tolerance.absolute_M_and_p_low_rank });
    });
  },
);

test("M is the same for a + b·e and with time reversed", () => {
  const design = designOf({ kernel: "daniell", pilot: "bartlett", weight: "normal", standardize: true });
  const statisticOf = (values) => spectralTest(spectralProfile(featuresOf(values, design)), design).statistic;
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(-3, 1e-8, 1e12), (seed, factor) => {
      const { values } = autoregression(new RandomStream(seed), 120, 0.3);
      const changed = [values.map((value) => factor * (value + 7)), values.slice().reverse()];
      for (const other of changed) expectClose(statisticOf(other), statisticOf(values), { absolute: 1e-8 });
    }),
    { numRuns: 10 },
  );
});

test("skipping the smallest pairs of features hardly moves M, even with two crashes in a row", () => {
  const design = designOf({ kernel: "daniell", pilot: "bartlett", weight: "normal", standardize: true });
  const { values } = withGarch(noise(new RandomStream(1), 2000));
  values.set([-15, 9], 1000);
  const features = featuresOf(values, design);
  const [usual, whole] = [undefined, 0].map(
    (share) => spectralTest(spectralProfile(features, share), design).statistic,
  );
  expect(usual).not.toBe(whole);
  expectClose(usual, whole, { absolute: 5e-4 });
});

test.each(["normal", "laplace", "t5"])("the SIMD and scalar builds give the same %s features", (weight) => {
  const { values } = noise(new RandomStream(1), 45);
  const [simd, scalar] = [factorBuilds.simd, factorBuilds.scalar].map((build) =>
    kernelFeatures(values, weight, 1e-6, { simd: build, scalar: build }),
  );
  expect(scalar).toEqual(simd);
});

test("a profile is the same by matrix products and by FFT, whose two builds give the same bits", () => {
  const [simd, scalar] = [builds.simd, builds.scalar].map((build) => ({ simd: build, scalar: build }));
  const count = fc.integer({ min: 1, max: 6 });
  const shapes = fc.tuple(fc.integer({ min: 5, max: 700 }), count, fc.option(count, { freq: 2 }), fc.boolean());
  fc.assert(
    fc.property(fc.nat(), shapes, (seed, [rows, laterCount, earlierCount, centred]) => {
      const random = new RandomStream(seed);
      const columnsOf = (size) => indices(size).map(() => noise(random, rows).values);
      const later = columnsOf(laterCount);
      const columns = { later, earlier: earlierCount ? columnsOf(earlierCount) : later, centred };
      const lastLag = random.below(rows);
      const direct = new LagProfile(columns);
      for (let lag = lastLag % 30; lag <= lastLag; lag += 30) direct.reach(lag);
      const transformed = lagSquares(columns, lastLag, simd);
      expect(lagSquares(columns, lastLag, scalar)).toEqual(transformed);
      expectClose([transformed.squares, transformed.traces], [direct.squares, direct.traces], { absolute: 1e-10 });
    }),
    { numRuns: 30 },
  );
});

describe("BDS", () => {
  /** Pair by pair, for histories that start in the first `starts` rows. */
  function closePairs(values, length, starts, isClose) {
    let count = 0;
    for (let later = 1; later < starts; later++) {
      for (let earlier = 0; earlier < later; earlier++) {
        count += +indices(length).every((step) => isClose(Math.abs(values[later + step] - values[earlier + step])));
      }
    }
    return count;
  }

  test("counts the histories that a plain search counts, with ties and in stripes", () =>
    fc.assert(
      fc.property(
        fc.array(fc.nat(4), { minLength: 25, maxLength: 100, size: "max" }),
        fc.constantFrom(2, 3, 11, 20),
        fc.constantFrom("kanzler", "lebaron"),
        (list, maxDimension, convention) => {
          const values = Float64Array.from(list);
          const design = { convention, maxDimension, distances: [3], unit: "data" };
          const [{ histories }] = joinStripes(
            indices(3).map((index) => bdsCounts(values, design, { index, count: 3 })),
          );
          const plain = indices(maxDimension - 1, 2).map((length) =>
            convention === "kanzler"
              ? closePairs(values, length, list.length - length + 1, (gap) => gap < 3)
              : closePairs(values, length, list.length - maxDimension + 1, (gap) => gap <= 3),
          );
          expect(histories).toEqual(plain);
        },
      ),
      { numRuns: 20 },
    ));

  test("rounded data give one answer in any units, and kanzler ignores the highest dimension", () => {
    const whole = noise(new RandomStream(1), 200).values.map((value) => Math.round(3 * value));
    const statisticOf = (unit, maxDimension) =>
      bdsOf(
        whole.map((value) => value * unit),
        { convention: "kanzler", maxDimension, distances: [3 * unit], unit: "data" },
      )[0][1].statistic;
    expect(statisticOf(0.1, 9)).toBe(statisticOf(1, 3));
  });
});
