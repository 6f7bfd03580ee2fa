import { Chain } from "../../../../src/engine/factor/latent/chain";
import { logitOfTau, tauAt } from "../../../../src/engine/factor/latent/copula-block";
import { estimate } from "../../../../src/engine/factor/latent/estimation";
import { shockSamplers } from "../../../../src/engine/factor/latent/link";
import { LINK_NAMES, linkNamed } from "../../../../src/engine/factor/latent/link-names";
import { logVariancesAt, marginPosition, parametersAt } from "../../../../src/engine/factor/latent/margin-block";
import { rescaled } from "../../../../src/engine/factor/latent/rescaling";
import { coldStart, warmStart } from "../../../../src/engine/factor/latent/start";
import { indices, tabulate } from "../../../../src/engine/numeric/arrays";
import { normalCdf, normalQuantile } from "../../../../src/engine/numeric/distributions";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { drawGamma } from "../../../../src/engine/numeric/random-variates";
import { mean, standardDeviation } from "../../../../src/engine/numeric/summary";
import { inPlace } from "../../../../src/engine/work/task";
import { familyNamed } from "../../../../src/engine/copula/families";
import { pointAt, probabilityOf } from "../../../../src/engine/copula/log-point";
import { factorShocks, withStochasticVolatility } from "../../../../validation/latent-factor";
import { expectClose } from "../../../support/close";
import { inChunksOf, plainData } from "../../../support/runners";

const prior = { a: 5, b: 1.5 };

/** Parameters from the prior, data from them, and a chain that stands at the truth. */
function fromPrior(random, name, rows, seriesCount) {
  const taus = indices(seriesCount).map(() => random.uniform());
  const { factor, shocks } = factorShocks(random, rows, name, taus);
  const margins = shocks.map((values) => {
    const [a, b] = [drawGamma(random, prior.a), drawGamma(random, prior.b)];
    const parameters = { mu: 10 * random.normal(), phi: (a - b) / (a + b), sigma: Math.abs(random.normal()) };
    const { returns, logVariances } = withStochasticVolatility(random, values, parameters);
    return { returns, position: marginPosition(parameters, logVariances) };
  });
  const state = {
    margins: margins.map(({ position }) => position),
    copula: Float64Array.of(...taus.map(logitOfTau), ...factor.map(normalQuantile)),
    steps: new Float64Array(seriesCount + 1).fill(0.3),
    factorScale: 0.5,
    tunings: 0,
  };
  return { model: { columns: margins.map(({ returns }) => returns), prior, link: linkNamed(name) }, state };
}

function featuresOf({ margins, copula }) {
  const meanSquare = (values) => mean(values.map((value) => value * value));
  const overSeries = (feature) => mean(margins.map(feature));
  return {
    tau: overSeries((_, series) => tauAt(copula[series])),
    mu: overSeries((position) => position[0]),
    phi: overSeries((position) => parametersAt(position).phi),
    sigma: overSeries((position) => parametersAt(position).sigma),
    h: overSeries((position) => logVariancesAt(position).at(-1)),
    innovations: overSeries((position) => meanSquare(position.subarray(3))),
    factor: mean(copula.subarray(margins.length)),
    factorSpread: meanSquare(copula.subarray(margins.length)),
  };
}

// The truth is itself a draw from the posterior, so a correct sampler changes nothing on average.
test.each([
  ["gaussian", 40, 30, 200],
  ["t4", 12, 10, 250],
  ["survival-gumbel", 12, 10, 250],
  ["clayton", 12, 10, 250],
])("with %s links the sampler leaves the posterior as it is", (name, rows, iterations, runs) => {
  const changes = indices(runs).map((run) => {
    const random = new RandomStream(11, run);
    const { model, state } = fromPrior(random, name, rows, 3);
    const before = featuresOf(state);
    const chain = new Chain(model, state);
    for (let iteration = 0; iteration < iterations; iteration++) chain.iterate(random, "sample");
    return Object.entries(featuresOf(state)).map(([feature, value]) => value - before[feature]);
  });
  changes[0].forEach((_, feature) => {
    const change = changes.map((run) => run[feature]);
    expect(standardDeviation(change)).toBeGreaterThan(0.03);
    expectClose(
      mean(change) / (standardDeviation(change) / Math.sqrt(runs)),
      0,
      { absolute: 3.5 },
      `feature ${feature}`,
    );
  });
});

test("rescaling undoes itself, and has the Jacobian that differences give", () => {
  const { state } = fromPrior(new RandomStream(4), "gaussian", 6, 3);
  const there = rescaled(state, 0.3);
  const margins = there.levels.map((level) => Float64Array.of(level));
  const back = rescaled({ margins, copula: there.copula }, -0.3);
  const levels = state.margins.map((position) => position[0]);
  expectClose([back.copula, back.levels, back.logJacobian], [state.copula, levels, -there.logJacobian], {
    absolute: 1e-9,
  });
  const nudged = rescaled({ ...state, copula: state.copula.map((value) => value + 1e-6) }, 0.3).copula;
  const logSlopes = state.copula.map((value, index) => {
    const scale = index < 3 ? tauAt : (same) => same;
    return Math.log((scale(nudged[index]) - scale(there.copula[index])) / (scale(value + 1e-6) - scale(value)));
  });
  expectClose(there.logJacobian, mean(logSlopes) * logSlopes.length, { absolute: 1e-5 });
});

test.each(LINK_NAMES)("shocks drawn under %s links follow that copula's conditional distribution", (name) => {
  const link = linkNamed(name, 1.5);
  const theta = link.family === "gumbel" || link.family === "clayton" ? 2 : Math.SQRT1_2;
  const pair = familyNamed(link.family === "t" ? "t" : name).pair(link.family === "t" ? [theta, link.df] : [theta], 0);
  const [random, draw] = [new RandomStream(5), shockSamplers(link)(0.5)];
  const levels = tabulate(3000, () => {
    const factor = 1.5 * random.normal();
    return probabilityOf(pair.conditional(pointAt(normalCdf(factor)), pointAt(normalCdf(draw(random, factor)))));
  });
  // Kolmogorov's bound at 0.1%.
  expectClose(
    levels.sort(),
    tabulate(3000, (rank) => (rank + 0.5) / 3000),
    { absolute: 1.95 / Math.sqrt(3000) },
  );
});

describe("chains on a runner", () => {
  const columns = factorShocks(new RandomStream(6), 900, "gaussian", [0.4, 0.5, 0.6]).shocks;
  const model = { columns, prior, link: linkNamed("gumbel") };
  const sampling = { chains: 1, iterations: 120, burnIn: 30, seed: 1 };

  test("run in short legs, whose cuts change nothing", async () => {
    const seconds = [];
    const copying = inChunksOf(1);
    const watching = { ...copying, run: (batch) => (seconds.push(batch.seconds), copying.run(batch)) };
    const fit = await estimate(model, "joint", sampling, watching);
    expect(seconds.length).toBeGreaterThan(1);
    expect(Math.max(...seconds)).toBeLessThan(0.25);
    expect([fit.chains[0].tau[0].length, fit.factor.length]).toEqual([90, 90]);

    const chain = new Chain(model, coldStart(model, new RandomStream(1, 2 ** 20 - 1)));
    for (const iteration of indices(120))
      chain.iterate(new RandomStream(1, iteration), iteration < 30 ? "tune" : "sample");
    expect(plainData(fit.states[0])).toEqual(plainData(chain.state));
  });

  test("are refused if one accepts nothing", async () => {
    const hopeless = { columns: [Float64Array.of(0, 1, 30), Float64Array.of(1, 0, 1)], link: model.link };
    await expect(estimate(hopeless, "joint", sampling, inPlace)).rejects.toThrow(/accepted no move/);
  });
});

test.each([
  ["moving", 1],
  ["expanding", 0],
])("a warm start in a %s window keeps the volatility and the factor of the shared rows", (_, dropped) => {
  const { model, state } = fromPrior(new RandomStream(8), "gaussian", 10, 3);
  const before = plainData(state);
  const columns = model.columns.map((values) => Float64Array.of(...values.subarray(dropped), 0));
  const next = warmStart({ ...model, columns }, state);
  expect(plainData(state)).toEqual(before);
  expectClose(logVariancesAt(next.margins[1]).slice(0, -1), logVariancesAt(state.margins[1]).slice(dropped), {
    absolute: 1e-10,
  });
  expect(next.copula.slice(3, -1)).toEqual(state.copula.slice(3 + dropped));
});
