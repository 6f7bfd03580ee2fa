import fc from "fast-check";
import { RandomStream } from "../../../src/engine/numeric/random";
import { filterSeries } from "../../../src/engine/volatility/filter";
import { expectClose } from "../../support/close";
import { LEADER, logReturns, mapped, sampleData } from "../../support/data";
import { noise } from "../../../validation/simulate";

const markets = sampleData("eu-stock-markets");

// R 4.2.2: lm on one lag, then optim on the Gaussian likelihood with the variance started at the mean squared residual.
test.each([
  ["DAX", [0.06576910321358087, -0.0004350265016572866], [0.0474936058, 0.0683732234, 0.8877197803], -2593.391408691],
  ["FTSE", [0.03892716097104658, 0.09210417497285801], [0.0089351817, 0.0459585836, 0.9406783524], -2127.5635435759],
])("the filter of %s returns matches R", (name, mean, variance, logLikelihood) => {
  const fit = filterSeries(logReturns(markets[name]), 1);
  expectClose([fit.constant, ...fit.autoregression], mean, { absolute: 1e-12 });
  expectClose([fit.omega, fit.arch, fit.garch], variance, { absolute: 1e-6 });
  expectClose(fit.logLikelihood, logLikelihood, { absolute: 1e-7 });
});

test.each([1e-8, 0.01, 1e12])("multiplying returns by %d changes only the constant and omega", (unit) => {
  const base = filterSeries(logReturns(markets.SMI), 1);
  const fit = filterSeries(logReturns(markets.SMI, 100 * unit), 1);
  expectClose(
    [fit.constant / unit, fit.omega / unit ** 2, fit.arch, fit.garch],
    [base.constant, base.omega, base.arch, base.garch],
    { relative: 1e-6 },
  );
  expectClose(fit.standardised, base.standardised, { absolute: 1e-6 });
});

test("series with no volatility clustering, thin-tailed or not, fit at least as well as a constant variance", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 100, max: 600 }), fc.constantFrom(1, 3), (seed, rows, power) => {
      const series = mapped(noise(new RandomStream(seed), rows), (value) => value ** power);
      const { constant, logLikelihood } = filterSeries(series, 0);
      const variance = series.values.reduce((total, value) => total + (value - constant) ** 2, 0) / rows;
      expect(logLikelihood).toBeGreaterThan((-rows / 2) * (Math.log(2 * Math.PI * variance) + 1) - 1e-4);
    }),
    { numRuns: 60 },
  );
});

test("a variance that keeps growing is reported as integrated", () => {
  const series = mapped(noise(new RandomStream(1), 600), (value, row) => value * Math.exp(row / 100));
  expect(filterSeries(series, 1).integrated).toBe(true);
});

test("a short series is refused", () => {
  expect(() => filterSeries(LEADER, 1)).toThrow(/at least 100.*filter=none/);
});
