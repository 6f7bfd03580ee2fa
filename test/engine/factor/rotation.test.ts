import fc from "fast-check";
import { factorVineAnalysis } from "../../../src/engine/factor/svine/analysis";
import { kernelLogDensities } from "../../../src/engine/factor/svine/entropy";
import { estimateRotatedVine } from "../../../src/engine/factor/svine/estimate";
import { objectiveOf } from "../../../src/engine/factor/svine/objective";
import { refitRotatedVine } from "../../../src/engine/factor/svine/refit";
import { logVolume, randomRotation, rotationAt } from "../../../src/engine/factor/svine/rotation";
import { scoreClimb } from "../../../src/engine/factor/svine/score-climb";
import builds from "../../../src/engine/factor/svine/scores.generated";
import { choiceOf } from "../../../src/engine/factor/vine/edge-copula";
import { fitVine, rankMargins } from "../../../src/engine/factor/vine/fit";
import { edgeCount, pathStructure, treesOf } from "../../../src/engine/factor/vine/structure";
import { combine } from "../../../src/engine/factor/columns";
import { indices, tabulate } from "../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../src/engine/numeric/random";
import { correlation, mean, standardDeviation, sum } from "../../../src/engine/numeric/summary";
import { backtest, testBreaches } from "../../../src/engine/risk/backtest";
import { inPlace } from "../../../src/engine/work/task";
import { factorPanel } from "../../../validation/factor-vine";
import { expectClose } from "../../support/close";
import { caseNamed, referenceCases } from "../../support/data";
import { inChunksOf, plainData } from "../../support/runners";

const cases = referenceCases("svine-factor");
const transposed = (rows) => Array.from(rows[0], (_, column) => Float64Array.from(rows, (row) => row[column]));
const SETTINGS = {
  structure: "m",
  lags: 2,
  families: ["frank"],
  rotate: true,
  starts: 8,
  ownPoint: "left-out",
  seed: 1,
};

describe("the objective", () => {
  const { inputs, settings, expected, tolerance } = caseNamed(cases, "objective");
  const factors = transposed(inputs.F);
  const components = { factors, loadings: factors.map(() => Float64Array.of(1)) };
  const within = { absolute: tolerance.default };

  test("matches the reference at a given rotation", async () => {
    const fit = await estimateRotatedVine(components, { ...SETTINGS, angles: settings.angles }, inPlace);
    expectClose(transposed(fit.rotation), expected.H, within);
    expectClose(logVolume(fit.rotation), expected.log_abs_det, within);
    expectClose(fit.logDensities.map(mean), expected.margins_leave_one_out, within);
    expectClose(
      fit.factors.map((values) => mean(kernelLogDensities(values, "kept"))),
      expected.margins_own_point_kept,
      within,
    );
    expectClose(fit.vine.logLikelihood, expected.copula_loglik, { absolute: tolerance.copula_loglik });
    expectClose(fit.logLikelihood / inputs.F.length, expected.objective, within);
  });

  test("is searched to its global maximum", async () => {
    const { rotation, logLikelihood } = await estimateRotatedVine(components, SETTINGS, inPlace);
    expect(logLikelihood / inputs.F.length).toBeGreaterThan(expected.search.objective_at_least);
    const angles = rotation.map(([sine, cosine]) => (Math.atan2(sine, cosine) + Math.PI) % Math.PI);
    expectClose(angles, expected.search.angles_mod_pi, { absolute: tolerance.angles_mod_pi });
  });

  test("is climbed again from the same factors after the components change place and sign", async () => {
    const earlier = await estimateRotatedVine(components, SETTINGS, inPlace);
    const shuffled = [factors[1], factors[0].map((value) => -value)];
    const { rotation } = refitRotatedVine(shuffled, earlier, SETTINGS);
    rotation.forEach((direction, factor) =>
      expect(correlation(combine(shuffled, direction), earlier.factors[factor])).toBeGreaterThan(0.99),
    );
  });

  test.each(["gaussian", "frank", "clayton"])("with %s edges ignores the scale and sign of a column", (family) => {
    const objective = objectiveOf({
      factors,
      structure: pathStructure([0, 1], 2),
      families: Array(9).fill(family),
      ownPoint: "left-out",
    });
    const [first, second] = rotationAt(settings.angles, 2);
    expectClose(objective([first.map((weight) => -3 * weight), second]), objective([first, second]), {
      absolute: 1e-6,
    });
  });
});

test("the search's Gaussian objective is that of the full fit, for any size, with ties and outliers", () =>
  fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.integer({ min: 2, max: 4 }),
      fc.nat(3),
      fc.integer({ min: 40, max: 90 }),
      async (seed, size, lags, rows) => {
        const random = new RandomStream(seed);
        const factors = indices(size).map(() => tabulate(rows, (row) => (row < 3 ? 0.5 : random.normal() ** 3)));
        const rotation = randomRotation(size, random);
        const structure = pathStructure(indices(size), lags, seed % 2 === 0);
        const rotated = rotation.map((direction) => combine(factors, direction));
        const { vine } = await fitVine(
          rotated.map(rankMargins(rows, "scores")),
          structure,
          choiceOf(["gaussian"]),
          inPlace,
        );
        const margins = sum(rotated.map((values) => sum(kernelLogDensities(values, "left-out"))));
        const families = Array(edgeCount(size, lags)).fill("gaussian");
        expectClose(
          objectiveOf({ factors, structure, families, ownPoint: "left-out" })(rotation),
          margins + vine.logLikelihood,
          { absolute: 1e-7 },
        );
      },
    ),
    { numRuns: 20 },
  ));

test("the SIMD and scalar builds give the same bits, with some edges independent", () => {
  const random = new RandomStream(1);
  const margins = indices(3).map(() => tabulate(103, () => 3 * random.normal()));
  const edges = treesOf(pathStructure([0, 1, 2], 3)).flat();
  const linked = edges.map((_, position) => position % 4 > 0);
  const [simd, scalar] = [builds, { simd: builds.scalar, scalar: builds.scalar }].map((build) =>
    scoreClimb(
      edges,
      linked,
      { variables: 3, rows: 103 },
      build,
    )(margins.map((column) => column.map((score) => Math.max(-6, Math.min(6, score))))),
  );
  expect(scalar).toBe(simd);
});

test("the entropy survives a far outlier", () => {
  const { inputs, expected, tolerance } = caseNamed(cases, "entropy");
  const entropies = ["left-out", "kept"].map((own) => mean(kernelLogDensities(Float64Array.from(inputs.y), own)));
  expectClose(entropies, [expected.leave_one_out, expected.own_point_kept], { absolute: tolerance });
});

test("the fast kernel sums equal the direct ones", () =>
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new RandomStream(seed);
      const values = tabulate(120, () => Math.exp(random.normal()));
      const width = standardDeviation(values) * 120 ** -0.25;
      const direct = values.map((value, row) => {
        const terms = values.map((other, position) =>
          position === row ? 0 : Math.exp(-(((other - value) / width) ** 2) / 2),
        );
        return Math.log(sum(terms) / (119 * width * Math.sqrt(2 * Math.PI)));
      });
      expectClose(kernelLogDensities(values, "left-out"), direct, { absolute: 1e-8 });
    }),
    { numRuns: 10 },
  ));

test("angles give the reference's rotation of three factors", () => {
  const { inputs, expected, tolerance } = caseNamed(cases, "rotation matrix");
  expectClose(transposed(rotationAt(inputs.angles.flat(), 3)), expected.H, { absolute: tolerance });
});

test("the backtest gives the reference's score and Kupiec test", () => {
  const { inputs, settings, expected, tolerance } = caseNamed(cases, "quantile score");
  const { violations, days, alpha } = settings.kupiec;
  const { coverage } = testBreaches(
    tabulate(days, (day) => +(day < violations)),
    alpha,
  );
  const { score } = backtest(
    inputs.realised,
    inputs.forecast.map((quantile) => -quantile),
    settings.alpha,
  );
  expectClose(
    [score, coverage.statistic, coverage.pValue],
    [expected.mean_score, expected.kupiec_lr, expected.kupiec_p],
    { absolute: tolerance },
  );
});

test("the result does not depend on how the work is shared out", async () => {
  const { series } = factorPanel(new RandomStream(1), 100, 8);
  const outlook = { draws: 600, horizons: 2, seed: 1, quantiles: [0.5], level: 0.05, scenarios: false };
  const request = {
    ...SETTINGS,
    families: ["gaussian"],
    starts: 3,
    factors: 3,
    mostFactors: 3,
    centre: true,
    targets: [0, 1, 2],
    outlook,
    secondsToCompare: -1,
  };
  const [whole, cut] = await Promise.all(
    [inPlace, inChunksOf(1)].map((runner) => factorVineAnalysis(series, request, runner)),
  );
  expect(plainData(cut)).toEqual(plainData(whole));
});
