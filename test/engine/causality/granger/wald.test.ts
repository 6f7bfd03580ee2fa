import fc from "fast-check";
import { COVARIANCES } from "../../../../src/engine/causality/granger/wald";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { granger, pair } from "../../../support/analyses";
import { expectClose } from "../../../support/close";
import { columnsOf, FOLLOWER, LEADER, mapped, referenceCases, sampleData, withRoles } from "../../../support/data";
import { autoregression } from "../../../../validation/simulate";

const FIELDS = {
  wald: (test) => test.wald,
  F: (test) => test.f,
  df1: (test) => test.restrictions,
  df2: (test) => test.residualDf,
  p_F: (test) => test.pValue,
  p_chi2: (test) => test.chiSquarePValue,
  p_F_system: (test) => test.systemPValue,
  wald_ml: (test) => test.maximumLikelihoodWald,
  lr: (test) => test.likelihoodRatio,
  rao_F: (test) => test.rao.f,
  rao_df2: (test) => test.rao.df,
  p_rao: (test) => test.rao.pValue,
};
const cases = referenceCases("granger-wald").filter(({ settings }) => settings.test === "granger");

test.each(cases)("$name", async ({ inputs, settings, expected, tolerance }) => {
  const data = withRoles(columnsOf(inputs.columns, inputs.rows), settings.cause, settings.effect);
  const model = {
    lags: settings.p,
    extraLags: settings.d,
    deterministic: settings.det === "ct" ? "trend" : "constant",
    hacLags: settings.hac_lags,
  };
  for (const [covariance, values] of Object.entries(expected.classical ? expected : { classical: expected })) {
    const { test } = await granger(data, { ...model, covariance: covariance.toLowerCase() });
    for (const [field, value] of Object.entries(values)) {
      expectClose(FIELDS[field](test), value, tolerance, `${covariance} ${field}`);
    }
  }
});

// statsmodels 0.13.5 and lmtest 0.9-40 agree on these.
test("the cause comes first, and units far apart change nothing", async () => {
  const data = pair(
    mapped(LEADER, (value) => value * 1e12),
    mapped(FOLLOWER, (value) => value * 1e-6),
  );
  const { test, reverse } = await granger(data, { thorough: true });
  expectClose([test.f, test.pValue, reverse.f, reverse.pValue], [60.903003, 5.217999e-5, 0.053653, 0.822639], {
    relative: 1e-5,
  });
});

test("the extra lag of Toda and Yamamoto is fitted but not tested", async () => {
  const { test } = await granger(pair(LEADER, FOLLOWER), { extraLags: 1 });
  expectClose([test.wald, test.restrictions], [42.1446, 1], { absolute: 5e-5 });
});

// R 4.2.2: lm of chicken on three lags of both series, with and without a constant, and anova.
test("the sum of the cause's coefficients is in the data's units", async () => {
  const { chicken, egg } = sampleData("chick-egg");
  const usual = await granger(pair(egg, chicken), { lags: 3 });
  const throughOrigin = await granger(pair(egg, chicken), { lags: 3, deterministic: "none" });
  expectClose(usual.coefficientSums, [-6.437805785192275], { relative: 1e-9 });
  expectClose([throughOrigin.test.f, ...throughOrigin.coefficientSums], [2.849571866062174, 0.8943367256072743], {
    relative: 1e-9,
  });
});

describe("on any data", () => {
  const systems = fc.nat().map((seed) => {
    const random = new RandomStream(seed);
    return ["a", "b", "c", "d"].map((name) => autoregression(random, 80, 0.6, name));
  });
  const models = fc.record({
    lags: fc.integer({ min: 1, max: 3 }),
    extraLags: fc.nat(1),
    covariance: fc.constantFrom(...COVARIANCES),
  });
  const check = (...parts) => fc.assert(fc.asyncProperty(systems, models, ...parts), { numRuns: 25 });

  test("units, shifts, and a linear drift under a trend change nothing", () =>
    check(fc.integer({ min: -8, max: 12 }), async (series, model, power) => {
      const changed = series.map((column, index) =>
        mapped(column, (value, row) => (value + 50 + index * row) * (-10) ** (index % 2 ? power : 1)),
      );
      const waldOf = async (data) =>
        (await granger(withRoles(data, [0], [1, 2]), { ...model, deterministic: "trend" })).test.wald;
      expectClose(await waldOf(changed), await waldOf(series), { relative: 1e-8 });
    }));

  test("the reverse test is the test with the roles swapped, in any order within the groups", () =>
    check(async (series, model) => {
      const { reverse } = await granger(withRoles(series, [0, 1], [2, 3]), { ...model, thorough: true });
      const { test } = await granger(withRoles(series, [3, 2], [1, 0]), model);
      expectClose([reverse.wald, reverse.pValue], [test.wald, test.pValue], { relative: 1e-9 });
    }));

  test("for one effect F is Rao's F, and the Wald statistic is at least the likelihood ratio", () =>
    check(async (series, model) => {
      const { test } = await granger(withRoles(series, [0, 1], [2]), { ...model, covariance: "classical" });
      expectClose([test.rao.f, test.rao.df], [test.f, test.residualDf], { relative: 1e-10 });
      expect(test.maximumLikelihoodWald).toBeGreaterThanOrEqual(test.likelihoodRatio);
    }));
});
