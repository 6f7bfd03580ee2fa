import { indices } from "../../../src/engine/numeric/arrays";
import { rangeOf } from "../../../validation/simulate";
import { measure } from "../../support/analyses";
import { expectClose } from "../../support/close";
import { columnsOf, externalCases, externalData, logReturns, mapped, sliced, withRoles } from "../../support/data";
import { formula } from "../../support/formula";

const cases = externalCases("causality-measures").filter(({ inputs }) => inputs.data);

test.each(cases)("$name", async ({ inputs, settings, expected, tolerance }) => {
  const data = withRoles(columnsOf(inputs.columns, inputs.data), settings.causing, settings.caused);
  const model = { lags: settings.lags, horizons: settings.horizons };
  const { measures, instantaneous, dependence, likelihoodRatio, largestRoot } = await measure(data, model);
  const within = { absolute: tolerance.abs };
  expectClose(
    [measures, instantaneous, dependence],
    [expected.implied, expected.instantaneous, expected.dependence_implied],
    within,
  );
  expectClose([likelihoodRatio.statistic, largestRoot], [expected.lr_statistic, expected.max_root], within);
  expectClose((await measure(data, { ...model, estimator: "refit" })).measures, expected.refit, within);
  if (!expected.delta_se_implied) return;
  const delta = await measure(data, { ...model, interval: "delta", draws: 0 });
  expectClose(delta.standardErrors, expected.delta_se_implied, { absolute: tolerance.delta_se_implied_abs });
  expect((await measure(data, { lags: "aic", maxLags: 16 })).lagChoice.lags).toBe(expected.aic_lag_pmax16);
});

const { ln_nbr, fed_funds, ln_deflator, ln_gdp } = externalData("us-monetary-monthly");
const growth = [mapped(ln_nbr, Math.exp), fed_funds, mapped(ln_deflator, Math.exp), mapped(ln_gdp, Math.exp)].map(
  (levels) => logReturns(sliced(levels, 0, 384)),
);

// An independent implementation with 399 wild draws of its own, so p-values near 5% may fall on either side.
test.each([
  {
    link: "r to GDP",
    cause: 1,
    effect: 3,
    refit: [0.0829, 0.1094, 0.0872],
    implied: 0.0717,
    significant: indices(13, 2),
  },
  {
    link: "GDP to r",
    cause: 3,
    effect: 1,
    refit: [0.1553, 0.1948, 0.0659],
    implied: 0.1375,
    significant: [...indices(7, 1), ...indices(8, 9)],
  },
  { link: "NBR to r", cause: 0, effect: 1, refit: [0.0903, 0.059, 0.0196], implied: 0.0885, significant: [] },
  { link: "NBR to P", cause: 0, effect: 2, refit: [0.0805, 0.0534, 0.0121], implied: 0.077, significant: [1] },
  { link: "r to P", cause: 1, effect: 2, refit: [0.0553, 0.0509, 0.0521], implied: 0.0497, significant: [] },
])("US monetary policy with 16 lags: $link", async ({ cause, effect, refit, implied, significant }) => {
  const data = withRoles(growth, [cause], [effect]);
  const model = { lags: 16, horizons: 20 };
  const { measures } = await measure(data, { ...model, estimator: "refit" });
  const result = await measure(data, { ...model, interval: "corrected", scheme: "wild", draws: 399 });
  expectClose([measures[0], measures[1], measures[11], result.measures[0]], [...refit, implied], { absolute: 5e-5 });
  // Three standard errors of the difference between two such p-values.
  const contradicts = (pValue, step) => (significant.includes(step + 1) ? pValue > 0.096 : pValue < 0.02);
  expect(result.bootstrap.pValues.filter(contradicts)).toEqual([]);
});

test("CAUSAL.MATRIX gives the same figures, and the links between the funds rate and output", async () => {
  const table = async (output, options) =>
    Object.fromEntries(
      (await formula("CAUSAL.MATRIX", rangeOf(...growth), 20, output, null, `lags=16; ${options}`)).map(
        ([link, ...values]) => [link, values],
      ),
    );
  const [measures, grid] = [await table("measures", "estimator=refit"), await table("grid", "bootstrap=wild")];
  const [toOutput, toRate] = ["fed_funds → ln_gdp", "ln_gdp → fed_funds"];
  expectClose(
    [0, 1, 11].map((step) => measures[toOutput][step]),
    [0.0829, 0.1094, 0.0872],
    { absolute: 5e-5 },
  );
  expect(Math.max(grid[toOutput][3], grid[toRate][1])).toBeLessThan(0.05);
  expect((await table("grid", ""))[toRate][1]).toBeLessThan(0.05);
});
