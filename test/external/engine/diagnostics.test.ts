import { indices } from "../../../src/engine/numeric/arrays";
import { garchParameters, garchSpec } from "../../../src/engine/volatility/garch/model";
import { filterGarch } from "../../../src/engine/volatility/garch/path";
import { expectClose } from "../../support/close";
import { caseNamed, externalCases, externalData, logReturns, sliced } from "../../support/data";
import { formula, valueOf } from "../../support/formula";

const returns = logReturns(externalData("sp500-daily-1953-1996").close);

// Section 8 of Hong and Lee (2003). The parameters of these cases are those printed in its Table 1.
describe.each([
  ["sp500-1953", 1, 0.0012, [10.66, 13.45], [0.07, 0.26]],
  ["sp500-1980", 2, 0.0004, [5.27, 6.38], [0.1, 0.35]],
])("%s", (name, garch, absolute, bartlettRange, ljungBoxRange) => {
  const { settings, expected, tolerance } = caseNamed(externalCases("generalized-spectral"), name);
  const { phi0, phi1, omega, alpha1, beta1, beta2, theta1, theta2, nu } = settings.parameters;
  const beta = [beta1, beta2].slice(0, garch);
  const series = sliced(returns, -expected.n);
  const spec = garchSpec({ kind: "egarch", errors: "ged", ma: 1, arch: 2, garch });
  const given = {
    constant: phi0,
    ma: [phi1],
    omega,
    alpha: [theta2],
    gamma: [theta1],
    psi: [alpha1],
    beta,
    shape: [nu],
  };
  const residuals = [...filterGarch(series, { spec, parameters: garchParameters(given) }).standardised];

  test.each(Object.keys(expected).filter((key) => key.includes("pilot")))("%s", async (key) => {
    const [, kernel, pilotKernel, pilot] = /(\w+)_pilot_(\w+)_pbar(\d+)/.exec(key);
    const options = `kernel=${kernel}; pilot_kernel=${pilotKernel}; pilot=${pilot}`;
    const ours = ["statistic", "bandwidth"].map((output) =>
      valueOf("RESID.SPECTRAL", residuals, null, output, null, options),
    );
    expectClose(await Promise.all(ours), [expected[key].M, expected[key].p], tolerance);
  });

  test("the autocorrelation tests find nothing", async () => {
    const ours = ["ma=1", "test=mcleod-li"].map((options) =>
      valueOf("RESID.PORTMANTEAU", residuals, 30, "p", null, options),
    );
    expectClose(
      await Promise.all(ours),
      [expected.ljung_box_30_fitdf1_pvalue, expected.mcleod_li_30_pvalue],
      tolerance,
    );
  });

  test("RESID.CHECK gives Table 1 and the curves of Figure 5 from the returns", async () => {
    const options = `errors=ged; ma=1; arch=2; garch=${garch}; kernel=bartlett; max_lags=50`;
    const spill = async (output) =>
      (await formula("RESID.CHECK", [...series.values], "egarch", output, null, options)).slice(1);
    const printed = [phi0, phi1, omega, theta2, theta1, alpha1, ...beta, nu];
    expectClose(
      (await spill("estimates")).map(([, value]) => value),
      printed,
      { absolute },
    );
    const curves = await spill("by_lag");
    const rangeOf = (test, position) => {
      const values = curves.filter(([title, at]) => title === test && at >= 21).map((row) => row[position]);
      return [Math.min(...values), Math.max(...values)];
    };
    expectClose(rangeOf("Generalized spectral", 2), bartlettRange, { absolute: 0.02 });
    expectClose(rangeOf("Ljung-Box", 3), ljungBoxRange, { absolute: 0.01 });
  });

  if (garch === 1) return;
  test("BDS at one standard deviation rejects, as in tseries", async () => {
    const options = "distance=1; convention=lebaron; max_dimension=5";
    const ours = indices(4, 2).map((dimension) =>
      valueOf("RESID.BDS", residuals, dimension, "statistic", null, options),
    );
    expectClose(await Promise.all(ours), [-3.6, -4.0, -4.0, -3.4], { absolute: 0.05 });
  });
});
