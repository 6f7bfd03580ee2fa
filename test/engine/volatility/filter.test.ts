import fc from "fast-check";
import { RandomStream } from "../../../src/engine/numeric/random";
import { filterSeries, nextRowUnder } from "../../../src/engine/volatility/filter";
import { expectClose } from "../../support/close";
import { LEADER, logReturns, mapped, sampleData } from "../../support/data";
import { noise } from "../../../validation/simulate";

const markets = sampleData("eu-stock-markets");
const varianceOf = ({ variance: { parameters } }) => [parameters.omega, ...parameters.alpha, ...parameters.beta];

// R 4.2.2: lm on one lag, then optim on the Gaussian likelihood with the variance started at the mean squared residual.
test.each([
  ["DAX", [0.06576910321358087, -0.0004350265016572866], [0.0474936058, 0.0683732234, 0.8877197803], -2593.391408691],
  ["FTSE", [0.03892716097104658, 0.09210417497285801], [0.0089351817, 0.0459585836, 0.9406783524], -2127.5635435759],
])("the filter of %s returns matches R", (name, mean, variance, logLikelihood) => {
  const fit = filterSeries(logReturns(markets[name]), 1);
  expectClose([fit.constant, ...fit.autoregression], mean, { absolute: 1e-12 });
  expectClose(varianceOf(fit), variance, { absolute: 1e-6 });
  expectClose(fit.logLikelihood, logLikelihood, { absolute: 1e-7 });
});

// The same with nlminb. The next row has the regressor at its mean.
test("two lags, a regressor and GARCH(1,2) match R", () => {
  const fit = filterSeries(logReturns(markets.FTSE), 2, { garch: 2, regressors: [logReturns(markets.SMI)] });
  expectClose(
    [fit.constant, ...fit.autoregression, ...fit.slopes],
    [0.00010600561309, 0.04709324078211, 0.00298597231813, 0.49980404842882],
    { absolute: 1e-12 },
  );
  expectClose(varianceOf(fit), [0.021877321828, 0.080008103969, 0.535437388469, 0.333972906749], { absolute: 1e-5 });
  expectClose(fit.logLikelihood, -1778.5898436, { absolute: 1e-6 });
  expectClose([fit.next.mean, fit.next.volatility], [0.085696356832, 0.713083945435], { absolute: 1e-6 });
});

test("a filter run again through its own rows expects the same next row", () => {
  const returns = logReturns(markets.CAC);
  const fit = filterSeries(returns, 3, { arch: 2 });
  expectClose(Object.values(nextRowUnder(fit, returns)), Object.values(fit.next), { relative: 1e-10 });
});

test.each([1e-8, 0.01, 1e12])("multiplying returns by %d changes only the constant and omega", (unit) => {
  const base = filterSeries(logReturns(markets.SMI), 1);
  const fit = filterSeries(logReturns(markets.SMI, 100 * unit), 1);
  expectClose(
    [fit.constant / unit, varianceOf(fit)[0] / unit ** 2, ...varianceOf(fit).slice(1)],
    [base.constant, ...varianceOf(base)],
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
