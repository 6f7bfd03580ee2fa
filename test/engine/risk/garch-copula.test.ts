import { RandomStream } from "../../../src/engine/numeric/random";
import { correlatedPair, rangeOf, withGarch } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { refusal, valueOf } from "../../support/formula";

const assets = correlatedPair(new RandomStream(1), 6000, 0.6).map((series) => withGarch(series));

test.each([
  [0.5, 0.5],
  [2, -1],
])("normal GARCH assets held as %d and %d have the risk of their true normal portfolio", async (...weights) => {
  const [first, second] = assets.map(
    ({ values }, index) =>
      weights[index] * Math.sqrt(values.reduce((variance, value) => 0.02 + 0.08 * value ** 2 + 0.9 * variance, 1)),
  );
  const spread = Math.sqrt(first ** 2 + second ** 2 + 2 * 0.6 * first * second);
  const risk = (output) =>
    valueOf("RISK.FORECAST", rangeOf(...assets), "garch-copula", output, weights, null, "window=6000");
  // The estimated volatility, mean and quantile each err by about 2%.
  expectClose([await risk("var"), await risk("es")], [1.644854 * spread, 2.062713 * spread], { relative: 0.08 });
});

test.each([
  [assets.slice(1), "", /2 to 50 columns.*garch model/],
  [assets, "family=skew-t", /does not know the family "skew-t"/],
  [[assets[0], { ...assets[0], name: "copy" }], "window=200", /identical ranks/],
  [assets, "window=50", /at least 100/],
])("refusal %#", async (series, options, message) => {
  expect(await refusal("RISK.FORECAST", rangeOf(...series), "garch-copula", "var", null, null, options)).toMatch(
    message,
  );
});
