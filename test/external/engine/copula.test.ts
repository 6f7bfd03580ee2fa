import { FAMILIES } from "../../../src/engine/copula/families";
import { copula } from "../../support/analyses";
import { expectClose } from "../../support/close";
import { caseNamed, externalCases, externalData, logReturns, seriesOf } from "../../support/data";

const cases = externalCases("scomdy");
const seriesIn = (columns) => Object.entries(columns).map(([name, values]) => seriesOf(name, values));

/** The entries of a table by family that Lagwise has, under its names. */
function known(models) {
  const renamed = Object.entries(models).map(([name, model]) => [name.replace(/^s-/, "survival-"), model]);
  return renamed.filter(([name]) => FAMILIES.some((family) => family.name === name));
}

async function fitted(series, family, settings) {
  const { ranking, standardErrors } = await copula(series, { families: [family], thorough: true, ...settings });
  return { ...ranking[0], standardErrors };
}

test("the filter and then a t copula match an independent implementation", async () => {
  const { inputs, expected, tolerance } = caseNamed(cases, "filter then t");
  const { margins, ranking } = await copula(seriesIn(inputs.returnsPercent), { filter: "garch", families: ["t"] });
  expected.margins.forEach((margin, index) => {
    const fit = margins.filtered[index];
    expectClose([fit.constant, ...fit.autoregression], [margin.constant, margin.ar1], { absolute: tolerance.ols });
    expectClose([fit.omega, fit.arch, fit.garch], [margin.omega, margin.arch, margin.garch], {
      absolute: tolerance.garchParameters,
    });
    expectClose(fit.logLikelihood, margin.loglik, { absolute: tolerance.marginLoglik });
    expectClose(fit.standardised.subarray(0, 3), margin.firstResiduals, { absolute: tolerance.firstResiduals });
  });
  expectClose(ranking[0].parameters, expected.t.par, { relative: 5e-3 });
  expectClose(ranking[0].logLikelihood, expected.t.loglik, { absolute: tolerance.copulaLoglik });
});

describe.each([
  ["bivariate", 2],
  ["trivariate", 3],
])("%s fits match VineCopula and copula", (kind, count) => {
  const { inputs, expected, tolerance } = caseNamed(cases, "maximum pseudo-likelihood");
  test.each(known(expected[kind]))("%s", async (family, { par, loglik }) => {
    const fit = await fitted(seriesIn(inputs.ranks).slice(0, count), family);
    expectClose(fit.parameters, par, { relative: 2e-4 });
    expectClose(fit.logLikelihood, loglik, { absolute: tolerance.loglik });
  });
});

describe.each(cases.filter(({ expected }) => expected.models))("$name", ({ inputs, expected, tolerance }) => {
  test.each(known(expected.models))("%s", async (family, { par, loglik, se }) => {
    const fit = await fitted(seriesIn(inputs.ranks), family);
    expectClose(fit.parameters, par, { relative: 1e-3 });
    expectClose(fit.logLikelihood, loglik, { absolute: tolerance.loglik });
    expectClose(fit.standardErrors, se.robust, { relative: 2e-3 });
  });
});

describe("daily exchange rates, 1986-1998, against an independent implementation", () => {
  const [, ...rates] = Object.values(externalData("fx-daily-1986-1998"));
  const returns = rates.map((series) => logReturns(series, 1));

  test.each([
    ["gaussian", [0.6082], [0.0126], -1441.35],
    ["t", [0.6095, 6.723], [0.0127, 1.013], -1503.52],
    ["clayton", [0.9629], [0.0427], -1104.46],
    ["gumbel", [1.6626], [0.0283], -1408.51],
    ["frank", [4.4756], [0.149], -1330.6],
  ])("the yen and the mark of Chen and Fan (2006): %s", async (family, parameters, errors, aic) => {
    const fit = await fitted(returns.slice(0, 2), family, { filter: "garch" });
    expectClose(fit.parameters, parameters, { relative: 0.002 });
    // Given to three digits.
    expectClose(fit.standardErrors, errors, { relative: 0.005 });
    expectClose(fit.aic, aic, { absolute: 0.05 });
  });

  test("t copulas on the first 2,500 filtered rows of two and of ten currencies", async () => {
    const { margins } = await copula(returns, { filter: "garch", families: ["gaussian"] });
    const shocks = margins.filtered.map(({ standardised }, index) =>
      seriesOf(returns[index].name, standardised.subarray(0, 2500)),
    );
    const [two, ten] = [await fitted(shocks.slice(0, 2), "t"), await fitted(shocks, "t")];
    expectClose([...two.parameters, ten.parameters.at(-1)], [0.65366, 5.384, 8.273], { relative: 0.002 });
    expectClose([two.logLikelihood, ten.logLikelihood], [725.295, 12895.82], { absolute: 0.025 });
  });
});
