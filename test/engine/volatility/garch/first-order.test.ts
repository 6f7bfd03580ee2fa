import fc from "fast-check";
import { RandomStream } from "../../../../src/engine/numeric/random";
import { drawStudent } from "../../../../src/engine/numeric/random-variates";
import { runFirstOrder } from "../../../../src/engine/volatility/garch/first-order";
import { runModel } from "../../../../src/engine/volatility/garch/likelihood";
import { garchParameters, garchSpec } from "../../../../src/engine/volatility/garch/model";
import { withWorkspace } from "../../../../src/engine/volatility/garch/workspace";
import { noise } from "../../../../validation/simulate";
import { expectClose } from "../../../support/close";
import { mapped } from "../../../support/data";

const specs = fc.record({
  kind: fc.constantFrom("garch", "gjr"),
  errors: fc.constantFrom("normal", "t"),
  start: fc.constantFrom("benchmark", "mean-square", "conditional"),
  constant: fc.boolean(),
  ar: fc.nat(2),
  ma: fc.nat(2),
  lead: fc.nat(3),
});

test("the short way gives the likelihood and the gradient of the general one, in a workspace that it uses again", () => {
  fc.assert(
    fc.property(specs.map(garchSpec), fc.nat(), fc.constantFrom(1e-3, 1, 1e3), (spec, seed, unit) => {
      const random = new RandomStream(seed);
      const some = (count) => Array.from({ length: count }, () => 0.2 * random.uniform());
      const drawModel = () => ({
        spec,
        parameters: garchParameters({
          constant: spec.constant ? 0.1 * unit : 0,
          ar: some(spec.ar),
          ma: some(spec.ma),
          slopes: [unit],
          omega: 0.1 * unit ** 2,
          alpha: some(1),
          gamma: some(spec.kind === "gjr" ? 1 : 0),
          beta: [random.uniform()],
          shape: spec.errors === "t" ? [2.05 + 30 * random.uniform()] : [],
        }),
      });
      const returns = mapped(noise(random, 900), () => unit * drawStudent(random, 2));
      const data = { ...returns, regressors: [noise(random, 900)] };
      const models = [drawModel(), drawModel()];
      const resultsOf = (run) =>
        withWorkspace(data, spec, (space) =>
          models.map((model) => {
            const { logLikelihood, gradient } = run(space, model);
            return [logLikelihood, ...gradient()];
          }),
        );
      expectClose(resultsOf(runFirstOrder), resultsOf(runModel), { relative: 1e-9, absolute: 1e-9 });
    }),
  );
});
