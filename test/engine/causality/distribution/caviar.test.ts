import { caviarProfile, fitCaviar } from "../../../../src/engine/causality/distribution/caviar";
import { expectClose } from "../../../support/close";
import { caseNamed, mapped, referenceCases } from "../../../support/data";
import { marketReturns } from "../../../support/garch-cases";

const cases = referenceCases("distribution-causality");
const dax = marketReturns("DAX");

test("at a fixed b the fit matches R's quantreg", () => {
  const { settings, expected, tolerance } = caseNamed(cases, "asymmetric CAViaR at fixed b");
  const { quantiles, coefficients, loss } = caviarProfile(dax, settings.alpha, "asymmetric")(settings.b);
  expectClose([[quantiles[0]], coefficients, [loss]], [expected.q1, expected.c0_c1_c2, expected.loss], {
    absolute: tolerance.abs,
  });
});

test("the search finds the reference b, and the symmetric form fits no better", () => {
  const { settings, expected, tolerance } = caseNamed(cases, "asymmetric CAViaR, b estimated");
  const { memory, loss } = fitCaviar(dax, settings.alpha, "asymmetric");
  expectClose(memory, expected.b, { absolute: tolerance.b_abs });
  expect(loss).toBeLessThan(expected.loss + 0.01);
  expect(fitCaviar(dax, settings.alpha, "symmetric").loss).toBeGreaterThan(loss);
});

test.each([1e-8, 1e12])("the hits are the same when the data are multiplied by %d", (unit) => {
  const hitsOf = (series) =>
    fitCaviar(series, 0.05, "asymmetric").quantiles.map((line, row) => series.values[row] < line);
  expect(hitsOf(mapped(dax, (value) => value * unit))).toEqual(hitsOf(dax));
});
