import fc from "fast-check";
import { dense, rowOf } from "../../../src/engine/numeric/dense";
import { RandomStream } from "../../../src/engine/numeric/random";
import { factorTerms, rescaled } from "../../../src/engine/timeseries/lag-design";
import { systemTerms, systemTriangle } from "../../../src/engine/timeseries/lag-products";
import {
  fitRestrictedVar,
  fitVar,
  isStable,
  largestRoot,
  simulateVar,
  varResiduals,
} from "../../../src/engine/timeseries/var";
import { expectClose } from "../../support/close";
import { logReturns, mapped, sampleData } from "../../support/data";

const { m1, realgdp, realcons } = sampleData("us-macro-quarterly");
const growth = [m1, realgdp, realcons].map((series) => logReturns(series));
const levels = [m1, realgdp, realcons].map((series) => mapped(series, Math.log));

describe.each(["none", "constant", "trend"])("with deterministic terms: %s", (deterministic) => {
  test.each([
    ["growth rates", growth],
    ["trending levels", levels],
  ])("sliding cross-products give the triangle of a QR on %s", (_, data) => {
    const series = rescaled(data, deterministic);
    const { triangle } = factorTerms(series, systemTerms(3, 4, deterministic), 4);
    expectClose(systemTriangle(series, 4, deterministic).values, triangle.values, { absolute: 1e-8 });
  });

  test("a model run on its own residuals gives the data back, restricted or not", () => {
    const series = rescaled(growth, deterministic);
    const columns = series.map(({ values }) => values);
    for (const model of [fitVar(series, 2, deterministic), fitRestrictedVar(series, 2, deterministic, 1, [0])]) {
      expectClose(simulateVar(model, columns, varResiduals(model, series)), columns, { absolute: 1e-10 });
    }
  });
});

test("the restricted model drops the cause from the effect's equation only", () => {
  const { slopes } = fitRestrictedVar(rescaled(growth, "constant"), 2, "constant", 1, [0]);
  expect([...rowOf(slopes, 1)].map((slope) => slope === 0)).toEqual([true, false, false, true, false, false]);
  expect([...rowOf(slopes, 2)]).not.toContain(0);
});

// statsmodels 0.13.5: 1 / min(abs(VAR(growth).fit(3).roots))
test("the largest root matches statsmodels", () => {
  const { slopes } = fitVar(rescaled(growth, "constant"), 3, "constant");
  expectClose(largestRoot(slopes), 0.796864113442358, { relative: 1e-10 });
});

test("the quick stability check agrees with the eigenvalues", () => {
  const size = fc.integer({ min: 1, max: 4 });
  fc.assert(
    fc.property(fc.nat(), size, size, (seed, count, lags) => {
      const random = new RandomStream(seed);
      const slopes = dense(count, count * lags, () => random.normal() / Math.sqrt(count * lags));
      expect(isStable(slopes)).toBe(largestRoot(slopes) < 1);
    }),
  );
});

test.each([0.999, 0.9999, 1.0001, 1.001])("the quick stability check is right for five roots at %d", (root) => {
  expect(isStable(dense(5, 5, (row, column) => (row === column ? root : 0)))).toBe(root < 1);
});
