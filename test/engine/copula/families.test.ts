import fc from "fast-check";
import { FAMILIES, familyNamed } from "../../../src/engine/copula/families";
import { differencedScore } from "../../../src/engine/copula/family";
import { pointAt } from "../../../src/engine/copula/log-point";
import { UnitColumn } from "../../../src/engine/copula/unit-column";
import { indices } from "../../../src/engine/numeric/arrays";
import { expectClose } from "../../support/close";
import { caseNamed, referenceCases } from "../../support/data";

const all = referenceCases("copula-families");
const cases = all.filter(({ settings }) => FAMILIES.some(({ name }) => name === settings.family));

function familyOf({ family, rotation }) {
  if (!rotation) return familyNamed(family);
  return familyNamed(rotation === 180 ? `survival-${family}` : `${family}-${rotation}`);
}

const valuesOf = (compute, first, second) =>
  first.map((u, index) => Math.exp(compute(pointAt(u), pointAt(second[index])).log));

test.each(cases.filter(({ inputs }) => inputs.u))("$name", ({ inputs, settings, expected, tolerance }) => {
  const family = familyOf(settings);
  family.logDensities(UnitColumn.of([inputs.u, inputs.v]), settings.par).forEach((value, index) => {
    const known = expected.logDensity[index];
    expectClose(value, known, { absolute: 1e-9 * Math.max(1, Math.abs(known)) }, `logDensity[${index}]`);
  });
  const { conditional, conditionalInverse, tau, tails } = family.pair(settings.par, 0);
  expectClose(valuesOf(conditional, inputs.u, inputs.v), expected.h, { relative: 1e-8, absolute: 1e-300 }, "h");
  expectClose(
    valuesOf(conditionalInverse, inputs.inverseU, inputs.inverseW),
    expected.hInverse,
    { relative: 1e-8 },
    "hInverse",
  );
  if (settings.rotation) return;
  expectClose(tau, expected.tau, { absolute: tolerance.tau });
  expectClose([tails.lower, tails.upper], expected.tailLowerUpper, { absolute: tolerance.tailLowerUpper });
});

test.each(cases.filter(({ inputs }) => inputs.points))("$name", ({ inputs, settings, expected, tolerance }) => {
  const densityAt = (point) => familyOf(settings).logDensities(UnitColumn.of(point.map((u) => [u])), settings.par)[0];
  expectClose(inputs.points.map(densityAt), expected.logDensity, { absolute: tolerance });
});

test("Gaussian and t densities in three dimensions match R", () => {
  const { inputs, settings, expected, tolerance } = caseNamed(all, "3-dimensional gaussian and t");
  const points = UnitColumn.of(
    indices(3).map((column) => inputs.ranks.map((row) => row[column])),
    inputs.divisor,
  );
  const correlations = settings.correlations_12_13_23;
  expectClose(familyNamed("gaussian").logDensities(points, correlations), expected.gaussian, { absolute: tolerance });
  expectClose(familyNamed("t").logDensities(points, [...correlations, settings.nu]), expected.t, {
    absolute: tolerance,
  });
});

describe.each(FAMILIES)("$name", (family) => {
  const parameters = { gaussian: [0.6], t: [-0.4, 3.5], frank: [-5] }[family.name] ?? [2.2];
  const { conditional, conditionalInverse, tails, tau } = family.pair(parameters, 0);
  const h = (u, v) => Math.exp(conditional(pointAt(u), pointAt(v)).log);
  const inside = fc.double({ min: 0.02, max: 0.98, noNaN: true });
  const check = (holds) => fc.assert(fc.property(inside, inside, holds), { numRuns: 30 });

  test("the conditional distribution has its inverse, and the density as its slope", () =>
    check((u, w) => {
      const v = Math.exp(conditionalInverse(pointAt(u), pointAt(w)).log);
      const density = Math.exp(family.logDensities(UnitColumn.of([[u], [v]]), parameters)[0]);
      expectClose(h(u, v), w, { relative: 1e-9 });
      expectClose((h(u, v + 1e-7) - h(u, v - 1e-7)) / 2e-7, density, { relative: 1e-6 });
    }));

  test("scores are the slopes of the log-density", () =>
    check((u, v) => {
      const points = UnitColumn.of([[u], [v]]);
      const slopes = parameters.map((_, position) => differencedScore(family, points, parameters, position));
      expectClose(family.scores(points, parameters), slopes, { relative: 1e-6, absolute: 1e-6 });
    }));

  test("tau and the four tail coefficients are those of the distribution", () => {
    const midpoints = indices(60).map((index) => (index + 0.5) / 60);
    const average = (term) => midpoints.reduce((total, share) => total + term(share), 0) / 60;
    const small = 1e-12;
    const [low, high] = [(share) => share * small, (share) => 1 - share * small];
    const corners = [
      average((share) => h(low(share), small)),
      1 - average((share) => h(high(share), 1 - small)),
      1 - average((share) => h(low(share), 1 - small)),
      average((share) => h(high(share), small)),
    ];
    expectClose([tails.lower, tails.upper, tails.lowHigh, tails.highLow], corners, { absolute: 0.01 });
    expect(Math.sign(tau)).toBe(Math.sign(h(0.2, 0.5) - h(0.8, 0.5)));
  });
});
