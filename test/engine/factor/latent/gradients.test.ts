import fc from "fast-check";
import { Chain } from "../../../../src/engine/factor/latent/chain";
import { CopulaBlock } from "../../../../src/engine/factor/latent/copula-block";
import builds from "../../../../src/engine/factor/latent/gradients.generated";
import { logLikelihoods } from "../../../../src/engine/factor/latent/likelihood";
import { thetaOf } from "../../../../src/engine/factor/latent/link";
import { LINK_NAMES, linkNamed } from "../../../../src/engine/factor/latent/link-names";
import { logVariancesAt, MarginBlock } from "../../../../src/engine/factor/latent/margin-block";
import { coldStart } from "../../../../src/engine/factor/latent/start";
import { Workspace } from "../../../../src/engine/factor/latent/workspace";
import { pooled } from "../../../../src/engine/mcmc/diagnostics";
import { leapfrog } from "../../../../src/engine/mcmc/hamiltonian";
import { addMultiple, indices, pairsOf, tabulate } from "../../../../src/engine/numeric/arrays";
import { normalCdf, normalQuantile } from "../../../../src/engine/numeric/distributions";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { correlation, sum } from "../../../../src/engine/numeric/summary";
import { testBreaches } from "../../../../src/engine/risk/backtest";
import { expectClose } from "../../../support/close";
import { caseNamed, referenceCases } from "../../../support/data";

const cases = referenceCases("factor-copula-sv");
const PRIOR = { a: 5, b: 1.5 };
// The t link with no number in its name gets degrees of freedom that are not whole.
const linkOf = (name) => (name === "indep" ? undefined : linkNamed(name.replace("_", "-"), 2.5));
const scoresOf = (probabilities) => Float64Array.from(probabilities, normalQuantile);
const scoreColumns = (rows) => rows[0].map((_, series) => scoresOf(rows.map((row) => row[series])));
const normalDensity = (score) => Math.exp((-score * score) / 2) / Math.sqrt(2 * Math.PI);
const normals = (random, count, spread = 1) => tabulate(count, () => spread * random.normal());

function marginBlock(link, returns, factor, tau) {
  const workspace = new Workspace(returns.length, 1, link);
  const block = new MarginBlock(workspace, PRIOR);
  if (link) workspace.hold(factor, workspace.at.factor);
  block.select(Float64Array.from(returns), link ? thetaOf(link, tau) : 0);
  return block;
}

function copulaBlock(link, columns) {
  const workspace = new Workspace(columns[0].length, columns.length, link);
  columns.forEach((scores, series) => workspace.hold(scores, workspace.seriesAt[series]));
  return new CopulaBlock(workspace, link);
}

/** The copula block in the paper's coordinates, which hold the factor's logit where ours hold its normal score. */
function inLogits(block, seriesCount) {
  const [position, momentum, gradient] = indices(3).map(() => new Float64Array(block.position.length));
  const factorAt = (index) => 1 / (1 + Math.exp(-position[index]));
  return {
    position,
    momentum,
    gradient,
    evaluate() {
      block.position.set(
        position.map((value, index) => (index < seriesCount ? value : normalQuantile(factorAt(index)))),
      );
      let value = block.evaluate(true);
      gradient.set(block.gradient);
      for (let index = seriesCount; index < position.length; index++) {
        const [factor, score] = [factorAt(index), block.position[index]];
        const stretch = (factor * (1 - factor)) / normalDensity(score);
        value += Math.log(stretch);
        gradient[index] = (gradient[index] + score) * stretch + 1 - 2 * factor;
      }
      return value;
    },
    leap(kick, drift) {
      addMultiple(momentum, kick, gradient);
      addMultiple(position, drift, momentum);
    },
  };
}

describe("against the reference", () => {
  const densities = caseNamed(cases, "log density");
  test.each(Object.entries(densities.expected))("the %s density and its derivatives", (name, expected) => {
    const { inputs, settings, tolerance } = densities;
    const workspace = new Workspace(1, 1, linkOf(name));
    const { arrays, at } = workspace;
    const atPoint = (first, second) => {
      workspace.hold(scoresOf([second]), at.factor);
      arrays.shocks[0] = normalQuantile(first);
      const value = workspace.applyLink(workspace.onLinkScale(at.shocks), at.factor, settings.theta[name], true);
      return [value, (arrays.slopes[0] * arrays.stretches[0]) / normalDensity(arrays.shocks[0]), arrays.thetaSlopes[0]];
    };
    inputs.u.forEach((u, row) => {
      expectClose(
        atPoint(u, inputs.w[row]),
        [expected.log_c[row], expected.d_u[row], expected.d_theta[row]],
        tolerance,
      );
      expectClose(atPoint(inputs.w[row], u)[1], expected.d_w[row], tolerance);
    });
  });

  const copula = caseNamed(cases, "copula block");
  test.each(Object.entries(copula.expected))("the copula block with %s links", (name, expected) => {
    const block = inLogits(copulaBlock(linkOf(name), scoreColumns(copula.inputs.U)), 3);
    block.position.set([...copula.inputs.eta, ...copula.inputs.v]);
    const wanted = [expected.log_posterior, ...expected.d_eta, ...expected.d_v];
    expectClose([block.evaluate(), ...block.gradient], wanted, { absolute: copula.tolerance });
  });

  test.each(["margin block: log posterior", "margin block with returns beyond 10"])("%s", (start) => {
    const { inputs, settings, expected, tolerance } = caseNamed(cases, start);
    const { h, ...families } = expected;
    const allowed = tolerance.relative ? tolerance : { absolute: tolerance };
    for (const [name, { log_posterior, gradient }] of Object.entries(families)) {
      const block = marginBlock(linkOf(name), inputs.z, scoresOf(inputs.w), settings.tau);
      block.position.set(inputs.mu_xi_s_g);
      expectClose([block.evaluate(true), ...block.gradient], [log_posterior, ...gradient], allowed, name);
      if (h) expectClose(logVariancesAt(block.position), h, allowed);
    }
  });

  test("ten leapfrog steps", () => {
    const { inputs, settings, expected, tolerance } = caseNamed(cases, "ten leapfrog");
    const block = inLogits(copulaBlock(linkOf(settings.family), scoreColumns(inputs.U)), 3);
    block.position.set(inputs.eta_then_v);
    block.momentum.set(inputs.momentum);
    expectClose(
      [leapfrog(block, settings.step, settings.steps), block.position, block.momentum],
      [expected.log_acceptance_ratio, expected.position, expected.momentum],
      { absolute: tolerance },
    );
  });

  test("the likelihood with the factor integrated out", () => {
    const { inputs, settings, expected, tolerance } = caseNamed(cases, "factor copula log-likelihood");
    for (const [name, value] of Object.entries(expected)) {
      expectClose(
        sum(logLikelihoods(scoreColumns(inputs.U), linkOf(name), settings.tau)),
        value,
        { absolute: tolerance },
        name,
      );
    }
  });

  test.each(["Christoffersen test, with", "Christoffersen test, no"])("%s", (start) => {
    const { inputs, settings, expected, tolerance } = caseNamed(cases, start);
    const { coverage, independence, joint } = testBreaches(inputs.hits, settings.alpha);
    expectClose(
      [coverage, independence, joint].flatMap(({ statistic, pValue }) => [statistic, pValue]),
      ["uc", "ind", "cc"].flatMap((name) => [expected[name], expected[`p_${name}`]]),
      { absolute: tolerance },
    );
  });
});

describe.each(LINK_NAMES)("with %s links", (name) => {
  const link = linkOf(name);
  const forBothBlocks = (check) =>
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 2, max: 15 }), (seed, rows) => {
        const random = new RandomStream(seed);
        const columns = indices(3).map(() => normals(random, rows, 1.5));
        const margin = marginBlock(link, columns[0], columns[1], 0.05 + 0.7 * random.uniform());
        margin.position.set([0.5, random.normal(), -2, ...normals(random, rows)]);
        const copula = copulaBlock(link, columns);
        copula.position.set([...normals(random, 3, 0.5), ...normals(random, rows)]);
        for (const block of [margin, copula]) check(block, random);
      }),
      { numRuns: 15 },
    );

  test("gradients match central differences, whether or not the value is asked for", () =>
    forBothBlocks((block) => {
      const valueAt = (index, change) => {
        const before = block.position[index];
        block.position[index] += change;
        const value = block.evaluate(true);
        block.position[index] = before;
        return value;
      };
      const differences = block.position.map((_, index) => (valueAt(index, 1e-5) - valueAt(index, -1e-5)) / 2e-5);
      block.evaluate(false);
      expectClose(block.gradient, differences, { relative: 1e-6, absolute: 1e-6 });
    }));

  test("leapfrog retraces its path when the momentum is reversed", () =>
    forBothBlocks((block, random) => {
      const start = block.position.slice();
      block.scales.set(start.map(() => 0.1 + random.uniform()));
      block.momentum.set(normals(random, start.length));
      const forward = leapfrog(block, 0.01, 12);
      block.momentum.set(block.momentum.map((speed) => -speed));
      expectClose([leapfrog(block, 0.01, 12), block.position], [-forward, start], { absolute: 1e-8 });
    }));

  test("a chain takes the very same path without SIMD", () => {
    const model = { columns: indices(3).map((series) => normals(new RandomStream(series), 43)), prior: PRIOR, link };
    const [simd, scalar] = [builds, { ...builds, simd: builds.scalar }].map((build) => {
      const random = new RandomStream(7);
      const chain = new Chain(model, coldStart(model, random), build);
      for (let iteration = 0; iteration < 20; iteration++) chain.iterate(random, "tune");
      expect(Math.min(...chain.accepted)).toBeGreaterThan(5);
      return chain.state;
    });
    expect(scalar).toEqual(simd);
  });
});

test.each(["gumbel", "clayton"])("survival %s is the plain link on the mirrored returns and factor", (name) => {
  const random = new RandomStream(3);
  const [returns, factor, position] = [9, 9, 12].map((count) => normals(random, count, 0.7));
  const mirror = (values) => values.map((value) => -value);
  const [survival, plain] = [
    marginBlock(linkOf(`survival-${name}`), returns, factor, 0.6),
    marginBlock(linkOf(name), mirror(returns), mirror(factor), 0.6),
  ].map((block) => {
    block.position.set(position);
    return [block.evaluate(true), ...block.gradient];
  });
  expectClose(survival, plain, { absolute: 1e-9 });
});

test("a shock beyond the tables gives no value, so that the move is rejected", () => {
  const block = marginBlock(linkOf("t4"), [1, 1e30, -25], new Float64Array(3), 0.5);
  expect(block.evaluate(true)).toBeNaN();
});

test("momenta are independent and standard normal, from the first place to the last", () => {
  const block = marginBlock(undefined, new Float64Array(7));
  const random = new RandomStream(9);
  const draws = indices(4000).map(() => (block.drawMomentum(random), block.momentum.slice()));
  const places = indices(10).map((place) => tabulate(4000, (draw) => draws[draw][place]));
  const squares = places.map((values) => values.map((value) => value * value));
  for (const [first, second] of pairsOf(10)) {
    const correlations = [places, squares].map((columns) => correlation(columns[first], columns[second]));
    expectClose(correlations, [0, 0], { absolute: 4 / Math.sqrt(4000) });
  }
  // Kolmogorov's bound at 0.1%, for each place and for all together.
  for (const values of [...places, pooled(places)]) {
    const even = values.map((_, rank) => (rank + 0.5) / values.length);
    expectClose(values.map(normalCdf).sort(), even, { absolute: 1.95 / Math.sqrt(values.length) });
  }
});
