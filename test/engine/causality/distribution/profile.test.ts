import fc from "fast-check";
import { arrange, lagProfile } from "../../../../src/engine/causality/distribution/lag-profile";
import { fourierProfile } from "../../../../src/engine/causality/distribution/long-profile";
import { weightings } from "../../../../src/engine/causality/distribution/statistic";
import { tableCounter } from "../../../../src/engine/causality/distribution/tables";
import builds from "../../../../src/engine/causality/distribution/tables.generated";
import { indices } from "../../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { sum } from "../../../../src/engine/numeric/summary";
import { expectClose } from "../../../support/close";
import { referenceCases } from "../../../support/data";

/** Lopsided shares, with every category present. */
function randomCategories(random, rows, count) {
  const labels = Uint8Array.from(indices(rows), (row) =>
    row < count ? row : Math.floor(count * random.uniform() ** 2),
  );
  return { labels, counts: indices(count).map((label) => labels.filter((other) => other === label).length) };
}

function byDefinition(cause, effect, lag) {
  const rows = cause.labels.length;
  const cell = (first, second) => {
    const [p, q] = [effect.counts[first] / rows, cause.counts[second] / rows];
    const terms = indices(rows - lag).map(
      (row) => ((effect.labels[row + lag] === first) - p) * ((cause.labels[row] === second) - q),
    );
    return sum(terms) ** 2 / (rows * p * q);
  };
  return sum(effect.counts.flatMap((_, first) => cause.counts.map((_, second) => cell(first, second))));
}

test("counting pairs, the Fourier transform and the definition give the same Q at every lag", () => {
  const count = fc.integer({ min: 2, max: 30 });
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 40, max: 120 }), count, count, (seed, rows, ...counts) => {
      const random = new RandomStream(seed);
      const [cause, effect] = counts.map((categories) => randomCategories(random, rows, categories));
      const counted = lagProfile(arrange(cause), arrange(effect), rows - 1);
      const within = { absolute: 1e-9, relative: 1e-10 };
      expectClose(fourierProfile(cause, effect, rows - 1), counted, within);
      for (const lag of [0, 1, rows - 2]) expectClose(counted[lag], byDefinition(cause, effect, lag), within);
    }),
    { numRuns: 25 },
  );
});

test("both builds of the kernel give the same bits, with more coincidences than a byte can count", () => {
  const random = new RandomStream(1);
  const inRuns = Uint8Array.from(indices(3000), (row) => Math.floor(row / 1000));
  const codings = [{ labels: inRuns, counts: [1000, 1000, 1000] }, randomCategories(random, 3000, 52)];
  const [simd, scalar] = [builds.simd, builds.scalar].map((build) =>
    tableCounter(3000, { simd: build, scalar: build }),
  );
  for (const cause of codings) {
    const sides = [arrange(cause), arrange(codings[0]), 2999];
    expect(simd(...sides)).toEqual(scalar(...sides));
    expectClose(simd(...sides), fourierProfile(cause, codings[0], 2999), { absolute: 1e-9, relative: 1e-10 });
  }
});

test("the centring and scaling match the reference and the truncated kernel's closed form", () => {
  const [{ expected }] = referenceCases("distribution-causality");
  const { centre, variance } = weightings("daniell", 9, 400).whole;
  expectClose([centre, variance], [expected.C_T_daniell, expected.D_T_daniell], { absolute: 1e-8 });
  expectClose(weightings("truncated", 7, 300).whole.centre, 7 - (7 * 8) / 600, { absolute: 1e-12 });
});
