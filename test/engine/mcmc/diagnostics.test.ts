import { effectiveSize, rankRhat, splitRhat } from "../../../src/engine/mcmc/diagnostics";
import { hasConverged, summaryOf } from "../../../src/engine/mcmc/summary";
import { tabulate } from "../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../src/engine/numeric/random";
import { drawGamma } from "../../../src/engine/numeric/random-variates";
import { sum } from "../../../src/engine/numeric/summary";
import { expectClose } from "../../support/close";
import { caseNamed, columnsOf, referenceCases } from "../../support/data";

test("ESS and R-hat agree with R's coda and posterior", () => {
  const { inputs, expected, tolerance } = caseNamed(referenceCases("factor-copula-sv"), "diagnostics");
  const chains = columnsOf([..."abcd"], inputs.draws).map(({ values }) => values);
  expectClose(chains.map(effectiveSize), expected.ess_spectral_per_chain, { absolute: tolerance });
  expectClose([splitRhat(chains), rankRhat(chains)], [expected.split_rhat, expected.rank_rhat], {
    absolute: tolerance,
  });
});

test("chains that differ only in spread have not converged", () => {
  const random = new RandomStream(1);
  const summary = summaryOf(
    [1, 3].map((spread) => tabulate(1000, () => spread * random.normal())),
    0.05,
  );
  expect(summary.splitRhat).toBeLessThan(1.01);
  expect(hasConverged(summary)).toBe(false);
});

test("a chain that never moves is worth nothing", () => {
  expect(effectiveSize(new Float64Array(100).fill(2))).toBe(0);
});

test("the summary of gamma(3) draws has that distribution's mean, median, mode and quantiles", () => {
  const random = new RandomStream(2);
  const summary = summaryOf(
    [0, 1].map(() => tabulate(20_000, () => drawGamma(random, 3))),
    0.5,
  );
  const { mean, median, deviation, interval, interval90, interval95, density } = summary;
  // R: qgamma(c(.5, .25, .75, .05, .95, .025, .975), 3)
  const exact = [3, Math.sqrt(3), 2.674, 1.727, 3.92, 0.818, 6.296, 0.619, 7.225];
  expectClose([mean, deviation, median, ...interval, ...interval90, ...interval95], exact, { relative: 0.03 });
  expectClose(summary.mode, 2, { absolute: 0.3 });
  expectClose(sum(density.heights) * (density.points[1] - density.points[0]), 1, { absolute: 0.01 });
  expect(hasConverged(summary)).toBe(true);
});
