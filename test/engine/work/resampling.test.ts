import fc from "fast-check";
import { indices } from "../../../src/engine/numeric/arrays";
import {
  criticalValue,
  curvePValues,
  defineDraws,
  percentileInterval,
  requireDraws,
  resamplingPValue,
} from "../../../src/engine/work/resampling";
import { computeChunk } from "../../../src/engine/work/task";

test("order statistics are the textbook ones", () => {
  expect(criticalValue(indices(499, 1), 0.05)).toBe(475);
  expect(criticalValue(indices(19, 1), 0.1)).toBe(18);
  expect(percentileInterval(indices(999, 1).reverse(), 0.05)).toEqual([25, 975]);
});

test("a statistic is above the critical value exactly when its p-value is at most the level", () => {
  const draws = fc.array(fc.nat(200), { minLength: 99, maxLength: 250 });
  fc.assert(
    fc.property(
      draws,
      fc.integer({ min: 170, max: 201 }),
      fc.constantFrom(0.01, 0.05, 0.1),
      (values, observed, level) => {
        expect(observed > criticalValue(values, level)).toBe(resamplingPValue(observed, values) <= level);
      },
    ),
  );
});

test("too few draws are refused with the number needed", () => {
  expect(() => requireDraws(18, 0.05)).toThrow("draws=19");
  expect(() => requireDraws(98, 0.01)).toThrow("draws=99");
  expect(() => requireDraws(38, 0.05, 2)).toThrow("draws=39");
  expect(() => requireDraws(19, 0.05)).not.toThrow();
});

test("the joint p-value standardises each point and passes over one that never varies", () => {
  const draws = indices(9, 1).map((draw) => [draw, 1000 * (9 - draw), 0]);
  expect(curvePValues([10, 9000, 0], draws)).toMatchObject({ pointwise: [0.1, 0.1, 1], joint: 0.1 });
  // The data stand at 1.12 and 0.17 standard deviations, which the maxima of three and of eight draws exceed.
  expect(curvePValues([8.5, 4500, 0], draws).adjusted).toEqual([0.4, 0.9, 1]);
});

test("a draw is the same in whichever chunk it falls", () => {
  defineDraws("test.draws", () => (random) => random.uniform());
  const chunk = (first, end) => computeChunk("test.draws", { seed: 5 }, first, end);
  expect([...chunk(0, 3), ...chunk(3, 8)]).toEqual(chunk(0, 8));
});

test("the percentile interval is that of the sorted draws, ties included", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -30, max: 30 }), { minLength: 199, maxLength: 199 }), (draws) => {
      const sorted = [...draws].sort((first, second) => first - second);
      expect(percentileInterval(draws, 0.1)).toEqual([sorted[9], sorted[189]]);
    }),
  );
});
