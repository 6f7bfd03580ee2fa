import fc from "fast-check";
import { levelTask } from "../../../../src/engine/causality/quantile/conditional-levels";
import { quantileDesign } from "../../../../src/engine/causality/quantile/design";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { quantile } from "../../../support/analyses";
import { expectClose } from "../../../support/close";
import { mapped, referenceCases, seriesOf, sliced } from "../../../support/data";
import { checkQuantileCase } from "../../../support/quantile-cases";
import { inChunksOf, plainData } from "../../../support/runners";
import { autoregression, linkedInVariance, noise } from "../../../../validation/simulate";

const cases = referenceCases("quantile-causality").filter(({ settings }) => !settings.variant);

test.each(cases)("$name", async (reference) => {
  const { inputs, settings, expected } = reference;
  const [cause, effect] = [seriesOf("w", inputs.cause), seriesOf("y", inputs.effect)];
  const { quantileBandwidth, statistics } = await checkQuantileCase(cause, effect, reference);
  // Samples this short are summed directly.
  expectClose(statistics, expected.statistic, { absolute: 1e-9 });
  const moment = settings.moment === 2 ? "variance" : "level";
  const design = quantileDesign(cause, effect, {
    ownLags: settings.p,
    causeLags: settings.q,
    moment,
    quantileBandwidth,
  });
  expectClose(levelTask.compute(design, 0, 5), expected.u_first5, { absolute: 1e-9 });
});

const [cause, effect] = linkedInVariance(new RandomStream(1), 600);

test("a link in variance shows in the size and in the tails of the level, however the work is cut", async () => {
  const settings = { moment: "variance", quantiles: [0.9, 0.1, 0.5], draws: 99, thorough: true };
  const result = await quantile(cause, effect, settings);
  expect(result.shiftPValues.joint).toBe(0.01);
  expect(result.inLevel.shiftPValues.pointwise.map((pValue) => pValue <= 0.01)).toEqual([true, true, false]);
  expect(result.reverse.shiftPValues.joint).toBeGreaterThan(0.01);
  expect(result.statistics.map((statistic, point) => statistic > result.criticalValues[point])).toEqual(
    result.shiftPValues.pointwise.map((pValue) => pValue <= 0.05),
  );
  expect(result.warnings).toEqual([]);
  expect(plainData(await quantile(cause, effect, settings, inChunksOf(37)))).toEqual(plainData(result));
});

test("units change nothing, and one quantile alone equals that quantile in a grid", () =>
  fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.constantFrom(120, 400),
      fc.integer({ min: -8, max: 12 }),
      fc.nat(18),
      async (seed, rows, power, point) => {
        const [first, second] = linkedInVariance(new RandomStream(seed), rows);
        const { quantiles, statistics } = await quantile(first, second);
        const changed = [mapped(first, (value) => 3 - 7 * value), mapped(second, (value) => (value + 5) * 10 ** power)];
        const alone = await quantile(...changed, { quantiles: [quantiles[point]] });
        expectClose(alone.statistics, [statistics[point]], { absolute: 1e-4 });
      },
    ),
    { numRuns: 15 },
  ));

test("the changes of a rounded series rank alike in any units", async () => {
  const levels = autoregression(new RandomStream(1), 600, 1).values.map((value) => Math.round(3 * value));
  const [whole, tenths] = [1, 0.1].map((unit) =>
    mapped(effect, (_, row) => unit * levels[row] - unit * (levels[row - 1] ?? 0)),
  );
  expectClose((await quantile(cause, tenths)).statistics, (await quantile(cause, whole)).statistics, {
    absolute: 1e-9,
  });
});

test("a mass of zeros does not pass for a link, and is warned about", async () => {
  const random = new RandomStream(1);
  const stale = mapped(noise(random, 500, "gold"), (value) => (random.uniform() < 0.6 ? 0 : value));
  const { statistics, warnings } = await quantile(noise(random, 500), stale);
  expect(Math.max(...statistics)).toBeLessThan(3);
  expect(warnings.join()).toMatch(/One value makes up \d\d% of gold/);
});

test("a short sample gets only the quantiles and shifts that it supports", async () => {
  const { quantiles, shifts, warnings } = await quantile(sliced(cause, 0, 61), sliced(effect, 0, 61), { draws: 499 });
  expect([quantiles[0], quantiles.at(-1), shifts]).toEqual([0.1, 0.9, 55]);
  expect(warnings.join()).toMatch("only 60 rows");
});

test("prices and many lags are warned about", async () => {
  const prices = autoregression(new RandomStream(1), 600, 1, "price");
  const { warnings } = await quantile(prices, effect, { ownLags: 2, causeLags: 3 });
  expect(warnings.join()).toMatch(/price looks like a price.*5 lags/);
});

test.each([
  ["too few rows", sliced(cause, 0, 50), sliced(effect, 0, 50), {}, /at least 51/],
  ["a constant", mapped(cause, () => 1), effect, {}, /cause is constant/],
  [
    "a cause linear in the effect",
    seriesOf(
      "copy",
      effect.values.map((value) => 2 * value + 1),
    ),
    effect,
    {},
    /collinear/,
  ],
  ["a shifted copy", sliced(cause, 1), seriesOf("copy", cause.values.subarray(0, -1)), {}, /Perfect fit/],
  ["a size that never varies", cause, mapped(effect, Math.sign), { moment: "variance" }, /size of effect is constant/],
  ["a quantile beyond the sample", cause, effect, { quantiles: [0.999] }, /5,000 rows/],
  ["too few draws", cause, effect, { draws: 18 }, /draws=19/],
  ["a bandwidth with no neighbours", cause, effect, { bandwidth: 1e-9 }, /bandwidth is so small/],
])("refuses %s", async (_, first, second, settings, message) => {
  await expect(quantile(first, second, settings)).rejects.toThrow(message);
});
