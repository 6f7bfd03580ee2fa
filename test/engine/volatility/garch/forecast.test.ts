import { indices, tabulate } from "../../../../src/engine/numeric/arrays";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { mean, standardDeviation, sum } from "../../../../src/engine/numeric/summary";
import { cumulativeVolatility, forecastGarch } from "../../../../src/engine/volatility/garch/forecast";
import { garchParameters, garchSpec, lawOf } from "../../../../src/engine/volatility/garch/model";
import { filterGarch } from "../../../../src/engine/volatility/garch/path";
import { simulateGarch } from "../../../../src/engine/volatility/garch/simulate";
import { expectClose } from "../../../support/close";

const MODELS = [
  [
    { kind: "gjr", errors: "skew-t", ar: 2, ma: 1, arch: 2, garch: 1 },
    {
      constant: 0.2,
      ar: [0.4, -0.1],
      ma: [0.3],
      omega: 0.1,
      alpha: [0.02, 0.03],
      gamma: [0.2, 0.05],
      beta: [0.6],
      shape: [0.6, 12],
    },
  ],
  [
    { kind: "egarch", errors: "ged", ma: 1, arch: 2, garch: 2 },
    { constant: 0.1, ma: [0.5], omega: 0.05, alpha: [0.4], gamma: [-0.2], psi: [0.5], beta: [0.5, 0.3], shape: [1.6] },
  ],
  [{ kind: "acd" }, { omega: 0.1, alpha: [0.2], beta: [0.7] }],
].map(([choices, parameters]) => ({ spec: garchSpec(choices), parameters: garchParameters(parameters) }));

describe.each(MODELS)("$spec.kind", (model) => {
  const random = new RandomStream(3);
  const law = lawOf(model);
  const draws = (count) => tabulate(count, () => law.draw(random));
  const innovations = draws(400);
  const values = simulateGarch(model, innovations);
  const path = filterGarch({ name: "simulated", values }, model);

  test("filtering a simulated series gives back its innovations once the start is forgotten", () => {
    expectClose(path.standardised.slice(-50), innovations.slice(-50), { absolute: 1e-9 });
  });

  test("simulating from a filter's state continues the series", () => {
    const { state } = filterGarch({ name: "simulated", values: values.subarray(0, 390) }, model);
    expectClose(simulateGarch(model, innovations.subarray(390), state), values.subarray(390), { absolute: 1e-9 });
  });

  test("forecasts are the moments of simulated futures", () => {
    const futures = indices(20_000).map(() => simulateGarch(model, draws(5), path.state));
    const forecasts = forecastGarch(model, path.state, 5);
    const last = futures.map((future) => future[4]);
    expectClose(mean(last), forecasts[4].mean, { absolute: (4 * standardDeviation(last)) / Math.sqrt(20_000) });
    if (model.spec.kind === "acd") return;
    expectClose(standardDeviation(futures.map(sum)), cumulativeVolatility(model, forecasts)[4], { relative: 0.03 });
  });
});
