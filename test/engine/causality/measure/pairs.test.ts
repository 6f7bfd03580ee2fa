import fc from "fast-check";
import { impliedMeasures } from "../../../../src/engine/causality/measure/measures";
import { pairEvaluator } from "../../../../src/engine/causality/measure/pairs";
import builds from "../../../../src/engine/causality/measure/pairs.generated";
import { pairsOf } from "../../../../src/engine/numeric/arrays";
import { dense, identity, plus, timesTransposed } from "../../../../src/engine/numeric/dense";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { largestRoot } from "../../../../src/engine/timeseries/var";
import { expectClose } from "../../../support/close";

const SCALAR = { simd: builds.scalar, scalar: builds.scalar };

function evaluated(estimate, models, horizons, kernelBuilds) {
  const count = estimate.slopes.rows;
  const ways = pairsOf(count).flatMap(([first, second]) => [
    { causes: [first], effects: [second] },
    { causes: [second], effects: [first] },
  ]);
  const directions = impliedMeasures(estimate, ways, horizons).map((implied, index) => ({
    ...implied,
    ...ways[index],
  }));
  const evaluate = pairEvaluator(count, directions, 1e-15, kernelBuilds);
  const [measures, underNull] = [0, 1].map(() => new Float64Array(ways.length * horizons));
  return { directions, ...models.map((model) => evaluate(model, measures, underNull)).at(-1), measures, underNull };
}

test("the kernel gives the general measures, in both builds and whatever it evaluated before", () => {
  const sizes = [fc.integer({ min: 2, max: 5 }), fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 9 })];
  fc.assert(
    fc.property(fc.nat(), ...sizes, (seed, count, lags, horizons) => {
      const random = new RandomStream(seed);
      const [estimate, model] = [0, 1].map(() => {
        const mixing = dense(count, count, () => random.normal());
        const slopes = dense(count, count * lags, () => (random.uniform() - 0.5) / (count * Math.sqrt(lags)));
        return { slopes, covariance: plus(identity(count), timesTransposed(mixing, mixing)) };
      });
      const { directions, measures, underNull, settled, stable } = evaluated(estimate, [estimate, model], horizons);
      const general = impliedMeasures(model, directions, horizons);
      expect([settled, stable]).toEqual([true, true]);
      expectClose(
        measures,
        general.flatMap((implied) => implied.measures),
        { absolute: 1e-12 },
      );
      expectClose(
        underNull,
        general.flatMap((implied, index) => implied.relativeTo(directions[index].loadings)),
        { absolute: 1e-12 },
      );
      expect(evaluated(estimate, [model], horizons, SCALAR).underNull).toEqual(underNull);
    }),
    { numRuns: 30 },
  );
});

test("no explosive model is called stable", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 4 }), (seed, lags) => {
      const random = new RandomStream(seed);
      const model = {
        slopes: dense(2, 2 * lags, () => random.normal() / Math.sqrt(2 * lags)),
        covariance: identity(2),
      };
      fc.pre(largestRoot(model.slopes) >= 1);
      expect(evaluated(model, [model], 3).stable).toBe(false);
    }),
    { numRuns: 30 },
  );
});

test("a hidden root next to 1 is left to the general method", () => {
  const model = { slopes: dense(2, 2, (row, column) => (row + column === 0 ? 0.9999 : 0)), covariance: identity(2) };
  expect(evaluated(model, [model], 3).settled).toBe(false);
});
