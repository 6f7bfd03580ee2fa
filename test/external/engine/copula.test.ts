import { indices } from "../../../src/engine/numeric/arrays";
import { rangeOf } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { recordsOf } from "../../support/copula-formulas";
import { caseNamed, externalCases, externalData, seriesOf } from "../../support/data";
import { cellsOf, formula, valueOf } from "../../support/formula";

const cases = externalCases("scomdy");
const rangeIn = (columns, count) =>
  rangeOf(
    ...Object.entries(columns)
      .slice(0, count)
      .map(([name, values]) => seriesOf(name, values)),
  );

async function fitted(data, family, options) {
  const estimates = await recordsOf("COPULA.FIT", data, family, "estimates", null, options);
  const [fit] = await recordsOf("COPULA.FIT", data, family, "ranking", null, options);
  return {
    parameters: estimates.map((row) => row.Estimate),
    errors: estimates.map((row) => row["Standard error"]),
    logLikelihood: fit["Log-likelihood"],
    aic: fit.AIC,
  };
}

test("the filter and then a t copula match an independent implementation", async () => {
  const { inputs, expected, tolerance } = caseNamed(cases, "filter then t");
  const data = rangeIn(inputs.returnsPercent);
  const filters = await recordsOf("COPULA.FIT", data, "t", "filters");
  const residuals = (await formula("COPULA.FIT", data, "t", "residuals")).slice(2, 5);
  expected.margins.forEach((margin, index) => {
    const fit = filters[index];
    expectClose([fit.Constant, fit.ar1], [margin.constant, margin.ar1], { absolute: tolerance.ols });
    expectClose([fit.omega, fit.arch1, fit.garch1], [margin.omega, margin.arch, margin.garch], {
      absolute: tolerance.garchParameters,
    });
    expectClose(fit["Log-likelihood"], margin.loglik, { absolute: tolerance.marginLoglik });
    expectClose(
      residuals.map((row) => row[index]),
      margin.firstResiduals,
      { absolute: tolerance.firstResiduals },
    );
  });
  const { parameters, logLikelihood } = await fitted(data, "t");
  expectClose(parameters, expected.t.par, { relative: 5e-3 });
  expectClose(logLikelihood, expected.t.loglik, { absolute: tolerance.copulaLoglik });
});

describe.each([
  ["bivariate", 2],
  ["trivariate", 3],
])("%s fits match VineCopula and copula", (kind, count) => {
  const { inputs, expected, tolerance } = caseNamed(cases, "maximum pseudo-likelihood");
  test.each(Object.entries(expected[kind]))("%s", async (family, { par, loglik }) => {
    const fit = await fitted(rangeIn(inputs.ranks, count), family, "filter=none");
    expectClose(fit.parameters, par, { relative: 2e-4 });
    expectClose(fit.logLikelihood, loglik, { absolute: tolerance.loglik });
  });
});

describe.each(cases.filter(({ expected }) => expected.models))("$name", ({ inputs, settings, expected, tolerance }) => {
  const data = rangeIn(inputs.ranks);
  const within = { relative: 2e-3 };
  const compared = (output) => ["COPULA.COMPARE", data, settings.candidates, output, null, "filter=none"];

  test.each(Object.entries(expected.models))("%s", async (family, { par, loglik, se }) => {
    const fit = await fitted(data, family, "filter=none");
    expectClose(fit.parameters, par, { relative: 1e-3 });
    expectClose(fit.logLikelihood, loglik, { absolute: tolerance.loglik });
    expectClose(fit.errors, se.robust, within);
  });

  test("each candidate against the Gaussian", async () => {
    const tests = await recordsOf(...compared("tests"));
    settings.candidates.forEach((family, index) => {
      const { LR, sigma, sigma_a, TN, p, TQ, n_sigma_a2 } = expected.models[family].plrAgainstGaussian;
      const [, ...found] = Object.values(tests[index]);
      expectClose([...found.slice(0, 6), found[7]], [LR, sigma, sigma_a, TN, p, TQ, n_sigma_a2], within, family);
    });
  });

  test("the many-model tests", async () => {
    const { stat, Omega, p, stat_spa, p_spa } = expected.manyModels;
    const values = (...outputs) => Promise.all(outputs.map((output) => valueOf(...compared(output))));
    expectClose(await values("statistic", "studentised_statistic"), [stat, stat_spa], within);
    expectClose(await values("p", "studentised_p"), [p, p_spa], { absolute: tolerance.monteCarloP });
    const [, ...covariance] = await formula(...compared("covariance"));
    expectClose(
      covariance.map((row) => row.slice(1)),
      Omega,
      within,
    );
  });

  if (!expected.nestedGumbelInBb1) return;
  test("Gumbel nested in BB1", async () => {
    const { TQ, weights, p, pretest, pretestWeights, pretestP } = expected.nestedGumbelInBb1;
    const call = (output) => ["COPULA.COMPARE", data, "bb1", output, null, "filter=none; benchmark=gumbel"];
    const [[tests], found] = [await recordsOf(...call("tests")), await recordsOf(...call("weights"))];
    expectClose([await valueOf(...call("statistic")), await valueOf(...call("p"))], [TQ, p], within);
    expectClose([tests["Pretest statistic"], tests["Pretest p"]], [pretest, pretestP], within);
    expectClose(
      [found.map((row) => row["Nested test"]), found.map((row) => row.Pretest)],
      [weights, pretestWeights],
      within,
    );
  });
});

describe("daily exchange rates, 1986-1998, against an independent implementation", () => {
  const [, ...rates] = Object.values(externalData("fx-daily-1986-1998"));
  const pair = rangeOf(...rates.slice(0, 2));
  const TABLE = [
    ["gaussian", [0.6082], [0.0126], -1441.35],
    ["t", [0.6095, 6.723], [0.0127, 1.013], -1503.52, 3.691],
    ["clayton", [0.9629], [0.0427], -1104.46, -8.104],
    ["gumbel", [1.6626], [0.0283], -1408.51, -1.076],
    ["frank", [4.4756], [0.149], -1330.6, -4.536],
    ["plackett", [7.487], [0.388], -1410.58, -1.177],
    ["clayton+gumbel", [1.587, 1.68, 0.286], [], -1486.76, 2.492],
    ["clayton+survival-clayton", [1.369, 1.311, 0.469], [], -1445.16, 0.346],
    ["survival-gumbel+survival-clayton", [1.715, 1.384, 0.633], [], -1481.42, 2.367],
    ["survival-gumbel+gumbel", [1.795, 1.667, 0.442], [], -1499.86, 3.526],
  ];
  const families = TABLE.map(([family]) => family).join(" ");
  const call = (name, output) => [name, pair, families, output, null, "transform=logdiff"];

  test("the yen and the mark of Chen and Fan (2006): estimates", async () => {
    const [estimates, ranking] = [
      await recordsOf(...call("COPULA.FIT", "estimates")),
      await recordsOf(...call("COPULA.FIT", "ranking")),
    ];
    for (const [family, parameters, errors, aic] of TABLE) {
      const own = estimates.filter((row) => row.Family === family);
      expectClose(
        own.map((row) => row.Estimate),
        parameters,
        { relative: 0.002 },
        family,
      );
      // Given to three digits.
      expectClose(
        own.slice(0, errors.length).map((row) => row["Standard error"]),
        errors,
        { relative: 0.005 },
        family,
      );
      expectClose(ranking.find((row) => row.Family === family).AIC, aic, { absolute: 0.05 }, family);
    }
  }, 60_000);

  test("the yen and the mark: tests", async () => {
    const found = (output) => cellsOf(...call("COPULA.COMPARE", output));
    const statistics = TABLE.slice(1).map((row) => row[4]);
    // Given to three decimals.
    expectClose(await found("statistics"), statistics, { relative: 0.002, absolute: 0.0005 });
    expectClose(await found("statistic"), [0.572], { relative: 0.002 });
    expectClose(await found("p"), [0.088], { absolute: 0.005 });
    expectClose(await found("studentised_p"), [0.0004], { absolute: 0.0003 });
  }, 60_000);

  test("t copulas on the first 2,500 filtered rows of two and of ten currencies", async () => {
    const residuals = await formula(
      "COPULA.FIT",
      rangeOf(...rates),
      "gaussian",
      "residuals",
      null,
      "transform=logdiff",
    );
    const shocks = (count) => indices(2500, 3).map((row) => residuals[row].slice(0, count));
    const [two, ten] = [await fitted(shocks(2), "t", "filter=none"), await fitted(shocks(10), "t", "filter=none")];
    expectClose([...two.parameters, ten.parameters.at(-1)], [0.65366, 5.384, 8.273], { relative: 0.002 });
    expectClose([two.logLikelihood, ten.logLikelihood], [725.295, 12895.82], { absolute: 0.025 });
  }, 60_000);
});
