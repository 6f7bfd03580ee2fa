import { rangeOf } from "../../../validation/simulate";
import { expectClose } from "../../support/close";
import { caseNamed, externalCases, externalData, logReturns } from "../../support/data";
import { cellsOf, formula, valueOf } from "../../support/formula";
import { typedOptions } from "../../support/regime-cases";

const cases = externalCases("regime-switching-risk");
const triangles = (matrices) => matrices.flatMap((rows) => rows.flatMap((row, index) => row.slice(0, index + 1)));

test("the filter and smoother at given parameters", async () => {
  const { inputs, settings, expected, tolerance } = caseNamed(cases, "one asset, filter");
  const options = typedOptions({ Q: inputs.Q, mu: inputs.mean, Om: inputs.variance });
  const fit = (output) => formula("REGIME.FIT", inputs.returns, null, output, null, options);
  const within = { absolute: tolerance.abs };
  expectClose(await fit("loglik"), [[expected.loglik]], within);
  const [filtered, smoothed] = [await fit("filtered"), await fit("probabilities")];
  expectClose(
    settings.rows.map((row) => filtered[row][0]),
    expected.filtered_regime1,
    within,
  );
  expectClose(
    settings.rows.map((row) => smoothed[row][0]),
    expected.smoothed_regime1,
    within,
  );
});

test("one asset: the higher of two maxima, with a warning of the other", async () => {
  const { inputs, expected, tolerance } = caseNamed(cases, "one asset, maximum");
  const fit = (output) => cellsOf("REGIME.FIT", inputs.returns, 2, output);
  expectClose(await fit("loglik"), [expected.loglik], { absolute: tolerance.loglik_abs });
  expectClose(await fit("parameters"), [...expected.Q.flat(), ...expected.mean, ...expected.variance], {
    absolute: tolerance.abs,
  });
  expect((await fit("warnings")).join()).toMatch(/another maximum lies only 0.4 lower/);
});

test("two assets", async () => {
  const { inputs, expected, tolerance } = caseNamed(cases, "two assets");
  const fit = (output) => cellsOf("REGIME.FIT", inputs.returns, 2, output);
  const inOrder = ({ Q, mu, Om }) => [...Q.flat(), ...mu.flat(), ...triangles(Om)];
  expectClose(await fit("loglik"), [expected.loglik], { absolute: tolerance.loglik_abs });
  expectClose(await fit("parameters"), inOrder(expected), { absolute: tolerance.abs });
  expectClose(await fit("standard_errors"), inOrder(expected.se), { relative: tolerance.abs });
  expectClose(await fit("next_regime"), expected.next_regime, { absolute: tolerance.abs });
});

describe("the S&P 500 and the TSE 300, 1988 to 1999", () => {
  const { sp500, tse300 } = externalData("sp500-tse300-daily");
  const returns = rangeOf(logReturns(sp500), logReturns(tse300));
  const printed = typedOptions({ ...caseNamed(cases, "Table 6").inputs, next_regime: undefined });

  test("the estimates", async () => {
    expectClose(await valueOf("REGIME.FIT", returns, 2, "loglik"), -5441.0645, { absolute: 1e-4 });
    expectClose(await valueOf("REGIME.FIT", returns, 2, "loglik", null, printed), -5442.0753, { absolute: 1e-4 });
    expectClose(
      await cellsOf("REGIME.FIT", returns, 2, "parameters"),
      [
        0.95762, 0.04238, 0.16884, 0.83116, 0.0776, 0.0643, -0.0242, -0.1229, 0.4125, 0.1643, 0.2065, 2.186, 1.3113,
        1.4454,
      ],
      { absolute: 1e-4 },
    );
    expectClose((await cellsOf("REGIME.FIT", returns, 2, "standard_errors")).slice(1, 3), [0.0082, 0.032], {
      absolute: 5e-5,
    });
  });

  test("the breaches, and the days with a better Sharpe ratio", async () => {
    expect(await valueOf("REGIME.RISK", returns, 1, "breaches")).toBe(171);
    const share = (options) => valueOf("REGIME.FRONTIER", returns, 1, "share", null, options);
    const shares = await Promise.all(["target=0.07", "target=0.1", `target=0.07; ${printed}`].map(share));
    expectClose(shares, [0.7398, 0.7398, 0.7344], { absolute: 5e-5 });
  });
});
