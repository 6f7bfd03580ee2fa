import fc from "fast-check";
import { cutIntoChunks } from "../../../src/functions/workers/chunks";

const sizesOf = (...batch) => cutIntoChunks(...batch).map(({ first, end }) => end - first);

test("the chunks cover every item once, in order", () => {
  const seconds = fc.oneof(fc.constant(0), fc.double({ min: 1e-6, max: 1e5, noNaN: true }));
  fc.assert(
    fc.property(fc.nat(200_000), seconds, fc.integer({ min: 1, max: 8 }), (count, time, workers) => {
      const chunks = cutIntoChunks(count, time, workers);
      expect([...chunks.map(({ first }) => first), count]).toEqual([0, ...chunks.map(({ end }) => end)]);
      expect(chunks.every(({ first, end }) => end > first)).toBe(true);
      expect(chunks.length).toBeLessThan(21_000);
    }),
  );
});

test("quick work stays in one piece, and a little more is shared", () => {
  expect(sizesOf(100, 0.001, 4)).toEqual([100]);
  expect(sizesOf(100, 0.005, 4)).toEqual([25, 25, 25, 25]);
});

test("long work goes in pieces of 80 ms, which shrink at the end if there are workers to wait for", () => {
  expect(new Set(sizesOf(960, 0.96, 1))).toEqual(new Set([80]));
  const shared = sizesOf(960, 0.96, 2);
  expect(shared[0]).toBe(80);
  // The shortest chunk is 8 ms, and the last takes in a crumb of half that.
  expect(shared.slice(-2)).toEqual([8, 12]);
});

test("a last crumb joins the chunk before it", () => {
  expect(sizesOf(170, 0.017, 2)).toEqual([80, 90]);
});
