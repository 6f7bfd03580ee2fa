import fc from "fast-check";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { indices } from "../../../src/engine/numeric/arrays";
import { normalCdf } from "../../../src/engine/numeric/distributions";
import { RandomStream } from "../../../src/engine/numeric/random";
import { correlation } from "../../../src/engine/numeric/summary";

const COUNT = 20_000;

/** Kolmogorov's statistic, which a uniform sample keeps below 1.95 with probability 0.999. */
function distanceFromUniform(values) {
  const gaps = Float64Array.from(values)
    .sort()
    .map((value, index) => Math.abs(value - (index + 0.5) / values.length));
  return Math.sqrt(values.length) * Math.max(...gaps);
}

test("a seed and a stream fix the numbers", () => {
  const start = (seed, stream) => new RandomStream(seed, stream).uniform();
  expect(start(7, 3)).toBe(start(7, 3));
  expect(new Set([start(7, 3), start(3, 7), start(7, 4), start(8, 3)]).size).toBe(4);
});

test("whole numbers are those of pure-rand, with which saved results were drawn", () => {
  const counts = fc.oneof(
    fc.integer({ min: 1, max: 2000 }),
    fc.constantFrom(1, 2, 2 ** 30, 1e9, 2 ** 31, 3e9, 2 ** 32 - 1),
  );
  fc.assert(
    fc.property(fc.nat(), fc.array(counts, { minLength: 50 }), (seed, asked) => {
      const [ours, { generator }] = [new RandomStream(seed), new RandomStream(seed)];
      expect(asked.map((count) => ours.below(count))).toEqual(
        asked.map((count) => uniformInt(generator, 0, count - 1)),
      );
    }),
  );
});

test("one stream gives uniform, normal and whole numbers", () => {
  const random = new RandomStream(1);
  expect(distanceFromUniform(indices(COUNT).map(() => random.uniform()))).toBeLessThan(1.95);
  expect(distanceFromUniform(indices(COUNT).map(() => normalCdf(random.normal())))).toBeLessThan(1.95);
  expect(distanceFromUniform(indices(COUNT).map(() => (random.below(7) + random.uniform()) / 7))).toBeLessThan(1.95);
});

test.each([
  ["streams", (index) => new RandomStream(1, index)],
  ["seeds", (index) => new RandomStream(index, 0)],
])("neighbouring %s start independently", (_, streamAt) => {
  const starts = indices(COUNT).map((index) => streamAt(index).uniform());
  expect(distanceFromUniform(starts)).toBeLessThan(1.95);
  expect(Math.abs(correlation(starts.slice(1), starts.slice(0, -1)))).toBeLessThan(3.3 / Math.sqrt(COUNT));
});
