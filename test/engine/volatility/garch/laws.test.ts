import { tabulate } from "../../../../src/engine/numeric/arrays";
import { integrate } from "../../../../src/engine/numeric/integrate";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { errorLaw, expectedShortfall, meanAbsolute } from "../../../../src/engine/volatility/garch/laws/error-law";
import { expectClose } from "../../../support/close";
import { caseNamed, referenceCases } from "../../../support/data";

test("the skew-t matches fGarch", () => {
  const { inputs, settings, expected, tolerance } = caseNamed(referenceCases("garch"), "skew-t density");
  const law = errorLaw("skew-t", [settings.xi, settings.nu]);
  expectClose(
    [inputs.z.map((value) => Math.exp(law.logDensity(value))), inputs.z.map(law.cdf), inputs.p.map(law.quantile)],
    [expected.density, expected.cdf, expected.quantile],
    { absolute: tolerance.abs },
  );
});

test("a GED of shape 2 is the normal", () => {
  const values = [-8, -1, 0, 0.3];
  expectClose(values.map(errorLaw("ged", [2]).cdf), values.map(errorLaw("normal").cdf), { relative: 1e-10 });
});

describe.each([
  ["normal", []],
  ["t", [7]],
  ["skew-t", [0.7, 6]],
  ["skew-t", [1.4, 9]],
  ["ged", [1.3]],
  ["ged", [0.8]],
])("%s %j", (name, shape) => {
  const law = errorLaw(name, shape);
  const zero = law.cdf(0);
  // In pieces, because the density has a corner at its mode.
  const mode = name === "skew-t" ? 1 / (1 + shape[0] ** 2) : 0.5;
  const lowerMoment = (order, upTo) => {
    const between = (from, to) => integrate((level) => law.quantile(Math.min(level, 1 - 1e-16)) ** order, from, to);
    return upTo <= mode ? between(0, upTo) : between(0, mode) + between(mode, upTo);
  };

  test("the density, distribution function and quantile agree", () => {
    for (const probability of [1e-9, 0.01, 0.3, 0.55, 0.99]) {
      const value = law.quantile(probability);
      expectClose(law.cdf(value), probability, { relative: 1e-9 });
      expectClose((law.cdf(value + 1e-6) - law.cdf(value - 1e-6)) / 2e-6, Math.exp(law.logDensity(value)), {
        relative: 1e-6,
      });
    }
  });

  test("it has mean 0 and variance 1, and its partial moments are the integrals", () => {
    expectClose(
      [0, 1, meanAbsolute(law), law.downsideVariance(), expectedShortfall(law, 0.025)],
      [
        lowerMoment(1, 1),
        lowerMoment(2, 1),
        -2 * lowerMoment(1, zero),
        lowerMoment(2, zero),
        -lowerMoment(1, 0.025) / 0.025,
      ],
      { absolute: 1e-7 },
    );
  });

  test("its draws pass a Kolmogorov-Smirnov test at 0.1%", () => {
    const random = new RandomStream(1);
    const sorted = tabulate(3000, () => law.draw(random)).sort();
    const gaps = sorted.map((value, rank) => Math.abs(law.cdf(value) - (rank + 0.5) / 3000));
    expect(Math.max(...gaps) * Math.sqrt(3000)).toBeLessThan(1.95);
  });
});
