import fc from "fast-check";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { fitGarch } from "../../../../src/engine/volatility/garch/fit";
import { forecastGarch } from "../../../../src/engine/volatility/garch/forecast";
import { runModel } from "../../../../src/engine/volatility/garch/likelihood";
import {
  fromVector,
  garchSpec,
  parameterNames,
  persistenceOf,
  toVector,
} from "../../../../src/engine/volatility/garch/model";
import { filterGarch } from "../../../../src/engine/volatility/garch/path";
import { garchStandardErrors } from "../../../../src/engine/volatility/garch/standard-errors";
import { withWorkspace } from "../../../../src/engine/volatility/garch/workspace";
import { noise } from "../../../../validation/simulate";
import { expectClose } from "../../../support/close";
import { caseNamed, mapped, referenceCases, seriesOf, sliced } from "../../../support/data";
import { demGbp, garchFitCases, marketReturns } from "../../../support/garch-cases";

test.each(garchFitCases)("$name", ({ series, choices, expected, tolerance }) => {
  const fit = fitGarch(series, garchSpec(choices));
  expect(fit).toMatchObject({ converged: true, onBound: [] });
  expect(parameterNames(fit)).toEqual(expected.names);
  toVector(fit).forEach((value, index) => {
    const absolute = expected.names[index] === "nu" ? tolerance.nu_abs : tolerance.theta_abs;
    expectClose(value, expected.theta[index], { absolute, relative: tolerance.theta_rel });
  });
  expectClose(fit.logLikelihood, expected.loglik, { absolute: tolerance.loglik_abs });
  const errors = garchStandardErrors(series, fit);
  for (const kind of ["hessian", "opg", "robust"].filter((kind) => expected[`se_${kind}`])) {
    expectClose(errors[kind], expected[`se_${kind}`], { relative: tolerance.se_rel });
  }
  if (!expected.h_at_1_2_3_T) return;

  const model = fromVector(fit, expected.theta);
  const within = { absolute: tolerance.filter_at_given_theta_abs };
  const ends = (values) => [...values.subarray(0, 3), values.at(-1)];
  withWorkspace(series, fit.spec, (space) => {
    runModel(space, model);
    expectClose([ends(space.levels), ends(space.shocks)], [expected.h_at_1_2_3_T, expected.e_at_1_2_3_T], within);
  });
  const forecasts = forecastGarch(model, filterGarch(series, model).state, 5);
  expectClose(
    forecasts.map(({ volatility }) => volatility),
    expected.sd_forecast_1_to_5,
    within,
  );
});

test("ARCH(2) conditional on its first rows matches tseries, and ACD an independent fit", () => {
  const [arch, acd] = ["arch2", "acd11"].map((name) => caseNamed(referenceCases("garch-simulated"), name));
  const archFit = fitGarch(
    seriesOf("y", arch.inputs.y),
    garchSpec({ constant: false, arch: 2, garch: 0, start: "conditional" }),
  );
  expectClose(toVector(archFit), arch.expected.coef, arch.tolerance);
  expect(archFit.firstRow).toBe(2);
  expectClose(
    toVector(fitGarch(seriesOf("x", acd.inputs.durations), garchSpec({ kind: "acd" }))),
    acd.expected.coef,
    acd.tolerance,
  );
});

const anySpec = fc.record({
  kind: fc.constantFrom("garch", "gjr", "egarch", "acd"),
  errors: fc.constantFrom("normal", "t", "skew-t", "ged"),
  start: fc.constantFrom("benchmark", "mean-square", "conditional"),
  constant: fc.boolean(),
  ar: fc.nat(2),
  ma: fc.nat(2),
  arch: fc.integer({ min: 1, max: 3 }),
  garch: fc.nat(2),
});

test("the gradient equals central differences for every kind of model", () => {
  fc.assert(
    fc.property(anySpec, fc.nat(), (choices, seed) => {
      const spec = garchSpec(choices);
      const random = new RandomStream(seed);
      const some = (count) => Array.from({ length: count }, () => 0.05 + 0.1 * random.uniform());
      const durations = spec.kind === "acd";
      const newsLags = spec.kind === "egarch" ? 1 : spec.arch;
      const parameters = {
        constant: spec.constant ? 0.1 : 0,
        ar: some(spec.ar),
        ma: some(spec.ma),
        slopes: some(durations ? 0 : 1),
        omega: 0.3,
        alpha: some(newsLags),
        gamma: some(spec.kind === "garch" || durations ? 0 : newsLags),
        psi: some(spec.arch - newsLags),
        beta: some(spec.garch),
        shape: { t: [6], "skew-t": [0.8, 5], ged: [1.6] }[spec.errors] ?? [],
      };
      const series = noise(random, 60);
      const data = durations ? mapped(series, Math.abs) : { ...series, regressors: [noise(random, 60)] };
      const model = { spec, parameters };
      const vector = toVector(model);
      const valueAt = (space, index, step) =>
        runModel(
          space,
          fromVector(
            model,
            vector.map((value, other) => value + (other === index ? step : 0)),
          ),
        ).logLikelihood;
      withWorkspace(data, spec, (space) => {
        const differences = vector.map(
          (_, index) => (valueAt(space, index, 1e-7) - valueAt(space, index, -1e-7)) / 2e-7,
        );
        expectClose(runModel(space, model).gradient(), differences, { absolute: 1e-5, relative: 1e-6 });
      });
    }),
    { numRuns: 150 },
  );
});

describe.each([
  { kind: "garch", errors: "t" },
  { kind: "gjr", errors: "skew-t", ar: 1 },
  { kind: "egarch", errors: "ged", ma: 1 },
])("$kind with $errors errors", (choices) => {
  const spec = garchSpec(choices);
  const series = sliced(demGbp, 0, 800);
  const base = fitGarch(series, spec);

  test.each([1e-8, 0.01, 1e12])("has the same shape when the data are multiplied by %d", (unit) => {
    const scaled = mapped(series, (value) => value * unit);
    const fit = fitGarch(scaled, spec);
    const shapeOf = ({ parameters: { alpha, gamma, beta, shape } }) => [alpha, gamma, beta, shape];
    expectClose(shapeOf(fit), shapeOf(base), { relative: 1e-5 });
    expectClose(fit.standardised, base.standardised, { absolute: 1e-5 });
    expectClose(fit.logLikelihood + fit.observations * Math.log(unit), base.logLikelihood, { absolute: 1e-6 });
    const [errors, baseErrors] = [garchStandardErrors(scaled, fit), garchStandardErrors(series, base)];
    expectClose([errors.robust[0] / unit, errors.robust.at(-2)], [baseErrors.robust[0], baseErrors.robust.at(-2)], {
      relative: 1e-3,
    });
  });

  test("reaches the same peak from a warm start", () => {
    const longer = sliced(demGbp, 0, 850);
    expectClose(fitGarch(longer, spec, base.parameters).logLikelihood, fitGarch(longer, spec).logLikelihood, {
      absolute: 1e-5,
    });
  });
});

test("a larger model never fits worse", () => {
  const nested = [{}, { kind: "gjr" }, { kind: "gjr", errors: "t" }, { kind: "gjr", errors: "skew-t" }];
  const values = nested.map((choices) => fitGarch(marketReturns("SMI"), garchSpec(choices)).logLikelihood);
  expect(values).toEqual([...values].sort((first, second) => first - second));
});

test("a regressor that is the lagged series gives the autoregression", () => {
  const series = marketReturns("FTSE");
  const lagged = mapped(sliced(series, 0, -1), (value) => 5 + 1000 * value);
  const withLag = fitGarch(series, garchSpec({ ar: 1, start: "mean-square" }));
  const withRegressor = fitGarch({ ...sliced(series, 1), regressors: [lagged] }, garchSpec({ start: "mean-square" }));
  expectClose(withRegressor.parameters.slopes[0] * 1000, withLag.parameters.ar[0], { absolute: 1e-6 });
  expectClose(withRegressor.location, withLag.location, { absolute: 1e-5 });
});

test("persistence may pass 1 unless the model is asked to be stationary", () => {
  const [free, capped] = [false, true].map((stationary) => fitGarch(demGbp, garchSpec({ errors: "t", stationary })));
  expectClose(persistenceOf(free), 1.009, { absolute: 1e-3 });
  expectClose(persistenceOf(capped), 1, { absolute: 1e-6 });
  expect(capped).toMatchObject({ converged: true, onBound: ["beta1"] });
});

test("a parameter on its bound is flagged and has no standard error", () => {
  const fit = fitGarch(demGbp, garchSpec({ arch: 2 }));
  expect(fit.onBound).toEqual(["alpha2"]);
  expect(garchStandardErrors(demGbp, fit).robust.map(Number.isNaN)).toEqual([false, false, false, true, false]);
});
