import { garchParameters, garchSpec } from "../../../src/engine/volatility/garch/model";
import { filterGarch } from "../../../src/engine/volatility/garch/path";
import { expectClose } from "../../support/close";
import { caseNamed, externalCases, externalData, logReturns, sliced } from "../../support/data";
import { cellsOf } from "../../support/formula";

const returns = logReturns(externalData("sp500-daily-1953-1996").close);

// The parameters of these cases are those printed in Table 1 of Hong and Lee (2003).
describe.each([
  ["sp500-1953", 1, 0.0012],
  ["sp500-1980", 2, 0.0004],
])("%s", (name, garch, absolute) => {
  const { settings, expected, tolerance } = caseNamed(externalCases("generalized-spectral"), name);
  const { phi0, phi1, omega, alpha1, beta1, beta2, theta1, theta2, nu } = settings.parameters;
  const beta = [beta1, beta2].slice(0, garch);
  const series = sliced(returns, -expected.n);

  test("the printed parameters give the reference likelihood", () => {
    const spec = garchSpec({ kind: "egarch", errors: "ged", ma: 1, arch: 2, garch });
    const parameters = garchParameters({
      constant: phi0,
      ma: [phi1],
      omega,
      alpha: [theta2],
      gamma: [theta1],
      psi: [alpha1],
      beta,
      shape: [nu],
    });
    expectClose(filterGarch(series, { spec, parameters }).logLikelihood / expected.n, expected.mean_loglik, {
      absolute: tolerance.absolute_mean_loglik,
    });
  });

  test("GARCH.FIT finds the printed parameters, at a likelihood no lower", async () => {
    const fit = (output) =>
      cellsOf("GARCH.FIT", [...series.values], "egarch", output, null, `errors=ged; ma=1; arch=2; garch=${garch}`);
    expectClose(await fit("parameters"), [phi0, phi1, omega, theta2, theta1, alpha1, ...beta, nu], { absolute });
    expect((await fit("loglik"))[0] / expected.n).toBeGreaterThanOrEqual(expected.mean_loglik);
  });
});
