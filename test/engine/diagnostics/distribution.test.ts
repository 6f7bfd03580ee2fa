import { normalJointExcess } from "../../../src/engine/diagnostics/distribution/bivariate-normal";
import { calibrationOf } from "../../../src/engine/diagnostics/distribution/calibration";
import { chancesAt } from "../../../src/engine/diagnostics/distribution/forecasts";
import { cdfByRow, rawMoment, stretchOf } from "../../../src/engine/diagnostics/distribution/margin";
import { momentMisses } from "../../../src/engine/diagnostics/distribution/moments";
import { chosenNodes } from "../../../src/engine/diagnostics/distribution/nodes";
import { robustVariances } from "../../../src/engine/diagnostics/distribution/robust-variance";
import { indices, tabulate } from "../../../src/engine/numeric/arrays";
import { normalCdf } from "../../../src/engine/numeric/distributions";
import { RandomStream } from "../../../src/engine/numeric/random";
import { mean, standardDeviation, sum } from "../../../src/engine/numeric/summary";
import { noise } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { caseNamed, referenceCases } from "../../support/data";

const cases = referenceCases("gcm-specification");
const twice = (value) => Float64Array.of(value, value);
const marginOf = (family, shape = [], location = 0, scale = 1) => ({
  family,
  location: twice(location),
  scale: twice(scale),
  shapes: shape.map(twice),
});

test("the bivariate normal agrees with R's mvtnorm", () => {
  const { inputs, expected, tolerance } = caseNamed(cases, "bivariate-normal-cdf");
  const ours = inputs.a_b_rho.map(([a, b, rho]) => normalCdf(a) * normalCdf(b) + normalJointExcess(rho)(a, b));
  expectClose(ours, expected.cdf, tolerance);
});

test("Hansen's skewed t", () => {
  const { inputs, settings, expected, tolerance } = caseNamed(cases, "skew-t-cdf");
  expectClose(
    inputs.z.map(cdfByRow(marginOf("skew-t", [stretchOf(settings.lambda), settings.nu]))(0)),
    expected.cdf,
    tolerance,
  );
});

describe.each([
  ["normal", [], 0.4],
  ["t", [9], 0.4],
  ["skew-t", [0.7, 12], 0.4],
  ["ged", [1.3], 0.4],
  ["exponential", [], 0],
  ["poisson", [], 0],
])("%s", (family, shape, location) => {
  const margin = marginOf(family, shape, location, 1.5);
  const step = family === "poisson" ? 1 : 0.02;
  const points = tabulate(160 / step, (index) => index * step - 80);

  test("has the moments of its own distribution function", () => {
    const cdf = cdfByRow(margin)(0);
    const masses = points.map((point) => cdf(point + step / 2) - cdf(point - step / 2));
    for (const order of [1, 2, 3, 4]) {
      const summed = sum(masses.map((mass, index) => mass * (points[index] / 2) ** order));
      expectClose(rawMoment(margin, order, 2)[0], summed, { relative: 2e-4, absolute: 1e-4 });
    }
  });

  test("is nearly the same when interpolated", () => {
    const near = points.filter((point) => Math.abs(point) < 20);
    expectClose(near.map(cdfByRow(margin, true)(0)), near.map(cdfByRow(margin)(0)), { absolute: 1e-5 });
  });
});

test("joint moments of normals follow Isserlis's theorem", () => {
  const data = [Float64Array.of(0, 1), Float64Array.of(0, 3)];
  const margins = [marginOf("normal", [], 1, 2), marginOf("normal", [], -3, 0.5)];
  const forecasts = { kind: "margins", margins, copula: { name: "gaussian", parameters: [twice(0.6)] } };
  const [first, second] = data.map(standardDeviation);
  const expectedOf = ([a, b]) => -momentMisses({ data, forecasts }, [a, b])[0] * first ** a * second ** b;
  expectClose(
    [
      [1, 1],
      [2, 1],
      [1, 2],
      [2, 2],
    ].map(expectedOf),
    [-2.4, -13.8, 5.65, 39.77],
    { relative: 1e-12 },
  );
});

test("the correlation of exponential margins reaches its known bounds, 1 and 1 - π²/6", () => {
  const data = indices(2).map(() => Float64Array.of(0, Math.SQRT2));
  const productAt = (rho) => {
    const copula = { name: "gaussian", parameters: [twice(rho)] };
    const forecasts = { kind: "margins", margins: indices(2).map(() => marginOf("exponential")), copula };
    return -momentMisses({ data, forecasts }, [1, 1])[0];
  };
  expectClose([1, 0, -1].map(productAt), [2, 1, 2 - Math.PI ** 2 / 6], { absolute: 1e-7 });
});

test("three series: the chance of the lower orthant", () => {
  const correlations = [0.5, 0.2, -0.3];
  const copula = { name: "gaussian", parameters: correlations.map(twice) };
  const forecasts = { kind: "margins", margins: indices(3).map(() => marginOf("normal")), copula };
  const [orthant, margin] = chancesAt({ data: indices(3).map(twice), forecasts }, [
    [0, 0, 0],
    [9, 1, 9],
  ]);
  expectClose(orthant[0], 1 / 8 + sum(correlations.map(Math.asin)) / (4 * Math.PI), { absolute: 0.01 });
  expectClose(margin[0], normalCdf(1), { absolute: 2e-4 });
});

test("however many series there are, all lie below a node often enough for the test", () => {
  const forecasts = { kind: "margins", margins: [marginOf("normal")] };
  for (const count of [3, 6, 10]) {
    const nodes = chosenNodes({ data: indices(count).map(twice), forecasts }, { nodes: "raw", grid: 64 });
    const chances = nodes.map((node) => node.reduce((chance, value) => chance * normalCdf(value), 1));
    expect(mean(chances)).toBeGreaterThan(0.05);
  }
});

test("the robust variance equals the fourfold sum over nodes", () => {
  const random = new RandomStream(1);
  const [rows, count] = [25, 3];
  const misses = indices(count).map(() => noise(random, rows).values);
  const indicators = indices(count).map(() => noise(random, rows).values.map((value) => +(value > 0)));
  const centred = indicators.map((column) => column.map((value) => value - mean(column)));
  const weights = Float64Array.of(1, 0.8, 0.3, 0.1);
  const pairs = (items) => items.flatMap((first) => items.map((second) => [first, second]));
  let total = 0;
  for (const [j, l] of pairs([1, 2, 3])) {
    const used = indices(rows - Math.max(j, l), Math.max(j, l));
    for (const [a, b] of pairs(misses)) {
      for (const [c, d] of pairs(centred)) {
        total += weights[j] * weights[l] * mean(used.map((t) => a[t] * b[t] * c[t - j] * d[t - l])) ** 2;
      }
    }
  }
  expectClose(robustVariances([misses], indicators, [weights]), [[(2 * total) / count ** 4]], { relative: 1e-12 });
});

test("a discrete outcome is spread over the chances that it covers", () => {
  const forecasts = { kind: "table", thresholds: [0], chances: [twice(0.25)] };
  const { shares } = calibrationOf({ data: [Float64Array.of(0, 1)], forecasts }, 0);
  expectClose(shares, [0.2, 0.2, 0.1 + 1 / 30, ...indices(7).map(() => 1 / 15)], { absolute: 1e-12 });
});
