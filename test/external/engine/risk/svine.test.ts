/** The volatility workflow of Han and Li on the S&P 100, against an independent implementation with other draws. */
import { mean } from "../../../../src/engine/numeric/summary";
import { rangeOf } from "../../../../validation/simulate";
import { expectClose } from "../../../support/close";
import { externalData, logReturns, sliced } from "../../../support/data";
import { formula, valueOf } from "../../../support/formula";

const returns = Object.values(externalData("sp100-daily-2022-2025"))
  .slice(1)
  .map((prices) => logReturns(prices, 1));
const training = rangeOf(...returns.map((series) => sliced(series, 0, 500)));
const weights = [returns.map(({ name }) => +(name === "SP100_INDEX"))];

describe.each([
  ["family=gaussian", [16, 30, 19, 9], 1.345, -1194],
  ["rotate=no", [17, 30, 18, 8], 1.345, -1245],
  ["family=frank", [16, 30, 16, 8], 1.342, -1229],
])("%s", (options, counts, score, logLikelihood) => {
  test("finds two factors and reaches the objective", async () => {
    const output = (name) => valueOf("FACTOR.SVINE", training, null, name, null, `volatility=yes; ${options}`);
    expect(await output("count")).toBe(2);
    // Ranks roughen the objective by about a unit near its peak.
    expectClose(await output("loglik"), logLikelihood, { absolute: 1 });
  });

  test("has the breaches and the score in RISK.ROLLING", async () => {
    const settings = `window=500; expanding=yes; refit=0; draws=2048; ${options}`;
    const table = await formula("RISK.ROLLING", rangeOf(...returns), "svine", "levels", weights, null, settings);
    const rows = table.filter(([, tail]) => / (5|10)%$/.test(tail));
    // The quantile of 2,048 draws is off by half a percentage point or so, and by the same on every day.
    expectClose(
      rows.map((row) => row[2]),
      counts,
      { absolute: 3 },
    );
    expectClose(1000 * mean(rows.map((row) => row[5])), score, { absolute: 0.005 });
  });
});
