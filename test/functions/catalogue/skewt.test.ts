import fc from "fast-check";
import { skewTCdf, skewTQuantile } from "../../../src/engine/copula/skew-t/distribution";
import { LogCdfTable } from "../../../src/engine/copula/skew-t/log-cdf-table";
import { quantileTable, quickCdf } from "../../../src/engine/copula/skew-t/quantile-table";
import { normalQuantile } from "../../../src/engine/numeric/distributions";
import { expectClose } from "../../support/close";
import { caseNamed, referenceCases } from "../../support/data";
import { cellsOf, formula, refusal, valueOf } from "../../support/formula";

const cases = referenceCases("skew-t-markov");

test.each(cases.filter(({ name }) => name.startsWith("univariate")))(
  "$name",
  async ({ inputs, settings: { delta, nu }, expected, tolerance }) => {
    const densities = await cellsOf("SKEWT.DIST", inputs.y, delta, nu, false);
    expectClose(densities.map(Math.log), expected.logDensity, { absolute: tolerance.logDensity });
    expectClose(await cellsOf("SKEWT.DIST", inputs.y, delta, nu, true), expected.cdf, { absolute: tolerance.cdf });
    (await cellsOf("SKEWT.INV", inputs.p, delta, nu)).forEach((quantile, index) =>
      expectClose(quantile, expected.quantile[index], { absolute: 1e-6 * Math.max(1, Math.abs(quantile)) }),
    );
  },
);

const { points, tolerance } = caseNamed(cases, "extreme");
test.each(points)("keeps its digits at $y with delta $delta and nu $nu", async ({ y, delta, nu, density, cdf }) => {
  expectClose(await valueOf("SKEWT.DIST", y, delta, nu, false), density, tolerance);
  expectClose(await valueOf("SKEWT.DIST", y, delta, nu), cdf, tolerance);
  expectClose(await valueOf("SKEWT.INV", cdf, delta, nu), y, { relative: 1e-6 });
});

const laws = fc.record({
  delta: fc.integer({ min: -999, max: 999 }).map((thousandths) => thousandths / 1000),
  df: fc.constantFrom(1, 1.3, 2.5, 4.34, 30, 300, Infinity),
});

test("the quantile inverts the distribution function, which at 0 depends on the skew alone", () =>
  fc.assert(
    fc.property(laws, fc.constantFrom(1e-100, 1e-12, 0.003, 0.3, 0.5, 0.9), (law, chance) => {
      expectClose(skewTCdf(skewTQuantile(chance, law), law), chance, { relative: 1e-8 });
      expectClose(skewTCdf(0, law), 0.5 - Math.asin(law.delta) / Math.PI, { absolute: 1e-13 });
    }),
  ));

test("the tables agree with the exact functions", () =>
  fc.assert(
    fc.property(laws, fc.constantFrom(1e-5, 0.002, 0.2, 0.5, 0.97, 1 - 1e-5), (law, chance) => {
      const quantile = skewTQuantile(chance, law);
      const tabulated = quantileTable(law, 1e-5, new LogCdfTable(law.df + 1)).at(normalQuantile(chance));
      expectClose(tabulated, quantile, { relative: 1e-6, absolute: 1e-6 });
      expectClose(quickCdf(law)(quantile), chance, { absolute: 1e-7 });
    }),
  ));

test("ranges are matched cell by cell, and blanks stay blank", async () => {
  const grid = await formula("SKEWT.DIST", [[0], [null], [0]], [[0, 0.5]], 3);
  expect(grid[1]).toEqual(["", ""]);
  expectClose([grid[0], grid[2]], Array(2).fill([1 / 2, 1 / 3]), { absolute: 1e-13 });
});

test.each([
  ["SKEWT.DIST", [1, 1, 4], /skew is 1, but it must be above -1 and below 1.*alpha/],
  ["SKEWT.DIST", [1, 0.2, 0], /df is 0, but it must be above 0/],
  ["SKEWT.DIST", [[1, "x"], 0.2, 4], /x in row 2, column 1 of x is "x"/],
  ["SKEWT.DIST", [[1, 2, 3], [0.1, 0.2], 4], /ranges do not match/],
  ["SKEWT.INV", [1, 0.2, 4], /p is 1, but it must be a chance/],
  ["SKEWT.INV", [1e-200, 0.2, 0.5], /too far in the tail/],
])("%s refuses %j", async (name, args, message) => {
  expect(await refusal(name, ...args)).toMatch(message);
});
