import fc from "fast-check";
import { FAMILIES, familyNamed } from "../../../src/engine/copula/families";
import { differencedScore, moved } from "../../../src/engine/copula/family";
import { pointAt } from "../../../src/engine/copula/log-point";
import { UnitColumn } from "../../../src/engine/copula/unit-column";
import { indices } from "../../../src/engine/numeric/arrays";
import { parameterForTau } from "../../../src/engine/copula/tau";
import { RandomStream } from "../../../src/engine/numeric/random";
import { onProbabilities, typicalParameters } from "../../support/copulas";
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
  const { conditional, conditionalInverse, logDensity, tau, tails } = family.pair(settings.par, 0);
  const onePoint = inputs.u.map((u, index) => onProbabilities(logDensity)(u, inputs.v[index]));
  expectClose(onePoint, expected.logDensity, { absolute: 1e-9, relative: 1e-9 });
  expectClose(valuesOf(conditional, inputs.u, inputs.v), expected.h, { relative: 1e-8, absolute: 1e-300 }, "h");
  expectClose(
    valuesOf(conditionalInverse, inputs.inverseU, inputs.inverseW),
    expected.hInverse,
    { relative: 1e-8 },
    "hInverse",
  );
  if (expected.tau === undefined) return;
  expectClose(tau(), expected.tau, { absolute: tolerance.tau });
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

const MIXTURES = ["clayton+gumbel-90", "bb1+t"].map((name) => familyNamed(name));

describe.each([...FAMILIES, ...MIXTURES])("$name", (family) => {
  const parameters = typicalParameters(family.name);
  const { conditional, conditionalInverse, tails, tau, cdf, swapped } = family.pair(parameters, 0);
  const [h, otherH, joint] = [conditional, swapped().conditional, cdf].map(onProbabilities);
  const inside = fc.double({ min: 0.02, max: 0.98, noNaN: true });
  const check = (holds) => fc.assert(fc.property(inside, inside, holds), { numRuns: 30 });

  test("the conditional distribution has its inverse, and the density as its slope", () =>
    check((u, w) => {
      const v = Math.exp(conditionalInverse(pointAt(u), pointAt(w)).log);
      const density = Math.exp(family.logDensities(UnitColumn.of([[u], [v]]), parameters)[0]);
      expectClose(h(u, v), w, { relative: 1e-9 });
      expectClose((h(u, v + 1e-7) - h(u, v - 1e-7)) / 2e-7, density, { relative: 1e-6 });
    }));

  test("the two h-functions are the slopes of the distribution function", () =>
    check((u, v) => {
      const slopes = [joint(u + 1e-6, v) - joint(u - 1e-6, v), joint(u, v + 1e-6) - joint(u, v - 1e-6)];
      expectClose(
        slopes.map((rise) => rise / 2e-6),
        [h(u, v), otherH(v, u)],
        { absolute: 1e-7 },
      );
      expectClose(joint(u, 1 - 1e-13), u, { absolute: 1e-11 });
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
    expectClose(joint(small, small) / small, tails.lower, { absolute: 0.01 });
    expectClose(tau(), 1 - 4 * average((u) => average((v) => h(u, v) * otherH(v, u))), { absolute: 0.002 });
  });
});

test.each(FAMILIES)("tau leads back to the parameter of the $name copula", (family) => {
  const [first, ...others] = typicalParameters(family.name);
  expectClose(parameterForTau(family, family.pair([first, ...others], 0).tau(), others), first, { relative: 1e-9 });
  expect(parameterForTau(family, 1, others)).toBeUndefined();
});

test.each([
  ["bb1", [1.5, 1], "clayton", [1.5]],
  ["bb7", [1, 1.5], "clayton", [1.5]],
  ["bb1", [1e-9, 1.5], "gumbel", [1.5]],
  ["bb7", [1.5, 1e-9], "joe", [1.5]],
])("%s at %j is %s", (name, parameters, simpler, own) => {
  const points = UnitColumn.of([
    [0.001, 0.3, 0.99],
    [0.004, 0.8, 0.95],
  ]);
  expectClose(familyNamed(name).logDensities(points, parameters), familyNamed(simpler).logDensities(points, own), {
    absolute: 1e-7,
  });
});

test.each([
  ["gaussian", [0.6, -0.2, 0.3]],
  ["t", [0.6, -0.2, 0.3, 2.5]],
  ["t+survival-joe", [0.6, -0.2, 0.3, 4, 3, 0.4]],
  ...["clayton", "gumbel", "frank", "joe", "survival-clayton", "survival-gumbel"].flatMap((name) => [
    [name, [1.8]],
    [name, [150]],
  ]),
])("in three dimensions, draws of %s at %j follow its distribution function", (name, parameters) => {
  const family = familyNamed(name, 3);
  const [draw, random] = [family.sampler(parameters, 3), new RandomStream(1)];
  const rows = indices(10_000).map(() => new Float64Array(3));
  rows.forEach((row) => draw(random, row));
  for (const corner of [
    [0.1, 0.2, 0.15],
    [0.5, 0.5, 0.5],
    [0.97, 0.9, 0.95],
    [0.3, 0.999, 0.999],
  ]) {
    const probability = family.jointCdf(corner.map(pointAt), parameters);
    const share = rows.filter((row) => row.every((u, index) => u <= corner[index])).length / rows.length;
    expectClose(share, probability, { absolute: 4 * Math.sqrt((probability * (1 - probability)) / rows.length) });
  }
});

// Sheppard's formula holds for every elliptical law.
test.each([
  ["gaussian", []],
  ["t", [3.3]],
])("the %s copula gives the probability of an orthant", (name, nu) => {
  const correlations = [0.6, -0.2, 0.3];
  const exact = 1 / 8 + correlations.reduce((total, rho) => total + Math.asin(rho), 0) / (4 * Math.PI);
  expectClose(familyNamed(name).jointCdf([0.5, 0.5, 0.5].map(pointAt), [...correlations, ...nu]), exact, {
    absolute: 5e-5,
  });
});

test.each([
  ["gaussian", []],
  ["t", [3.3]],
])("the Hessian of the %s copula is the slope of its scores", (name, nu) => {
  const [family, random] = [familyNamed(name), new RandomStream(1)];
  const points = UnitColumn.of(indices(4).map(() => [random.uniform()]));
  const parameters = [0.6, -0.2, 0.3, 0.1, 0.4, 0.2, ...nu];
  family.hessianRows(points, parameters).forEach((row, position) => {
    const [above, below] = [1e-6, -1e-6].map((step) => family.scores(points, moved(parameters, position, step)));
    expectClose(
      row,
      row.map((_, index) => (above[index][0] - below[index][0]) / 2e-6),
      { absolute: 1e-6, relative: 1e-6 },
    );
  });
});
